# SPDX-License-Identifier: GPL-2.0
"""Tests for the checks on a panel that the driver is bound to."""

import re

import pytest

from guest_machine import get_check_failure
from lcdvm.wiring import BACKLIGHT, E1, RS, Wiring
from support import fill_display

AS_PI_USER = "setpriv --reuid 1000 --regid 1000"


@pytest.mark.parametrize("fault_command, expected_message",
                         [("echo 0 > /sys/class/misc/lcd/display", "display is 0"),
                          (r"printf '\033[Ln' > /dev/lcd", "one-line mode")])
def test_setting_that_blanks_display_is_reported(boot_pi, guest, fault_command, expected_message):
    pi = boot_pi()
    guest.run_shell(fault_command)
    report = pi.run_failing("textlcd check")
    assert expected_message in report
    assert "contrast" not in report
    pi.run_suggested_command(report)
    assert fill_display(pi.lcd) == pi.lcd.get_text()


def test_too_few_free_cgram_slots_produce_note(boot_pi):
    pi = boot_pi()
    for slot in range(8):
        pi.lcd[f"glyph{slot}"] = "1f" * 8
    report = pi.run_checked("textlcd check")
    assert "which leaves too few CGRAM slots for textlcd big" in report
    pi.run_checked(re.search("To free them: (.*)", report)[1])
    assert "glyphs" not in pi.run_checked("textlcd check")


@pytest.mark.parametrize("command, expected_message, row", [
    ("textlcd show --for 999 --level 9 Doorbell", "shows a private screen at priority level 9",
     "Doorbell"),
    ("textlcd status --interval 999", "shows a private screen while the panel is idle", None),
], ids=["cover", "status"])
def test_private_screen_is_reported_and_does_not_affect_check_or_setup(boot_pi, start_job, command,
                                                                       expected_message, row):
    pi = boot_pi()
    job = start_job(command)
    displayed_text = pi.lcd.get_text()
    report = pi.run_checked("textlcd check --soak 1")
    assert re.search(rf"Process \d+ .*{command}\) {expected_message}", report)
    assert " 0 corrupted" in report
    pi.guest.sleep(0.3)
    assert pi.lcd.get_text() == displayed_text
    assert job.status is None
    assert ("at priority level" in pi.run_checked("textlcd setup --yes")) == bool(row)
    assert pi.lcd.get_text()[0] == (row or "Hello!")


def test_missing_group_membership_is_reported(boot_pi, guest):
    pi = boot_pi()
    assert "udev has not applied" in get_check_failure(pi,
                                                       f"{AS_PI_USER} --clear-groups textlcd check")
    guest.run_shell("chown 0:997 /dev/lcd; chmod 660 /dev/lcd")
    for command in f"{AS_PI_USER} --clear-groups textlcd check", "env SUDO_USER=pi textlcd check":
        assert "sudo adduser pi gpio" in get_check_failure(pi, command)
    pi.debian.create_file("/etc/group", "root:x:0:\npi:x:1000:\ngpio:x:997:pi\n")
    assert "since logging in" in get_check_failure(pi, f"{AS_PI_USER} --clear-groups textlcd check")
    pi.run_checked(f"{AS_PI_USER} --init-groups textlcd check")


def test_read_back_failure_and_disconnection_are_reported(boot_pi, guest):
    pi = boot_pi()
    pi.lcd.send_command("ground-rw 1")
    guest.sleep(2)
    assert "R/W grounded" in get_check_failure(pi)
    pi.lcd.send_command("ground-rw 0")
    guest.sleep(11)
    pi.run_checked("textlcd check")
    pi.lcd.send_command("connected 0")
    guest.sleep(2)
    assert "stopped responding" in get_check_failure(pi)


def test_line_in_alternate_function_is_reported(boot_pi):
    pi = boot_pi(Wiring(), b"dtoverlay=textlcd,pin_bl=12")
    pi.lcd.send_command(f"alternate-function {1 << RS | 1 << E1}")
    assert "The GPIO of E, RS is in an alternate function" in get_check_failure(pi)

    pi.lcd.send_command(f"direction-input {1 << RS | 1 << E1}",
                        f"alternate-function {1 << BACKLIGHT}")
    assert "backlight's GPIO is in an alternate function" in pi.run_checked("textlcd check")
