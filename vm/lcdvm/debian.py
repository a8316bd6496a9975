# SPDX-License-Identifier: GPL-2.0
"""A Debian chroot in a running guest, with textlcd installed in it."""

from __future__ import annotations

import functools
import os
import shlex
import subprocess
import tempfile

from .build import ROOT, get_cached_path
from .guest import Guest
from .userspace import GUEST_MAKE_ARGUMENTS, build_for_guest

CHROOT = "/debian"
CHUNK_SIZE = 8 << 20
ENVIRONMENT = "PATH=/usr/local/bin:/usr/sbin:/usr/bin LC_ALL=C.UTF-8 TERM=linux"


@functools.cache
def build_install_archive() -> bytes:
    """Return a tar archive of the files that "make install" installs, and of examples/."""
    with tempfile.TemporaryDirectory() as staging_directory:
        locations = [staging_directory, "/usr/local", "/etc"]
        subprocess.run([str(ROOT / "install/stage-userspace.sh"), *locations,
                        f"BUILD_DIR={build_for_guest().relative_to(ROOT)}", *GUEST_MAKE_ARGUMENTS],
                       check=True)
        subprocess.run([str(ROOT / "install/stage-driver.sh"), *locations], check=True)
        return subprocess.check_output(["tar", "-c", "--owner=0", "--group=0", "--exclude=src",
                                        "-C", staging_directory, "usr", "etc",
                                        "-C", str(ROOT), "examples"])


class Debian:
    def __init__(self, guest: Guest):
        self.guest = guest
        if not guest.exists(CHROOT):
            guest.run_shell(f"mkdir {CHROOT}")
            self._extract_archive(get_cached_path("userland.sh").read_bytes())
            self._extract_archive(get_cached_path("gconv.sh").read_bytes())
            self._extract_archive(build_install_archive())
            guest.run_shell("for name in dev proc sys; do "
                            f"mount -o rbind /$name {CHROOT}/$name; done; "
                            "ln -s /proc/self/fd /dev/fd; ip link set lo up; "
                            # Raspberry Pi OS has this symlink, for programs that use the
                            # Pi 5's original GPIO chip number.
                            "ln -s gpiochip0 /dev/gpiochip4; "
                            f"mkdir {CHROOT}/dev/pts; mount -t devpts devpts {CHROOT}/dev/pts")
            module_directory = f"/lib/modules/{guest.read_text('/proc/sys/kernel/osrelease')}"
            i2c_dev = guest.system.kernel_directory / "drivers/i2c/i2c-dev.ko"
            self.create_file(f"{module_directory}/i2c-dev.ko", i2c_dev.read_bytes())
            guest.run_shell(
                f"cp /lib/textlcd.ko /lib/hd44780*.ko /lib/charlcd.ko {CHROOT}{module_directory}")
            self.run_shell("depmod")

    def _extract_archive(self, archive: bytes) -> None:
        with self.guest.open("/tmp/archive", os.O_WRONLY | os.O_CREAT) as file:
            for offset in range(0, len(archive), CHUNK_SIZE):
                file.write(archive[offset:offset + CHUNK_SIZE])
        self.guest.run_shell(f"tar -C {CHROOT} -xf /tmp/archive; rm /tmp/archive")

    def wrap_command(self, script: str) -> str:
        """Return the BusyBox shell command that runs script with Bash in the chroot."""
        return f"chroot {CHROOT} /usr/bin/env -i {ENVIRONMENT} bash -ec {shlex.quote(script)}"

    def run_shell(self, script: str) -> str:
        return self.guest.run_shell(self.wrap_command(script))

    def create_file(self, path: str, data: str | bytes) -> None:
        self.guest.run_shell(f"mkdir -p {CHROOT}{os.path.dirname(path)}")
        self.guest.create_file(CHROOT + path, data)

    def read_file(self, path: str) -> bytes:
        return self.guest.read_file(CHROOT + path)
