# SPDX-License-Identifier: GPL-2.0
"""Tests of the subcommand textlcd status."""

import re

import pytest

import controls
from lcdvm.boards import BOARDS
from lcdvm.debian import CHROOT
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, measure_counters, make_wiring

pytestmark = pytest.mark.main_only

FIRST_PAGE = ["kitchen", "192.0.2.17"]
PAGES_DIRECTORY = "/etc/textlcd/pages.d"


@pytest.fixture(autouse=True)
def configure_network(guest, debian):
    guest.run_shell("hostname kitchen.example; ip address add 192.0.2.17/24 dev dummy0; "
                    "ip link set dummy0 up")
    yield
    guest.run_shell(
        f"ip address flush dev dummy0; ip link set dummy0 down; rm -f {CHROOT}{PAGES_DIRECTORY}/*")


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES))


def sample_frames(lcd, duration_s, step_s=0.5):
    frames = []
    for _ in range(round(duration_s / step_s)):
        lcd.sync()
        rows = lcd.get_text()
        if not frames or frames[-1] != rows:
            frames.append(rows)
        lcd.guest.sleep(step_s)
    return frames


@pytest.mark.parametrize("size, rows", [("16x2", FIRST_PAGE), ("8x2", ["kitchen", "192.0.2."]),
                                        ("16x1", ["kitchen 192.0.2."])])
def test_once_displays_first_page(connect_panel, debian, size, rows):
    lcd = connect_panel(Wiring(size, lcd=A00_PROPERTIES))
    debian.run_shell("textlcd status --once")
    assert lcd.get_text() == rows
    lcd.guest.sleep(0.85)
    assert lcd.get_text()[-1].endswith("192.0.2.17"[2 * (size == "8x2"):])


@pytest.mark.parametrize("size, pattern", [
    ("16x2", r"kitchen/192.0.2.17 CPU 48.3°C/Load \d.\d\d Mem  \d+% of 7\d\dM/Disk.* "
             r"\d\d:\d\d/\w{3} \d+ \w{3} \d{4} kitchen"),
    ("20x4", r"kitchen/192.0.2.17/CPU 48.3°C/Load.* Mem.*/Disk.*/\d\d:\d\d/.* kitchen"),
])
def test_pages_rotate_in_order(connect_panel, debian, start_job, size, pattern):
    lcd = connect_panel(Wiring(size, lcd=A00_PROPERTIES))
    debian.create_file("/tmp/temp", "48312\n")
    start_job("env SENSOR=/tmp/temp textlcd status --interval 2")
    assert re.match(pattern, " ".join(map("/".join, sample_frames(lcd, 9))))


def test_address_is_updated_without_other_bus_traffic(lcd, guest, start_job):
    lcd["refresh_interval_ms"] = 0
    start_job("textlcd status --interval 999")
    assert measure_counters(lcd, lambda: guest.sleep(11))["pulses"] == 0
    for command, address in [("ip link set dummy0 down", "no network"),
                             ("ip link set dummy0 up; ip address flush dev dummy0; "
                              "ip address add 198.51.100.7/24 dev dummy0", "198.51.100.7")]:
        guest.run_shell(f"{command}; sleep 6.5")
        assert lcd.get_text() == ["kitchen", address]


@pytest.mark.parametrize("script, rows", [
    ("echo hello > /dev/lcd", ["hello", ""]), ("printf hi > /dev/lcd", ["hi", ""]),
    ("echo kitchen > /dev/lcd", ["kitchen", ""]),
    ("echo title > /sys/class/misc/lcd/row1", ["", "title"]),
    ("printf '\\fa\\nb' > /dev/lcd", ["a", "b"]),
])
def test_other_text_hides_pages_until_cleared(lcd, guest, start_job, script, rows):
    start_job("textlcd status --interval 3")
    guest.run_shell(f"{script}; sleep 1.2")
    assert sample_frames(lcd, 12, 2) == [rows]
    guest.run_shell("echo 1 > /sys/class/misc/lcd/clear; sleep 0.9; echo back > /dev/lcd; sleep 4")
    assert lcd.get_text() == ["back", ""]
    guest.run_shell("echo 1 > /sys/class/misc/lcd/clear; sleep 2.5")
    assert lcd.get_text() == FIRST_PAGE


@pytest.mark.parametrize("initial_text, rows", [("", FIRST_PAGE), ("mine", ["mine", ""])])
def test_defer_keeps_existing_text(lcd, start_job, initial_text, rows):
    lcd.write(initial_text)
    job = start_job("textlcd status --defer")
    assert lcd.get_text() == rows
    job.send_signal("TERM")
    assert (job.status, lcd.get_text()) == (0, [initial_text, ""])


def test_text_written_during_page_transfer_is_kept(connect_panel, guest, start_job):
    lcd = connect_panel(make_wiring("pcf857x", "20x4", lcd=A00_PROPERTIES))
    start_job("textlcd status --interval 1")
    guest.run_shell("for try in $(seq 400); do grep -q Mem /dev/lcd && break; sleep 0.005; done; "
                    "[ $try != 400 ]; echo hello > /dev/lcd; sleep 3")
    assert lcd.get_text() == ["hello", "", "", ""]


def test_page_replaces_text_and_is_removed_after_sigkill(lcd, start_job):
    lcd.write("mine")
    job = start_job("textlcd status")
    assert lcd.get_text() == FIRST_PAGE
    job.send_signal("KILL")
    assert lcd.get_text() == ["", ""]


def test_page_is_current_after_being_hidden(lcd, guest, start_job):
    start_job("textlcd status --interval 1")
    guest.sleep(1)
    with guest.open(lcd.device) as notification:
        notification.write("\033[?5zDoorbell")
        guest.run_shell("hostname hall; sleep 6")
    guest.sleep(0.1)
    assert lcd.get_text() == ["hall", FIRST_PAGE[1]]


def test_text_from_once_hides_deferred_pages(lcd, debian, start_job):
    debian.run_shell("textlcd status --once; echo hall > /proc/sys/kernel/hostname")
    start_job("textlcd status --defer")
    assert sample_frames(lcd, 3) == [FIRST_PAGE]


def test_pages_resume_after_unplug_and_rebind(connect_panel, guest, start_job):
    lcd = connect_panel(make_wiring("backpack-flag", lcd=A00_PROPERTIES))
    job = start_job("textlcd status --interval 2")
    lcd.send_command("connected 0")
    guest.sleep(5)
    lcd.send_command("connected 1")
    guest.sleep(1.2)
    assert FIRST_PAGE in sample_frames(lcd, 9)
    lcd.unbind()
    guest.sleep(3)
    lcd.bind()
    assert FIRST_PAGE in sample_frames(lcd, 4)
    assert job.status is None
    assert job.stderr.count("\n") == 1
    lcd.send_command("reset-counters")


def test_script_pages_are_shown_and_errors_reported(lcd, debian, start_job):
    for name, script in {"a": "printf '\\033[L-Outside\\r\\n%s°C' $COLUMNS", "b": "sleep 99",
                         "c": "echo wrong; exit 3", "d": "true", "e": "echo last; sleep 99 &",
                         "e~": "echo old"}.items():
        debian.create_file(f"{PAGES_DIRECTORY}/{name}", f"#!/bin/sh\n{script}\n")
    job = start_job("textlcd status --interval 1")
    frames = sample_frames(lcd, 26)
    assert frames[4:7] == [["Outside", "16°C"], ["last", ""], FIRST_PAGE]
    assert lcd.read_stable_display().backlight
    assert frames.count(["last", ""]) == 2
    assert re.findall(r"pages.d/(\w) (took|ended)", job.stderr) == [("b", "took"), ("c", "ended")]
    job.send_signal("TERM")
    assert debian.run_shell("pgrep -fc '^sleep 99' || true") == "0"


def test_buttons_select_pages(connect_panel, guest, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes()))
    start_job("textlcd status")
    controls.press_buttons(guest, controls.DOWN, controls.DOWN)
    assert all(rows[0].startswith("Mem") for rows in sample_frames(lcd, 10, 2))
    controls.press_buttons(guest, controls.UP, controls.UP)
    assert lcd.get_text() == FIRST_PAGE


def test_encoder_runs_only_last_selected_script(connect_panel, guest, debian, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES,
                               extra_nodes=controls.format_input_nodes(controls.RELATIVE_ENCODER)))
    debian.run_shell("rm -f /tmp/runs")
    for name in "abc":
        debian.create_file(f"{PAGES_DIRECTORY}/{name}",
                           f"#!/bin/sh\nsleep 2; echo {name} | tee -a /tmp/runs\n")
    start_job("textlcd status")
    controls.rotate_encoder(guest, 19, gap_s=0.01)
    guest.sleep(3)
    assert (lcd.get_text()[0], debian.read_file("/tmp/runs")) == ("b", b"b\n")


def test_wakeup_rate_is_low(lcd, guest, start_job):
    job = start_job("textlcd status")
    initial_count = job.wakeup_count
    guest.sleep(60)
    assert job.wakeup_count - initial_count < 1.7 * 60


def test_input_option_ignores_other_devices(connect_panel, guest, debian, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES,
                               extra_nodes=controls.format_input_nodes(controls.RELATIVE_ENCODER)))
    assert "not an input device" in debian.run_shell("! textlcd status --input /dev/null")
    start_job(
        f"textlcd status --input {controls.get_event_device(guest, f'button{controls.DOWN}')}")
    controls.rotate_encoder(guest, 1)
    assert lcd.get_text() == FIRST_PAGE
    controls.press_buttons(guest, controls.DOWN, controls.DOWN)
    assert lcd.get_text()[0].startswith("Mem")


def test_key_after_backlight_timeout_keeps_page(connect_panel, guest, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes()))
    lcd["backlight_timeout_ms"] = 3000
    start_job("textlcd status --interval 2")
    guest.sleep(4)
    assert not lcd.read_stable_display().backlight and lcd.get_text()[0].startswith("Mem")
    controls.press_buttons(guest, controls.DOWN)
    assert lcd.read_stable_display().backlight and lcd.get_text()[0].startswith("Mem")
    guest.sleep(0.3)
    controls.press_buttons(guest, controls.UP, controls.UP)
    assert lcd.get_text() == FIRST_PAGE


def test_visible_menu_has_input_focus(connect_panel, guest, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes()))
    start_job("textlcd status")
    menu = start_job("textlcd menu a b")
    controls.press_buttons(guest, controls.DOWN, controls.ENTER)
    guest.sleep(0.3)
    assert (menu.output, lcd.get_text()) == ("b\n", FIRST_PAGE)
    key = start_job("textlcd key")
    controls.press_buttons(guest, controls.DOWN)
    guest.sleep(0.2)
    assert key.output == "down\n" and lcd.get_text()[-1:] != FIRST_PAGE[-1:]


def test_rebind_reopens_plate_buttons_and_keeps_new_text(connect_with_overlay, guest, start_job):
    wiring, line = BOARDS["adafruit_plate"]
    lcd = connect_with_overlay(wiring, f"{line},buttons")
    start_job("textlcd status --interval 99")
    driver = "/sys/bus/platform/drivers/textlcd"
    guest.run_shell(f"echo auxdisplay > {driver}/unbind; sleep 2.5; "
                    f"echo auxdisplay > {driver}/bind; echo mine > /dev/lcd; sleep 2")
    assert lcd.get_text() == ["mine", ""]
    guest.run_shell("printf '\\f' > /dev/lcd; sleep 2.5")
    assert lcd.get_text() == FIRST_PAGE
    controls.press_plate_buttons(lcd, 4, 4)
    assert lcd.get_text()[0].startswith("Mem")


@pytest.mark.parametrize("page", ["", "for i in $(seq 2000); do :; done; echo busy"])
def test_minimal_interval_limits_cpu_usage(connect_panel, debian, start_job, page):
    lcd = connect_panel(make_wiring("pcf857x", "20x4", lcd=A00_PROPERTIES))
    for index in range(3 * bool(page)):
        debian.create_file(f"{PAGES_DIRECTORY}/{index}", f"#!/bin/sh\n{page}\n")
    start_job("textlcd status --interval 0.001")
    assert controls.measure_cpu_usage(lcd.guest, 8) < 0.1
    assert len(sample_frames(lcd, 3, 0.3)) > 2


def test_routable_address_is_preferred_to_link_local(lcd, guest, debian):
    guest.run_shell("ip address flush dev dummy0; ip address add 169.254.7.9/16 dev dummy0; "
                    "ip address add 192.0.2.50/24 dev dummy0 label dummy0:1")
    debian.run_shell("textlcd status --once")
    assert lcd.get_text() == ["kitchen", "192.0.2.50"]


def test_router_bridge_is_listed_with_other_interface(connect_panel, guest, debian):
    lcd = connect_panel(Wiring("20x4", lcd=A00_PROPERTIES))
    guest.run_shell("ip link add br-lan type dummy; ip address add 192.168.1.1/24 dev br-lan; "
                    "ip link set br-lan up")
    try:
        debian.run_shell("textlcd status --once")
    finally:
        guest.run_shell("ip link delete br-lan")
    assert lcd.get_text() == ["kitchen", "dummy0 192.0.2.17", "br-lan 192.168.1.1", ""]
