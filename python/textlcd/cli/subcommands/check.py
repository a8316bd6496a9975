# SPDX-License-Identifier: GPL-2.0
"""Diagnose the panel, and report the first problem and its fix."""

from __future__ import annotations

import argparse
import re

from ...check.main import check_panel
from ...check.report import CheckFailure
from ...signals import install_interrupt_handlers
from .. import options

USAGE_STATUS = 1
DEFAULT_SOAK_DURATION_S = 30


def _parse_duration(argument: str) -> int:
    if not re.fullmatch("[1-9][0-9]{0,5}", argument):
        raise options.make_value_error(argument, "a number of seconds from 1 to 999999")
    return int(argument)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--soak", nargs="?", const=DEFAULT_SOAK_DURATION_S, type=_parse_duration,
                        metavar="SECONDS",
                        help="also write frames for this long (30), and read each back")
    options.add_panel_option(parser)


def run_subcommand(arguments: argparse.Namespace) -> int:
    install_interrupt_handlers()
    try:
        check_panel(arguments.panel, arguments.soak)
    except CheckFailure as failure:
        print(failure)
        return 1
    return 0
