# SPDX-License-Identifier: GPL-2.0
"""Benchmark the processor cost of text that is not ASCII, on a 16x2 with ROM a00."""

import statistics

from bench_rig import InvalidRunError, connect_rig, print_heading, print_row
from lcdvm.guest import Guest
from lcdvm.wiring import Wiring

A00_PROPERTIES = {"hit,character-rom": "a00"}
ASCII_FRAME = "The quick brown\nfox jumps over"
RUSSIAN_FRAME = "Съешь ещё этих\nмягких булочек"
BIG_DIGITS_FRAME = "🮂█  🮀🮀█ 🮀🮀█ █▂█\n▂█▂ █▂▂ ▂▂█   █"
ASCII_MARQUEE = "The quick brown fox jumps over the lazy dog, again and again"
RUSSIAN_MARQUEE = "Съешь же ещё этих мягких французских булок, да выпей чаю"
MARQUEE_DURATION_S = 24


def measure_unchanged_write(guest: Guest, frame: str) -> float:
    """Return the instructions of a write that changes nothing while frame is displayed."""
    with connect_rig(guest, Wiring(lcd=A00_PROPERTIES)) as rig, guest.open(rig.device) as file:
        rig.write(f"\f{frame}")
        return statistics.median(file.write("\033[H").instruction_count for _ in range(9))


def measure_marquee_second(guest: Guest, text: str) -> float:
    """Return the instructions per second of a marquee on a backpack, minus the idle rate."""
    with connect_rig(guest, Wiring(bus="backpack", lcd=A00_PROPERTIES)) as rig:
        rig["refresh_interval_ms"] = 0
        idle_count = guest.sleep(MARQUEE_DURATION_S).instruction_count
        rig["row0"] = text
        total_count = guest.sleep(MARQUEE_DURATION_S).instruction_count
    return (total_count - idle_count) / MARQUEE_DURATION_S


def measure_truncated_row(guest: Guest, text: str, expected_row: str) -> float:
    """Return the instructions of the write that textlcd_row() makes for text."""
    with connect_rig(guest, Wiring(lcd=A00_PROPERTIES)) as rig, guest.open(rig.device) as file:
        reply = file.write(f"\033]lcd;row0_truncated={text}\a")
        if rig["row0"] != expected_row:
            raise InvalidRunError(f"row0 is {rig['row0']!r}, expected {expected_row!r}")
    return reply.instruction_count


def benchmark_unicode(guest: Guest) -> list[str]:
    """Print the instruction counts beside those for ASCII, and return the missed targets."""
    unchanged_ascii = measure_unchanged_write(guest, ASCII_FRAME)
    results = [
        ("A write that changes nothing, with Russian text displayed",
         measure_unchanged_write(guest, RUSSIAN_FRAME), unchanged_ascii, 50e3),
        ("The same, with big digits displayed",
         measure_unchanged_write(guest, BIG_DIGITS_FRAME), unchanged_ascii, 50e3),
        ("One second of a Russian marquee, on a backpack",
         measure_marquee_second(guest, RUSSIAN_MARQUEE),
         measure_marquee_second(guest, ASCII_MARQUEE), 400e3),
        ("`textlcd_row()` with 256 characters of two cells, such as `㎏`",
         measure_truncated_row(guest, "㎏" * 256, "kg" * 128),
         measure_truncated_row(guest, "kg" * 256, "kg" * 128), 10e6),
    ]

    missed_targets = []
    print_heading("Work", "Instructions", "With ASCII")
    for title, count, ascii_count, max_count in results:
        print_row(title, f"{count / 1e3:,.0f} k", f"{ascii_count / 1e3:,.0f} k")
        if count > max_count:
            missed_targets.append(f"{title}: {count:.0f} instructions, "
                                  f"expected at most {max_count:.0f}")
    return missed_targets
