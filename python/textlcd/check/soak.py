# SPDX-License-Identifier: GPL-2.0
"""The soak test: writes random frames, and compares each frame with the controller's DDRAM."""

from __future__ import annotations

import os
import random
import re
import string
import time
from contextlib import suppress
from pathlib import Path

from ..errors import Error
from ..panel import Panel
from ..system import files, kernel, screen_owner
from ..system.rollback import RollbackStack
from .report import CheckFailure, print_field

# These characters have the same codes in every ROM, and toggle every data line except DB7.
TEST_CHARACTERS = string.ascii_letters + string.digits
COUNTER_NAMES = ("repairs", "timeouts", "bus_errors")


def _verify_ddram(memory_path: Path, rows: list[str]) -> bool:
    """Return whether the debugfs memory dump at memory_path contains the text of all rows."""
    hex_lines = re.findall(r"ddram ..:(.*)", files.read_attribute(memory_path))
    ddram = bytes.fromhex("".join(hex_lines))
    # A split row occupies two address ranges, so search for each half separately.
    return all(half.encode() in ddram for row in rows
               for half in (row[:len(row) // 2], row[len(row) // 2:]))


def run_soak_test(lcd: Panel, duration_s: int) -> None:
    """Write and verify frames on lcd for duration_s seconds. Raise CheckFailure on a mismatch."""
    debugfs_directory = Path("/sys/kernel/debug/textlcd", lcd.name)
    if lcd.pacing != "busy-flag":
        raise Error("--soak requires a panel with read-back. For the other checks, run: "
                    "textlcd check")
    if not os.access(debugfs_directory / "memory", os.R_OK):
        if os.geteuid() != 0:
            raise Error("--soak requires root: sudo textlcd check --soak")
        raise Error("--soak requires debugfs: sudo mount -t debugfs debugfs /sys/kernel/debug")

    frame_count = 0
    error_count = 0
    total_write_time_s = 0.0
    with RollbackStack() as rollback, screen_owner.open_top_screen(lcd.name) as screen:
        # A refresh would repair the corruption that this test detects.
        interval_path = kernel.MISC_CLASS / lcd.name / "refresh_interval_ms"
        if int(screen.get_setting("refresh_auto")):
            rollback.add_step(lambda: files.write_attribute(interval_path, "auto"))
        files.override_attribute(rollback, interval_path, 0)
        deadline = time.monotonic() + duration_s
        while time.monotonic() < deadline:
            rows = ["".join(random.choices(TEST_CHARACTERS, k=lcd.columns))
                    for _ in range(lcd.rows)]
            start_time = time.monotonic()
            with suppress(Error):
                screen.write(b"\033[H" + "\n".join(rows).encode(), sync=True)
            total_write_time_s += time.monotonic() - start_time
            frame_count += 1
            if not _verify_ddram(debugfs_directory / "memory", rows) and \
                    screen.get_setting("showing") == b"1":
                error_count += 1
                with suppress(Error):
                    lcd.reset()

    print_field("Soak", f"{frame_count} frames in {duration_s} s, {error_count} corrupted; "
                        f"{1000 * total_write_time_s / frame_count:.1f} ms per frame")
    print_field("Counts", "  ".join(f"{name} {files.read_attribute(debugfs_directory / name)}"
                                    for name in COUNTER_NAMES))
    if error_count:
        raise CheckFailure(f"{error_count} of {frame_count} frames were corrupted.",
                           "Shorten the wires, and try the overlay parameters read_back=off and "
                           "clock_frequency=40000.")
