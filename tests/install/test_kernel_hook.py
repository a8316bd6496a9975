# SPDX-License-Identifier: GPL-2.0
"""Tests for the kernel hook that restores the overlays in the boot directory."""

import pytest

pytestmark = pytest.mark.main_only


def test_overlays_persist_across_ubuntu_kernel_update(debian):
    kernel_directory = "/lib/firmware/7.0.0-raspi/device-tree/overlays"
    find_command = f"find /boot {kernel_directory} -name '*.dtbo' -printf '%h\\n' | uniq"
    debian.run_shell(f"rm -rf /boot; mkdir -p {kernel_directory} "
                     "/boot/firmware/{current,new}/overlays")
    try:
        debian.run_shell("/etc/kernel/postinst.d/zzz-textlcd 7.0.0-raspi")
        assert set(debian.run_shell(find_command).split()) == {
            kernel_directory, "/boot/firmware/current/overlays", "/boot/firmware/new/overlays"}
        debian.run_shell("/etc/kernel/prerm.d/zzz-textlcd 7.0.0-raspi")
        assert len(debian.run_shell(find_command).split()) == 2
        assert debian.run_shell(f"/usr/local/lib/textlcd/overlays remove; {find_command}") == ""
    finally:
        debian.run_shell("rm -rf /boot /lib/firmware")
