# SPDX-License-Identifier: GPL-2.0
"""Tests how the drawing subcommands share the panel with other programs."""

import pytest

from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, HEART, format_glyph, run_python, \
    decode_display, are_cells_unchanged

pytestmark = pytest.mark.main_only

RAIN = "'Rain later tonight then clear'"


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES))


@pytest.mark.parametrize("arguments, top_row", [
    ("show Doorbell", "Doorbell"), ("bar 50", "50%"),
    ("big 12:34:56", "    12:34:56"), ("show ''", ""),
])
def test_notification_lasts_for_its_duration(lcd, guest, start_job, arguments, top_row):
    lcd.write("\f12:00\nMonday")
    job = start_job(f"textlcd {arguments} --for 2")
    lcd.write("\033[H12:01")
    guest.sleep(1)
    assert (lcd.get_text()[0], job.status) == (top_row, None)
    guest.sleep(0.7)
    assert (lcd.get_text(), job.status) == (["12:01", "Monday"], 0)


def test_priority_levels_and_sigint(lcd, start_job):
    high = start_job("textlcd show --for 99 --level 6 high")
    start_job("textlcd show --for 99 default")
    assert lcd.get_text()[0] == "high"
    high.send_signal("INT")
    assert (lcd.get_text()[0], high.status, high.stderr) == ("default", 130, "")


def test_blank_text_reveals_level_0(lcd, debian, start_job):
    start_job("textlcd show --for 99 --level 0 beneath")
    debian.run_shell("textlcd show text")
    assert lcd.get_text()[0] == "text"
    debian.run_shell("textlcd show ''; sleep 2.5")
    assert lcd.get_text()[0] == "beneath"


def test_each_stream_line_restarts_notification(lcd, guest, start_job):
    lcd.write("\fSong")
    lcd.start_recording()
    job = start_job("sh -c '(echo 1; sleep 1; seq 70; sleep 5; echo 9) | "
                    "textlcd bar --label Volume --for 2 -'")
    guest.sleep(9)
    top_rows = [display.get_text()[0] for display in lcd.read_history()]
    notification_rows = top_rows[top_rows.index("Volume 1%"):top_rows.index("Volume 70%")]
    assert all(top_row.startswith("Volume") for top_row in notification_rows)
    assert "Song" in top_rows[top_rows.index("Volume 70%"):-top_rows[::-1].index("Volume 9%")]
    assert (lcd.get_text(), job.status, job.stderr) == (["Song", ""], 0, "")


def test_repeated_line_replaces_text_of_other_program(lcd, guest, start_job):
    start_job(f"""sh -c "(echo {RAIN}; sleep 1; echo {RAIN}) | textlcd show --follow" """)
    lcd.write("\fother")
    guest.sleep(1)
    assert lcd.get_text()[0] == "Rain later"


@pytest.mark.parametrize("command, rows", [
    ("textlcd show 'DOOR OPEN'", ["DOOR OPEN", ""]),
    (r"printf '\fDOOR OPEN' > /dev/lcd", ["DOOR OPEN", ""]),
    ("textlcd show 'Rain later tonight then'", ["Rain later", "tonight then"]),
])
def test_newer_text_stops_pages(lcd, debian, guest, start_job, command, rows):
    job = start_job(f"textlcd show --loop {RAIN}")
    debian.run_shell(command)
    guest.sleep(3)
    assert (lcd.get_text(), job.status) == (rows, 0)


def test_pages_advance_while_hidden_and_with_raw_charset(connect_panel, guest, start_job):
    lcd = connect_panel()
    job = start_job("textlcd show --interval 1 '21°C\n\nsecond\n\nthird'")
    start_job("textlcd show --for 1 Doorbell")
    guest.sleep(1.5)
    assert (lcd["charset"], lcd.get_text(), job.status) == ("raw", ["third", ""], 0)


def test_marquee_scrolls_each_row_and_is_not_restarted_by_same_text(lcd, debian):
    board = "textlcd show --marquee 'U4 Heiligenstadt 3' 'U1 Leopoldau 5'"
    debian.run_shell(f"{board}; sleep 0.5")
    lcd.start_recording()
    debian.run_shell(f"{board}; sleep 0.5")
    assert are_cells_unchanged(lcd, [(1, column) for column in range(16)]) and \
        lcd.get_text()[1] == "U1 Leopoldau 5"
    top_rows = [display.get_text()[0] for display in lcd.read_history()]
    assert len(set(top_rows)) > 1 and "U4 Heiligenstadt" not in top_rows


def test_glyphs_survive_show(lcd, debian):
    run_python(debian, f"Panel().glyph7 = '{list(HEART)}'")
    debian.run_shell(r"textlcd show --right $'I \ue007 Pi'")
    assert decode_display(lcd.read_stable_display(), "♥")[0] == "I ♥ Pi".rjust(16)


def test_clear_restores_defaults(lcd, debian):
    lcd["display"] = 0
    for slot in range(8):
        lcd[f"glyph{slot}"] = format_glyph(HEART)
    lcd.write("old\033[Ln\033[LF")
    debian.run_shell("textlcd clear; sleep 0.1")
    assert lcd.get_text() == ["", ""]
    debian.run_shell("textlcd big 12:30")
    assert decode_display(lcd.read_stable_display(), "🮂▂🮀•") == ["🮂█  🮀🮀█•🮀🮀█ █🮂█",
                                                                 "▂█▂ █▂▂•▂▂█ █▂█"]
