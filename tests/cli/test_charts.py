# SPDX-License-Identifier: GPL-2.0
"""textlcd bar, graph and big on the preview."""

import re
import shlex

import pytest

from lcdvm.build import ROOT
from preview import run_preview

BIG_DASHES = ["     ▂▂ ▂▂", ""]


def draw_frame(command_line, size="16x2"):
    result = run_preview(*shlex.split(command_line), size=size)
    assert (result.status, result.stderr) == (0, "")
    [frame] = result.frames
    return frame


@pytest.mark.parametrize("value, expected_title, pixel_count", [
    *((value, "42%", 34) for value in ("42.5", " 42,5 %", "42.5\u00a0%", "+4.25e1", "425E-1")),
    *((value, "100%", 80) for value in ("100.0001", "101", "1e999", "9" * 400, "1234,567")),
    *((value, "0%", 0) for value in ("-0.1", "−5", "-1e999", ".5", "0,125")),
])
def test_bar_accepts_number_formats(value, expected_title, pixel_count):
    expected_bar = ("█" * (pixel_count // 5) + " ▏▍▋▉"[pixel_count % 5]).rstrip()
    assert draw_frame(f"bar '{value}'") == [expected_title, expected_bar]


@pytest.mark.parametrize("arguments, expected_rows", [
    ("--label 'A label that is too long' 99.9", ["A label that 99%", "█" * 15 + "▉"]),
    ("--label 'A label that is too long' --row 1 100", ["", "A label that ███"]),
    ("--label 1:05/4:28 --row 0 24", ["1:05/4:28 █▍", ""]),
    ("--label Room --min 10 --max 30 35.50", ["Room 35.50", "█" * 16]),
    ("--label Room --min -20 --unit ' dB' -40", ["Room -40 dB", ""]),
    ("--unit % 50%", ["50%", "█" * 8]),
    ("--unit °C 50°C", ["50°C", "█" * 8]),
    ("--unit ' °C' '50 °C'", ["50 °C", "█" * 8]),
    ("--max 1 0.3", ["0.3", "████▉"]),
    ("--min -1e308 --max 1e308 --unit '\033[L-V' 0", ["0V", "█" * 8]),
])
def test_bar_draws_label_value_and_fill(arguments, expected_rows):
    assert draw_frame(f"bar {arguments}") == expected_rows


@pytest.mark.parametrize("arguments, expected_title", [
    ("--label Room --min 50 --max 90 --unit °F 71.48660000000001", "Room 71.4866°F"),
    ("--label 'Hall east' --unit °C 21,4567°C", "Hall east 21,5°C"),
    ("--label 'Living room' --unit °C 22.5", "Living room 23°C"),
    ("--label 'Living room' --unit °C -0.4", "Living room 0°C"),
    ("--label 'A label that is too long' --unit V 21.4567", "A label th 21.5V"),
    ("--label 'Leak current' --max 0.01 0.004", "Leak curre 0.004"),
])
def test_decimals_are_rounded_until_label_fits(arguments, expected_title):
    assert draw_frame(f"bar {arguments}")[0] == expected_title


@pytest.mark.parametrize("size, arguments, expected_rows", [
    ("8x2", "--label In --max 100 0 12.5 none 50 250", ["In 250", "    ▁ ▄█"]),
    ("8x1", "--max 8 0 1 2 3 4 5 6 7 8 9", ["▂▃▄▅▆▇██"]),
    ("8x4", "--max 6 --unit V 1 3 6", ["6V", "       █", "      ▄█", "     ▄██"]),
    ("8x2", "--row 1 50 x", ["", "      ▄"]),
    ("9x2", "--label Temp 21.5 22.1 21.9", ["Temp 21.9", "      ▁▁▁"]),
    ("8x2", "120 150 300", ["300", "     ▃▄█"]),
    ("8x2", "-100 0 100", ["100", "      ▄█"]),
    ("8x2", "--min 200 300 400", ["400", "      ▄█"]),
    ("2x2", "1000 50 75", ["75", "▄▆"]),
])
def test_graph_draws_column_for_each_value(size, arguments, expected_rows):
    assert draw_frame(f"graph {arguments}", size) == expected_rows


def test_graph_stream_keeps_last_columns():
    values = "".join(f"{index % 9}\n" for index in range(99))
    result = run_preview("graph", "--max", "8", "-", size="8x2", stdin=values)
    assert (result.status, result.frames[-1]) == (0, ["8", "▁▂▃▄▅▆▇█"])


@pytest.mark.parametrize("arguments, expected_message", [
    ("graph 20,35,80", "'20,35,80': expected one number"),
    ("graph 1 '20 35'", "'20 35': expected one number"),
    ("graph 1 2,500", "'2,500': expected a number without the ambiguous comma"),
    ("graph none", "'none': expected a number"),
    ("bar 1,000.5", "thousands separator"),
    ("bar 2,500", "ambiguous comma"),
    ("bar unavailable", "'unavailable': expected a percentage from 0 to 100"),
    ("bar --unit °C 21°F", "'21°F': expected a number"),
    *((f"bar '{value}'", "expected a percentage") for value in ("", "nan", "inf", "0x10", "1e")),
])
def test_invalid_value_is_usage_error_and_replaces_old_value(arguments, expected_message):
    result = run_preview(*shlex.split(arguments))
    assert result[:2] == (2, [["--", ""]])
    assert expected_message in result.stderr


@pytest.mark.parametrize("subcommand, expected_rows", [("bar", ["--", ""]), ("big", BIG_DASHES)])
def test_stream_reports_invalid_line_once_and_continues(subcommand, expected_rows):
    result = run_preview(subcommand, "-", stdin="21.5\nunavailable\nunavailable\n\033[1m21.5\n")
    first, invalid, last = result.frames
    assert (result.status, invalid, last) == (1, expected_rows, first)
    assert result.stderr.count("'unavailable'") == 1


@pytest.mark.parametrize("size, arguments, expected_rows", [
    ("20x4", "-2.5°C", ["", "    ▂▂ 🮀🮀█ █🮀🮀°", "       █▂▂•▂▂█ C", ""]),
    ("16x2", "12:34:56", ["    12:34:56", ""]),
    ("16x2", "192.168.1.10", ["  192.168.1.10", ""]),
    ("8x2", "0.0001", [" 0.0001", ""]),
    ("8x1", "1", ["   1"]),
    ("8x4", "--row 1 8", ["", "  █🮀█", "  █▂█", ""]),
    ("8x4", "--row 1 12345", ["", " 12345", "", ""]),
])
def test_big_draws_digits_two_rows_high(size, arguments, expected_rows):
    assert draw_frame(f"big {arguments}", size) == expected_rows


@pytest.mark.parametrize("text, rounded_text", [("21.437", "21.44"), ("-21.437°C", "-21.4°C"),
                                                ("99.9999", "100"), ("1013.25", "1013")])
def test_big_rounds_decimals_until_digits_fit(text, rounded_text):
    rows = draw_frame(f"big {text}")
    assert rows == draw_frame(f"big {rounded_text}")
    assert "█" in rows[0]


def test_big_without_digits_shows_dashes_for_whole_notification():
    assert run_preview("big", "--for", "0.2", "unavailable")[:2] == (1, [BIG_DASHES, ["", ""]])


def test_manual_lists_chart_characters():
    page = (ROOT / "Documentation/embedded.md").read_text()
    assert "\n".join(draw_frame("big 0123456789", "40x2")) in page
    assert draw_frame("graph --max 8 1 2 3 4 5 6 7 8", "8x1")[0] in page
    bar_frames = run_preview("bar", "--max", "5", "-", size="1x1", stdin="1\n2\n3\n4\n5").frames
    assert "".join(rows[0] for rows in bar_frames) in page
    for characters, codes in re.findall(r"`(\S+)` \((U\+[^)t]*)\)", page):
        assert [f"U+{ord(character):04X}" for character in characters] == codes.split(", ")


def test_auto_range_spans_values_in_view():
    [frame] = run_preview("graph", "--auto-range", "20.1", "21.05", "22").frames
    assert frame[0] == "22" and frame[1].endswith("▄█")
