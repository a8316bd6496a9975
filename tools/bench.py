# SPDX-License-Identifier: GPL-2.0
"""Benchmark textlcd against the in-tree driver. Documentation/performance.md has the method."""

import itertools
import os
import re
import statistics
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Optional

from bench_library import benchmark_library
from bench_low_end import benchmark_build, benchmark_pi_zero
from bench_python import benchmark_python
from bench_rig import (InvalidRunError, check_display_text, connect_rig, format_duration,
                       get_latency_ns, make_full_frame, print_heading, print_row)
from bench_subcommands import benchmark_subcommands
from bench_sysfs import benchmark_sysfs
from bench_unicode import benchmark_unicode
from lcdvm.build import prepare_system
from lcdvm.guest import ICOUNT_OPTIONS, Guest, get_virt_options
from lcdvm.wiring import Module, Wiring, make_slowest_wiring

WARM_UP_FRAME_COUNT = 4
FRAME_COUNT = 20
INSTRUCTION_NS = 10e9 / 270000
I2C_BYTE_NS = 90000

# Maps (module, frame_index) to the string to write and the expected rows.
FrameGenerator = Callable[[Module, int], tuple[str, list[str]]]


def make_one_digit_frame(module: Module, frame_index: int) -> tuple[str, list[str]]:
    """Return a form feed and a full frame in which only one cell depends on frame_index."""
    rows = make_full_frame(module, 0)[1]
    rows[1] = rows[1][:7] + str(frame_index % 10) + rows[1][8:]
    return "\f" + "\n".join(rows), rows


def get_in_tree_wiring(wiring: Wiring) -> Optional[Wiring]:
    """Return the same hardware configured for the in-tree driver, or None if unsupported."""
    if wiring.module.controller_count > 1:
        return None
    return replace(wiring, bus="pcf857x" if wiring.bus == "backpack" else wiring.bus,
                   read_back=False, lcd={})


@dataclass(frozen=True)
class FrameCase:
    title: str
    wiring: Wiring
    make_frame: FrameGenerator = make_full_frame
    # Minimum ratios of the in-tree driver's result to textlcd's: (latency, CPU time).
    targets: Optional[tuple[float, float]] = None

    @property
    def min_latency_ns(self) -> float:
        """The time to send only the changed cells at the controller's or the bus's maximum rate."""
        module = self.wiring.module
        if self.make_frame is make_one_digit_frame:
            byte_count = 2.0
        else:
            byte_count = module.column_count * module.row_count / module.controller_count
        return byte_count * (4 * I2C_BYTE_NS if self.wiring.on_i2c else INSTRUCTION_NS)


FRAME_CASES = (
    FrameCase("20x4, 4-bit, timed", Wiring("20x4"), targets=(1.0, 10)),
    FrameCase("20x4, 4-bit, timed, 100 kHz stated",
              Wiring("20x4", lcd={"clock-frequency": 100000})),
    FrameCase("20x4, 4-bit, timed, 270 kHz stated",
              Wiring("20x4", lcd={"clock-frequency": 270000}), targets=(2.8, 10)),
    FrameCase("20x4, 4-bit, busy flag", Wiring("20x4", read_back=True), targets=(2.6, 4.5)),
    FrameCase("20x4, 4-bit, timed, one digit", Wiring("20x4"), make_one_digit_frame, (40, 150)),
    FrameCase("20x4, PCF8574 as expander", Wiring("20x4", "pcf857x"), targets=(1.5, 5)),
    FrameCase("20x4, native backpack", Wiring("20x4", "backpack", True), targets=(3.9, 70)),
    FrameCase("20x4, 8-bit, timed", Wiring("20x4", "gpio8")),
    FrameCase("20x4, 8-bit, busy flag", Wiring("20x4", "gpio8", True)),
    FrameCase("16x2, 4-bit, timed", Wiring("16x2")),
    FrameCase("40x4, 4-bit, timed", Wiring("40x4")),
    FrameCase("40x4, 4-bit, busy flag", Wiring("40x4", read_back=True)),
)

INTERVAL_TITLES = {
    "low_after_data": "E low after a data byte",
    "low_after_instruction": "E low after an instruction",
    "low_between_nibbles": "E low between nibbles",
    "enable_high": "E high",
    "rs_before_rise": "RS before E rises",
    "rs_after_fall": "RS after E falls",
    "data_before_fall": "Data before E falls",
    "data_after_fall": "Data after E falls",
}
# Upper bound on the execution time that the in-tree driver's code adds to each requested delay.
IN_TREE_OVERHEAD_NS = 3000

OSCILLATOR_STEPS_KHZ = (270, 190, 150, 120, 110, 100, 90, 80, 70, 60, 50, 40, 30, 20, 10)
EDGE_DELAY_STEPS_US = (1, 2, 3, 5, 10, 20, 30, 40, 60, 80)
MARGIN_CASES = {
    "4-bit, timed": Wiring("20x4"),
    "4-bit, timed, 270 kHz stated": Wiring("20x4", lcd={"clock-frequency": 270000}),
    "4-bit, timed, edge delay of 20 µs stated": Wiring("20x4", lcd={"hit,edge-delay-ns": 20000}),
    "4-bit, busy flag": Wiring("20x4", read_back=True),
    "8-bit, timed": Wiring("20x4", "gpio8"),
    "8-bit, busy flag": Wiring("20x4", "gpio8", True),
    "40x4, 4-bit, timed": Wiring("40x4"),
    "Expander, 100 kHz": Wiring("20x4", "pcf857x"),
    "Expander, 400 kHz": Wiring("20x4", "pcf857x", i2c_hz=400000),
    "Backpack, 100 kHz, timed": Wiring("20x4", "backpack"),
    "Backpack, 400 kHz, timed": Wiring("20x4", "backpack", i2c_hz=400000),
    "Backpack, 100 kHz, read-back": Wiring("20x4", "backpack", True),
    "Backpack, 400 kHz, read-back": Wiring("20x4", "backpack", True, i2c_hz=400000),
}


@dataclass(frozen=True)
class FrameCost:
    """Mean values per frame."""

    latency_ns: float
    cpu_ns: float
    operation_count: float
    wire_ns: float


def measure_frame_cost(guest: Guest, wiring: Wiring, make_frame: FrameGenerator,
                       driver: str) -> FrameCost:
    with connect_rig(guest, wiring, driver) as rig, guest.open(rig.device) as file:
        if wiring.read_back:
            rig["refresh_interval_ms"] = 0
        samples = []
        for frame_index in range(WARM_UP_FRAME_COUNT + FRAME_COUNT):
            data, rows = make_frame(wiring.module, frame_index)
            guest.sleep(0.0103)
            before = rig.read_counters()
            reply = file.write(data)
            latency_ns = get_latency_ns(rig, reply)
            after = rig.read_counters()
            samples.append((latency_ns, reply.instruction_count,
                            *(after[name] - before[name]
                              for name in ("bus_operations", "wire_ns"))))
            check_display_text(rig, rows)
    return FrameCost(*map(statistics.fmean, zip(*samples[WARM_UP_FRAME_COUNT:])))


def benchmark_frames(guest: Guest) -> list[str]:
    """Print the table of FRAME_CASES, and return the missed targets."""
    missed_targets: list[str] = []
    print_heading("Frame", "Time", "CPU", "Bus operations", "In-tree: time, CPU, operations",
                  "Faster", "Less CPU", "Time over limit")
    for case in FRAME_CASES:
        cost = measure_frame_cost(guest, case.wiring, case.make_frame, "textlcd")
        comparison = ["cannot drive it", "", ""]
        if in_tree_wiring := get_in_tree_wiring(case.wiring):
            baseline = measure_frame_cost(guest, in_tree_wiring, case.make_frame, "in-tree")
            ratios = (baseline.latency_ns / cost.latency_ns, baseline.cpu_ns / cost.cpu_ns)
            comparison = [f"{format_duration(baseline.latency_ns)}, "
                          f"{format_duration(baseline.cpu_ns)}, {baseline.operation_count:.0f}",
                          *(f"{ratio:.1f}x" for ratio in ratios)]
            missed_targets += [f"{case.title}: {ratio:.2f}x, expected at least {target}x"
                               for ratio, target in zip(ratios, case.targets or ())
                               if ratio < target]
        print_row(case.title, format_duration(cost.latency_ns), format_duration(cost.cpu_ns),
                  f"{cost.operation_count:.0f}", *comparison,
                  f"{cost.latency_ns / case.min_latency_ns:.2f}x")
    return missed_targets


def measure_min_intervals(guest: Guest, wiring: Wiring, driver: str) -> dict[str, int]:
    with connect_rig(guest, wiring, driver) as rig:
        for frame_index in range(2):
            for make_frame in make_full_frame, make_one_digit_frame:
                data, rows = make_frame(wiring.module, frame_index)
                rig.write(data)
                check_display_text(rig, rows)
        return rig.read_min_intervals()


def benchmark_intervals(guest: Guest) -> list[str]:
    """Print the minimum pin intervals with default parameters, and return the missed targets.

    The target is that no interval is shorter than the in-tree driver's.
    """
    missed_targets = []
    results_by_width = {
        bus_width: [measure_min_intervals(guest, Wiring("20x4", f"gpio{bus_width}"), driver)
                    for driver in ("textlcd", "in-tree")]
        for bus_width in (4, 8)
    }
    print_heading("Shortest interval, µs", "4-bit", "In-tree", "8-bit", "In-tree")
    for name, title in INTERVAL_TITLES.items():
        print_row(title, *(f"{intervals[name] / 1000:.1f}" if name in intervals else ""
                           for results in results_by_width.values() for intervals in results))
        for bus_width, (intervals, baseline) in results_by_width.items():
            if name in baseline and intervals[name] < baseline[name] - IN_TREE_OVERHEAD_NS:
                missed_targets.append(f"{title}, {bus_width}-bit: {intervals[name]} ns is shorter "
                                      f"than the in-tree driver's {baseline[name]} ns")
    return missed_targets


def benchmark_native_i2c(guest: Guest) -> list[str]:
    """Print the frame cost of the native I2C controllers, and return the missed targets.

    The in-tree driver does not support them, so the baseline is the bus transfer time.
    """
    missed_targets = []
    print_heading("Full frame", "Time", "CPU", "Messages", "Time over wire time")
    for chip, size in ("aip31068", "16x2"), ("st7032", "16x2"), ("us2066", "20x4"):
        for i2c_hz in 100000, 400000:
            wiring = replace(make_slowest_wiring(chip), size=size, i2c_hz=i2c_hz)
            cost = measure_frame_cost(guest, wiring, make_full_frame, "textlcd")
            title = f"{chip}, {size}, {i2c_hz // 1000} kHz"
            ratio = cost.latency_ns / cost.wire_ns
            print_row(title, format_duration(cost.latency_ns), format_duration(cost.cpu_ns),
                      f"{cost.operation_count:.0f}", f"{ratio:.2f}x")
            if i2c_hz == 100000 and ratio > 1.15:
                missed_targets.append(f"{title}: {ratio:.2f} times the bus transfer time, "
                                      "expected at most 1.15")
    return missed_targets


def is_output_correct(guest: Guest, wiring: Wiring, driver: str) -> bool:
    """Return whether two frames and two clears are displayed without a timing violation."""
    try:
        with connect_rig(guest, wiring, driver) as rig:
            for frame_index in range(2):
                data, rows = make_full_frame(rig.module, frame_index)
                rig.write(data)
                check_display_text(rig, rows)
                rig.write("\f.")
                check_display_text(rig, [".", "", "", ""])
    except InvalidRunError:
        return False
    return True


def find_last_passing_step(guest: Guest, driver: str, steps: Mapping[str, Wiring]) -> str:
    """Return the key in steps that precedes the first failure, with "*" appended if none fails.

    steps is ordered by decreasing timing margin.
    """
    passed_steps = list(itertools.takewhile(
        lambda name: is_output_correct(guest, steps[name], driver), steps))
    if not passed_steps:
        return "none"
    return passed_steps[-1] + ("*" if len(passed_steps) == len(steps) else "")


def measure_timing_limits(guest: Guest, wiring: Wiring, driver: str) -> tuple[str, str]:
    """Return the minimum oscillator frequency and the maximum rising-edge delay that work."""
    oscillator_steps = {
        f"{khz} kHz": replace(wiring, oscillator_hz=1000 * khz, sim={"delayed-data-write": True})
        for khz in OSCILLATOR_STEPS_KHZ
    }
    edge_delay_steps = {
        f"{delay_us} µs": replace(wiring, sim={"edge-delay-ns": 1000 * delay_us})
        for delay_us in EDGE_DELAY_STEPS_US
    }
    return (find_last_passing_step(guest, driver, oscillator_steps),
            find_last_passing_step(guest, driver, edge_delay_steps))


def has_documented_margin(guest: Guest, wiring: Wiring) -> bool:
    """Return whether textlcd works with both a 100 kHz oscillator and a 40 µs rising-edge delay.

    The driver may disable read-back to do so.
    """
    worst_case = replace(wiring, oscillator_hz=100000,
                         sim={"delayed-data-write": True, "edge-delay-ns": 40000})
    return is_output_correct(guest, worst_case, "textlcd")


def benchmark_margins(guest: Guest) -> list[str]:
    """Print the timing limits of MARGIN_CASES, and return the missed targets."""
    print_heading("Wiring", "Slowest chip", "In-tree", "Latest edge", "In-tree",
                  "100 kHz and 40 µs at once")
    in_tree_limits = {repr(None): ("", "")}
    missed_targets = []
    for title, wiring in MARGIN_CASES.items():
        in_tree_wiring = get_in_tree_wiring(wiring)
        cache_key = repr(in_tree_wiring)
        if in_tree_wiring and cache_key not in in_tree_limits:
            in_tree_limits[cache_key] = measure_timing_limits(guest, in_tree_wiring, "in-tree")
        limit_pairs = zip(measure_timing_limits(guest, wiring, "textlcd"),
                          in_tree_limits[cache_key])
        has_margin = has_documented_margin(guest, wiring)
        print_row(title, *itertools.chain(*limit_pairs), "yes" if has_margin else "no")
        if not has_margin and "clock-frequency" not in wiring.lcd:
            missed_targets.append(f"{title}: fails with a 100 kHz oscillator and a 40 µs "
                                  "rising-edge delay")
    return missed_targets


def measure_marquee_step(guest: Guest, size: str) -> str:
    step_count = 50
    with connect_rig(guest, Wiring(size)) as rig:
        rig["refresh_interval_ms"] = 0
        rig["row0"] = "The quick brown fox jumps over the lazy dog, again and again"
        rig.send_command("reset-counters")
        idle_cpu_ns = guest.sleep(0.2).instruction_count
        cpu_ns = guest.sleep(step_count * 0.404).instruction_count - idle_cpu_ns
        counters = rig.read_counters()
    write_count = counters["instructions"] + counters["data_writes"]
    return (f"{write_count / step_count:.1f} instructions, "
            f"{format_duration(cpu_ns / step_count)} CPU")


def measure_probe_time(guest: Guest) -> str:
    with connect_rig(guest, Wiring("20x4")) as rig:
        rig.unbind()
        reply = rig.bind()
        rig.wait_for_init()
        kernel_release = guest.read_text("/proc/sys/kernel/osrelease")
        check_display_text(rig, [f"Linux-{kernel_release}", "", "", ""])
        return (f"{format_duration(reply.elapsed_ns)}; "
                f"boot message after {format_duration(get_latency_ns(rig, reply))}")


def measure_nonblocking_latency(guest: Guest) -> str:
    with connect_rig(guest, Wiring("20x4")) as rig, \
            guest.open(rig.device, os.O_WRONLY | os.O_NONBLOCK) as file:
        latencies_ns = []
        for frame_index in range(100):
            data, rows = make_full_frame(rig.module, frame_index)
            latencies_ns.append(file.write(data).elapsed_ns)
            guest.sleep(0.001 * (frame_index % 7))
        file.fsync()
        check_display_text(rig, rows)
    return (f"median {format_duration(statistics.median(latencies_ns))}, "
            f"worst {format_duration(max(latencies_ns))}")


def measure_idle_cost(guest: Guest, wiring: Wiring, refresh_interval_ms: int = 1000) -> str:
    duration_s = 36
    with connect_rig(guest, wiring) as rig:
        data, rows = make_full_frame(rig.module, 0)
        rig.write(data + "".join(f"\033[LG{slot}{'1f' * 8};" for slot in range(8)))
        rig["refresh_interval_ms"] = 0
        baseline_cpu_ns = guest.sleep(duration_s).instruction_count
        rig["refresh_interval_ms"] = refresh_interval_ms
        guest.sleep(2)
        rig.send_command("reset-counters")
        cpu_ns = guest.sleep(duration_s).instruction_count - baseline_cpu_ns
        counters = rig.read_counters()
        check_display_text(rig, rows)
    if not refresh_interval_ms:
        return f"{counters['bus_operations']} bus operations"
    result = f"{cpu_ns / duration_s / 1e7:.3f}% of a CPU"
    if wiring.on_i2c:
        result += f", {counters['wire_ns'] / duration_s / 1e7:.1f}% of the bus"
    return result


def measure_memory_per_panel(guest: Guest) -> str:
    """Sum the slab objects that probe allocates and does not free, from the kmem tracepoints."""
    tracing_directory = "/sys/kernel/debug/tracing"
    with connect_rig(guest, Wiring("20x4", "backpack", True)) as rig:
        rig.unbind()
        driver_directory, device_name = rig.get_binding()
        guest.sleep(1)
        with guest.open(f"{driver_directory}/bind") as bind_file, \
                guest.open(f"{tracing_directory}/events/kmem/enable") as enable_file:
            enable_file.write("1")
            bind_file.write(device_name)
            guest.sleep(0.5)
            enable_file.write("0")
        allocations = {}
        for line in guest.read_text(f"{tracing_directory}/trace").splitlines():
            if match := re.search(r"ptr=(\w+) .*bytes_alloc=(\d+)", line):
                allocations[match[1]] = (int(match[2]), line)
            elif match := re.search(r"free: .*ptr=(\w+)", line):
                allocations.pop(match[1], None)
    driver_bytes = sum(size for size, line in allocations.values()
                       if re.search(r"\[textlcd\]|=devm_kmalloc", line))
    kernel_bytes = sum(size for size, _ in allocations.values()) - driver_bytes
    return (f"{driver_bytes / 1024:.1f} KiB; the kernel's device, sysfs and debugfs nodes add "
            f"{kernel_bytes / 1024:.1f} KiB")


def measure_large_write(guest: Guest, megabytes: int) -> str:
    line = "\033[1m21°C\033[m Málaga\r\n".encode()
    data = (line * (megabytes * 10**6 // len(line) + 1))[:megabytes * 10**6]
    with connect_rig(guest, Wiring("20x4", lcd={"hit,character-rom": "a00"})) as rig:
        reply = rig.write(data)
        if reply.result != len(data):
            raise InvalidRunError(f"write() returned {reply.result}, expected {len(data)}")
    return format_duration(reply.elapsed_ns)


def benchmark_other_costs(guest: Guest) -> None:
    print_heading("Measure", "Result")
    for size in "16x2", "20x4":
        print_row(f"Marquee step, {size}", measure_marquee_step(guest, size))
    print_row("Probe", measure_probe_time(guest))
    print_row("`O_NONBLOCK` write of a 20x4 frame", measure_nonblocking_latency(guest))
    for megabytes in 1, 10:
        print_row(f"One write of {megabytes} MB", measure_large_write(guest, megabytes))
    print_row("Idle, interval 0", measure_idle_cost(guest, Wiring("20x4", read_back=True), 0))
    for title, wiring in (("4-bit, read-back", Wiring("20x4", read_back=True)),
                          ("backpack, read-back", Wiring("20x4", "backpack", True)),
                          ("expander, read-back", Wiring("20x4", "pcf857x", True)),
                          ("4-bit, write-only", Wiring("20x4")),
                          ("backpack, write-only", Wiring("20x4", "backpack"))):
        print_row(f"Idle, refreshed each second: {title}", measure_idle_cost(guest, wiring))
    print_row("Memory per panel", measure_memory_per_panel(guest))


def main() -> int:
    with Guest(prepare_system(), [*get_virt_options(), *ICOUNT_OPTIONS]) as guest:
        print(f"Linux {guest.read_text('/proc/sys/kernel/osrelease')} under QEMU, "
              "one instruction per nanosecond. Emulation, not hardware.")
        guest.enable_instruction_counter()
        missed_targets = benchmark_frames(guest)
        benchmark_sysfs(guest)
        benchmark_library(guest)
        missed_targets += benchmark_subcommands(guest)
        missed_targets += benchmark_python(guest)
        missed_targets += benchmark_intervals(guest)
        missed_targets += benchmark_native_i2c(guest)
        missed_targets += benchmark_margins(guest)
        missed_targets += benchmark_unicode(guest)
        benchmark_other_costs(guest)
    benchmark_pi_zero()
    missed_targets += benchmark_build()
    print("\nMissed:" if missed_targets else "\nNo other target is missed.", *missed_targets,
          sep="\n  ")
    return bool(missed_targets)


if __name__ == "__main__":
    sys.exit(main())
