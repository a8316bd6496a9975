# SPDX-License-Identifier: GPL-2.0
"""Ownership of a struct tlcd_panel, including its release in a forked child."""

from __future__ import annotations

import os
import sys
from ctypes import byref, c_int, create_string_buffer

from ._library import BUFFER_SIZE, WarningCallback, check_pointer, create_exception, library
from .errors import format_diagnostic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ._preview import FramePrinter

_has_fork_handlers = False
_pending_warnings: list[bytes] = []
# The callback runs under the device lock, so it is a built-in method, during which Python runs no
# signal handler.
_warning_callback = WarningCallback(_pending_warnings.append)


def _register_fork_handlers() -> None:
    """Make fork() wait for the library's locks, and make the child release private screens."""
    global _has_fork_handlers
    if not _has_fork_handlers:
        # Unlike pthread_atfork(), these handlers wait without the GIL, which a callback may need.
        os.register_at_fork(before=library.prepare_fork,
                            after_in_parent=library.finish_fork_in_parent,
                            after_in_child=library.finish_fork_in_child)
        os.register_at_fork(after_in_child=_pending_warnings.clear)
        _has_fork_handlers = True


def print_warnings() -> None:
    """Print the warnings that the library has queued. The caller must hold no device lock."""
    while _pending_warnings:
        try:
            message = _pending_warnings.pop(0).decode(errors="replace")
            if sys.stderr:
                print(format_diagnostic(message), file=sys.stderr)
        except (IndexError, OSError, ValueError):
            # Another thread has printed the last warning, or sys.stderr is closed.
            pass


class Handle:
    """A library handle, closed when its reference count reaches 0 and no thread can be using it."""

    def __init__(self, pointer: int, parent: Handle | None = None) -> None:
        self.pointer = pointer
        self.parent = parent
        self.printer: FramePrinter | None = parent.printer if parent else None
        # The number of Panel.close() calls. A starting task uses it to detect a concurrent close().
        self.shutdown_count = 0

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        # During finalization, a terminated daemon thread may own the library's lock.
        if not is_finalizing():
            library.panel_close(self.pointer)
            self.print_frames()

    def print_frames(self) -> None:
        """Print the frames that a preview has produced since the last call."""
        if self.printer:
            self.printer.flush()

    def call_library(self, function: Any, *arguments: object) -> int:
        """Return function(self.pointer, *arguments). Raise an exception if the result is -1."""
        result: int = function(self.pointer, *arguments)
        try:
            if result == -1:
                raise create_exception()
        finally:
            if _pending_warnings:
                print_warnings()
            if self.printer:
                self.printer.flush()
        return result

    def read_text(self, function: Any, *arguments: object) -> str:
        """Return the text that function stores in the buffer that follows arguments."""
        buffer = create_string_buffer(BUFFER_SIZE)
        self.call_library(function, *arguments, buffer, BUFFER_SIZE)
        return buffer.value.decode(errors="replace")

    def get_name(self) -> str:
        """Return the device name, or the preview's name."""
        return os.fsdecode(library.panel_get_name(self.pointer))

    def get_size(self) -> tuple[int, int]:
        """Return the column count and the row count."""
        column_count = c_int()
        row_count = c_int()
        library.panel_get_size(self.pointer, byref(column_count), byref(row_count))
        return column_count.value, row_count.value

    def is_preview(self) -> bool:
        """Return whether the library emulates the panel."""
        return bool(library.panel_is_preview(self.pointer))


def open_handle(name: str | None) -> Handle:
    """Open the shared screen of the panel name. None selects $LCD, or else the first panel."""
    _register_fork_handlers()
    handle = Handle(check_pointer(library.panel_open(os.fsencode(name or ""))))
    library.panel_set_warning_callback(handle.pointer, _warning_callback, None)
    return handle
