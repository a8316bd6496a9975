# SPDX-License-Identifier: GPL-2.0
"""The table of overlay parameters, with parsing and formatting of NAME and NAME=VALUE arguments.

tests/python/config/test_parameters.py verifies the table against the overlays.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass
from typing import Union

from ..system import escapes
from . import boards
from .boards import Board, Interface

Value = Union[bool, int, str]
Parameters = Mapping[str, Value]

BOOLEAN_VALUES = {**dict.fromkeys(("on", "1", "y", "yes", "true"), True),
                  **dict.fromkeys(("off", "0", "n", "no", "false"), False)}
# The integer literals that Python and the firmware parse identically.
INTEGER_PATTERN = "0|[1-9][0-9]*|0[xX][0-9a-fA-F]+"
# The GPIO range of a Compute Module 1 or 3. validation.py checks the range of each board and model.
PIN_NUMBERS = range(46)


@dataclass(frozen=True)
class ParameterError:
    """A validation error in one parameter or in a combination of parameters."""

    message: str
    # Omitting these parameters resolves the error.
    parameter_names: tuple[str, ...]
    # The original NAME=VALUE argument, if the error concerns a single parameter.
    argument: str = ""


@dataclass(frozen=True)
class Parameter:
    """The definition of one overlay parameter."""

    name: str
    # BOOLEAN_VALUES, an integer range, a tuple of keywords, or None for any string.
    values: Mapping[str, bool] | range | tuple[str, ...] | None
    # The property of the panel's node that receives the value, if the mapping is one to one.
    property_name: str = ""
    # Returns whether the parameter has any effect on a board.
    applies_to: Callable[[Board], bool] = lambda board: True
    default_factory: Callable[[Board], Value | None] | None = None

    def is_in_board_overlay(self, board: Board) -> bool:
        """Return whether the overlay of board has this parameter. I2C boards share one overlay."""
        is_gpio = board.interface is Interface.GPIO
        return any(self.applies_to(other) for other in boards.BOARDS
                   if (other.interface is Interface.GPIO) == is_gpio)

    def get_default(self, board: Board) -> Value | None:
        """Return the value that the overlay uses for board if this parameter is omitted."""
        if self.default_factory:
            return self.default_factory(board)
        if self.values is BOOLEAN_VALUES:
            return False
        return None

    def parse_value(self, text: str | None) -> Value | None:
        """Convert text to this parameter's type, or return None on a syntax error.

        text is None for an argument that has no "=".
        """
        if self.values is BOOLEAN_VALUES:
            if text is None:
                return True
            return BOOLEAN_VALUES.get(text)
        if text is None:
            return None
        if self.values is None:
            return escapes.decode_string(text)
        if not isinstance(self.values, range):
            return text.lower()
        if re.fullmatch(INTEGER_PATTERN, text):
            return int(text, 0)
        return None

    def is_valid_value(self, value: Value) -> bool:
        return self.values is None or self.values is BOOLEAN_VALUES or value in self.values

    def make_value_error(self, argument: str) -> ParameterError:
        """Return the error for an argument whose value is missing or invalid."""
        if self.values is None and "=" in argument:
            return ParameterError(f"invalid escape in {argument}: expected "
                                  f"{escapes.ESCAPE_SUMMARY}.", (self.name,), argument)
        if self.values is None:
            return ParameterError(f"{self.name} requires a value, as in {self.name}=front.",
                                  (self.name,), argument)
        parameter_names: tuple[str, ...] = (self.name,)
        if self.name in PIN_PARAMETERS:
            expected = "a pin number"
            parameter_names = PIN_PARAMETERS
        elif isinstance(self.values, range):
            expected = f"{self.values[0]} to {self.values[-1]}"
        elif self.values is BOOLEAN_VALUES:
            expected = "on or off"
        else:
            expected = format_alternatives(self.values)
        value = argument.partition("=")[2]
        return ParameterError(f"invalid {self.name}='{value}': expected {expected}.",
                              parameter_names, argument)


def _match_interfaces(*interfaces: Interface) -> Callable[[Board], bool]:
    """Return a predicate that is true for a board with one of the interfaces."""
    return lambda board: board.interface in interfaces


def _is_i2c_board(board: Board) -> bool:
    return board.interface is not Interface.GPIO


def _has_parallel_bus(board: Board) -> bool:
    return board.interface is not Interface.NATIVE_I2C


def _has_configurable_pins(board: Board) -> bool:
    return board.interface in (Interface.GPIO, Interface.PCF8574, Interface.MCP23008)


def _is_gpio_or_pcf8574(board: Board) -> bool:
    return board.interface in (Interface.GPIO, Interface.PCF8574)


def _has_supply_setting(board: Board) -> bool:
    return bool(board.controller.supply_property)


def _is_hd44780_compatible(board: Board) -> bool:
    return not board.controller.supply_property


def _supports_read_back(board: Board) -> bool:
    return board.interface in (Interface.GPIO, Interface.PCF8574, Interface.MCP23017) or \
        board.controller == boards.US2066


def _make_pin_parameter(line: str) -> Parameter:
    """Return the parameter that assigns a pin to line, which is one of boards.LINES."""
    predicates = {"rw": _is_gpio_or_pcf8574, "bl": _has_parallel_bus}
    return Parameter(f"pin_{line}", PIN_NUMBERS,
                     applies_to=predicates.get(line, _has_configurable_pins))


def _make_board_parameter(board: Board) -> Parameter:
    """Return the boolean parameter that selects board.

    PCF8574 variants can be combined with each other. The variants that select a controller also
    apply to some other interfaces.
    """
    if board.interface is not Interface.PCF8574:
        return Parameter(board.name, BOOLEAN_VALUES, applies_to=lambda other: other == board)
    interfaces = [Interface.PCF8574]
    if board.controller == boards.KS0073:
        interfaces += [Interface.GPIO]
    elif board.controller == boards.WS0010:
        interfaces += [Interface.GPIO, Interface.MCP23008, Interface.MCP23017]
    return Parameter(board.name, BOOLEAN_VALUES, applies_to=_match_interfaces(*interfaces))


# setup writes the parameters in this order.
PARAMETERS = {parameter.name: parameter for parameter in (
    Parameter("addr", range(0x80), applies_to=_is_i2c_board),
    Parameter("bus", range(7), applies_to=_is_i2c_board),
    Parameter("i2c-path", None, applies_to=_is_i2c_board),
    Parameter("display_width", range(1, 81), "display-width-chars"),
    Parameter("display_height", range(1, 5), "display-height-chars"),
    Parameter("split_row", BOOLEAN_VALUES, "hit,split-row"),
    Parameter("buffer_width", range(1, 65), "internal-buffer-width", _is_hd44780_compatible),
    Parameter("font_5x10", BOOLEAN_VALUES, "hit,font-5x10", _is_hd44780_compatible),
    Parameter("sequential_segments", BOOLEAN_VALUES, "wisechip,sequential-segments",
              lambda board: board.controller.has_segment_variants),
    Parameter("five_volts", BOOLEAN_VALUES, applies_to=_has_supply_setting),
    Parameter("rom", boards.ROMS, "hit,character-rom",
              default_factory=lambda board: board.controller.rom),
    Parameter("raw", BOOLEAN_VALUES),
    Parameter("contrast", range(256), "linux,default-contrast", _has_supply_setting),
    Parameter("read_back", BOOLEAN_VALUES, "hit,read-back", _supports_read_back,
              default_factory=lambda board: board.interface is Interface.PCF8574),
    Parameter("buttons", BOOLEAN_VALUES, "button-gpios", lambda board: board.has_buttons),
    Parameter("clock_frequency", range(10_000, 1_000_001), "clock-frequency"),
    Parameter("edge_delay_ns", range(20_001), "hit,edge-delay-ns", _has_parallel_bus),
    Parameter("label", None, "label"),
    Parameter("boot_message", None, "linux,boot-message"),
    Parameter("at_shutdown", ("message", "keep", "off"), "hit,at-shutdown"),
    Parameter("refresh_ms", range(86_400_001), "linux,refresh-interval-ms"),
    Parameter("backlight_timeout_ms", range(86_400_001), "linux,backlight-timeout-ms"),
    *(_make_pin_parameter(line) for line in boards.LINES),
    *(Parameter(f"pin_{line}", PIN_NUMBERS, applies_to=_match_interfaces(Interface.GPIO))
      for line in ("d0", "d1", "d2", "d3", "en2")),
    Parameter("bl_active_low", BOOLEAN_VALUES, applies_to=_has_parallel_bus),
    Parameter("pin_vdd", PIN_NUMBERS, applies_to=_is_gpio_or_pcf8574),
    Parameter("pwm_channel", range(4), applies_to=_is_gpio_or_pcf8574),
    Parameter("node", None, applies_to=lambda board: not board.client_name),
    # The default board of each overlay has no parameter.
    *(_make_board_parameter(board) for board in boards.BOARDS
      if board not in (boards.DEFAULT_GPIO_BOARD, boards.DEFAULT_BACKPACK)),
)}
PIN_PARAMETERS: tuple[str, ...] = tuple(name for name in PARAMETERS if name.startswith("pin_"))
SIZE_PARAMETERS = ("display_width", "display_height", "split_row")
# These parameters identify the panel's location and do not affect its behavior.
LOCATION_PARAMETERS = ("addr", "bus", "i2c-path", "node")


def format_alternatives(alternatives: Iterable[str]) -> str:
    """Join one or more alternatives in the form "a, b or c"."""
    *leading, last = alternatives
    if not leading:
        return last
    return f"{', '.join(leading)} or {last}"


def omit_parameters(parameters: Parameters, names: Container[str]) -> dict[str, Value]:
    return {name: value for name, value in parameters.items() if name not in names}


def select_parameters(parameters: Parameters, names: Container[str]) -> dict[str, Value]:
    return {name: value for name, value in parameters.items() if name in names}


def get_parameter_name(argument: str) -> str:
    return argument.partition("=")[0]


def make_unsupported_error(argument: str) -> ParameterError:
    """Return the error for an argument that names no parameter of the board's overlay."""
    name = get_parameter_name(argument)
    return ParameterError(f"this board's overlay has no parameter {name}.", (name,), argument)


def parse_parameters(arguments: Iterable[str]) \
        -> tuple[dict[str, Value], tuple[ParameterError, ...]]:
    """Parse NAME and NAME=VALUE arguments. Return the values, and an error for each invalid one."""
    values: dict[str, Value] = {}
    errors = []
    for argument in arguments:
        name, separator, text = argument.partition("=")
        if name not in PARAMETERS:
            errors.append(make_unsupported_error(argument))
            continue
        value = PARAMETERS[name].parse_value(text if separator else None)
        if value is None:
            errors.append(PARAMETERS[name].make_value_error(argument))
            continue
        values[name] = value
        # rom and raw set the same property, so the later argument takes precedence.
        if name == "rom":
            values.pop("raw", None)
    return values, tuple(errors)


def format_parameter(name: str, value: Value) -> str:
    """Return the overlay argument that sets the parameter name to value."""
    if value is True:
        return name
    if value is False:
        return f"{name}=off"
    if name == "addr":
        return f"{name}={value:#x}"
    return f"{name}={escapes.encode_string(str(value))}"


def format_parameters(parameters: Parameters) -> list[str]:
    """Return one overlay argument for each of parameters, in the order of PARAMETERS."""
    return [format_parameter(name, parameters[name]) for name in PARAMETERS if name in parameters]
