# SPDX-License-Identifier: GPL-2.0
"""Tests for the parameters that setup rejects or omits."""

import re

import pytest

from guest_machine import OVERLAY_LINE, STOCK_CONFIG, add_markers, get_managed_entry


@pytest.mark.parametrize("options, message", [
    ("--size 16", "16x2, 20x4"), ("--address 0x68", "0x20 to 0x27"), ("--board", "expected one"),
    ("--board nosuch", "invalid choice"), ("--colour red", "unrecognized"),
    ("--param a,b", "NAME=VALUE"), ("--size 50x2", "expected 1 to 40"),
    (f"--param label={'я' * 48}", "would not fit"), ("--param addr=0x3f", "--address"),
    ("--param node=b", "manually"), ("--bus 5", "no I2C bus 5"), ("--size 15x1-split", "even"),
    ("--contrast 9", "has no contrast setting"), ("--param nosuch=1", "has no parameter"),
    ("--board backpack_40x4 --size 20x4", "another board")])
@pytest.mark.parametrize("lines", [b"", add_markers(OVERLAY_LINE)], ids=["new", "booted"])
def test_invalid_option_changes_nothing(fake_pi, lines, options, message):
    pi = fake_pi(lines)
    before = pi.config, pi.panel_names
    assert message in pi.run_failing(f"textlcd setup --yes {options}")
    assert (pi.config, pi.panel_names) == before


def test_invalid_explicit_value_is_rejected_and_inherited_value_is_omitted(fake_pi):
    pi = fake_pi(add_markers(OVERLAY_LINE))
    error_output = pi.run_failing("textlcd setup --yes --size 20x4 --param at_shutdown=foo")
    assert "message, keep or off" in error_output
    assert get_managed_entry(pi.config) == OVERLAY_LINE
    pi.config = STOCK_CONFIG + add_markers(f"{OVERLAY_LINE},refresh_ms=soon")
    assert "will be rejected" in pi.run_failing("textlcd check")
    assert "is omitted: invalid refresh_ms" in pi.run_suggested_command(error_output)
    assert get_managed_entry(pi.config).endswith("display_width=20,display_height=4")


@pytest.mark.parametrize("options, argument", [
    ("--param buttons", "buttons"), ("--volts 5", "five_volts"),
    ("--param contrast=9", "contrast=9"), ("--board gpio --volts 5", "five_volts"),
    ("--board gpio --param bl_active_low", "bl_active_low"),
    ("--board adafruit --address 0x27 --param pin_rw=0", "pin_rw=0"),
    ("--board adafruit_plate --address 0x20 --param pin_bl=6", "pin_bl=6")])
def test_ignored_parameter_produces_note(fake_pi, options, argument):
    pi = fake_pi()
    assert f"Note: {argument} has no effect" in pi.run_checked(f"textlcd setup --yes {options}")
    assert argument not in get_managed_entry(pi.config)


def test_applicable_parameter_produces_no_note(fake_pi):
    pi = fake_pi()
    assert "Note" not in pi.run_checked("textlcd setup --yes --board adafruit_plate --address 0x20 "
                                        "--rom a00 --param pin_bl=5 --param buttons --param ws0010")
    assert get_managed_entry(pi.config).endswith("buttons,pin_bl=5\ndtparam=ws0010")


@pytest.mark.parametrize("arguments, options, omitted_name", [
    (",display_height=2O", "", "display_height"), (",nosuch", "", "nosuch"),
    (",buttons", "--size 20x4", "buttons"), (",read_back=off", "--address 0x3f", "read_back=off"),
    (",pin_vdd=4", "--board lcm1602", "pin_vdd=4"), (",raw", "--rom a02", "raw"),
    (",display_height=1,font_5x10", "--size 16x2", "font_5x10"),
    (",addr=0x27,display_width=16,display_height=2,five_volts", "", "five_volts"),
    (",rom=a02", "--board ks0073", "rom=a02")])
def test_omitted_inherited_parameter_is_reported(fake_pi, arguments, options, omitted_name):
    pi = fake_pi(add_markers(f"dtoverlay=textlcd-i2c{arguments}"), is_booted=False)
    [message] = re.findall("omitted: (.*)", pi.run_checked(f"textlcd setup --yes {options}"))
    assert omitted_name in message
    assert arguments not in get_managed_entry(pi.config)


def test_omitting_invalid_split_row_retains_size(fake_pi):
    pi = fake_pi(add_markers("dtoverlay=textlcd-i2c,display_width=20,display_height=4,split_row"),
                 is_booted=False)
    assert "omitted: split_row" in pi.run_checked("textlcd setup --yes")
    assert get_managed_entry(pi.config).endswith("display_width=20,display_height=4")


def test_saved_backlight_polarity_applies_when_pin_is_added(fake_pi):
    pi = fake_pi(add_markers("dtoverlay=textlcd,bl_active_low"))
    assert "omitted" not in pi.run_checked("textlcd setup --yes --save --param pin_bl=12")
    assert get_managed_entry(pi.config).endswith("pin_bl=12,bl_active_low")


@pytest.mark.parametrize("argument", ["five_volts=5", "five_volts=On"])
def test_invalid_saved_supply_voltage_requires_prompt(fake_pi, argument):
    pi = fake_pi(add_markers(f"dtoverlay=textlcd-i2c,st7032,{argument}"), is_booted=False)
    before = pi.config
    pi.chip_addresses = [0x3E]
    assert "3.3 or 5 volts" in pi.run_failing("textlcd setup --yes --save --contrast 30")
    assert pi.config == before


def test_panel_option_moves_panel_with_user_entry(fake_pi):
    pi = fake_pi(f"{OVERLAY_LINE}\n".encode())
    pi.chip_addresses = [0x3F]
    pi.run_checked("textlcd setup --yes --panel lcd --address 0x3f")
    assert "addr=0x3f" in get_managed_entry(pi.config)
    assert f"\n#{OVERLAY_LINE}\n".encode() in pi.config
