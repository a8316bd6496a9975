# SPDX-License-Identifier: GPL-2.0
"""Tests for the board table."""

import re

from lcdvm.boards import BOARDS
from lcdvm.build import ROOT
from lcdvm.overlay import Overlay
from support import run_on_host
from textlcd.config import boards


def test_board_table_lists_every_board_and_rom():
    assert set(boards.NAMES) == {"gpio", *BOARDS}
    rom_table = (ROOT / "drivers/auxdisplay/textlcd/charset/rom_tables.c").read_text()
    assert set(boards.ROMS) == set(re.findall(r'\.name = "(.*)"', rom_table))
    assert set(boards.NAMES) - {"gpio", "backpack"} <= set(Overlay("textlcd-i2c").parameters)


def test_board_names_appear_only_in_board_table():
    names = set(boards.NAMES) - {"gpio", "backpack", *boards.ROMS}
    for path in ROOT.glob("python/textlcd/**/*.py"):
        assert path.name == "boards.py" or not names & {*re.findall(r'"(\w+)"', path.read_text())}


def test_help_and_man_page_list_every_option_and_board(build_directory):
    page = (ROOT / "python/textlcd.1").read_text().replace("\\-", "-")
    usage = run_on_host(build_directory / "bin/textlcd", "setup", "--help")
    options = re.findall(r"--[\w-]+", usage)
    names = {*options, *BOARDS, "--panel"} - {"--help"}
    assert len(names) > 25
    assert [name for name in names if name not in page or name not in usage] == []
