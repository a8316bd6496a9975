# SPDX-License-Identifier: GPL-2.0
"""Direct access to a panel's device file and sysfs attributes, for the administration commands.

Unlike Panel, this module keeps one file open across calls, and transfers values as unconverted
bytes.
"""

from __future__ import annotations

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .._handle import open_handle
from ..errors import NotAnswering, PanelError
from . import files, kernel

# Maps the bytes that display custom characters to the equivalent private-use characters.
GLYPH_CHARACTERS = {slot: chr(0xE000 + slot) for slot in range(8)}
# The errno values of a failed write that do not indicate a bus error.
NON_BUS_ERRORS = (errno.EINVAL, errno.ERANGE, errno.ENODEV, errno.ENOENT, errno.ENOSPC,
                  errno.ENOMEM, errno.EACCES, errno.EPERM, errno.EROFS)


def resolve_device_name(panel_name: str | None) -> str:
    """Return the name in /dev for panel_name: a name, a path, a label, or None for the default.

    The panel need not exist, or be accessible. An unknown label is returned unchanged.
    """
    name = (panel_name or os.environ.get("LCD") or "lcd").removeprefix("/dev/")
    if name.rstrip("0123456789") == "lcd":
        return name
    for path in Path("/dev", name), Path("/dev/textlcd", name):
        if path.is_symlink():
            return path.resolve().name
    for directory in sorted(kernel.MISC_CLASS.glob("lcd*")):
        if files.read_attribute(directory / "label") == name:
            return directory.name
    return name


def format_setting_escape(name: str, value: str | bytes) -> bytes:
    """Return the escape that sets name to value, which must contain no control character."""
    data = value.encode() if isinstance(value, str) else value
    return b"\033]lcd;%s=%s\a" % (name.encode(), data)


@contextmanager
def _convert_errors(path: object) -> Iterator[None]:
    """Convert an OSError for the file at path to PanelError, or to NotAnswering."""
    try:
        yield
    except OSError as error:
        if error.errno in NON_BUS_ERRORS or error.filename:
            raise PanelError(f"cannot use {path}: {error.strerror}.") from None
        raise NotAnswering(f"the panel at {path} does not answer ({error.strerror}). "
                           "Check its wiring.") from None


class Screen:
    """An open file of the device at path. It edits the shared screen until make_private()."""

    def __init__(self, path: str) -> None:
        self._path = path
        with _convert_errors(path):
            # Omit O_CREAT, which would create a regular file if the panel is missing.
            self._file = open(os.open(path, os.O_RDWR), "wb", buffering=0)
            self.size = os.get_terminal_size(self._file.fileno())

    def __enter__(self) -> Screen:
        return self

    def __exit__(self, *exception_info: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the file, which removes its private screen."""
        self._file.close()

    def write(self, data: bytes, sync: bool = False) -> None:
        """Write data. With sync, wait until the panel displays data."""
        with _convert_errors(self._path):
            while data:
                data = data[os.write(self._file.fileno(), data):]
            if sync:
                os.fsync(self._file.fileno())

    def read_settings(self) -> dict[str, bytes]:
        """Return the file's fdinfo keys. Raise PanelError if the panel has disconnected."""
        with _convert_errors(self._path):
            fdinfo = Path(f"/proc/self/fdinfo/{self._file.fileno()}").read_bytes()
        settings = {}
        for line in fdinfo.split(b"\n"):
            if line.startswith(b"lcd-"):
                name, _, value = line.removeprefix(b"lcd-").partition(b":\t")
                settings[name.decode()] = value
        if not settings:
            raise PanelError(f"the panel at {self._path} has disconnected.")
        return settings

    def get_setting(self, name: str) -> bytes:
        """Return the value of the fdinfo key name."""
        return self.read_settings()[name]

    def make_private(self, level: int) -> None:
        """Create a private screen for the file at the priority level, ignoring bus errors."""
        with suppress(NotAnswering):
            self.write(b"\033[?%dz" % level)

    def enable_own_modes(self) -> None:
        """Give this file its own terminal modes, apart from the screen's. Ignore bus errors."""
        with suppress(NotAnswering):
            self.write(format_setting_escape("own_modes", "1"))


class Device:
    """The panel that panel_name selects, as in Panel().

    The constructor raises PanelError unless the panel is real and usable.
    """

    def __init__(self, panel_name: str | None) -> None:
        handle = open_handle(panel_name)
        if handle.is_preview():
            raise PanelError("this needs a real panel, and cannot use the preview.")
        self.node = handle.get_name()
        self.size = handle.get_size()
        self._panel_name = panel_name

    @property
    def path(self) -> str:
        return f"/dev/{self.node}"

    def open(self) -> Screen:
        """Open the device file."""
        # After a reconnection, a label may belong to another node.
        self.node = resolve_device_name(self._panel_name)
        return Screen(self.path)

    def write(self, data: bytes, sync: bool = False) -> None:
        """Write data to the shared screen. With sync, wait until the panel displays data."""
        with self.open() as screen:
            screen.write(data, sync)

    def read_attribute(self, name: str) -> bytes:
        """Return the value of the sysfs attribute name."""
        path = kernel.MISC_CLASS / self.node / name
        with _convert_errors(path):
            return path.read_bytes().removesuffix(b"\n")

    def write_attribute(self, name: str, value: bytes) -> None:
        """Write value to the sysfs attribute name."""
        path = kernel.MISC_CLASS / self.node / name
        with _convert_errors(path), open(os.open(path, os.O_WRONLY), "wb", buffering=0) as file:
            file.write(value + b"\n")
