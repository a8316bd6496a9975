# SPDX-License-Identifier: GPL-2.0
import pytest

from lcdvm.wiring import Wiring
from support import (REFRESH_OFF, draw_test_frame, fill_display, make_wiring, mark_main_only,
                     measure_counters)

BUSES = ["gpio4", "gpio8", "gpio4-flag", "backpack", "backpack-flag"]


@pytest.mark.parametrize("size", ["16x1", "16x2", "20x4", "40x2"])
@pytest.mark.parametrize("bus", BUSES)
def test_text_and_shift_are_displayed_after_power_on(connect_panel, bus, size):
    lcd = connect_panel(make_wiring(bus, size, chip="ws0010", oscillator_hz=190000,
                                    lcd=REFRESH_OFF))
    rows = fill_display(lcd)
    assert lcd.get_text() == rows
    lcd["shift"] = -1
    assert lcd.get_text() == [(row[-1] if len(row) == 40 else " ") + row[:-1] for row in rows]
    lcd.write("\f")
    assert fill_display(lcd, 3) == lcd.get_text()
    assert lcd["pacing"] == ("busy-flag" if "flag" in bus else "timed")


def test_driver_waits_for_long_clear_execution_time(connect_panel):
    lcd = connect_panel(make_wiring("backpack", "20x4", chip="ws0010"))
    lcd["erase_delay_ms"] = 0
    fill_display(lcd)
    assert measure_counters(lcd, lambda: lcd.write("\f."))["clears"] == 1
    assert lcd.get_text() == [".", "", "", ""]


@pytest.mark.parametrize("nibble", mark_main_only(*range(16)))
@pytest.mark.parametrize("bus", ["gpio4", "backpack-flag"])
def test_init_resynchronizes_after_incomplete_byte(connect_panel, bus, nibble):
    lcd = connect_panel(make_wiring(bus, chip="ws0010"))
    lcd.unbind()
    lcd.send_command(f"inject-nibble 0 {nibble}")
    lcd.bind()
    assert fill_display(lcd) == lcd.get_text()


def test_hd44780_init_sequence_fails_on_4_bit_bus(connect_panel):
    lcd = connect_panel(Wiring(chip="ws0010", lcd={"compatible": "hit,hd44780"}))
    assert fill_display(lcd) != lcd.get_text()
    lcd.send_command("reset-counters")


def test_hd44780_compatible_works_on_8_bit_bus(connect_panel, guest):
    """As with the in-tree driver, this requires the OLED's internal supply to be on (0x17)."""
    lcd = connect_panel(make_wiring("gpio8", chip="ws0010", lcd={"compatible": "hit,hd44780"}))
    guest.sleep(0.1)
    lcd.send_command("execute 0 0x17")
    guest.sleep(0.1)
    lcd["reset"] = 1
    lcd.send_command("reset-counters")
    assert fill_display(lcd) == lcd.get_text()


@pytest.mark.parametrize("fault_command", ["pulse 0", "execute 0 0x13", "execute 0 0x28"])
@pytest.mark.parametrize("bus", BUSES)
def test_refresh_restores_frame_after_fault(connect_panel, bus, fault_command):
    lcd = connect_panel(make_wiring(bus, chip="ws0010", lcd={"linux,refresh-interval-ms": 1000}))
    expected_frame = draw_test_frame(lcd)
    lcd.send_command(fault_command)
    lcd.guest.sleep(1.9)
    assert lcd.read_stable_display().frame == expected_frame
    lcd.send_command("reset-counters")
