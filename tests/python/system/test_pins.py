# SPDX-License-Identifier: GPL-2.0
"""Tests for Raspberry Pi pin numbering and pinmux parsing."""

from textlcd.system import pins


def test_parse_pinmux_owners_returns_only_muxed_pins():
    assert pins.parse_pinmux_owners("""Pinmux settings per pin
pin 17 (gpio17): (MUX UNCLAIMED) (GPIO UNCLAIMED)
pin 20 (gpio20): 3f203000.i2s (GPIO UNCLAIMED) function alt0 group gpio20
pin 21 (gpio21): device 1f000a0000.i2s function i2s0 group gpio21
pin 22 (gpio22): GPIO pinctrl-bcm2835:534
pin 23 (gpio23): UNCLAIMED""") == {20: "3f203000.i2s", 21: "1f000a0000.i2s"}


def test_format_gpio_includes_header_pin_number():
    assert pins.format_gpio(7) == "GPIO 7 (header pin 26)"
