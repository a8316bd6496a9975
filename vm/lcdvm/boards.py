# SPDX-License-Identifier: GPL-2.0
"""The supported I2C boards: the simulated wiring and the dtoverlay= value of each."""

from dataclasses import replace

from .wiring import Wiring, make_slowest_wiring

BOARDS = {
    "backpack": (Wiring(bus="backpack"), "textlcd-i2c"),
    "lcm1602": (Wiring(bus="backpack", backlight_active_low=True), "textlcd-i2c,lcm1602"),
    "mjkdz": (Wiring(bus="backpack", board="mjkdz", backlight_active_low=True, address=0x20),
              "textlcd-i2c,mjkdz,addr=0x20"),
    "backpack_40x4": (Wiring("40x4", "backpack"), "textlcd-i2c,backpack_40x4"),
    "ks0073": (Wiring("20x4", "backpack", chip="ks0073"),
               "textlcd-i2c,ks0073,display_width=20,display_height=4"),
    "ws0010": (Wiring(bus="backpack", chip="ws0010"), "textlcd-i2c,ws0010"),
    "adafruit": (Wiring(bus="mcp23008", address=0x20), "textlcd-i2c,adafruit"),
    "adafruit_plate": (Wiring(bus="mcp23017", address=0x20), "textlcd-i2c,adafruit_plate"),
    "grove": (make_slowest_wiring("aip31068"), "textlcd-i2c,grove"),
    "waveshare": (replace(make_slowest_wiring("aip31068"), backlight_address=0x60),
                  "textlcd-i2c,waveshare"),
    "dfrobot": (replace(make_slowest_wiring("aip31068"), backlight_address=0x60),
                "textlcd-i2c,dfrobot"),
    "aip31068": (replace(make_slowest_wiring("aip31068"), backlight_address=0),
                 "textlcd-i2c,aip31068"),
    "st7032": (replace(make_slowest_wiring("st7032"), backlight_address=0), "textlcd-i2c,st7032"),
    "us2066": (replace(make_slowest_wiring("us2066"), backlight_address=0), "textlcd-i2c,us2066"),
}
