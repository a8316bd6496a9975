# SPDX-License-Identifier: GPL-2.0
"""Tests for the checks that predict the next boot."""

import re

import pytest

from guest_machine import (BOOT_DIRECTORY, OVERLAY_LINE, SECOND_OPTIONS, STOCK_CONFIG,
                           TWO_BACKPACKS, add_markers, get_check_failure, get_managed_entry)


@pytest.mark.parametrize("lines, expected_message", [
    (add_markers(OVERLAY_LINE.replace("16", "20")),
     "specifies size 20x2 instead of 16x2"),
    (add_markers(OVERLAY_LINE.replace("16", "2O")), "invalid display_width='2O'"),
    (b"", "will not persist across a reboot"),
    (add_markers(OVERLAY_LINE.replace("27", "3f")),
     "loads the 16x2 at 0x3f on bus 1 instead, as /dev/lcd."),
    (b"[none]\n" + add_markers(OVERLAY_LINE), "Its entry is under [none]"),
    (add_markers(OVERLAY_LINE) + b"dtoverlay=textlcd-i2c,split_row\n",
     "2 lines configure /dev/lcd"),
], ids=["edited", "invalid", "deleted", "moved", "filtered", "duplicate"])
def test_modified_config_txt_is_reported_and_suggested_command_restores_it(fake_pi, lines,
                                                                           expected_message):
    pi = fake_pi(add_markers(OVERLAY_LINE))
    pi.config = STOCK_CONFIG + lines
    report = pi.run_failing("textlcd check")
    assert expected_message in report
    pi.run_suggested_command(report)
    assert get_managed_entry(pi.config) == OVERLAY_LINE
    assert pi.addresses == ["0x27"]
    pi.run_checked("textlcd check")


@pytest.mark.parametrize("lines", [add_markers(OVERLAY_LINE), b"dtoverlay=hd44780-i2c-lcd\n"],
                         ids=["textlcd", "stock"])
def test_missing_overlay_file_is_reported(boot_pi, guest, lines):
    pi = boot_pi(lines=lines)
    guest.run_shell(f"rm {BOOT_DIRECTORY}/overlays/*")
    report = pi.run_failing("textlcd check")
    assert ".dtbo, so there will be no panel" in report
    pi.run_suggested_command(report)
    assert get_managed_entry(pi.config) == OVERLAY_LINE
    assert guest.exists(f"{BOOT_DIRECTORY}/overlays/textlcd-i2c.dtbo")


@pytest.mark.parametrize("suffix, note_pattern", [
    ("", ""), (",display_width=2O", "invalid display_width='2O'"),
    (",buttons", "buttons, in .* has no effect"), (" # hall", "on a separate line")])
def test_invalid_argument_in_working_user_entry_is_only_a_note(fake_pi, suffix, note_pattern):
    pi = fake_pi(f"{OVERLAY_LINE}\n".encode())
    pi.config = STOCK_CONFIG + f"{OVERLAY_LINE}{suffix}\n".encode()
    notes = re.findall("Note: +(.*)", pi.run_checked("textlcd check"))
    assert len(notes) == bool(note_pattern)
    assert re.search(note_pattern, "".join(notes))
    assert "already has this configuration" in pi.run_checked("textlcd setup --yes")


def test_pending_replacement_of_boot_panel_suggests_reboot(boot_pi):
    pi = boot_pi(TWO_BACKPACKS)
    assert "will then be /dev/lcd." in pi.run_checked(f"textlcd setup --yes {SECOND_OPTIONS}")
    pi.lcd.send_command("connected 0")
    pi.guest.sleep(2)
    assert get_check_failure(pi).endswith(
        "/dev/lcd1 for now. | Reboot. The panel will then be /dev/lcd.")
    pi.lcd.send_command("connected 1")
    pi.reboot()
    assert "/dev/lcd on 1-003f" in pi.run_checked("textlcd check")
