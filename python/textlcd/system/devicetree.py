# SPDX-License-Identifier: GPL-2.0
"""Reads the live device tree of the running kernel."""

from __future__ import annotations

import struct
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from . import files

ROOT_NODE = Path("/proc/device-tree")


class Reference(NamedTuple):
    """The node that a phandle refers to, and the argument cells that follow the phandle."""

    node: Path
    cells: tuple[int, ...]


def read_model() -> str:
    return files.read_attribute(ROOT_NODE / "model")


def map_nodes_by_phandle() -> dict[int, Path]:
    return {sum(read_cells(path)): path.parent for path in ROOT_NODE.resolve().rglob("phandle")}


def resolve_alias(alias: str) -> str:
    """Return the node path that /aliases has for alias, or "" if it is undefined."""
    return files.read_attribute(ROOT_NODE / "aliases" / alias)


def resolve_symbol(label: str) -> str:
    """Return the node path that /__symbols__ has for label, or "" if it is undefined."""
    return files.read_attribute(ROOT_NODE / "__symbols__" / label)


def get_node_path(node: Path) -> str:
    """Return the device tree path of the directory node, or "" if it does not exist."""
    if not node.exists():
        return ""
    return f"/{node.resolve().relative_to(ROOT_NODE.resolve())}"


def read_cells(property_path: Path) -> tuple[int, ...]:
    """Return the 32-bit cells of the property at property_path, or () if it does not exist."""
    if not property_path.exists():
        return ()
    data = property_path.read_bytes()
    return struct.unpack_from(f">{len(data) // 4}I", data)


def read_references(property_path: Path, nodes_by_phandle: Mapping[int, Path],
                    cell_count_property: str = "") -> Iterator[Reference]:
    """Yield each phandle of the property at property_path, with its argument cells.

    cell_count_property, such as "#gpio-cells", is the property of a referenced node that holds the
    number of argument cells. If cell_count_property is "", a phandle has no argument cells.
    """
    remaining_cells = read_cells(property_path)
    while remaining_cells and remaining_cells[0] in nodes_by_phandle:
        node = nodes_by_phandle[remaining_cells[0]]
        end_index = 1
        if cell_count_property:
            end_index += sum(read_cells(node / cell_count_property))
        yield Reference(node, remaining_cells[1:end_index])
        remaining_cells = remaining_cells[end_index:]
