# SPDX-License-Identifier: GPL-2.0
"""Constants and helpers for the tests of "textlcd legacy --direct"."""

BUS_1_PROPERTIES = {"bus-number": 1, "other-addresses": (0x48, 0, 0, 0)}
DIRECT_COMMAND = "textlcd legacy --direct"
LEGACY_COMMAND = "python3 /tmp/legacy_script.py"


def read_settings(lcd):
    """Return the ownership and mode of the device and its sysfs files, and each setting's value."""
    return lcd.guest.run_shell(f"cd {lcd.sysfs}; stat -c '%n %u %g %a' {lcd.device} *; "
                               "for name in $(find * -maxdepth 0 -type f -perm -600 "
                               "! -name uevent); do "
                               "echo $name $(od -An -c $name); done")
