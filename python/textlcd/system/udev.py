# SPDX-License-Identifier: GPL-2.0
"""Reads and writes the udev rules that attach panels at boot on systems without config.txt.

A rule of stored format 1 selects its bus with udev's match keys alone. In format 2 those keys are
only a filter, and "attach --bus-id" selects the bus: udev cannot match a multiplexer's address.
"""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..config.boards import NO_BUS
from . import boot, bus_id, commands, files, i2c, install_paths
from .bus_id import BusId

RULE_PATH = Path("/etc/udev/rules.d/61-textlcd-panel.rules")
COMMAND_PATTERN = re.compile(r'(?<=RUN\+=").*?(?= attach )')
# Matches a rule of either format that has no key other than those that setup writes.
UNEDITED_RULE_PATTERN = re.compile(
    r'ACTION=="add", SUBSYSTEM=="i2c", KERNEL=="i2c-\*", '
    r'((DEVPATH|ATTR\{name\}|ATTRS\{idVendor\}|ATTRS\{idProduct\})[=!]="[^"]*", )+RUN\+="[^"]*"')
# The name of a USB HID device. Its last field is an instance number, which counts up from boot.
HID_DEVICE_PATTERN = re.compile(r"(/0003:([0-9A-F]{4}):([0-9A-F]{4}))\.[0-9A-F]{4,}")


def _format_match_keys(saved_id: BusId) -> str:
    """Return udev match keys that accept at least the adapter with saved_id."""
    match_keys = ['ACTION=="add"', 'SUBSYSTEM=="i2c"', 'KERNEL=="i2c-*"']
    if saved_id.usb:
        vendor, _, product = saved_id.usb.partition(":")
        match_keys += [f'ATTRS{{idVendor}}=="{vendor}"', f'ATTRS{{idProduct}}=="{product}"']
    else:
        match_keys.append(f'DEVPATH=="{saved_id.path}/i2c-*"')
    if saved_id.mux:
        match_keys.append(f'ATTR{{name}}=="i2c-*-mux (chan_id {saved_id.mux.rpartition(":")[2]})"')
    else:
        match_keys.append('ATTR{name}!="i2c-*-mux (chan_id *)"')
    return ", ".join(match_keys)


def _build_rule(saved_id: BusId, command: str, options: Sequence[str]) -> str:
    escaped_id = str(saved_id).replace("%", "%%")
    return (f'{_format_match_keys(saved_id)}, '
            f'RUN+="{command} attach --bus %n --bus-id {escaped_id} {" ".join(options)}"')


def _identify_bus(bus: int) -> BusId:
    """Return the ID to save for bus, with require="port" if an identical bridge's rule has it.

    The port requirement keeps two bridges distinct when a rule is rewritten while one bridge is
    disconnected.
    """
    current_id = bus_id.identify_bus(bus)
    for saved_id in map(_parse_rule_id, read_rules()):
        if saved_id and saved_id.require and current_id.is_identical_bridge(saved_id):
            return replace(current_id, require="port")
    return current_id


def format_rule(bus: int, options: Sequence[str]) -> str:
    """Return a rule that runs "textlcd attach" with options when the adapter of bus is added."""
    return _build_rule(_identify_bus(bus), install_paths.get_absolute_command(), options)


def is_installed() -> bool:
    return Path("/run/udev").is_dir() or bool(commands.find_program("udevadm"))


def read_rules() -> list[str]:
    return [line for line in files.read_text(RULE_PATH).splitlines() if line.startswith("ACTION")]


def parse_rule_options(rule: str) -> list[str]:
    """Return the arguments of "textlcd attach" in rule, except --bus and --bus-id."""
    match = re.search(r' attach --bus %n (?:--bus-id \S+ )?(.*)"', rule)
    if not match:
        return []
    return match[1].split()


def has_hid_instance_number(rule: str) -> bool:
    """Return whether rule, in format 1, stops matching when its USB bridge is reconnected."""
    return bool(HID_DEVICE_PATTERN.search(rule))


def _parse_format_1_id(rule: str) -> BusId | None:
    """Return the ID of the bus that a rule of format 1 was saved for, or None if it is unknown.

    The ID of a HID bridge is derived from the rule alone. Any other bus must be connected.
    """
    match = re.search(r'DEVPATH=="([^"]*)/i2c-\*", (?:ATTR\{name\}=="([^"]*)", )?RUN', rule)
    if not match:
        return None
    path, name = match.groups()
    hid_match = HID_DEVICE_PATTERN.search(path)
    usb_match = bus_id.USB_PATH_PATTERN.match(path)
    if usb_match and hid_match and hid_match.end() == len(path):
        return BusId(usb_match["controller"], usb=f"{hid_match[2]}:{hid_match[3]}".lower(),
                     interface=usb_match["interface"], port=usb_match["port"])
    for bus, adapter_name in i2c.list_buses().items():
        parent_path = HID_DEVICE_PATTERN.sub(r"\1", bus_id.get_parent_path(bus))
        if parent_path == HID_DEVICE_PATTERN.sub(r"\1", path) and name in (None, adapter_name):
            return bus_id.identify_bus(bus)
    return None


def _parse_rule_id(rule: str) -> BusId | None:
    match = re.search(r" attach --bus %n --bus-id (\S+) ", rule)
    if match:
        return bus_id.parse_bus_id(match[1].replace("%%", "%"))
    return _parse_format_1_id(rule)


def _resolve_rule_id(rule: str) -> BusId | None:
    """Return the ID in rule, or None if it is unknown.

    A HID bridge in format 1 requires its port if another rule is for an identical bridge.
    """
    saved_id = _parse_rule_id(rule)
    if not saved_id or not has_hid_instance_number(rule):
        return saved_id
    for other_id in map(_parse_rule_id, read_rules()):
        if other_id and saved_id.is_identical_bridge(other_id):
            return replace(saved_id, require="port")
    return saved_id


def find_rule_bus(rule: str) -> int:
    """Return the current number of the bus that rule was saved for, or NO_BUS."""
    saved_id = _resolve_rule_id(rule)
    if not saved_id:
        return NO_BUS
    return bus_id.find_bus(saved_id)


def is_bus_id_outdated(rule: str) -> bool:
    """Return whether the bus of rule is connected, and rule does not have its current ID."""
    bus = find_rule_bus(rule)
    if bus == NO_BUS:
        return False
    return " --bus-id " not in rule or _parse_rule_id(rule) != _identify_bus(bus)


def _update_bus_id(rule: str) -> str:
    """Return rule in format 2, with the current ID of its bus.

    The rule is returned unchanged if that ID is unknown, or if the user has added keys to it.
    A requirement for the port is never dropped, since the other bridge may only be disconnected.
    """
    saved_id = _resolve_rule_id(rule)
    command_match = COMMAND_PATTERN.search(rule)
    options = parse_rule_options(rule)
    if not (saved_id and command_match and options and UNEDITED_RULE_PATTERN.fullmatch(rule)):
        return rule
    bus = bus_id.find_bus(saved_id)
    if bus != NO_BUS:
        current_id = _identify_bus(bus)
        saved_id = replace(current_id, require=saved_id.require or current_id.require)
    return _build_rule(saved_id, command_match[0], options)


def find_missing_program(rule: str) -> str:
    """Return the path of the program that rule runs if it does not exist, else "".

    The path changes when the Debian package replaces an installation from source, or vice versa.
    """
    match = COMMAND_PATTERN.search(rule)
    if not match:
        return ""
    program = match[0].partition(" ")[0]
    if os.path.exists(program):
        return ""
    return program


def _update_command_path(rule: str) -> str:
    """Return rule with the current command substituted if its program no longer exists."""
    if not find_missing_program(rule):
        return rule
    return COMMAND_PATTERN.sub(lambda match: install_paths.get_absolute_command(), rule)


def write_rules(rules: Sequence[str]) -> None:
    """Write rules, one per panel, to RULE_PATH and reload udev. Delete the file if rules is []."""
    with boot.translate_write_errors(RULE_PATH.parent):
        if rules:
            lines = ["# Written by textlcd setup."]
            lines += [_update_bus_id(_update_command_path(rule)) for rule in rules]
            RULE_PATH.parent.mkdir(parents=True, exist_ok=True)
            files.write_atomically(RULE_PATH, "\n".join(lines) + "\n")
            RULE_PATH.chmod(0o644)
        elif RULE_PATH.exists():
            RULE_PATH.unlink()
    commands.run_command("udevadm", "control", "--reload")


def migrate_rules() -> None:
    """Convert each rule whose bus can be identified to format 2. Other lines are unchanged."""
    old_text = files.read_text(RULE_PATH)
    new_text = old_text
    for rule in read_rules():
        new_text = new_text.replace(rule, _update_bus_id(rule))
    if new_text != old_text:
        files.write_atomically(RULE_PATH, new_text)
