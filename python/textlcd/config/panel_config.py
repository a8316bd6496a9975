# SPDX-License-Identifier: GPL-2.0
"""PanelConfig, the normalized configuration of one panel. This module does no I/O."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..system import escapes
from . import boards
from .boards import NO_BUS, Board, Controller, Interface
from .parameters import (LOCATION_PARAMETERS, PARAMETERS, PIN_PARAMETERS, SIZE_PARAMETERS,
                         Parameters, Value, omit_parameters, select_parameters)

# The pseudo bus number in the Location of a GPIO panel.
GPIO_BUS = -2
# Parameters that have a different meaning, or none, on another board or another controller.
BOARD_SPECIFIC_PARAMETERS = (*PIN_PARAMETERS, "bl_active_low", "read_back", "sequential_segments",
                             "buttons", *boards.NAMES)
CONTROLLER_SPECIFIC_PARAMETERS = ("rom", "five_volts", "contrast")
# Parameters that are stored unchanged in PanelConfig.options, because nothing is derived from them.
OPTION_PARAMETERS = ("pin_vdd", *(name for name in PARAMETERS if name not in (
    *LOCATION_PARAMETERS, *SIZE_PARAMETERS, *PIN_PARAMETERS, "bl_active_low", *boards.NAMES)))

DEFAULT_LOW_DATA_PINS = {"d0": 22, "d1": 23, "d2": 24, "d3": 25}
DEFAULT_SECOND_ENABLE_PIN = 16
# The overlays' name for the device tree node of a panel that is not an I2C client.
DEFAULT_NODE_NAME = "auxdisplay"

# (I2C bus number, address), or (GPIO_BUS, GPIO number of E). It is unique to a panel.
Location = tuple[int, int]


@dataclass(frozen=True)
class Size:
    """The dimensions of a display, in character cells."""

    column_count: int = 16
    row_count: int = 2
    # True if the display has a single row whose right half is the controller's second line.
    is_split: bool = False

    def __str__(self) -> str:
        text = f"{self.column_count}x{self.row_count}"
        if self.is_split:
            text += "-split"
        return text

    @property
    def parameters(self) -> Parameters:
        return dict(zip(SIZE_PARAMETERS, (self.column_count, self.row_count, self.is_split)))

    @property
    def has_two_controllers(self) -> bool:
        return self.row_count > 2 and self.column_count > 20

    def with_parameters(self, parameters: Parameters) -> Size:
        """Return a copy with the size parameters among parameters applied."""
        values = {**self.parameters, **parameters}
        return Size(int(values["display_width"]), int(values["display_height"]),
                    bool(values["split_row"]))


def parse_size(text: str) -> Size | None:
    """Parse text such as "20x4" or "16x1-split". Return None on a syntax error."""
    match = re.fullmatch(r"([1-9][0-9]?)x([1-4])((?<=1)-split)?", text)
    if not match:
        return None
    return Size(int(match[1]), int(match[2]), bool(match[3]))


@dataclass(frozen=True)
class Wiring:
    """The connection from the host to the controller and to the backlight."""

    interface: Interface
    # The GPIO number or expander bit of each line. A key is a parameter name without "pin_".
    pins: Mapping[str, int]
    backlight_active_low: bool
    # The I2C address of a separate backlight chip, or 0.
    backlight_address: int


@dataclass(frozen=True)
class PanelConfig:
    """The configuration of one panel. Create instances with build_config().

    Two instances compare equal if they configure the same hardware identically.
    """

    wiring: Wiring
    controller: Controller
    size: Size
    # Each of OPTION_PARAMETERS that applies to the board and has an explicit or a default value.
    options: Parameters
    # The board that the user selected. Several boards can yield equal configurations.
    board: Board = field(compare=False)
    # The overlay parameters that select the I2C bus, or None for a panel that a udev rule creates.
    bus_selector: Parameters | None = field(compare=False)
    bus: int = NO_BUS
    address: int = 0
    # The value of the overlay parameter "node", or "".
    custom_node_name: str = field(default="", compare=False)

    def __str__(self) -> str:
        if self.is_gpio:
            return f"the {self.size} on the GPIO pins with E on GPIO {self.location[1]}"
        if self.bus == NO_BUS:
            return f"the {self.size} at {self.address:#x}"
        return f"the {self.size} at {self.address:#x} on bus {self.bus}"

    @property
    def is_gpio(self) -> bool:
        return self.wiring.interface is Interface.GPIO

    @property
    def uses_overlay(self) -> bool:
        return self.bus_selector is not None

    @property
    def location(self) -> Location:
        if self.is_gpio:
            return GPIO_BUS, self.wiring.pins["en"]
        return self.bus, self.address

    @property
    def node_name(self) -> str:
        """The name of the panel's top-level device tree node, or "" for an I2C client."""
        if self.custom_node_name or self.board.client_name:
            return self.custom_node_name
        return DEFAULT_NODE_NAME

    @property
    def supports_wiring_test(self) -> bool:
        """Whether the driver's read-back self-test can confirm that a panel is connected."""
        return self.wiring.interface is Interface.PCF8574 and bool(self.options["read_back"]) and \
            not self.size.has_two_controllers

    @property
    def gpio_pins(self) -> dict[str, int]:
        """The host GPIO number of each line that the driver drives."""
        pins: dict[str, int] = {}
        if self.is_gpio:
            pins.update(self.wiring.pins)
        if "pin_vdd" in self.options:
            pins["vdd"] = int(self.options["pin_vdd"])
        return pins

    @property
    def effective_parameters(self) -> dict[str, Value]:
        """The value of every parameter, whether explicit or default."""
        values: dict[str, Value] = {**self.size.parameters, **self.options}
        values.update((f"pin_{line}", pin) for line, pin in self.wiring.pins.items())
        if "bl" in self.wiring.pins:
            values["bl_active_low"] = self.wiring.backlight_active_low
        for controller in boards.KS0073, boards.WS0010:
            values[controller.name] = self.controller == controller
        return values

    @property
    def parameters(self) -> dict[str, Value]:
        """The minimal parameters that produce this configuration from its board's defaults."""
        defaults = build_config(self.board, {}).effective_parameters
        defaults["rom"] = self.controller.rom
        defaults["bl_active_low"] = self.board.backlight_active_low
        return {name: value for name, value in self.effective_parameters.items()
                if value != defaults.get(name)}

    def get_shared_gpios(self, other: PanelConfig) -> set[int]:
        return set(self.gpio_pins.values()) & set(other.gpio_pins.values())

    def conflicts_with(self, other: PanelConfig) -> bool:
        """Return whether this panel and other share a location, a GPIO or a node name."""
        return self.location == other.location or bool(self.get_shared_gpios(other)) or \
            self.node_name == other.node_name != ""

    def find_ignored_parameters(self, parameters: Parameters) -> dict[str, Value]:
        """Return the items of parameters that have no effect on this configuration."""
        selectors = select_parameters(parameters, (*LOCATION_PARAMETERS, *boards.NAMES))
        applied = {name: value for name, value in selectors.items()
                   if PARAMETERS[name].applies_to(self.board)}
        applied.update(self.effective_parameters)
        return {name: value for name, value in parameters.items() if applied.get(name) != value}

    def replace_parameters(self, parameters: Parameters, board: Board | None = None) -> PanelConfig:
        """Return a configuration with the same location, built from parameters alone.

        board defaults to the current board.
        """
        return replace(build_config(board or self.board, parameters), bus=self.bus,
                       address=self.address, bus_selector=self.bus_selector,
                       custom_node_name=self.custom_node_name)

    def with_parameters(self, parameters: Parameters, board: Board | None = None) -> PanelConfig:
        """Return a copy with parameters applied, retaining every current value that still applies.

        board defaults to the current board.
        """
        board = board or self.board
        retained = {**self.parameters, **self.size.parameters}
        if board != self.board:
            retained = omit_parameters(retained, BOARD_SPECIFIC_PARAMETERS)
        if board.controller != self.board.controller:
            retained = omit_parameters(retained, CONTROLLER_SPECIFIC_PARAMETERS)
        if any(variant.size for variant in _list_enabled_variants(board, parameters)):
            retained = omit_parameters(retained, SIZE_PARAMETERS)
        if "rom" in parameters:
            retained.pop("raw", None)
        size = self.size.with_parameters(parameters)
        if size.has_two_controllers:
            retained.setdefault("pin_en2", DEFAULT_SECOND_ENABLE_PIN)
        elif size != self.size:
            retained.pop("pin_en2", None)
        return self.replace_parameters({**retained, **parameters}, board)

    def normalize_board(self) -> PanelConfig:
        """Return an equal configuration whose board requires the fewest parameters."""
        candidates = (self.replace_parameters(self.effective_parameters, board)
                      for board in (self.board, *boards.BOARDS))
        return min((candidate for candidate in candidates if candidate == self),
                   key=lambda panel: len(omit_parameters(panel.parameters, SIZE_PARAMETERS)))


def _list_enabled_variants(board: Board, parameters: Parameters) -> list[Board]:
    """Return the boards that board and parameters enable, as in "mjkdz,ws0010".

    The last element is the base board, which the other elements modify.
    """
    base_board = board
    if board.interface is Interface.PCF8574:
        base_board = boards.DEFAULT_BACKPACK
    variants = [variant for variant in boards.BOARDS
                if variant != base_board and parameters.get(variant.name, variant == board)
                and PARAMETERS[variant.name].applies_to(base_board)]
    return [*variants, base_board]


def _build_wiring(board: Board, variants: Sequence[Board], parameters: Parameters) -> Wiring:
    """Return the wiring of board and its enabled variants, with the pin parameters applied."""
    pin_source = next((variant for variant in variants
                       if variant.pins != boards.DEFAULT_EXPANDER_BITS), board)
    pins = pin_source.pins_by_line
    explicit_pins = {name.removeprefix("pin_"): int(parameters[name]) for name in PIN_PARAMETERS
                     if name in parameters and name not in OPTION_PARAMETERS}
    if explicit_pins.keys() & DEFAULT_LOW_DATA_PINS:
        pins.update(DEFAULT_LOW_DATA_PINS)
    if board.interface is Interface.MCP23017 and explicit_pins.get("bl") != boards.PLATE_UNUSED_BIT:
        explicit_pins.pop("bl", None)
    pins.update(explicit_pins)
    is_active_low = parameters.get("bl_active_low",
                                   any(variant.backlight_active_low for variant in variants))
    return Wiring(board.interface, pins, "bl" in pins and bool(is_active_low),
                  board.backlight_address)


def _build_options(board: Board, controller: Controller, parameters: Parameters) -> Parameters:
    """Return PanelConfig.options: the defaults of board and controller, with parameters applied."""
    defaults = {name: PARAMETERS[name].get_default(board._replace(controller=controller))
                for name in OPTION_PARAMETERS if PARAMETERS[name].applies_to(board)}
    values = {**defaults, **select_parameters(parameters, OPTION_PARAMETERS)}
    if parameters.get("raw"):
        del values["rom"]
    return {name: value for name, value in values.items() if value is not None}


def build_config(board: Board, parameters: Parameters) -> PanelConfig:
    """Return the configuration that the overlay produces for board and parameters.

    The caller sets the bus and the address.
    """
    parameters = {name: value for name, value in parameters.items()
                  if PARAMETERS[name].applies_to(board)}
    variants = _list_enabled_variants(board, parameters)
    fixed_size = next((variant.size for variant in variants if variant.size), ())
    size = Size(*fixed_size).with_parameters(parameters)
    board = next(variant for variant in variants if variant.interface is board.interface
                 and variant.size in (None, (size.column_count, size.row_count)))
    controller = next((variant.controller for variant in variants
                       if variant.controller != boards.HD44780), boards.HD44780)
    return PanelConfig(_build_wiring(board, variants, parameters), controller, size,
                       _build_options(board, controller, parameters), board, bus_selector={})


def _get_compared_fields(panel: PanelConfig) -> dict[str, object]:
    return {"size": panel.size,
            "interface": panel.wiring.interface.value,
            "controller": panel.controller.name,
            "address": hex(panel.address),
            "bus": panel.bus,
            "backlight chip": hex(panel.wiring.backlight_address),
            **omit_parameters(panel.effective_parameters, (*SIZE_PARAMETERS, *boards.NAMES))}


def _format_field(value: object) -> str:
    if value is None:
        return "unset"
    if value is True:
        return "on"
    if value is False:
        return "off"
    return escapes.encode_string(str(value)) or "empty"


def format_differences(before: PanelConfig, after: PanelConfig) -> list[str]:
    """Return "NAME NEW instead of OLD" for each field that differs between before and after."""
    old_fields = _get_compared_fields(before)
    new_fields = _get_compared_fields(after)
    differences = []
    for name in {**old_fields, **new_fields}:
        old_value = old_fields.get(name)
        new_value = new_fields.get(name)
        if old_value != new_value:
            differences.append(
                f"{name} {_format_field(new_value)} instead of {_format_field(old_value)}")
    return differences
