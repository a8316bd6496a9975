# SPDX-License-Identifier: GPL-2.0
"""Tests for serialization and the stored formats. Commit ec27a0a wrote the files in stored/1."""

import re
from dataclasses import replace

import pytest

from guest_machine import get_managed_entry
from lcdvm.build import ROOT
from lcdvm.rom import ROMS
from lcdvm.wiring import Wiring
from support import fill_display, make_board_wiring
from textlcd.config import boards, serialization, validation
from textlcd.config.panel_config import Size, build_config
from textlcd.system import config_txt, udev

STORED_DIRECTORY = ROOT / "tests/stored/1"


def parse_entry_arguments(config):
    return set(re.split(r",|\ndtparam=", get_managed_entry(config)))


@pytest.mark.parametrize("board", boards.BOARDS[1:], ids=boards.NAMES[1:])
def test_config_round_trips_through_every_format(board):
    parameters = {**Size(*board.size or (16, 1, True)).parameters, "rom": "a02", "five_volts": True,
                  "contrast": 9}
    panel = replace(build_config(board, parameters), address=board.addresses[-1])
    overlay_arguments = serialization.format_overlay(panel)
    attach_options = serialization.format_attach_options(panel)
    parsed_panels = [serialization.parse_overlay(overlay_arguments).panel,
                     serialization.parse_attach_options(panel.bus, attach_options).panel]
    if board.client_name:
        record_fields = serialization.format_client_record(panel)
        parsed_panels.append(serialization.parse_loader_record(record_fields))
    assert all((other, other.board) == (panel, board) for other in parsed_panels)


@pytest.mark.parametrize("name", ["st7032", "us2066"])
def test_attach_sets_no_supply_flag_by_default(name):
    assert "flags=" in serialization.format_client_record(
        serialization.build_attach_config(boards.get_board(name), 1, 0x3E, {}))


@pytest.mark.parametrize("name", ["backpack", "gpio", "oled"])
def test_stored_config_entry_parses_without_loss(name):
    [entry] = config_txt.read_config(STORED_DIRECTORY / f"{name}.config.txt").parse_entries()
    parsed = serialization.parse_overlay(entry.arguments)
    assert entry.is_managed
    assert not parsed.errors
    assert not validation.find_first_error(parsed.panel)
    assert sorted(serialization.format_overlay(parsed.panel)) == sorted(entry.arguments)
    record = (STORED_DIRECTORY / f"{name}.overlay.loaded").read_text().split()
    assert serialization.parse_loader_record(record) == parsed.panel


@pytest.mark.parametrize("name", ["backpack", "st7032"])
def test_stored_udev_rule_parses_without_loss(name):
    options = udev.parse_rule_options((STORED_DIRECTORY / f"{name}.rules").read_text())
    panel = serialization.parse_attach_options(1, options).panel
    assert serialization.format_attach_options(panel) == options


@pytest.mark.parametrize("name, wiring, rom, retained_argument", [
    ("backpack", make_board_wiring("mjkdz", size="20x4"), "western",
     "label=the_panel_by_the_front_door"),
    ("gpio", Wiring("40x4"), "a02", "pin_en2=16"),
    ("oled", make_board_wiring("us2066", five_volts=True, sim={"sequential-segments": True}),
     "us2066-a", "contrast=90"),
])
def test_stored_config_entry_boots_and_can_be_modified(machine, name, wiring, rom,
                                                       retained_argument):
    config = (STORED_DIRECTORY / f"{name}.config.txt").read_bytes()
    pi = machine(wiring, config)
    pi.reboot()
    assert fill_display(pi.lcd) == pi.lcd.read_stable_display().get_text(ROMS[rom])
    pi.run_checked("textlcd check")
    pi.run_checked("textlcd setup --yes --param at_shutdown=off")
    assert parse_entry_arguments(pi.config) == {*parse_entry_arguments(config), "at_shutdown=off",
                                                retained_argument}


@pytest.mark.parametrize("name, wiring, settings", [
    ("backpack", make_board_wiring("lcm1602", size="16x1-split"),
     {"charset": "cyrillic", "pacing": "timed"}),
    ("st7032", make_board_wiring("st7032", size="8x2"), {"charset": "st7032", "contrast": "40"}),
])
def test_stored_udev_rule_attaches_panel(machine, name, wiring, settings):
    host = machine(wiring, config=None)
    rule = (STORED_DIRECTORY / f"{name}.rules").read_text()
    host.debian.create_file(str(udev.RULE_PATH), rule)
    host.run_checked(re.search(r'RUN\+="(.*)"', rule)[1].replace("%n", "1"))
    assert fill_display(host.lcd) == host.lcd.get_text()
    assert host.lcd.read_stable_display().backlight == (name == "backpack")
    assert {name: host.lcd[name] for name in settings} == settings
    assert "is not bound" not in host.run_checked("textlcd check")
