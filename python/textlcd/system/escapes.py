# SPDX-License-Identifier: GPL-2.0
"""Decodes and encodes the backslash escapes in a string parameter of a Raspberry Pi overlay."""

from __future__ import annotations

import re

NAMED_ESCAPES = dict(zip("abfnrtv\\'\"", "\a\b\f\n\r\t\v\\'\""))
ESCAPE_SUMMARY = r"""\a \b \f \n \r \t \v \\ \' \", octal \0 to \377, or \xNN"""
# The characters that a line of config.txt cannot contain literally: the escape character, the
# parameter separator, control characters, bytes that are invalid UTF-8, and trailing whitespace.
UNSAFE_CHARACTER_PATTERN = r"[\\,\x00-\x1f\x7f\udc80-\udcff]|\s\Z"


def _decode_escape(match: re.Match[bytes]) -> bytes:
    hex_digits, octal_digits, name = match.groups()
    if hex_digits:
        return bytes([int(hex_digits, 16)])
    if octal_digits:
        return bytes([int(octal_digits, 8)])
    return NAMED_ESCAPES[name.decode("latin-1")].encode()


def decode_string(text: str) -> str | None:
    """Return the string that the driver receives for text, or None if an escape is invalid.

    An escape denotes one byte. The result uses surrogateescape, and ends before the first NUL.
    """
    try:
        data = re.sub(rb"\\(?:x([0-9a-fA-F]{2})|([0-7]{1,3})|(.?))", _decode_escape,
                      text.encode(errors="surrogateescape"))
    except (KeyError, ValueError):
        return None
    return data.partition(b"\0")[0].decode(errors="surrogateescape")


def _encode_character(match: re.Match[str]) -> str:
    for name, character in NAMED_ESCAPES.items():
        if character == match[0]:
            return f"\\{name}"
    data = match[0].encode(errors="surrogateescape")
    if data[0] < 0o100 and not match.string.startswith(tuple("01234567"), match.end()):
        return f"\\{data[0]:o}"
    return "".join(f"\\x{byte:02x}" for byte in data)


def encode_string(value: str) -> str:
    """Return the text that decode_string() converts to value.

    Each escape is the shortest possible, so a rewritten parameter still fits on its line.
    """
    return re.sub(UNSAFE_CHARACTER_PATTERN, _encode_character, value)
