# SPDX-License-Identifier: GPL-2.0
"""Instruction counts of calls to libtextlcd and textlcd.h, made by bench_library.c."""

import subprocess
import tempfile
from pathlib import Path

from bench_rig import InvalidRunError, check_display_text, connect_rig, print_heading, print_row
from bench_subcommands import GPIO_WIRING
from lcdvm.build import ROOT
from lcdvm.guest import Guest
from lcdvm.userspace import build_for_guest

CALL_COUNT = 200
PROGRAM_PATH = "/tmp/bench_library"
# The keys are the operation names in bench_library.c.
OPERATION_TITLES = {
    "screen": "`tlcd_show_text()`, two rows, one digit changed",
    "row": "`tlcd_show_text()`, one row, one digit changed",
    "backlight": "`tlcd_set_setting()`, `backlight` unchanged",
    "header-row": "`textlcd_row()`, one digit changed",
}


def install_program(guest: Guest) -> None:
    """Cross-compile bench_library.c, and copy it to PROGRAM_PATH in the guest."""
    with tempfile.TemporaryDirectory() as output_directory:
        program = Path(output_directory) / "bench_library"
        subprocess.run([f"{guest.system.cross_prefix}gcc", "-O2", "-Wall", "-Werror", "-static",
                        "-s", f"-I{ROOT}/include", "-o", program, ROOT / "tools/bench_library.c",
                        build_for_guest() / "lib/libtextlcd.a", "-lm"], check=True)
        guest.create_file(PROGRAM_PATH, program.read_bytes())
    guest.run_shell(f"chmod +x {PROGRAM_PATH}")


def count_run_instructions(guest: Guest, operation: str, call_count: int) -> int:
    """Return the instructions that the whole guest executes during one run of the program."""
    reply = guest.run_syscall("shell", f"{PROGRAM_PATH} {operation} {call_count}".encode())
    if reply.result:
        raise InvalidRunError(f"wait status {reply.result:#x} from operation {operation}")
    return reply.instruction_count


def benchmark_library(guest: Guest) -> None:
    """Print the table of instructions per call."""
    install_program(guest)
    print_heading("Call", "Instructions")
    for operation, title in OPERATION_TITLES.items():
        with connect_rig(guest, GPIO_WIRING) as rig:
            # The first run sends the initial frame, which the measured runs then find displayed.
            count_run_instructions(guest, operation, 0)
            rig.sync()
            baseline_count = count_run_instructions(guest, operation, 0)
            total_count = count_run_instructions(guest, operation, CALL_COUNT)
            rig.sync()
            check_display_text(rig, ["Kitchen", "Pump 10"])
        print_row(title, f"{(total_count - baseline_count) / CALL_COUNT / 1e3:.0f} k")
