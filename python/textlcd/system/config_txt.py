# SPDX-License-Identifier: GPL-2.0
"""Parses and edits the panel entries in a Raspberry Pi's config.txt and its included files."""

from __future__ import annotations

import re
from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from ..config.parameters import PARAMETERS, get_parameter_name
from ..errors import Error
from . import escapes, files
from .config_filters import add_filter, evaluate_filters, format_filters

BEGIN_MARKER = "# textlcd setup: begin"
END_MARKER = "# textlcd setup: end"
# The firmware truncates a line that is longer than MAX_LINE_BYTES.
MAX_LINE_BYTES = 98
LONG_KEYS = {"device_tree_overlay": "dtoverlay", "device_tree_param": "dtparam"}
STRING_PARAMETERS = [name for name, parameter in PARAMETERS.items() if parameter.values is None]


def get_byte_length(line: str) -> int:
    return len(line.encode(errors="surrogateescape"))


def fits_on_line(argument: str) -> bool:
    return get_byte_length(f"dtparam={argument}") <= MAX_LINE_BYTES


def format_entry_lines(arguments: Sequence[str]) -> list[str]:
    """Return the dtoverlay line and any dtparam lines for arguments, each within MAX_LINE_BYTES.

    arguments is the overlay name followed by its parameters.
    """
    lines = [f"dtoverlay={arguments[0]}"]
    for argument in arguments[1:]:
        if get_byte_length(f"{lines[-1]},{argument}") <= MAX_LINE_BYTES:
            lines[-1] += f",{argument}"
        else:
            lines.append(f"dtparam={argument}")
    return lines


@dataclass(frozen=True)
class Line:
    """One line of a configuration file, without leading and trailing whitespace."""

    file: Path
    # Zero-based index within the file.
    index: int
    text: str
    # The conditional filters that are in effect.
    filters: tuple[str, ...] = ()
    # True for a line of an entry that setup wrote.
    is_managed: bool = False

    @property
    def key(self) -> str:
        """The text before "=", with a long form converted to "dtoverlay" or "dtparam"."""
        key = self.text.partition("=")[0]
        return LONG_KEYS.get(key, key)

    @property
    def inline_comment(self) -> str:
        """The text from a "#" up to the next parameter, or "".

        The firmware does not support inline comments, and resumes parsing at the next parameter.
        In a string value, a comment follows whitespace and does not begin like "#4". A string
        value that setup wrote has no comment.
        """
        next_parameter = rf",\s*(?:[\w-]+=|(?:{'|'.join(PARAMETERS)})\s*(?:,|$))"
        value = re.sub(r"^\w+=(?:[\w-]+:)?", ",", self.text)
        for match in re.finditer(r",\s*([^,=#]*)[^,]*", value):
            pattern = "#"
            if match[1] in STRING_PARAMETERS:
                if self.is_managed:
                    continue
                pattern = r"(?<=\s)#(?!\d)"
            if comment_match := re.search(pattern, match[0]):
                return re.split(next_parameter, value[match.start() + comment_match.start():])[0]
        return ""

    @property
    def value(self) -> str:
        """The text after "=", without the inline comment."""
        value = self.text.partition("=")[2]
        if comment := self.inline_comment:
            prefix, _, suffix = value.rpartition(comment)
            value = prefix + suffix
        return value.strip()

    @property
    def arguments(self) -> list[str]:
        """The items after "dtoverlay=" or "dtparam=". A colon may follow the overlay name."""
        items = re.sub(r"^([\w-]+):", r"\1,", self.value).split(",")
        return [item.strip() for item in items if item.strip()]

    @property
    def panel_arguments(self) -> list[str]:
        """The arguments for a panel overlay, excluding base parameters such as audio=on."""
        return [argument for argument in self.arguments
                if get_parameter_name(argument) in PARAMETERS]


def _escape_invalid_string(argument: str) -> str:
    """Return argument, with every backslash escaped if its string value has an invalid escape."""
    name, _, text = argument.partition("=")
    if name in STRING_PARAMETERS and escapes.decode_string(text) is None:
        return f"{name}={escapes.encode_string(text)}"
    return argument


@dataclass(frozen=True)
class Entry:
    """A dtoverlay line for a panel, and the dtparam lines that continue it."""

    lines: tuple[Line, ...]
    filters: tuple[str, ...]
    # The begin and end markers, if setup wrote the entry. The end marker may have been deleted.
    markers: tuple[Line, ...] = ()
    # The dtparam lines in the overlay's scope whose filters only the firmware can evaluate.
    conditional_lines: tuple[Line, ...] = ()

    @property
    def file(self) -> Path:
        return self.lines[0].file

    @property
    def is_managed(self) -> bool:
        """Whether setup wrote this entry."""
        return bool(self.markers)

    @property
    def _literal_arguments(self) -> list[str]:
        arguments = self.lines[0].arguments
        for line in self.lines[1:]:
            arguments += line.panel_arguments
        return arguments

    @property
    def arguments(self) -> tuple[str, ...]:
        """The overlay name and its parameters, without inline comments or invalid escapes."""
        return tuple(map(_escape_invalid_string, self._literal_arguments))

    @property
    def inline_comment(self) -> str:
        """The first inline comment in the entry, or ""."""
        return next(filter(None, (line.inline_comment for line in self.lines)), "").strip()

    @property
    def escape_corrections(self) -> dict[str, str]:
        """Maps each argument that has an invalid escape to its replacement in self.arguments."""
        return {literal: corrected
                for literal, corrected in zip(self._literal_arguments, self.arguments)
                if literal != corrected}

    @property
    def section(self) -> str:
        return format_filters(self.filters)

    def applies_to(self, model: str) -> bool | None:
        """Return whether all filters match model, or None if evaluation requires the firmware."""
        return evaluate_filters(self.filters, model)

    def describe_conditional_lines(self) -> list[str]:
        return [f"In {line.file}, '{line.text}' overrides this panel's entry whenever "
                f"{format_filters(line.filters)} applies." for line in self.conditional_lines]


def _split_lines(text: str) -> list[str]:
    """Split text at line feeds only, keeping the line endings."""
    return re.findall(r"[^\n]*\n|[^\n]+", text)


def _detect_line_ending(text: str) -> str:
    if text.partition("\n")[0].endswith("\r"):
        return "\r\n"
    return "\n"


def _parse_include(line: str) -> str:
    """Return the relative path in line if it is an include directive, else ""."""
    match = re.match(r"\ufeff?\s*include\s+/*(\S+)", line)
    return match[1] if match else ""


def _ends_in_all_section(text: str) -> bool:
    """Return whether [all] is certainly in effect at the end of text.

    The section after an include directive is treated as unknown.
    """
    return re.findall(r"(?m)^[ \t]*(\[[^]]*\]|include )", text.lower())[-1:] == ["[all]"]


@dataclass(frozen=True)
class ConfigFile:
    """The contents of config.txt and its included files. The methods do no I/O."""

    path: Path
    texts_by_path: Mapping[Path, str]
    # The model string for which filters are evaluated.
    model: str = ""

    def _iterate_lines(self, include_stack: tuple[Path, ...], filters: tuple[str, ...]) \
            -> Generator[Line, None, tuple[str, ...]]:
        """Yield the lines of the last file in include_stack, expanding non-recursive includes.

        filters are in effect at the start of the file. Return the filters in effect at its end.
        """
        path = include_stack[-1]
        # The firmware skips an inactive include directive, and the section headers in its file.
        is_skipped = evaluate_filters(filters, self.model) is False
        for index, raw_text in enumerate(_split_lines(self.texts_by_path.get(path, ""))):
            text = raw_text.lstrip("\ufeff").strip()
            if text.startswith("#"):
                # Text that was copied from a web page can have no-break spaces in a marker.
                text = " ".join(text.split())
            section_match = re.match(r"\[([^]]*)\]", text)
            if section_match and not is_skipped:
                filters = add_filter(filters, section_match[1].lower())
            included_name = _parse_include(text)
            if not included_name:
                yield Line(path, index, text, filters)
            elif (included_path := self.path.parent / included_name) not in include_stack:
                filters = yield from self._iterate_lines((*include_stack, included_path), filters)
        return filters

    @cached_property
    def _lines(self) -> list[Line]:
        """All lines, in the order in which the firmware reads them."""
        return list(self._iterate_lines((self.path,), ()))

    def list_values(self, key: str, default: str) -> list[str]:
        """Return the value of key, or default, followed by its conditional overrides.

        An override is conditional if only the firmware can evaluate its filters.
        """
        values = [default]
        for line in self._lines:
            if line.key != key:
                continue
            is_active = evaluate_filters(line.filters, self.model)
            if is_active:
                values.clear()
            if is_active is not False:
                values.append(line.value)
        return values

    def _find_markers(self, overlay_index: int) -> tuple[Line, ...]:
        """Return the markers around the dtoverlay line self._lines[overlay_index].

        Only comments and blank lines can separate the begin marker from that line.
        """
        lines = self._lines
        overlay_line = lines[overlay_index]
        index = overlay_index - 1
        while index >= 0 and lines[index].text[:1] in ("", "#") and \
                not lines[index].text.startswith((BEGIN_MARKER, END_MARKER)):
            index -= 1
        if index < 0 or not lines[index].text.startswith(BEGIN_MARKER) or \
                lines[index].file != overlay_line.file or "=textlcd" not in overlay_line.text:
            return ()
        begin_marker = lines[index]
        for index in range(overlay_index + 1, len(lines)):
            line = lines[index]
            if line.text.startswith(END_MARKER) and line.file == overlay_line.file:
                return begin_marker, line
            if line.text.startswith((BEGIN_MARKER, END_MARKER)):
                break
        return (begin_marker,)

    def _is_line_active(self, line: Line, assumed_filters: Sequence[str]) -> bool:
        """Return whether line is certainly active if assumed_filters match."""
        return bool(evaluate_filters(set(line.filters) - set(assumed_filters), self.model))

    def _list_scope_lines(self, overlay_index: int) -> list[Line]:
        """Return the dtparam lines that can configure the panel of self._lines[overlay_index].

        The scope ends at the next active dtoverlay line. The scope of an inactive overlay is
        limited to its section, because the active lines belong to another overlay.
        """
        overlay_filters = self._lines[overlay_index].filters
        is_inactive = evaluate_filters(overlay_filters, self.model) is False
        scope_lines = []
        conditional_overlays: dict[tuple[str, ...], Line] = {}
        for index in range(overlay_index + 1, len(self._lines)):
            line = self._lines[index]
            if line.key == "dtoverlay":
                if self._is_line_active(line, overlay_filters):
                    break
                conditional_overlays[line.filters] = line
            elif line.key == "dtparam" and line.panel_arguments:
                is_excluded = is_inactive or evaluate_filters(line.filters, self.model) is False
                if is_excluded and line.filters != overlay_filters:
                    continue
                if not any(self._is_line_active(overlay, (*overlay_filters, *line.filters))
                           for overlay in conditional_overlays.values()):
                    scope_lines.append(line)
        return scope_lines

    def _parse_entry(self, overlay_index: int) -> Entry:
        overlay_line = self._lines[overlay_index]
        markers = self._find_markers(overlay_index)
        lines = [replace(overlay_line, is_managed=bool(markers))]
        conditional_lines = []
        for line in self._list_scope_lines(overlay_index):
            if not self._is_line_active(line, overlay_line.filters):
                conditional_lines.append(line)
            elif markers and line.file == overlay_line.file and line.index < markers[-1].index:
                lines.append(replace(line, is_managed=True))
            else:
                lines.append(line)
        return Entry(tuple(lines), overlay_line.filters, markers, tuple(conditional_lines))

    def parse_entries(self) -> list[Entry]:
        """Return the panel entries, in the order in which the firmware reads them."""
        return [self._parse_entry(index) for index, line in enumerate(self._lines)
                if line.key == "dtoverlay" and line.value.startswith(("textlcd", "hd44780"))]

    def _format_removed_line(self, entry: Entry, line: Line) -> str:
        """Return the text that replaces line when entry is removed.

        Base parameters on a dtparam line are retained. A line that the user wrote is commented out.
        """
        original_text = _split_lines(self.texts_by_path[line.file])[line.index]
        base_arguments = [argument for argument in line.arguments
                          if argument not in line.panel_arguments]
        replacement = ""
        if base_arguments and line != entry.lines[0]:
            replacement += f"dtparam={','.join(base_arguments)}{_detect_line_ending(original_text)}"
        if not line.is_managed:
            replacement += f"#{original_text}"
        return replacement

    def _remove_entry_lines(self, removed_entries: Sequence[Entry]) -> dict[Path, list[str]]:
        """Return the lines of each file without removed_entries and without orphaned markers.

        A deleted line becomes an empty string, so that Line.index remains valid.
        """
        lines_by_path = {path: _split_lines(text) for path, text in self.texts_by_path.items()}
        retained_markers = {marker for entry in self.parse_entries() if entry not in removed_entries
                            for marker in entry.markers}
        for line in self._lines:
            if line.text.startswith((BEGIN_MARKER, END_MARKER)) and line not in retained_markers:
                lines_by_path[line.file][line.index] = ""
        for entry in removed_entries:
            for line in entry.lines:
                lines_by_path[line.file][line.index] = self._format_removed_line(entry, line)
        return lines_by_path

    def _join_modified_files(self, lines_by_path: Mapping[Path, list[str]]) -> dict[Path, str]:
        """Return the text of each file in lines_by_path that differs from its current contents."""
        texts = {path: "".join(lines) for path, lines in lines_by_path.items()}
        return {path: text for path, text in texts.items() if text != self.texts_by_path[path]}

    def remove_entries(self, removed_entries: Sequence[Entry]) -> dict[Path, str]:
        """Return the new text of each file that changes when removed_entries are removed."""
        return self._join_modified_files(self._remove_entry_lines(removed_entries))

    def find_insertion_line(self, arguments: Sequence[str],
                            removed_entries: Sequence[Entry]) -> Line | None:
        """Return the first line of removed_entries, where the entry for arguments is inserted.

        Return None if the new entry must be appended to config.txt instead.
        """
        if not removed_entries:
            return None
        first_line = (*removed_entries[0].markers, *removed_entries[0].lines)[0]
        # An overlay that creates the I2C bus must precede the panel's overlay.
        if any(argument.startswith("i2c-path=") for argument in arguments):
            following_lines = self._lines[self._lines.index(first_line):]
            if any(line.key == "dtoverlay" and line.value.startswith("i2c")
                   for line in following_lines):
                return None
        return first_line

    def add_entry(self, arguments: Sequence[str], removed_entries: Sequence[Entry] = (),
                  insertion_line: Line | None = None) -> dict[Path, str]:
        """Return the new text of each file that changes when an entry replaces removed_entries.

        The entry for arguments is inserted before insertion_line, or appended to config.txt if
        insertion_line is None. The file that receives the entry is the first item of the result.
        """
        path = insertion_line.file if insertion_line else self.path
        lines_by_path = self._remove_entry_lines(removed_entries)
        lines = lines_by_path[path]
        line_ending = _detect_line_ending(self.texts_by_path[path])
        entry_lines = [f"{BEGIN_MARKER} (it rewrites the lines from here to its end mark)",
                       *format_entry_lines(arguments), END_MARKER]
        entry_text = "".join(line + line_ending for line in entry_lines)
        if insertion_line:
            lines.insert(insertion_line.index, entry_text)
        else:
            text = "".join(lines)
            if text and not text.endswith("\n"):
                lines.append(line_ending)
            # [all] is outside the markers, so that removing the entry does not change the
            # section of lines that are appended later.
            if not _ends_in_all_section(text):
                lines.append("[all]" + line_ending)
            lines.append(entry_text)
        return self._join_modified_files({path: lines, **lines_by_path})


def read_config(path: Path, model: str = "") -> ConfigFile:
    """Read the config.txt at path for model, and every file that it includes at any depth."""
    texts_by_path = {}
    pending_paths = [path]
    while pending_paths:
        current_path = pending_paths.pop()
        if current_path in texts_by_path:
            continue
        text = files.read_text(current_path)
        if "\r" in text.rstrip() and "\n" not in text:
            raise Error(f"{current_path} has CR line endings. Convert them to LF or CRLF.")
        texts_by_path[current_path] = text
        included_names = filter(None, map(_parse_include, _split_lines(text)))
        pending_paths += [path.parent / name for name in included_names]
    return ConfigFile(path, texts_by_path, model)
