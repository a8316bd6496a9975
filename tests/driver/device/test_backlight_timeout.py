# SPDX-License-Identifier: GPL-2.0
"""Tests for the events that start or restart the backlight timeout."""

import pytest

from lcdvm.boards import BOARDS
from lcdvm.wiring import Wiring


def connect_and_await_timeout(connect_panel, wiring):
    lcd = connect_panel(wiring)
    lcd.write("menu")
    lcd["backlight_timeout_ms"] = 2000
    lcd.guest.sleep(2.4)
    return lcd


@pytest.mark.parametrize("data, expected_text", [
    ("\033]lcd;backlight=0\a", ""), ("\033[L-", ""),
    ("\033]lcd;backlight=1\a", "menu"), ("\033]lcd;display=1\a", "menu"), ("\033[LD", "menu"),
])
def test_only_switching_on_restarts_oled_timeout(connect_panel, data, expected_text):
    lcd = connect_and_await_timeout(connect_panel, Wiring(chip="ws0010"))
    assert lcd.get_text() == ["", ""]
    lcd.write(data)
    assert lcd.get_text() == [expected_text, ""]


def test_display_on_does_not_restart_lcd_timeout(connect_panel):
    lcd = connect_and_await_timeout(connect_panel, Wiring())
    lcd["display"] = 1
    assert not lcd.read_stable_display().backlight


@pytest.mark.main_only
@pytest.mark.parametrize("wiring, line", [(Wiring(), "textlcd,pin_bl=12"), BOARDS["backpack"],
                                          BOARDS["adafruit"]])
def test_overlay_parameter_sets_initial_timeout(connect_with_overlay, guest, wiring, line):
    lcd = connect_with_overlay(wiring, f"{line},backlight_timeout_ms=3000")
    assert lcd["backlight_timeout_ms"] == "3000"
    assert lcd.read_stable_display().backlight
    guest.sleep(3)
    assert not lcd.read_stable_display().backlight
