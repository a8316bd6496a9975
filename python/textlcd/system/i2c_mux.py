# SPDX-License-Identifier: GPL-2.0
"""Reads the topology of I2C multiplexers, and determines the bus that a chip is connected to."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from . import files, i2c

# The kernel creates a channel's mux_device link only after it has sent the channel's uevent.
LINK_TIMEOUT_S = 3
POLL_INTERVAL_S = 0.05


@dataclass(frozen=True)
class Channel:
    """A bus that is one channel of a multiplexer."""

    parent_bus: int
    index: int
    # The multiplexer's I2C address, as in "0x70", or its device name if it is not an I2C client.
    mux_name: str
    is_i2c_controlled: bool


def read_channel(bus: int) -> Channel | None:
    """Return the Channel for bus, or None if bus is not a multiplexer channel."""
    adapter_path = i2c.get_adapter_path(bus)
    match = re.fullmatch(r"i2c-(\d+)-mux \(chan_id (\d+)\)",
                         files.read_attribute(adapter_path / "name"))
    if not match:
        return None
    link = adapter_path / "mux_device"
    deadline = time.monotonic() + LINK_TIMEOUT_S
    while adapter_path.exists() and not link.exists() and time.monotonic() < deadline:
        time.sleep(POLL_INTERVAL_S)
    mux_name = link.resolve().name
    client_match = re.fullmatch(r"\d+-00([0-9a-f]{2})", mux_name)
    if client_match:
        mux_name = f"0x{client_match[1]}"
    return Channel(int(match[1]), int(match[2]), mux_name, bool(client_match))


def get_root_bus(bus: int) -> int:
    """Return the bus upstream of every I2C-controlled multiplexer that leads to bus.

    Other multiplexers are not traversed: on a Raspberry Pi, such a multiplexer selects the camera
    connector.
    """
    while (channel := read_channel(bus)) and channel.is_i2c_controlled:
        bus = channel.parent_bus
    return bus


def _list_channel_groups(bus: int) -> list[list[int]]:
    """Return the bus numbers of the channels of each multiplexer whose parent is bus."""
    buses_by_mux: dict[str, list[int]] = {}
    for child_bus in i2c.list_adapters(i2c.get_adapter_path(bus)):
        if channel := read_channel(child_bus):
            buses_by_mux.setdefault(channel.mux_name, []).append(child_bus)
    return list(buses_by_mux.values())


def list_subtree(bus: int) -> list[int]:
    """Return bus, followed by every multiplexer channel downstream of it."""
    buses = [bus]
    for channel_buses in _list_channel_groups(bus):
        for channel_bus in channel_buses:
            buses += list_subtree(channel_bus)
    return buses


def describe_bus(bus: int) -> str:
    """Return "bus N" for a message, with the multiplexer and channel if bus is a channel."""
    channel = read_channel(bus)
    if not channel:
        return f"bus {bus}"
    return (f"bus {bus} (channel {channel.index} of multiplexer {channel.mux_name} on bus "
            f"{channel.parent_bus})")


def locate_chips(bus: int, scan_bus: Callable[[int], Iterable[int]]) -> set[tuple[int, int]]:
    """Return the bus number and the address of each chip on bus or downstream of it.

    scan_bus returns the addresses that acknowledge on one bus. An acknowledgment does not locate a
    chip: a chip on the parent bus responds on every channel, and the last selected channel remains
    connected to the parent bus, and thereby to the channels of any other multiplexer.
    """
    locations: set[tuple[int, int]] = set()
    upstream_address_sets = []
    for channel_buses in _list_channel_groups(bus):
        responses = {location for channel_bus in channel_buses
                     for location in locate_chips(channel_bus, scan_bus)}
        upstream_addresses = {
            address for address in scan_bus(bus)
            if all((channel_bus, address) in responses for channel_bus in channel_buses)}
        upstream_address_sets.append(upstream_addresses)
        locations |= {location for location in responses if location[1] not in upstream_addresses}
    if not upstream_address_sets:
        return {(bus, address) for address in scan_bus(bus)}
    return locations | {(bus, address) for address in set.intersection(*upstream_address_sets)}
