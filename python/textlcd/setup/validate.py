# SPDX-License-Identifier: GPL-2.0
"""Validates a configuration before it is loaded or saved, and reports omitted parameters."""

from __future__ import annotations

from dataclasses import replace

from ..config import validation
from ..config.panel_config import PanelConfig
from ..config.parameters import (PARAMETERS, PIN_PARAMETERS, ParameterError, Parameters,
                                 format_parameters, get_parameter_name, omit_parameters)
from ..config.serialization import ParsedConfig
from ..system import config_txt, devicetree, pins
from .context import Context, SetupError

OMITTED_PREFIX = "An earlier setting is omitted:"


def _convert_header_pins(pin_parameters: Parameters) -> Parameters | None:
    """Return pin_parameters converted from header pin numbers to GPIO numbers.

    Return None if all values are valid GPIO numbers already, or if a value has no GPIO number.
    """
    if all(int(value) < len(pins.HEADER_PINS) for value in pin_parameters.values()):
        return None
    gpio_parameters = {}
    for name, value in pin_parameters.items():
        gpio = pins.header_pin_to_gpio(int(value))
        if gpio is None:
            return None
        gpio_parameters[name] = gpio
    return gpio_parameters


def make_pin_error(context: Context, panel: PanelConfig, message: str) -> SetupError:
    """Return a SetupError with message for an invalid pin assignment in panel.

    An invalid pin is an error instead of being omitted, because the driver would otherwise drive
    the default pin.
    """
    options = context.options
    # Only --fresh discards saved pins, so the suggested command repeats all other parameters.
    retry_options = replace(
        options,
        fresh=panel.is_gpio or options.fresh or not options.pin_parameters,
        parameters=omit_parameters({**panel.parameters, **options.parameters}, PIN_PARAMETERS),
        parse_errors=tuple(error for error in options.parse_errors
                           if error.parameter_names != PIN_PARAMETERS))
    if not panel.is_gpio:
        return SetupError(f"{message}\nTo use the board's default pins:", retry_options)

    gpio_parameters = _convert_header_pins(options.pin_parameters)
    if gpio_parameters and not validation.find_first_error(panel.with_parameters(gpio_parameters)):
        return SetupError(f"{message}\nIf all the numbers that you gave are header pin numbers:",
                          options.with_parameters(gpio_parameters))
    return SetupError(f"{message}\nTo be prompted for each pin, in either numbering:",
                      replace(retry_options, board=panel.board, yes=False, dry_run=False))


def validate_config(context: Context, panel: PanelConfig,
                    inherited_errors: tuple[ParameterError, ...] = ()) -> PanelConfig:
    """Return panel without the invalid parameters that it inherited from an earlier configuration.

    inherited_errors are that configuration's parse errors. Raise SetupError for an invalid pin, or
    for an invalid parameter in context.options.
    """
    options = context.options
    # --volts is accepted for every board, even if its overlay has no such parameter.
    fatal_errors = [*options.parse_errors, *validation.validate_parameters(
        omit_parameters(options.parameters, ["five_volts"]), options.board or panel.board)]
    if options.has_contrast_option and not PARAMETERS["contrast"].applies_to(panel.board):
        fatal_errors.append(ParameterError(f"{panel.board.name} has no contrast setting.",
                                           ("contrast",)))
    warnings = [error for error in inherited_errors
                if get_parameter_name(error.argument) not in options.parameters]
    gpio_count = pins.get_gpio_count(devicetree.read_model())
    while config_error := validation.find_first_error(panel, gpio_count):
        if options.parameters.keys() & config_error.parameter_names:
            fatal_errors.append(config_error)
        else:
            warnings.append(config_error)
        if config_error.parameter_names == PIN_PARAMETERS:
            break
        panel = panel.replace_parameters(
            omit_parameters(panel.parameters, config_error.parameter_names))

    for error in (*fatal_errors, *warnings):
        if error.parameter_names == PIN_PARAMETERS:
            raise make_pin_error(context, panel, error.message)
    for message in dict.fromkeys(error.message for error in warnings):
        print(OMITTED_PREFIX, message)
    if fatal_errors:
        invalid_names = {name for error in fatal_errors for name in error.parameter_names}
        messages = dict.fromkeys(error.message for error in fatal_errors)
        raise SetupError("\n".join([*messages, "Correct that; or, to continue without it:"]),
                         replace(options, parse_errors=(),
                                 parameters=omit_parameters(options.parameters, invalid_names)))
    return panel


def print_syntax_corrections(entry: config_txt.Entry) -> None:
    """Print each difference between entry.arguments and the text that the firmware reads."""
    for line in entry.lines:
        if line.inline_comment:
            print(f"Note: '{line.inline_comment.strip()}' in {line.file} is treated as a comment, "
                  "and is not saved. Write a literal # as \\x23.")
    for literal, corrected in entry.escape_corrections.items():
        print(f"Note: {literal} in {entry.file} has an invalid escape, so it is read as "
              f"{corrected}.")


def print_ignored_parameters(context: Context, panel: PanelConfig,
                             base: ParsedConfig | None) -> None:
    """Print each valid parameter of base or context.options that has no effect on panel."""
    parameters = context.options.parameters
    if base:
        excluded_names = list(parameters)
        for error in base.errors:
            excluded_names += error.parameter_names
        inherited_parameters = omit_parameters(base.explicit_parameters, excluded_names)
        for argument in format_parameters(panel.find_ignored_parameters(inherited_parameters)):
            print(OMITTED_PREFIX, f"{argument} does not apply to this panel.")
    for argument in format_parameters(panel.find_ignored_parameters(parameters)):
        print(f"Note: {argument} has no effect on this panel ({panel.board.name}), so it is "
              "omitted.")
