# SPDX-License-Identifier: GPL-2.0
"""legacy_script.py INTERFACE [corrupt]: drive a panel on I2C bus 1 or GPIO lines, with no library.

The script sends no Clear Display, so it requires a blank panel. With "corrupt", it then waits for
/tmp/go to exist, and leaves every chip in a state that its kernel driver does not expect.
"""

import fcntl
import os
import struct
import sys
import time
from contextlib import suppress

I2C_SLAVE = 0x0703
GET_LINE_HANDLE = 0xC16CB403
SET_LINE_VALUES = 0xC040B409
interface = sys.argv[1]


def open_i2c_device(address):
    """Return a function that writes its arguments to address as one I2C message."""
    device = open("/dev/i2c-1", "r+b", buffering=0)
    fcntl.ioctl(device, I2C_SLAVE, address)
    return lambda *values: device.write(bytes(values))


def request_gpio_lines():
    """Request simulator pins DB4 to DB7, RS, E and backlight, and return a set_pins function."""
    request = bytearray(struct.pack("7I228xI96xIi", 4, 5, 6, 7, 8, 10, 12, 2, 7, 0))
    (name,) = (name for name in os.listdir("/sys/devices/platform/panel") if "gpiochip" in name)
    with open(f"/dev/{name}") as chip:
        fcntl.ioctl(chip, GET_LINE_HANDLE, request)
    (handle,) = struct.unpack("i", request[-4:])
    return lambda value, rs, enable: fcntl.ioctl(
        handle, SET_LINE_VALUES,
        bytes([*(value >> bit & 1 for bit in range(4)), rs, enable, 1]).ljust(64, b"\0"))


if interface == "gpio":
    set_pins = request_gpio_lines()
elif interface == "pcf8574":
    write_i2c = open_i2c_device(0x27)

    def set_pins(value, rs, enable):
        write_i2c(value << 4 | 8 | enable << 2 | rs)
elif interface == "mcp23008":
    write_i2c = open_i2c_device(0x20)
    write_i2c(0x00, 0)

    def set_pins(value, rs, enable):
        write_i2c(0x0A, 0x80 | value << 3 | enable << 2 | rs << 1)
elif interface == "mcp23017":
    write_i2c = open_i2c_device(0x20)
    write_i2c(0x00, 0x1F, 0)
    write_i2c(0x14, 0)

    def set_pins(value, rs, enable):
        write_i2c(0x15, rs << 7 | enable << 5 | int(f"{value:04b}"[::-1], 2) << 1)
else:
    write_i2c = open_i2c_device(0x3C if interface == "us2066" else 0x3E)
    write_backlight = open_i2c_device(0x62)
    set_pins = None
    with suppress(OSError):
        write_backlight(0, 0)
        write_backlight(8, 0x15)


def send_nibble(value, rs=0):
    for enable in 0, 1, 0:
        set_pins(value, rs, enable)


def send_bytes(*values, rs=0):
    for value in values:
        if set_pins:
            send_nibble(value >> 4, rs)
            send_nibble(value & 15, rs)
        else:
            write_i2c(0x40 * rs, value)
        time.sleep(0.001)


if set_pins:
    for init_nibble in 3, 3, 3, 2:
        send_nibble(init_nibble)
        time.sleep(0.005)
send_bytes(0x28 if set_pins or interface == "us2066" else 0x38, 0x0C, 0x06, 0x82)
send_bytes(*b"Old", rs=1)

if "corrupt" in sys.argv:
    while not os.path.exists("/tmp/go"):
        time.sleep(0.05)
    send_bytes(0x40)
    send_bytes(*[0x15] * 64, rs=1)
    send_bytes(0x80, 0x18, 0x18, 0x05, 0x0F)
    mode_instructions = {"st7032": (0x3D, 0x70, 0x50), "us2066": (0x2A, 0x0C, 0x79, 0x81),
                         "aip31068": (0x30,)}
    send_bytes(*mode_instructions.get(interface, (0x20,)))
    if set_pins:
        # Send only the high nibble of an instruction, and then leave E high.
        send_nibble(0)
        set_pins(15, 1, 0)
        set_pins(15, 1, 1)
    if interface == "mcp23017":
        # Invert the button inputs (IPOLA), and switch the register map (IOCON.BANK = 1).
        write_i2c(0x02, 0x1F)
        write_i2c(0x0A, 0xA0)
