# SPDX-License-Identifier: GPL-2.0
"""Opens a private screen at the highest priority level, and identifies a screen's process."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from . import files
from .device import Device, Screen

MAX_PRIORITY_LEVEL = 9
MAX_COMMAND_LENGTH = 80


@contextmanager
def open_top_screen(device_name: str) -> Iterator[Screen]:
    """Open a private screen at MAX_PRIORITY_LEVEL on /dev/device_name for the with block."""
    with Device(device_name).open() as screen:
        screen.make_private(MAX_PRIORITY_LEVEL)
        yield screen


@contextmanager
def show_on_top_screen(device_name: str, data: bytes) -> Iterator[None]:
    """Display data on /dev/device_name for the with block, hiding the text of other programs."""
    with open_top_screen(device_name) as screen:
        screen.write(b"\033c" + data, sync=True)
        yield


def _find_visible_screen_owner(device_path: str) -> tuple[Path, int] | None:
    """Return the /proc directory and priority level of the visible private screen's process.

    Only root can inspect the descriptors that other users have open on device_path.
    """
    for process_directory in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            for link in (process_directory / "fd").iterdir():
                if os.readlink(link) != device_path:
                    continue
                fdinfo = files.read_attribute(process_directory / "fdinfo" / link.name)
                level_match = re.search(r"(?m)^lcd-level:\t(\d)", fdinfo)
                if level_match and "\nlcd-showing:\t1" in fdinfo:
                    return process_directory, int(level_match[1])
    return None


def describe_screen_owner(device_name: str) -> str:
    """Return a message naming the process that hides the shared screen of /dev/device_name.

    Return "" if the shared screen is visible.
    """
    with Device(device_name).open() as shared_screen:
        if shared_screen.get_setting("showing") == b"1":
            return ""
    owner = _find_visible_screen_owner(f"/dev/{device_name}")
    if not owner:
        return "A process of another user, such as the status pages, is showing a private screen."
    process_directory, level = owner
    command = " ".join(
        files.read_attribute(process_directory / "cmdline").replace("\0", " ").split())
    process = f"Process {process_directory.name} ({command[:MAX_COMMAND_LENGTH]})"
    if level == 0:
        return f"{process} shows a private screen while the panel is idle. Any text replaces it."
    return f"{process} shows a private screen at priority level {level}, which hides other text."
