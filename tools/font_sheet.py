#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Render the driver's built-in font to a PNG, in code point order, 16 glyphs per line."""

import argparse
import re
import struct
import zlib
from collections.abc import Sequence
from pathlib import Path

FONT_SOURCE = Path(__file__).resolve().parents[1] / "drivers/auxdisplay/textlcd/charset/font.c"
GLYPH_WIDTH = 5
GLYPH_HEIGHT = 8
GLYPHS_PER_LINE = 16
GLYPH_SPACING = 2  # in font pixels

BACKGROUND, PIXEL_OFF, PIXEL_ON = range(3)
PALETTE = bytes.fromhex("dcecb4 cfe0a4 142010")

Bitmap = tuple[int, ...]


def load_font(path: Path) -> dict[str, Bitmap]:
    """Map each character in font.c to its eight rows, top first, bit 4 leftmost."""
    source = re.sub(r"/\*.*?\*/", "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
    font: dict[str, Bitmap] = {}
    for header, body in re.findall(r"\{\s*(0x[^{}]*)\},\s*\{(.*?\})\s*\}", source, re.DOTALL):
        chars = [chr(int(code, 16)) for code in re.findall(r"0x\w+", header)]
        rows = [re.findall(r"\b[_X]{5}\b", row) for row in re.findall(r"\{(.*?)\}", body)]
        if len(rows) != GLYPH_HEIGHT or any(len(row) != len(chars) for row in rows):
            raise ValueError(f"{path}: invalid glyph group at U+{ord(chars[0]):04X}: expected "
                             f"{GLYPH_HEIGHT} rows of {len(chars)} glyphs")
        for char, column in zip(chars, zip(*rows)):
            if char in font:
                raise ValueError(f"{path}: U+{ord(char):04X} is defined twice")
            font[char] = tuple(int(row.replace("_", "0").replace("X", "1"), 2) for row in column)
    if not font:
        raise ValueError(f"{path}: no glyphs found")
    return font


def draw_sheet(bitmaps: Sequence[Bitmap]) -> list[bytearray]:
    """Arrange bitmaps in a grid, and return its rows with one palette index per font pixel."""
    step_x = GLYPH_WIDTH + GLYPH_SPACING
    step_y = GLYPH_HEIGHT + GLYPH_SPACING
    line_count = (len(bitmaps) + GLYPHS_PER_LINE - 1) // GLYPHS_PER_LINE
    sheet = [bytearray([BACKGROUND] * (GLYPH_SPACING + GLYPHS_PER_LINE * step_x))
             for _ in range(GLYPH_SPACING + line_count * step_y)]
    for index, bitmap in enumerate(bitmaps):
        line, column = divmod(index, GLYPHS_PER_LINE)
        left = GLYPH_SPACING + column * step_x
        for y, row in enumerate(bitmap, GLYPH_SPACING + line * step_y):
            sheet[y][left:left + GLYPH_WIDTH] = (
                PIXEL_ON if row >> bit & 1 else PIXEL_OFF for bit in reversed(range(GLYPH_WIDTH)))
    return sheet


def encode_png(sheet: Sequence[bytearray], scale: int) -> bytes:
    """Encode sheet as a PNG in which each font pixel is scale x scale image pixels."""
    def encode_chunk(chunk_type: bytes, data: bytes) -> bytes:
        checksum = zlib.crc32(chunk_type + data)
        return struct.pack(">I", len(data)) + chunk_type + data + struct.pack(">I", checksum)

    # Bit depth 8, indexed color. Each scanline starts with filter type 0 (None).
    header = struct.pack(">2I5B", len(sheet[0]) * scale, len(sheet) * scale, 8, 3, 0, 0, 0)
    pixels = b"".join((b"\0" + b"".join(bytes([pixel]) * scale for pixel in row)) * scale
                      for row in sheet)
    return (b"\x89PNG\r\n\x1a\n" + encode_chunk(b"IHDR", header) + encode_chunk(b"PLTE", PALETTE)
            + encode_chunk(b"IDAT", zlib.compress(pixels, 9)) + encode_chunk(b"IEND", b""))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("png", type=Path, help="the output file")
    parser.add_argument("--font", type=Path, default=FONT_SOURCE, help="the font.c to read")
    parser.add_argument("--scale", type=int, default=6,
                        help="image pixels per font pixel (default 6)")
    args = parser.parse_args()
    if args.scale < 1:
        parser.error(f"invalid --scale {args.scale}: expected at least 1")
    try:
        font = load_font(args.font)
        sheet = draw_sheet([font[char] for char in sorted(font)])
        args.png.write_bytes(encode_png(sheet, args.scale))
    except (OSError, ValueError) as error:
        parser.exit(1, f"{parser.prog}: {error}\n")


if __name__ == "__main__":
    main()
