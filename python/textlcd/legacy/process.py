# SPDX-License-Identifier: GPL-2.0
"""Runs the user's program as a child process, forwarding signals and its exit status."""

from __future__ import annotations

import ctypes
import os
import resource
import shutil
import signal
import subprocess
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from ..errors import Error
from ..signals import TERMINATION_SIGNALS
from ..system import commands

EXIT_REQUEST_SIGNALS = {*TERMINATION_SIGNALS, signal.SIGQUIT}
FORWARDED_SIGNALS = {*EXIT_REQUEST_SIGNALS, signal.SIGABRT, signal.SIGALRM, signal.SIGUSR1,
                     signal.SIGUSR2}
BLOCKED_SIGNALS = {*FORWARDED_SIGNALS, signal.SIGCHLD}
# The prctl() option from linux/prctl.h.
PR_SET_PDEATHSIG = 1
# The maximum time for a signal to reach every process of a process group or a service.
GROUP_DELIVERY_TIMEOUT_S = 0.05


class ExitStatus(NamedTuple):
    """The result of running the user's program."""

    # The exit code or, as in subprocess, the negated number of the signal that terminated the
    # program.
    return_code: int
    # Whether this process received one of EXIT_REQUEST_SIGNALS.
    was_exit_requested: bool


def check_executable(command: Sequence[str]) -> None:
    if not shutil.which(command[0]):
        raise commands.make_not_executable_error(command[0])


def block_forwarded_signals() -> None:
    """Block BLOCKED_SIGNALS, so that they cannot interrupt the code around run_program()."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_BLOCK, BLOCKED_SIGNALS)


def is_exit_signal_pending() -> bool:
    return bool(signal.sigpending() & EXIT_REQUEST_SIGNALS)


def _disable_core_dumps() -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _prepare_program_process() -> None:
    # SIGKILL cannot be forwarded, so request SIGKILL from the kernel when the parent exits.
    ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    signal.pthread_sigmask(signal.SIG_UNBLOCK, BLOCKED_SIGNALS)


def _prepare_sentinel_process() -> None:
    _disable_core_dumps()
    for signal_number in FORWARDED_SIGNALS:
        signal.signal(signal_number, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, BLOCKED_SIGNALS)


def _start_sentinel() -> subprocess.Popen[bytes]:
    """Start an idle process, whose termination shows that a signal was sent to the process group.

    Ctrl-C sends such a signal, for example. The program has already received the signal, and a
    duplicate would interrupt its cleanup.
    """
    return subprocess.Popen(["/bin/cat"], stdin=subprocess.PIPE, stdout=subprocess.DEVNULL,
                            preexec_fn=_prepare_sentinel_process)


def _forward_signals(program: subprocess.Popen[bytes]) -> bool:
    """Forward signals to program until it exits. Return whether any signal requested an exit."""
    sentinel = _start_sentinel()
    was_exit_requested = False
    while program.poll() is None:
        signal_number = signal.sigwait(BLOCKED_SIGNALS)
        if signal_number == signal.SIGCHLD:
            continue
        if signal_number in EXIT_REQUEST_SIGNALS:
            was_exit_requested = True
        with suppress(subprocess.TimeoutExpired):
            sentinel.wait(GROUP_DELIVERY_TIMEOUT_S)
        if sentinel.returncode != -signal_number or os.getpgid(program.pid) != os.getpgrp():
            program.send_signal(signal_number)
        if sentinel.returncode is not None:
            sentinel = _start_sentinel()
    sentinel.communicate()
    return was_exit_requested or is_exit_signal_pending()


def run_program(command: Sequence[str], environment: Mapping[str, str] | None = None) -> ExitStatus:
    """Run command with environment until it exits. Call block_forwarded_signals() first."""
    try:
        program = subprocess.Popen(command, env=environment, close_fds=False,
                                   preexec_fn=_prepare_program_process)
    except OSError as error:
        raise Error(f"cannot run {command[0]}: {error.strerror}. If it is a Python script, put "
                    "python3 before it.") from None
    was_exit_requested = _forward_signals(program)
    return ExitStatus(program.returncode, was_exit_requested)


def propagate_exit_status(status: ExitStatus) -> int:
    """Return the exit code in status, or raise the signal that terminated the program."""
    if status.return_code < 0:
        signal_number = -status.return_code
        _disable_core_dumps()
        if signal_number != signal.SIGKILL:
            signal.signal(signal_number, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal_number])
        signal.raise_signal(signal_number)
    return status.return_code
