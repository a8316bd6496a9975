# SPDX-License-Identifier: GPL-2.0
"""Writes the emulated display state to the shared screen, independently of that screen's modes."""

from __future__ import annotations

from contextlib import suppress

from .._library import library
from ..errors import PanelError
from ..system.device import Device, Screen, format_setting_escape
from .backpack import DisplayState
from .controller import SPACE

ESCAPE_CODE = 0x1B
# These escapes select the encoding of one open file, and do not change the shared modes.
SELECT_UTF8 = format_setting_escape("own_modes", "1")
SELECT_ROM_CODES = SELECT_UTF8 + format_setting_escape("charset", "raw")


def _encode_cursor_move(column_index: int, row_index: int) -> bytes:
    return b"\033[Lx%dy%d;" % (column_index, row_index)


def _encode_cells(state: DisplayState, previous_state: DisplayState | None, rom: bytes,
                  blank_row_indices: set[int]) -> bytes:
    """Return the bytes that draw the cells of state that were written since previous_state.

    Text in blank_row_indices is drawn again too. Other cells are left unchanged, because another
    program may have written them. rom is the name of the panel's character ROM.
    """
    # ROM code 0x1B would start an escape sequence, so it is sent as its Unicode character.
    escape_character = chr(library.get_rom_character(rom, ESCAPE_CODE) or SPACE)
    data = bytearray()
    for position, cell in state.cells.items():
        column_index, row_index = position
        is_unchanged = previous_state and previous_state.cells.get(position) == cell
        was_erased = row_index in blank_row_indices and cell.code != SPACE
        if is_unchanged and not was_erased:
            continue
        data += _encode_cursor_move(column_index, row_index)
        if cell.code == ESCAPE_CODE:
            data += SELECT_UTF8 + escape_character.encode() + SELECT_ROM_CODES
        else:
            data.append(cell.code)
    return bytes(data)


def _encode_cursor(state: DisplayState) -> bytes:
    """Return the escapes that turn the display on, and set the cursor as in state."""
    underline_escape = b"\033[LC" if state.has_underline_cursor else b"\033[Lc"
    block_escape = b"\033[LB" if state.has_block_cursor else b"\033[Lb"
    position = state.cursor_position or (0, 0)
    return _encode_cursor_move(*position) + b"\033[LD" + underline_escape + block_escape


class FrameWriter:
    """Draws successive display states on a panel, sending only the differences."""

    def __init__(self, device: Device) -> None:
        self._device = device
        self._previous_state: DisplayState | None = None
        # The bitmap that each CGRAM slot had before the script first displayed that slot.
        self._original_glyphs: dict[int, bytes] = {}

    def _send_update(self, state: DisplayState, screen: Screen) -> None:
        previous_state = self._previous_state
        settings = screen.read_settings()
        data = SELECT_ROM_CODES + format_setting_escape("shift", "0")
        if state.is_backlight_on is not None and \
                (not previous_state or previous_state.is_backlight_on != state.is_backlight_on):
            data += b"\033[L+" if state.is_backlight_on else b"\033[L-"
        for slot, bitmap in state.glyphs.items():
            if slot not in self._original_glyphs:
                self._original_glyphs[slot] = settings[f"glyph{slot}"]
            data += b"\033[LG%d%s;" % (slot, bitmap.hex().encode())
        blank_row_indices = {index for index in range(screen.size.lines)
                             if not settings.get(f"row{index}")}
        data += _encode_cells(state, previous_state, settings["rom"], blank_row_indices)
        screen.write(data + _encode_cursor(state))

    def write_frame(self, state: DisplayState) -> None:
        """Draw state. Errors are ignored, so the script keeps running if the panel disconnects."""
        if state == self._previous_state:
            return
        with suppress(PanelError), self._device.open() as screen:
            self._send_update(state, screen)
            self._previous_state = state

    def restore_unused_glyphs(self) -> None:
        """Restore the original bitmap of each CGRAM slot that the last frame does not display."""
        unused_slots = set(self._original_glyphs)
        if self._previous_state:
            unused_slots -= self._previous_state.glyphs.keys()
        for slot in unused_slots:
            with suppress(PanelError), self._device.open() as screen:
                screen.write(format_setting_escape(f"glyph{slot}", self._original_glyphs.pop(slot)))
