# SPDX-License-Identifier: GPL-2.0
"""Emulates a PCF8574 backpack: converts port writes to a display state, without I/O."""

from __future__ import annotations

from typing import NamedTuple

from ..config.boards import DEFAULT_EXPANDER_BITS
from .controller import SPACE, Controller

# Character codes below FIRST_ROM_CODE select CGRAM slots.
FIRST_ROM_CODE = 0x10


class Wiring(NamedTuple):
    """The hardware configuration that the script is assumed to target."""

    column_count: int
    row_count: int
    # The expander bits of RS, R/W, E, DB4 to DB7 and the backlight.
    expander_bits: tuple[int, ...] = DEFAULT_EXPANDER_BITS
    backlight_active_low: bool = False
    is_split: bool = False
    # The offset of rows 2 and 3 within the two DDRAM lines. 0 selects column_count.
    lower_row_offset: int = 0
    has_font_5x10: bool = False
    # True for a 40x4 panel, whose upper controller uses the R/W bit as its E.
    has_two_controllers: bool = False

    def locate_cell(self, column_index: int, row_index: int) -> tuple[int, int, int]:
        """Return the controller index, the DDRAM line and the offset in that line of a cell."""
        if self.is_split:
            line_index, offset = divmod(column_index, self.column_count // 2)
            return 0, line_index, offset
        if self.row_count > 2 and self.column_count > 20:
            return row_index // 2, row_index % 2, column_index
        row_offset = row_index // 2 * (self.lower_row_offset or self.column_count)
        return 0, row_index % 2, row_offset + column_index


class Cell(NamedTuple):
    """The contents of one display cell."""

    # A ROM code, or a CGRAM slot index.
    code: int
    write_count: int


class DisplayState(NamedTuple):
    """The state that the emulated display shows."""

    # Keyed by (column, row), in row-major order. Cells that the script has not written are absent.
    cells: dict[tuple[int, int], Cell]
    # The bitmap of each displayed custom character, by CGRAM slot.
    glyphs: dict[int, bytes]
    cursor_position: tuple[int, int] | None
    has_underline_cursor: bool
    has_block_cursor: bool
    # The backlight state, or None to leave the backlight unchanged.
    is_backlight_on: bool | None


class Backpack:
    """An emulated PCF8574 that is connected to one or two emulated controllers."""

    def __init__(self, wiring: Wiring) -> None:
        self.wiring = wiring
        masks = [1 << bit for bit in wiring.expander_bits]
        self._rs_mask = masks[0]
        self._data_masks = masks[3:-1]
        self._backlight_mask = masks[-1]
        if wiring.has_two_controllers:
            self._rw_mask = 0
            self._enable_masks = [masks[1], masks[2]]
        else:
            self._rw_mask = masks[1]
            self._enable_masks = [masks[2]]
        is_two_line_mode = wiring.row_count > 1 or wiring.is_split
        self.controllers = [Controller(is_two_line_mode, self._hold_completed_frame)
                            for _ in self._enable_masks]
        self._port_value = 0
        # The state to display while the script clears and redraws. The caller resets it to None.
        self.held_state: DisplayState | None = self.get_display_state()._replace(
            is_backlight_on=None)

    def write_port(self, port_values: bytes) -> None:
        """Output each of port_values in turn. A controller latches on the falling edge of its E."""
        for port_value in port_values:
            previous_value = self._port_value
            self._port_value = port_value
            for enable_mask, controller in zip(self._enable_masks, self.controllers):
                if previous_value & ~port_value & enable_mask:
                    nibble = sum(1 << bit for bit, mask in enumerate(self._data_masks)
                                 if previous_value & mask)
                    controller.latch_nibble(is_data=bool(previous_value & self._rs_mask),
                                            is_read=bool(previous_value & self._rw_mask),
                                            nibble=nibble)

    def read_port(self) -> int:
        """Return the port's input value. The controller can override a pin written high."""
        if not (self._port_value & self._rw_mask and self._port_value & self._enable_masks[0]):
            return self._port_value
        nibble = self.controllers[0].read_nibble(bool(self._port_value & self._rs_mask))
        low_mask = sum(mask for bit, mask in enumerate(self._data_masks) if not nibble >> bit & 1)
        return self._port_value & ~low_mask

    @property
    def is_backlight_on(self) -> bool:
        return bool(self._port_value & self._backlight_mask) != self.wiring.backlight_active_low

    @property
    def has_new_text(self) -> bool:
        """Whether DDRAM was written since the last Clear Display or Function Set."""
        return any(controller.has_new_text for controller in self.controllers)

    def _hold_completed_frame(self, is_initialization: bool) -> None:
        """Save the current frame in held_state, before a controller is cleared or initialized.

        If is_initialization, the backlight is omitted, as the script may have turned it off.
        """
        if self.has_new_text or not self.held_state:
            self.held_state = self.get_display_state()
            if is_initialization:
                self.held_state = self.held_state._replace(is_backlight_on=None)
        for controller in self.controllers:
            controller.has_new_text = False

    def _find_ddram_cell(self, column_index: int, row_index: int) -> tuple[Controller, int] | None:
        """Return the controller and DDRAM index that a cell displays, or None if it is undriven."""
        controller_index, line_index, offset = self.wiring.locate_cell(column_index, row_index)
        if controller_index >= len(self.controllers):
            return None
        controller = self.controllers[controller_index]
        line_length = controller.line_length
        if not controller.is_display_on or line_index >= controller.line_count or \
                offset >= line_length:
            return None
        shifted_offset = (offset + controller.display_shift) % line_length
        return controller, line_index * line_length + shifted_offset

    def _collect_glyph(self, controller: Controller, code: int, glyphs: dict[int, bytes]) -> int:
        """Add the bitmap that controller has for code to glyphs, and return its CGRAM slot."""
        if self.wiring.has_font_5x10:
            slot = code % 8 // 2
            pixel_rows = controller.cgram[16 * slot:][:11]
        else:
            slot = code % 8
            pixel_rows = controller.cgram[8 * slot:][:8]
        # A CGRAM slot that the script has not defined retains the panel's current bitmap.
        if any(row is not None for row in pixel_rows):
            glyphs.setdefault(slot, bytes((row or 0) & 0x1F for row in pixel_rows))
        return slot

    def get_display_state(self) -> DisplayState:
        cells = {}
        glyphs: dict[int, bytes] = {}
        cursor_position = None
        has_underline_cursor = False
        has_block_cursor = False
        for row_index in range(self.wiring.row_count):
            for column_index in range(self.wiring.column_count):
                position = (column_index, row_index)
                ddram_cell = self._find_ddram_cell(column_index, row_index)
                if not ddram_cell:
                    cells[position] = Cell(SPACE, 0)
                    continue
                controller, index = ddram_cell
                if (controller.is_cursor_on or controller.is_blink_on) and \
                        index == controller.ddram_index:
                    cursor_position = position
                    has_underline_cursor = controller.is_cursor_on
                    has_block_cursor = controller.is_blink_on
                code = controller.ddram[index]
                if code is None:
                    continue
                if code < FIRST_ROM_CODE:
                    code = self._collect_glyph(controller, code, glyphs)
                cells[position] = Cell(code, controller.write_counts[index])
        return DisplayState(cells, glyphs, cursor_position, has_underline_cursor, has_block_cursor,
                            self.is_backlight_on)
