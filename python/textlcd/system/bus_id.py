# SPDX-License-Identifier: GPL-2.0
"""Identifies an I2C bus by its hardware, because the kernel assigns bus numbers dynamically.

The text form of a BusId is part of stored format 2. Documentation/setup.md specifies it.
"""

from __future__ import annotations

import re
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from urllib.parse import quote, unquote

from ..config.boards import NO_BUS
from . import files, i2c, i2c_mux

SYSFS_ROOT = Path("/sys")
# Matches a device path up to its USB interface, as in CONTROLLER/usb1/1-1/1-1.4/1-1.4:1.2.
USB_PATH_PATTERN = re.compile(
    r"(?P<device>(?P<controller>.*?)/usb\d+/(?:.*/)?\d+-(?P<port>[\d.]+))"
    r"/\d+-[\d.]+:\d+\.(?P<interface>\d+)")


@dataclass(frozen=True)
class BusId:
    """The properties of a bus that persist across reboots. An inapplicable field is ""."""

    # The device path of the I2C controller or, for a USB bridge, of the USB host controller.
    path: str = ""
    # The adapter's name, if its device has several adapters.
    name: str = ""
    # A USB bridge's VENDOR:PRODUCT, interface number, serial number and port chain, such as "1.4".
    usb: str = ""
    interface: str = ""
    serial: str = ""
    port: str = ""
    # "port" if only the bridge at path and port matches. Otherwise path and port are only used to
    # select among several matching bridges.
    require: str = ""
    # MUX:CHANNEL for each multiplexer from the adapter downwards, separated by "/".
    mux: str = ""

    def __str__(self) -> str:
        return ",".join(f"{key}={quote(value, safe='/:@', errors='surrogateescape')}"
                        for key, value in asdict(self).items() if value)

    def has_same_port(self, other: BusId) -> bool:
        return (self.path, self.port) == (other.path, other.port)

    def is_identical_bridge(self, other: BusId) -> bool:
        """Return whether other is on a USB bridge that matches this ID except for its port."""
        if not self.usb or self.has_same_port(other):
            return False
        return self.usb == other.usb and self.serial in ("", other.serial)

    def matches_bus(self, current: BusId) -> bool:
        """Return whether this saved ID can refer to the connected bus whose ID is current."""
        if (self.usb, self.interface, self.mux) != (current.usb, current.interface, current.mux):
            return False
        if self.name not in ("", current.name) or self.serial not in ("", current.serial):
            return False
        return self.has_same_port(current) or bool(self.usb and not self.require)


def parse_bus_id(text: str) -> BusId | None:
    """Parse the text form of a BusId. Return None if text is invalid."""
    valid_keys = {field.name for field in fields(BusId)}
    values = {}
    for item in text.split(","):
        key, _, value = item.partition("=")
        if key not in valid_keys or not value:
            return None
        values[key] = unquote(value, errors="surrogateescape")
    if "path" not in values:
        return None
    return BusId(**values)


def get_parent_path(bus: int) -> str:
    """Return the device path, without /sys, of the parent of the adapter of bus."""
    return str(i2c.get_adapter_path(bus).resolve().parent).removeprefix(str(SYSFS_ROOT))


def _read_hardware_id(bus: int) -> BusId:
    """Return every property of bus, including a name that is not needed to identify it."""
    if channel := i2c_mux.read_channel(bus):
        parent_id = _read_hardware_id(channel.parent_bus)
        mux = f"{parent_id.mux}/{channel.mux_name}:{channel.index}"
        return replace(parent_id, mux=mux.removeprefix("/"))

    path = get_parent_path(bus)
    name = files.read_attribute(i2c.get_adapter_path(bus) / "name")
    match = USB_PATH_PATTERN.match(path)
    if not match:
        return BusId(path, name)
    vendor, product, serial = (
        files.read_attribute(Path(f"{SYSFS_ROOT}{match['device']}", attribute))
        for attribute in ("idVendor", "idProduct", "serial"))
    return BusId(match["controller"], name, usb=f"{vendor}:{product}",
                 interface=match["interface"], serial=serial, port=match["port"])


def _read_hardware_ids() -> dict[int, BusId]:
    return {bus: _read_hardware_id(bus) for bus in i2c.list_buses()}


def identify_bus(bus: int) -> BusId:
    """Return the ID to save for bus, which distinguishes it from every other connected bus."""
    bus_id = _read_hardware_id(bus)
    other_ids = _read_hardware_ids().values()
    if any(bus_id.is_identical_bridge(other) for other in other_ids):
        bus_id = replace(bus_id, require="port")
    # Omit the adapter name where possible: some names contain a USB device number or a hidraw minor
    # number.
    has_sibling = any(other.has_same_port(bus_id) and other.interface == bus_id.interface
                      and other.name != bus_id.name for other in other_ids)
    if has_sibling:
        return bus_id
    return replace(bus_id, name="")


def find_bus(bus_id: BusId) -> int:
    """Return the current number of the bus with bus_id, or NO_BUS if it is absent or ambiguous."""
    candidates = {bus: current for bus, current in _read_hardware_ids().items()
                  if bus_id.matches_bus(current)}
    for bus, current in candidates.items():
        if len(candidates) == 1 or bus_id.has_same_port(current):
            return bus
    return NO_BUS
