# SPDX-License-Identifier: GPL-2.0
"""Create a panel on a system without config.txt; udev runs this at boot."""

from __future__ import annotations

import argparse

from ...setup.main import run_attach
from ...signals import install_interrupt_handlers
from ...system.bus_id import BusId, parse_bus_id
from .. import panel_options
from ..options import make_value_error

USAGE = "%(prog)s --bus N --address 0xNN --board NAME --size CxR [OPTION...]"
USAGE_STATUS = 1


def _parse_bus_id_argument(argument: str) -> BusId:
    bus_id = parse_bus_id(argument)
    if not bus_id:
        raise make_value_error(argument, "a bus ID as setup saves it, such as path=/devices/...")
    return bus_id


def add_arguments(parser: argparse.ArgumentParser) -> None:
    panel_options.add_arguments(parser)
    parser.add_argument("--bus-id", type=_parse_bus_id_argument, metavar="ID",
                        help="the I2C bus, by the ID that setup saves")


def run_subcommand(arguments: argparse.Namespace) -> None:
    install_interrupt_handlers()
    run_attach(panel_options.build_setup_options(arguments), arguments.bus_id)
