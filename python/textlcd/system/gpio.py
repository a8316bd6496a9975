# SPDX-License-Identifier: GPL-2.0
"""Queries and requests GPIO lines through the character devices /dev/gpiochip*."""

from __future__ import annotations

import fcntl
import struct
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

# The ioctl requests and structures from linux/gpio.h.
GET_CHIP_INFO_IOCTL = 0x8044B401
GET_LINE_INFO_IOCTL = 0xC100B405
GET_LINE_IOCTL = 0xC250B407
CHIP_INFO = struct.Struct("32s32sI")
LINE_INFO = struct.Struct("32s32sIIQ176x")
# struct gpio_v2_line_request with one line and one attribute.
LINE_REQUEST = struct.Struct("I252x32sQI20xI4xQQ216xI24xi")
LINE_FLAG_USED = 1
LINE_FLAG_ACTIVE_LOW = 2
LINE_FLAG_OUTPUT = 8
LINE_ATTRIBUTE_OUTPUT_VALUES = 2


@dataclass(frozen=True)
class UsedLine:
    """A GPIO line that a driver or a process has requested."""

    chip_path: Path
    chip_label: str
    offset: int
    # The consumer label of the request, which may be empty.
    consumer: str
    is_active_low: bool


def _decode_string(field: bytes) -> str:
    return field.partition(b"\0")[0].decode(errors="replace")


def _query_used_lines(chip_path: Path) -> Iterator[UsedLine]:
    with open(chip_path, "rb") as chip:
        chip_info = fcntl.ioctl(chip, GET_CHIP_INFO_IOCTL, bytes(CHIP_INFO.size))
        _, label, line_count = CHIP_INFO.unpack(chip_info)
        for offset in range(line_count):
            query = LINE_INFO.pack(b"", b"", offset, 0, 0)
            line_info = fcntl.ioctl(chip, GET_LINE_INFO_IOCTL, query)
            _, consumer, _, _, flags = LINE_INFO.unpack(line_info)
            if flags & LINE_FLAG_USED:
                yield UsedLine(chip_path, _decode_string(label), offset, _decode_string(consumer),
                               bool(flags & LINE_FLAG_ACTIVE_LOW))


def list_used_lines() -> list[UsedLine]:
    """Return the requested lines of every GPIO chip that the current user can open."""
    lines: list[UsedLine] = []
    # Resolve symlinks to avoid duplicates: Raspberry Pi OS links gpiochip4 to gpiochip0.
    for chip_path in {path.resolve() for path in Path("/dev").glob("gpiochip*")}:
        with suppress(OSError):
            lines += _query_used_lines(chip_path)
    return lines


def request_active_output(line: UsedLine) -> int:
    """Request line, which must now be free, as an active output.

    Return a file descriptor. Closing it releases the line.
    """
    flags = LINE_FLAG_OUTPUT
    if line.is_active_low:
        flags |= LINE_FLAG_ACTIVE_LOW
    request = LINE_REQUEST.pack(line.offset, b"textlcd", flags, 1, LINE_ATTRIBUTE_OUTPUT_VALUES,
                                1, 1, 1, 0)
    with open(line.chip_path, "rb") as chip:
        return int(LINE_REQUEST.unpack(fcntl.ioctl(chip, GET_LINE_IOCTL, request))[-1])
