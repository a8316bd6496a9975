# SPDX-License-Identifier: GPL-2.0
"""Tests for textlcd check --soak."""

import re

import pytest

from guest_machine import get_check_failure
from support import make_wiring


@pytest.mark.parametrize("size, parameters", [("20x4", b",display_width=20,display_height=4"),
                                              ("16x1-split", b",display_height=1,split_row")])
def test_soak_counts_corrupted_frames_and_restores_state(boot_pi, size, parameters):
    pi = boot_pi(make_wiring("backpack", size), b"dtoverlay=textlcd-i2c" + parameters)
    pi.lcd.write("kept")
    frame_count, frame_time_ms = \
        re.search(r"(\d+) frames in 2 s, 0 corrupted; ([\d.]+) ms per frame",
                  pi.run_checked("textlcd check --soak 2")).groups()
    assert int(frame_count) > 2
    assert 5 < float(frame_time_ms) < 50
    assert (pi.lcd.get_text()[0], pi.lcd["refresh_interval_ms"]) == ("kept", "1000")

    pi.lcd.send_command("pulse-after 0 40")
    assert re.match(r"1 of \d+ frames were corrupted",
                    get_check_failure(pi, "textlcd check --soak=2"))


def test_soak_requires_read_back(boot_pi):
    pi = boot_pi(lines=b"dtoverlay=textlcd-i2c,read_back=off")
    assert "with read-back" in pi.run_failing("textlcd check --soak")


@pytest.mark.parametrize("command", ["textlcd check --soak 1", "textlcd legacy --direct true"])
@pytest.mark.parametrize("interval, expected_ms", [("auto", "10000"), ("1000", "1000")])
def test_refresh_policy_is_preserved(boot_pi, command, interval, expected_ms):
    pi = boot_pi()
    pi.lcd["refresh_interval_ms"] = interval
    pi.run_checked(command)
    pi.lcd.send_command("stuck-busy 1")
    pi.guest.sleep(6)
    assert pi.lcd["refresh_interval_ms"] == expected_ms
    pi.lcd.send_command("stuck-busy 0", "reset-counters")
