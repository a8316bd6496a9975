# SPDX-License-Identifier: GPL-2.0
"""Tests for selecting and enabling the I2C bus."""

from dataclasses import replace

from guest_machine import BACKPACK, get_managed_entry, get_suggested_command
from lcdvm.rig import SIMULATOR
from lcdvm.wiring import compile_overlay, format_node


def test_header_bus_is_enabled_when_specified_by_number(machine):
    pi = machine(BACKPACK, i2c_on=False)
    pi.run_checked("textlcd setup --yes --bus 1")
    assert pi.lcd.get_text()[0] == "Hello!"
    assert "bus=" not in get_managed_entry(pi.config)


def test_bus_without_alias_is_selected_by_node_path(machine, guest):
    pi = machine(replace(BACKPACK, sim={"bus-number": 3}))
    guest.write_file(f"{SIMULATOR}/overlay", compile_overlay(
        format_node("hardware", {"status": "disabled"}) +
        format_node("aliases", {"i2c3": "/hardware"})))
    pi.lcd.overlay_count += 1
    pi.run_checked("textlcd setup --yes --bus 3")
    assert pi.lcd.get_text()[0] == "Hello!"
    assert ",i2c-path=/adapter," in get_managed_entry(pi.config)


def test_empty_bus_on_another_board_lists_other_buses(fake_board):
    fake_board.add_bus(0, "/devices/platform/i2c0", "PMIC bus")
    fake_board.add_bus(2, "/devices/platform/i2c2", "HDMI DDC", [0x27])
    output = fake_board.run_failing("textlcd setup --yes --bus 0")
    assert "2: HDMI DDC" in output
    assert "PMIC bus" not in output
    assert "header's bus may need enabling" in output
    assert "GPIO" not in output
    assert get_suggested_command(output) == "textlcd setup"
    fake_board.run_suggested_command(output, {"Which bus": "2"})
    assert fake_board.panel_locations == [(2, 0x27)]


def test_empty_only_bus_on_another_board_suggests_enabling_header_bus(fake_board):
    fake_board.add_bus(0, "/devices/platform/i2c0")
    output = fake_board.run_failing("textlcd setup --yes")
    assert "no other I2C bus" in output
    assert "header's bus may need enabling" in output
