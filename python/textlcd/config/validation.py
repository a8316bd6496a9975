# SPDX-License-Identifier: GPL-2.0
"""Finds the configurations that the overlay or the driver would reject at boot, without I/O."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..system import config_txt, pins
from . import boards, serialization
from .boards import Board, Interface
from .panel_config import PanelConfig, Size
from .parameters import (PARAMETERS, PIN_PARAMETERS, SIZE_PARAMETERS, ParameterError, Parameters,
                         format_parameter, make_unsupported_error, omit_parameters)

# The number of DDRAM cells in each line of a controller in two-line mode.
LINE_CELL_COUNT = 40


def validate_parameters(parameters: Parameters, board: Board) -> Iterator[ParameterError]:
    """Yield the errors in parameters for board that are detectable without a PanelConfig."""
    for name, value in omit_parameters(parameters, SIZE_PARAMETERS).items():
        parameter = PARAMETERS[name]
        if not parameter.is_in_board_overlay(board):
            yield make_unsupported_error(format_parameter(name, value))
        elif name in boards.NAMES and not parameter.applies_to(board):
            yield ParameterError(f"{name} is incompatible with {board.name}. Select a board with "
                                 "--board.", (name,))
        elif not parameter.is_valid_value(value):
            yield parameter.make_value_error(format_parameter(name, value))
        elif not config_txt.fits_on_line(argument := format_parameter(name, value)):
            yield ParameterError(f"{argument} exceeds the {config_txt.MAX_LINE_BYTES} bytes of a "
                                 "line of config.txt.", (name,), argument)
    if board.size:
        size = Size(*board.size).with_parameters(parameters)
        if size != Size(*board.size):
            yield ParameterError(f"{board.name} does not support the size {size}. Select another "
                                 "board with --board.", SIZE_PARAMETERS)


def _validate_unique_pins(pins_by_line: Mapping[str, int],
                          pin_type: str) -> Iterator[ParameterError]:
    """Yield an error for each pin that several lines use. pin_type prefixes the pin number."""
    for pin in sorted(set(pins_by_line.values())):
        signals = [f"{pins.get_signal_name(line)} (pin_{line})" for line in pins_by_line
                   if pins_by_line[line] == pin]
        if len(signals) > 1:
            yield ParameterError(f"{pin_type} {pin} is assigned to both {' and '.join(signals)}.",
                                 PIN_PARAMETERS)


def _format_gpio_range_error(line: str, pin: int, gpio_count: int) -> str:
    """Return the message for a pin of gpio_count or more, which may be a header pin number."""
    message = f"invalid pin_{line}={pin}: expected a GPIO number, 0 to {gpio_count - 1}, not a " \
        "header pin number."
    gpio = pins.header_pin_to_gpio(pin)
    if gpio is None:
        return f"{message} Header pin {pin} is not a GPIO."
    return f"{message} Header pin {pin} is GPIO {gpio}."


def _validate_pins(panel: PanelConfig, gpio_count: int) -> Iterator[ParameterError]:
    messages = [_format_gpio_range_error(line, pin, gpio_count)
                for line, pin in panel.gpio_pins.items() if pin >= gpio_count]
    if messages:
        yield ParameterError("\n".join(messages), PIN_PARAMETERS)
    yield from _validate_unique_pins(panel.gpio_pins, "GPIO")
    if panel.is_gpio:
        return

    max_bit = 15 if panel.wiring.interface is Interface.MCP23017 else 7
    for line, bit in panel.wiring.pins.items():
        if bit > max_bit:
            yield ParameterError(f"invalid pin_{line}={bit}: expected an expander bit, 0 to "
                                 f"{max_bit}. For GPIO wiring, use --board gpio.", PIN_PARAMETERS)
    yield from _validate_unique_pins(panel.wiring.pins, "expander bit")


def _get_max_column_count(panel: PanelConfig) -> int:
    size = panel.size
    if size.row_count == 1 and not size.is_split:
        return 2 * LINE_CELL_COUNT
    # Only the GPIO and PCF8574 interfaces can drive a second controller.
    if size.row_count <= 2 or panel.wiring.interface in (Interface.GPIO, Interface.PCF8574):
        return LINE_CELL_COUNT
    return LINE_CELL_COUNT // 2


def _validate_size(panel: PanelConfig) -> Iterator[ParameterError]:
    size = panel.size
    max_column_count = _get_max_column_count(panel)
    if size.row_count not in range(1, 5):
        yield ParameterError(f"invalid size {size}: expected 1 to 4 rows.", SIZE_PARAMETERS)
    elif not 1 <= size.column_count <= max_column_count:
        yield ParameterError(f"invalid size {size}: expected 1 to {max_column_count} columns for "
                             "this board and row count.", SIZE_PARAMETERS)
    elif size.is_split and (size.row_count > 1 or size.column_count % 2):
        yield ParameterError("split_row requires one row and an even number of columns.",
                             ("split_row",))
    elif panel.is_gpio and size.has_two_controllers and "en2" not in panel.wiring.pins:
        yield ParameterError(f"a {size} panel has two controllers, so it requires pin_en2.",
                             SIZE_PARAMETERS)


def _validate_combinations(panel: PanelConfig) -> Iterator[ParameterError]:
    """Yield the errors in parameters whose validity depends on other parameters."""
    size = panel.size
    controller = panel.controller
    options = panel.options
    has_second_enable = "en2" in panel.wiring.pins
    if has_second_enable and size.row_count <= 2:
        yield ParameterError("pin_en2 requires a panel with two controllers, as in --size 40x4.",
                             ("pin_en2",))
    if panel.is_gpio and options["read_back"] and "rw" not in panel.wiring.pins:
        yield ParameterError("read_back requires R/W on a GPIO pin, specified with pin_rw.",
                             ("read_back",))
    if options.get("font_5x10") and not controller.has_font_5x10:
        yield ParameterError(f"font_5x10 is not supported by the {controller.name}.",
                             ("font_5x10",))
    if options.get("font_5x10") and (size.row_count > 1 or size.is_split):
        yield ParameterError("font_5x10 requires one row that is not split, as in --size 16x1.",
                             ("font_5x10",))

    has_two_rows_per_line = size.row_count > 2 and not (
        size.has_two_controllers or controller.has_four_lines or has_second_enable)
    valid_widths = range(size.column_count, LINE_CELL_COUNT - size.column_count + 1)
    buffer_width = options.get("buffer_width", size.column_count)
    if has_two_rows_per_line and buffer_width not in valid_widths:
        yield ParameterError(f"invalid buffer_width={buffer_width} for a {size} panel: expected "
                             f"{valid_widths[0]} to {valid_widths[-1]}.", ("buffer_width",))
    contrast = int(options.get("contrast", 0))
    if contrast > controller.max_contrast:
        yield ParameterError(f"invalid contrast={contrast}: expected 0 to "
                             f"{controller.max_contrast}.", ("contrast",))


def _validate_config(panel: PanelConfig, gpio_count: int) -> Iterator[ParameterError]:
    """Yield the errors in panel. Each check assumes that the preceding checks have passed."""
    yield from validate_parameters(panel.parameters, panel.board)
    if not panel.uses_overlay:
        for name, value in serialization.get_overlay_only_parameters(panel).items():
            yield ParameterError(f"{format_parameter(name, value)} requires Raspberry Pi overlays.",
                                 (name,))
    yield from _validate_size(panel)
    yield from _validate_pins(panel, gpio_count)
    yield from _validate_combinations(panel)


def find_first_error(panel: PanelConfig,
                     gpio_count: int = len(pins.HEADER_PINS)) -> ParameterError | None:
    """Return the first error in panel on a host with gpio_count GPIOs, or None if it is valid."""
    return next(_validate_config(panel, gpio_count), None)
