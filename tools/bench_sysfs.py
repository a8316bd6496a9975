# SPDX-License-Identifier: GPL-2.0
"""The duration and the CPU time of a write to a sysfs attribute."""

import statistics

from bench_rig import InvalidRunError, connect_rig, format_duration, print_heading, print_row
from bench_subcommands import BACKPACK_WIRING, GPIO_WIRING
from lcdvm.guest import Guest
from lcdvm.wiring import Wiring

WRITE_COUNT = 20
# Row 0 displays glyph 0, so that a write to glyph0 reaches the controller.
INITIAL_FRAME = "\f\0 Kitchen\nPump 10"
# (title, attribute, the two values that are written alternately)
WRITE_CASES = (
    ("`cursor`", "cursor", ("1", "0")),
    ("`blink`", "blink", ("1", "0")),
    ("`shift`, by one cell", "shift", ("1", "0")),
    ("`glyph0`, displayed, all rows changed", "glyph0",
     (" ".join(["0a"] * 8), " ".join(["15"] * 8))),
    ("`row1`, one digit changed", "row1", ("Pump 11", "Pump 10")),
)


def measure_write(guest: Guest, wiring: Wiring, attribute: str,
                  values: tuple[str, str]) -> list[str]:
    """Return the median duration and the median CPU time of write(), both formatted."""
    replies = []
    with connect_rig(guest, wiring) as rig:
        rig.write(INITIAL_FRAME)
        for write_index in range(WRITE_COUNT):
            value = values[write_index % 2]
            guest.sleep(0.0103)
            previous_count = rig.read_counters()["bus_operations"]
            replies.append(guest.write_file(f"{rig.sysfs}/{attribute}", f"{value}\n"))
            if rig[attribute] != value or rig.read_counters()["bus_operations"] == previous_count:
                raise InvalidRunError(f"{attribute}={value} was not stored and sent to the panel")
    return [format_duration(statistics.median(reply.elapsed_ns for reply in replies)),
            format_duration(statistics.median(reply.instruction_count for reply in replies))]


def benchmark_sysfs(guest: Guest) -> None:
    """Print the table of WRITE_CASES."""
    print_heading("Attribute", "GPIO: time", "GPIO: CPU", "Backpack: time", "Backpack: CPU")
    for title, attribute, values in WRITE_CASES:
        print_row(title, *measure_write(guest, GPIO_WIRING, attribute, values),
                  *measure_write(guest, BACKPACK_WIRING, attribute, values))
