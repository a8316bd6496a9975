# SPDX-License-Identifier: GPL-2.0
"""Probe, controller initialization and timing, for every module size."""

import pytest

from lcdvm.guest import ICOUNT_OPTIONS, Guest, get_virt_options
from lcdvm.rig import Rig, load_driver
from lcdvm.wiring import E1, E2, MODULES, Wiring
from support import (NO_EDGE_DELAY, REFRESH_OFF, fill_display, make_test_rows, make_wiring,
                     mark_main_only, measure_counters, run_on_host)


@pytest.mark.parametrize("oscillator_hz", mark_main_only(190000, 270000, 350000))
@pytest.mark.parametrize("bus", ["gpio4", "gpio8", "gpio4-flag", "gpio8-flag"])
@pytest.mark.parametrize("size", MODULES)
def test_full_frame_is_displayed_on_every_module_size(connect_panel, size, bus, oscillator_hz):
    lcd = connect_panel(make_wiring(bus, size, oscillator_hz=oscillator_hz))
    for start in 0, 11:
        assert fill_display(lcd, start) == lcd.get_text()
    assert lcd["pacing"] == ("busy-flag" if "flag" in bus else "timed")
    assert (lcd.read_counters()["status_reads"] > 0) == ("flag" in bus)


@pytest.mark.smoke
def test_echo_to_dev_lcd_is_displayed(lcd):
    lcd.guest.run_shell("echo hello > /dev/lcd")
    assert lcd.get_text() == ["hello", ""]
    assert lcd.read_stable_display().backlight and not lcd.read_stable_display().cursors
    assert lcd.guest.run_shell("stat -c %t:%T /dev/lcd") == f"a:{156:x}"


def test_panel_is_never_read_without_read_back(connect_panel):
    lcd = connect_panel(Wiring(lcd={"linux,refresh-interval-ms": 100}))
    fill_display(lcd)
    lcd["reset"] = 1
    lcd.guest.sleep(1)
    lcd.unbind()
    assert lcd.read_counters()["rw_rising_edges"] == lcd.read_counters()["direction_inputs"] == 0


INITIAL_STATES = {
    "after power-on": ["power 0", "power 1"],
    "no power-on reset": ["power 0", "power 1", "skip-reset 0"],
    "8-bit mode": ["execute 0 0x30"],
    "4-bit mode": ["execute 0 0x20"],
    "non-default modes": ["execute 0 0x18", "execute 0 0x05", "execute 0 0x0f", "execute 0 0x40"],
    **{f"after nibble {nibble:x}": ["execute 0 0x28", f"inject-nibble 0 {nibble}"]
       for nibble in range(16)},
}


@pytest.mark.parametrize("initial_state", mark_main_only(*INITIAL_STATES))
@pytest.mark.parametrize("bus", ["gpio4", "gpio8", "gpio4-flag", "backpack"])
def test_init_succeeds_from_any_controller_state(connect_panel, bus, initial_state):
    lcd = connect_panel(make_wiring(bus, oscillator_hz=190000))
    lcd.unbind()
    lcd.send_command(*INITIAL_STATES[initial_state])
    lcd.bind()
    assert fill_display(lcd) == lcd.get_text()


def test_timed_waits_scale_with_clock_frequency(connect_panel):
    lcd = connect_panel(Wiring("20x4", oscillator_hz=100000, lcd={"clock-frequency": 100000}))
    assert fill_display(lcd) == lcd.get_text()
    lcd["clear"] = 1
    assert fill_display(lcd, 5) == lcd.get_text()


def test_busy_flag_pacing_tracks_oscillator_drift(connect_panel):
    lcd = connect_panel(make_wiring("gpio4-flag", "20x4"))
    for start, oscillator_hz in enumerate([350000, 350000, 100000, 270000]):
        lcd.send_command(f"oscillator {oscillator_hz}")
        assert fill_display(lcd, 7 * start) == lcd.get_text()
    assert lcd["pacing"] == "busy-flag"


@pytest.mark.parametrize("bus", ["gpio4", "gpio8-flag"])
def test_posted_gpio_writes_meet_pin_timing(connect_panel, bus):
    lcd = connect_panel(make_wiring(bus, sim={"posted-writes": True},
                                    lcd={"linux,refresh-interval-ms": 100}))
    rows = fill_display(lcd)
    lcd.guest.sleep(0.5)
    assert lcd.get_text() == rows


@pytest.mark.main_only
def test_pin_timing_is_met_on_fast_cpu(system, tmp_path):
    """At 1 instruction per ns, GPIO call overhead alone would satisfy most timing limits."""
    dtb_path = tmp_path / "virt.dtb"
    run_on_host("qemu-system-aarch64", "-nodefaults", "-display", "none", *get_virt_options(),
                "-M", f"dumpdtb={dtb_path}")
    # The counter runs at 62.5 MHz, so declaring 4 GHz slows the guest's clock by a factor of 64.
    run_on_host("fdtput", "-tu", dtb_path, "/timer", "clock-frequency", "4000000000")
    with Guest(system, [*get_virt_options(), *ICOUNT_OPTIONS, "-dtb", str(dtb_path)]) as guest:
        load_driver(guest, "textlcd")
        assert guest.run_syscall("getpid").elapsed_ns < 20
        for bus in "gpio4", "gpio8", "gpio4-flag", "gpio8-flag":
            lcd = Rig(guest, make_wiring(bus, "40x4", oscillator_hz=190000, lcd=NO_EDGE_DELAY))
            lcd.connect()
            assert fill_display(lcd) == lcd.get_text() and not lcd.read_violations()
            lcd.disconnect()


def test_clear_works_on_clone_that_preserves_address(connect_panel):
    lcd = connect_panel(Wiring("20x4", sim={"clear-preserves-address": True}))
    lcd["erase_delay_ms"] = 0
    fill_display(lcd, 9)
    assert measure_counters(lcd, lambda: lcd.write("\f..."))["clears"] == 1
    assert lcd.get_text() == ["...", "", "", ""]


@pytest.mark.parametrize("bus", ["gpio4", "gpio8", "gpio8-flag"])
def test_line_mode_changes_despite_function_set_lock(connect_panel, bus):
    lcd = connect_panel(make_wiring(bus, sim={"function-set-lock": True}))
    lcd.write("a\nb\033[Ln")
    assert lcd.get_text() == ["a", ""]
    lcd.write("\033[LN")
    assert lcd.get_text() == ["a", "b"]


@pytest.mark.main_only
def test_write_is_fast_without_high_resolution_timers(system):
    with Guest(system, [*get_virt_options(), *ICOUNT_OPTIONS], "highres=off") as guest:
        load_driver(guest, "textlcd")
        lcd = Rig(guest, Wiring("20x4", oscillator_hz=190000))
        lcd.connect()
        lcd.wait_for_init()
        rows = make_test_rows(lcd.module)
        # Sleeping after each character would take 80 jiffies of 4 ms.
        assert lcd.write("\n".join(rows)).elapsed_ns < 100e6
        assert lcd.get_text() == rows and not lcd.read_violations()


def test_internal_buffer_width_sets_row_addresses(connect_panel):
    lcd = connect_panel(Wiring("20x4",
                               lcd={"display-width-chars": 16, "internal-buffer-width": 20}))
    lcd.write("a\nb\nc\nd")
    assert lcd.get_text() == ["a", "b", "c", "d"]


def test_one_changed_digit_sends_one_data_byte(panel):
    lcd = panel(**REFRESH_OFF)
    lcd.guest.run_shell(r"printf '\fTemp 21' > /dev/lcd")
    counters = measure_counters(lcd, lambda: lcd.guest.run_shell(r"printf '\fTemp 22' > /dev/lcd"))
    assert (counters["data_writes"], counters["clears"]) == (1, 0)
    assert lcd.get_text() == ["Temp 22", ""]
    assert measure_counters(lcd, lambda: lcd.write("\fTemp 22"))["bus_operations"] == 0


def test_unchanged_text_does_not_flicker(panel):
    lcd = panel("20x4")
    rows = fill_display(lcd)
    lcd.start_recording()
    lcd.write("\f" + rows[0][0])
    assert {display.get_text()[0][:1] for display in lcd.read_history()} == {rows[0][0]}
    assert lcd.get_text() == [rows[0][0], "", "", ""]


@pytest.mark.parametrize("message, rows", [
    (None, None), ("", ["", ""]), (True, ["", ""]),
    (r"Booting\nplease wait", ["Booting", "please wait"]),
    ("Welcome to the boiler room", ["Welcome to the", "boiler room"]),
    ("Welcome to the old boiler room downstairs", ["Welcome to the", "old boiler room"]),
])
def test_boot_message_is_displayed_until_first_text(connect_panel, guest, message, rows):
    lcd = connect_panel(Wiring(lcd={"linux,boot-message": message}))
    lcd.write("\033[L+\033[Lx1y1;")
    assert lcd.get_text() == (rows or ["Linux-" + guest.run_shell("uname -r"), ""])
    lcd.write("x")
    assert lcd.get_text() == ["", " x"]


GPIO_WIRING = Wiring()
INVALID_NODES = [
    ("16x2", {"data-gpios": GPIO_WIRING.format_gpios(range(3, 8))},
     "data-gpios has 5 lines, expected 4 or 8"),
    ("16x2", {"enable-gpios": None}, "enable-gpios has 0 lines, expected 1 or 2"),
    ("16x2", {"enable-gpios": GPIO_WIRING.format_gpios([E1, E2])},
     "enable-gpios has 2 lines, expected 1 for a 16x2 panel"),
    ("16x2", {"rs-gpios": None}, "rs-gpios is missing"),
    ("16x2", {"rs-gpios": GPIO_WIRING.format_gpios([E1])}, "rs-gpios: cannot get line 0"),
    ("40x4", {"enable-gpios": GPIO_WIRING.format_gpios([E1])}, "1 line, expected 2 for a 40x4"),
    ("16x2", {"hit,read-back": True, "rw-gpios": None}, "hit,read-back requires rw-gpios"),
    ("16x2", {"display-width-chars": None}, "display-width-chars is missing, expected 1 to 40"),
    ("16x2", {"display-width-chars": 41}, "display-width-chars is 41, expected 1 to 40"),
    ("16x2", {"display-height-chars": 260}, "display-height-chars is 260, expected 1 to 4"),
    ("16x2", {"display-height-chars": True}, "display-height-chars is not a u32"),
    ("20x4", {"internal-buffer-width": 40}, "internal-buffer-width is 40, expected 20"),
    ("16x2", {"hit,split-row": True}, "hit,split-row is set on a 16x2 panel, expected one row"),
    ("16x1-split", {"hit,font-5x10": True}, "hit,font-5x10 requires display-height-chars = 1"),
    ("16x2", {"hit,character-rom": "a01"}, 'hit,character-rom is "a01", expected one of a00 a02'),
    ("16x2", {"hit,at-shutdown": "dark"}, 'hit,at-shutdown is "dark", expected message, keep'),
    ("16x2", {"clock-frequency": 270}, "clock-frequency is 270, expected 10000 to"),
    ("16x2", {"hit,edge-delay-ns": 20001}, "hit,edge-delay-ns is 20001, expected 0 to 2"),
    ("16x2", {"linux,refresh-interval-ms": 2**32 - 1}, "linux,refresh-interval-ms is 4294967295"),
]


@pytest.mark.parametrize("size, properties, message", INVALID_NODES)
def test_invalid_device_tree_node_fails_probe(connect_panel, guest, size, properties, message):
    lcd = connect_panel(Wiring(size, lcd=properties))
    error_lines = [line for line in guest.drain_kernel_log().splitlines() if "-lcd: error" in line]
    assert len(error_lines) == 1 and message in error_lines[0]
    assert not guest.exists(lcd.device)
    assert lcd.read_counters()["pulses"] == 0
