# SPDX-License-Identifier: GPL-2.0
"""curses_program.py SEED REPORT_PATH: apply random curses operations to a window.

REPORT_PATH receives a JSON list with one entry per refresh: (stdout offset, rows, cursor position).
"""

import curses
import json
import locale
import os
import random
import sys
from contextlib import suppress

SAMPLE_TEXTS = ["Pump", "12", "21°C", "äöü", "a", "tank level", "x" * 9, " " * 7, "0123456789" * 4]
ATTRIBUTES = [0, curses.A_BOLD, curses.A_REVERSE]


def apply_random_edit(window, rng):
    row_count, column_count = window.getmaxyx()
    y = rng.randrange(row_count)
    x = rng.choice([0, column_count - 1, *range(column_count)])
    window.move(y, x)
    sample_text = rng.choice(SAMPLE_TEXTS)
    rng.choice([
        *[lambda: window.addstr(sample_text, rng.choice(ATTRIBUTES))] * 6,
        *[lambda: window.insstr(y, x, sample_text[:3]), window.delch] * 2,
        lambda: window.addstr(y, column_count - 1, rng.choice("0123456789")),
        window.clrtoeol, window.clrtobot, window.insertln, window.deleteln, window.scroll,
        lambda: rng.choice([window.clear, window.erase, window.redrawwin])(),
    ])()


def main(seed, report_path):
    rng = random.Random(seed)
    locale.setlocale(locale.LC_ALL, "")
    window = curses.initscr()
    window.idlok(True)
    window.leaveok(seed % 2)
    window.scrollok(seed % 3 == 0)
    frames = []
    for _ in range(60):
        for _ in range(rng.randint(1, 3)):
            # Writing to the bottom-right cell raises curses.error, but the cell is still written.
            with suppress(curses.error):
                apply_random_edit(window, rng)
        position = window.getyx()
        row_count, column_count = window.getmaxyx()
        text = [window.instr(y, 0, 1000).decode()[:column_count].rstrip()
                for y in range(row_count)]
        window.move(*position)
        window.refresh()
        frames.append((os.lseek(1, 0, os.SEEK_CUR), text, None if seed % 2 else position))
    with open(report_path, "w") as file:
        json.dump(frames, file)
    os._exit(0)


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2])
