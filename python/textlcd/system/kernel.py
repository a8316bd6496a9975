# SPDX-License-Identifier: GPL-2.0
"""Queries kernel modules, the kernel log, and panel devices in sysfs."""

from __future__ import annotations

import os
import re
from pathlib import Path

from ..config import boards
from . import commands, devicetree, files

MISC_CLASS = Path("/sys/class/misc")
I2C_DEVICES = Path("/sys/bus/i2c/devices")
PLATFORM_DEVICES = Path("/sys/bus/platform/devices")
PLATFORM_ROOT = Path("/sys/devices/platform")


def is_module_loaded(module_name: str) -> bool:
    return Path("/sys/module", module_name.replace("-", "_")).is_dir()


def find_module_file() -> str:
    """Return the path of textlcd.ko for the running kernel, or "" if it is not installed."""
    return commands.read_output("modinfo", "-F", "filename", "textlcd").strip()


def is_module_available() -> bool:
    return is_module_loaded("textlcd") or bool(find_module_file())


def read_driver_log() -> list[str]:
    """Return the driver's kernel log messages, without timestamps. See can_read_log()."""
    return [line for line in commands.read_output("dmesg", "-t").splitlines()
            if re.match(r"textlcd\S* \S+: ", line) and not re.search("probe.* failed with", line)]


def can_read_log() -> bool:
    return os.geteuid() == 0 or \
        files.read_attribute(Path("/proc/sys/kernel/dmesg_restrict")) != "1"


def read_device_messages(sysfs_path: Path) -> list[str]:
    """Return the driver's log messages for the device at sysfs_path, oldest first."""
    return [line.partition(": ")[2] for line in read_driver_log()
            if f" {sysfs_path.name}: " in line]


def read_last_message(sysfs_path: Path) -> str:
    """Return the driver's most recent log message for the device at sysfs_path, or ""."""
    return next(reversed(read_device_messages(sysfs_path)), "")


def get_driver_name(sysfs_path: Path) -> str:
    """Return the name of the driver that is bound to the device at sysfs_path, or ""."""
    link = sysfs_path / "driver"
    if not link.exists():
        return ""
    return link.resolve().name


def is_awaiting_response(sysfs_path: Path) -> bool:
    """Return whether textlcd is bound to sysfs_path, and is waiting for the panel to respond."""
    return get_driver_name(sysfs_path).startswith("textlcd") and not any(sysfs_path.glob("misc/*"))


def has_active_driver(sysfs_path: Path) -> bool:
    """Return whether a driver is bound to sysfs_path, and is not waiting for a response."""
    return bool(get_driver_name(sysfs_path)) and not is_awaiting_response(sysfs_path)


def unbind_device(sysfs_path: Path) -> None:
    files.write_attribute(sysfs_path / "driver/unbind", sysfs_path.name)


def get_device_name(sysfs_path: Path) -> str:
    """Return the name in /dev of the panel at sysfs_path, or "" if the driver is not bound."""
    for attribute in sysfs_path.glob("misc/*/columns"):
        device_name = attribute.parent.name
        if Path("/dev", device_name).is_char_device():
            return device_name
    return ""


def get_parent_device(device_name: str) -> Path:
    """Return the sysfs directory of the I2C client or platform device of /dev/device_name."""
    return (MISC_CLASS / device_name / "device").resolve()


def list_panel_clients() -> list[Path]:
    """Return the sysfs directory of each I2C client that has the name of a supported board."""
    client_names = {board.client_name for board in boards.BOARDS if board.client_name}
    return [path for path in sorted(I2C_DEVICES.glob("*"))
            if files.read_attribute(path / "name") in client_names]


def list_panel_nodes() -> list[Path]:
    """Return the device tree nodes that have a supported compatible and are not disabled."""
    prefixes = tuple(board.controller.compatible for board in boards.BOARDS)
    nodes = []
    for path in sorted(devicetree.ROOT_NODE.resolve().rglob("compatible")):
        compatibles = files.read_attribute(path).split("\0")
        if any(compatible.startswith(prefixes) for compatible in compatibles) and \
                files.read_attribute(path.parent / "status") != "disabled":
            nodes.append(path.parent)
    return nodes


def map_devices_by_node() -> dict[Path, Path]:
    """Return the sysfs directory of each I2C and platform device, keyed by device tree node."""
    return {(device / "of_node").resolve(): device
            for directory in (I2C_DEVICES, PLATFORM_DEVICES) for device in directory.glob("*")}


def is_backpack(sysfs_path: Path) -> bool:
    return files.read_attribute(sysfs_path / "name").endswith("-pcf8574")
