# SPDX-License-Identifier: GPL-2.0
"""Checks the permissions, wiring and settings of a panel that the driver is bound to."""

from __future__ import annotations

import grp
import os
import pwd
from pathlib import Path

from ..errors import PanelError
from ..panel import Panel
from ..system import commands, files, kernel, screen_owner, udev
from ..system.device import Device
from .report import SETUP_COMMAND, CheckFailure, print_field, print_note

CGRAM_SLOT_COUNT = 8
# Big digits use three CGRAM slots, and two more if the ROM lacks the full block and the dot.
MIN_BIG_DIGIT_SLOTS = 3
MAX_BIG_DIGIT_SLOTS = 5
# Part of the message that the driver logs if the hardware does not support read-back.
LOG_READ_BACK_UNAVAILABLE = "read-back is not supported"
# The end of each message that the driver logs if the read-back self-test fails.
LOG_READ_BACK_FAILED = "timed waits"
# Parts of the messages that the driver logs, after a line's name, when its pin function changes.
LOG_ALTERNATE_FUNCTION = "alternate function"
LOG_GPIO_FUNCTION = "GPIO again"


def _get_invoking_user() -> pwd.struct_passwd | None:
    """Return the passwd entry of the user who ran sudo, or else of the current user."""
    sudo_user = os.environ.get("SUDO_USER")
    try:
        if sudo_user:
            return pwd.getpwnam(sudo_user)
        return pwd.getpwuid(os.getuid())
    except KeyError:
        return None


def _get_group_name(gid: int) -> str:
    try:
        return grp.getgrgid(gid).gr_name
    except KeyError:
        return str(gid)


def _format_add_to_group_command(user_name: str, group_name: str) -> str:
    if commands.find_program("usermod") and not commands.find_program("adduser"):
        return f"sudo usermod -aG {group_name} {user_name}"
    return f"sudo adduser {user_name} {group_name}"


def check_permissions(device_path: Path) -> None:
    """Raise CheckFailure unless the invoking user can write to the device node at device_path."""
    if not device_path.is_char_device():
        raise CheckFailure(f"The driver is bound to the panel, but {device_path} is missing.",
                           SETUP_COMMAND)
    user = _get_invoking_user()
    status = device_path.stat()
    if not user or user.pw_uid in (0, status.st_uid):
        return

    group_name = _get_group_name(status.st_gid)
    if status.st_gid == 0:
        fix = "Reboot."
        if not udev.is_installed():
            fix = "This system has no udev. Run this from a startup script: " \
                f"chown {user.pw_name} {device_path} {kernel.MISC_CLASS}/{device_path.name}/*"
        raise CheckFailure(f"{device_path} is accessible only to root: udev has not applied "
                           "textlcd's rule.", fix)
    if status.st_gid not in os.getgrouplist(user.pw_name, user.pw_gid):
        raise CheckFailure(f"{user.pw_name} is not in the group {group_name}, which owns "
                           f"{device_path}.",
                           f"{_format_add_to_group_command(user.pw_name, group_name)}, and log in "
                           "again.")
    if not os.access(device_path, os.W_OK):
        raise CheckFailure(f"{user.pw_name} has joined the group {group_name} since logging in.",
                           "Log out, and log in again.")


def _list_alternate_function_lines(sysfs_path: Path) -> list[str]:
    """Return the names of the lines that the log reports to be in an alternate function."""
    line_names = set()
    for message in kernel.read_device_messages(sysfs_path):
        line_name = message.partition(" ")[0]
        if LOG_ALTERNATE_FUNCTION in message:
            line_names.add(line_name)
        elif LOG_GPIO_FUNCTION in message:
            line_names.discard(line_name)
    return sorted(line_names)


def _diagnose_bus_error(sysfs_path: Path) -> CheckFailure:
    """Return the reason why an update of the panel at sysfs_path has failed."""
    if line_names := _list_alternate_function_lines(sysfs_path):
        return CheckFailure(f"The GPIO of {', '.join(line_names)} is in an alternate function, so "
                            "another driver, such as a sound card's, may be using it.",
                            "Disable that driver's overlay in config.txt, or wire the panel to "
                            f"other pins and run: {SETUP_COMMAND} --fresh")
    if sysfs_path.parent == kernel.PLATFORM_ROOT and not kernel.can_read_log():
        return CheckFailure("The driver cannot write to the panel. The cause is in the kernel log, "
                            "which only root can read.", "sudo textlcd check")
    return CheckFailure("The panel has stopped responding.", "Check SDA, SCL and the supply.")


def check_wiring(lcd: Panel) -> None:
    """Print a summary of lcd, and raise CheckFailure on a bus error or failed read-back."""
    sysfs_path = kernel.get_parent_device(lcd.name)
    print_field("Panel", f"/dev/{lcd.name} on {sysfs_path.name}, {lcd.columns}x{lcd.rows}, "
                         f"{lcd.charset}, {lcd.pacing}")
    try:
        # SGR reset changes no text, but triggers an update that checks the GPIO lines.
        lcd.write("\033[m")
        lcd.sync()
    except PanelError:
        raise _diagnose_bus_error(sysfs_path) from None
    if _list_alternate_function_lines(sysfs_path) == ["backlight"]:
        print_note("The driver has logged that the backlight's GPIO is in an alternate function, "
                   "so it does not switch that line.")

    # While read-back works, any warning in the log is stale.
    if lcd.pacing != "timed":
        return
    warning = kernel.read_last_message(sysfs_path)
    if not any(sysfs_path.glob("*_node/hit,read-back")) or LOG_READ_BACK_UNAVAILABLE in warning:
        print_field("Untested", "The bus is write-only, so the driver cannot distinguish a panel "
                                "from another chip.")
        return
    if warning.endswith(LOG_READ_BACK_FAILED):
        raise CheckFailure(f"The driver warns: {warning}",
                           "Check the wires that it names. To detect a backpack's pin map: "
                           "sudo textlcd setup --remove, reboot, and run sudo textlcd setup")
    fix = "Check the wires between the backpack and the panel."
    if not kernel.can_read_log():
        fix = "The driver's diagnosis is in the kernel log, which requires root: sudo textlcd check"
    raise CheckFailure("The panel does not respond to reads.", fix)


def _check_free_cgram_slots(device_name: str) -> None:
    """Print a note if the glyphs defined on /dev/device_name leave too few slots for big digits."""
    defined_count = sum(bool(files.read_attribute(kernel.MISC_CLASS / device_name / f"glyph{slot}"))
                        for slot in range(CGRAM_SLOT_COUNT))
    free_count = CGRAM_SLOT_COUNT - defined_count
    if free_count >= MAX_BIG_DIGIT_SLOTS:
        return
    consequence = "leaves" if free_count < MIN_BIG_DIGIT_SLOTS else "may leave"
    print_note(f"{defined_count} of the {CGRAM_SLOT_COUNT} glyphs are defined, which {consequence} "
               "too few CGRAM slots for textlcd big.\n"
               f"To free them: textlcd clear{commands.format_panel_option(device_name)}")


def check_settings(lcd: Panel) -> None:
    """Check the settings of the shared screen of lcd, even if a private screen hides it."""
    class_directory = kernel.MISC_CLASS / lcd.name
    with Device(lcd.name).open() as shared_screen:
        is_one_line_mode = shared_screen.read_settings().get("two_lines") == b"0"
    if message := screen_owner.describe_screen_owner(lcd.name):
        print_note(message)
    if not lcd.backlight:
        print_note(f"The backlight is off. To turn it on: echo 1 > {class_directory}/backlight")
    _check_free_cgram_slots(lcd.name)

    if not lcd.display:
        raise CheckFailure("The setting display is 0, so the panel shows no text.",
                           f"echo 1 > {class_directory}/display")
    is_split = any(kernel.get_parent_device(lcd.name).glob("*_node/hit,split-row"))
    if is_one_line_mode and (lcd.rows > 1 or is_split):
        raise CheckFailure("A program has put the controller in one-line mode, with the escape "
                           "\\e[Ln, so half of the display is blank.",
                           f"printf '\\033[LN' > /dev/{lcd.name}")
