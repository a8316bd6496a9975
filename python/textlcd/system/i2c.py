# SPDX-License-Identifier: GPL-2.0
"""Enumerates I2C buses, and probes for display modules without side effects on other chips."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING

from ..config.boards import ADDRESSES, NO_BUS, UNSAFE_READ_ADDRESS, Interface
from . import commands, devicetree, files, kernel

if TYPE_CHECKING:
    from ..config.parameters import Parameters

# The register count of an MCP23008. An MCP23017 has each register twice, at adjacent addresses.
MCP_REGISTER_COUNT = 11
MCP_PORT_COUNTS = {Interface.MCP23008: 1, Interface.MCP23017: 2}
# The output latch is first, so that each line has its previous level before it becomes an output.
MCP_RESTORE_ORDER = (10, 6, 4, 3, 2, 1, 0, 5)
# The valid values of the overlay parameter "bus".
ALIASED_BUSES = range(7)
DEFAULT_HEADER_BUS = 1


def get_adapter_path(bus: int) -> Path:
    return kernel.I2C_DEVICES / f"i2c-{bus}"


def get_client_path(bus: int, address: int) -> Path:
    return kernel.I2C_DEVICES / f"{bus}-{address:04x}"


def parse_client_path(client_path: Path) -> tuple[int, int]:
    """Return the bus number and the address of the I2C client at client_path in sysfs."""
    bus, address = client_path.name.split("-")
    return int(bus), int(address, 16)


def format_delete_command(bus: int, address: int) -> str:
    """Return the shell command that deletes the client that new_device created at address."""
    return f"echo {address:#x} | sudo tee {get_adapter_path(bus)}/delete_device"


def get_device_file(bus: int) -> Path:
    return Path(f"/dev/i2c-{bus}")


def is_i2c_dev_loaded() -> bool:
    return Path("/sys/class/i2c-dev").is_dir()


def can_access_bus(bus: int) -> bool:
    return os.access(get_device_file(bus), os.R_OK)


def list_adapters(directory: Path) -> list[int]:
    """Return the bus number of each adapter in the sysfs directory, in ascending order."""
    # An ACPI client has the same prefix, as in "i2c-10EC5640:00".
    suffixes = (path.name.removeprefix("i2c-") for path in directory.glob("i2c-*"))
    return sorted(int(suffix) for suffix in suffixes if suffix.isdecimal())


def list_buses() -> dict[int, str]:
    """Return the adapter name of each bus, by ascending bus number."""
    return {bus: files.read_attribute(get_adapter_path(bus) / "name")
            for bus in list_adapters(kernel.I2C_DEVICES)}


def _get_bus_node_path(bus: int) -> str:
    return devicetree.get_node_path(get_adapter_path(bus) / "of_node")


def find_bus_by_node(node_path: str) -> int:
    """Return the number of the bus whose device tree path is node_path, or NO_BUS."""
    if not node_path:
        return NO_BUS
    return next((bus for bus in list_buses() if _get_bus_node_path(bus) == node_path), NO_BUS)


def get_header_bus() -> int:
    """Return the number of the bus on a Raspberry Pi's header, even while it is disabled."""
    node_path = devicetree.resolve_symbol("i2c_arm")
    bus = find_bus_by_node(node_path)
    if bus != NO_BUS:
        return bus
    for bus in ALIASED_BUSES:
        if node_path and devicetree.resolve_alias(f"i2c{bus}") == node_path:
            return bus
    return DEFAULT_HEADER_BUS


def get_bus_selector(bus: int) -> Parameters | None:
    """Return the overlay parameters that select bus, or None if it has no device tree node."""
    if bus == get_header_bus():
        return {}
    node_path = _get_bus_node_path(bus)
    if not node_path:
        if bus in ALIASED_BUSES and not get_adapter_path(bus).exists():
            return {"bus": bus}
        return None
    # The parameter "bus" refers to an alias. An i2c-gpio bus can have the number but not the alias.
    if bus in ALIASED_BUSES and node_path == devicetree.resolve_alias(f"i2c{bus}"):
        return {"bus": bus}
    return {"i2c-path": node_path}


def resolve_bus_selector(bus_selector: Parameters) -> int:
    """Return the number of the bus that the overlay parameters bus_selector select, or NO_BUS."""
    if not bus_selector:
        return get_header_bus()
    path_or_alias = str(bus_selector.get("i2c-path", f"i2c{bus_selector.get('bus')}"))
    if path_or_alias.startswith("/"):
        return find_bus_by_node(path_or_alias)
    return find_bus_by_node(devicetree.resolve_alias(path_or_alias))


def list_bound_drivers(bus: int) -> dict[int, str]:
    """Return the driver name for each of ADDRESSES on bus that is bound to a driver."""
    client_paths = {address: get_client_path(bus, address) for address in ADDRESSES}
    return {address: kernel.get_driver_name(path) for address, path in client_paths.items()
            if kernel.has_active_driver(path)}


def _run_i2cdetect(bus: int, first_address: int, last_address: int,
                   mode_option: str = "-r") -> list[int]:
    """Return the addresses from first_address to last_address on bus that acknowledge.

    mode_option is "-r" for a read or "-q" for a quick write. i2cdetect skips bound addresses.
    """
    table = commands.read_output("i2cdetect", "-y", mode_option, str(bus), hex(first_address),
                                 hex(last_address))
    return [int(cell, 16) for row in table.splitlines()[1:]
            for cell in re.findall(r"[0-9a-f]{2}", row[3:])]


def probe_with_read(bus: int, address: int) -> bool:
    """Read one byte from address on bus, and return whether a chip acknowledges."""
    return bool(_run_i2cdetect(bus, address, address))


def probe_with_quick_write(bus: int, address: int) -> bool:
    """Send a zero-length write to address on bus, and return whether a chip acknowledges."""
    return bool(_run_i2cdetect(bus, address, address, "-q"))


def scan_bus(bus: int) -> list[int]:
    """Return the ADDRESSES that acknowledge a read on bus. UNSAFE_READ_ADDRESS is skipped."""
    return [*_run_i2cdetect(bus, 0x20, 0x27),
            *_run_i2cdetect(bus, 0x38, UNSAFE_READ_ADDRESS - 1),
            *_run_i2cdetect(bus, UNSAFE_READ_ADDRESS + 1, 0x3F)]


def supports_quick_write(bus: int) -> bool:
    functionality = commands.read_output("i2cdetect", "-F", str(bus))
    return bool(re.search("Quick Command +yes", functionality))


def write_bytes(bus: int, address: int, *data: int) -> bool:
    """Write data to address on bus, and return whether the transfer succeeded."""
    result = commands.run_command("i2cset", "-y", str(bus), *map(hex, (address, *data)))
    return result.returncode == 0


def _read_bytes(*command: str) -> list[int]:
    """Run an i2c-tools command, and return the bytes that it prints, or [] if it fails."""
    return [int(token, 16) for token in commands.read_output(*command).split()]


def detect_expander(bus: int, address: int) -> Interface:
    """Identify the expander at address on bus, using reads only.

    A sequential read repeats the port value on a PCF8574, and cycles through the registers on an
    MCP23008 or MCP23017.
    """
    if address > 0x27:
        return Interface.PCF8574
    data = _read_bytes("i2ctransfer", "-y", str(bus), f"r{2 * MCP_REGISTER_COUNT}@{address:#x}")
    if len(set(data)) <= 1:
        return Interface.PCF8574
    if data[:MCP_REGISTER_COUNT] == data[MCP_REGISTER_COUNT:]:
        return Interface.MCP23008
    return Interface.MCP23017


def read_expander_state(bus: int, address: int) -> list[tuple[int, ...]]:
    """Return the sequence of writes that restores the current state of the expander at address."""
    # Identify the chip first, because a PCF8574 would output a register address on its port.
    interface = detect_expander(bus, address)
    if interface is Interface.PCF8574:
        return [(value,) for value in _read_bytes("i2cget", "-y", str(bus), hex(address))]

    port_count = MCP_PORT_COUNTS[interface]
    data = _read_bytes("i2ctransfer", "-y", str(bus), f"w1@{address:#x}", "0",
                       f"r{MCP_REGISTER_COUNT * port_count}")
    if not data:
        return []
    return [(index, data[index]) for register in MCP_RESTORE_ORDER
            for index in range(register * port_count, (register + 1) * port_count)]
