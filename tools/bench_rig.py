# SPDX-License-Identifier: GPL-2.0
"""Shared by the benchmarks: a simulated panel whose output is validated, and Markdown tables."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from lcdvm.guest import Guest, Reply
from lcdvm.rig import Rig
from lcdvm.wiring import Module, Wiring


class InvalidRunError(Exception):
    """A benchmark run caused a timing violation or displayed incorrect text."""


@contextmanager
def connect_rig(guest: Guest, wiring: Wiring, driver: str = "textlcd") -> Iterator[Rig]:
    """Yield a panel bound to driver. Raise InvalidRunError on exit if it counted a violation."""
    rig = Rig(guest, wiring)
    rig.connect_with_driver(driver)
    rig.send_command("reset-counters")
    try:
        yield rig
        if rig.read_violations():
            raise InvalidRunError(f"{driver}: {rig.read_violations()}")
    finally:
        rig.disconnect()


def make_full_frame(module: Module, frame_index: int) -> tuple[str, list[str]]:
    """Return the string to write and the expected rows. Every cell differs from the last frame."""
    rows = ["".join(chr(ord("A") + (7 * frame_index + 3 * row + column) % 26)
                    for column in range(module.column_count)) for row in range(module.row_count)]
    return "\033[H" + "\n".join(rows), rows


def get_latency_ns(rig: Rig, reply: Reply) -> int:
    """Return the time from the start of reply's system call to the end of the last instruction."""
    states = rig.read_display().controller_states
    return max(state.busy_until_ns for state in states) - reply.start_ns


def check_display_text(rig: Rig, expected_rows: Sequence[str]) -> None:
    if rig.get_text() != list(expected_rows):
        raise InvalidRunError(f"displayed text is {rig.get_text()}, expected {expected_rows}")


def format_duration(duration_ns: float) -> str:
    if duration_ns >= 1e9:
        return f"{duration_ns / 1e9:.3g} s"
    if duration_ns >= 1e6:
        return f"{duration_ns / 1e6:.3g} ms"
    return f"{duration_ns / 1e3:.3g} µs"


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_heading(*titles: str) -> None:
    print()
    print_row(*titles)
    print("|" + "---|" * len(titles))
