# SPDX-License-Identifier: GPL-2.0
"""Detect the panel, test it, and offer to save it. Requires sudo."""

from __future__ import annotations

import argparse
from dataclasses import replace

from ...setup.main import run_setup
from ...signals import install_interrupt_handlers
from .. import options, panel_options

USAGE = "sudo %(prog)s [OPTION...]"
USAGE_STATUS = 1


def add_arguments(parser: argparse.ArgumentParser) -> None:
    panel_options.add_arguments(parser)
    parser.add_argument("--status", action=argparse.BooleanOptionalAction,
                        help="whether the panel shows this machine's address at every boot")
    parser.add_argument("--fresh", action="store_true",
                        help="start from the defaults, not from the active or saved configuration")
    parser.add_argument("--add", action="store_true",
                        help="set up an additional panel, and keep those that are saved")
    parser.add_argument("--remove", action="store_true",
                        help="release the address or the pins, now and at every boot")
    options.add_panel_option(parser)


def run_subcommand(arguments: argparse.Namespace) -> None:
    setup_options = replace(panel_options.build_setup_options(arguments), status=arguments.status,
                            fresh=arguments.fresh, add=arguments.add, remove=arguments.remove,
                            panel_name=arguments.panel or "")
    has_configuration = setup_options.board or setup_options.parameters or \
        setup_options.parse_errors or setup_options.add
    if setup_options.remove and has_configuration:
        arguments.parser.error("--remove takes no configuration options. To remove one of "
                               "several panels, use --address or --panel")
    install_interrupt_handlers()
    run_setup(setup_options)
