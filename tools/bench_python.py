# SPDX-License-Identifier: GPL-2.0
"""Instruction counts of the Python binding and of textlcd legacy, in the Debian guest."""

from collections.abc import Iterator

from bench_rig import check_display_text, connect_rig, print_heading, print_row
from bench_subcommands import BACKPACK_WIRING, GPIO_WIRING, LEGACY_SCRIPT, count_instructions
from lcdvm.debian import Debian
from lcdvm.guest import Guest

CALL_COUNT = 200
SHOW_SCRIPT = "from textlcd import Panel\nlcd = Panel()\nlcd.show('Kitchen', 'Pump 10')\n"
# (title, statement, target)
CALL_CASES = (
    ("`lcd[1] = text`, one digit changed", "lcd[1] = ('Pump 11', 'Pump 10')[index % 2]", 100_000),
    ("`lcd.backlight = False`", "lcd.backlight = False", 60_000),
)

# (title, instruction count, target)
Result = tuple[str, float, int]


def measure_script(debian: Debian, script: str, command: str = "python3") -> int:
    """Return the instructions of script's second run under command, excluding the shell's."""
    debian.create_file("/tmp/script.py", script)
    debian.run_shell(f"{command} /tmp/script.py; sleep 0.2")
    instruction_count = count_instructions(debian, f"{command} /tmp/script.py")
    return instruction_count - count_instructions(debian, "true")


def measure_cases(guest: Guest, debian: Debian) -> Iterator[Result]:
    with connect_rig(guest, GPIO_WIRING) as rig:
        script_count = measure_script(debian, SHOW_SCRIPT)
        check_display_text(rig, ["Kitchen", "Pump 10"])
        yield "A script that imports, shows two rows and exits", script_count, 54_000_000

        for title, statement, target in CALL_CASES:
            loop = f"for index in range({CALL_COUNT}):\n    {statement}\n"
            total_count = measure_script(debian, SHOW_SCRIPT + loop)
            check_display_text(rig, ["Kitchen", "Pump 10"])
            yield title, (total_count - script_count) / CALL_COUNT, target

    with connect_rig(guest, BACKPACK_WIRING) as rig:
        legacy_count = measure_script(debian, LEGACY_SCRIPT % 1, "textlcd legacy python3")
        check_display_text(rig, ["ABCDEFGHIJKLMNOP"] * 2)
        yield "A two-row smbus script under `textlcd legacy`", legacy_count, 180_000_000


def format_count(instruction_count: float) -> str:
    if instruction_count >= 1e6:
        return f"{instruction_count / 1e6:.0f} M"
    return f"{instruction_count / 1e3:.0f} k"


def benchmark_python(guest: Guest) -> list[str]:
    """Print the table of Python results, and return the missed targets."""
    debian = Debian(guest)
    missed_targets = []
    print_heading("Python", "Instructions", "Target")
    print_row("An empty script", format_count(measure_script(debian, "")), "")
    for title, instruction_count, target in measure_cases(guest, debian):
        print_row(title, format_count(instruction_count), format_count(target))
        if instruction_count > target:
            missed_targets.append(f"{title}: {format_count(instruction_count)} instructions")
    return missed_targets
