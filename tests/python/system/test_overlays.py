# SPDX-License-Identifier: GPL-2.0
"""Tests for setup on a Raspberry Pi whose dtoverlay is old or missing."""

import pytest

from guest_machine import BACKPACK
from lcdvm.debian import CHROOT
from lcdvm.wiring import Wiring
from support import fill_display, make_board_wiring


@pytest.mark.parametrize("wiring, options, is_loaded, tool_state", [
    (make_board_wiring("grove"), "--board grove", True, "old"), (BACKPACK, "", True, "old"),
    (Wiring(), "--board gpio --param pin_bl=12", False, "old"), (BACKPACK, "", True, "missing"),
    (make_board_wiring("adafruit"), "--board adafruit", False, "missing"),
], ids=["grove", "backpack", "pin_bl", "no tool", "adafruit"])
def test_setup_saves_panel_without_working_dtoverlay(machine, guest, wiring, options, is_loaded,
                                                     tool_state):
    pi = machine(wiring)
    pi.has_old_tools = True
    if tool_state == "missing":
        guest.run_shell(f"rm {CHROOT}/usr/local/bin/dt*")
    output = pi.run_checked(f"textlcd setup --yes {options}")
    assert (pi.lcd.get_text()[0] == "Hello!") == is_loaded
    assert "I2C buses" not in output
    assert output.endswith("sudo reboot\n") == bool(options)

    pi.debian.run_shell("echo 0x3e > /sys/bus/i2c/devices/i2c-1/delete_device || "
                        "echo 0x27 > /sys/bus/i2c/devices/i2c-1/delete_device || true")
    pi.reboot()
    assert fill_display(pi.lcd) == pi.lcd.get_text()
    assert pi.lcd.read_stable_display().backlight


def test_disabled_i2c_without_dtoverlay_suggests_dtparam_line(machine, guest):
    pi = machine(BACKPACK, i2c_on=False)
    guest.run_shell(f"rm {CHROOT}/usr/local/bin/dt*")
    assert "dtparam=i2c_arm=on" in pi.run_failing("textlcd setup --yes")
