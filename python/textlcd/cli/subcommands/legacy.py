# SPDX-License-Identifier: GPL-2.0
"""Run a program that drives the panel directly, as with RPLCD.

The bytes that a Python script sends to a backpack through smbus or smbus2 are
emulated and displayed on the panel. All other addresses go to the real bus.
Any other program requires sudo and --direct.
"""

from __future__ import annotations

import argparse
import os
import re
import shlex

from ...errors import Error
from ...legacy import emulation, process
from ...system import commands
from .. import options

USAGE = """%(prog)s [--address 0xNN | --direct] [--panel NAME] COMMAND...
       %(prog)s --take-back [--panel NAME]"""


def _parse_address(argument: str) -> int:
    if not re.fullmatch("(0x)?[0-7][0-9a-f]", argument.lower()) or \
            not 0x08 <= int(argument, 16) <= 0x77:
        raise options.make_value_error(argument, "a hexadecimal I2C address, such as 0x27")
    return int(argument, 16)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    mode_group = parser.add_mutually_exclusive_group()
    mode_group.add_argument("--address", type=_parse_address, metavar="0xNN",
                            help="the backpack address that the script uses (default: the "
                                 "panel's address, or else 0x27 or 0x3f)")
    mode_group.add_argument("--direct", action="store_true",
                            help="release the panel from the driver while the command runs")
    mode_group.add_argument("--take-back", action="store_true",
                            help="reclaim the panel after --direct was killed")
    options.add_panel_option(parser)
    parser.add_argument("command", nargs=argparse.REMAINDER, metavar="COMMAND",
                        help="the program, and its arguments")


def _require_root(arguments: argparse.Namespace, option: str, command: list[str]) -> None:
    """Unless run as root, raise an Error that repeats option and command under sudo."""
    if os.geteuid() == 0:
        return
    sudo_arguments = [option]
    # sudo removes LCD from the environment.
    panel_name = arguments.panel or os.environ.get("LCD")
    if panel_name:
        sudo_arguments += ["--panel", panel_name]
    sudo_arguments += command
    raise Error(f"{option} requires root. Run: sudo textlcd legacy {shlex.join(sudo_arguments)}")


def _reclaim_panel(arguments: argparse.Namespace) -> None:
    from ...legacy import release

    if arguments.command:
        arguments.parser.error("--take-back takes no command")
    _require_root(arguments, "--take-back", [])
    record = release.find_release(arguments.panel)
    if not record:
        print("That panel is not released.")
        return
    release.reclaim_panel(record)
    print(f"Reclaimed /dev/{record.device_name}.")


def run_subcommand(arguments: argparse.Namespace) -> int:
    if arguments.take_back:
        _reclaim_panel(arguments)
        return 0
    command = arguments.command
    if command[:1] == ["--"]:
        command = command[1:]
    if not command:
        arguments.parser.error("legacy needs a command, such as: textlcd legacy python3 clock.py")
    if arguments.direct:
        # direct and release are imported on demand, to shorten an emulated script's startup.
        from ...legacy import direct

        _require_root(arguments, "--direct", commands.resolve_for_sudo(command))
        status = direct.run_with_direct_access(arguments.panel, command)
    else:
        status = emulation.run_with_emulation(arguments.panel, arguments.address, command)
    return process.propagate_exit_status(status)
