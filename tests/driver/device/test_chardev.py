# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd as a file and as a terminal. kunit/terminal_test.c tests each escape sequence."""

import os
import select
import struct
import subprocess

import pytest

from lcdvm.guest import ARENA
from lcdvm.wiring import Wiring
from support import (HEART, REFRESH_OFF, fill_display, format_glyph, make_test_rows, make_wiring,
                     measure_counters)


@pytest.mark.one_bus
def test_text_and_cursor_persist_after_close(lcd):
    lcd.write("one ")
    lcd.write("two")
    assert lcd.get_text() == ["one two", ""]


@pytest.mark.one_bus
def test_escape_parser_state_is_per_file(lcd):
    with lcd.guest.open(lcd.device) as first_file, lcd.guest.open(lcd.device) as second_file:
        first_file.write("\033[Lx5")
        second_file.write("y1;")
        first_file.write("y1;!")
        second_file.write("\033[")
    lcd.write("H")
    assert lcd.get_text() == ["y1;", "     !H"]


def test_write_is_applied_atomically(panel):
    lcd = panel(**REFRESH_OFF)
    lcd.write("same")
    data = "\fother".ljust(4091, "\r") + "\fsame"
    assert measure_counters(lcd, lambda: lcd.write(data))["data_writes"] == 0


def test_writev_is_applied_as_one_write(panel):
    lcd = panel(**REFRESH_OFF)
    lcd.write("same")
    vectors = struct.pack("<4Q", ARENA + 32, 1, ARENA + 33, 4) + b"\fsame"
    with lcd.guest.open(lcd.device) as file:
        counters = measure_counters(lcd,
                                    lambda: lcd.guest.run_syscall("writev", file.fd, vectors, 2))
    assert counters["data_writes"] == 0 and lcd.get_text() == ["same", ""]


@pytest.mark.one_bus
def test_read_returns_visible_rows(lcd):
    lcd.write("abcdefghijklmnopqrs\nxy\033[LL")
    assert lcd.guest.read_file(lcd.device) == b"bcdefghijklmnopq\n" + b"y".ljust(16) + b"\n"


@pytest.mark.one_bus
def test_partial_reads_use_one_snapshot_until_seek(lcd):
    lcd.write("first")
    with lcd.guest.open(lcd.device, os.O_RDWR) as file:
        assert file.read(2) == b"fi"
        file.write("\fother")
        assert file.read(3) == b"rst"
        lcd.guest.run_syscall("lseek", file.fd, 0, os.SEEK_SET)
        assert file.read(5) == b"other"


def test_nonblocking_writes_are_coalesced(connect_panel, guest):
    lcd = connect_panel(make_wiring("backpack", "20x4"))
    lcd.send_command("reset-counters")
    with guest.open(lcd.device, os.O_WRONLY | os.O_NONBLOCK) as file:
        assert file.poll(select.POLLOUT) == select.POLLOUT
        for start in range(10):
            rows = make_test_rows(lcd.module, 5 * start)
            file.write("\f" + "\n".join(rows))
        assert file.poll(select.POLLOUT) == 0
        assert file.poll(select.POLLOUT, timeout_s=1) == select.POLLOUT
        assert lcd.get_text() == rows
        assert lcd.read_counters()["data_writes"] <= 3 * 80

        file.write("\fdone")
        file.fsync()
        assert lcd.get_text() == ["done", "", "", ""]


def test_pollout_depends_only_on_writes_of_same_file(connect_panel, guest):
    lcd = connect_panel(make_wiring("backpack", "20x4"))
    with guest.open(lcd.device, os.O_WRONLY | os.O_NONBLOCK) as file:
        file.write("")
        assert file.poll(select.POLLOUT) == select.POLLOUT
        with guest.open(lcd.device, os.O_WRONLY | os.O_NONBLOCK) as other_file:
            other_file.write("\f" + "\n".join(make_test_rows(lcd.module)))
            assert (other_file.poll(select.POLLOUT), file.poll(select.POLLOUT)) == \
                (0, select.POLLOUT)


def test_hide_cursor_escape_also_disables_blink(lcd):
    lcd.write("\033[LC\033[LB\033[?25l")
    assert not lcd.read_stable_display().cursors


@pytest.mark.one_bus
def test_scroll_mode_scrolls_at_last_row(lcd):
    lcd.guest.run_shell(f"echo 1 > {lcd.sysfs}/scroll; seq 1 9 > /dev/lcd")
    assert lcd.get_text() == ["8", "9"]
    lcd["scroll"] = 0
    lcd.write("top")
    assert lcd.get_text() == ["top", "9"]


@pytest.mark.one_bus
def test_wrap_mode_continues_on_next_row(lcd):
    lcd["wrap"] = 1
    lcd.write("0123456789abcdef\nabc")
    assert lcd.get_text() == ["0123456789abcdef", "abc"]
    lcd.write("\f0123456789abcdefghi")
    assert lcd.get_text() == ["0123456789abcdef", "ghi"]


@pytest.mark.parametrize("term", ["linux", "xterm"])
@pytest.mark.parametrize("command, rows", [
    ("ls --color=always", ["dir", "link", "run", ""]),
    ("ls --color=always --hyperlink=always", ["dir", "link", "run", ""]),
    ("echo old; clear; printf new", ["new", "", "", ""]),
    ("tput cup 2 3; printf x", ["", "", "   x", ""]),
    ("tput bold; tput setaf 1; printf a; tput sgr0; printf b", ["ab", "", "", ""]),
    ("tput sgr 1 0 0 0 0 0 0 0 0; tput civis; printf a; tput cnorm; tput el", ["a", "", "", ""]),
    ("echo abc | grep --color=always b", ["abc", "", "", ""]),
])
def test_terminal_escapes_from_programs_are_not_displayed(connect_panel, tmp_path, term, command,
                                                          rows):
    (tmp_path / "dir").mkdir()
    (tmp_path / "link").symlink_to("dir")
    (tmp_path / "run").touch(0o755)
    output = subprocess.check_output(["sh", "-ec", command], cwd=tmp_path,
                                     env={"TERM": term, "PATH": "/usr/bin:/bin"})
    assert b"\033" in output
    lcd = connect_panel(Wiring("20x4"))
    # An unhandled SI (0x0f) would be displayed as glyph 7.
    lcd["glyph7"] = format_glyph(HEART)
    lcd.write(output)
    assert lcd.get_text() == rows


def test_backlight_flash_ends_after_4_s(lcd):
    lcd.write("\033[L-\033[L*")
    lcd.guest.sleep(3)
    lcd.write("\033[L*")
    lcd.guest.sleep(3.8)
    assert lcd.read_stable_display().backlight and lcd["backlight"] == "0"
    lcd.guest.sleep(0.6)
    assert not lcd.read_stable_display().backlight
    lcd.write("\033[L*")
    lcd["backlight"] = 0
    assert not lcd.read_stable_display().backlight


def test_reinitialize_escape_resets_display_state(lcd):
    fill_display(lcd)
    lcd.send_command("execute 0 0x05")
    lcd.guest.sleep(0.01)
    lcd.write("\033[LL\033[LIab")
    assert lcd.read_stable_display().frame[1:] == ([(2, 0, "line+block")], False)
    assert lcd.get_text() == ["ab", ""]


@pytest.mark.parametrize("data", ["\033[Hx\033[4;9Hy", "\f"])
def test_cursor_is_hidden_during_redraw(panel, data):
    lcd = panel("20x4")
    fill_display(lcd)
    lcd.write("\033[LC\033[3;5H")
    lcd.start_recording()
    lcd.write(f"\0337{data}\0338")
    assert {tuple(display.cursors) for display in lcd.read_history()} == {((4, 2, "line"),), ()}
    assert lcd.read_stable_display().cursors


def test_multiple_panels_have_independent_state(connect_panel, guest):
    wirings = [make_wiring("gpio4", name="one"), make_wiring("backpack-flag", "20x4", name="two"),
               make_wiring("gpio8-flag", "40x4", name="three", lcd={"label": "hall"})]
    panels = [connect_panel(wiring, node) for wiring, node in zip(wirings, ["lcd", "lcd1", "lcd2"])]
    panels[1]["cursor"] = 1
    guest.run_shell('for n in "" 1 2; do for i in $(seq 20); do printf "\\fpanel$n $i"; done '
                    '> /dev/lcd$n & done; wait')
    assert [lcd.get_text()[0] for lcd in panels] == ["panel 20", "panel1 20", "panel2 20"]
    assert [len(lcd.read_stable_display().cursors) for lcd in panels] == [0, 1, 0]
    assert [lcd["label"] for lcd in panels] == ["", "", "hall"]
