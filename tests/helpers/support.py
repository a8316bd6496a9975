# SPDX-License-Identifier: GPL-2.0
"""Constants, wirings and helpers shared by the tests."""

import errno
import os
import re
import shutil
import subprocess
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest

from font_sheet import load_font
from lcdvm.boards import BOARDS
from lcdvm.build import FONT_SOURCE, ROOT
from lcdvm.debian import CHROOT
from lcdvm.overlay import Overlay
from lcdvm.rom import ROMS
from lcdvm.wiring import BACKLIGHT, VENDORS, Wiring, format_node, make_slowest_wiring

BUSES = ("gpio4", "gpio8-flag", "backpack-flag", "pcf857x")
CHIPS = ("aip31068", "st7032", "us2066", "ks0073-flag", "aip31068-400k", "st7032-400k",
         "us2066-flag-400k", "ks0073-400k")
FONT = load_font(FONT_SOURCE)
HEART = (0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00)
A00_PROPERTIES = {"hit,character-rom": "a00"}
REFRESH_OFF = {"linux,refresh-interval-ms": 0}
REFRESH_ON = {"linux,refresh-interval-ms": 1000}
NO_EDGE_DELAY = {"hit,edge-delay-ns": 0}

SMBUS_BYTE = 0x60000
SMBUS_BYTE_DATA = 0x180000
SMBUS_BLOCK = 0x8000000
ADAPTERS = {
    "plain": {},
    "7-byte limit": {"max-write-length": 7},
    "1-byte limit": {"max-write-length": 1},
    "undeclared limit": {"undeclared-write-limit": 61},
    "SMBus block": {"smbus-functions": SMBUS_BYTE | SMBUS_BYTE_DATA | SMBUS_BLOCK},
    "SMBus byte data": {"smbus-functions": SMBUS_BYTE | SMBUS_BYTE_DATA},
    "SMBus byte": {"smbus-functions": SMBUS_BYTE},
    "no clock-frequency": {"clock-frequency": None},
}

KERNEL_ERROR_PATTERN = re.compile(r"BUG|WARNING|Oops|UBSAN|KASAN|Call trace|ODEBUG"
                                  r"|kmemleak: \d+ new|lockdep is turned off|INFO: "
                                  r"|memory leak, expected")


def make_wiring(name, /, size="16x2", **changes):
    """Return the Wiring for name, with the fields in changes overridden.

    name is a bus or a controller other than the HD44780. The suffix "-flag" enables read-back,
    and "-400k" selects 400 kHz I2C.
    """
    kind, *suffixes = name.split("-")
    if kind == "ks0073":
        wiring = Wiring(bus="backpack", chip=kind, oscillator_hz=190000,
                        sim={"delayed-data-write": True})
    elif kind in VENDORS:
        wiring = make_slowest_wiring(kind)
    else:
        wiring = Wiring(bus=kind)
    return replace(wiring, **{"size": size, "read_back": "flag" in suffixes,
                              "i2c_hz": 400000 if "400k" in suffixes else 100000, **changes})


def make_pwm_wiring():
    """Return a wiring with a PWM backlight that defaults to the highest of three levels."""
    nodes = format_node("pwm: pwm", {"compatible": "pwm-gpio", "#pwm-cells": 3,
                                     "gpios": f"<&panel {BACKLIGHT} 0>"})
    nodes += format_node("dimmer: dimmer",
                         {"compatible": "pwm-backlight", "pwms": "<&pwm 0 10000000 0>",
                          "brightness-levels": (0, 25, 100),
                          "default-brightness-level": 2})
    return Wiring(extra_nodes=nodes, lcd={"backlight": "<&dimmer>", "backlight-gpios": None})


def mark_main_only(first_case, *other_cases):
    """Return parametrize cases of which only first_case runs on the slow debug kernel.

    Use this for cases that execute the same code paths.
    """
    def add_marker(value):
        if hasattr(value, "marks"):
            return pytest.param(*value.values, id=value.id, marks=pytest.mark.main_only)
        return pytest.param(*value if isinstance(value, tuple) else [value],
                            marks=pytest.mark.main_only)

    return [first_case, *map(add_marker, other_cases)]


def assert_log_clean(log):
    assert not KERNEL_ERROR_PATTERN.search(log), log


def assert_no_leaks(guest):
    kmemleak_path = "/sys/kernel/debug/kmemleak"
    if guest.system.flavor != "debug":
        return
    for _ in range(2):
        # kmemleak ignores objects younger than five seconds.
        guest.sleep(6)
        guest.write_file(kmemleak_path, "scan")
    assert guest.read_text(kmemleak_path) == ""


@contextmanager
def expect_errno(*names):
    with pytest.raises(OSError) as raised:
        yield
    assert errno.errorcode[raised.value.errno] in names


def make_test_rows(module, start=0):
    """Return a full frame in which adjacent cells differ and all rows are distinct."""
    alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789#$%&*+="[:67]
    return ["".join(alphabet[(start + row * module.column_count + column) % len(alphabet)]
                    for column in range(module.column_count)) for row in range(module.row_count)]


def fill_display(rig, start=0):
    rows = make_test_rows(rig.module, start)
    rig.write("\033[H" + "\n".join(rows))
    return rows


def format_glyph(bitmap):
    return bytes(bitmap).hex()


def decode_display(display, chars, rom="a00"):
    """Return display's rows. A CGRAM bitmap that equals FONT[char], for char in chars, is char."""
    return display.get_text(ROMS[rom], {FONT[char]: char for char in chars if char in FONT})


def read_fdinfo(file):
    """Return the driver's fdinfo values for an open file, by name without the "lcd-" prefix."""
    fdinfo = file.guest.read_file(f"/proc/self/fdinfo/{file.fd}").decode(errors="replace")
    return dict(line.removeprefix("lcd-").split(":\t", 1) for line in fdinfo.split("\n")
                if line.startswith("lcd-"))


def measure_counters(rig, action):
    """Call action, and return the change in each simulator counter."""
    before = rig.read_counters()
    action()
    return {name: value - before[name] for name, value in rig.read_counters().items()}


def draw_test_frame(rig):
    """Draw text, glyphs, a display shift and a cursor, and return DisplayState.frame."""
    rows = make_test_rows(rig.module)
    rig["glyph0"] = format_glyph(HEART)
    rig["glyph3"] = format_glyph(HEART[::-1])
    rig.write("\f" + "\n".join(f"{row[:3]}\0\3{row[5:]}" for row in rows))
    rig.write("\033[LL\033[LC\033[Lx6y9;")
    display = rig.read_stable_display()
    assert display.cells[0][2] == HEART and len(display.cursors) == 1
    return display.frame


def suspend_and_resume(guest):
    """Freeze all tasks, suspend all devices, and resume immediately (pm_test=devices)."""
    guest.write_file("/sys/module/suspend/parameters/pm_test_delay", "0")
    guest.write_file("/sys/power/pm_test", "devices")
    guest.write_file("/sys/power/state", "freeze")


def read_driver_messages(guest, levels="0-6"):
    log = guest.drain_kernel_log()
    assert_log_clean(log)
    return re.findall(rf"^<[{levels}]>\[.*?\] (textlcd\S* \S+: .*)", log, re.MULTILINE)


def read_driver_warnings(guest):
    return read_driver_messages(guest, "0-4")


def run_on_host(*command, **options):
    """Run command in ROOT, assert that it succeeds, and return its combined stdout and stderr."""
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}
    result = subprocess.run(command, **{"cwd": ROOT, "env": environment, **options}, text=True,
                            errors="replace", stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, timeout=1800)
    assert result.returncode == 0, result.stdout[-8000:]
    return result.stdout


def build_pi_base_dtb(system, output_directory):
    """Build mainline's Pi 3 DTB with Raspberry Pi OS's labels and disabled I2C buses."""
    base = output_directory / "base.dtb"
    shutil.copy(system.kernel_directory / "arch/arm64/boot/dts/broadcom/bcm2837-rpi-3-b.dtb", base)
    run_on_host("fdtput", "-cp", base, "/soc/i2c0mux/i2c@0")
    for phandle, (label, path) in enumerate([("i2c0mux", "/soc/i2c0mux"),
                                             ("i2c0", "/soc/i2c0mux/i2c@0")], 0x200):
        run_on_host("fdtput", "-ts", base, "/__symbols__", label, path)
        run_on_host("fdtput", "-tu", base, path, "phandle", str(phandle))
    for label, path in ("i2c_arm", "/soc/i2c@7e804000"), ("i2c0if", "/soc/i2c@7e205000"):
        run_on_host("fdtput", "-ts", base, "/__symbols__", label, path)
    for alias, path in [("i2c0", "/soc/i2c0mux/i2c@0"), ("i2c1", "/soc/i2c@7e804000"),
                        ("i2c", "/soc/i2c@7e804000")]:
        run_on_host("fdtput", "-ts", base, "/aliases", alias, path)
    for path in "/soc/i2c0mux", "/soc/i2c@7e205000", "/soc/i2c@7e804000":
        run_on_host("fdtput", "-ts", base, path, "status", "disabled")
    return base


def build_pi_dtb(system, output_directory, line):
    """Build the base DTB with an overlay applied. line is a config.txt dtoverlay= value."""
    name, *parameters = line.split(",")
    (output_directory / "applied.dtbo").write_bytes(Overlay(name, parameters).compile_blob())
    run_on_host("fdtoverlay", "-i", build_pi_base_dtb(system, output_directory),
                "-o", output_directory / "merged.dtb", output_directory / "applied.dtbo")
    return output_directory / "merged.dtb"


def make_board_wiring(name, **changes):
    return replace(BOARDS[name][0], **changes)


class Job:
    """A background command in the Debian guest."""

    def __init__(self, debian, command, job_index=0):
        self.debian = debian
        prefix = f"/tmp/job{job_index or ''}"
        self._path_prefix = prefix
        debian.run_shell(f"rm -f {prefix}.*")
        script = f"setsid env --default-signal=INT {command} > {prefix}.out 2> {prefix}.err & " \
                 f"echo $! > {prefix}.pid; set +e; wait $!; echo $? > {prefix}.end"
        debian.guest.run_shell(f"{debian.wrap_command(script)} > /dev/null 2>&1 &")
        debian.guest.sleep(0.7)

    @property
    def status(self):
        """The exit status, or None while the command is running."""
        if not self.debian.guest.exists(f"{CHROOT}{self._path_prefix}.end"):
            return None
        return int(self.debian.read_file(f"{self._path_prefix}.end"))

    @property
    def output(self):
        return self.debian.read_file(f"{self._path_prefix}.out").decode()

    @property
    def stderr(self):
        return self.debian.read_file(f"{self._path_prefix}.err").decode()

    @property
    def wakeup_count(self):
        pid = int(self.debian.read_file(f"{self._path_prefix}.pid"))
        status = self.debian.guest.read_text(f"/proc/{pid}/status")
        return int(re.search(r"\nvoluntary_ctxt_switches:\s+(\d+)", status)[1])

    def send_signal(self, name):
        self.debian.guest.run_shell(
            f"kill -{name} -$(cat {CHROOT}{self._path_prefix}.pid) || true; sleep 0.4")


def run_python(debian, script):
    """Run script in the guest after "from textlcd import *", and return its output."""
    debian.create_file("/tmp/script.py", f"from textlcd import *\n{script}")
    return debian.run_shell("python3 /tmp/script.py")


def are_cells_unchanged(lcd, cells):
    """Return whether each (row, column) in cells is unchanged since lcd.start_recording()."""
    history = [display.cells for display in lcd.read_history()]
    return all(frame[row][column] == history[0][row][column] for frame in history
               for row, column in cells)


def compile_for_guest(guest, source, *libraries):
    """Cross-compile the C file source, copy it to the guest, and return its path in the guest."""
    program = guest.system.build_directory / f"{Path(source).stem}.{os.getpid()}"
    run_on_host(f"{guest.system.cross_prefix}gcc", "-O2", "-Wall", "-Wextra", "-Werror", "-static",
                "-s", "-Iinclude", "-o", program, source, *libraries)
    guest.create_file(f"/tmp/{program.stem}", program.read_bytes())
    program.unlink()
    return f"/tmp/{program.stem}"
