# SPDX-License-Identifier: GPL-2.0
"""The arguments of bar(), graph() and big(). tests/cli/test_charts.py covers the layout."""

from decimal import Decimal
from fractions import Fraction

import pytest

from textlcd import InputError
from textlcd.testing import FakePanel


@pytest.mark.parametrize("value, options, expected_rows", [
    (64 / 3, {"min": 10, "max": 30, "unit": "°C"}, ["Room 21.3°C", "█" * 9]),
    (20, {"min": 10, "max": 30, "unit": "°C"}, ["Room 20°C", "█" * 8]),
    ("35.50", {"min": 10, "max": 30}, ["Room 35.50", "█" * 16]),
    (-40, {"min": -20, "unit": " dB"}, ["Room -40 dB", ""]),
    ("50%", {"unit": "%"}, ["Room 50%", "█" * 8]), (None, {"unit": "V"}, ["Room --", ""]),
    (0, {"min": -1e308, "max": 1e308, "unit": "\033[L-V"}, ["Room 0V", "█" * 8]),
])
def test_bar_scales_value_to_range(value, options, expected_rows):
    lcd = FakePanel()
    lcd.bar(value, "Room", **options)
    assert lcd.visible == expected_rows


@pytest.mark.parametrize("size, readings, options, expected_rows", [
    ("8x2", [0, 12.5, None, 50, 100], {"label": "In"}, ["In 100", "    ▁ ▄█"]),
    ("8x1", range(10), {"max": 8}, ["▂▃▄▅▆▇██"]), ("8x2", [], {}, ["--", ""]),
    ("8x4", [1, 3, 6], {"max": 6, "unit": "V"}, ["6V", "       █", "      ▄█", "     ▄██"]),
    ("8x2", ["50", "x"], {"row": -1}, ["", "      ▄"]),
])
def test_graph_draws_column_for_each_reading(size, readings, options, expected_rows):
    lcd = FakePanel(size)
    lcd.graph(readings, **options)
    assert lcd.visible == expected_rows


def test_graph_requires_list():
    for readings in 5, "123", None:
        with pytest.raises(InputError, match="expected a list"):
            FakePanel().graph(readings)


@pytest.mark.parametrize("text, expected_rows",
                         [("8", ["  █🮀█", "  █▂█"]), ("12345", [" 12345", ""])])
def test_big_digits_change_only_two_of_four_rows(text, expected_rows):
    lcd = FakePanel("8x4")
    lcd.show(*"abcd")
    lcd.big(text, row=1)
    assert lcd.visible == ["a", *expected_rows, "d"]


@pytest.mark.parametrize("value, expected_title, pixel_count", [
    *((value, "42%", 34) for value in (42.5, "42.5", " 42,5 %", b"42.5", Decimal("42.5"),
                                       Fraction(85, 2))),
    *((value, "100%", 80) for value in (100.0001, 101, "1e999", 10**400)),
    *((value, "0%", 0) for value in (-0.1, "-5", float("-inf"))),
    *((value, "--", 0) for value in (None, "unavailable", "", float("nan"), Decimal("sNaN"), [1])),
], ids=lambda value: str(value)[:12])
def test_bar_accepts_any_value(value, expected_title, pixel_count):
    lcd = FakePanel()
    lcd.bar(7)
    lcd.bar(value)
    assert list(lcd) == [expected_title,
                         ("█" * (pixel_count // 5) + " ▏▍▋▉"[pixel_count % 5]).rstrip()]
