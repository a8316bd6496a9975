# SPDX-License-Identifier: GPL-2.0
"""Tests for read access to screen content, and for the udev rule's device node repair."""

import re

import pytest

from guest_machine import AS_USER
from lcdvm.build import ROOT
from lcdvm.wiring import Wiring
from support import HEART, format_glyph

pytestmark = pytest.mark.main_only

UDEV_RULES = (ROOT / "install/60-textlcd.rules").read_text()


@pytest.fixture
def lcd(connect_panel):
    lcd = connect_panel(Wiring())
    lcd.write("secret")
    lcd["glyph0"] = format_glyph(HEART)
    return lcd


def run_udev_command(debian, keyword):
    """Run the udev rule's command that contains keyword, for /dev/lcd and user 1000."""
    [command] = [command for command in re.findall(r'(?:PROGRAM=|RUN\+)="(.*)"', UDEV_RULES)
                 if keyword in command]
    substitutions = {"$$": "$", "%%": "%", "%k": "lcd", "%M": "10", "%m": "156",
                     "%p": "/class/misc/lcd/"}
    debian.run_shell(re.sub(r"\$\$|%.|\$env{\w+}",
                            lambda match: substitutions.get(match[0], "1000"), command))


def read_attributes_as_user(debian):
    return debian.run_shell(f"{AS_USER} grep -s '' /sys/class/misc/lcd/* || true")


def test_content_is_not_world_readable(lcd, debian):
    attributes = read_attributes_as_user(debian)
    assert "columns:16" in attributes and "backlight:1" in attributes
    assert "secret" not in attributes and "0a 1f" not in attributes


def test_udev_rule_lets_group_read_content(lcd, debian):
    run_udev_command(debian, "find")
    debian.run_shell(f"chown 0 {lcd.sysfs}/row0 {lcd.sysfs}/glyph0")
    attributes = read_attributes_as_user(debian)
    assert "row0:secret" in attributes and "0a 1f" in attributes


@pytest.mark.parametrize("mode, is_readable", [("622", False), ("666", True)])
def test_fdinfo_has_content_only_with_read_permission(lcd, debian, mode, is_readable):
    fdinfo = debian.run_shell(f"chmod {mode} /dev/lcd; "
                              f"{AS_USER} sh -c 'cat /proc/self/fdinfo/3 3> /dev/lcd'")
    assert "lcd-columns" in fdinfo
    assert ("secret" in fdinfo) == is_readable


def test_udev_rule_replaces_regular_file_and_removes_its_node(lcd, debian, guest):
    lcd.unbind()
    guest.run_shell("echo early > /dev/lcd")
    lcd.bind()
    lcd.wait_for_init()
    run_udev_command(debian, "mknod")
    run_udev_command(debian, "rm -f")
    guest.run_shell("echo hello > /dev/lcd")
    assert lcd.get_text() == ["hello", ""]

    lcd.unbind()
    run_udev_command(debian, "rm -f")
    assert not guest.exists("/dev/lcd")
