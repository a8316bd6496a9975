# SPDX-License-Identifier: GPL-2.0
"""Reads and writes small files: sysfs attributes and atomically replaced configuration files."""

from __future__ import annotations

import os
import shutil
from pathlib import Path

from ..errors import Error
from ..signals import block_signals
from .rollback import RollbackStack


class ReadPermissionError(Error):
    """The current user lacks permission to read a file, or to determine whether it exists."""

    def __init__(self, path: Path) -> None:
        super().__init__(f"this user has no permission to read {path}.")


def read_text(path: Path) -> str:
    """Return the contents of path, or "" if it does not exist.

    Invalid UTF-8 is decoded with surrogateescape, so write_atomically() restores the same bytes.
    """
    try:
        return path.read_bytes().decode(errors="surrogateescape")
    except PermissionError:
        raise ReadPermissionError(path) from None
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
        return ""


def path_exists(path: Path) -> bool:
    """Return whether path exists. Raise ReadPermissionError if permissions prevent the check."""
    try:
        path.stat()
    except PermissionError:
        raise ReadPermissionError(path) from None
    except OSError:
        return False
    return True


def read_attribute(path: Path) -> str:
    """Return the sysfs, procfs or device tree string at path, or "" if it is unreadable.

    Trailing NUL and newline characters are removed.
    """
    try:
        return read_text(path).rstrip("\0\n")
    except (ReadPermissionError, OSError):
        return ""


def write_attribute(path: Path, value: object) -> None:
    """Write value and a newline to the existing attribute at path. The file is never created."""
    with open(os.open(path, os.O_WRONLY), "wb", buffering=0) as file:
        file.write(f"{value}\n".encode())


def override_attribute(rollback: RollbackStack, path: Path, value: object) -> None:
    """Write value to the attribute at path, and add a step to rollback to restore the old value."""
    previous_value = read_attribute(path)
    rollback.add_step(lambda: write_attribute(path, previous_value))
    write_attribute(path, value)


def write_atomically(path: Path, text: str) -> None:
    """Replace the contents of path with text by renaming a temporary file. The mode is kept."""
    temporary_path = path.with_name(f"{path.name}.textlcd-new")
    with block_signals():
        try:
            with open(temporary_path, "wb") as file:
                file.write(text.encode(errors="surrogateescape"))
                file.flush()
                os.fsync(file.fileno())
            if path.exists() and path.stat().st_mode != temporary_path.stat().st_mode:
                shutil.copymode(path, temporary_path)
            temporary_path.replace(path)
        finally:
            if temporary_path.exists():
                temporary_path.unlink()
    # Flush the rename too, because a Raspberry Pi is often powered off without a shutdown.
    os.sync()
