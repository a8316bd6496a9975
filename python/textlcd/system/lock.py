# SPDX-License-Identifier: GPL-2.0
"""Exclusive file locks. The kernel releases a lock when its process exits, even on SIGKILL."""

from __future__ import annotations

import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from ..errors import Error

POLL_INTERVAL_S = 0.1


class LockTimeoutError(Error):
    """Another process held the lock on path for longer than the timeout."""

    def __init__(self, path: Path) -> None:
        super().__init__(f"{path} is locked by another process.")


@contextmanager
def acquire_lock(path: Path, timeout_s: float) -> Iterator[TextIO]:
    """Hold an exclusive flock on path for the with block, and yield the file in read-write mode.

    Raise LockTimeoutError after timeout_s seconds. The file is created with mode 0600, because
    any user who can open it can also lock it.
    """
    with open(os.open(path, os.O_RDWR | os.O_CREAT, 0o600), "r+") as file:
        deadline = time.monotonic() + timeout_s
        while True:
            with suppress(BlockingIOError):
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                break
            if time.monotonic() >= deadline:
                raise LockTimeoutError(path)
            time.sleep(POLL_INTERVAL_S)
        yield file
