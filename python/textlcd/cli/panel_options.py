# SPDX-License-Identifier: GPL-2.0
"""The panel configuration options that setup and attach share."""

from __future__ import annotations

import argparse
import re

from ..config import boards, serialization
from ..config.panel_config import Size, parse_size
from ..setup.options import SetupOptions
from ..system import config_txt
from .options import make_value_error


def _parse_bus(argument: str) -> int:
    if not re.fullmatch("0|[1-9][0-9]*", argument):
        raise make_value_error(argument, "a bus number, as in /dev/i2c-1")
    return int(argument)


def _parse_address(argument: str) -> int:
    """Parse argument as hexadecimal. The prefix 0x is optional, because i2cdetect omits it."""
    if argument.lower().removeprefix("0x") not in (f"{address:x}" for address in boards.ADDRESSES):
        raise make_value_error(argument, "0x20 to 0x27, or 0x38 to 0x3f")
    return int(argument, 16)


def _parse_size_argument(argument: str) -> Size:
    size = parse_size(argument.lower())
    if not size:
        raise make_value_error(argument, "a size such as 16x2, 20x4 or 16x1-split")
    return size


def _validate_contrast(argument: str) -> str:
    if not re.fullmatch("0|[1-9][0-9]{0,2}", argument):
        raise make_value_error(argument, "a number from 0 to 255")
    return argument


def _validate_parameter(argument: str) -> str:
    """Return argument if --param accepts it. Otherwise raise ArgumentTypeError."""
    if not re.fullmatch(r"[a-z][a-z0-9_-]*(=[^,\x00-\x1f\x7f]*)?", argument):
        raise make_value_error(argument, "one NAME or NAME=VALUE")
    if not config_txt.fits_on_line(argument):
        raise argparse.ArgumentTypeError(f"'{argument}' would not fit on a line of config.txt")
    if re.match("addr=|bus=|display_", argument):
        raise argparse.ArgumentTypeError(f"use --address, --bus or --size instead of {argument}")
    if re.match("node=|i2c-path=", argument):
        raise argparse.ArgumentTypeError("setup derives that parameter from --add and --bus. To "
                                         f"use {argument}, edit config.txt manually")
    return argument


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--board", type=str.lower, choices=boards.NAMES, metavar="NAME",
                        help=", ".join(boards.NAMES))
    parser.add_argument("--bus", type=_parse_bus, metavar="N",
                        help="the I2C bus; on a Raspberry Pi, the default is the header's")
    parser.add_argument("--address", type=_parse_address, metavar="0xNN", help="the I2C address")
    parser.add_argument("--size", type=_parse_size_argument, metavar="CxR",
                        help="such as 16x2, 20x4 or 16x1-split")
    parser.add_argument("--rom", type=str.lower, choices=boards.ROMS, metavar="NAME",
                        help=", ".join(boards.ROMS))
    parser.add_argument("--volts", choices=("3.3", "5"), metavar="3.3|5",
                        help="the supply voltage of an ST7032 or US2066")
    parser.add_argument("--contrast", type=_validate_contrast, metavar="N",
                        help="the contrast of an ST7032 or US2066")
    parser.add_argument("--param", type=_validate_parameter, action="append", default=[],
                        metavar="P[=V]", help="an additional overlay parameter, such as pin_rs=7")
    parser.add_argument("--save", action=argparse.BooleanOptionalAction,
                        help="whether the panel persists across reboots")
    parser.add_argument("--yes", "-y", action="store_true",
                        help="accept the default for every other prompt")
    parser.add_argument("--dry-run", action="store_true",
                        help="print what would be done, and change nothing")


def build_setup_options(arguments: argparse.Namespace) -> SetupOptions:
    """Convert the arguments that add_arguments() defines to SetupOptions."""
    parameters, errors = serialization.parse_options(arguments.size, arguments.rom, arguments.volts,
                                                     arguments.contrast, arguments.param)
    board = None
    if arguments.board:
        board = boards.get_board(arguments.board)
    return SetupOptions(parameters, errors, has_contrast_option=arguments.contrast is not None,
                        board=board, bus=arguments.bus, address=arguments.address,
                        save=arguments.save, yes=arguments.yes, dry_run=arguments.dry_run)
