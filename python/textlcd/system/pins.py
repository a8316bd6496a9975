# SPDX-License-Identifier: GPL-2.0
"""Maps Raspberry Pi GPIO numbers to header pins, and reports which devices use them."""

from __future__ import annotations

import re
from pathlib import Path

from . import files
from .gpio import list_used_lines

# The header pin numbers of GPIO 0 to 27.
HEADER_PINS = (27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40,
               15, 16, 18, 22, 37, 13)
# These models have no header, and expose a second GPIO bank.
TWO_BANK_MODEL_PATTERN = r"Compute Module(?! [045]\b)"
TWO_BANK_GPIO_COUNT = 46
SIGNAL_NAMES = {"en": "E", "en2": "E2", "rw": "R/W", "bl": "Backlight", "vdd": "Supply switch",
                **{f"d{bit}": f"DB{bit}" for bit in range(8)}}
PIN_CONTROLLER_PATTERN = "pinctrl-(bcm2835|bcm2711|rp1)$"
PINCTRL_DEBUGFS = Path("/sys/kernel/debug/pinctrl")


def get_signal_name(line: str) -> str:
    """Return the label of a panel pin. line is a parameter name without the prefix "pin_"."""
    return SIGNAL_NAMES.get(line, line.upper())


def header_pin_to_gpio(header_pin: int) -> int | None:
    """Return the GPIO number of header_pin, or None if that pin is not a GPIO."""
    if header_pin not in HEADER_PINS:
        return None
    return HEADER_PINS.index(header_pin)


def get_gpio_count(model: str) -> int:
    if re.search(TWO_BANK_MODEL_PATTERN, model):
        return TWO_BANK_GPIO_COUNT
    return len(HEADER_PINS)


def format_gpio(gpio: int) -> str:
    if gpio < len(HEADER_PINS):
        return f"GPIO {gpio} (header pin {HEADER_PINS[gpio]})"
    return f"GPIO {gpio}"


def parse_pinmux_owners(pinmux_pins: str) -> dict[int, str]:
    """Return the device of each GPIO that is muxed to a function such as I2S or SPI.

    pinmux_pins is the text of the debugfs file with that name.
    """
    matches = re.findall(r"(?m)^pin (\d+) \(\S+\): (?:device )?(?!\(|GPIO |UNCLAIMED)(\S+)",
                         pinmux_pins)
    return {int(gpio): device for gpio, device in matches}


def read_pinmux_owners() -> dict[int, str] | None:
    """Return the device of each muxed GPIO, or None if debugfs is unavailable.

    The kernel does not prevent the driver from requesting such a GPIO.
    """
    for directory in PINCTRL_DEBUGFS.glob("*"):
        if re.search(PIN_CONTROLLER_PATTERN, directory.name):
            return parse_pinmux_owners(files.read_attribute(directory / "pinmux-pins"))
    return None


def read_gpio_consumers() -> dict[int, str]:
    """Return the consumer label of each requested GPIO of the SoC, by GPIO number."""
    return {line.offset: line.consumer or "another driver" for line in list_used_lines()
            if re.search(PIN_CONTROLLER_PATTERN, line.chip_label)}
