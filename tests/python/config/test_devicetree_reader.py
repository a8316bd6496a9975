# SPDX-License-Identifier: GPL-2.0
"""Tests for reading a PanelConfig from the device tree that an overlay produces."""

from dataclasses import replace

import pytest

from fake_pi import build_device_tree
from textlcd.config import boards, devicetree_reader, serialization, validation
from textlcd.config.panel_config import build_config
from textlcd.config.parameters import BOOLEAN_VALUES, PARAMETERS
from textlcd.system import devicetree


def read_config_from_overlay(directory, line):
    tree = build_device_tree(directory, [line])
    nodes = {sum(devicetree.read_cells(file)): file.parent for file in tree.rglob("phandle")}
    [width_path] = tree.rglob("display-width-chars")
    return devicetree_reader.read_panel_node(width_path.parent, nodes)[0]


def make_non_default_parameters(board):
    """Return a non-default value for each parameter of board, except its location and line pins."""
    derived_names = "bl_active_low", "five_volts", "pin_vdd", "pwm_channel"
    parameters = {}
    for name, parameter in PARAMETERS.items():
        if not (parameter.applies_to(board) and (parameter.property_name or name in derived_names)):
            continue
        if parameter.values is BOOLEAN_VALUES:
            parameters[name] = not parameter.get_default(board)
        elif parameter.values:
            parameters[name] = parameter.values[-1]
        else:
            parameters[name] = "custom"
    return parameters


@pytest.mark.parametrize("board", boards.BOARDS, ids=boards.NAMES)
@pytest.mark.parametrize("is_default", [True, False], ids=["default", "non-default"])
def test_board_config_round_trips_through_device_tree(tmp_path, board, is_default):
    default_panel = replace(build_config(board, {}), address=sum(board.addresses[:1]))
    panel = default_panel
    if not is_default:
        panel = default_panel.replace_parameters(make_non_default_parameters(board))
    actual = read_config_from_overlay(tmp_path, ",".join(serialization.format_overlay(panel)))
    assert actual == panel
    assert (actual == default_panel) == is_default
    assert not is_default or board.size or not actual.parameters


@pytest.mark.parametrize("line", [
    "textlcd,pin_rs=7,pin_en=8,pin_d4=25,pin_rw=5,pin_bl=12,bl_active_low,read_back,node=back",
    "textlcd,pin_d0=4,pin_en2=17,display_width=40,display_height=4,ks0073", "textlcd,raw,ws0010",
    "textlcd-i2c,mjkdz,ws0010,addr=0x20,bl_active_low=off", "textlcd-i2c,pin_rs=3,pin_bl=0",
    "textlcd-i2c,adafruit,ws0010,addr=0x21,pin_rs=0", "textlcd-i2c,read_back=off,boot_message=",
    "textlcd-i2c,adafruit_plate,pin_bl=5,buttons",
])
def test_custom_wiring_round_trips_through_device_tree(tmp_path, line):
    panel = serialization.parse_overlay(line.split(",")).panel
    actual = read_config_from_overlay(tmp_path, line)
    assert actual == panel
    assert actual.node_name == panel.node_name
    assert not validation.find_first_error(actual)
