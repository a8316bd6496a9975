# SPDX-License-Identifier: GPL-2.0
"""Tests for validating the output of old dtoverlay versions."""

import pytest

from lcdvm.overlay import Overlay
from textlcd.system import dtbo


@pytest.mark.parametrize("line, is_corrupted", [
    ("textlcd-i2c", False), ("textlcd-i2c,mjkdz", False), ("textlcd,pin_rs=7", False),
    ("textlcd-i2c,grove", True), ("textlcd-i2c,adafruit", True), ("textlcd,pin_bl=12", True),
    ("textlcd,pin_d0=22", True), ("textlcd,pin_vdd=27", True), ("textlcd,pwm_channel=0", True),
])
def test_missing_phandle_fixups_are_detected(line, is_corrupted):
    name, *parameters = line.split(",")
    assert dtbo.is_valid_overlay(Overlay(name, parameters).compile_blob())
    assert dtbo.is_valid_overlay(Overlay(name, parameters, drops_fixups=True).compile_blob()) != \
        is_corrupted
