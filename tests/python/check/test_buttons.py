# SPDX-License-Identifier: GPL-2.0
"""Tests for detecting buttons that send input to the text console."""

import re

import controls
from support import make_board_wiring
from textlcd.check import buttons


def test_parse_key_bitmap_returns_key_codes():
    assert buttons.parse_key_bitmap("100000000 0 0 0 0 0 0 8000000000 10000000") == [28, 103, 544]


def test_console_key_codes_are_reported_with_replacements(boot_pi):
    codes = {controls.UP: 103, controls.DOWN: 545, controls.ENTER: 28, controls.POWER: 116}
    nodes = re.sub(r"linux,code = <\d+>;(?=\ngpios = <&pins (\d))",
                   lambda match: f"linux,code = <{codes[int(match[1])]}>;",
                   controls.format_input_nodes())
    pi = boot_pi(make_board_wiring("adafruit_plate", extra_nodes=nodes),
                 b"dtoverlay=textlcd-i2c,adafruit_plate,buttons")
    assert sorted(re.findall(r"has keycode=(\d+)(?:.*=(\d+))?",
                             pi.run_checked("textlcd check"))) == \
        [("103", "544"), ("28", "352")]
