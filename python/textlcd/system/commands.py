# SPDX-License-Identifier: GPL-2.0
"""Runs external programs with a timeout and without a shell, and formats suggested commands."""

from __future__ import annotations

import os
import shlex
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

from ..errors import Error
from . import files

COMMAND_TIMEOUT_S = 60
# The exit statuses that timeout(1) and the shell use.
EXIT_TIMED_OUT = 124
EXIT_NOT_FOUND = 127
# Debian installs modprobe and i2c-tools in these directories, which are not in an unprivileged
# user's PATH.
SYSTEM_PATH = "/usr/sbin:/sbin"
# The secure_path of Debian's sudo, which replaces the user's PATH.
SUDO_PATH = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"


def get_search_path() -> str:
    return f"{os.environ.get('PATH', os.defpath)}:{SYSTEM_PATH}"


def find_program(name: str) -> str | None:
    return shutil.which(name, path=get_search_path())


def run_command(*command: str, cwd: str | None = None) -> subprocess.CompletedProcess[str]:
    """Run command in the directory cwd, and capture its output.

    A missing program, or one that exceeds COMMAND_TIMEOUT_S, yields a nonzero return code.
    """
    program = find_program(command[0])
    if not program:
        return subprocess.CompletedProcess(command, EXIT_NOT_FOUND, "",
                                           f"{command[0]} is not installed")
    try:
        return subprocess.run([program, *command[1:]], cwd=cwd, stdin=subprocess.DEVNULL,
                              capture_output=True, errors="replace", timeout=COMMAND_TIMEOUT_S,
                              check=False)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(command, EXIT_TIMED_OUT, "",
                                           f"timed out after {COMMAND_TIMEOUT_S} s")


def read_output(*command: str) -> str:
    """Run command, and return its standard output, or "" if it fails."""
    result = run_command(*command)
    if result.returncode:
        return ""
    return result.stdout


def run_checked(*command: str) -> None:
    """Run command. If it fails, raise an Error that includes its standard error."""
    result = run_command(*command)
    if result.returncode:
        raise Error(f"command failed: {shlex.join(command)}\n{result.stderr}".rstrip())


def resolve_for_sudo(command: Sequence[str]) -> list[str]:
    """Return command with an absolute program path if sudo would run a different program.

    For example, sudo would run the system's Python instead of that of a virtual environment.
    """
    user_program = shutil.which(command[0])
    sudo_program = shutil.which(command[0], path=SUDO_PATH)
    if not user_program:
        return list(command)
    # Resolve only the directories. /bin may be a symlink to /usr/bin, but the Python of a virtual
    # environment is a symlink that must not be followed.
    if sudo_program and Path(user_program).parent.resolve() == Path(sudo_program).parent.resolve():
        return list(command)
    return [os.path.abspath(user_program), *command[1:]]


def format_panel_option(device_name: str) -> str:
    """Return " --panel device_name" for a suggested command, or "" for the default panel."""
    if device_name == "lcd":
        return ""
    return f" --panel {device_name}"


def is_process_stopped(pid: int | str) -> bool:
    """Return whether process pid is stopped, as by Ctrl-Z.

    A stopped process handles no termination signal except SIGKILL until it receives SIGCONT.
    """
    return "\nState:\tT" in files.read_attribute(Path(f"/proc/{pid}/status"))


def make_not_executable_error(program: str) -> Error:
    if os.path.exists(program) and program.endswith(".py"):
        return Error(f"cannot run {program} directly. Put python3 before it.")
    return Error(f"cannot run {program}: there is no such program, or it is not executable.")
