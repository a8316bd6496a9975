# SPDX-License-Identifier: GPL-2.0
"""Tests for the escapes in string parameters, against the independent decoder of lcdvm."""

import itertools

import pytest

from lcdvm.overlay import parse_string
from textlcd.system.escapes import decode_string, encode_string


@pytest.mark.parametrize("text, expected", [
    (r"a\nb", "a\nb"), (r"a\\nb", r"a\nb"), (r"\a\b\f\r\t\v\'\"", "\a\b\f\r\t\v'\""),
    (r"\x2C\54\0541", ",,,1"), (r"\xc2\xb0°", "°°"), (r"\337", "\udcdf"), (r"a\0b", "a"),
    (r"\e", None), (r"\x4", None), (r"\400", None), (r"\8", None), ("a\\", None), (r"\é", None)])
def test_decode_string_follows_firmware(text, expected):
    assert decode_string(text) == expected


def test_short_strings_match_reference_decoder_and_round_trip():
    for characters in itertools.product("\\x047cn é", repeat=4):
        text = "".join(characters)
        value = decode_string(text)
        if value is None:
            with pytest.raises(ValueError):
                parse_string(text)
            continue
        data = value.encode(errors="surrogateescape")
        assert data == parse_string(text).partition(b"\0")[0]
        assert data == parse_string(encode_string(value))
        assert len(encode_string(value)) <= len(text) or text.endswith(" ")


def test_encode_string_escapes_separator_and_trailing_space():
    assert encode_string("a, b,1 ") == r"a\54 b\x2c1\40"
