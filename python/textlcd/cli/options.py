# SPDX-License-Identifier: GPL-2.0
"""Options that several subcommands share."""

from __future__ import annotations

import argparse


def add_panel_option(parser: argparse.ArgumentParser) -> None:
    """Add --panel to parser."""
    parser.add_argument("--panel", metavar="NAME", default=argparse.SUPPRESS,
                        help="another panel, such as lcd1, or a label")


def make_value_error(argument: str, expected: str) -> argparse.ArgumentTypeError:
    """Return the error for an option's invalid argument. expected describes the valid values."""
    return argparse.ArgumentTypeError(f"invalid value '{argument}': expected {expected}")
