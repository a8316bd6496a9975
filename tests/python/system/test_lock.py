# SPDX-License-Identifier: GPL-2.0
"""Tests for mutual exclusion between setup processes."""

import os

import pytest

from guest_machine import BACKPACK, UDEV_RULE_PATH
from lcdvm.debian import CHROOT


@pytest.mark.parametrize("is_killed", [False, True])
def test_unfinished_setup_holds_lock_and_is_rolled_back(machine, guest, start_job, is_killed):
    host = machine(BACKPACK, config=None)
    host.run_checked("textlcd setup --yes --size 20x2")
    host.debian.run_shell("mkfifo /tmp/keys")
    with guest.open(f"{CHROOT}/tmp/keys", os.O_RDWR) as stdin_fifo:
        job = start_job("sh -c 'exec textlcd setup --bus 1 < /tmp/keys'")
        stdin_fifo.write("y\ny\n")
        guest.sleep(5)
        assert "last number" in job.output
        assert host.lcd["columns"] == "40"
        assert "has not finished" in host.run_failing("textlcd check")
        if is_killed:
            job.send_signal("STOP")
            assert host.run_failing("textlcd setup --yes").endswith("\n    fg\n")
            job.send_signal("KILL")
            host.run_checked("textlcd setup --yes")
        else:
            host.run_suggested_command(host.run_failing("textlcd setup --yes"))
    assert job.status
    assert host.lcd["columns"] == "20"
    assert b"--size 20x2" in host.debian.read_file(UDEV_RULE_PATH)
