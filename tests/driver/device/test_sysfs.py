# SPDX-License-Identifier: GPL-2.0
import re
import string

import pytest

from lcdvm.build import ROOT
from lcdvm.wiring import MODULES, Wiring
from support import (BUSES, HEART, REFRESH_OFF, expect_errno, fill_display, format_glyph,
                     make_wiring, measure_counters)

LETTERS = string.ascii_lowercase
BOOLEAN_ATTRIBUTES = ["display", "cursor", "blink", "backlight", "autoshift", "wrap", "scroll"]
GLYPH_5X10 = (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11)


def list_attributes(lcd):
    names = lcd.guest.run_shell(f"find {lcd.sysfs}/ -maxdepth 1 -type f | sed 's|.*/||'").split()
    return set(names) - {"dev", "uevent"}


def test_attributes_have_default_values(connect_panel):
    lcd = connect_panel()
    assert {name: lcd[name] for name in list_attributes(lcd) - {"clear", "reset", "row0"}} == {
        "columns": "16", "rows": "2", "label": "", "pacing": "timed", "display": "1",
        "cursor": "0", "blink": "0", "backlight": "1", "position": "0 0", "shift": "0",
        "direction": "ltr", "autoshift": "0", "wrap": "0", "scroll": "0", "row1": "",
        "marquee_interval_ms": "400", "charset": "raw", "refresh_interval_ms": "10000",
        "erase_delay_ms": "50", "backlight_timeout_ms": "0", "marquee_pause_ms": "0",
        "at_shutdown": "message",
        **{f"glyph{slot}": "" for slot in range(8)},
    }


def test_every_attribute_is_in_the_abi_document(connect_panel):
    text = (ROOT / "Documentation/ABI/testing/sysfs-class-misc-textlcd").read_text()
    documented = set(re.findall(r"^What:\s+/sys/class/misc/lcd<N>/(\w+)", text, re.MULTILINE))
    assert {re.sub(r"\d$", "", name)
            for name in list_attributes(connect_panel(make_wiring("st7032")))} == documented


@pytest.mark.parametrize("name, on_escape, off_escape, is_active", [
    ("display", "\033[LD", "\033[Ld", lambda display: display.get_text()[0] == "x"),
    ("cursor", "\033[LC", "\033[Lc", lambda display: display.cursors == [(1, 0, "line")]),
    ("cursor", "\033[?25h", "\033[?25l", lambda display: display.cursors == [(1, 0, "line")]),
    ("blink", "\033[LB", "\033[Lb", lambda display: display.cursors == [(1, 0, "block")]),
    ("backlight", "\033[L+", "\033[L-", lambda display: display.backlight),
])
def test_boolean_attribute_and_escape_share_state(lcd, name, on_escape, off_escape, is_active):
    lcd.write("x")
    for value, expected_state in ("off", False), ("Y", True), ("0\r", False), (" on", True):
        lcd[name] = value
        assert (is_active(lcd.read_stable_display()), lcd[name]) == \
            (expected_state, str(int(expected_state)))
    for escape, expected_state in (off_escape, False), (on_escape, True):
        lcd.write(escape)
        assert (is_active(lcd.read_stable_display()), lcd[name]) == \
            (expected_state, str(int(expected_state)))


@pytest.mark.one_bus
def test_position_attribute_moves_cursor(lcd):
    lcd["cursor"] = 1
    lcd["position"] = "3 1"
    lcd.write("x")
    assert (lcd.get_text(), lcd["position"]) == (["", "   x"], "4 1")
    lcd["position"] = "39 0"
    assert lcd.read_stable_display().cursors == [(15, 0, "line")]
    lcd["shift"] = 30
    assert lcd.read_stable_display().cursors == [(9, 0, "line")]
    lcd["position"] = "28 0"
    assert lcd.read_stable_display().cursors == [(0, 0, "line")]


@pytest.mark.parametrize("name, written_value, expected_value", [
    ("charset", "A02", "a02"), ("charset", "Raw", "raw"), ("direction", "RTL", "rtl"),
    ("cursor", "ON", "1"), ("display", "False", "0"), ("wrap", "YES", "1"),
    ("position", "3,1", "3 1"), ("position", "3, 1", "3 1"), ("position", " 3 ,1\r", "3 1"),
    ("position", "3\t1", "3 1"), ("glyph0", "0X0,0XA,0X1F,0,0,0,0,0", "00 0a 1f 00 00 00 00 00"),
])
def test_attribute_values_are_normalized(connect_panel, name, written_value, expected_value):
    lcd = connect_panel()
    lcd[name] = written_value
    assert lcd[name] == expected_value


@pytest.mark.smoke
def test_shift_displays_offscreen_columns(lcd):
    lcd.write(LETTERS)
    lcd.guest.run_shell(f"echo 4 > {lcd.sysfs}/shift")
    assert lcd.get_text() == [LETTERS[4:20], ""]
    lcd["shift"] = -2
    assert (lcd.get_text(), lcd["shift"]) == (["  " + LETTERS[:14], ""], "38")
    lcd["shift"] = 40 * 10**15 + 1
    lcd.write("\033[LL")
    assert (lcd.get_text(), lcd["shift"]) == ([LETTERS[2:18], ""], "2")


@pytest.mark.parametrize("properties", [{}, REFRESH_OFF], ids=["redraw", "shift instruction"])
@pytest.mark.parametrize("size", MODULES)
def test_shift_rotates_each_row_independently(connect_panel, size, properties):
    lcd = connect_panel(Wiring(size, lcd=properties))
    module = lcd.module
    length = 80 if module.row_count == 1 and not module.is_split else 40
    alphabets = [LETTERS, LETTERS.upper(), string.digits, "!#$%&*+"][:module.row_count]
    rows = [(alphabet * 12)[:length] for alphabet in alphabets]
    lcd.write("\n".join(rows))
    lcd.start_recording()
    for shift in 1, 2, 6, 5, 25, -1, 0:
        lcd["shift"] = shift
        assert lcd.get_text() == [(row * 2)[shift % length:][:module.column_count] for row in rows]
    for display in lcd.read_history():
        assert all(set(row) <= set(row_alphabet) for row,
                   row_alphabet in zip(display.get_text(), alphabets))


@pytest.mark.parametrize("size, shift_count", [("16x2", 1), ("40x2", 1), ("40x4", 2), ("20x4", 0)])
def test_shift_instruction_is_used_if_layout_allows(connect_panel, size, shift_count):
    lcd = connect_panel(Wiring(size, lcd=REFRESH_OFF))
    fill_display(lcd)
    counters = measure_counters(lcd, lambda: lcd.write("\033[LL"))
    assert counters["shifts"] == shift_count
    assert not shift_count or counters["data_writes"] == 0


def test_40x4_never_displays_two_cursors(connect_panel):
    lcd = connect_panel(Wiring("40x4"))
    lcd["cursor"] = 1
    lcd.start_recording()
    for row in 3, 0, 2, 1:
        lcd["position"] = f"5 {row}"
        assert lcd.read_stable_display().cursors == [(5, row, "line")]
    assert max(len(display.cursors) for display in lcd.read_history()) == 1


def test_direction_and_autoshift_control_text_entry(lcd):
    lcd["direction"] = "rtl"
    lcd["position"] = "5 0"
    lcd.write("abc")
    assert (lcd.get_text(), lcd["direction"]) == (["   cba", ""], "rtl")
    lcd["direction"] = "ltr"
    lcd["autoshift"] = 1
    lcd["position"] = "16 1"
    lcd.write("xy")
    assert (lcd.get_text(), lcd["shift"]) == ([" cba", " " * 14 + "xy"], "2")


@pytest.mark.parametrize("notation", [
    "0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00",
    "000a1f1f0e040000",
    ".....\n.#.#.\n#####\n#####\n.###.\n..#..\n.....\n.....",
])
@pytest.mark.one_bus
def test_glyph_attribute_accepts_each_notation(lcd, notation):
    lcd.write("a\3b\033[LC")
    lcd.start_recording()
    lcd["glyph3"] = notation
    assert lcd.read_stable_display().controller_states[0].cgram[24:32] == bytes(HEART)
    assert lcd.read_stable_display().cells[0][:3] == [ord("a"), HEART, ord("b")]
    assert lcd["glyph3"] == "00 0a 1f 1f 0e 04 00 00"
    assert (lcd["position"], lcd.read_stable_display().cursors) == ("3 0", [(3, 0, "line")])
    assert {display.get_text()[0] for display in lcd.read_history()} == {"a b", "a▒b"}


@pytest.mark.one_bus
def test_glyph_escape_is_readable_and_empty_value_frees_slot(lcd):
    lcd.write(f"\033[LG0{format_glyph(HEART)};\0")
    assert lcd["glyph0"] == "00 0a 1f 1f 0e 04 00 00"
    lcd["glyph0"] = ""
    assert (lcd["glyph0"], lcd.get_text()) == ("", ["", ""])


def test_glyph_is_loaded_into_both_40x4_controllers(connect_panel):
    lcd = connect_panel(Wiring("40x4"))
    lcd["glyph1"] = format_glyph(HEART)
    lcd.write("\1\n\n\n\1")
    assert [row[0] for row in lcd.read_stable_display().cells] == [HEART, 0x20, 0x20, HEART]


@pytest.mark.parametrize("from_device_tree", [True, False])
@pytest.mark.parametrize("bus", [*BUSES, "aip31068"])
def test_5x10_font_has_four_glyphs_of_11_rows(connect_panel, bus, from_device_tree):
    lcd = connect_panel(make_wiring(bus, "16x1", lcd={"hit,font-5x10": from_device_tree}))
    lcd.write("g" if from_device_tree else "g\033[LF")
    lcd["glyph3"] = format_glyph(GLYPH_5X10)
    lcd.write(f"\033[LG1{format_glyph(GLYPH_5X10[::-1])};\3\1")
    assert lcd.read_stable_display().cells[0][:3] == [ord("g"), GLYPH_5X10, GLYPH_5X10[::-1]]
    assert lcd.read_stable_display().codes[0][:3] == b"g\6\2"
    assert lcd["glyph3"] == "01 02 03 04 05 06 07 08 09 0a 0b"
    with expect_errno("ERANGE"):
        lcd["glyph4"] = format_glyph(GLYPH_5X10)
    with expect_errno("EINVAL"):
        lcd["glyph0"] = format_glyph(HEART)
    lcd.write("\033[Lf")
    assert lcd.read_stable_display().cells[0][:2] == [ord("g"), GLYPH_5X10[:8]]


@pytest.mark.one_bus
def test_row_attribute_replaces_row_and_preserves_cursor(lcd):
    lcd.write("first\nsecond, and longer\033[1;3H\033[LC")
    lcd["row1"] = "new"
    assert (lcd.get_text(), lcd.read_stable_display().cursors) == \
        (["first", "new"], [(2, 0, "line")])
    assert (lcd["row0"], lcd["row1"]) == ("first", "new")
    assert not lcd.guest.exists(f"{lcd.sysfs}/row2")


@pytest.mark.parametrize("other_row", ["", "stays put"])
def test_marquee_scrolls_only_overlong_row(panel, other_row):
    lcd = panel(**REFRESH_OFF)
    lcd["row1"] = other_row
    lcd["row0"] = LETTERS
    lcd.start_recording()
    lcd.guest.sleep(13)
    repeated_text = (LETTERS + "    ") * 3
    windows = [repeated_text[offset:offset + 16].rstrip() for offset in range(32)]
    history = [display.get_text() for display in lcd.read_history()]
    displayed_rows = iter(rows[0] for rows in history)
    assert all(window in displayed_rows for window in windows)
    assert {rows[1] for rows in history} == {other_row}
    assert lcd["row0"] == LETTERS

    lcd["marquee_interval_ms"] = 0
    assert measure_counters(lcd, lambda: lcd.guest.sleep(2))["bus_operations"] == 0
    lcd["marquee_interval_ms"] = 100
    assert measure_counters(lcd, lambda: lcd.guest.sleep(0.2))["bus_operations"] > 0
    lcd["row0"] = "short"
    assert measure_counters(lcd, lambda: lcd.guest.sleep(2))["bus_operations"] == 0
    assert lcd.get_text() == ["short", other_row]


def test_marquee_pauses_at_start_of_each_cycle(connect_panel, guest):
    lcd = connect_panel()
    lcd["marquee_interval_ms"] = 100
    lcd["marquee_pause_ms"] = 1000
    lcd["row0"] = LETTERS[:17]
    timeline = ""
    for _ in range(64):
        guest.sleep(0.104)
        timeline += "s" if lcd.read_display().get_text()[0] == LETTERS[:16] else "."
    assert re.fullmatch(r"s{9,10}\.{19,21}s{9,11}\.{19,21}s+", timeline)


def test_backlight_timeout_restarts_on_new_text_or_backlight_on(lcd):
    def read_backlight_after(delay_s):
        lcd.guest.sleep(delay_s)
        return lcd.read_display().backlight

    lcd["backlight_timeout_ms"] = 1000
    assert read_backlight_after(0.9) and not read_backlight_after(0.3) and lcd["backlight"] == "1"
    lcd.write("new")
    assert read_backlight_after(0) and read_backlight_after(0.9)
    lcd["row1"] = "newer"
    assert read_backlight_after(0.9) and not read_backlight_after(0.3)

    lcd.guest.run_shell(r"printf '\f' > /dev/lcd; printf 'new\nnewer\033[LC' > /dev/lcd")
    assert not read_backlight_after(0)
    lcd["row1"] = LETTERS
    assert read_backlight_after(0.9)
    assert not read_backlight_after(0.3)
    assert not read_backlight_after(1)

    for wake_backlight in lambda: lcd.write("\033[L+"), lambda: lcd.__setitem__("backlight", 1):
        wake_backlight()
        assert read_backlight_after(0.9) and not read_backlight_after(0.3)
    lcd["backlight"] = 0
    lcd.write("dark")
    assert not read_backlight_after(0)
    lcd["backlight"] = 1
    assert not read_backlight_after(1.2)
    lcd["backlight_timeout_ms"] = 0
    assert read_backlight_after(0) and read_backlight_after(5)


def test_clear_resets_text_position_and_shift(lcd):
    fill_display(lcd)
    lcd["shift"] = 3
    lcd["clear"] = 1
    lcd.sync()
    assert (lcd.get_text(), lcd["position"], lcd["shift"]) == (["", ""], "0 0", "0")


def test_reset_restores_frame_after_power_cycle(lcd):
    lcd["glyph2"] = format_glyph(HEART)
    lcd.write(LETTERS + "\n \2\033[LL\033[LB")
    expected_frame = lcd.read_stable_display().frame
    lcd.send_command("power 0", "power 1")
    lcd.guest.sleep(0.05)
    lcd["reset"] = 1
    assert lcd.read_stable_display().frame == expected_frame


INTERVAL_ATTRIBUTES = ["marquee_interval_ms", "marquee_pause_ms", "refresh_interval_ms",
                       "erase_delay_ms",
                       "backlight_timeout_ms"]
INVALID_NUMBERS = ["", "x", "1x", "1 1 1", "1.5", "0x10", "9" * 30, "1" * 5000, "1\0"]
INVALID_VALUES = {
    "at_shutdown": ["0", "of", "keep off"],
    **{name: ["", "maybe", "2", "10", "1x", "-1", "1" * 5000] for name in BOOLEAN_ATTRIBUTES},
    **{name: ["maybe", "2", "1x", "1" * 5000] for name in ("clear", "reset")},
    **{name: INVALID_NUMBERS + ["-1", "86400001"] for name in INTERVAL_ATTRIBUTES},
    **{f"glyph{slot}": ["heart", "00" * 7, "00" * 9, "20" * 8, "0 " * 7 + "1z", "0 " * 3000]
       for slot in range(8)},
    **{f"row{row}": ["x" * 257, "two\nlines", "x" * 5000] for row in range(4)},
    "shift": INVALID_NUMBERS,
    "position": INVALID_NUMBERS + ["1", "40 0", "0 4", "-1 0", "1 1x", "4294967297 0", "1,", ",1",
                                   "1,,1", "1,1,1", "1 1,1"],
    "direction": ["", "up", "ltrx", "ltr rtl", "l" * 5000],
    "charset": ["", "utf8", "a01", "a00x", "a" * 5000],
}


def test_invalid_values_are_rejected_without_side_effects(connect_panel):
    lcd = connect_panel(make_wiring("gpio4", "20x4"))
    read_only = {"columns", "rows", "label", "pacing"}
    assert set(INVALID_VALUES) | read_only == list_attributes(lcd)
    fill_display(lcd)
    lcd["glyph0"] = format_glyph(HEART)
    readable = list_attributes(lcd) - {"clear", "reset"}
    initial_values = {name: lcd[name] for name in readable}
    lcd.send_command("reset-counters")

    for name, values in INVALID_VALUES.items():
        for value in values:
            with expect_errno("EINVAL", "ERANGE"):
                lcd[name] = value
                pytest.fail(f"{name} accepted the invalid value {value!r}")
    for name in read_only:
        with expect_errno("EACCES"):
            lcd[name] = 1
    assert {name: lcd[name] for name in readable} == initial_values
    assert lcd.read_counters()["bus_operations"] == 0
