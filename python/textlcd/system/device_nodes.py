# SPDX-License-Identifier: GPL-2.0
"""Repairs the panels' device nodes in /dev.

While a panel is unbound, "echo > /dev/lcd" as root creates a regular file with that name. When the
panel is bound again, devtmpfs keeps the regular file and logs no error.
"""

from __future__ import annotations

import os
import re
import stat
from contextlib import suppress
from pathlib import Path

from . import files, kernel

DEV_DIRECTORY = Path("/dev")


def _create_device_node(device_name: str) -> None:
    """Create /dev/device_name as a character device, unless it has the panel's device number."""
    class_directory = kernel.MISC_CLASS / device_name
    major, minor = files.read_attribute(class_directory / "dev").split(":")
    device_number = os.makedev(int(major), int(minor))
    path = DEV_DIRECTORY / device_name
    if path.is_char_device() and path.stat().st_rdev == device_number:
        return
    # The rename is atomic, so a concurrent writer cannot create the regular file again.
    temporary_path = DEV_DIRECTORY / f".{device_name}.new"
    temporary_path.unlink(missing_ok=True)
    os.mknod(temporary_path, stat.S_IFCHR | 0o600, device_number)
    temporary_path.replace(path)
    # The uevent makes udev set the node's ownership and create its symlinks.
    files.write_attribute(class_directory / "uevent", "change")


def repair_device_nodes() -> None:
    """Create the device node of each bound panel, and delete stale nodes.

    Call this function as root after binding or unbinding a panel.
    """
    for attribute in kernel.MISC_CLASS.glob("lcd*/columns"):
        with suppress(OSError, ValueError):
            _create_device_node(attribute.parent.name)
    # devtmpfs deletes only the nodes that it created, and the minor number may be reassigned.
    for path in DEV_DIRECTORY.glob("lcd*"):
        if re.fullmatch(r"lcd\d*", path.name) and path.is_char_device() and \
                kernel.MISC_CLASS.is_dir() and not (kernel.MISC_CLASS / path.name).exists():
            with suppress(OSError):
                path.unlink()
