# SPDX-License-Identifier: GPL-2.0
"""Tests for textlcd check on a working system, and for module and device node failures."""

from guest_machine import AS_USER, BACKPACK, CONFIG_PATH, get_check_failure, get_suggested_command
from lcdvm.debian import CHROOT
from lcdvm.rig import load_driver
from lcdvm.wiring import Wiring
from support import fill_display
from textlcd.version import TEXTLCD_VERSION


def test_working_panel_passes_all_checks(boot_pi):
    output = boot_pi().run_checked("textlcd check")
    assert "/dev/lcd on 1-0027, 16x2, a00, busy-flag" in output
    assert "All checks passed" in output
    assert "[all] dtoverlay=textlcd-i2c" in output
    assert f"{TEXTLCD_VERSION} loaded" in output
    assert "Note" not in output
    assert output.endswith("directly requires: sudo textlcd legacy --direct COMMAND\n")


def test_missing_module_is_reported(machine, guest):
    pi = machine(BACKPACK)
    guest.run_shell(f"rmmod textlcd; mv {CHROOT}/lib/modules {CHROOT}/tmp")
    try:
        assert "no textlcd module for this kernel" in get_check_failure(pi)
    finally:
        guest.run_shell(f"mv {CHROOT}/tmp/modules {CHROOT}/lib")


def test_bound_in_tree_driver_is_reported(boot_pi, guest):
    load_driver(guest, "in-tree")
    assert "in-tree hd44780 driver is bound" in get_check_failure(boot_pi(Wiring(),
                                                                          b"dtoverlay=textlcd\n"))


def test_regular_file_at_device_path_is_reported(boot_pi, guest):
    guest.run_shell("echo early > /dev/lcd")
    try:
        pi = boot_pi()
        assert "regular file" in get_check_failure(pi)
        pi.run_suggested_command(pi.run_failing("textlcd check"))
        assert fill_display(pi.lcd) == pi.lcd.get_text()
    finally:
        guest.run_shell("rm /dev/lcd")


def test_unreadable_file_is_reported_as_permission_error(boot_pi, guest):
    pi = boot_pi()
    for path in CONFIG_PATH, "/boot/firmware/overlays", "/boot/firmware":
        guest.run_shell(f"chown 1000 /dev/lcd /sys/class/misc/lcd/*; chmod go= {CHROOT}{path}")
        report = pi.run_failing(f"{AS_USER} textlcd check")
        assert f"no permission to read {path}" in report
        assert get_suggested_command(report) == "textlcd check"
        guest.run_shell(f"chmod go=rX {CHROOT}{path}")
