# SPDX-License-Identifier: GPL-2.0
"""Prints the frames of a preview through sys.stdout."""

from __future__ import annotations

import os
import sys
import threading
from queue import SimpleQueue

from ._library import PreviewCallback

ASCII_FALLBACKS = str.maketrans("┌┐└┘─│█▏▍▋▉\U0001fb82▂\U0001fb80•▁▃▄▅▆▇",
                                "++++-|#||||^_=.__==##")

# Serializes the output of multiple threads, which preserves the frame order.
_output_lock = threading.RLock()


def _replace_lock_after_fork() -> None:
    global _output_lock
    _output_lock = threading.RLock()


os.register_at_fork(after_in_child=_replace_lock_after_fork)


def _print_frame(frame: str) -> None:
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    if not encoding.lower().startswith("utf"):
        frame = frame.translate(ASCII_FALLBACKS).encode(encoding, "replace").decode(encoding)
    print(frame, end="", flush=True)


class FramePrinter:
    """Queues frames during a library call, and prints them after the call returns."""

    def __init__(self) -> None:
        self._frames: SimpleQueue[bytes] = SimpleQueue()
        # ctypes discards an exception in a callback, including KeyboardInterrupt. A built-in
        # method runs no signal handler. put() ignores its second argument.
        self.callback = PreviewCallback(self._frames.put)

    def flush(self) -> None:
        """Print the queued frames."""
        with _output_lock:
            while not self._frames.empty():
                _print_frame(self._frames.get_nowait().decode(errors="replace"))
