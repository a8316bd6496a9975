# SPDX-License-Identifier: GPL-2.0
"""Builds a PanelConfig from a panel's node in the live device tree."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from ..system import files
from ..system.devicetree import Reference, read_cells, read_references
from . import boards, serialization
from .boards import Interface
from .panel_config import PanelConfig, build_config
from .parameters import BOOLEAN_VALUES, PARAMETERS, Value

EXPANDER_INTERFACES = {"pcf8574": Interface.PCF8574, "mcp23008": Interface.MCP23008,
                       "mcp23017": Interface.MCP23017}
# The panel lines that each property lists, in order.
LINES_BY_PROPERTY = {"rs-gpios": ["rs"], "rw-gpios": ["rw"], "backlight-gpios": ["bl"],
                     "enable-gpios": ["en", "en2"]}
GPIO_ACTIVE_LOW = 1


def _read_gpios(node: Path, nodes_by_phandle: Mapping[int, Path]) -> dict[str, Reference]:
    """Return the GPIO specifier of each line of node. Its cells are the offset and the flags."""
    data_gpios = list(read_references(node / "data-gpios", nodes_by_phandle, "#gpio-cells"))
    gpios = {f"d{bit}": gpio for bit, gpio in enumerate(data_gpios, 8 - len(data_gpios))}
    for name, lines in LINES_BY_PROPERTY.items():
        gpios.update(zip(lines, read_references(node / name, nodes_by_phandle, "#gpio-cells")))
    return {line: gpio for line, gpio in gpios.items()
            if gpio.cells and f"pin_{line}" in PARAMETERS}


def _read_parameters(node: Path,
                     nodes_by_phandle: Mapping[int, Path]) -> Iterator[tuple[str, Value]]:
    """Yield (name, value) for the overlay parameters of node, except the panel's line pins."""
    for name, parameter in PARAMETERS.items():
        if not parameter.property_name:
            continue
        path = node / parameter.property_name
        if parameter.values is BOOLEAN_VALUES:
            yield name, path.exists()
        elif path.exists() and isinstance(parameter.values, range):
            yield name, sum(read_cells(path))
        elif path.exists() and parameter.values is None:
            yield name, files.read_text(path).partition("\0")[0]
        elif path.exists():
            yield name, parameter.parse_value(files.read_attribute(path)) or ""
    yield "raw", not (node / PARAMETERS["rom"].property_name).exists()
    for supply in read_references(node / "vdd-supply", nodes_by_phandle):
        for gpio in read_references(supply.node / "gpio", nodes_by_phandle, "#gpio-cells"):
            yield "pin_vdd", sum(gpio.cells[:1])
    for backlight in read_references(node / "backlight", nodes_by_phandle):
        for channel in read_cells(backlight.node / "pwms")[1:2]:
            yield "pwm_channel", channel


def _detect_interface(chip_node: Path, has_gpios: bool) -> Interface:
    """Return the interface of a panel that chip_node drives, through GPIO lines if has_gpios."""
    compatible = files.read_attribute(chip_node / "compatible")
    for chip_name, interface in EXPANDER_INTERFACES.items():
        if chip_name in compatible:
            return interface
    if has_gpios:
        return Interface.GPIO
    return Interface.NATIVE_I2C


def _read_backlight_address(node: Path, nodes_by_phandle: Mapping[int, Path]) -> int:
    """Return the I2C address of the chip that drives the first LED of node, or 0."""
    for led in read_references(node / "leds", nodes_by_phandle):
        return sum(read_cells(led.node.parent / "reg"))
    return 0


def read_panel_node(node: Path,
                    nodes_by_phandle: Mapping[int, Path]) -> tuple[PanelConfig, Path] | None:
    """Return the configuration of node, and the node of the chip that drives the panel.

    That chip is the I2C client or the GPIO controller. Return None for an unsupported controller.
    """
    controller = boards.find_controller(files.read_attribute(node / "compatible"))
    gpios = _read_gpios(node, nodes_by_phandle)
    chip_node = node
    if "en" in gpios:
        chip_node = gpios["en"].node
    interface = _detect_interface(chip_node, bool(gpios))
    backlight_address = _read_backlight_address(node, nodes_by_phandle)
    board = max((board for board in boards.BOARDS if board.interface is interface),
                key=lambda board: (board.controller == controller,
                                   board.backlight_address == backlight_address))
    if not controller or (interface is Interface.NATIVE_I2C and board.controller != controller):
        return None

    parameters = dict(_read_parameters(node, nodes_by_phandle))
    parameters.update(zip(serialization.LINE_PIN_PARAMETERS,
                          read_cells(node / "hit,expander-pins")))
    parameters.update((f"pin_{line}", gpio.cells[0]) for line, gpio in gpios.items())
    if "bl" in gpios:
        parameters["bl_active_low"] = bool(gpios["bl"].cells[-1] & GPIO_ACTIVE_LOW)
    else:
        parameters["bl_active_low"] = (node / serialization.MODULE_FLAGS["bl_active_low"]).exists()
    parameters["five_volts"] = controller.is_configured_for_5v(
        [path.name for path in node.iterdir()])
    if controller.name in PARAMETERS:
        parameters[controller.name] = True

    panel = build_config(board, parameters).normalize_board()
    if chip_node != node and node.name != panel.node_name:
        panel = replace(panel, custom_node_name=node.name)
    if not panel.is_gpio:
        panel = replace(panel, address=sum(read_cells(chip_node / "reg")))
    return panel, chip_node
