#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Generate charset/compatibility_tables.h on stdout from Debian's unicode-data package."""

import re
import textwrap
import unicodedata
from collections.abc import Iterator
from pathlib import Path

UNICODE_DATA_PATH = Path("/usr/share/unicode/UnicodeData.txt")
# Matches the Unicode scripts that the ROMs and the font cover, and the three kanji of ROM A00.
SUPPORTED_TEXT = re.compile("[ -\u052f\u05d0-\u05ea\u2000-\u2bff\u3000-\u30ff千万円]+")
VOICING_MARKS = "\u3099\u309a"
NEGATION_OVERLAY = "\u0338"
MAX_DECOMPOSITION_LENGTH = 8

HEADER = """\
/* SPDX-License-Identifier: GPL-2.0 */
/* Made by tools/compatibility_tables.py from the Unicode Character Database. Do not edit. */

/*
 * @char_count characters from @first_char on have spellings of @decomposition_length each, from
 * @pool_offset on.
 */
struct decomposition_range {
\tu32 first_char;
\tu16 pool_offset;
\tu8 char_count;
\tu8 decomposition_length;
};
"""


def generate_decompositions() -> Iterator[tuple[int, str]]:
    """Yield (code point, decomposition) for each character with a supported decomposition."""
    records = [line.split(";") for line in UNICODE_DATA_PATH.read_text().splitlines()]
    mappings = {
        int(record[0], 16): [int(part, 16) for part in re.findall(r"\b[0-9A-F]{4,}", record[5])]
        for record in records if record[5]
    }
    accents = {chr(int(record[0], 16)) for record in records if record[2] == "Mn"}
    accents -= {*VOICING_MARKS}

    def decompose_char(code: int) -> str:
        return "".join(map(decompose_char, mappings[code])) if code in mappings else chr(code)

    def strip_accents(text: str) -> str:
        return "".join(char for char in text if char not in accents)

    for code in mappings:
        decomposed = decompose_char(code)
        # Stripping U+0338 would invert the meaning: "not equal" would become "equal".
        if NEGATION_OVERLAY in decomposed:
            continue
        # The driver decomposes voiced kana by a separate rule.
        if 0x3041 <= code <= 0x30FE and code != 0x309F:
            continue
        composed = "".join(unicodedata.normalize("NFC", cluster) if cluster < "\u0530" else cluster
                           for cluster in re.findall(r".[\u0300-\u036f]*", decomposed))
        result = strip_accents(decomposed if composed == chr(code) else composed)
        if not SUPPORTED_TEXT.fullmatch(result):
            result = strip_accents(decomposed)
        # unicode.c strips the accents of these letters itself, one accent at a time.
        if composed == chr(code) and (code < 0x530 or 0x1E00 <= code < 0x1F00):
            continue
        if SUPPORTED_TEXT.fullmatch(result) and len(result) <= MAX_DECOMPOSITION_LENGTH:
            yield code, result


def format_tables() -> str:
    # A run is up to 255 consecutive code points whose decompositions have the same length.
    runs: list[tuple[int, list[str]]] = []
    for code, decomposition in generate_decompositions():
        first_code, run = runs[-1] if runs else (0, [""])
        if code == first_code + len(run) and len(decomposition) == len(run[0]) and len(run) < 255:
            run.append(decomposition)
        else:
            runs.append((code, [decomposition]))

    pool = ""
    entries = []
    for first_code, run in runs:
        text = "".join(run)
        if text not in pool:
            pool += text
        # "_" is a placeholder for a space at which textwrap must not break the line.
        entries.append(f"{{_{first_code:#06x},_{pool.index(text)},_{len(run)},_{len(run[0])}_}},")

    codes = " ".join(f"{ord(char):#x}," for char in pool)
    lines = ["static const u16 decomposition_pool[] = {"]
    lines += ["\t" + line for line in textwrap.wrap(codes, 92)] + ["};"]
    lines += ["", "static const struct decomposition_range decomposition_ranges[] = {"]
    lines += ["\t" + line.replace("_", " ") for line in textwrap.wrap(" ".join(entries), 92)]
    return "\n".join([HEADER, *lines, "};"])


if __name__ == "__main__":
    print(format_tables())
