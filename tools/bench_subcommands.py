# SPDX-License-Identifier: GPL-2.0
"""Benchmarks of the textlcd subcommands, in the Debian guest."""

import os
import re
from collections.abc import Iterator
from dataclasses import replace

from bench_rig import (InvalidRunError, check_display_text, connect_rig, format_duration,
                       print_heading, print_row)
from lcdvm.debian import CHROOT, Debian
from lcdvm.guest import Guest
from lcdvm.wiring import Wiring, format_node

KEY_ENTER = 28
GPIO_WIRING = Wiring(lcd={"hit,character-rom": "a00"})
BACKPACK_WIRING = replace(GPIO_WIRING, bus="backpack", sim={"bus-number": 1})
BUTTON_WIRING = replace(GPIO_WIRING, extra_nodes="".join([
    format_node("header", {"compatible": "gpio-simulator"},
                format_node("pins: bank0",
                            {"gpio-controller": True, "#gpio-cells": 2, "ngpios": 1})),
    format_node("button", {"compatible": "gpio-keys"},
                format_node("key", {"linux,code": KEY_ENTER, "gpios": "<&pins 0 0>"})),
]))

# (subcommand, arguments, maximum instruction count)
ONE_SHOT_CASES = (
    ("show", "--center Kitchen 21°C", 2_000_000),
    ("bar", "--label CPU 65", 2_000_000),
    ("big", "12:34", 2_000_000),
    ("graph", "--label CPU 20 35 80 55", 2_000_000),
    ("clear", "", 2_000_000),
    ("status --once", "", 5_000_000),
)
WIDGET_CASES = (("menu", "Play Stop Shutdown"), ("adjust", "--label Volume 50"))
STREAM_CASES = (
    ("one digit changes", ["52", "53"] * 50),
    ("the number and the bar change", [str(percent) for percent in range(100)]),
)
MAX_WIDGET_INSTRUCTIONS = 3_000_000
MAX_LINE_INSTRUCTIONS = 200_000
MAX_RSS_KIB = 2048
LINE_INTERVAL_S = 0.05
HOUR_S = 3600
# This case may miss its target: its bus time is less than the command's startup time.
EXEMPT_TITLE = "A script of 1 frame under `textlcd legacy`"

# A typical legacy script: three I2C transfers per nibble, and no delays after initialization.
LEGACY_SCRIPT = """import smbus, time
bus = smbus.SMBus(1)
def send_nibble(port):
    for value in port, port | 4, port:
        bus.write_byte(0x27, value | 8)
def send_byte(byte, rs=0):
    send_nibble(byte & 0xF0 | rs)
    send_nibble(byte << 4 & 0xF0 | rs)
for port in 0x30, 0x30, 0x30, 0x20:
    send_nibble(port)
    time.sleep(0.005)
for byte in 0x28, 0x0C, 0x01:
    send_byte(byte)
    time.sleep(0.003)
for frame in range(%d):
    for row in 0, 0x40:
        send_byte(0x80 | row)
        for column in range(16):
            send_byte(65 + (frame + column) %% 26, 1)
"""

# (title, formatted measurement, whether the target is met)
Result = tuple[str, str, bool]


def measure_command_ns(debian: Debian, command: str) -> int:
    """Return the elapsed time of command's second run, excluding the shell's startup time."""
    def measure_script_ns(script: str) -> int:
        return debian.guest.run_syscall("shell", debian.wrap_command(script).encode()).elapsed_ns

    debian.run_shell(command)
    return measure_script_ns(command) - measure_script_ns("true")


def measure_cpu_ns(guest: Guest, duration_hours: int) -> int:
    """Return the guest's CPU time during duration_hours.

    Each sleep is 60 s of guest time, so that a loaded host does not exceed the reply timeout.
    """
    return sum(guest.sleep(60).instruction_count for _ in range(60 * duration_hours))


def count_instructions(debian: Debian, script: str) -> int:
    """Return the instructions that the whole guest executes while script runs."""
    reply = debian.guest.run_syscall("shell", debian.wrap_command(script).encode())
    if reply.result:
        raise InvalidRunError(f"wait status {reply.result:#x} from: {script}")
    return reply.instruction_count


def read_rss_kib(guest: Guest, pid: str) -> int:
    return int(re.findall(r"VmRSS:\s+(\d+)", guest.read_text(f"/proc/{pid}/status"))[0])


def make_count_result(title: str, instruction_count: float, limit: int) -> Result:
    return title, f"{instruction_count / 1e6:.2f} M instructions", instruction_count <= limit


def benchmark_one_shot(guest: Guest, debian: Debian) -> Iterator[Result]:
    """Measure the second run, for which the driver has nothing to send."""
    with connect_rig(guest, GPIO_WIRING) as rig:
        for subcommand, arguments, limit in ONE_SHOT_CASES:
            command = f"textlcd {subcommand} {arguments}"
            debian.run_shell(command)
            rig.sync()
            instruction_count = count_instructions(debian, command)
            instruction_count -= count_instructions(debian, "true")
            rig.sync()
            if any(rig.get_text()) == (subcommand == "clear"):
                raise InvalidRunError(f"displayed {rig.get_text()} after: {command}")
            yield make_count_result(f"`{subcommand}`, start to exit", instruction_count, limit)


def benchmark_widgets(guest: Guest, debian: Debian) -> Iterator[Result]:
    """Measure until the widget is idle, with its first frame on the shared screen already."""
    def start_job(command: str) -> int:
        return count_instructions(debian, f"{command} & echo $! > /tmp/pid; sleep 0.2")

    def stop_job() -> None:
        debian.run_shell("kill $(< /tmp/pid); sleep 0.2")

    with connect_rig(guest, BUTTON_WIRING) as rig:
        for subcommand, arguments in WIDGET_CASES:
            command = f"textlcd {subcommand} {arguments}"
            start_job(command)
            frame = guest.read_text(rig.device)
            stop_job()
            rig.write(f"\f{frame}")

            baseline_count = start_job("true")
            instruction_count = start_job(command) - baseline_count
            rss_kib = read_rss_kib(guest, debian.run_shell("cat /tmp/pid"))
            rig.write("\f")
            if not frame.strip() or guest.read_text(rig.device) != frame:
                raise InvalidRunError(f"the first frame is not displayed by: {command}")
            stop_job()
            yield make_count_result(f"`{subcommand}`, start to first frame", instruction_count,
                                    MAX_WIDGET_INSTRUCTIONS)
            yield (f"`{subcommand}`, resident memory", f"{rss_kib / 1024:.1f} MiB",
                   rss_kib <= MAX_RSS_KIB)


def benchmark_stream(guest: Guest, debian: Debian) -> Iterator[Result]:
    """Measure lines that each change the display. The driver's work is included."""
    debian.run_shell("rm -f /tmp/values; mkfifo /tmp/values")
    for title, values in STREAM_CASES:
        with connect_rig(guest, GPIO_WIRING) as rig:
            idle_count = sum(guest.sleep(LINE_INTERVAL_S).instruction_count for _ in values)
            with guest.open(f"{CHROOT}/tmp/values", os.O_RDWR) as fifo:
                debian.run_shell("textlcd bar --label CPU - < /tmp/values & sleep 0.2")
                total_count = 0
                for value in values:
                    total_count += fifo.write(f"{value}\n").instruction_count
                    total_count += guest.sleep(LINE_INTERVAL_S).instruction_count
            guest.sleep(0.2)
            if rig.get_text()[0] != f"CPU {values[-1]}%":
                raise InvalidRunError(f"displayed {rig.get_text()} after the line {values[-1]}")
        yield make_count_result(f"`bar -`, each line: {title}",
                                (total_count - idle_count) / len(values), MAX_LINE_INSTRUCTIONS)


def benchmark_status(guest: Guest, debian: Debian) -> Iterator[Result]:
    with connect_rig(guest, GPIO_WIRING) as rig:
        idle_cpu_ns = measure_cpu_ns(guest, 1)
        pid = debian.run_shell("textlcd status > /dev/null 2>&1 & echo $!")
        guest.sleep(60)
        cpu_percent = (measure_cpu_ns(guest, 1) - idle_cpu_ns) / HOUR_S / 1e7
        initial_rss_kib = read_rss_kib(guest, pid)
        measure_cpu_ns(guest, 3)
        final_rss_kib = read_rss_kib(guest, pid)
        has_text = any(rig.get_text())
        guest.run_shell(f"kill {pid}; sleep 1")
    if not has_text:
        raise InvalidRunError("the display is blank after 4 hours of textlcd status")
    yield ("`textlcd status`, its drawing included", f"{cpu_percent:.3f}% of a CPU",
           cpu_percent < 0.2)
    yield ("Its memory after one hour, and after four",
           f"{initial_rss_kib / 1024:.1f} MiB; {final_rss_kib / 1024:.1f} MiB",
           final_rss_kib <= MAX_RSS_KIB and final_rss_kib <= initial_rss_kib + 64)


def benchmark_legacy(guest: Guest, debian: Debian) -> Iterator[Result]:
    for frame_count in 1, 10, 50:
        debian.create_file("/tmp/script.py", LEGACY_SCRIPT % frame_count)
        rows = ["".join(chr(65 + (frame_count - 1 + column) % 26) for column in range(16))] * 2
        with connect_rig(guest, replace(BACKPACK_WIRING, hardware_only=True)) as rig:
            debian.run_shell("modprobe i2c-dev")
            direct_ns = measure_command_ns(debian, "python3 /tmp/script.py")
            check_display_text(rig, rows)
            rig.send_command("reset-counters")
        with connect_rig(guest, BACKPACK_WIRING) as rig:
            emulated_ns = measure_command_ns(debian, "textlcd legacy python3 /tmp/script.py")
            check_display_text(rig, rows)
        yield (f"A script of {frame_count} frame{'s' * (frame_count > 1)} under `textlcd legacy`",
               f"{format_duration(emulated_ns)}; on the bus, {format_duration(direct_ns)}",
               emulated_ns <= direct_ns)


def benchmark_subcommands(guest: Guest) -> list[str]:
    """Print the table of subcommand results, and return the missed targets."""
    debian = Debian(guest)
    missed_targets: list[str] = []
    exempt_targets: list[str] = []
    print_heading("Command", "Result")
    for run_benchmark in (benchmark_one_shot, benchmark_widgets, benchmark_stream, benchmark_legacy,
                          benchmark_status):
        for title, measurement, is_met in run_benchmark(guest, debian):
            print_row(title, measurement)
            if not is_met:
                targets = exempt_targets if title == EXEMPT_TITLE else missed_targets
                targets.append(f"{title}: {measurement}")
    if exempt_targets:
        print("\nMissed, because the Python interpreter starts twice:", *exempt_targets, sep="\n  ")
    return missed_targets
