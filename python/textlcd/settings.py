# SPDX-License-Identifier: GPL-2.0
"""The driver's settings as typed properties of Panel. The driver validates their values."""

from __future__ import annotations

from ._arguments import create_value_error, encode_text
from ._library import library
from .errors import InputError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any, Generic, Literal, NoReturn, TypeVar

    from ._handle import Handle

    ReadType = TypeVar("ReadType")
    WriteType = TypeVar("WriteType")

    class TypedProperty(property, Generic[ReadType, WriteType]):
        def __get__(self, panel: Any, owner: type | None = None) -> ReadType: ...

        def __set__(self, panel: Any, value: WriteType) -> None: ...

EXPECTED_INTERVAL = "0 to 86400000"
EXPECTED_GLYPH = "eight rows, each 0 to 31 or five pixels, such as #...#"


def _format_scalar(value: object) -> str:
    if isinstance(value, bool):
        return "1" if value else "0"
    return str(value)


def _parse_boolean(text: str) -> bool:
    return text == "1"


def _parse_position(text: str) -> tuple[int, int]:
    column_index, row_index = text.split()
    return int(column_index), int(row_index)


def _format_position(value: object) -> str:
    if isinstance(value, (tuple, list)):
        return " ".join(map(str, value))
    return _format_scalar(value)


def _parse_glyph(text: str) -> tuple[int, ...] | None:
    return tuple(bytes.fromhex(text)) or None


def _format_glyph_row(row: Any) -> str:
    if isinstance(row, str):
        if len(row) != 5 or row.strip(".#"):
            return row
        row = int(row.replace(".", "0").replace("#", "1"), 2)
    if not hasattr(row, "__index__") or not 0 <= int(row) <= 31:
        raise InputError
    return f"{int(row):02x}"


def _format_glyph(rows: Any) -> str:
    if rows is None:
        return ""
    if isinstance(rows, str):
        return " ".join(map(_format_glyph_row, rows.split()))
    # Reject an empty list: it would serialize to an empty value, which frees the glyph.
    if not hasattr(rows, "__iter__") or not (text := " ".join(map(_format_glyph_row, rows))):
        raise InputError
    return text


class Setting(property):
    """A property for the driver's setting of the same name.

    parse_text and format_value convert from and to the driver's text. expected describes the valid
    values in an error message; the setting is read-only if expected is None.
    """

    def __init__(self, doc: str, parse_text: Callable[[str], object], expected: str | None,
                 format_value: Callable[[object], str]) -> None:
        super().__init__(self._read_value, self._write_value if expected else None)
        self.__doc__ = doc
        self._parse_text = parse_text
        self._expected = expected
        self._format_value = format_value

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name.encode()

    # A subclass of Panel calls getter() and setter(), which must not construct a Setting.
    def getter(self, function: Callable[[Any], Any], /) -> property:
        return property(function, self.fset, doc=self.__doc__)

    def setter(self, function: Callable[[Any, Any], None], /) -> property:
        return property(self.fget, function, doc=self.__doc__)

    def _read_value(self, panel: Settings) -> object:
        return self._parse_text(panel._handle.read_text(library.get_setting, self._name))

    def _write_value(self, panel: Settings, value: object) -> None:
        try:
            text = " ".join(self._format_value(value).split())
            panel._handle.call_library(library.set_setting, self._name, encode_text(text))
        except InputError:
            raise create_value_error(self._name.decode(), value, str(self._expected)) from None


def _define_setting(doc: str, parse_text: Callable[[str], ReadType], expected: str | None = None,
                    format_value: Callable[[object], str] = _format_scalar,
                    ) -> TypedProperty[ReadType, Any]:
    return Setting(doc, parse_text, expected, format_value)  # type: ignore[return-value]


def _define_boolean(doc: str) -> TypedProperty[bool, bool]:
    return _define_setting(doc, _parse_boolean, "True or False")


def _define_interval(doc: str) -> TypedProperty[int, int]:
    return _define_setting(doc, int, EXPECTED_INTERVAL)


def _define_glyph(slot: int) -> TypedProperty[tuple[int, ...] | None, Iterable[int | str] | None]:
    doc = f"""The custom character that "\\ue00{slot}" displays.

Assign its eight rows from the top, each as five pixels, such as ".#.#.", or as a number
from 0 to 31. None frees its CGRAM slot for the driver."""
    return _define_setting(doc, _parse_glyph, EXPECTED_GLYPH, _format_glyph)


class Settings:
    """The settings, which are read and assigned as attributes."""

    _handle: Handle

    glyph0, glyph1, glyph2, glyph3, glyph4, glyph5, glyph6, glyph7 = map(_define_glyph, range(8))

    label: TypedProperty[str, NoReturn] = _define_setting(
        'The label from the overlay, such as "kitchen"; empty if the panel has none.', str)
    pacing: TypedProperty[str, NoReturn] = _define_setting(
        '"busy-flag" if the driver polls the controller, or "timed" if it uses delays.', str)
    display = _define_boolean("Whether the text is visible. False hides it without erasing it.")
    cursor = _define_boolean("Whether the cursor is shown as an underline.")
    blink = _define_boolean("Whether the cursor is shown as a blinking block.")
    backlight = _define_boolean("Whether the backlight is on.")
    autoshift = _define_boolean(
        "Whether each character of write() shifts the text instead of moving the cursor.")
    wrap = _define_boolean("Whether write() continues on the next row when it reaches the edge.")
    scroll = _define_boolean("Whether write() moves the rows up when it passes the last one.")
    position: TypedProperty[tuple[int, int], tuple[int, int]] = _define_setting(
        "The column index and the row index at which write() puts its next character.",
        _parse_position, "a column and a row of the panel", _format_position)
    shift: TypedProperty[int, int] = _define_setting(
        "The number of cells by which all text is shifted to the left.", int, "an integer")
    direction: TypedProperty[str, str] = _define_setting(
        'The text direction: "ltr" for left to right, or "rtl" for right to left.',
        str, "ltr or rtl")
    charset: TypedProperty[str, str] = _define_setting(
        'The name of the character ROM, such as "a00".\n\n'
        'With "raw", write() accepts ROM codes instead of UTF-8.',
        str, "raw, or the name of a ROM, such as a00")
    at_shutdown: TypedProperty[str, str] = _define_setting(
        'What remains after a halt or a reboot: a "message", "keep" for the text, or "off".',
        str, "message, keep or off")
    contrast: TypedProperty[int, int] = _define_setting(
        "The contrast, from 0 to max_contrast. A panel with a potentiometer has neither.",
        int, "0 to max_contrast")
    max_contrast: TypedProperty[int, NoReturn] = _define_setting(
        "The highest value of contrast.", int)
    marquee_interval_ms = _define_interval("The milliseconds between the steps of a marquee.")
    marquee_pause_ms = _define_interval("The milliseconds for which a marquee pauses at its start.")
    erase_delay_ms = _define_interval(
        "The milliseconds for which an erased cell remains visible, in case it is redrawn.")
    backlight_timeout_ms = _define_interval(
        "The milliseconds from the last change until the backlight turns off; 0 for never.")
    refresh_interval_ms: TypedProperty[int, int | Literal["auto"]] = _define_setting(
        "The milliseconds between the refreshes that repair a corrupted display; 0 for never.\n\n"
        'Assign "auto" to let the driver choose.', int, f'{EXPECTED_INTERVAL}, or "auto"')
