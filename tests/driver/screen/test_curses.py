# SPDX-License-Identifier: GPL-2.0
"""The terminfo entry, with ncurses and with LCDproc's curses driver."""

import json
import struct
import subprocess
import sys
import termios

import pytest

from lcdvm.build import ROOT
from lcdvm.guest import ARENA
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, expect_errno, run_on_host

pytestmark = pytest.mark.main_only


@pytest.fixture(scope="module")
def terminfo_directory(tmp_path_factory):
    directory = tmp_path_factory.mktemp("terminfo")
    assert run_on_host("tic", "-o", directory, "install/textlcd.ti") == ""
    return directory


@pytest.mark.parametrize("size", ["16x1", "20x4", "40x4"])
def test_tiocgwinsz_returns_panel_size(connect_panel, guest, size):
    lcd = connect_panel(Wiring(size))
    with guest.open(lcd.device) as file:
        reply = guest.run_syscall("ioctl", file.fd, termios.TIOCGWINSZ, ARENA, reply_size=8)
        assert struct.unpack("4H", reply.data) == \
            (lcd.module.row_count, lcd.module.column_count, 0, 0)
        with expect_errno("EFAULT"):
            guest.run_syscall("ioctl", file.fd, termios.TIOCGWINSZ, 8)
        with expect_errno("ENOTTY"):
            guest.run_syscall("ioctl", file.fd, termios.TCGETS, ARENA)
        lcd.unbind()
        with expect_errno("ENODEV"):
            guest.run_syscall("ioctl", file.fd, termios.TIOCGWINSZ, ARENA)


@pytest.mark.parametrize("size, seeds", [("16x2", range(6)), ("20x4", range(6, 12)),
                                         ("40x2", range(12, 15)), ("16x1", range(15, 17))])
def test_display_matches_curses_window(connect_panel, terminfo_directory, tmp_path, size, seeds):
    lcd = connect_panel(Wiring(size, "gpio8", lcd={**A00_PROPERTIES, "clock-frequency": 270000}))
    for seed in seeds:
        with open(tmp_path / "output", "wb") as output:
            subprocess.run([sys.executable, ROOT / "tests/helpers/curses_program.py", str(seed),
                            tmp_path / "report"], stdin=subprocess.DEVNULL, stdout=output,
                           env={"TERM": "textlcd", "TERMINFO": terminfo_directory,
                                "LC_ALL": "C.UTF-8",
                                "LINES": str(lcd.module.row_count),
                                "COLUMNS": str(lcd.module.column_count)},
                           check=True)
        data = (tmp_path / "output").read_bytes()
        start_offset = 0
        lcd["cursor"] = 1
        for end_offset, expected_rows, \
                cursor_position in json.loads((tmp_path / "report").read_text()):
            lcd.write(data[start_offset:end_offset])
            display = lcd.read_stable_display()
            assert display.get_text() == expected_rows, (seed, data[start_offset:end_offset])
            assert not cursor_position or \
                display.cursors == [(cursor_position[1], cursor_position[0], "line")]
            start_offset = end_offset


def test_lcdproc_screens_are_displayed(connect_panel, guest, debian):
    lcd = connect_panel(Wiring("20x4", "backpack", True, lcd=A00_PROPERTIES))
    # The example unit overrides Debian's systemd unit, so their file names must match.
    debian.run_shell("test -f /usr/lib/systemd/system/lcdproc.service")
    service_unit = (ROOT / "examples/lcdproc.service").read_text()
    [command] = [line.partition("=")[2] for line in service_unit.splitlines()
                 if "ExecStart" in line]
    debian.run_shell("cp /examples/LCDd.conf /etc/LCDd-textlcd.conf; "
                     "echo nobody:x:65534:65534::/:/bin/false > /etc/passwd; "
                     f"{command} < /dev/null 2> /tmp/LCDd.log &")
    try:
        guest.sleep(2)
        assert "LCDproc Server" in lcd.get_text()[0], debian.read_file("/tmp/LCDd.log")

        debian.run_shell(r"""{
            exec > /dev/tcp/127.0.0.1/13666
            printf '%s\n' hello 'screen_add s' 'screen_set s -priority foreground'
            for row in 1 2 3 4; do
                echo "widget_add s w$row string"
                text="row $row, up to the right edge"
                echo "widget_set s w$row $row $row {${text:0:21 - row}}"
            done
            sleep 2
            printf 'widget_set s w4 1 4 Bj\366rk\n'
            sleep 2
        } &""")
        guest.sleep(1.5)
        rows = [f"{' ' * row}row {row + 1}, up to the right edge"[:20].rstrip() for row in range(4)]
        assert lcd.get_text() == rows
        debian.run_shell("textlcd clear; echo stray > /dev/lcd")
        guest.sleep(2)
        assert lcd.get_text() == [*rows[:3], "Björk"]

        debian.run_shell("timeout 4 lcdproc -f -c /dev/null -s 127.0.0.1 U !{C,I,M,L,T,A} &")
        guest.sleep(3)
        assert "UPTIME" in lcd.get_text()[0] and "Linux" in lcd.get_text()[3]
    finally:
        debian.run_shell("pkill LCDd; sleep 2")
