# SPDX-License-Identifier: GPL-2.0
"""Converts Python arguments to the types that libtextlcd accepts."""

from __future__ import annotations

from ctypes import Array, byref, c_char_p, c_double

from ._library import ALIGNMENTS, MAX_DURATION_MS, ShowOptions, library
from .errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

TEXT_TYPES = (str, bytes, bytearray)
INFINITY = float("inf")
NAN = float("nan")
INT_MAX = 2**31 - 1


def create_value_error(name: str, value: object, expected: str) -> InputError:
    """Return the exception for an invalid value of the parameter name."""
    excerpt = repr(value)
    if len(excerpt) > 60:
        excerpt = f"{excerpt[:57]}..."
    return InputError(f"invalid {name}={excerpt}: expected {expected}.")


def encode_text(value: object) -> bytes:
    """Return value as a C string: bytes unchanged, and other types as UTF-8, without NUL."""
    if isinstance(value, (bytes, bytearray)):
        data = bytes(value)
    else:
        try:
            data = str(value).encode("utf-8", "surrogateescape")
        except UnicodeEncodeError:
            data = str(value).encode("utf-8", "replace")
    return data.replace(b"\0", b"")


def encode_texts(values: Sequence[object]) -> Array[c_char_p]:
    """Return values as an array of C strings."""
    return (c_char_p * len(values))(*map(encode_text, values))


def convert_value(value: Any, unit: bytes | None = None) -> float:
    """Return value as a float, or NaN if it is not a number. Text may end in unit."""
    if isinstance(value, TEXT_TYPES):
        number = c_double()
        library.parse_number(encode_text(value), unit, byref(number))
        return number.value
    try:
        return float(value)
    except OverflowError:
        return -INFINITY if value < 0 else INFINITY
    except (TypeError, ValueError):
        return NAN


def convert_number(name: str, value: object) -> float:
    """Return value as a finite float, or raise InputError for the parameter name."""
    number = convert_value(value)
    if not -INFINITY < number < INFINITY:
        raise create_value_error(name, value, "a number")
    return number


def convert_integer(name: str, value: object, minimum: int = -INT_MAX) -> int:
    """Return value as a C int of at least minimum, or raise InputError for the parameter name."""
    if type(value) is int and minimum <= value <= INT_MAX:
        return value
    number = convert_value(value)
    if not number.is_integer() or abs(number) > INT_MAX:
        raise create_value_error(name, value, "a 32-bit integer")
    if number < minimum:
        raise create_value_error(name, value, f"at least {minimum}")
    return int(number)


def convert_duration(name: str, seconds: object) -> int:
    """Return seconds in milliseconds, or raise InputError for the parameter name."""
    duration_ms = 1000 * convert_value(seconds)
    if not 0 < duration_ms <= MAX_DURATION_MS:
        raise create_value_error(
            name, seconds, f"a number greater than 0 and at most {MAX_DURATION_MS // 1000}")
    return max(1, round(duration_ms))


def convert_list(name: str, values: Any) -> list[Any]:
    """Return the iterable values as a list, or raise InputError for the parameter name."""
    if not isinstance(values, TEXT_TYPES):
        try:
            iterator = iter(values)
        except TypeError:
            pass
        else:
            return list(iterator)
    raise create_value_error(name, values, "a list")


def convert_alignment(align: str) -> int:
    """Return the enum tlcd_alignment whose name is align."""
    if align not in ALIGNMENTS:
        raise create_value_error("align", align, "left, center, right or spread")
    return ALIGNMENTS.index(align)


def convert_color(color: Any) -> bytes:
    """Return the red, green and blue components of color as three bytes."""
    components = list(color) if hasattr(color, "__iter__") else []
    if len(components) != 3 or any(component not in range(256) for component in components):
        raise create_value_error("color", color, "red, green and blue, each from 0 to 255")
    return bytes(map(int, components))


def create_show_options(row: object, seconds: object, level: object) -> ShowOptions:
    """Return the options common to all drawing methods. None means that an option is unset."""
    options = ShowOptions()
    if row is not None:
        options.row = convert_integer("row", row)
        options.has_row = True
    if seconds is not None:
        options.duration_ms = convert_duration("seconds", seconds)
    if level is not None:
        options.level = convert_integer("level", level)
        options.has_level = True
    return options


def set_chart_options(options: ShowOptions, label: object, minimum: object, maximum: object,
                      unit: object, last_value: object) -> None:
    """Store the arguments of a chart in options. A last_value that is text is displayed as is."""
    options.label = encode_text(label)
    if minimum is not None:
        options.min = convert_number("min", minimum)
        options.has_min = True
    if maximum is not None:
        options.max = convert_number("max", maximum)
        options.has_max = True
    if unit is not None:
        options.unit = encode_text(unit)
    if isinstance(last_value, TEXT_TYPES):
        options.value_text = encode_text(last_value)
