# SPDX-License-Identifier: GPL-2.0
"""Builds libtextlcd and the textlcd command, for the host or for a guest."""

import fcntl
import functools
import os
import subprocess
import tempfile
from pathlib import Path

from .build import CROSS_PREFIX_ARM64, ROOT

GUEST_MAKE_ARGUMENTS = (f"CROSS_COMPILE={CROSS_PREFIX_ARM64}", "CFLAGS=-O2 -Werror")


@functools.cache
def run_make_cli(output_directory: Path, *make_arguments: str) -> Path:
    """Run "make cli" with make_arguments, and return output_directory."""
    output_directory.mkdir(parents=True, exist_ok=True)
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    with open(output_directory / "lock", "w") as lock_file:
        fcntl.flock(lock_file, fcntl.LOCK_EX)
        result = subprocess.run(
            ["make", "-s", f"-j{os.cpu_count()}", "-C", str(ROOT), "cli",
             f"BUILD_DIR={output_directory.relative_to(ROOT)}", *make_arguments],
            env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode:
        raise subprocess.SubprocessError(result.stdout)
    return output_directory


def build_userspace(variant: str, *make_arguments: str) -> Path:
    """Run "make cli" with make_arguments, and return the output directory, build/cli/<variant>."""
    return run_make_cli(ROOT / "build/cli" / variant, *make_arguments)


def build_for_guest() -> Path:
    """Build for the arm64 guest's Debian user space, and return the output directory."""
    return build_userspace("arm64", *GUEST_MAKE_ARGUMENTS)


def link_static_command() -> bytes:
    """Return the arm64 command, linked statically for the guest that has only BusyBox."""
    link_command = (build_for_guest() / "obj/link-command").read_text().split()
    with tempfile.TemporaryDirectory() as output_directory:
        output_path = Path(output_directory, "textlcd")
        subprocess.run([*link_command, "-static", "-s", "-o", output_path], cwd=ROOT, check=True)
        return output_path.read_bytes()
