# SPDX-License-Identifier: GPL-2.0
"""Tests for the udev rule that attaches a panel on a system without config.txt."""

import re

import pytest

from guest_machine import (TWO_BACKPACKS, UDEV_RULE_PATH, assert_ready, get_check_failure,
                           make_shared_bus_wiring)
from lcdvm.build import ROOT
from lcdvm.debian import CHROOT
from lcdvm.rom import ROMS
from support import fill_display, make_board_wiring


@pytest.mark.parametrize("wiring, rom", [(make_shared_bus_wiring("mjkdz", size="20x4"), "western"),
                                         (make_shared_bus_wiring("st7032"), "st7032")],
                         ids=["mjkdz", "st7032"])
def test_setup_without_config_txt_saves_working_udev_rule(machine, guest, wiring, rom):
    host = machine(wiring, config=None)
    host.rom = rom
    host.run_checked("textlcd setup")
    assert_ready(host)
    assert guest.read_text("/sys/module/textlcd/parameters/columns") == "16"

    host.disconnect()
    guest.run_shell(f"rmmod textlcd; rm {CHROOT}/run/textlcd*")
    host.connect()
    rule = host.debian.read_file("/etc/udev/rules.d/61-textlcd-panel.rules").decode()
    assert 'DEVPATH=="/devices/platform/panel/i2c-*"' in rule
    host.run_checked(re.search(r'RUN\+="(.*)"', rule)[1].replace("%n", "1"))
    assert fill_display(host.lcd) == host.lcd.read_stable_display().get_text(ROMS[rom])
    assert host.lcd["charset"] == rom


def test_two_rules_keep_their_order_and_attach_concurrently(machine, guest):
    host = machine(TWO_BACKPACKS, config=None)
    guest.run_shell(f"mkdir {CHROOT}/run/udev")
    assert "Warning" not in host.run_checked("textlcd setup --yes --address 0x27")
    host.run_checked("textlcd setup --yes --add --address 0x3f --size 8x2 --param read_back=off "
                     "--board backpack")
    host.run_checked("textlcd setup --yes --rom a02")
    assert re.findall(rb"--address (\w+)", host.debian.read_file(UDEV_RULE_PATH)) == \
        [b"0x27", b"0x3f"]
    host.disconnect()
    host.connect()
    commands = re.findall(r'RUN\+="(.*)"',
                          host.debian.read_file(UDEV_RULE_PATH).decode().replace("%n", "1"))
    host.run_checked(f"sh -c '{' & '.join(commands)} & wait'")
    assert sorted(guest.run_shell("cat /sys/class/misc/lcd*/columns").split()) == ["16", "8"]
    host.run_checked("textlcd check")


def test_stale_command_path_in_rule_is_reported_and_updated(machine):
    host = machine(make_board_wiring("st7032", size="8x2"), config=None)
    rule = (ROOT / "tests/stored/1/st7032.rules").read_text()
    host.debian.create_file(UDEV_RULE_PATH, rule.replace("/usr/local/bin/", "/usr/bin/"))
    assert "runs /usr/bin/textlcd, which no longer exists" in get_check_failure(host)
    host.run_checked("textlcd setup --yes")
    assert host.debian.read_file(UDEV_RULE_PATH).endswith(
        b'RUN+="/usr/local/bin/textlcd attach --bus %n --bus-id path=/devices/platform/panel '
        b'--board st7032 --address 0x3e --size 8x2 --volts 3.3 --contrast 40"\n')

    host.debian.create_file(UDEV_RULE_PATH, rule.replace("/usr/local/bin/", "/usr/bin/"))
    assert "not attached at boot" in get_check_failure(host)
