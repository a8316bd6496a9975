# SPDX-License-Identifier: GPL-2.0
"""Signal handling that lets a subcommand run its cleanup code before it terminates."""

from __future__ import annotations

import signal
from collections.abc import Iterator
from contextlib import contextmanager

TERMINATION_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def install_interrupt_handlers() -> None:
    """Make each of TERMINATION_SIGNALS raise KeyboardInterrupt, unless it is ignored."""
    for signal_number in TERMINATION_SIGNALS:
        if signal.getsignal(signal_number) != signal.SIG_IGN:
            signal.signal(signal_number, signal.default_int_handler)


@contextmanager
def block_signals() -> Iterator[None]:
    """Block TERMINATION_SIGNALS in the with block. Child processes inherit the signal mask."""
    previous_mask = signal.pthread_sigmask(signal.SIG_BLOCK, TERMINATION_SIGNALS)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous_mask)
