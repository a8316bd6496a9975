# SPDX-License-Identifier: GPL-2.0
"""Prompts for the pin assignment of a GPIO panel."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

from ..config.boards import DEFAULT_GPIO_BOARD
from ..config.panel_config import build_config
from ..config.parameters import PIN_PARAMETERS, omit_parameters
from ..system import devicetree, pins
from . import confirm
from .context import Context
from .options import SetupOptions
from .prompt import Prompter

# The optional lines, and the answer that leaves each without a GPIO.
OPTIONAL_LINE_DEFAULTS = {"rw": "ground", "bl": "none"}


def parse_gpio(answer: str, uses_header_numbers: bool, gpio_count: int) -> int | None:
    """Return the GPIO number in answer, or None unless it is valid and below gpio_count.

    A prefix, as in "gpio 17" or "pin 11", selects the numbering. Otherwise the number is a header
    pin if uses_header_numbers, or else a GPIO number.
    """
    match = re.fullmatch(r"(gpio|bcm|(?:header )?pin|header|) ?#?([0-9]{1,2})", answer)
    if not match:
        return None
    prefix = match[1]
    number = int(match[2])
    if prefix not in ("gpio", "bcm") and (prefix or uses_header_numbers):
        return pins.header_pin_to_gpio(number)
    if number >= gpio_count:
        return None
    return number


def _prompt_pin(prompter: Prompter, line: str, uses_header_numbers: bool,
                used_gpios: Collection[int]) -> int | None:
    """Prompt for the GPIO of line, rejecting used_gpios. Return None if line is not connected."""
    gpio_count = pins.get_gpio_count(devicetree.read_model())
    default = OPTIONAL_LINE_DEFAULTS.get(line, "")

    def is_valid_answer(answer: str) -> bool:
        if default and answer == default:
            return True
        gpio = parse_gpio(answer, uses_header_numbers, gpio_count)
        return gpio is not None and gpio not in used_gpios

    expected = "the number of an unused GPIO"
    if uses_header_numbers:
        expected = "the header pin number of an unused GPIO"
    answer = prompter.prompt_text(f"Which pin does {pins.get_signal_name(line)} go to?", default,
                                  is_valid_answer, expected)
    return parse_gpio(answer, uses_header_numbers, gpio_count)


def _prompt_pins(prompter: Prompter, reserved_gpios: Collection[int]) -> dict[str, int]:
    """Prompt for every line, rejecting reserved_gpios. Return the GPIO of each connected line."""
    print("A pin has two numbers. For example, GPIO 17 is header pin 11.")
    numbering = prompter.prompt_choice("Which numbering will you use?", "gpio", ["gpio", "header"])
    gpios_by_line: dict[str, int] = {}
    for line in (*DEFAULT_GPIO_BOARD.pins_by_line, *OPTIONAL_LINE_DEFAULTS):
        gpio = _prompt_pin(prompter, line, numbering == "header",
                           [*gpios_by_line.values(), *reserved_gpios])
        if gpio is not None:
            print(f"    {pins.get_signal_name(line)}: {pins.format_gpio(gpio)}")
            gpios_by_line[line] = gpio
    return gpios_by_line


def prompt_wiring(context: Context, reserved_gpios: Collection[int],
                  is_known_gpio_panel: bool) -> SetupOptions | None:
    """Prompt for the wiring, and return the options of context with the board and the pins set.

    reserved_gpios belong to other panels. Unless is_known_gpio_panel, the user can answer that
    the panel is not a GPIO panel, and the result is then None.
    """
    prompter = context.prompter
    options = replace(context.options, board=DEFAULT_GPIO_BOARD)
    panel = build_config(DEFAULT_GPIO_BOARD, {}).with_parameters(options.parameters)
    if not set(panel.gpio_pins.values()) & set(reserved_gpios):
        print("A panel on the GPIO pins would be wired like this:")
        print(confirm.format_pin_table(panel.gpio_pins))
        if "rw" not in panel.wiring.pins:
            print("     R/W: ground")
        if prompter.prompt_yes_no("Is yours?", default=is_known_gpio_panel):
            return options
    if not is_known_gpio_panel and \
            not prompter.prompt_yes_no("Is it wired to other GPIO pins?", default=False):
        return None
    parameters = omit_parameters(options.parameters, PIN_PARAMETERS)
    for line, gpio in _prompt_pins(prompter, reserved_gpios).items():
        parameters[f"pin_{line}"] = gpio
    return replace(options, parameters=parameters)
