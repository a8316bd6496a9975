# SPDX-License-Identifier: GPL-2.0
"""Upgrades the last release in a Debian chroot with Debian's kernel, and then boots that system."""

import os
import platform
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from lcdvm.build import ROOT, get_cached_path
from lcdvm.panel import DisplayState, parse_controller_states
from lcdvm.wiring import MODULES
from support import HEART, run_on_host
from textlcd.version import TEXTLCD_VERSION

pytestmark = [pytest.mark.extended, pytest.mark.main_only]

TEST_DIRECTORY = Path(__file__).parent
RELEASE_COMMIT = "c4b4a15"
MODULE_PATH = "/lib/modules/*/updates/dkms/textlcd.ko*"
# The packages are built on the host, and depend on its libraries.
HOST_SUITE = platform.freedesktop_os_release()["VERSION_CODENAME"]
# Optimization is most of the compile time, and "make install" runs four times.
FAST_CFLAGS = "CFLAGS=-O0"
SUDO = ["sudo"] if os.geteuid() else []


class DebianChroot:
    def __init__(self, directory, suite):
        self.directory = directory
        self.root = directory / "root"
        # shared_directory is mounted at /mnt, so that the test's files are not part of the system.
        self.shared_directory = directory / "shared"
        self.shared_directory.mkdir()
        run_on_host(*SUDO, "cp", "-a", get_cached_path("debian-root.sh", suite), self.root)
        run_on_host(*SUDO, "cp", "-L", "/etc/resolv.conf", "/etc/hosts", self.root / "etc")

    def run_shell(self, script):
        chroot_script = ('mount -t proc proc "$1/proc"; mount --rbind /dev "$1/dev"; '
                         'mount --bind "$2" "$1/mnt"; exec chroot "$1" sh -ec "$3"')
        return run_on_host(*SUDO, "unshare", "--mount", "env", "INITRD=No", "LC_ALL=C.UTF-8",
                           "DEBIAN_FRONTEND=noninteractive", FAST_CFLAGS,
                           "PATH=/usr/local/bin:/usr/sbin:/usr/bin",
                           "sh", "-ec", chroot_script, "sh", self.root, self.shared_directory,
                           script)

    def list_installed_files(self):
        return self.run_shell("find / -xdev -path /mnt -prune -o -iname '*textlcd*' -print; "
                              "grep -ls textlcd /lib/modules/*/modules.* || true").split()

    def boot_system(self, panel_group):
        """Boot the system under QEMU, run acceptance.sh, and return the console output."""
        shutil.copytree(ROOT / "vm/sim", self.shared_directory / "sim")
        shutil.copy(TEST_DIRECTORY / "acceptance.sh", self.shared_directory)
        shutil.copy(TEST_DIRECTORY / "acceptance.service", self.shared_directory)
        self.run_shell(f"""
            useradd -G {panel_group} member; useradd other
            make -s -C /lib/modules/*/build M=/mnt/sim modules
            cd /; cp -r /mnt/sim /mnt/acceptance.sh .; cp boot/vmlinuz-* /mnt/kernel
            cp /mnt/acceptance.service etc/systemd/system; echo kitchen > etc/hostname
            systemctl enable acceptance
            systemctl mask getty.target serial-getty@ttyS0 ldconfig systemd-hwdb-update
            find . -xdev \\( -path ./usr/src -o -path ./usr/share -o -path ./usr/lib/gcc \\
                -o -path './usr/lib/modules/*/kernel' -o -path './var/*/*' -o -path ./boot \\) \\
                -prune -o -print | cpio --quiet -o -H newc > /mnt/initramfs""")
        run_on_host("iasl", "-p", self.directory / "panel", TEST_DIRECTORY / "panel.asl")
        return run_on_host("qemu-system-x86_64", "-nodefaults", "-display", "none", "-no-reboot",
                           "-m", "2048", "-serial", "stdio",
                           "-kernel", self.shared_directory / "kernel",
                           "-initrd", self.shared_directory / "initramfs",
                           "-acpitable", f"file={self.directory}/panel.aml",
                           "-append", "console=ttyS0 quiet panic=-1 rdinit=/lib/systemd/systemd")


@pytest.fixture
def chroot(request, tmp_path):
    """A chroot of the Debian suite that is the fixture's parameter."""
    yield DebianChroot(tmp_path, request.param)
    run_on_host(*SUDO, "rm", "-rf", "--one-file-system", tmp_path / "root", tmp_path / "shared")


@pytest.fixture
def release_directory(tmp_path):
    """The source tree of RELEASE_COMMIT."""
    archive = subprocess.run(["git", "archive", RELEASE_COMMIT], cwd=ROOT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"cannot test an upgrade: this checkout lacks commit {RELEASE_COMMIT}")
    (tmp_path / "release").mkdir()
    subprocess.run(["tar", "-x", "-C", tmp_path / "release"], input=archive.stdout, check=True)
    return tmp_path / "release"


def assert_driver_installed(chroot, boot_directory):
    overlay_directory = chroot.root / boot_directory / "overlays"
    assert sorted(os.listdir(overlay_directory)) == ["textlcd-i2c.dtbo", "textlcd.dtbo"]
    assert "blacklist hd44780\n" in \
        chroot.run_shell("modprobe -S $(ls /lib/modules) -c | grep ^black")
    [dkms_status] = chroot.run_shell("dkms status").splitlines()
    assert dkms_status.startswith(f"textlcd/{TEXTLCD_VERSION},")
    assert dkms_status.endswith("installed")
    assert chroot.run_shell(f"modinfo -F version {MODULE_PATH}") == f"{TEXTLCD_VERSION}\n"


def assert_userspace_installed(chroot, prefix):
    # Saved udev rules contain this path.
    command = f"{prefix}/bin/textlcd"
    assert chroot.run_shell(f"{command} --version") == f"textlcd {TEXTLCD_VERSION}\n"
    assert "--board" in chroot.run_shell(f"env -i {command} attach --help")
    assert "sudo textlcd setup" in chroot.run_shell("textlcd --help")
    assert not (chroot.root / prefix[1:] / "lib/textlcd/epilogue").exists()
    assert (chroot.root / prefix[1:] / "share/doc/textlcd/Documentation/wiring.md").exists()
    assert (chroot.root / prefix[1:] / "include/textlcd.h").exists()
    assert chroot.run_shell("tput -T textlcd cup 1 2") == "\033[2;3H"

    shutil.copy(ROOT / "examples/c/charts.c", chroot.shared_directory)
    output = chroot.run_shell("apt-get -qq install --no-install-recommends libc6-dev > /dev/null; "
                              "cc -o /mnt/charts /mnt/charts.c -ltextlcd; "
                              "LCD=preview:16x2 /mnt/charts 50")
    assert "████████ " in output


def parse_display(hex_states):
    return DisplayState(MODULES["16x2"], parse_controller_states(bytes.fromhex(hex_states)))


def assert_system_boots(chroot, panel_group):
    console = chroot.boot_system(panel_group)
    assert re.findall(r"result: (.*)", console) == [
        "status user textlcd", *["member allowed"] * 3, *["other denied"] * 3,
        "fallback group textlcd"], console

    status_page, user_text = map(parse_display, re.findall(r"controller states: (.*)", console))
    assert status_page.get_text() == ["kitchen", "no network"]
    assert user_text.cells[0][:8] == [*b"hello ", HEART, 0x20]
    assert user_text.get_text()[1] == "42"

    shutdown_message = parse_display("".join(re.findall(r"lcdsim snapshot (.*)", console)))
    assert shutdown_message.get_text() == ["Power off.", ""]
    assert "Stopping timed out" not in console


def assert_failed_build_keeps_module(chroot):
    checksum = chroot.run_shell(f"cksum {MODULE_PATH}")
    output = chroot.run_shell("cd /mnt/clone; echo '$(error broken)' >> Kbuild; "
                              "! make -s install && git checkout -q Kbuild")
    assert "FAILED" in output
    assert chroot.run_shell(f"cksum {MODULE_PATH}") == checksum


def assert_removal_prints_saved_entry(chroot, boot_directory, command):
    config = (ROOT / "tests/stored/1/backpack.config.txt").read_text()
    (chroot.shared_directory / "config.txt").write_text(config)
    output = chroot.run_shell(f"cp /mnt/config.txt /{boot_directory}; {command}")
    assert [line for line in config.splitlines()[-4:] if line not in output] == []
    assert chroot.list_installed_files() == []


def enable_status_service(chroot):
    """The service must be disabled after an installation, and remain enabled after the upgrade."""
    chroot.run_shell('test "$(systemctl is-enabled textlcd-status)" = disabled; '
                     "systemctl enable textlcd-status")


def clone_working_tree(chroot):
    repository = chroot.shared_directory / "repository"
    run_on_host("git", "init", "-q", repository)
    git = ["git", f"--git-dir={repository}/.git", f"--work-tree={ROOT}"]
    run_on_host(*git, "add", "-A")
    run_on_host(*git, "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm",
                "test")
    chroot.run_shell("git config --global safe.directory '*'; "
                     "git clone -q file:///mnt/repository /mnt/clone")


@pytest.mark.slow
@pytest.mark.parametrize("chroot", ["trixie"], indirect=True)
def test_upgrade_with_make_install(release_directory, chroot):
    clone_working_tree(chroot)
    chroot.run_shell("groupadd gpio; mkdir -p /boot/firmware/overlays")
    shutil.copytree(release_directory, chroot.shared_directory / "release")
    assert "installing device-tree-compiler" in chroot.run_shell("make -C /mnt/release install")
    enable_status_service(chroot)
    assert_failed_build_keeps_module(chroot)

    output = chroot.run_shell("cd /mnt/clone; make -s install; git status --short --ignored")
    assert "installing device-tree-compiler" not in output
    assert "sudo textlcd setup" in output
    assert "(1 of 1)" in output
    assert "stripdir" not in output
    # The running kernel is the host's. git status adds no line, so the clone has no new file.
    assert "NOT READY" in output.splitlines()[-1]

    # The source can change without a new version number.
    chroot.run_shell("cd /mnt/clone; echo 'MODULE_INFO(pulled, \"yes\");' >> "
                     "drivers/auxdisplay/textlcd/module.c; make -s install")
    assert chroot.run_shell(f"modinfo -F pulled {MODULE_PATH}") == "yes\n"
    assert_driver_installed(chroot, "boot/firmware")
    assert_userspace_installed(chroot, "/usr/local")
    assert_system_boots(chroot, "gpio")

    assert_failed_build_keeps_module(chroot)
    assert_removal_prints_saved_entry(chroot, "boot/firmware",
                                      "cd /mnt/clone; make uninstall; make uninstall")


@pytest.mark.slow
@pytest.mark.parametrize("chroot", [HOST_SUITE], indirect=True)
def test_upgrade_with_debian_packages(release_directory, chroot):
    run_on_host("install/build-deb.sh", chroot.shared_directory)
    [changes_file] = chroot.shared_directory.glob("*.changes")
    tags = run_on_host("lintian", "--allow-root", "--fail-on", "error,warning", changes_file)
    assert not re.search(r"^[EW]:", tags, re.MULTILINE)

    install_command = "apt-get -qq install --no-install-recommends linux-headers-amd64"
    chroot.run_shell("mkdir /boot/overlays; apt-get -qq update")
    run_on_host(release_directory / "install/build-deb.sh", chroot.shared_directory / "release")
    chroot.run_shell(f"{install_command} /mnt/release/textlcd-dkms_*.deb")
    enable_status_service(chroot)

    # Installing only textlcd-dkms is rejected, because the upgrade would remove the command.
    chroot.run_shell(f"if {install_command} /mnt/textlcd-dkms_*.deb; then exit 1; fi; "
                     "textlcd --version")

    # /etc/dkms/textlcd.conf overrides the package's dkms.conf.
    output = chroot.run_shell("echo 'MAKE[0]=false' > /etc/dkms/textlcd.conf; "
                              f"if {install_command} /mnt/*.deb; then exit 1; fi; "
                              f"rm /etc/dkms/textlcd.conf; ! test -e {MODULE_PATH}")
    assert "has been removed" in output
    suggested_command = re.search(r"then run: sudo (dpkg [\w -]+)", output)[1]
    assert "sudo textlcd setup" in chroot.run_shell(suggested_command)
    assert_driver_installed(chroot, "boot")
    assert_userspace_installed(chroot, "/usr")
    assert_system_boots(chroot, "dialout")

    assert_removal_prints_saved_entry(chroot, "boot", "apt-get -qq purge textlcd")
