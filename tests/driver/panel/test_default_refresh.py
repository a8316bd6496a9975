# SPDX-License-Identifier: GPL-2.0
"""The default refresh policy: 1 s with read-back, and 10 s without."""

import pytest

from lcdvm.boards import BOARDS
from lcdvm.wiring import MODULES, VENDORS, Wiring
from support import (draw_test_frame, make_wiring, mark_main_only, measure_counters,
                     read_fdinfo)

# 10 s, the timer wheel's rounding of it, and the refresh itself.
WRITE_ONLY_INTERVAL_S = 11.5
FAULTS = {"stray pulse": ["pulse 0"], "supply dip": ["power 0", "power 1"]}


def count_bus_operations(lcd, duration_s):
    return measure_counters(lcd, lambda: lcd.guest.sleep(duration_s))["bus_operations"]


def get_refresh_state(lcd):
    with lcd.guest.open(lcd.device) as file:
        return lcd["refresh_interval_ms"], read_fdinfo(file)["refresh_auto"]


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize("bus", ["gpio4", "gpio8", "backpack", "pcf857x"])
def test_write_only_panel_recovers_without_configuration(connect_panel, guest, bus, fault):
    lcd = connect_panel(make_wiring(bus))
    guest.run_shell("echo hello > /dev/lcd")
    lcd.send_command(*FAULTS[fault])
    guest.run_shell("echo world > /dev/lcd")
    guest.sleep(WRITE_ONLY_INTERVAL_S)
    assert lcd.get_text() == ["hello", "world"]
    lcd.send_command("reset-counters")


@pytest.mark.main_only
@pytest.mark.parametrize("wiring, line, expected_ms", [
    (Wiring(), "textlcd", "10000"),
    (Wiring(read_back=True), "textlcd,pin_rw=5,read_back", "1000"),
    (Wiring(), "textlcd,refresh_ms=0", "0"),
    (*BOARDS["backpack"], "1000"),
    (Wiring(bus="backpack"), "textlcd-i2c,read_back=off", "10000"),
    (*BOARDS["backpack_40x4"], "10000"),
    (*BOARDS["adafruit"], "10000"),
    (*BOARDS["grove"], "10000"),
    (*BOARDS["us2066"], "10000"),
    (BOARDS["us2066"][0], "textlcd-i2c,us2066,read_back", "1000"),
    (BOARDS["adafruit_plate"][0], "textlcd-i2c,adafruit_plate,read_back", "1000"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_default_interval_depends_only_on_read_back(connect_with_overlay, wiring, line,
                                                    expected_ms):
    lcd = connect_with_overlay(wiring, line)
    assert get_refresh_state(lcd) == (expected_ms, "0" if "refresh_ms" in line else "1")


def test_auto_restores_default_policy(connect_panel, guest):
    lcd = connect_panel(make_wiring("gpio4-flag", lcd={"linux,refresh-interval-ms": 500}))
    lcd.write("hello")
    assert get_refresh_state(lcd) == ("500", "0")
    lcd["refresh_interval_ms"] = "auto"
    assert get_refresh_state(lcd) == ("1000", "1")

    lcd.send_command("stuck-busy 1")
    guest.sleep(5)
    assert get_refresh_state(lcd) == ("10000", "1")
    lcd["refresh_interval_ms"] = 10000
    assert get_refresh_state(lcd) == ("10000", "0")
    lcd.send_command("stuck-busy 0", "reset-counters")


def test_gpio_refresh_is_suspended_without_text(connect_panel, guest):
    lcd = connect_panel(Wiring())
    # As GPIO.cleanup() does, while the boot message is displayed.
    lcd.send_command("direction-input 0xffff")
    assert count_bus_operations(lcd, 60) == 0

    lcd.write("hello")
    guest.sleep(1)
    assert count_bus_operations(lcd, WRITE_ONLY_INTERVAL_S) > 0
    lcd["clear"] = 1
    lcd.sync()
    assert count_bus_operations(lcd, 60) == 0


def test_gpio_refresh_runs_for_private_screen_over_blank_shared_screen(connect_panel, guest):
    lcd = connect_panel(Wiring())
    with guest.open(lcd.device) as file:
        file.write("\033[?5zalarm")
        lcd.send_command(*FAULTS["supply dip"])
        guest.sleep(WRITE_ONLY_INTERVAL_S)
        assert lcd.get_text() == ["alarm", ""]
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("fault", FAULTS)
def test_skipped_refresh_runs_when_text_is_written(connect_panel, guest, fault):
    """Otherwise, text that is displayed for less than 10 s would never be repaired."""
    lcd = connect_panel(Wiring())
    lcd.send_command(*FAULTS[fault])
    guest.sleep(60)
    lcd.write("hello")
    guest.sleep(0.3)
    assert lcd.get_text() == ["hello", ""]
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("bus", ["backpack", "pcf857x", "gpio4-flag"])
def test_other_refreshes_are_not_suspended_by_blank_screen(connect_panel, bus):
    lcd = connect_panel(make_wiring(bus))
    lcd["clear"] = 1
    lcd.sync()
    assert count_bus_operations(lcd, WRITE_ONLY_INTERVAL_S) > 0


def list_wirings():
    """Yield every controller with every size that it can drive."""
    for size, module in MODULES.items():
        yield pytest.param(make_wiring("gpio8", size), id=f"hd44780-8-bit-{size}")
        for chip in VENDORS:
            if chip in ("hd44780", "ws0010"):
                yield pytest.param(Wiring(size, chip=chip), id=f"{chip}-{size}")
            elif module.controller_count == 1:
                yield pytest.param(make_wiring(chip, size), id=f"{chip}-{size}")


def has_floating_function_set(display, expected, wiring):
    """Whether DB0-DB3, which float high, have selected two lines or a WS0010's last ROM."""
    if wiring.chip == "ws0010":
        return any(state.last_byte == 0x2F and not state.last_rs
                   for state in display.controller_states)
    return display.controller_states[0].two_lines > expected.controller_states[0].two_lines


@pytest.mark.parametrize("wiring", mark_main_only(*list_wirings()))
def test_write_only_refresh_has_only_documented_effects(connect_panel, wiring):
    """recovery.md allows a hidden cursor, and a transient Function Set on four data lines."""
    lcd = connect_panel(wiring)
    expected_frame = draw_test_frame(lcd)
    expected = lcd.read_stable_display()
    lcd.send_command("reset-counters", "record")
    lcd.guest.sleep(WRITE_ONLY_INTERVAL_S)

    for display in lcd.read_history():
        if wiring.bus != "gpio8" and has_floating_function_set(display, expected, wiring):
            continue
        assert display.cells == expected.cells
        assert display.cursors in (expected.cursors, [])

    counters = lcd.read_counters()
    assert counters["data_writes"] >= lcd.module.row_count * lcd.module.column_count
    assert counters["clears"] == counters["backlight_edges"] == 0
    assert lcd.read_stable_display().frame == expected_frame
