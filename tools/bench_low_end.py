# SPDX-License-Identifier: GPL-2.0
"""Benchmarks for low-end machines: frame cost on a Pi Zero, and the module's build cost."""

import os
import re
import statistics
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bench_rig import (InvalidRunError, check_display_text, format_duration, get_latency_ns,
                       make_full_frame, print_heading, print_row)
from lcdvm.build import prepare_system, stage_sources
from lcdvm.pi_zero import boot_pi_zero
from lcdvm.rig import Rig
from lcdvm.wiring import Wiring

FRAME_COUNT = 20


class BuildCost(NamedTuple):
    cpu_s: float
    elapsed_s: float
    max_rss_mb: int


def read_timer_interrupt_count(rig: Rig) -> int:
    return int(re.findall(r"(\d+) +ARMCTRL.* timer", rig.guest.read_text("/proc/interrupts"))[0])


def measure_pi_zero_frame(size: str, driver: str) -> str:
    """Return the mean latency and the mean timer interrupt count per frame, as a table cell."""
    wiring = Wiring(size)
    parameters = (f"display_width={wiring.module.column_count}",
                  f"display_height={wiring.module.row_count}")
    with boot_pi_zero(wiring, *parameters, driver=driver) as rig, \
            rig.guest.open(rig.device) as file:
        samples = []
        for frame_index in range(1 + FRAME_COUNT):
            data, rows = make_full_frame(rig.module, frame_index)
            rig.guest.sleep(0.0103)
            initial_count = read_timer_interrupt_count(rig)
            latency_ns = get_latency_ns(rig, file.write(data))
            samples.append((latency_ns, read_timer_interrupt_count(rig) - initial_count))
            check_display_text(rig, rows)
        # The in-tree driver is exempt: its data hold time is below this board's clock resolution.
        if driver == "textlcd" and rig.read_violations():
            raise InvalidRunError(f"{driver}: {rig.read_violations()}")
    mean_latency_ns, mean_interrupt_count = map(statistics.fmean, zip(*samples[1:]))
    return f"{format_duration(mean_latency_ns)}, {mean_interrupt_count:.0f}"


def benchmark_pi_zero() -> None:
    print_heading("Frame on a Pi Zero", "Time, interrupts", "In-tree: time, interrupts")
    for size in "16x2", "20x4":
        print_row(f"{size}, 4-bit, timed",
                  *(measure_pi_zero_frame(size, driver) for driver in ("textlcd", "in-tree")))


def measure_build_cost(make_options: Sequence[str], job_count: int) -> BuildCost:
    with tempfile.TemporaryDirectory() as build_directory:
        stage_sources(Path(build_directory), "Kbuild", "drivers")
        time_output = subprocess.run(
            ["env", "-u", "MAKEFLAGS", "time", "-f", "%U %S %e %M", "make", "-s", f"-j{job_count}",
             f"M={build_directory}", *make_options, "modules"],
            check=True, stderr=subprocess.PIPE, text=True).stderr
    user_s, system_s, elapsed_s, max_rss_kib = map(float, time_output.split()[-4:])
    return BuildCost(user_s + system_s, elapsed_s, round(max_rss_kib * 1024 / 1e6))


def benchmark_build() -> list[str]:
    """Print the cost of a unity build and of a per-file build, and return the missed targets.

    The kernel headers are those in $KDIR if it is a directory, and otherwise the test kernel's.
    """
    header_directory = os.environ.get("KDIR", "")
    system = prepare_system()
    if os.path.isdir(header_directory):
        make_options = ["-C", header_directory]
    else:
        make_options = ["-C", str(system.kernel_directory), *system.make_options]
    job_count = os.cpu_count() or 1
    print_heading("Build", "CPU time", f"On {job_count} cores", "Largest process")
    costs = []
    for title, each_file in ("In units", ""), ("Each file alone", "1"):
        cost = measure_build_cost([*make_options, f"TEXTLCD_EACH_FILE={each_file}"], job_count)
        costs.append(cost)
        print_row(title, f"{cost.cpu_s:.1f} s", f"{cost.elapsed_s:.1f} s", f"{cost.max_rss_mb} MB")
    unity, per_file = costs
    targets = {
        "CPU time exceeds half of the per-file build's": 2 * unity.cpu_s <= per_file.cpu_s,
        "elapsed time exceeds the per-file build's": unity.elapsed_s <= per_file.elapsed_s,
        "maximum RSS exceeds 200 MB": unity.max_rss_mb <= 200,
    }
    return [f"Unity build: {message}" for message, is_met in targets.items() if not is_met]
