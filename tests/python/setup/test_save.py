# SPDX-License-Identifier: GPL-2.0
"""Tests for the entries that setup writes to config.txt, and for the status service prompt."""

import re

import pytest

from guest_machine import (BACKPACK, BEGIN_MARKER, BOOT_DIRECTORY, END_MARKER, OVERLAY_LINE,
                           STOCK_CONFIG, UNATTENDED_SETUP, add_markers, get_check_failure,
                           get_managed_entry)
from lcdvm.debian import CHROOT

EXPECTED_ENTRY = add_markers("dtoverlay=textlcd-i2c,addr=0x27,display_width=20,display_height=4")
OLD_LINE = b"dtoverlay=textlcd\n"
OTHER_PANEL_LINES = b"dtoverlay=textlcd-i2c,addr=0x3f\ndtparam=label=back\n"


@pytest.mark.parametrize("config, expected_prefix", [
    (STOCK_CONFIG, b""), (STOCK_CONFIG.replace(b"\n", b"\r\n"), b""),
    (STOCK_CONFIG.rstrip(), b"\n"),
    (STOCK_CONFIG.removesuffix(b"[all]\n") + b"# caf\xe9\n", b"[all]\n"),
    (STOCK_CONFIG + b"include extra.txt\n", b"[all]\n"), (b"", b"[all]\n"),
], ids=["stock", "CRLF", "no final newline", "ends in [pi5]", "include", "empty"])
def test_second_run_replaces_entry_and_keeps_backup(fake_pi, config, expected_prefix):
    pi = fake_pi()
    pi.config = config
    pi.run_checked(UNATTENDED_SETUP.replace("20x4", "16x2"))
    assert (pi.boot_directory / "config.txt.textlcd-backup").read_bytes() == config
    pi.run_checked(UNATTENDED_SETUP)
    assert pi.config == config + expected_prefix + (EXPECTED_ENTRY.replace(b"\n", b"\r\n")
                                                    if b"\r" in config else EXPECTED_ENTRY)
    assert pi.panel_names == ["lcd"]


def test_long_entry_is_rewritten_without_changing_later_lines(fake_pi):
    pi = fake_pi()
    appended_line = b"dtparam=spi=on\n"
    pi.run_checked(
        f"{UNATTENDED_SETUP} --param label=the_panel_by_the_front_door --param refresh_ms=5000")
    assert max(map(len, pi.config.splitlines())) <= 98
    assert "\ndtparam=" in get_managed_entry(pi.config)
    pi.reboot()
    pi.config += appended_line
    assert "since boot" in pi.run_checked("textlcd setup --yes --size 16x2")
    assert pi.config.endswith(END_MARKER + appended_line)
    assert pi.config.count(b"dtoverlay=textlcd") == 1
    assert get_managed_entry(pi.config) == \
        f"{OVERLAY_LINE}\ndtparam=label=the_panel_by_the_front_door,refresh_ms=5000"


@pytest.mark.parametrize("lines, before, after", [
    (BEGIN_MARKER + OLD_LINE + b"dtparam=spi=on\n", b"", b"dtparam=spi=on\n"),
    (BEGIN_MARKER + OLD_LINE + OTHER_PANEL_LINES + END_MARKER, b"", OTHER_PANEL_LINES),
    (BEGIN_MARKER + b"#mine\n" + OLD_LINE + b"dtparam=raw\n" + END_MARKER, b"", b"#mine\n"),
    (BEGIN_MARKER + OLD_LINE + END_MARKER + b"dtparam=raw\n[pi5]\n", b"", b"#dtparam=raw\n[pi5]\n"),
    (b"[pi5]\n" + BEGIN_MARKER + OLD_LINE + END_MARKER, b"[pi5]\n[all]\n", b""),
], ids=["no end mark", "a second panel", "a comment", "a continuation", "moved to [pi5]"])
def test_manually_edited_entry_is_replaced(fake_pi, lines, before, after):
    pi = fake_pi(lines, is_booted=False)
    assert "This replaces: dtoverlay=textlcd\n" in pi.run_checked(UNATTENDED_SETUP)
    assert pi.config == STOCK_CONFIG + before + EXPECTED_ENTRY + after


@pytest.mark.parametrize("is_included", [False, True])
def test_entry_is_rewritten_in_its_file_and_section(fake_pi, is_included):
    def format_config_files(line):
        if is_included:
            return STOCK_CONFIG + b"[pi4]\ninclude lcd.txt\n[all]\n", add_markers(line)
        return STOCK_CONFIG + b"[pi4]\n" + add_markers(line) + b"[all]\n", b""

    pi = fake_pi(add_markers(OVERLAY_LINE))
    included_path = pi.boot_directory / "lcd.txt"
    pi.config = format_config_files(OVERLAY_LINE)[0]
    included_path.write_bytes(format_config_files(OVERLAY_LINE)[1])
    pi.run_checked("textlcd setup --yes --size 20x2")
    assert (pi.config,
            included_path.read_bytes()) == format_config_files(OVERLAY_LINE.replace("16", "20"))
    pi.run_checked("textlcd setup --remove")
    assert b"textlcd" not in pi.config + included_path.read_bytes()


def test_user_entry_is_replaced_only_with_save_option(fake_pi):
    lines = b"dtoverlay=textlcd-i2c,display_height=0x1,split_row\n" + BEGIN_MARKER + \
        OTHER_PANEL_LINES + END_MARKER
    pi = fake_pi(lines)
    assert "already has this configuration" in pi.run_checked("textlcd setup --yes")
    error_output = pi.run_failing("textlcd setup --yes --size 16x2")
    assert "nothing was changed" in error_output
    assert pi.config == STOCK_CONFIG + lines
    pi.run_suggested_command(error_output)
    assert pi.config == STOCK_CONFIG + add_markers(OVERLAY_LINE) + b"#" + lines


@pytest.mark.parametrize("is_booted", [True, False])
def test_inline_comment_in_user_entry_loses_no_parameter(fake_pi, is_booted):
    line = b"dtoverlay=textlcd-i2c,addr=0x27,display_width=20,display_height=4 # kitchen\n"
    pi = fake_pi(line, is_booted)
    assert "'# kitchen' must be on a separate line" in get_check_failure(pi)
    pi.run_checked("textlcd setup --yes --save")
    assert pi.config == STOCK_CONFIG + EXPECTED_ENTRY + b"#" + line


def test_active_config_can_be_saved_later(fake_pi):
    pi = fake_pi(chip_addresses=[0x20])
    pi.run_checked("textlcd setup --yes --no-save --board mjkdz --size 20x4 --rom western "
                   "--param label=hall")
    assert re.search("will not persist.*sudo textlcd setup --save", get_check_failure(pi))
    pi.run_checked("textlcd setup --save --yes")
    assert get_managed_entry(pi.config) == \
        "dtoverlay=textlcd-i2c,mjkdz,addr=0x20,display_width=20," \
        "display_height=4,rom=western,label=hall"
    pi.run_checked("textlcd setup --yes --fresh")
    assert get_managed_entry(pi.config).endswith("addr=0x20,display_width=16,display_height=2")
    assert (pi.boot_directory / "config.txt.textlcd-backup").read_bytes() == STOCK_CONFIG


def test_exclusive_access_warning_precedes_save_prompt(fake_pi):
    output = fake_pi().run_checked("textlcd setup --yes")
    assert output.index("textlcd legacy") < output.index("--remove") < output.index("Save it?")


@pytest.mark.parametrize("options, is_enabled",
                         [("", True), ("--yes", False), ("--yes --status", True)])
def test_status_service_prompt_follows_save(fake_pi, options, is_enabled):
    pi = fake_pi()
    assert "requires systemd" in pi.run_failing("textlcd setup --yes --no-save --status")
    pi.has_systemd = True
    output = pi.run_checked(f"textlcd setup {options}")
    assert pi.has_status_pages == is_enabled
    assert "--status" in options or "at every boot?" in output.partition("Saved in")[2]


def test_enabling_status_service_clears_panel(machine, guest):
    pi = machine(BACKPACK)
    guest.run_shell(f"mkdir -p {CHROOT}/run/systemd/system")
    pi.debian.create_file("/usr/local/bin/systemctl",
                          '#!/bin/sh\necho "$@" > /tmp/call; [ $1 = enable ]')
    try:
        pi.run_checked("textlcd setup --yes --status")
    finally:
        guest.run_shell(f"rm {CHROOT}/usr/local/bin/systemctl")
    assert pi.debian.read_file("/tmp/call") == b"enable --now textlcd-status.service\n"
    # Wait for the driver's deferred erase.
    guest.sleep(0.2)
    assert pi.lcd.get_text() == ["", ""]


def test_suggested_command_on_read_only_partition_includes_all_answers(boot_pi, guest):
    pi = boot_pi(lines=add_markers(f"{OVERLAY_LINE},label=it's_$HOME"))
    guest.run_shell(f"mount -o bind {BOOT_DIRECTORY} {BOOT_DIRECTORY}; "
                    f"mount -o remount,bind,ro {BOOT_DIRECTORY}")
    try:
        output = pi.run_failing("textlcd setup --rom western", {"What size": "20x4"})
    finally:
        guest.run_shell(f"umount {BOOT_DIRECTORY}")
    pi.run_suggested_command(output)
    assert get_managed_entry(pi.config).endswith(
        "=20,display_height=4,rom=western,label=it's_$HOME")
