# SPDX-License-Identifier: GPL-2.0
"""Tests for the notice that the uninstall scripts print."""

from guest_machine import BACKPACK, CONFIG_PATH, OVERLAY_LINE, STOCK_CONFIG, add_markers


def test_notice_prints_entry_with_markers(machine):
    pi = machine(BACKPACK, STOCK_CONFIG + add_markers(f"{OVERLAY_LINE}\ndtparam=label=hall"))
    output_lines = \
        pi.debian.run_shell("python3 -IB -m textlcd.config.uninstall_notice").splitlines()
    assert CONFIG_PATH in output_lines[0]
    assert len(output_lines) == 5
    assert pi.config.decode().endswith("".join(f"{line.strip()}\n" for line in output_lines[1:]))
