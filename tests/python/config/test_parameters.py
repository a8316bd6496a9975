# SPDX-License-Identifier: GPL-2.0
"""Tests for parameter parsing, and for the table against the overlays and the binding."""

import re

import pytest

from lcdvm.build import ROOT
from lcdvm.overlay import Overlay
from textlcd.config import boards, serialization
from textlcd.config.panel_config import build_config
from textlcd.config.parameters import BOOLEAN_VALUES, PARAMETERS, format_parameter, parse_parameters

BINDING = (ROOT / "Documentation/devicetree/bindings/auxdisplay/hit,hd44780.yaml").read_text()


@pytest.mark.parametrize("board", boards.BOARDS, ids=boards.NAMES)
def test_parameter_table_matches_overlay_names_and_effects(board):
    name, *arguments = serialization.format_overlay(build_config(board, {}))
    assert {key for key in PARAMETERS
            if PARAMETERS[key].is_in_board_overlay(board)} == set(Overlay(name).parameters)

    def get_fragment_sources(*extra_arguments):
        # bl_active_low has an effect only if there is a backlight line.
        backlight_arguments = [] if "bl" in board.pins_by_line else ["pin_bl=5"]
        overlay = Overlay(name, [*arguments, *backlight_arguments, *extra_arguments])
        # A regulator or PWM backlight node has an effect only if the panel's node references it.
        sources = (fragment.format_source({}) for fragment in overlay.get_active_fragments())
        return [source for source in sources if not re.search("textlcd-(vdd|back)", source)]

    default_sources = get_fragment_sources()
    for key in set(Overlay(name).parameters) - {"bus", "i2c-path", *boards.NAMES}:
        has_effect = get_fragment_sources(f"{key}=1") != default_sources or \
            get_fragment_sources(f"{key}=0") != default_sources
        assert has_effect == PARAMETERS[key].applies_to(board), key


@pytest.mark.parametrize("name", [name for name in PARAMETERS if PARAMETERS[name].property_name])
def test_parameter_values_match_device_tree_binding(name):
    parameter = PARAMETERS[name]
    schema = re.search(rf"(?ms)^  {parameter.property_name}:(.*?)\n\n", BINDING)[1]
    limits = dict(re.findall(r"(?m)^    (minimum|maximum): (\d+)", schema))
    enum_match = re.search(r"(?s)enum:(.*?)(\]|\Z)", schema)
    if limits:
        assert parameter.values == range(int(limits.get("minimum", 0)), int(limits["maximum"]) + 1)
    elif enum_match:
        assert set(parameter.values) == set(re.findall(r"\w[\w-]*", enum_match[1]))
    else:
        assert parameter.values == (BOOLEAN_VALUES if re.search("boolean|items", schema) else None)


@pytest.mark.parametrize("argument, value", [
    ("raw", True), ("raw=no", False), ("addr=0X3f", 63), ("refresh_ms=0", 0), ("rom=A02", "a02"),
    ("label=Hall=1", "Hall=1"), ("boot_message=", "")])
def test_argument_round_trips_through_parse_and_format(argument, value):
    [(name, actual)] = parse_parameters([argument])[0].items()
    assert (actual, type(actual)) == (value, type(value))
    assert parse_parameters([format_parameter(name, value)]) == ({name: value}, ())


@pytest.mark.parametrize("argument, expected_message", [
    ("refresh_ms=1e3", "0 to 86400000"), ("clock_frequency=010000", "10000 to 1000000"),
    ("edge_delay_ns", "0 to 20000"), ("read_back=OFF", "on or off"), ("label", "requires a value"),
    ("pin_rs=x", "a pin number"), ("nosuch=1", "has no parameter nosuch")])
def test_invalid_argument_yields_parameter_error(argument, expected_message):
    values, [error] = parse_parameters([argument])
    assert not values
    assert error.argument == argument
    assert expected_message in error.message
