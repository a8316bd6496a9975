# SPDX-License-Identifier: GPL-2.0
"""textlcd show, bar, graph and big on the real driver."""

import pytest

from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, FONT, HEART, measure_counters, format_glyph, make_wiring, \
    decode_display, are_cells_unchanged

pytestmark = pytest.mark.main_only

RAIN = "'Rain later tonight then clear'"


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES))


@pytest.mark.parametrize("size, arguments, rows", [
    ("16x2", "--center Kitchen 21°C", ["    Kitchen", "      21°C"]),
    ("20x4", "--right a '' -5 b", [" " * 19 + "a", "", " " * 18 + "-5", " " * 19 + "b"]),
    ("16x1-split", "'one two three'", ["one two three"]), ("8x2", "'one two three'", ["one two",
                                                                                      "three"]),
    ("40x4", "1 2 3 4", ["1", "2", "3", "4"]),
])
def test_show_fits_any_panel_size(connect_panel, debian, size, arguments, rows):
    lcd = connect_panel(Wiring(size, lcd=A00_PROPERTIES))
    debian.run_shell(f"textlcd show {arguments}")
    assert lcd.get_text() == rows


def test_pages_end_on_last_page(lcd, guest, start_job):
    job = start_job(f"textlcd show {RAIN}")
    guest.sleep(2)
    assert (lcd.get_text(), job.status) == (["Rain later", "tonight then"], None)
    guest.sleep(0.6)
    assert (lcd.get_text(), job.status) == (["clear", ""], 0)


def test_pages_loop(lcd, guest, start_job):
    job = start_job(f"textlcd show --loop --interval 1 {RAIN}")
    top_rows = []
    for _ in range(4):
        top_rows.append(lcd.get_text()[0])
        guest.sleep(1)
    assert top_rows == ["Rain later", "clear"] * 2
    job.send_signal("INT")
    assert (job.status, job.stderr) == (130, "")


def test_row_option_changes_only_that_row(lcd, debian):
    lcd.write("kept\nold")
    debian.run_shell("echo new | textlcd show --row 1 --right")
    assert lcd.get_text() == ["kept", " " * 13 + "new"]
    debian.run_shell(f"textlcd show --row 1 {RAIN}; sleep 2.1")
    assert lcd.get_text() == ["kept", "later tonight th"]
    assert "rows 0 to 1" in debian.run_shell("! textlcd show --row 2 x")


def test_show_reads_files_and_pipes(lcd, debian):
    debian.create_file("/tmp/saved",
                       "Grüße\r\n\033[31m21°C\033[m\r\n\r\n".encode("utf-8-sig"))
    debian.run_shell("textlcd show --file /tmp/saved")
    assert lcd.get_text() == ["Grüβe", "21°C"]
    assert "more than 1 MB" in debian.run_shell("! yes | textlcd show")
    assert "No such file" in debian.run_shell("! textlcd show --file /tmp/none")
    assert lcd.get_text() == ["Grüβe", "21°C"]


def test_escapes_in_text_are_removed(lcd, debian):
    lcd["glyph1"] = format_glyph(HEART)
    debian.run_shell(r"""title=$'a\e[L-\e[LC\1b\e[LG1ffff;\f\e[2Jc\e'
                  textlcd show "$title"; textlcd bar --row 1 --label "$title" 0""")
    display = lcd.read_stable_display()
    assert display.get_text() == ["abc", "abc"]
    assert (display.backlight, display.cursors) == (True, [])
    assert lcd["glyph1"] == bytes(HEART).hex(" ")


def test_shared_modes_are_ignored_and_preserved(connect_panel, debian):
    lcd = connect_panel()
    modes = {"charset": "raw", "wrap": "1", "scroll": "1", "autoshift": "1"}
    for name, value in {**modes, "shift": 3, "row1": "a marquee that runs on and on"}.items():
        lcd[name] = value
    debian.run_shell("textlcd show --right 'sixteen cells °C' 21°C; sleep 1")
    assert lcd.get_text() == ["sixteen cells °C", " " * 12 + "21°C"]
    assert {name: lcd[name] for name in modes} == modes


def test_only_changed_cells_are_sent(connect_panel, debian):
    lcd = connect_panel(make_wiring("backpack", lcd=A00_PROPERTIES))
    debian.run_shell("textlcd show 'Pump 12' 'Tank é'")
    lcd.start_recording()
    sent = measure_counters(lcd,
                            lambda: debian.run_shell("textlcd show 'Pump 13' 'Tank é'; sleep 0.2"))
    assert sent["data_writes"] == 1 and are_cells_unchanged(lcd,
                                                            [(1, column) for column in range(6)])


@pytest.mark.parametrize("size, row, label_width", [("20x4", "--row 3", 4), ("16x1", "", 4)])
def test_bar_fits_in_one_row(connect_panel, debian, size, row, label_width):
    lcd = connect_panel(Wiring(size, lcd=A00_PROPERTIES))
    debian.run_shell(f"textlcd bar {row} --label CPU 52.5%")
    pixel_count = int((lcd.module.column_count - label_width) * 5 * 0.525)
    expected_row = "CPU " + "█" * (pixel_count // 5) + " ▏▍▋▉"[pixel_count % 5]
    assert decode_display(lcd.read_stable_display(), "▏▍▋▉")[-1] == expected_row


@pytest.mark.parametrize("arguments", ["bar 42", "big 28:50"])
def test_charts_preserve_user_glyphs(lcd, debian, arguments):
    for slot in 0, 1, 2, 5:
        lcd[f"glyph{slot}"] = format_glyph(HEART)
    debian.run_shell(f"textlcd {arguments}")
    assert any(cell in (FONT["▋"], FONT["🮀"]) for row in lcd.read_stable_display().cells
               for cell in row)
    lcd.write("\f\0\1\2\5")
    assert lcd.read_stable_display().cells[0][:4] == [HEART] * 4


def test_big_text_that_does_not_fit_has_normal_size(lcd, debian):
    debian.run_shell("textlcd big 12:34:56")
    assert lcd.get_text() == ["    12:34:56", ""]


def test_stream_survives_disconnection(connect_panel, debian, guest, start_job):
    lcd = connect_panel(make_wiring("backpack-flag", lcd=A00_PROPERTIES))
    job = start_job("sh -c '(for n in 1 2 3; do echo $n; sleep 1; done) | textlcd show --follow'")
    lcd.send_command("connected 0")
    guest.sleep(1)
    lcd.send_command("connected 1")
    guest.sleep(2)
    assert lcd.get_text() == ["3", ""] and job.stderr.count("does not answer") == 1
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("used_slot_count", [0, 3, 6, 7, 8])
def test_graph_is_monotonic_with_few_free_slots(lcd, debian, used_slot_count):
    for slot in range(used_slot_count):
        lcd[f"glyph{slot}"] = format_glyph(HEART)
    debian.run_shell("textlcd graph --max 8 0 1 2 3 4 5 6 7 8")
    by_code = {0x20: 0, ord("_"): 1, 0xFF: 8}
    heights = [by_code[cell] if cell in by_code else cell.count(0x1F)
               for cell in lcd.read_stable_display().cells[1][-9:]]
    assert heights == sorted(heights) and (heights[0], heights[-1]) == (0, 8)
    assert len(set(heights)) >= max(3, 9 - used_slot_count)
