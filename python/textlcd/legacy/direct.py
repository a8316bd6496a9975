# SPDX-License-Identifier: GPL-2.0
"""Runs a program with direct hardware access, while the driver is unbound from the panel."""

from __future__ import annotations

import os
import select
import sys
from collections.abc import Sequence
from contextlib import suppress

from ..system.device import Device
from . import process, release

STDIN_FILENO = 0
STDERR_FILENO = 2
SIGNAL_POLL_INTERVAL_S = 0.1


def _print_message(message: str) -> None:
    """Print message to stderr, ignoring errors so that a hangup cannot prevent reclaiming."""
    with suppress(OSError):
        print(f"textlcd: {message}", file=sys.stderr, flush=True)


def _is_interactive() -> bool:
    """Return whether stdin and stderr are terminals and this process is in the foreground."""
    if not (os.isatty(STDIN_FILENO) and os.isatty(STDERR_FILENO)):
        return False
    # A background job would be stopped by SIGTTIN if it read from the terminal.
    with suppress(OSError):
        return os.tcgetpgrp(STDIN_FILENO) == os.getpgrp()
    return True


def _wait_for_enter() -> None:
    _print_message("the program has exited. Press Enter to let the driver reclaim the panel.")
    while not process.is_exit_signal_pending():
        if select.select([STDIN_FILENO], [], [], SIGNAL_POLL_INTERVAL_S)[0]:
            with suppress(OSError):
                os.read(STDIN_FILENO, 4096)
            return


def run_with_direct_access(panel_name: str | None, command: Sequence[str]) -> process.ExitStatus:
    """Release the panel panel_name (None for the default), run command, and reclaim the panel."""
    process.check_executable(command)
    process.block_forwarded_signals()
    stale_record = release.find_release(panel_name)
    if stale_record:
        release.reclaim_panel(stale_record)

    program_name = os.path.basename(command[0])
    with release.release_panel(Device(panel_name), program_name) as shared_device_names:
        for name in shared_device_names:
            _print_message(f"{name} stays bound to its driver, because it has other consumers.")
        status = process.run_program(command)
        if _is_interactive() and not status.was_exit_requested:
            _wait_for_enter()
    return status
