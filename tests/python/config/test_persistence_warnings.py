# SPDX-License-Identifier: GPL-2.0
"""Tests for systems on which a saved configuration does not persist."""

import re
from pathlib import Path

import pytest

from guest_machine import BACKPACK, STOCK_CONFIG, UDEV_RULE_PATH, get_managed_entry

DEBIAN_CONFIG = b"# Do not modify this file!\n# /etc/default/raspi-firmware-custom\narm_64bit=1\n"


@pytest.mark.parametrize("model, text", [("ASUS Tinker Board", STOCK_CONFIG),
                                         (None, DEBIAN_CONFIG)], ids=["Tinker", "Debian"])
def test_incompatible_config_txt_is_not_modified(machine, guest, model, text):
    host = machine(BACKPACK, config=None)
    host.debian.create_file("/boot/config.txt", text)
    if model:
        host.set_model(model)
    output = host.run_checked("textlcd setup --yes --size 20x2")
    assert host.debian.read_file("/boot/config.txt") == text
    assert b"--size 20x2" in host.debian.read_file(UDEV_RULE_PATH)

    assert "has no udev" in output
    assert "has no udev" in host.run_checked("textlcd check")
    guest.run_shell("echo 0x27 > /sys/bus/i2c/devices/i2c-1/delete_device")
    host.run_suggested_command(output)
    assert host.lcd["columns"] == "20"


def test_generated_config_txt_warns_until_entry_is_in_custom_file(fake_pi):
    pi = fake_pi()
    pi.config = DEBIAN_CONFIG
    output = pi.run_checked("textlcd setup --yes --board gpio")
    assert "at each kernel update" in pi.run_checked("textlcd check")
    file, line = re.search(r"put this in (\S+), .*\n +(.*)", output).groups()
    Path(file).write_text(line)
    assert line == get_managed_entry(pi.config)
    assert "regenerates" not in pi.run_checked("textlcd check")


def test_overlayroot_produces_persistence_warning(machine):
    host = machine(BACKPACK, config=None)
    host.override_file("/proc/cmdline", "overlayroot=tmpfs quiet\n")
    assert "overlayroot, which discards" in host.run_checked("textlcd setup --yes")
