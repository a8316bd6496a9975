# SPDX-License-Identifier: GPL-2.0
"""The shared cursor, when an open file has its own direction and scroll mode."""

import pytest

from lcdvm.wiring import Wiring

OWN_MODES = "\033]lcd;own_modes=1\a"
# Inputs that neither read nor move the shared cursor.
NON_TEXT_INPUTS = ["", "\033[L+", "\033[m", "\033]lcd;direction=rtl\a", "\033]lcd;scroll=0\a",
                   "\033]lcd;blink=0\a", "\033[?5zprivate", "\033[6n", "\033=",
                   "\033]0;title\033\\"]


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring())


@pytest.mark.parametrize("text, position", [("", "15 0"), ("x" * 15, "0 0")])
def test_file_without_text_leaves_rtl_cursor(lcd, text, position):
    lcd["direction"] = "rtl"
    lcd.write(f"\f{text}")
    for data in NON_TEXT_INPUTS:
        with lcd.guest.open(lcd.device) as file:
            file.write(OWN_MODES + data)
            assert lcd["position"] == position, data
        assert lcd["position"] == position, data


def test_file_without_text_keeps_pending_scroll(lcd):
    with lcd.guest.open(lcd.device) as log_file:
        log_file.write(f"{OWN_MODES}\033]lcd;scroll=1\a\f2\n3\n")
        for data in NON_TEXT_INPUTS:
            lcd.write(OWN_MODES + data)
        log_file.write("4")
        assert lcd.get_text() == ["3", "4"]


@pytest.mark.parametrize("is_cleared_while_open", [False, True])
def test_text_starts_at_row_start_of_own_direction(lcd, is_cleared_while_open):
    lcd["direction"] = "rtl"
    lcd.write("\f")
    with lcd.guest.open(lcd.device) as file:
        file.write(OWN_MODES)
        if is_cleared_while_open:
            file.write("earlier")
            lcd.write("\f")
        file.write("hello\n")
        lcd.write("ab")
    assert lcd.get_text() == ["hello", "ba".rjust(16)]


@pytest.mark.parametrize("move", ["\033[1;16H", "\033]lcd;position=15 0\a"])
def test_explicit_position_is_not_converted(lcd, move):
    lcd["direction"] = "rtl"
    lcd.write("\f")
    lcd.write(f"{OWN_MODES}{move}x")
    assert lcd.get_text() == ["x".rjust(16), ""]
