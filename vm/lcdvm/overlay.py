# SPDX-License-Identifier: GPL-2.0
"""Apply parameters to the Raspberry Pi overlays, as the firmware and dtmerge do.

Debian does not package dtmerge. If it is installed, the tests compare its output with this one's.
"""

import codecs
import functools
import re
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import libfdt

from .build import ROOT

BOOLEAN_VALUES = {**dict.fromkeys(("y", "yes", "on", "true"), 1),
                  **dict.fromkeys(("n", "no", "off", "false"), 0)}


@dataclass
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    # Maps a property name to {byte offset of a phandle: label of the referenced node}.
    fixups: dict[str, dict[int, str]] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def find_node(self, path: str) -> "Node":
        node = self
        for name in filter(None, path.split("/")):
            node = next(child for child in node.children if child.name == name)
        return node

    def walk_tree(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk_tree(f"{path}/{child.name}")

    def set_property(self, name: str, value: bytes) -> None:
        self.properties[name] = value
        self.fixups.pop(name, None)

    def format_source(self, phandles: Mapping[str, int]) -> str:
        prefix = ""
        if "phandle" in self.properties:
            prefix = f"node{read_cell(self.properties['phandle'])}: "
        lines = [f"{prefix}{self.name} {{"]
        for name, value in self.properties.items():
            parts = []
            start = 0
            for offset, label in sorted(self.fixups.get(name, {}).items()):
                parts += [f"[{value[start:offset].hex()}]", f"<{phandles.get(label, '&' + label)}>"]
                start = offset + 4
            if name != "phandle":
                lines.append(f"{name} = {', '.join([*parts, f'[{value[start:].hex()}]'])};")
        lines += [child.format_source(phandles) for child in self.children]
        return "\n".join([*lines, "};"])


def read_cell(value: bytes, offset: int = 0) -> int:
    return int.from_bytes(value[offset:offset + 4], "big")


def parse_dtb(blob: bytes) -> Node:
    fdt = libfdt.Fdt(blob)

    def read_node(node_offset: int) -> Node:
        node = Node(fdt.get_name(node_offset))
        property_offset = fdt.first_property_offset(node_offset, libfdt.QUIET_NOTFOUND)
        while property_offset >= 0:
            value = fdt.get_property_by_offset(property_offset)
            node.properties[value.name] = bytes(value)
            property_offset = fdt.next_property_offset(property_offset, libfdt.QUIET_NOTFOUND)
        child_offset = fdt.first_subnode(node_offset, libfdt.QUIET_NOTFOUND)
        while child_offset >= 0:
            node.children.append(read_node(child_offset))
            child_offset = fdt.next_subnode(child_offset, libfdt.QUIET_NOTFOUND)
        return node

    return read_node(0)


@functools.cache
def compile_shipped_overlay(name: str) -> bytes:
    return subprocess.run([str(ROOT / "dts/compile.sh"), name, "-"], check=True,
                          stdout=subprocess.PIPE).stdout


def parse_integer(text: str) -> int:
    return BOOLEAN_VALUES[text] if text in BOOLEAN_VALUES else int(text, 0)


def parse_string(text: str) -> bytes:
    """Return the bytes of a string parameter. Raise ValueError if it has an invalid escape."""
    valid_escape = r"""\\([abfnrtv\\'"]|x[0-9a-fA-F]{2}|[0-3][0-7]{2}|[0-7]{1,2}(?![0-7]))"""
    if "\\" in re.sub(valid_escape, "", text):
        raise ValueError(f"invalid escape in '{text}'")
    return codecs.decode(text.encode(), "unicode_escape").encode("latin-1")


class Overlay:
    """A shipped overlay with parameters applied. parameters use the syntax of config.txt.

    drops_fixups reproduces a bug in dtoverlay before April 2024, which Ubuntu 24.04 still ships:
    properties that one fragment merges into another keep their phandles but lose their fixups.
    """

    def __init__(self, name: str, parameters: Sequence[str] = (), drops_fixups: bool = False):
        self.drops_fixups = drops_fixups
        self.root = parse_dtb(compile_shipped_overlay(name))
        self._nodes_by_phandle = {read_cell(node.properties["phandle"]): node
                                  for _, node in self.root.walk_tree()
                                  if "phandle" in node.properties}
        self._load_fixups()
        for parameter in parameters:
            key, separator, value = parameter.partition("=")
            for phandle, target in self.get_targets(key):
                self._apply_override(phandle, target, value if separator else "true")
        self._merge_internal_fragments()

    @property
    def parameters(self) -> list[str]:
        return list(self.root.find_node("__overrides__").properties)

    def get_targets(self, parameter: str) -> list[tuple[int, str]]:
        """Return parameter's (phandle, override string) pairs. Phandle 0 toggles fragments."""
        overrides = self.root.find_node("__overrides__").properties[parameter]
        matches = re.findall(rb"(....)([^\0]+)\0", overrides, re.DOTALL)
        return [(read_cell(phandle), text.decode()) for phandle, text in matches]

    def _load_fixups(self) -> None:
        for label, locations in self.root.find_node("__fixups__").properties.items():
            for path, name, offset in re.findall(r"([^:\0]+):([^:]+):(\d+)", locations.decode()):
                self.root.find_node(path).fixups.setdefault(name, {})[int(offset)] = label
        for path, fixup_node in self.root.find_node("__local_fixups__").walk_tree():
            node = self.root.find_node(path)
            for name, offsets in fixup_node.properties.items():
                for index in range(0, len(offsets), 4):
                    phandle_offset = read_cell(offsets, index)
                    phandle = read_cell(node.properties[name], phandle_offset)
                    node.fixups.setdefault(name, {})[phandle_offset] = f"node{phandle}"

    def _toggle_fragments(self, target: str, value: str) -> None:
        for operator, index in re.findall(r"([-+=!])(\d+)", target):
            if operator in "+-":
                is_enabled = operator == "+"
            else:
                is_enabled = bool(parse_integer(value)) == (operator == "=")
            [body] = self.root.find_node(f"fragment@{index}").children
            body.name = "__overlay__" if is_enabled else "__dormant__"

    def _apply_override(self, phandle: int, target: str, value: str) -> None:
        if not phandle:
            self._toggle_fragments(target, value)
            return

        node = self._nodes_by_phandle[phandle]
        [(name, type_suffix, literal)] = re.findall(r"^([^:?!={]+)(:\d+|\?|!|)(.*)", target)
        if literal.startswith("="):
            value = literal[1:]
        elif literal:
            lookup_table = dict(pair.split("=") for pair in literal[1:-1].split(","))
            # The entry with an empty key is the default.
            value = lookup_table[value if value in lookup_table else ""]

        if type_suffix.startswith(":"):
            self._set_cell(node, name, int(type_suffix[1:]), parse_integer(value))
        elif type_suffix:
            node.set_property(name, b"")
            if bool(parse_integer(value)) != (type_suffix == "?"):
                del node.properties[name]
        elif name == "name":
            node.name = parse_string(value).decode()
        else:
            node.set_property(name, parse_string(value) + b"\0")

    @staticmethod
    def _set_cell(node: Node, name: str, offset: int, value: int) -> None:
        if name == "reg" and "@" in node.name:
            node.name = f"{node.name.partition('@')[0]}@{value:x}"
        if name != "reg" or name in node.properties:
            data = node.properties.get(name, b"").ljust(offset + 4, b"\0")
            node.properties[name] = data[:offset] + value.to_bytes(4, "big") + data[offset + 4:]

    def get_active_fragments(self) -> list[Node]:
        return [fragment for fragment in self.root.children
                if [body.name for body in fragment.children] == ["__overlay__"]]

    def _merge_internal_fragments(self) -> None:
        """Merge each active fragment whose target is a node of this overlay into that node."""
        for fragment in self.get_active_fragments():
            target = self._nodes_by_phandle.get(read_cell(fragment.properties.get("target", b"")))
            if target:
                [body] = fragment.children
                body.name = "__dormant__"
                for name in body.properties.keys() - {"phandle"}:
                    target.properties[name] = body.properties[name]
                    if not self.drops_fixups:
                        target.fixups[name] = body.fixups.get(name, {})
                target.children += body.children

    def compile_blob(self, phandles: Mapping[str, int] = {}) -> bytes:
        """Compile the active fragments into a DTBO without __overrides__.

        phandles maps labels to phandle values, for a base tree without __symbols__.
        """
        fragments = self.get_active_fragments()
        for fragment in fragments:
            for node in fragment, *fragment.children:
                node.properties.pop("phandle", None)
        source = "\n".join(["/dts-v1/;", "/plugin/;", "/ {",
                            *(fragment.format_source(phandles) for fragment in fragments), "};"])
        return subprocess.run(["dtc", "-q", "-O", "dtb"], input=source.encode(), check=True,
                              stdout=subprocess.PIPE).stdout
