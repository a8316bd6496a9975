# SPDX-License-Identifier: GPL-2.0
"""Validates the overlay blob that dtoverlay produces, before it is applied to the kernel.

Versions of dtoverlay before April 2024 drop the phandle fixups of a fragment that patches another
fragment, and still exit with status 0. Versions before March 2025 keep the fixup of a target that
a parameter has removed.
"""

from __future__ import annotations

import re
import struct

# Property values by (node path, property name).
Properties = dict[tuple[str, str], bytes]

FDT_BEGIN_NODE = 1
FDT_END_NODE = 2
FDT_PROP = 3
FDT_END = 9
# Patterns for the properties of the textlcd overlays that hold phandles, with the stride in bytes.
PHANDLE_STRIDES = {".*-gpios|gpios?": 12, "pwms": 16, ".*-supply|backlight|leds|pinctrl-0": 4}


def _read_string(blob: bytes, offset: int) -> str:
    return blob[offset:blob.index(0, offset)].decode(errors="replace")


def _parse_properties(blob: bytes) -> Properties:
    """Return all properties of the flattened device tree in blob."""
    offset, strings_offset = struct.unpack_from(">2I", blob, 8)
    node_names: list[str] = []
    properties = {}
    while (token := struct.unpack_from(">I", blob, offset)[0]) != FDT_END:
        offset += 4
        if token == FDT_BEGIN_NODE:
            node_names.append(_read_string(blob, offset))
            offset = blob.index(0, offset) + 1
        elif token == FDT_END_NODE:
            node_names.pop()
        elif token == FDT_PROP:
            size, name_offset = struct.unpack_from(">2I", blob, offset)
            offset += 8
            name = _read_string(blob, strings_offset + name_offset)
            properties["/".join(node_names), name] = blob[offset:offset + size]
            offset += size
        offset += -offset % 4
    return properties


def _collect_fixups(properties: Properties) -> set[tuple[str, str, int]]:
    """Return (node path, property name, byte offset) for each phandle that the kernel resolves."""
    fixups = set()
    for (path, name), value in properties.items():
        if path == "/__fixups__":
            for match in re.finditer(r"([^:\0]+):([^:]+):(\d+)", value.decode()):
                fixups.add((match[1], match[2], int(match[3])))
        elif path.startswith("/__local_fixups__"):
            for (offset,) in struct.iter_unpack(">I", value):
                fixups.add((path.removeprefix("/__local_fixups__"), name, offset))
    return fixups


def _collect_phandles(properties: Properties) -> set[tuple[str, str, int]]:
    """Return (node path, property name, byte offset) for each phandle in an enabled fragment."""
    phandles: set[tuple[str, str, int]] = set()
    for (path, name), value in properties.items():
        if not re.match("/fragment[^/]*/__overlay__", path):
            continue
        for pattern, stride in PHANDLE_STRIDES.items():
            if re.fullmatch(pattern, name):
                phandles.update((path, name, offset) for offset in range(0, len(value), stride))
    return phandles


def is_valid_overlay(blob: bytes) -> bool:
    """Return whether each phandle in blob has a fixup, and each target fixup has a property."""
    try:
        properties = _parse_properties(blob)
        fixups = _collect_fixups(properties)
    except (struct.error, ValueError, IndexError):
        return False
    return _collect_phandles(properties) <= fixups and \
        all((path, name) in properties for path, name, _ in fixups if name == "target")
