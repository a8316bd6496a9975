# SPDX-License-Identifier: GPL-2.0
"""Saves all user-configurable state of a panel, and restores it after the panel is rebound."""

from __future__ import annotations

import os
import re
import stat
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ...errors import NotAnswering
from ...system import files, kernel
from ...system.device import GLYPH_CHARACTERS, Device, Screen, format_setting_escape
from .drivers import find_backlights

REPLACEMENT_CHARACTER = "\ufffd".encode()
# The modes in which rows are restored. These values are the defaults after probing, but a panel
# that was never unbound may have other values.
DEFAULT_MODES = {"direction": "ltr", "wrap": "0", "autoshift": "0"}
SAVE_CURSOR = "\0337"
RESTORE_CURSOR = "\0338"


@dataclass(frozen=True)
class Snapshot:
    """The state of a panel. Strings represent invalid UTF-8 bytes with surrogateescape."""

    rom: str
    # The escape sequences that select the line mode and the font.
    mode_escapes: str
    # (charset, text) for each row. The list is empty while the boot message is displayed, since
    # probing displays the boot message again.
    rows: list[tuple[str, str]]
    # One flag per row: True if the row is a marquee.
    marquee_flags: list[bool]
    is_scroll_pending: bool
    settings: dict[str, str]
    # The attribute values of the LED and backlight class devices, by path.
    backlight_attributes: dict[str, str]
    # (uid, gid, mode) of each file, by path.
    permissions: dict[str, tuple[int, int, int]]


def _write_text(device: Device, text: str) -> None:
    """Write text to device, ignoring bus errors: the driver stores text and displays it later."""
    with suppress(NotAnswering):
        device.write(text.encode(errors="surrogateescape"), sync=True)


def _write_setting(device: Device, name: str, value: str) -> None:
    """Write value to the attribute name of device, ignoring bus errors as _write_text() does."""
    with suppress(NotAnswering):
        device.write_attribute(name, value.encode(errors="surrogateescape"))


def _format_setting_escape(name: str, value: str) -> str:
    escape = format_setting_escape(name, value.encode(errors="surrogateescape"))
    return escape.decode(errors="surrogateescape")


def _read_row(screen: Screen, row_index: int) -> tuple[str, str]:
    """Return the charset and the text of the row row_index of screen.

    The row is read as UTF-8, unless it contains a ROM code that has no Unicode equivalent.
    """
    screen.enable_own_modes()
    if REPLACEMENT_CHARACTER in screen.get_setting(f"row{row_index}"):
        screen.write(format_setting_escape("charset", "raw"))
    charset = screen.get_setting("charset").decode()
    return charset, screen.get_setting(f"row{row_index}").decode(errors="surrogateescape")


def _read_mode_escapes(screen: Screen) -> str:
    line_mode_escape = "\033[LN" if int(screen.get_setting("two_lines")) else "\033[Ln"
    font_escape = "\033[LF" if int(screen.get_setting("tall_font")) else "\033[Lf"
    return line_mode_escape + font_escape


def _read_backlight_attributes(device: Device, backlights: list[Path]) -> dict[str, str]:
    """Return the trigger or the brightness of each of backlights, by attribute path.

    The backlight of device is turned on briefly, because sysfs does not report the color while the
    backlight is off.
    """
    if not backlights:
        return {}
    previous_state = device.read_attribute("backlight").decode()
    _write_text(device, "\033[L+" + _format_setting_escape("wake", "1"))
    attributes = {}
    for backlight in backlights:
        trigger_match = re.search(r"\[(?!none])(.*)]", files.read_attribute(backlight / "trigger"))
        if trigger_match:
            attributes[f"{backlight}/trigger"] = trigger_match[1]
        else:
            attributes[f"{backlight}/brightness"] = files.read_attribute(backlight / "brightness")
    _write_setting(device, "backlight", previous_state)
    return attributes


def _read_permissions(path: Path) -> tuple[int, int, int]:
    status = path.stat()
    return status.st_uid, status.st_gid, stat.S_IMODE(status.st_mode)


def take_snapshot(device: Device) -> Snapshot:
    """Return the current state of the shared screen, backlight and file permissions of device."""
    with device.open() as screen:
        screen.enable_own_modes()
        attribute_paths = [path for path in sorted((kernel.MISC_CLASS / device.node).iterdir())
                           if path.is_file() and path.name != "uevent"]
        settings = {path.name: files.read_attribute(path) for path in attribute_paths
                    if path.stat().st_mode & 0o600 == 0o600 and not path.name.startswith("row")}
        if int(screen.get_setting("refresh_auto")):
            settings["refresh_interval_ms"] = "auto"
        backlights = find_backlights(kernel.get_parent_device(device.node))
        paths = [Path(device.path), *attribute_paths,
                 *(backlight / "brightness" for backlight in backlights)]
        rom = screen.get_setting("rom").decode()
        marquee_flags = screen.get_setting("sliding").decode()
        rows = []
        if not int(screen.get_setting("greeting")):
            rows = [_read_row(screen, row_index) for row_index in range(screen.size[1])]
        return Snapshot(rom=rom,
                        mode_escapes=_read_mode_escapes(screen),
                        rows=rows,
                        marquee_flags=[flag == "1" for flag in marquee_flags],
                        is_scroll_pending=bool(int(screen.get_setting("scroll_pending"))),
                        settings=settings,
                        backlight_attributes=_read_backlight_attributes(device, backlights),
                        permissions={str(path): _read_permissions(path) for path in paths})


def _format_rows(snapshot: Snapshot) -> str:
    """Return the text and escapes that restore the rows of snapshot, except raw marquees.

    The result is sent in one write, so that a concurrent reader never reads a partial frame.
    """
    text = ""
    if snapshot.rows:
        text += "\f"
    if snapshot.is_scroll_pending:
        # Only a saved cursor preserves the pending scroll while the rows are written.
        text += f"{_format_setting_escape('scroll', '1')}\033[{len(snapshot.rows)}H\n{SAVE_CURSOR}"
    for row_index, (charset, row_text) in enumerate(snapshot.rows):
        text += _format_setting_escape("charset", charset)
        if not snapshot.marquee_flags[row_index]:
            text += f"\033[{row_index + 1}H{row_text}"
        elif charset != "raw":
            text += _format_setting_escape(f"row{row_index}", row_text.translate(GLYPH_CHARACTERS))
    return text


def restore_snapshot(device: Device, snapshot: Snapshot) -> None:
    """Apply the state in snapshot to device."""
    for name, value in DEFAULT_MODES.items():
        _write_setting(device, name, value)
    _write_setting(device, "charset", snapshot.rom)
    for path, value in snapshot.backlight_attributes.items():
        with suppress(OSError):
            files.write_attribute(Path(path), value)
    _write_text(device, snapshot.mode_escapes + _format_rows(snapshot))
    # Raw marquees are written through sysfs, because an escape cannot contain every ROM code.
    for row_index, (charset, row_text) in enumerate(snapshot.rows):
        if snapshot.marquee_flags[row_index] and charset == "raw":
            _write_setting(device, "charset", charset)
            _write_setting(device, f"row{row_index}", row_text)
    # position is written last, because changing direction can move the cursor.
    for name in sorted(snapshot.settings, key=lambda name: name == "position"):
        _write_setting(device, name, snapshot.settings[name])
    if snapshot.is_scroll_pending:
        _write_text(device, RESTORE_CURSOR)

    for path, (uid, gid, mode) in snapshot.permissions.items():
        with suppress(OSError):
            os.chown(path, uid, gid)
            os.chmod(path, mode)
