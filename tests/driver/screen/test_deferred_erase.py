# SPDX-License-Identifier: GPL-2.0
"""Deferred erase: unchanged characters do not flicker, however a frame is split into writes."""

import itertools
import os

import pytest

from lcdvm.wiring import Wiring
from support import (A00_PROPERTIES, REFRESH_OFF, decode_display, fill_display, make_test_rows,
                     make_wiring, measure_counters)

ROWS = ["Pump 12", "Tank 80", "", ""]


@pytest.fixture(params=["gpio4", "backpack-flag"])
def lcd(request, connect_panel):
    return connect_panel(make_wiring(request.param, "20x4", lcd=A00_PROPERTIES))


def write_chunks(lcd, *chunks):
    with lcd.guest.open(lcd.device) as file:
        for chunk in chunks:
            file.write(chunk)


def find_flickering_cells(lcd):
    """Return the indices of cells that were erased and then redrawn with the same character."""
    frames = [sum(display.cells, []) for display in lcd.read_history()]
    return [cell_index for cell_index, cells in enumerate(zip(*frames))
            for runs in [[cell for cell, _ in itertools.groupby(cells)]]
            if any(old_cell == new_cell and middle_cell == 0x20 for old_cell, middle_cell,
                   new_cell in zip(runs, runs[1:], runs[2:]))]


@pytest.mark.main_only
@pytest.mark.parametrize("delay_ms", [50, 0])
@pytest.mark.parametrize("script, rows", [
    (r"printf '\fPump 12\nTank 80' > /dev/lcd", ROWS),
    ("clear > /dev/lcd; echo Pump 12 > /dev/lcd", ["Pump 12", "", "", ""]),
    ("echo 1 > clear; echo Pump 12 > row0; echo Tank 80 > row1", ROWS),
])
def test_bash_redraw_flickers_only_without_erase_delay(lcd, debian, script, rows, delay_ms):
    lcd["erase_delay_ms"] = delay_ms
    lcd.start_recording()
    debian.run_shell(f"cd {lcd.sysfs}; for pause in 0 0 0.03 0.2 0.5 0.5 0; do {script}; "
                     "sleep $pause; done")
    assert lcd.get_text() == rows
    assert bool(find_flickering_cells(lcd)) == (not delay_ms)


def test_frame_split_into_five_writes_sends_only_changed_digit(lcd):
    def write_frame(digit):
        write_chunks(lcd, "\f", "\033[Lx0y0;", f"Pump 1{digit}", "\033[Lx0y1;", "Tank 80")
        lcd.guest.sleep(0.2)

    lcd["refresh_interval_ms"] = 0
    write_frame(1)
    lcd.start_recording()
    counters = measure_counters(lcd, lambda: write_frame(2))
    assert (counters["data_writes"], counters["clears"]) == (1, 0)
    assert lcd.get_text() == ROWS and not find_flickering_cells(lcd)


@pytest.mark.parametrize("erase_sequence", ["\f", "\033[2J", "\033[H\033[J", "\033c", "\r\033[K",
                                            "\033[2K", "\033[1K", "\r\033[Lk", "\r\033[7X", "\b\b",
                                            "\033[H\n"])
def test_every_erase_sequence_is_deferred(connect_panel, erase_sequence):
    lcd = connect_panel()
    lcd.write("Pump 12")
    lcd.start_recording()
    write_chunks(lcd, erase_sequence)
    assert "Pump 12" not in lcd["row0"] + lcd.guest.read_text(lcd.device)
    write_chunks(lcd, *"\033[HPump 12")
    lcd.guest.sleep(0.2)
    assert {display.get_text()[0] for display in lcd.read_history()} == {"Pump 12"}


@pytest.mark.parametrize("chunks, rows", [
    (["\f", "Pu p"], ["Pu p 12", "Tank 80"]),
    (["\033[HPump 9\n"], ["Pump 9", "Tank 80"]),
    (["\fPump 9\n"], ["Pump 92", "Tank 80"]),
    (["\f", "\033[LL"], ["", ""]),
    (["\033[LI"], ["", ""]),
])
def test_write_displays_new_text_before_deferred_erase(connect_panel, chunks, rows):
    lcd = connect_panel()
    lcd.write("Pump 12\nTank 80")
    write_chunks(lcd, *chunks)
    assert lcd.get_text() == rows


def test_boot_message_is_erased_immediately(connect_panel):
    lcd = connect_panel()
    write_chunks(lcd, "\fhi")
    assert lcd.get_text() == ["hi", ""]


def test_form_feed_clears_display_within_100_ms(lcd):
    fill_display(lcd)
    write_chunks(lcd, "\f")
    lcd.guest.sleep(0.04)
    assert lcd.get_text() == make_test_rows(lcd.module)
    lcd.guest.sleep(0.055)
    assert lcd.get_text() == [""] * 4


def test_fsync_commits_deferred_erase(lcd):
    lcd["erase_delay_ms"] = 60000
    rows = fill_display(lcd)
    write_chunks(lcd, "\f")
    lcd.guest.sleep(3)
    assert lcd.get_text() == rows
    lcd.sync()
    assert lcd.get_text() == [""] * 4


def test_intentional_blinking_is_displayed(lcd):
    for _ in range(10):
        for data, row in ("ALARM", "ALARM"), ("\f", ""):
            write_chunks(lcd, data)
            lcd.guest.sleep(0.07)
            assert lcd.get_text()[0] == row
            lcd.guest.sleep(0.03)


def test_bus_time_does_not_count_toward_erase_delay(connect_panel):
    lcd = connect_panel(make_wiring("mcp23008", "20x4"))
    last_row = fill_display(lcd)[3]
    lcd.start_recording()
    start_ns = lcd.guest.get_time_ns()
    write_chunks(lcd, "\f", *(row + "\n" for row in make_test_rows(lcd.module, 5)[:3]), last_row)
    assert lcd.guest.get_time_ns() - start_ns > 60e6
    assert {display.get_text()[3] for display in lcd.read_history()} == {last_row}


@pytest.mark.parametrize("flags, pause_s, timeout_s", [(0, 0.01, 0.1), (os.O_NONBLOCK, 0.002, 0.7)],
                         ids=["bus with idle time", "saturated bus"])
def test_repeated_clears_do_not_postpone_erase_indefinitely(connect_panel, guest, flags, pause_s,
                                                            timeout_s):
    lcd = connect_panel(make_wiring("backpack-flag", lcd=REFRESH_OFF))
    lcd.write("\nstays  goes")
    lcd.start_recording()
    deadline_ns = guest.get_time_ns() + timeout_s * 1e9
    with guest.open(lcd.device, os.O_WRONLY | flags) as file:
        for start in itertools.count():
            file.write("\f" + make_test_rows(lcd.module, start)[0])
            file.write("\nstays")
            if guest.sleep(pause_s).end_ns > deadline_ns:
                break
        assert lcd.get_text()[1] == "stays"
    assert not find_flickering_cells(lcd)


def test_new_text_reuses_slots_of_cells_pending_erase(connect_panel):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd.write("\náéíóúàèì")
    write_chunks(lcd, "\f", "бвгджзий")
    assert decode_display(lcd.read_stable_display(), "бвгджзий")[0] == "бвгджзий"


def test_free_slot_is_preferred_to_slot_pending_erase(connect_panel):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd.write("\náéíóúàè")
    lcd.write("\033[Hì")
    lcd.start_recording()
    write_chunks(lcd, "\f", "ò\n", "áéíóúàè")
    assert {decode_display(display, "áéíóúàè")[1] for display in lcd.read_history()} == {"áéíóúàè"}
    assert decode_display(lcd.read_stable_display(), "ò")[0] == "ò"


def test_get_text_never_returns_partial_frame(connect_panel, guest):
    lcd = connect_panel()
    lcd["marquee_interval_ms"] = 100
    lcd["row0"] = text = "".join(make_test_rows(lcd.module)) * 2
    partial_frame_count = 0
    for _ in range(400):
        guest.sleep(0.001)
        partial_frame_count += lcd.read_display().get_text()[0] not in text
        assert lcd.get_text()[0] in text
    assert partial_frame_count
