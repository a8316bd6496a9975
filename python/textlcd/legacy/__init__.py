# SPDX-License-Identifier: GPL-2.0
"""textlcd legacy: runs a program that was written to drive a panel without the driver.

direct.py releases the hardware to the program. emulation.py runs a Python script that drives a
PCF8574 backpack: the script imports the modules in shims/ instead of smbus and smbus2. The shims
send the port writes to a server, which emulates the controller and draws its display on the panel.

The modules that emulation.py imports use NamedTuple, because importing dataclasses would delay the
start of every script.
"""
