# SPDX-License-Identifier: GPL-2.0
"""Tests for configuration validation, including its agreement with the driver."""

import re
from dataclasses import replace

import pytest

from fake_pi import parse_panel_config
from lcdvm.boards import BOARDS
from lcdvm.overlay import Overlay
from lcdvm.wiring import Wiring
from textlcd.config import boards, validation
from textlcd.config.panel_config import Size, build_config
from textlcd.config.parameters import omit_parameters, parse_parameters
from textlcd.system import pins

SIZES = [f"display_width={columns},display_height={rows}" for columns, rows in [
    (80, 1), (81, 1), (40, 2), (41, 2), (20, 3), (20, 4), (21, 4), (40, 4), (41, 4), (16, 5),
    (0, 2), (16, 0)]]
# Each case is just inside or just outside a limit of some controller or interface.
BOUNDARY_CASES = [
    *SIZES, "split_row", *(f"display_height=1,split_row,display_width={n}" for n in (15, 40, 42)),
    "font_5x10", "display_height=1,font_5x10", "display_height=1,font_5x10,split_row",
    *(f"display_height=4,buffer_width={width}" for width in (15, 16, 24, 25)), "buffer_width=1",
    "contrast=63", "contrast=64", "contrast=255", "contrast=256", "read_back"]
BOARD_INDEPENDENT_CASES = [
    "rom=WESTERN", "rom=a01", "at_shutdown=KEEP", "at_shutdown=foo", "refresh_ms=86400000",
    "refresh_ms=86400001", "clock_frequency=9999", "clock_frequency=10000",
    "clock_frequency=1000001", "edge_delay_ns=20000", "edge_delay_ns=20001"]
CASES_BY_OVERLAY = {
    "textlcd": ["pin_rs=6", "pin_rw=5,read_back", "pin_en2=16", "pin_d0=22", "pin_bl=20",
                *(f"pin_en2=16,{size}" for size in SIZES[4:9]),
                "pin_en2=16,display_height=4,buffer_width=1"],
    "textlcd-i2c": ["pin_rs=4", "pin_rs=8", "pin_rs=3,pin_bl=0", *BOARD_INDEPENDENT_CASES],
    "textlcd-i2c,adafruit": ["pin_bl=6", "pin_bl=0", "pin_bl=8"],
    "textlcd-i2c,adafruit_plate": ["pin_bl=5", "pin_bl=4,buttons", "pin_bl=6", "pin_bl=16"]}


@pytest.mark.parametrize("name", ["gpio", "backpack", "ks0073", "ws0010", "adafruit",
                                  "adafruit_plate", "aip31068", "st7032", "us2066"])
def test_validation_accepts_same_configs_as_driver(connect_panel, guest, name):
    wiring, base_line = (Wiring(), "textlcd") if name == "gpio" else BOARDS[name]
    base_line = base_line.partition(",display")[0]
    lcd = connect_panel(replace(wiring, hardware_only=True), wait_for_init=False)
    driver_results = {}
    validation_results = {}
    for arguments in BOUNDARY_CASES + CASES_BY_OVERLAY.get(base_line, []):
        line = f"{base_line},{arguments}"
        overlay = Overlay(line.partition(",")[0])
        if set(parse_parameters(arguments.split(","))[0]) <= set(overlay.parameters):
            lcd.add_overlay(line)
            # Wait for a probe that was deferred on an expander or on LEDs.
            guest.sleep(0.1)
            driver_results[arguments] = guest.exists(lcd.device)
            lcd.remove_overlay()
            validation_results[arguments] = \
                not validation.find_first_error(parse_panel_config(line))
    # Discard the violations: most cases do not match the simulated wiring.
    lcd.send_command("reset-counters")
    assert validation_results == driver_results
    assert set(driver_results.values()) == {True, False}


@pytest.mark.parametrize("line, expected_message", [
    ("textlcd-i2c,at_shutdown=foo", "expected message, keep or off"),
    ("textlcd-i2c,rom=a01", "a00, a02"), ("textlcd-i2c,pin_rs=17", "0 to 7"),
    ("textlcd-i2c,pin_rs=4", r"bit 4 is assigned to both RS \(pin_rs\) and DB4"),
    ("textlcd-i2c,adafruit,pin_bl=6", "both"), ("textlcd-i2c,display_width=41", "1 to 40"),
    ("textlcd-i2c,display_width=80,display_height=1,split_row", "1 to 40"),
    ("textlcd-i2c,grove,display_width=24,display_height=4", "1 to 20"),
    ("textlcd-i2c,split_row", "one row"), ("textlcd-i2c,font_5x10", "one row"),
    ("textlcd-i2c,display_width=20,display_height=4,buffer_width=16", "expected 20 to 20"),
    ("textlcd-i2c,ks0073,display_height=1,font_5x10", "not supported"),
    ("textlcd-i2c,st7032,contrast=64", "0 to 63"), ("textlcd,read_back", "pin_rw"),
    ("textlcd,pin_en2=16", "40x4"),
    ("textlcd,display_width=40,display_height=4", "requires pin_en2"),
    ("textlcd,pin_rs=37,pin_en=35", "(?s)37 is GPIO 26.*35 is GPIO 19"),
    ("textlcd,pin_rs=39", "39 is not a GPIO"),
    ("textlcd,pin_rs=6", r"GPIO 6 is assigned to both RS \(pin_rs\) and DB4 \(pin_d4\)"),
    ("textlcd,display_height=4,pin_en2=16,pin_vdd=16", "both E2 .* and Supply"),
])
def test_error_states_expected_value_and_names_invalid_parameters(line, expected_message):
    panel = parse_panel_config(line)
    error = validation.find_first_error(panel)
    assert re.search(expected_message, error.message)
    valid_parameters = omit_parameters(panel.parameters, error.parameter_names)
    assert not validation.find_first_error(panel.replace_parameters(valid_parameters))


@pytest.mark.parametrize("board, parameters, expected_message", [
    ("backpack", {"pin_en2": 1}, "has no parameter pin_en2"),
    ("backpack", {"grove": True}, "--board"),
    ("backpack_40x4", Size(20, 4).parameters, "another board")])
def test_parameter_for_another_board_is_rejected(board, parameters, expected_message):
    [error] = validation.validate_parameters(parameters, boards.get_board(board))
    assert expected_message in error.message


@pytest.mark.parametrize("arguments, is_valid", [
    ("label=x", False), ("raw", False), ("us2066,read_back", False), ("read_back=off", True),
    ("mjkdz,ws0010,pin_rs=7,pin_bl=6", True), ("st7032,five_volts,contrast=9", True)])
def test_udev_rule_rejects_overlay_only_parameters(arguments, is_valid):
    error = validation.find_first_error(replace(parse_panel_config(f"textlcd-i2c,{arguments}"),
                                                bus_selector=None))
    if is_valid:
        assert error is None
    else:
        assert "requires Raspberry Pi overlays" in error.message


@pytest.mark.parametrize("board", boards.BOARDS, ids=boards.NAMES)
def test_default_config_of_each_board_is_valid(board):
    assert not validation.find_first_error(replace(build_config(board, {}),
                                                   bus_selector=None if board.client_name else {}))


@pytest.mark.parametrize("model, has_two_banks", [
    ("Compute Module 3 Plus Rev 1.0", True), ("Compute Module 4S Rev 1.0", True),
    ("Compute Module 4 Rev 1.0", False), ("Compute Module 0 Rev 1.0", False),
    ("4 Model B", False)])
def test_gpio_37_is_valid_only_on_models_with_two_banks(model, has_two_banks):
    gpio_count = pins.get_gpio_count(f"Raspberry Pi {model}")
    assert bool(validation.find_first_error(parse_panel_config("textlcd,pin_rs=37"),
                                            gpio_count)) != has_two_banks
