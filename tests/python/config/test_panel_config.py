# SPDX-License-Identifier: GPL-2.0
"""Tests for the normalization, comparison and modification of PanelConfig."""

import pytest

from fake_pi import parse_panel_config
from textlcd.config import boards
from textlcd.config.panel_config import Size, format_differences


@pytest.mark.parametrize("first_line, second_line", [
    ("textlcd-i2c", "textlcd-i2c,addr=39,display_width=0x10,rom=A00,read_back,raw=off,pin_rs=0"),
    ("textlcd-i2c,lcm1602", "textlcd-i2c,bl_active_low"),
    ("textlcd-i2c,mjkdz,ws0010", "textlcd-i2c,ws0010,bl_active_low,pin_rs=6,pin_rw=5,pin_en=4,"
                                 "pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_bl=7"),
    ("textlcd-i2c,backpack_40x4", "textlcd-i2c,display_width=40,display_height=4"),
    ("textlcd-i2c,backpack_40x4,display_width=20", "textlcd-i2c,display_width=20,display_height=4"),
    ("textlcd-i2c,dfrobot", "textlcd-i2c,waveshare,pin_rs=3,buttons"),
    ("textlcd-i2c,mjkdz,mjkdz=off", "textlcd-i2c"), ("textlcd,raw,rom=a02", "textlcd,rom=a02"),
    ("textlcd,rom=a02,raw", "hd44780-lcd"), ("textlcd,bl_active_low", "textlcd"),
    ("textlcd,ks0073", "textlcd,ws0010,ks0073,rom=us2066-a"),
    ("textlcd,pin_d0=22", "textlcd,pin_d3=25"),
])
def test_equivalent_overlay_arguments_yield_equal_configs(first_line, second_line):
    assert parse_panel_config(first_line) == parse_panel_config(second_line)
    assert not format_differences(parse_panel_config(first_line), parse_panel_config(second_line))


@pytest.mark.parametrize("line, expected_message", [
    ("addr=0x3f", "address 0x3f instead of 0x27"), ("display_width=20", "size 20x2 instead of"),
    ("lcm1602", "bl_active_low on instead of off"), ("ws0010", "controller ws0010 instead of"),
    ("boot_message=", "boot_message empty instead of unset"), ("raw", "raw on instead of off"),
    ("mjkdz", "pin_rs 6 instead of 0"), ("grove", "backlight chip 0x62")])
def test_format_differences_names_changed_field(line, expected_message):
    default_panel = parse_panel_config("textlcd-i2c")
    other = parse_panel_config(f"textlcd-i2c,{line}")
    assert default_panel != other
    assert expected_message in "; ".join(format_differences(default_panel, other))


@pytest.mark.parametrize("before, parameters, board, after", [
    ("rom=western,label=a,read_back=off", {"rom": "a02"}, None, "rom=a02,label=a,read_back=off"),
    ("raw", {"rom": "a02"}, None, "rom=a02"), ("rom=a02", {"raw": True}, None, "raw"),
    ("ws0010,rom=a02", {"ws0010": False}, None, "rom=a02"),
    ("display_width=20,rom=a02,label=a,pin_vdd=4", {}, "us2066",
     "us2066,addr=0x27,display_width=20,label=a"),
    ("backpack_40x4", {}, "backpack", "display_width=40,display_height=4"),
    ("display_width=20", {}, "backpack_40x4", "backpack_40x4"),
])
def test_with_parameters_retains_applicable_values(before, parameters, board, after):
    changed = parse_panel_config(f"textlcd-i2c,{before}").with_parameters(parameters, board and
                                                                          boards.get_board(board))
    assert changed == parse_panel_config(f"textlcd-i2c,{after}")


def test_gpio_pins_include_only_connected_lines():
    large_panel = \
        parse_panel_config("textlcd,pin_rs=7,pin_bl=12").with_parameters(Size(40, 4).parameters)
    assert large_panel.gpio_pins == {"rs": 7, "en": 21, "d4": 6, "d5": 13, "d6": 19, "d7": 26,
                                     "en2": 16, "bl": 12}
    assert "en2" not in large_panel.with_parameters(Size(20, 4).parameters).gpio_pins
