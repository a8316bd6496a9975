# SPDX-License-Identifier: GPL-2.0
"""Tests that a saved udev rule matches its I2C bus after the bus number or USB port changes."""

import runpy
from dataclasses import replace

import pytest

from fake_board import USB_CONTROLLER
from guest_machine import BACKPACK, UDEV_RULE_PATH, assert_ready, get_check_failure
from lcdvm.build import ROOT
from lcdvm.rig import Rig
from textlcd.system import bus_id, udev

SETUP = "textlcd setup --yes --board backpack --size 16x2"


def format_format_1_rule(parent_path, name_key=""):
    return (f'ACTION=="add", SUBSYSTEM=="i2c", KERNEL=="i2c-*", DEVPATH=="{parent_path}/i2c-*", '
            f'{name_key}RUN+="/usr/bin/env attach --bus %n --board backpack --address 0x27 '
            '--size 20x4"\n')


def get_hid_path(port, instance):
    return f"{USB_CONTROLLER}/usb1/1-1/1-1.{port}/1-1.{port}:1.2/0003:04D8:00DD.{instance:04X}"


def boot_with_bridges(board, *bridges):
    """Reboot board with bridges, as (bus, port, serial). Return the buses that have a panel."""
    board.reboot()
    for bridge in bridges:
        board.add_bridge(*bridge)
    board.run_udev_rules()
    return [bus for bus, _ in board.panel_locations]


def run_migration():
    runpy.run_module("textlcd.config.migration", run_name="__main__")


@pytest.mark.parametrize("serial", ["", "0001", 'a b,"c"=$d%n/é'])
def test_single_bridge_matches_in_any_port(fake_board, serial):
    fake_board.add_bridge(3, 1, serial)
    fake_board.run_checked(SETUP)
    assert boot_with_bridges(fake_board, (7, 4, serial)) == [7]
    fake_board.run_checked("textlcd check")


def test_serial_number_distinguishes_bridges(fake_board):
    boot_with_bridges(fake_board, (3, 1, "A"), (4, 2, "B"))
    fake_board.run_checked(f"{SETUP} --bus 4")
    assert boot_with_bridges(fake_board, (3, 1, "B"), (4, 2, "A")) == [3]
    assert boot_with_bridges(fake_board, (3, 2, "A")) == []


@pytest.mark.parametrize("serial, other_serial", [("", ""), ("A", "A"), ("", "A")])
def test_port_distinguishes_identical_bridges(fake_board, serial, other_serial):
    boot_with_bridges(fake_board, (3, 1, other_serial), (4, 2, serial))
    fake_board.run_checked(f"{SETUP} --bus 4")
    assert boot_with_bridges(fake_board, (3, 2, serial), (4, 1, other_serial)) == [3]
    assert boot_with_bridges(fake_board, (3, 1, other_serial)) == []


def test_port_does_not_depend_on_usb_bus_number(fake_board):
    boot_with_bridges(fake_board, (3, 1), (4, 2))
    fake_board.run_checked(f"{SETUP} --bus 4")
    fake_board.reboot()
    fake_board.add_bridge(5, 2, usb_bus=3)
    fake_board.run_udev_rules()
    assert fake_board.panel_locations == [(5, 0x27)]


def test_identical_bridge_connected_later_gets_no_panel(fake_board):
    fake_board.add_bridge(3, 1)
    fake_board.run_checked(SETUP)
    assert boot_with_bridges(fake_board, (3, 2), (4, 1)) == [4]


def test_second_bridge_makes_both_rules_require_their_port(fake_board):
    fake_board.add_bridge(3, 1)
    fake_board.run_checked(SETUP)
    fake_board.add_bridge(4, 2)
    fake_board.run_checked(f"{SETUP} --add --bus 4")
    assert boot_with_bridges(fake_board, (3, 1)) == [3]
    fake_board.run_checked("textlcd setup --yes --size 20x4")
    assert udev.RULE_PATH.read_text().count("require=port") == 2
    assert boot_with_bridges(fake_board, (3, 2), (4, 1)) == [3, 4]


def test_name_distinguishes_adapters_of_one_device(fake_board):
    fake_board.add_bus(0, "/devices/pci0000:00/0000:00:14.0", "SMBus port 0")
    fake_board.add_bus(1, "/devices/pci0000:00/0000:00:14.0", "SMBus port 2", [0x27])
    fake_board.run_checked(f"{SETUP} --bus 1")
    fake_board.reboot()
    fake_board.add_bus(0, "/devices/pci0000:00/0000:00:14.0", "SMBus port 2", [0x27])
    fake_board.add_bus(1, "/devices/pci0000:00/0000:00:14.0", "SMBus port 0")
    fake_board.run_udev_rules()
    assert fake_board.panel_locations == [(0, 0x27)]


def test_attach_finds_bus_by_id_alone(fake_board):
    fake_board.add_bridge(3, 1)
    command = (f"textlcd attach --bus-id {bus_id.identify_bus(3)} --board backpack --address 27 "
               "--size 16x2")
    fake_board.reboot()
    assert "no single I2C bus matches" in fake_board.run_failing(command)
    fake_board.add_bridge(6, 2)
    fake_board.run_checked(command)
    assert fake_board.panel_locations == [(6, 0x27)]


@pytest.mark.parametrize("text", ["3", "path=", "usb=04d8:00dd", "path=/devices/a,color=red"])
def test_invalid_bus_id_is_rejected(fake_board, text):
    assert "a bus ID" in fake_board.run_failing(f"textlcd attach --bus-id {text}")


@pytest.mark.parametrize("is_connected", [False, True])
def test_installation_migrates_format_1_bridge_rule(fake_board, is_connected):
    udev.RULE_PATH.write_text(f"# A comment\n{format_format_1_rule(get_hid_path(1, 9))}")
    assert boot_with_bridges(fake_board, (3, 1)) == []
    if not is_connected:
        fake_board.reboot()
    run_migration()
    assert udev.RULE_PATH.read_text().startswith("# A comment\n")
    assert "--size 20x4" in udev.RULE_PATH.read_text()
    assert boot_with_bridges(fake_board, (5, 2, "A")) == [5]


def test_migration_keeps_format_1_bridges_distinct(fake_board):
    udev.RULE_PATH.write_text(format_format_1_rule(get_hid_path(1, 1))
                              + format_format_1_rule(get_hid_path(2, 2)).replace("0x27", "0x3f"))
    run_migration()
    assert boot_with_bridges(fake_board, (3, 2)) == [3]
    assert fake_board.panel_locations == [(3, 0x3F)]


def test_migration_converts_format_1_channel_rule(fake_board):
    fake_board.add_bridge(1, 1, addresses=())
    fake_board.add_mux(1, 2)
    udev.RULE_PATH.write_text(format_format_1_rule(
        f"{get_hid_path(1, 9)}/i2c-1", 'ATTR{name}=="i2c-1-mux (chan_id 3)", '))
    run_migration()
    fake_board.reboot()
    fake_board.add_bridge(10, 2, addresses=())
    fake_board.add_mux(10, 11)
    fake_board.run_udev_rules()
    assert fake_board.panel_locations == [(14, 0x27)]


def test_migration_preserves_unresolvable_and_edited_rules(fake_board):
    fake_board.add_bus(1, "/devices/platform/i2c1")
    rules = format_format_1_rule("/devices/platform/absent") + \
        format_format_1_rule("/devices/platform/i2c1").replace("\n", ', RUN+="/bin/true"\n')
    udev.RULE_PATH.write_text(rules)
    run_migration()
    assert udev.RULE_PATH.read_text() == rules


def test_check_reports_and_setup_converts_format_1_bridge_rule(fake_board):
    udev.RULE_PATH.write_text(format_format_1_rule(get_hid_path(1, 1)))
    assert boot_with_bridges(fake_board, (3, 1)) == [3]
    assert "HID instance number" in get_check_failure(fake_board)
    fake_board.run_checked("textlcd setup --yes")
    fake_board.run_checked("textlcd check")
    [rule] = udev.read_rules()
    assert "--size 20x4" in rule
    assert boot_with_bridges(fake_board, (4, 2)) == [4]


def test_stored_format_2_rules_attach_their_panels(fake_board):
    rules = (ROOT / "tests/stored/2/buses.rules").read_text()
    udev.RULE_PATH.write_text(rules.replace("/usr/local/bin/textlcd", "/usr/bin/env"))
    fake_board.add_bus(0, "/devices/platform/soc/1c2ac00.i2c", "port 0")
    fake_board.add_bus(1, "/devices/platform/soc/1c2ac00.i2c", "port 1")
    fake_board.add_mux(1, 10)
    fake_board.add_bridge(2, 1, "A 1")
    fake_board.add_bridge(3, 2, "A 1")
    fake_board.run_udev_rules()
    assert fake_board.panel_locations == [(3, 0x3F), (13, 0x27)]
    assert "is not bound" not in fake_board.run_checked("textlcd check")


def reconnect_bridge(host, **properties):
    """Reconnect the bridge of host with new simulator properties, and run the udev rules."""
    host.disconnect()
    wiring = host.lcd.wiring
    host.lcd = Rig(host.guest, replace(wiring, sim={**wiring.sim, **properties}))
    host.connect()
    host.run_udev_rules()


@pytest.mark.main_only
def test_panel_returns_when_bridge_moves_to_another_port(machine):
    host = machine(replace(BACKPACK, sim={"usb-port": 1, "usb-serial": "A1"}), config=None)
    host.run_checked("textlcd setup --yes")
    assert_ready(host)
    reconnect_bridge(host, **{"usb-port": 2, "usb-serial": "B2"})
    assert not host.guest.exists("/dev/lcd")
    reconnect_bridge(host, **{"usb-serial": "A1", "bus-number": 5})
    host.lcd.write("\freconnected")
    assert host.lcd.get_text()[0] == "reconnected"
    assert "is not bound" not in host.run_checked("textlcd check")


@pytest.mark.main_only
def test_install_script_migrates_format_1_bridge_rule(machine):
    host = machine(replace(BACKPACK, sim={"usb-port": 1}), config=None)
    parent_path = host.guest.run_shell("dirname $(realpath /sys/bus/i2c/devices/i2c-1)").strip()
    host.debian.create_file(UDEV_RULE_PATH, format_format_1_rule(parent_path.removeprefix("/sys"))
                            .replace("/usr/bin/env", "/usr/local/bin/textlcd"))
    reconnect_bridge(host)
    assert not host.guest.exists("/dev/lcd")
    host.debian.run_shell("/usr/local/lib/textlcd/services add")
    reconnect_bridge(host)
    assert host.lcd["columns"] == "20"
