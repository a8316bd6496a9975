# SPDX-License-Identifier: GPL-2.0
"""Emulates an HD44780 on a 4-bit bus according to its datasheet, with zero execution time."""

from __future__ import annotations

from collections.abc import Callable

SPACE = 0x20
DDRAM_SIZE = 80
CGRAM_SIZE = 64
DDRAM_ADDRESS_COUNT = 0x80
SECOND_LINE_ADDRESS = 0x40
# The level of DB0 to DB3, which a backpack leaves unconnected and the controller pulls up.
UNCONNECTED_NIBBLE = 0x0F

# The highest set bit of an instruction byte is its opcode.
CLEAR_DISPLAY = 0x01
RETURN_HOME = 0x02
ENTRY_MODE_SET = 0x04
DISPLAY_CONTROL = 0x08
CURSOR_OR_DISPLAY_SHIFT = 0x10
FUNCTION_SET = 0x20
SET_CGRAM_ADDRESS = 0x40
SET_DDRAM_ADDRESS = 0x80


class Controller:
    """An emulated HD44780. Its initial state is the state after the driver's initialization."""

    def __init__(self, is_two_line_mode: bool, before_clear: Callable[[bool], None]) -> None:
        """Create a controller in two-line mode if is_two_line_mode, or else in one-line mode.

        before_clear is called with False before Clear Display, and with True before Function Set.
        """
        self._before_clear = before_clear
        # None marks a byte that the script has not written.
        self.ddram: list[int | None] = [None] * DDRAM_SIZE
        self.cgram: list[int | None] = [None] * CGRAM_SIZE
        # The number of writes to each DDRAM cell, which detects a rewrite of the same character.
        self.write_counts = [0] * DDRAM_SIZE
        self.is_two_line_mode = is_two_line_mode
        self.is_8bit_mode = False
        self.is_display_on = True
        self.is_cursor_on = False
        self.is_blink_on = False
        self.address_increment = 1
        self.is_autoshift_on = False
        self.address_counter = 0
        self.is_cgram_selected = False
        self.display_shift = 0
        self.has_new_text = False
        self._high_nibble: int | None = None

    @property
    def line_count(self) -> int:
        return 2 if self.is_two_line_mode else 1

    @property
    def line_length(self) -> int:
        return DDRAM_SIZE // self.line_count

    @property
    def ddram_index(self) -> int | None:
        """The index in ddram for the address counter, or None for CGRAM or an unmapped address."""
        line_index, offset = divmod(self.address_counter, DDRAM_ADDRESS_COUNT // self.line_count)
        if self.is_cgram_selected or offset >= self.line_length:
            return None
        return line_index * self.line_length + offset

    def _advance_address(self, increment: int) -> None:
        index = self.ddram_index
        if self.is_cgram_selected:
            self.address_counter = (self.address_counter + increment) % CGRAM_SIZE
        elif index is None:
            self.address_counter = (self.address_counter + increment) % DDRAM_ADDRESS_COUNT
        else:
            line_index, offset = divmod((index + increment) % DDRAM_SIZE, self.line_length)
            self.address_counter = SECOND_LINE_ADDRESS * line_index + offset

    def _shift_display_left(self, cell_count: int) -> None:
        self.display_shift = (self.display_shift + cell_count) % DDRAM_SIZE

    def _return_home(self) -> None:
        self.address_counter = 0
        self.is_cgram_selected = False
        self.display_shift = 0

    def _clear_display(self) -> None:
        self._before_clear(False)
        self.ddram = [SPACE] * DDRAM_SIZE
        self.write_counts = [count + 1 for count in self.write_counts]
        self.address_increment = 1
        self._return_home()

    def _execute_instruction(self, instruction: int) -> None:
        if instruction & SET_DDRAM_ADDRESS:
            self.is_cgram_selected = False
            self.address_counter = instruction % DDRAM_ADDRESS_COUNT
        elif instruction & SET_CGRAM_ADDRESS:
            self.is_cgram_selected = True
            self.address_counter = instruction % CGRAM_SIZE
        elif instruction & FUNCTION_SET:
            self._before_clear(True)
            self.is_8bit_mode = bool(instruction & 0x10)
            self.is_two_line_mode = bool(instruction & 0x08)
        elif instruction & CURSOR_OR_DISPLAY_SHIFT:
            rightward_step = 1 if instruction & 0x04 else -1
            if instruction & 0x08:
                self._shift_display_left(-rightward_step)
            else:
                self._advance_address(rightward_step)
        elif instruction & DISPLAY_CONTROL:
            self.is_display_on = bool(instruction & 0x04)
            self.is_cursor_on = bool(instruction & 0x02)
            self.is_blink_on = bool(instruction & 0x01)
        elif instruction & ENTRY_MODE_SET:
            self.address_increment = 1 if instruction & 0x02 else -1
            self.is_autoshift_on = bool(instruction & 0x01)
        elif instruction & RETURN_HOME:
            self._return_home()
        elif instruction & CLEAR_DISPLAY:
            self._clear_display()

    def _write_data(self, value: int) -> None:
        index = self.ddram_index
        if self.is_cgram_selected:
            self.cgram[self.address_counter] = value
        elif index is not None:
            self.ddram[index] = value
            self.write_counts[index] += 1
            self.has_new_text = True
        if self.is_autoshift_on and not self.is_cgram_selected:
            self._shift_display_left(self.address_increment)
        self._advance_address(self.address_increment)

    def _read_data(self) -> int:
        """Return the byte at the address counter, or SPACE if it is unwritten or unmapped."""
        index = self.ddram_index
        value = None
        if self.is_cgram_selected:
            value = self.cgram[self.address_counter]
        elif index is not None:
            value = self.ddram[index]
        if value is None:
            return SPACE
        return value

    def read_nibble(self, is_data: bool) -> int:
        """Return the nibble on DB4 to DB7 while E is high in a read. is_data is the level of RS."""
        value = self.address_counter
        if is_data:
            value = self._read_data()
        if self._high_nibble is None:
            return value >> 4
        return value & 0x0F

    def latch_nibble(self, is_data: bool, is_read: bool, nibble: int) -> None:
        """Process a falling edge of E, with is_data on RS, is_read on R/W and nibble on DB4 to DB7.

        Reads and writes share one nibble phase.
        """
        if self._high_nibble is not None:
            value = self._high_nibble << 4 | nibble
            self._high_nibble = None
        elif self.is_8bit_mode:
            value = nibble << 4 | UNCONNECTED_NIBBLE
        else:
            self._high_nibble = nibble
            return

        if is_read:
            if is_data:
                self._advance_address(self.address_increment)
        elif is_data:
            self._write_data(value)
        else:
            self._execute_instruction(value)
