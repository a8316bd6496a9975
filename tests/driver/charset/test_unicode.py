# SPDX-License-Identifier: GPL-2.0
import random
import re
import unicodedata

import pytest

from lcdvm.build import ROOT
from lcdvm.rom import ASCII, ROMS, UNKNOWN
from lcdvm.wiring import Wiring
from support import (A00_PROPERTIES, FONT, HEART, REFRESH_OFF, decode_display, format_glyph,
                     make_wiring, read_driver_messages, run_on_host)

ACCENTED = "áéíóúàèìòùâê"


@pytest.fixture(params=["gpio4", pytest.param("backpack-flag", marks=pytest.mark.i2c),
                        pytest.param("aip31068", marks=[pytest.mark.i2c, pytest.mark.main_only])])
def lcd(request, connect_panel):
    """Connect a panel on a subset of the buses: character mapping is independent of the bus."""
    rig = connect_panel(make_wiring(request.param, lcd={**A00_PROPERTIES, **REFRESH_OFF}))
    rig.write("\f")
    return rig


def get_glyph_bitmaps(display):
    return [cell for row in display.cells for cell in row if isinstance(cell, tuple)]


@pytest.mark.parametrize("text, codes", [
    ("25°C", "32 35 DF 43"), ("öüä", "EF F5 E1"), ("ガ", "B6 DE"), ("ぱん。", "CA DF DD A1"),
    ("ｶﾞ「ア」", "B6 DE A2 B1 A3"), ("АΟ¥→", "41 4F 5C 7E"), ("“漢🙂”", "22 3F 3F 22"),
])
def test_text_is_encoded_as_a00_rom_codes(lcd, text, codes):
    lcd.write(text)
    assert lcd.read_stable_display().codes[0].rstrip() == bytes.fromhex(codes)


@pytest.mark.parametrize("rom", ROMS)
def test_every_rom_character_maps_to_its_code(connect_panel, rom):
    lcd = connect_panel(Wiring("80x1", lcd={"hit,character-rom": rom}))
    assert lcd["charset"] == rom
    codes = bytes(code for code, character in enumerate(ROMS[rom])
                  if character not in (UNKNOWN, " "))
    for start in range(0, len(codes), 80):
        lcd.write("\f" + "".join(ROMS[rom][code] for code in codes[start:start + 80]))
        assert lcd.read_stable_display().codes[0].rstrip() == codes[start:start + 80]


@pytest.mark.parametrize("rom, text, codes", [
    ("cyrillic", "Привет", "A8 70 B8 B3 65 BF"),
    ("western", "21°C äöü", "32 31 B2 43 20 84 94 81"),
    ("us2066-a", "a@b $5_", "61 A0 62 20 A2 35 C4"), ("us2066-a", "[~] 7°", "FA CE FC 20 37 80"),
    ("st7032", "ガé°", "B6 DE 82 DF"), ("us2066-b", "ДА", "84 80"),
])
def test_text_is_encoded_for_selected_rom(connect_panel, rom, text, codes):
    lcd = connect_panel(Wiring(lcd={"hit,character-rom": rom}))
    lcd.write(text)
    assert lcd.read_stable_display().codes[0].rstrip() == bytes.fromhex(codes)
    assert lcd["row0"] == unicodedata.normalize("NFD" if "ガ" in text else "NFC", text[0]) + text[1:]


@pytest.mark.parametrize("rom", ROMS)
def test_ascii_and_degree_sign_are_displayed_on_every_rom(connect_panel, rom):
    lcd = connect_panel(Wiring("80x1", lcd={"hit,character-rom": rom}))
    for text in ASCII[:48], ASCII[48:] + "°":
        lcd.write("\f" + text)
        [displayed_text] = decode_display(lcd.read_stable_display(), text, rom)
        assert displayed_text.translate(str.maketrans("˜⁰ﾟ", "~°°")) == text


def test_documented_test_string_identifies_each_rom():
    manual_text = (ROOT / "Documentation/charsets.md").read_text()
    codes = [int(code, 8)
             for code in re.findall(r"\\(\d{3})", re.search("printf.*", manual_text)[0])]
    text_by_rom = {
        rom: "".join(table[code] for code in codes).replace(UNKNOWN, "·").replace(" ", "·")
        for rom, table in ROMS.items()
    }
    assert len(set(text_by_rom.values())) == len(ROMS)
    assert dict(re.findall(r"^\| `([\w-]+)` \| `(.*?)` \|", manual_text, re.MULTILINE)) == \
        text_by_rom


@pytest.mark.smoke
@pytest.mark.parametrize("text, expected_text", [
    ("21°C Málaga €5", "21°C Málaga €5"), ("Zażółć", "Zażółć"), ("Привет", "Пpивeт"),
    ("a\\b~", "a\\b~"), ("▁▂▃▄▅▆▇█", "▁▂▃▄▅▆▇█"),
])
def test_characters_missing_from_rom_use_cgram_glyphs(lcd, text, expected_text):
    lcd.guest.run_shell(f"echo '{text}' > /dev/lcd")
    assert decode_display(lcd.read_stable_display(), text) == [expected_text, ""]
    assert lcd["row0"] == text
    assert lcd.guest.read_text(lcd.device) == text.ljust(16) + "\n" + " " * 16


@pytest.mark.parametrize("text, expected_text", [
    ("⛅️ +7⁰C", "⛅ +7°C"), ("☀️☁️🌦🌨⛈🌫❄️✨", "☀☁🌧🌨🌩🌫❄★"), ("CO₂ PM₂.₅", "CO₂ PM₂.₅"),
    ("⏹ 🔊 🔋 📶 🌡 ⚡", "⏹ 🔊 🔋 📶 🌡 ⚡"), ("⏸⏭⏮⚠️❌", "⏸⏭⏮⚠✗"), ("Nhiệt độ 5₫", "Nhiệt độ 5₫"),
    ("Nhiê\u0323t Nguyễn", "Nhiệt Nguyên"), ("𝐁𝐨𝐥𝐝 ① 5㎏ ﬁn 𝛄", "Bold 1 5kg fin γ"),
    ("a👨\u200d👩\u200d👧\u200d👦b", "a👤b"), ("a👩🏽\u200d💻👍🏽b", "a👤?b"), ("a🇻🇳🇮🇱b", "a⚑⚑b"),
    ("🏳️\u200d🌈1️⃣a\u200db", "⚑1ab"),
])
def test_emoji_and_compatibility_characters_are_displayed(connect_panel, text, expected_text):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd.write(text)
    lcd["row1"] = text
    assert decode_display(lcd.read_stable_display(), expected_text) == \
        [expected_text, expected_text]


@pytest.mark.parametrize("prefix", ["", "\f", "\nx\033[H"])
def test_hebrew_is_displayed_right_to_left(connect_panel, prefix):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd["direction"] = "rtl"
    lcd.write(prefix + "שָׁלוֹם")
    assert lcd.read_stable_display().cells[0][:-5:-1] == [FONT[letter] for letter in "שלום"]


def read_fallback_codes(lcd, texts):
    """Return the displayed ROM codes for each string in texts. No CGRAM slot may be free."""
    codes = {}
    for start in range(0, len(texts), 20):
        batch = texts[start:start + 20]
        lcd.write("\f" + "".join(f"\033[{index // 5 + 1};{index % 5 * 8 + 1}H{text}"
                                 for index, text in enumerate(batch)))
        cells = b"".join(lcd.read_stable_display().codes)
        codes |= {text: cells[8 * index:][:8].strip() for index, text in enumerate(batch)}
    return codes


@pytest.mark.main_only
@pytest.mark.parametrize("rom", ["a00", "a02"])
def test_every_character_falls_back_to_its_nfkc_form(connect_panel, rom):
    lcd = connect_panel(Wiring("40x4", "gpio8", oscillator_hz=10**6,
                               lcd={"hit,character-rom": rom, "clock-frequency": 10**6}))
    for slot in range(8):
        lcd[f"glyph{slot}"] = format_glyph(HEART)
    nfkc_forms = {character: form for character in map(chr, range(0xA0, 0x20000))
                  if (form := unicodedata.normalize("NFKC", character)) != character and
                  len(form) <= 8}
    codes_by_form = read_fallback_codes(lcd, sorted(set(nfkc_forms.values())))
    expected_codes = {character: codes_by_form[form] for character, form in nfkc_forms.items()
                      if codes_by_form[form]
                      and codes_by_form[form].count(b"?") ==
                      unicodedata.normalize("NFKC", form).count("?")}
    assert len(expected_codes) > 1800

    for character, codes in read_fallback_codes(lcd, list(expected_codes)).items():
        has_direct_mapping = character in FONT or character in ROMS[rom] or \
            not nfkc_forms[character].isalnum() or character in "⁰ˣϕϴ"
        assert codes == expected_codes[character] or \
            (has_direct_mapping and len(codes) == 1 and codes != b"?"), ascii(character)


@pytest.mark.main_only
def test_compatibility_tables_are_up_to_date():
    header = ROOT / "drivers/auxdisplay/textlcd/charset/compatibility_tables.h"
    assert run_on_host("tools/compatibility_tables.py") == header.read_text()


def test_fallback_characters_are_used_when_slots_are_exhausted(lcd):
    lcd.write(ACCENTED)
    assert decode_display(lcd.read_stable_display(), ACCENTED)[0] == ACCENTED[:8] + "ouae"
    lcd.write("\r--")
    assert decode_display(lcd.read_stable_display(), ACCENTED)[0] == "--" + ACCENTED[2:10] + "ae"


def test_user_glyph_slots_are_never_reallocated(lcd):
    lcd.write(ACCENTED[:8])
    lcd["glyph0"] = format_glyph(HEART)
    assert decode_display(lcd.read_stable_display(), ACCENTED)[0] == "a" + ACCENTED[1:8]
    assert lcd.read_stable_display().controller_states[0].cgram[:8] == bytes(HEART)
    lcd["glyph0"] = ""
    assert decode_display(lcd.read_stable_display(), ACCENTED)[0] == ACCENTED[:8]


def test_each_40x4_controller_has_eight_slots(connect_panel):
    lcd = connect_panel(Wiring("40x4", lcd=A00_PROPERTIES))
    lcd.write(ACCENTED[:8] + "\n\n" + "бвгджзий")
    assert decode_display(lcd.read_stable_display(), ACCENTED + "бвгджзий") == \
        [ACCENTED[:8], "", "бвгджзий", ""]


def test_5x10_font_has_four_slots(connect_panel):
    lcd = connect_panel(Wiring("16x1", lcd={**A00_PROPERTIES, "hit,font-5x10": True}))
    lcd.write(ACCENTED[:5])
    assert lcd.read_stable_display().cells[0][:5] == \
        [FONT[character] + (0, 0, 0) for character in ACCENTED[:4]] + [ord("u")]


@pytest.mark.parametrize("scroll_method", ["shift", "marquee"])
def test_slots_are_allocated_to_visible_characters(lcd, scroll_method):
    text = "".join(character + "-" for character in ACCENTED + "îôûãõąę")
    lcd["marquee_interval_ms"] = 0
    lcd["row0"] = text
    lcd.start_recording()
    if scroll_method == "shift":
        for shift in range(23):
            lcd["shift"] = shift
    else:
        lcd["marquee_interval_ms"] = 100
        lcd.guest.sleep(4)
    history = list(lcd.read_history())
    displayed_rows = iter(decode_display(display, text)[0] for display in history)
    assert all(text[offset:offset + 16] in displayed_rows for offset in range(23))

    slot_by_bitmap = {}
    for display in history:
        for code, cell in zip(display.codes[0], display.cells[0]):
            if cell in (FONT["ù"], FONT["â"]):
                assert slot_by_bitmap.setdefault(cell, code) == code


@pytest.mark.parametrize("size", ["16x2", "20x4"])
def test_slot_reload_never_displays_incorrect_bitmap(panel, size):
    lcd = panel(size, **A00_PROPERTIES, **REFRESH_OFF)
    rng = random.Random(1)
    for _ in range(12):
        rows = ["".join(rng.choices(rng.sample(ACCENTED + "бвгджзий", 6) + ["-"], k=10))
                for _ in range(2)]
        lcd.start_recording()
        lcd.write("\033[H" + "\n".join(rows))
        history = [display.cells for display in lcd.read_history()]
        for cells in history:
            for row, initial_row, final_row in zip(cells, history[0], history[-1]):
                assert all(isinstance(cell, int) or cell in allowed_cells
                           for cell, allowed_cells in zip(row, zip(initial_row, final_row)))


SAMPLE = "Zażółć ガ 25°\nПривет, йо\n"
VARIANTS = {
    "byte-order mark": "\ufeff" + SAMPLE,
    "CRLF": SAMPLE.replace("\n", "\r\n"),
    "decomposed": unicodedata.normalize("NFD", SAMPLE),
    "zero width": "\u200b".join(SAMPLE),
}


@pytest.mark.parametrize("variant", VARIANTS)
def test_equivalent_text_renders_same_frame_for_any_write_split(connect_panel, variant):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd.write(SAMPLE)
    expected_cells = lcd.read_stable_display().cells
    assert len(get_glyph_bitmaps(lcd.read_stable_display())) == 8

    data = VARIANTS[variant].encode()
    for split_index in range(len(data)):
        with lcd.guest.open(lcd.device) as file:
            for chunk in b"\f", data[:split_index], data[split_index:]:
                file.write(chunk)
        assert lcd.read_stable_display().cells == expected_cells, split_index


@pytest.mark.parametrize("data", [b"25\xdf", b"\xffa\xdfC", b"\xc0\xaf", b"\xe0\x80\xaf",
                                  b"\xed\xa0\x80", b"\xf4\x90\x80\x80", b"\xe2\x82", b"\xb1\xb2"])
def test_invalid_utf8_bytes_are_displayed_as_rom_codes(lcd, data):
    lcd.write(data)
    assert lcd.read_stable_display().codes[0] == data.ljust(16)


@pytest.mark.parametrize("path", ["/dev/lcd", "/sys/class/misc/lcd/row0"])
@pytest.mark.parametrize("data", ["Málaga".encode("latin-1"), "café".encode("latin-1"),
                                  "Hello".encode("utf-16"), "Hello".encode("utf-16-le"),
                                  "Hello".encode("utf-16-be")])
def test_non_utf8_encoding_is_logged_once(connect_panel, guest, path, data):
    connect_panel(Wiring(lcd=A00_PROPERTIES))
    for _ in range(3):
        guest.write_file(path, data)
    [message] = read_driver_messages(guest)
    assert "not UTF-8" in message and "iconv" in message


def test_raw_bytes_and_glyph_0_log_no_encoding_warning(connect_panel, guest):
    lcd = connect_panel()
    lcd.write("Málaga".encode("latin-1"))
    lcd["charset"] = "a00"
    lcd["glyph0"] = format_glyph(HEART)
    lcd.write("\fMálaga a\0b\0c\0d\0")
    assert read_driver_messages(guest) == []


def test_pending_utf8_byte_is_flushed_by_fsync_or_close(lcd):
    with lcd.guest.open(lcd.device) as file:
        file.write(b"25\xdf")
        assert lcd.get_text()[0] == "25"
        file.fsync()
        assert lcd.get_text()[0] == "25°"
    lcd.guest.run_shell(r"printf '\f26\xdf' > /dev/lcd")
    assert (lcd.get_text()[0], lcd["row0"]) == ("26°", "26°")


def test_raw_charset_passes_through_printable_bytes(connect_panel):
    lcd = connect_panel(Wiring("80x1"))
    printable = bytes(byte for byte in range(0x10, 0x100) if byte != 0x1B) + "é".encode()
    for start in range(0, len(printable), 80):
        data = printable[start:start + 80].ljust(80)
        lcd.write(b"\f" + data)
        assert lcd.read_stable_display().codes[0] == data
        assert lcd.guest.read_file(lcd.device) == data + b"\n"


def test_charset_change_preserves_text(lcd):
    lcd.write("é°")
    lcd["charset"] = "a02"
    assert lcd.read_stable_display().codes[0][:2] == b"\xe9\xb0"
    lcd["charset"] = "raw"
    lcd.write("é")
    assert lcd.read_stable_display().codes[0][:4] == b"\xe9\xb0\xc3\xa9"


@pytest.mark.parametrize("separator", ["\n", "\033[2;1H", "\f\n"])
@pytest.mark.parametrize("truncated_sequence, text, expected_text",
                         [("👨\u200d", "🔋80", "🔋80"), ("🇪", "🇪80", "⚑80")])
def test_truncated_emoji_sequence_does_not_consume_next_row(connect_panel, truncated_sequence, text,
                                                            expected_text,
                                                            separator):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd.write(f"ab{truncated_sequence}{separator}{text}")
    assert decode_display(lcd.read_stable_display(), expected_text)[1] == expected_text
