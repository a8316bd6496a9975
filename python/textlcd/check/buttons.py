# SPDX-License-Identifier: GPL-2.0
"""Detects GPIO buttons whose key codes also produce input on the text console.

This module reads sysfs only, and opens no input device.
"""

from __future__ import annotations

import struct
from pathlib import Path

from ..system import files, install_paths, kernel
from .report import print_note

# The drivers that the gpio-key overlay uses. The buttons of Adafruit's plate send keyboard codes
# only if a program requests those codes.
BUTTON_DRIVERS = ("gpio-keys", "gpio-keys-polled")
# KEY_ESC to KEY_DELETE. The console also receives volume and power keys, but inserts no text.
CONSOLE_KEY_CODES = range(1, 112)
# Maps the key codes of up, down, enter, keypad enter, left, escape and right to equivalent key
# codes that the console ignores.
REPLACEMENT_KEY_CODES = {103: 544, 108: 545, 28: 352, 96: 352, 105: 546, 1: 546, 106: 547}


def parse_key_bitmap(bitmap: str) -> list[int]:
    """Return the key codes that are set in bitmap: hexadecimal longs, most significant first."""
    bits_per_long = 8 * struct.calcsize("l")
    return [index * bits_per_long + bit for index, token in enumerate(reversed(bitmap.split()))
            for bit in range(bits_per_long) if int(token, 16) >> bit & 1]


def _describe_button(input_device: Path, key_code: int) -> str:
    description = f"  {files.read_attribute(input_device / 'name')} has keycode={key_code}"
    if key_code in REPLACEMENT_KEY_CODES:
        description += f"; change it to keycode={REPLACEMENT_KEY_CODES[key_code]}"
    return description


def check_key_codes() -> None:
    """Print a note that lists each button whose key code is in CONSOLE_KEY_CODES."""
    descriptions = []
    for input_device in sorted(Path("/sys/class/input").glob("input*")):
        if kernel.get_driver_name(input_device / "device") not in BUTTON_DRIVERS:
            continue
        for key_code in parse_key_bitmap(files.read_attribute(input_device / "capabilities/key")):
            if key_code in CONSOLE_KEY_CODES:
                descriptions.append(_describe_button(input_device, key_code))
    if descriptions:
        print_note("\n".join([
            "These buttons also send input to the text console, where Up and Enter repeat a "
            "command:",
            *descriptions,
            "Change their lines in config.txt, and reboot. "
            f"See {install_paths.find_manual_page('menus.md')}."]))
