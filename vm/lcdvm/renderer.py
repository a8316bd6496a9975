# SPDX-License-Identifier: GPL-2.0
"""Render a DisplayState as terminal text."""

from collections.abc import Mapping

from .panel import Bitmap, Cell, DisplayState

CELL_WIDTH = 3
CURSOR_STYLES = {"line": "▔▔▔", "block": "███", "line+block": "███"}
# The code point bit of each dot of a Unicode Braille pattern, indexed by row and column.
BRAILLE_BITS = ((0x01, 0x08), (0x02, 0x10), (0x04, 0x20), (0x40, 0x80))


def render_braille(bitmap: Bitmap, line_index: int) -> str:
    """Return rows 4 * line_index to 4 * line_index + 3 of bitmap as three Braille characters."""
    patterns = [0] * CELL_WIDTH
    for bits, row in zip(BRAILLE_BITS, bitmap[4 * line_index:]):
        for column in range(5):
            if row & 0x10 >> column:
                patterns[column // 2] |= bits[column % 2]
    return "".join(chr(0x2800 + pattern) if pattern else " " for pattern in patterns)


def render_cell(cell: Cell, line_index: int, rom: str, glyph_names: Mapping[Bitmap, str]) -> str:
    if isinstance(cell, tuple) and cell not in glyph_names:
        return render_braille(cell, line_index)
    if line_index != 1:
        return " " * CELL_WIDTH
    char = rom[cell] if isinstance(cell, int) else glyph_names[cell]
    is_wide = "\u4e00" <= char <= "\u9fff"
    return f" {char}" if is_wide else f" {char} "


def render_display(display: DisplayState, rom: str,
                   glyph_names: Mapping[Bitmap, str]) -> list[str]:
    """Return terminal lines: per display row, two lines for pixels and one for the cursor.

    CGRAM bitmaps that are keys of glyph_names are rendered as text instead of pixels.
    """
    cursors = {(column, row): CURSOR_STYLES[style] for column, row, style in display.cursors}
    width = display.module.column_count * CELL_WIDTH
    lines = ["┌" + "─" * width + "┐"]
    for row, cells in enumerate(display.cells):
        for line_index in range(3):
            parts = [render_cell(cell, line_index, rom, glyph_names) for cell in cells]
            if line_index == 2:
                parts = [cursors.get((column, row), part) for column, part in enumerate(parts)]
            lines.append("│" + "".join(parts) + "│")
    caption = "" if display.backlight else " backlight off "
    return lines + ["└" + caption.center(width, "─") + "┘"]
