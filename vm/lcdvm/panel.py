# SPDX-License-Identifier: GPL-2.0
"""Compute the displayed characters, cursors and backlight from the simulated controllers' state."""

import struct
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Union

from .rom import A00
from .wiring import Module

SPACE = 0x20
GLYPH_PLACEHOLDER = "▒"

Bitmap = tuple[int, ...]
# A character ROM code, or the bitmap of a CGRAM character.
Cell = Union[int, Bitmap]


class ControllerState(NamedTuple):
    """Mirrors struct sim_controller_state in vm/sim/sim.h."""

    busy_until_ns: int
    controller_index: int
    last_rs: int
    last_byte: int
    drives_display: int
    backlight: int
    is_8bit: int
    two_lines: int
    font_5x10: int
    display: int
    cursor: int
    blink: int
    increment: int
    autoshift: int
    address_counter: int
    in_cgram: int
    shift: int
    four_lines: int
    rom_index: int
    contrast: int
    booster: int
    backlight_rgb: bytes
    ddram: bytes
    cgram: bytes


CONTROLLER_STATE_STRUCT = struct.Struct("<Q20B3sx128s64s")


def parse_controller_states(data: bytes) -> list[ControllerState]:
    return [ControllerState(*fields) for fields in CONTROLLER_STATE_STRUCT.iter_unpack(data)]


@dataclass(frozen=True)
class DisplayState:
    """A snapshot of the panel."""

    module: Module
    controller_states: Sequence[ControllerState]
    ram_size: int = 80

    @cached_property
    def _driven_cells(self) -> list[tuple[int, int, ControllerState, int, int]]:
        """(column, row, controller state, DDRAM index, DDRAM address) of each driven cell."""
        driven_cells = []
        for row in range(self.module.row_count):
            for column in range(self.module.column_count):
                controller_index, line, offset = self.module.locate_cell(row, column)
                state = self.controller_states[controller_index]
                line_count = 4 if state.four_lines else 1 + state.two_lines
                line_length = self.ram_size // line_count
                is_on = state.drives_display and state.display
                if is_on and line < line_count and offset < line_length:
                    offset = (offset + state.shift) % line_length
                    driven_cells.append((column, row, state, line * line_length + offset,
                                         line * 128 // line_count + offset))
        return driven_cells

    @property
    def codes(self) -> list[bytes]:
        rows = [bytearray(b" " * self.module.column_count) for _ in range(self.module.row_count)]
        for column, row, state, index, _ in self._driven_cells:
            rows[row][column] = state.ddram[index]
        return list(map(bytes, rows))

    @property
    def cells(self) -> list[list[Cell]]:
        rows: list[list[Cell]] = [list(row) for row in self.codes]
        for column, row, state, index, _ in self._driven_cells:
            code = state.ddram[index]
            if code < 0x10:
                if state.font_5x10 and not state.two_lines:
                    start = (code & 6) * 8
                    height = 11
                else:
                    start = (code & 7) * 8
                    height = 8
                bitmap = tuple(byte & 0x1F for byte in state.cgram[start:start + height])
                rows[row][column] = bitmap if any(bitmap) else SPACE
        return rows

    @property
    def cursors(self) -> list[tuple[int, int, str]]:
        """(column, row, style) of each visible cursor."""
        return [(column, row, "+".join(["line"] * state.cursor + ["block"] * state.blink))
                for column, row, state, _, address in self._driven_cells
                if (state.cursor or state.blink) and address == state.address_counter]

    @property
    def backlight(self) -> bool:
        return bool(self.controller_states[0].backlight)

    @property
    def frame(self) -> tuple[object, ...]:
        return self.cells, self.cursors, self.backlight

    def get_text(self, rom: str = A00, glyph_names: Mapping[Bitmap, str] = {}) -> list[str]:
        """Return the displayed rows, decoded with rom and without trailing spaces.

        glyph_names maps CGRAM bitmaps to characters. Other bitmaps become GLYPH_PLACEHOLDER.
        """
        return ["".join(rom[cell] if isinstance(cell, int) else
                        glyph_names.get(cell, GLYPH_PLACEHOLDER)
                        for cell in row).rstrip(" ") for row in self.cells]
