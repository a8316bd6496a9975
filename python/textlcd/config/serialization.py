# SPDX-License-Identifier: GPL-2.0
"""Converts a PanelConfig to and from overlay arguments, loader records and command-line options.

Overlay arguments and the options of "textlcd attach" are stored formats, so their parsers must
accept the output of every release.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from . import boards
from .boards import Board, Interface
from .panel_config import DEFAULT_NODE_NAME, PanelConfig, Size, build_config, parse_size
from .parameters import (SIZE_PARAMETERS, ParameterError, Parameters, format_parameters,
                         omit_parameters, parse_parameters, select_parameters)

GPIO_OVERLAY = "textlcd"
I2C_OVERLAY = "textlcd-i2c"
# Maps each stock Raspberry Pi overlay to the equivalent textlcd overlay and parameters.
STOCK_OVERLAYS: dict[str, tuple[str, Parameters]] = {
    "hd44780-lcd": (GPIO_OVERLAY, {"raw": True}),
    "hd44780-i2c-lcd": (I2C_OVERLAY, {"raw": True, "read_back": False, "node": DEFAULT_NODE_NAME}),
}
# The overlay parameters that correspond to an item of the module parameter "flags".
MODULE_FLAGS = {"split_row": "hit,split-row", "bl_active_low": "hit,backlight-active-low",
                "sequential_segments": "wisechip,sequential-segments"}
LINE_PIN_PARAMETERS = tuple(f"pin_{line}" for line in boards.LINES)
# The overlay parameters that are also available for a client that new_device creates.
NEW_DEVICE_PARAMETERS = (*MODULE_FLAGS, *SIZE_PARAMETERS, *LINE_PIN_PARAMETERS, *boards.NAMES,
                         "rom", "five_volts", "contrast")
# The overlay parameters that do not describe the hardware.
PREFERENCE_PARAMETERS = ("label", "boot_message", "refresh_ms", "backlight_timeout_ms",
                         "at_shutdown")


@dataclass(frozen=True)
class ParsedConfig:
    """A configuration, with the explicit parameters that it was parsed from."""

    panel: PanelConfig
    explicit_parameters: Parameters
    # One error for each invalid argument.
    errors: tuple[ParameterError, ...] = ()


def format_overlay(panel: PanelConfig) -> list[str]:
    """Return the overlay name for panel, followed by the overlay's arguments."""
    parameters = {**panel.parameters, **omit_parameters(panel.size.parameters, ["split_row"])}
    if panel.custom_node_name:
        parameters["node"] = panel.custom_node_name
    if panel.is_gpio:
        return [GPIO_OVERLAY, *format_parameters(parameters)]

    arguments = [I2C_OVERLAY]
    if panel.board != boards.DEFAULT_BACKPACK:
        arguments.append(panel.board.name)
    parameters["addr"] = panel.address
    parameters.update(panel.bus_selector or {})
    return arguments + format_parameters(parameters)


def parse_overlay(arguments: Sequence[str]) -> ParsedConfig | None:
    """Parse an overlay name and its arguments. Return None if it is not a panel overlay.

    The result has a bus_selector, which the caller resolves to a bus number.
    """
    overlay_name, implied_parameters = STOCK_OVERLAYS.get(arguments[0], (arguments[0], {}))
    explicit_parameters, errors = parse_parameters(arguments[1:])
    parameters = {**implied_parameters, **explicit_parameters}
    if overlay_name == GPIO_OVERLAY:
        panel = build_config(boards.DEFAULT_GPIO_BOARD, parameters)
    elif overlay_name == I2C_OVERLAY:
        board = next((board for board in boards.BOARDS
                      if parameters.get(board.name) and board.interface is not Interface.PCF8574),
                     boards.DEFAULT_BACKPACK)
        panel = replace(build_config(board, parameters),
                        address=int(parameters.get("addr", board.addresses[0])),
                        bus_selector=select_parameters(parameters, ("bus", "i2c-path")))
    else:
        return None
    panel = replace(panel, custom_node_name=str(parameters.get("node", "")))
    return ParsedConfig(panel, explicit_parameters, errors)


def get_overlay_only_parameters(panel: PanelConfig) -> Parameters:
    """Return the parameters of panel that module parameters cannot express.

    Module parameters can disable read-back, but cannot enable it where it is off by default.
    """
    parameters = omit_parameters(panel.parameters, NEW_DEVICE_PARAMETERS)
    if not parameters.get("read_back"):
        parameters.pop("read_back", None)
    return parameters


def supports_new_device(panel: PanelConfig) -> bool:
    """Return whether new_device can create panel, disregarding PREFERENCE_PARAMETERS."""
    return bool(panel.board.client_name) and \
        not omit_parameters(get_overlay_only_parameters(panel), PREFERENCE_PARAMETERS)


def format_client_record(panel: PanelConfig) -> list[str]:
    """Return the fields of the loader record that creates panel through new_device."""
    effective_parameters = panel.effective_parameters
    parameters = panel.parameters
    controller = panel.controller
    flags = [flag for name, flag in MODULE_FLAGS.items() if effective_parameters.get(name)]
    if effective_parameters.get("five_volts") == controller.supply_property_means_5v:
        flags.append(controller.supply_property)
    pins = panel.wiring.pins.values() or boards.DEFAULT_EXPANDER_BITS
    return ["bare", str(panel.bus), hex(panel.address),
            panel.board._replace(controller=controller).client_name,
            f"columns={panel.size.column_count}",
            f"rows={panel.size.row_count}",
            f"pins={','.join(map(str, pins))}",
            f"rom={parameters.get('rom', '')}",
            f"flags={'+'.join(flags)}",
            f"read_back={'Y' if parameters.get('read_back', True) else 'N'}",
            f"overlay={','.join(format_overlay(replace(panel, bus_selector={})))}"]


def parse_loader_record(fields: Sequence[str]) -> PanelConfig | None:
    """Return the configuration in the fields of a loader record, or None if there is none."""
    if fields[0] != "bare":
        parsed = parse_overlay(fields[1:])
        return parsed.panel if parsed else None
    parsed = parse_overlay(fields[-1].removeprefix("overlay=").split(","))
    if not parsed:
        return None
    return replace(parsed.panel, bus=int(fields[1]), address=int(fields[2], 16), bus_selector=None)


def get_unattended_parameters(panel: PanelConfig) -> Parameters:
    """Return the parameters of panel, including the defaults that setup would prompt for."""
    prompted = select_parameters(panel.effective_parameters, (*SIZE_PARAMETERS, "five_volts"))
    return {**prompted, **panel.parameters}


def format_options(board: Board | None, address: int | None, parameters: Parameters) -> list[str]:
    """Return board, address and parameters as options of "textlcd setup" or "textlcd attach"."""
    arguments = []
    remaining = omit_parameters(parameters, ("rom", "five_volts", "contrast"))
    if board:
        arguments += ["--board", board.name]
    if address:
        arguments += ["--address", hex(address)]
    if "display_width" in parameters or "display_height" in parameters:
        size = Size().with_parameters(parameters)
        remaining = omit_parameters(remaining, SIZE_PARAMETERS)
        # --size accepts the suffix "-split" only with one row.
        if size.is_split and size.row_count > 1:
            size = replace(size, is_split=False)
            remaining["split_row"] = True
        arguments += ["--size", str(size)]
    if "rom" in parameters:
        arguments += ["--rom", str(parameters["rom"])]
    if "five_volts" in parameters:
        arguments += ["--volts", "5" if parameters["five_volts"] else "3.3"]
    if "contrast" in parameters:
        arguments += ["--contrast", str(parameters["contrast"])]
    for argument in format_parameters(remaining):
        arguments += ["--param", argument]
    return arguments


def parse_options(size: Size | None, rom: str | None, volts: str | None, contrast: str | None,
                  parameter_arguments: Sequence[str]) \
        -> tuple[Parameters, tuple[ParameterError, ...]]:
    """Convert the values of --size, --rom, --volts, --contrast and --param to parameters.

    Return the parameters, and an error for each invalid value.
    """
    arguments = []
    if size:
        arguments += format_parameters(size.parameters)
    if rom:
        arguments.append(f"rom={rom}")
    if volts:
        arguments += format_parameters({"five_volts": volts == "5"})
    if contrast:
        arguments.append(f"contrast={contrast}")
    return parse_parameters([*arguments, *parameter_arguments])


def build_attach_config(board: Board, bus: int, address: int,
                        parameters: Parameters) -> PanelConfig:
    """Return the configuration that "textlcd attach" creates at address on bus.

    If parameters has no five_volts, no supply flag is set, which is safe at 3.3 V and at 5 V.
    """
    defaults = {"five_volts": board.controller.is_configured_for_5v(())}
    panel = build_config(board, {**defaults, **parameters})
    return replace(panel, bus=bus, address=address, bus_selector=None)


def format_attach_options(panel: PanelConfig) -> list[str]:
    """Return the options of "textlcd attach" for panel, except --bus."""
    return format_options(panel.board, panel.address, get_unattended_parameters(panel))


def parse_attach_options(bus: int, arguments: Sequence[str]) -> ParsedConfig | None:
    """Parse the arguments of "textlcd attach" for bus. Return None without a valid --board."""
    pairs = list(zip(arguments[::2], arguments[1::2]))
    options = dict(pairs)
    if options.get("--board") not in boards.NAMES:
        return None
    parameter_arguments = [f"addr={options.get('--address')}"]
    parameter_arguments += [value for option, value in pairs if option == "--param"]
    parameters, errors = parse_options(
        parse_size(options.get("--size", "")), options.get("--rom"), options.get("--volts"),
        options.get("--contrast"), parameter_arguments)
    panel = build_attach_config(boards.get_board(options["--board"]), bus,
                                int(parameters.get("addr", 0)), parameters)
    return ParsedConfig(panel, parameters, errors)
