# SPDX-License-Identifier: GPL-2.0
"""Tests for restoring a panel's state when it is reclaimed."""

import pytest

from lcdvm.wiring import Wiring
from release import DIRECT_COMMAND, read_settings
from support import A00_PROPERTIES, HEART, format_glyph, make_wiring


@pytest.mark.parametrize("charset", ["raw", "cyrillic"])
def test_every_character_code_and_setting_is_restored(connect_panel, debian, guest, charset):
    lcd = connect_panel(Wiring("40x4", lcd=A00_PROPERTIES))
    lcd["glyph1"] = format_glyph(HEART)
    guest.run_shell(
        f"chown 5:6 {lcd.device} {lcd.sysfs}/row0; chmod 660 {lcd.device} {lcd.sysfs}/row0")
    codes = bytes(code for code in range(256) if code not in b"\b\t\n\f\r\033")
    for chunk in codes[:120], codes[120:240], codes[240:]:
        lcd["charset"] = "a00" if charset == "raw" else charset
        lcd.write("\f\033[4;9HŻ€")
        lcd["charset"] = "raw"
        lcd.write(b"".join(b"\033[%dH%s" % (row + 1, chunk[40 * row:][:40]) for row in range(3)))
        for name, value in {"charset": charset, "wrap": 1, "direction": "rtl", "autoshift": 1,
                            "at_shutdown": "keep", "erase_delay_ms": 7, "blink": 1,
                            "backlight": 0, "position": "39 2"}.items():
            lcd[name] = value
        lcd.sync()
        before = lcd.read_stable_display().frame, read_settings(lcd)
        debian.run_shell(f"{DIRECT_COMMAND} true")
        assert (lcd.read_stable_display().frame, read_settings(lcd)) == before
        lcd.write("\033c")


def test_state_without_sysfs_attribute_is_restored(connect_panel, debian, guest):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    boot_message = lcd.get_text()
    debian.run_shell(f"{DIRECT_COMMAND} true")
    assert lcd.get_text() == boot_message
    lcd.write("a")
    assert lcd.get_text() == ["a", ""]

    lcd.write("\033[H0123456789abcdefghij")
    lcd["row1"] = "This row is too wide, and slides"
    debian.run_shell(f"{DIRECT_COMMAND} true")
    guest.sleep(2)
    assert lcd.get_text()[0] == "0123456789abcdef"
    assert lcd.get_text()[1][:8] in "s row is too wide, and"

    lcd["scroll"] = 1
    lcd.write("\f1\n2\n")
    debian.run_shell(f"{DIRECT_COMMAND} true")
    lcd.write("3\n")
    assert lcd.get_text() == ["2", "3"]

    lcd.write("\033[Ln\033[LF\033[LG1" + "11" * 11 + ";\f\1")
    debian.run_shell(f"{DIRECT_COMMAND} true")
    assert lcd.read_stable_display().cells[0][0] == (0x11,) * 11


def test_backlight_color_is_restored_while_backlight_is_off(connect_panel, debian, guest):
    lcd = connect_panel(make_wiring("aip31068"))
    guest.run_shell("echo 40 | tee /sys/class/leds/*red:backlight/brightness")
    lcd["backlight"] = 0
    debian.run_shell(f"{DIRECT_COMMAND} true")
    assert not lcd.read_stable_display().backlight
    lcd["backlight"] = 1
    assert list(lcd.read_stable_display().controller_states[0].backlight_rgb) == [40, 255, 255]
