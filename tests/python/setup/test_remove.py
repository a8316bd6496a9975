# SPDX-License-Identifier: GPL-2.0
"""Tests that textlcd setup --remove frees the panel, or prints the step that does."""

import pytest

from guest_machine import (BACKPACK, OVERLAY_LINE, SECOND_OPTIONS, SECOND_OVERLAY_LINE,
                           STOCK_CONFIG, TWO_BACKPACKS, add_markers, get_managed_entry)
from lcdvm.wiring import Wiring
from support import make_board_wiring


@pytest.mark.parametrize("wiring, line", [
    (make_board_wiring("mjkdz", size="20x4"),
     "dtoverlay=textlcd-i2c,mjkdz,addr=0x20,display_width=20,"
     "display_height=4,rom=western,label=hall"),
    (Wiring(), "dtoverlay=textlcd,display_width=16,display_height=2,at_shutdown=off,pin_bl=12"),
    (make_board_wiring("adafruit_plate"),
     "dtoverlay=textlcd-i2c,adafruit_plate,addr=0x20,display_width=16,"
     "display_height=2,buttons"),
], ids=["mjkdz", "gpio", "plate"])
def test_setup_after_remove_restores_identical_entry(boot_pi, guest, wiring, line):
    pi = boot_pi(wiring, add_markers(line))
    pi.run_checked("textlcd setup --remove")
    assert pi.config == STOCK_CONFIG
    assert not guest.exists("/dev/lcd")
    assert "no longer has a line" in pi.run_failing("textlcd check")
    assert "reboot\n" not in pi.run_checked("textlcd setup --yes --save").rpartition("Saved")[2]
    assert pi.config == STOCK_CONFIG + add_markers(line)
    assert pi.lcd.get_text()[0] == "Hello!"


def test_fresh_setup_after_remove_retains_wiring(boot_pi, guest):
    pi = boot_pi(make_board_wiring("mjkdz"),
                 add_markers("dtoverlay=textlcd-i2c,mjkdz,addr=0x20,label=hall"))
    pi.run_checked("textlcd setup --remove")
    error_output = pi.run_failing("textlcd setup --yes --fresh --size 20x4 --param nosuch")
    assert not guest.exists("/dev/lcd")
    pi.run_suggested_command(error_output)
    assert get_managed_entry(pi.config) == \
        "dtoverlay=textlcd-i2c,mjkdz,addr=0x20,display_width=20,display_height=4"


def test_one_of_two_panels_is_removed_and_added_again(boot_pi):
    pi = boot_pi(TWO_BACKPACKS, add_markers(OVERLAY_LINE) + add_markers(SECOND_OVERLAY_LINE))
    pi.run_checked("textlcd setup --remove --panel lcd")
    assert "Choose one of these with --panel" in pi.run_failing("textlcd check")
    pi.run_checked("textlcd setup --yes --add")
    assert pi.addresses == ["0x3f", "0x27"]
    assert pi.lcd.get_text()[0] == "Hello!"


def test_remove_keeps_user_entry_and_frees_address(boot_pi):
    pi = boot_pi(lines=f"{OVERLAY_LINE}\n".encode())
    output = pi.run_checked("textlcd setup --remove")
    assert pi.config.endswith(f"{OVERLAY_LINE}\n".encode())
    assert "put a # before it" in output
    pi.debian.run_shell("modprobe i2c-dev; i2cget -y 1 0x27")
    assert "was unbound from the panel" in pi.run_failing("textlcd check")
    assert "Try: echo hello > /dev/lcd" in pi.run_checked("textlcd setup --yes")


def test_remove_of_stock_entry_suggests_reboot(boot_pi):
    output = boot_pi(lines=b"dtoverlay=hd44780-i2c-lcd\n").run_checked("textlcd setup --remove")
    assert output.index("put a # before it") < output.index("sudo reboot")


def test_remove_suggests_deleting_unmanaged_client(machine, guest):
    host = machine(BACKPACK, config=None)
    guest.run_shell("echo hd44780-pcf8574 0x27 > /sys/bus/i2c/devices/i2c-1/new_device")
    host.run_suggested_command(host.run_checked("textlcd setup --remove"))
    assert not guest.exists("/dev/lcd")


def test_remove_unbinds_replaced_boot_panel(fake_pi):
    pi = fake_pi(add_markers(OVERLAY_LINE))
    pi.run_checked(f"textlcd setup --yes {SECOND_OPTIONS}")
    assert "released the 16x2 at 0x27" in pi.run_checked("textlcd setup --remove --address 0x27")
    assert (pi.panel_names, pi.addresses) == (["lcd1"], ["0x3f"])
    pi.run_checked("textlcd setup --remove")
    assert (pi.panel_names, pi.config) == ([], STOCK_CONFIG)


@pytest.mark.parametrize("panel_option", ["", "--panel lcd"])
def test_remove_unbinds_gpio_panel_after_pin_en_changed(fake_pi, panel_option):
    pi = fake_pi(add_markers("dtoverlay=textlcd,display_width=16,display_height=2"))
    pi.run_checked("textlcd setup --yes --param pin_en=17")
    assert "has released" in pi.run_checked(f"textlcd setup --remove {panel_option}")
    assert (pi.panel_names, pi.config) == ([], STOCK_CONFIG)


def test_dry_run_removes_nothing(fake_pi):
    pi = fake_pi(add_markers(OVERLAY_LINE))
    output = pi.run_checked("textlcd setup --remove --dry-run")
    assert "Would remove" in output
    assert "Would release the 16x2" in output
    assert (pi.panel_names, pi.config) == (["lcd"], STOCK_CONFIG + add_markers(OVERLAY_LINE))


def test_status_service_stays_enabled_until_last_panel_is_removed(fake_pi):
    pi = fake_pi(f"{OVERLAY_LINE}\n".encode() + add_markers(SECOND_OVERLAY_LINE))
    pi.has_systemd = pi.has_status_pages = True
    pi.run_checked("textlcd setup --remove --address 0x3f")
    assert pi.has_status_pages
    assert pi.panel_names == ["lcd"]
    pi.run_checked("textlcd setup --remove")
    assert not pi.has_status_pages
    assert not pi.panel_names
