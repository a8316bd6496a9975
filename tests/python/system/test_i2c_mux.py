# SPDX-License-Identifier: GPL-2.0
"""Tests that setup saves the bus that a panel is connected to, on a system with multiplexers."""

from dataclasses import replace

import pytest

from guest_machine import BACKPACK, assert_ready, get_managed_entry
from lcdvm.rig import SIMULATOR
from lcdvm.wiring import compile_overlay, format_node
from textlcd.system import i2c, udev

SETUP = "textlcd setup --yes --board backpack --size 16x2"
BACKPACK_ON_CHANNEL_3 = replace(BACKPACK, sim={"mux-address": 0x70, "mux-channel": 3,
                                               "other-addresses": (0x23, 0, 0, 0)})


@pytest.fixture
def board(fake_board):
    """A FakeBoard with a multiplexer on bus 1, whose channels are the buses 10 to 17."""
    fake_board.add_bus(1, "/devices/platform/i2c1")
    fake_board.add_mux(1, 10)
    return fake_board


@pytest.mark.parametrize("options", ["", "--bus 1", "--address 27", "--bus 1 --address 27"])
@pytest.mark.parametrize("panel_bus", [1, 10, 13, 17])
def test_setup_finds_bus_of_panel(board, options, panel_bus):
    board.chips.add((panel_bus, 0x27))
    board.select_bus(panel_bus)
    board.run_checked(f"{SETUP} {options}")
    assert board.panel_locations == [(panel_bus, 0x27)]
    board.run_checked(f"textlcd setup --yes --size 20x4 {options}")
    assert board.panel_locations == [(panel_bus, 0x27)]
    assert len(udev.read_rules()) == 1


@pytest.mark.parametrize("panel_bus", [1, 13, 17, 23, 27, 31])
def test_rule_selects_one_bus_among_parallel_and_nested_multiplexers(board, panel_bus):
    board.add_mux(1, 20, 0x71)
    board.add_mux(17, 30, 0x72, channel_count=2)
    board.chips.add((panel_bus, 0x27))
    board.select_bus(panel_bus)
    board.run_checked(SETUP)
    assert board.panel_locations == [(panel_bus, 0x27)]

    board.reboot()
    board.add_bus(101, "/devices/platform/i2c1")
    board.add_mux(101, 120, 0x71)
    board.add_mux(101, 110)
    board.add_mux(117, 130, 0x72, channel_count=2)
    board.run_udev_rules()
    assert board.panel_locations == [(100 + panel_bus, 0x27)]


def test_same_address_on_two_channels_requires_choice(board):
    board.chips |= {(12, 0x27), (15, 0x27)}
    output = board.run_failing(SETUP)
    assert "bus 15 (channel 5 of multiplexer 0x70 on bus 1)" in output
    assert board.panel_locations == []
    board.run_checked(f"{SETUP} --bus 15")
    board.run_checked(f"{SETUP} --add")
    assert board.panel_locations == [(12, 0x27), (15, 0x27)]
    board.run_checked("textlcd check")


def test_prompt_selects_channel(board):
    board.chips |= {(12, 0x27), (15, 0x27)}
    board.run_checked("textlcd setup --bus 1 --board backpack --size 16x2 --rom a00",
                      {"Which bus": "15"})
    assert board.panel_locations == [(15, 0x27)]


def test_native_module_is_located_with_zero_length_write(board):
    board.chips.add((13, 0x3E))
    output = board.run_checked("textlcd setup --yes --board st7032 --volts 3.3")
    assert output.count("Sending a zero-length write") == 1
    assert board.panel_locations == [(13, 0x3E)]


def test_acpi_client_is_not_listed_as_bus(board):
    client_path = i2c.get_adapter_path(1) / "i2c-10EC5640:00"
    client_path.mkdir()
    (i2c.get_adapter_path(1).parent / client_path.name).symlink_to(client_path)
    board.chips.add((13, 0x27))
    board.run_checked(SETUP)
    assert board.panel_locations == [(13, 0x27)]


def test_setup_corrects_rule_for_parent_bus(board):
    board.chips.add((13, 0x27))
    board.select_bus(13)
    udev.RULE_PATH.write_text(udev.format_rule(1, ["--board backpack --address 0x27 --size 20x4"]))
    board.run_checked("textlcd setup --yes")
    [rule] = udev.read_rules()
    assert "mux=0x70:3 --board backpack --address 0x27 --size 20x4" in rule


@pytest.mark.main_only
def test_kernel_multiplexer_channel_is_saved_in_udev_rule(machine, guest):
    host = machine(BACKPACK_ON_CHANNEL_3, config=None)
    guest.write_file("/sys/bus/i2c/devices/i2c-1/new_device", "pca9548 0x70")
    channel_bus = guest.run_shell("basename $(realpath /sys/bus/i2c/devices/1-0070/channel-3)")
    output = host.debian.run_shell(f"modprobe i2c-dev; i2cdetect -y -r {channel_bus[4:].strip()} "
                                   "0x27 0x27 > /dev/null; i2cdetect -y -r 1 0x27 0x27")
    assert " 27" in output

    output = host.run_checked("textlcd setup --yes")
    assert "Detected a device at 0x23 on bus 1." in output
    assert_ready(host)
    host.disconnect()
    host.connect()
    guest.write_file("/sys/bus/i2c/devices/i2c-1/new_device", "pca9548 0x70")
    host.run_udev_rules()
    host.debian.run_shell("cd /sys/bus/i2c/devices/1-0070/channel-5; "
                          "i2cdetect -y -r $(basename $(pwd -P) | cut -c5-) 0x27 0x27")
    host.lcd.write("\fchannel 3")
    assert host.lcd.get_text()[0] == "channel 3"
    assert "is not bound" not in host.run_checked("textlcd check")


@pytest.mark.main_only
def test_device_tree_multiplexer_channel_is_saved_in_config_txt(machine, guest):
    pi = machine(BACKPACK_ON_CHANNEL_3)
    cell_counts = {"#address-cells": 1, "#size-cells": 0}
    channels = [format_node(f"i2c@{index}", {"reg": index, **cell_counts}) for index in range(8)]
    mux = format_node("mux@70", {"compatible": "nxp,pca9548", "reg": 0x70, **cell_counts},
                      *channels)
    guest.write_file(f"{SIMULATOR}/overlay", compile_overlay(format_node("adapter", {}, mux)))
    pi.lcd.overlay_count += 1
    pi.run_checked("textlcd setup --yes")
    assert_ready(pi)
    assert "i2c-path=/adapter/mux@70/i2c@3" in get_managed_entry(pi.config)
    pi.run_checked("textlcd check")
