# SPDX-License-Identifier: GPL-2.0
"""The shim that replaces the module smbus2 under "textlcd legacy"."""

import textlcd_smbus


class SMBus(textlcd_smbus.SMBusShim):
    REAL_MODULE_NAMES = ("smbus2", "smbus")


def __getattr__(name: str) -> object:
    return textlcd_smbus.get_real_attribute("smbus2", name)
