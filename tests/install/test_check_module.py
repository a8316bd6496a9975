# SPDX-License-Identifier: GPL-2.0
"""Tests for install/check-module, in a fake root file system in the guest."""

import pytest

from lcdvm.build import ROOT

pytestmark = pytest.mark.main_only

PI_4 = "raspberrypi,4-model-b brcm,bcm2711"
PI_5 = "raspberrypi,5-model-b brcm,bcm2712"


@pytest.fixture
def check_module(guest):
    def run_script(paths, release="6.12.0-v8", word_size=64, compatible=PI_4, has_module=False,
                   option=""):
        """Return the output and the exit status on a system that has paths."""
        guest.run_shell("rm -rf /tmp/root; mkdir -p /tmp/root/dev /tmp/root/proc/device-tree; "
                        "cd /tmp/root; mkdir bin; cp /bin/busybox bin; mknod dev/null c 1 3; "
                        "for tool in sh cat grep head sort; do ln -s busybox bin/$tool; done; "
                        f"echo {compatible} > proc/device-tree/compatible; "
                        f"mkdir -p {' '.join(paths)}")
        guest.create_file("/tmp/root/bin/check-module", f"""#!/bin/sh
            uname() {{ [ "$1" = -m ] && echo aarch64 || echo {release}; }}
            getconf() {{ echo {word_size}; }}
            modinfo() {{ {str(has_module).lower()}; }}
            {(ROOT / "install/check-module").read_text()}""")
        output = guest.run_shell(f"chroot /tmp/root check-module {option} && echo 0 || echo $?")
        *lines, exit_status = output.splitlines()
        return "\n".join(lines), int(exit_status)

    return run_script


@pytest.mark.parametrize("kernel_path, compatible, is_suggested", [
    ("boot/firmware/kernel7l.img", PI_4, True), ("boot/kernel7l.img", PI_4, True),
    ("boot/firmware/kernel7.img", PI_4, False), ("boot/firmware/kernel7l.img", PI_5, False),
])
def test_32_bit_kernel_is_suggested_only_if_bootable(check_module, kernel_path, compatible,
                                                     is_suggested):
    output, exit_status = check_module([kernel_path, "lib/modules/6.12.0-v8"], word_size=32,
                                       compatible=compatible)
    assert ("arm_64bit=0" in output) == is_suggested
    assert "NOT READY" in output.splitlines()[-1]
    assert exit_status == 1


@pytest.mark.parametrize("release, directory, expected_cause, expected_status", [
    ("6.12.0-v8", "lib/modules/6.12.0-v8", "headers", 1),
    ("6.12.0-v8", "lib/modules/6.12.0-v8/build", "dkms autoinstall", 1),
    ("5.15.0", "lib/modules/5.15.0/build", "6.1 or later", 1),
    ("6.12.0-host", "lib/modules/6.12.0-v8/build", "reboot into", 0),
])
def test_missing_module_is_reported_with_cause(check_module, release, directory, expected_cause,
                                               expected_status):
    output, exit_status = check_module([directory, "boot/config.txt"], release)
    assert expected_cause in output
    assert "NOT READY" in output.splitlines()[-1]
    assert exit_status == expected_status


@pytest.mark.parametrize("word_size, directory, expects_warning, expects_failure", [
    (32, "lib/modules/6.12.0-v8", True, True), (32, "lib/modules/6.12.0-v8/build", True, False),
    (64, "lib/modules/6.12.0-v8", False, False), (32, "lib/modules/6.12.0-v7/build", False, False),
])
def test_word_size_mismatch_is_detected_before_build(check_module, word_size, directory,
                                                     expects_warning, expects_failure):
    output, exit_status = check_module([directory], word_size=word_size, option="--before")
    assert exit_status == int(expects_failure)
    assert ("sudo make install" in output) == expects_failure
    assert bool(output) == expects_warning
    assert ("64-bit kernel" in output) == expects_warning


def test_installed_module_suggests_setup(check_module):
    output, exit_status = check_module(["boot/firmware/config.txt"], has_module=True)
    assert output.endswith("sudo textlcd setup")
    assert "NOT READY" not in output
    assert exit_status == 0
