# SPDX-License-Identifier: GPL-2.0
"""GPIO lines that another program reconfigures through the registers."""

import pytest

from lcdvm.wiring import BACKLIGHT, E1, E2, RS, RW
from support import (REFRESH_OFF, draw_test_frame, expect_errno, make_wiring, measure_counters,
                     read_driver_messages, suspend_and_resume)


@pytest.mark.parametrize("bus, size, pin", [
    ("gpio4", "16x2", RS), ("gpio4", "16x2", 4), ("gpio4", "16x2", BACKLIGHT),
    ("gpio8", "16x2", 0), ("gpio4", "40x4", E2), ("gpio4-flag", "16x2", RW),
    ("gpio8-flag", "16x2", RS),
])
def test_input_line_is_reclaimed_at_next_update(connect_panel, bus, size, pin):
    lcd = connect_panel(make_wiring(bus, size, lcd=REFRESH_OFF))
    expected_frame = draw_test_frame(lcd)
    lcd.send_command(f"direction-input {1 << pin}")
    assert draw_test_frame(lcd) == expected_frame
    assert lcd.read_stable_display().backlight
    assert lcd.read_driver_counter("repairs") == 1


@pytest.mark.parametrize("bus", ["gpio4", "gpio4-flag"])
def test_input_line_is_reclaimed_at_next_refresh(connect_panel, guest, bus):
    lcd = connect_panel(make_wiring(bus))
    expected_frame = draw_test_frame(lcd)
    lcd.send_command("execute 0 1", f"direction-input {1 << RS}")
    guest.sleep(11.5)
    assert lcd.read_stable_display().frame == expected_frame
    assert lcd.read_driver_counter("repairs") == 1


@pytest.mark.parametrize("bus, pin, name", [
    ("gpio4", E1, "E"), ("gpio4", 6, "DB6"), ("gpio8", 1, "DB1"), ("gpio4-flag", RS, "RS"),
])
def test_controller_line_in_alternate_function_is_not_reclaimed(connect_panel, guest, bus, pin,
                                                                name):
    lcd = connect_panel(make_wiring(bus))
    lcd.write("before")
    read_driver_messages(guest)
    lcd.send_command(f"alternate-function {1 << pin}")
    with expect_errno("EBUSY"):
        lcd.write("\fkept")
    assert measure_counters(lcd, lambda: guest.sleep(30))["bus_operations"] == 0
    [message] = [line for line in read_driver_messages(guest) if "alternate" in line]
    assert f": {name} line is in an alternate function" in message

    lcd.send_command(f"direction-input {1 << pin}")
    guest.sleep(2)
    assert lcd.get_text() == ["kept", ""]


def test_backlight_line_in_alternate_function_does_not_block_text(connect_panel, guest):
    lcd = connect_panel(make_wiring("gpio4"))
    lcd.send_command(f"alternate-function {1 << BACKLIGHT}")
    lcd.write("hello")
    lcd["backlight"] = 0
    lcd["backlight"] = 1
    guest.sleep(30)
    assert lcd.get_text() == ["hello", ""]
    # The simulated backlight is off unless the driver drives the line.
    assert not lcd.read_stable_display().backlight
    assert sum("alternate" in line for line in read_driver_messages(guest)) == 1


def test_suspend_does_not_reclaim_line_in_alternate_function(connect_panel, guest):
    lcd = connect_panel(make_wiring("gpio4-flag", lcd=REFRESH_OFF))
    lcd.send_command(f"alternate-function {1 << 6}")
    suspend_and_resume(guest)
    with expect_errno("EBUSY"):
        lcd.write("text")
