# SPDX-License-Identifier: GPL-2.0
"""Tests of include/textlcd.h, whose functions calls.c calls in the guest."""

import shlex
from errno import EINVAL, ENODEV, ENOENT, ENXIO, ERANGE

import pytest

from lcdvm.build import CROSS_PREFIX_ARM64, CROSS_PREFIX_ARM, get_cached_path
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, HEART, compile_for_guest, format_glyph, run_on_host

pytestmark = pytest.mark.main_only

COMPILER_ARGUMENTS = ["-O2", "-Wall", "-Wextra", "-Wpedantic", "-Wconversion", "-Wshadow",
                      "-Wformat=2", "-Werror", "-Iinclude", "-c", "-o", "/dev/null",
                      "tests/include/calls.c"]


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(bus="backpack", lcd={**A00_PROPERTIES, "label": "front door"}))


@pytest.fixture
def run_calls(guest):
    """A function that runs calls.c with the arguments and returns its output lines."""
    def run_program(*arguments, environment=""):
        command = shlex.join([program, *map(str, arguments)])
        return guest.run_shell(f"{environment} {command}").split("\n")

    program = compile_for_guest(guest, "tests/include/calls.c")
    return run_program


@pytest.mark.smoke
@pytest.mark.i2c
def test_size_row_set_and_get_return_expected_results(lcd, run_calls):
    assert run_calls("-", "dimensions", "row", 1, "21°C", "set", "blink", 1, "get", "row1", 6,
                     "get", "row1", 5, "get", "row0", 1) == \
        ["16x2", "0", "0", "5", "21°C", f"E{ERANGE}", "0", ""]
    assert lcd.get_text() == ["", "21°C"] and lcd.read_stable_display().cursors == [(0, 0, "block")]


def test_open_accepts_name_path_or_label(lcd, connect_panel, run_calls):
    connect_panel(Wiring("20x4", name="second", lcd={"label": "hall"}), node="lcd1")
    for name, size in ("lcd1", "20x4"), ("/dev/lcd", "16x2"), ("hall", "20x4"), \
            ("front door", "16x2"):
        assert run_calls(name, "dimensions") == [size]
    assert run_calls("-", "dimensions", environment="LCD=hall") == ["20x4"]


def test_open_does_not_create_or_modify_files(lcd, guest, run_calls):
    guest.create_file("/tmp/plain", "")
    assert [run_calls(name) for name in ("lcd7", "/tmp/none", "attic", "null", "/tmp/plain")] == \
        [[f"E{ENOENT}"]] * 4 + [[f"E{ENODEV}"]]
    assert not guest.exists("/dev/lcd7") and guest.read_file("/tmp/plain") == b""


def test_open_rejects_terminal(run_calls):
    assert run_calls("/dev/console") == [f"E{ENODEV}"]


def test_descriptor_uses_utf8_regardless_of_shared_modes(lcd, run_calls):
    lcd["charset"], lcd["direction"] = "raw", "rtl"
    run_calls("lcd", "write", "\f21°C", "row", 1, "ä")
    lcd.sync()
    assert (lcd.get_text(), lcd["charset"]) == (["21°C", "ä"], "raw")


@pytest.mark.parametrize("text, expected_row", [
    ("a\a\033]lcd;backlight=0\a\n\f\x7f\x9bb", "ab"),
    ("Temp\t21", "Temp 21"), ("\033[31mhot\033[0m", "hot"),
    ("\033]8;;file:///a\033\\link\033]8;;\033\\\033(B", "link"),
    ("\033[L-\033[Lx1y1;\033[LG01f;on\033", "on"),
    ("x" + "㎏" * 200, "x" + "kg" * 127), ("a\u0308" * 200, "ä" * 200),
    ("\u200b" * 1343 + "aä", "a"),
    ("x" * 5000, "x" * 256), ("ä" * 300, "ä" * 256), ("㎏" * 200, "kg" * 128),
], ids=["controls", "tab", "colors", "hyperlink", "LCD escapes", "odd cell count",
        "combining marks", "character at the buffer's end", "long", "wide bytes", "decomposed"])
def test_row_sanitizes_and_truncates_text(lcd, run_calls, text, expected_row):
    assert run_calls("lcd", "row", 0, text) == ["0"]
    assert lcd["row0"] == expected_row
    assert lcd.get_text()[0] == expected_row[:16]
    assert lcd.read_stable_display().backlight


def test_row_with_custom_characters_can_be_written_back(lcd, run_calls):
    lcd["glyph0"] = lcd["glyph7"] = format_glyph(HEART)
    lcd.write("\f\0 hi \x0f")
    assert run_calls("lcd", "get", "row0", 11, "get", "row0", 10) == \
        ["10", "\ue000 hi \ue007", f"E{ERANGE}"]
    assert run_calls("lcd", "row", 1, "\ue000 hi \ue007") == ["0"]
    cells = lcd.read_stable_display().cells
    assert cells[0] == cells[1] and cells[1][0] == cells[1][5] == HEART


def test_invalid_arguments_are_rejected(lcd, run_calls):
    assert run_calls("lcd", "row", 2, "x", "row", -1, "x", "set", "wrap", "1\a",
                     "set", "a\nb", 1, "set", "row0=x", "", "set", "wrap", "maybe",
                     "get", "unknown", 99, "cover", 10, "set", "row0", "x" * 5000,
                     "row", 0, "still works") == \
        [f"E{EINVAL}"] * 8 + [f"E{ERANGE}", "0"]
    assert lcd.get_text() == ["still works", ""]


def test_private_screen_is_removed_on_close(lcd, run_calls):
    lcd.write("\fbeneath")
    lcd.start_recording()
    assert run_calls("lcd", "poll", "cover", 5, "poll", "row", 0, "on top", "poll") == \
        ["visible", "0", "hidden", "0", "visible"]
    assert "on top" in [display.get_text()[0] for display in lcd.read_history()]
    assert lcd.get_text()[0] == "beneath"


def test_bus_error_fails_row_but_not_open(lcd, guest, run_calls):
    lcd.send_command("connected 0")
    assert run_calls("lcd", "row", 0, "kept") == [f"E{ENXIO}"]
    lcd.send_command("connected 1")
    guest.sleep(2)
    assert lcd.get_text()[0] == "kept"
    lcd.send_command("reset-counters")


@pytest.mark.extended
@pytest.mark.parametrize("library", ["glibc", "musl"])
@pytest.mark.parametrize("arch, cross_prefix",
                         [("arm64", CROSS_PREFIX_ARM64), ("armhf", CROSS_PREFIX_ARM)])
@pytest.mark.parametrize("compiler", ["gcc", "clang", "clang++"])
def test_header_compiles_without_warnings(compiler, arch, cross_prefix, library):
    target = cross_prefix.removesuffix("-")
    command = {"gcc": [f"{cross_prefix}gcc", "-std=c99"],
               "clang": ["clang", f"--target={target}", "-std=c99"],
               "clang++": ["clang", f"--target={target}", "-xc++", "-std=c++11"]}[compiler]
    sysroot = get_cached_path("musl.sh", arch) if library == "musl" else f"/usr/{target}"
    include_directory = f"{sysroot}/include"
    include_flags = ["-nostdinc"] if library == "musl" else []
    assert run_on_host(*command, *include_flags, "-isystem", include_directory,
                       *COMPILER_ARGUMENTS) == ""
