# SPDX-License-Identifier: GPL-2.0
"""The bitmaps of two character codes in each HD44780 ROM, model-labelled from the datasheets."""

from typing import NamedTuple

SAMPLE_CODES = b"\xb2\x81"
BLANK_BITMAP = "..... " * 7


class RomSample(NamedTuple):
    """The appearance of SAMPLE_CODES in one ROM. Spaces separate the pixel rows of a bitmap."""

    rom: str
    caption: str
    first_bitmap: str
    second_bitmap: str = BLANK_BITMAP


SAMPLES = (
    RomSample("a00", "a leaning T", "....# ...#. ..#.. .##.. #.#.. ..#.. ..#.."),
    RomSample("western", "a ring, then u", ".##.. #..#. #..#. .##.. ..... ..... .....",
              ".#.#. ..... #...# #...# #...# #..## .##.#"),
    RomSample("cyrillic", "like a 6", "...## .##.. #.... ####. #...# #...# .###."),
    RomSample("a02", "a small 2, like an A", ".##.. #..#. ..#.. .#... ####. ..... .....",
              ".#### ..#.# ..#.# .#..# #...# ##### #...#"),
)


def _render_sample(choice_number: int, sample: RomSample) -> list[str]:
    """Return the lines of text that show sample under the heading choice_number, at equal width."""
    lines = [f"{choice_number}: {sample.caption}"]
    for first_row, second_row in zip(sample.first_bitmap.split(), sample.second_bitmap.split()):
        lines.append(f"   {first_row}   {second_row}")
    width = max(map(len, lines)) + 2
    return [line.ljust(width) for line in lines]


def render_samples() -> str:
    """Return SAMPLES side by side as ASCII art, since the Linux console has no katakana font."""
    columns = [_render_sample(number, sample) for number, sample in enumerate(SAMPLES, 1)]
    return "\n".join("".join(cells).rstrip() for cells in zip(*columns))
