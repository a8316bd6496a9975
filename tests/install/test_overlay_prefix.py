# SPDX-License-Identifier: GPL-2.0
"""Tests that the installation scripts follow the overlay prefix in config.txt."""

import pytest

pytestmark = pytest.mark.main_only


def test_kernel_hook_installs_overlays_at_configured_prefix(debian):
    find_command = "find /boot -name '*.dtbo' | sort"
    debian.run_shell("rm -rf /boot; mkdir -p /boot/firmware/my\\ os/dt; "
                     "touch /boot/firmware/my\\ os/dt/a-README")
    debian.create_file("/boot/firmware/config.txt", "os_prefix=my os/\noverlay_prefix=dt/a-\n")
    try:
        debian.run_shell("/etc/kernel/postinst.d/zzz-textlcd 7.0.0")
        assert set(debian.run_shell(find_command).splitlines()) == {
            "/boot/firmware/my os/dt/a-textlcd.dtbo", "/boot/firmware/my os/dt/a-textlcd-i2c.dtbo"}
        assert debian.run_shell(f"/usr/local/lib/textlcd/overlays remove; {find_command}") == ""
    finally:
        debian.run_shell("rm -rf /boot")
