# SPDX-License-Identifier: GPL-2.0
"""Evaluates the match keys of udev rules, for test systems that do not run udev."""

import re
from fnmatch import fnmatchcase
from pathlib import PurePosixPath


def list_run_commands(rules, device_path, read_attribute):
    """Return the commands that rules, the text of a rule file, run when an I2C adapter is added.

    device_path is the adapter's DEVPATH. read_attribute returns the value at a path below /sys,
    or "" if there is none.
    """
    device = PurePosixPath(device_path)
    properties = {"ACTION": "add", "SUBSYSTEM": "i2c", "KERNEL": device.name,
                  "DEVPATH": device_path, "ATTR{name}": read_attribute(f"{device}/name")}
    substitutions = {"%n": device.name.removeprefix("i2c-"), "%%": "%"}
    commands = []
    for rule in re.findall(r"(?m)^[^#\n].*", rules):
        *keys, (_, _, command) = re.findall(r'([\w{}]+)([=!+]=)"([^"]*)"', rule)
        device_matches = all(fnmatchcase(properties[key], pattern) == (operator == "==")
                             for key, operator, pattern in keys if not key.startswith("ATTRS"))
        # All ATTRS keys must match on the same ancestor.
        if device_matches and any(
                all(fnmatchcase(read_attribute(f"{ancestor}/{key[6:-1]}"), pattern)
                    for key, _, pattern in keys if key.startswith("ATTRS"))
                for ancestor in device.parents):
            commands.append(re.sub("%.", lambda match: substitutions[match[0]], command))
    return commands
