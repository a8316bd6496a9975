# SPDX-License-Identifier: GPL-2.0
"""Tests of the four examples, in C and in BusyBox sh, in a guest that has only BusyBox."""

import pytest

import controls
from lcdvm.build import ROOT
from lcdvm.userspace import build_for_guest
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, compile_for_guest, decode_display

pytestmark = pytest.mark.main_only

BIG_DIGITS = (("█🮂█", "🮂█ ", "🮀🮀█", "🮀🮀█", "█▂█", "█🮀🮀", "█🮀🮀", "🮂🮂█", "█🮀█", "█🮀█"),
              ("█▂█", "▂█▂", "█▂▂", "▂▂█", "  █", "▂▂█", "█▂█", "  █", "█▂█", "▂▂█"))


@pytest.fixture
def lcd(connect_panel):
    encoder_nodes = controls.format_input_nodes(controls.RELATIVE_ENCODER, {})
    return connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=encoder_nodes))


@pytest.fixture(params=["c", "busybox"])
def start_example(request, lcd, guest):
    """A function that starts an example in the background. Teardown asserts it printed nothing."""
    def start_program(name, arguments=""):
        if request.param == "c":
            libraries = [build_for_guest() / "lib/libtextlcd.a", "-lm"]
            program = compile_for_guest(guest, f"examples/c/{name}.c",
                                        *(libraries if name == "charts" else []))
        else:
            program = f"/examples/busybox/{name}"
        pids.append(guest.run_shell(f"setsid {program} {arguments} > /tmp/example.log 2>&1 "
                                    "& echo $!; sleep 0.5"))

    assert guest.run_shell("which python3 python || true") == ""
    pids = []
    yield start_program
    guest.run_shell("; ".join(f"kill -- -{pid} 2> /dev/null || true" for pid in pids))
    assert guest.read_text("/tmp/example.log") == ""


def test_example_directories_contain_only_the_tested_examples():
    assert sorted(path.stem for directory in ("c", "busybox")
                  for path in (ROOT / "examples" / directory).iterdir()) == \
        sorted(["charts", "clock", "notification", "slider", "wifi"] * 2)


def test_clock_displays_time_and_resumes_after_rebind(lcd, guest, start_example):
    guest.run_shell("date -s '2026-12-24 23:59:57' > /dev/null")
    start_example("clock")
    assert lcd.get_text() == ["23:59:57", "Thu 24 Dec 2026"]
    lcd.unbind()
    guest.sleep(2)
    lcd.bind()
    guest.sleep(2)
    assert lcd.get_text()[0].startswith("00:00:0") and lcd.get_text()[1] == "Fri 25 Dec 2026"


@pytest.mark.parametrize("start_example, expected_row", [("c", ""), ("busybox", "]lcd;display=0")],
                         indirect=["start_example"])
def test_notification_strips_controls_and_restores_previous_text(lcd, guest, start_example,
                                                                 expected_row):
    """textlcd_row() removes the whole escape sequence, and the script only its control bytes."""
    lcd.write("\f12:00")
    start_example("notification", "'\a\033]lcd;display=0\a' 21°C")
    assert lcd.get_text() == [expected_row, "21°C"]
    guest.sleep(5)
    assert lcd.get_text() == ["12:00", ""]


@pytest.mark.parametrize("percent, expected_bar", [
    (100, "█" * 16), (23, "███▋"), (45, "███████▏"), (67, "██████████▋"), (89, "██████████████▏")])
def test_charts_displays_big_digits_and_then_bar(lcd, guest, start_example, percent, expected_bar):
    start_example("charts", percent)
    expected_rows = [" ".join(digits[int(digit)] for digit in str(percent))
                     for digits in BIG_DIGITS]
    # The library centers the digits, and appends a percent sign to the bar's value.
    rows = decode_display(lcd.read_stable_display(), "🮂▂🮀")
    indent = len(rows[0]) - len(rows[0].lstrip())
    assert [row[indent:] for row in rows] == [row.rstrip() for row in expected_rows]
    guest.sleep(2)
    value, bar = decode_display(lcd.read_stable_display(), "▏▍▋▉")
    assert value.removesuffix("%") == str(percent)
    assert bar == expected_bar


@pytest.mark.parametrize("start_example", ["busybox"], indirect=True)
def test_slider_updates_volume_on_encoder_rotation(lcd, guest, start_example):
    start_example("slider", controls.get_event_device(guest, "rotary"))
    controls.rotate_encoder(guest, 3)
    assert lcd.get_text()[0] == "Volume 53"
    controls.rotate_encoder(guest, -5)
    assert lcd.get_text()[0] == "Volume 48"
