# SPDX-License-Identifier: GPL-2.0
"""Run a shell in the guest, below a live rendering of the simulated panel."""

import argparse
import os
import select
import shutil
import socket
import sys
import termios
import threading
import tty
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from font_sheet import load_font
from lcdvm.boards import BOARDS
from lcdvm.build import FONT_SOURCE, prepare_system
from lcdvm.debian import Debian
from lcdvm.renderer import render_display
from lcdvm.guest import Guest, get_virt_options
from lcdvm.panel import DisplayState
from lcdvm.rig import Rig, load_driver
from lcdvm.rom import ROMS
from lcdvm.wiring import MODULES, Wiring

FRAME_INTERVAL_S = 0.04
# "clear" in the shell also erases the rendering, so it is redrawn periodically even if unchanged.
FRAMES_PER_REDRAW = 12
BACKLIGHT_ON_STYLE = "\033[30;102m"
BACKLIGHT_OFF_STYLE = "\033[2m"
# CGRAM bitmaps that are rendered as text, like ROM characters. All others are rendered as pixels.
GLYPH_NAMES = {bitmap: char for char, bitmap in reversed(load_font(FONT_SOURCE).items())
               if char.isalpha() or char in "€\\~"}

SCRIPT = """\
echo '..... .#.#. ##### ##### .###. ..#.. ..... .....' > /sys/class/misc/lcd/glyph0
echo '21°C Málaga €5' > /dev/lcd
printf 'textlcd \\000' > /dev/lcd
echo 1 > /sys/class/misc/lcd/cursor
"""
SHOW_COMMAND = "textlcd show --center 'Rain later tonight'"

WELCOME_TEXT = """\
This is a real kernel with textlcd loaded. Try:
  echo hi > /dev/lcd
  cd /sys/class/misc/lcd; ls; echo 1 > cursor
  echo 'Zażółć gęślą jaźń, as a marquee' > row1
  echo 000a1f1f0e040000 > glyph0; printf '\\000' > /dev/lcd
  textlcd show --center Kitchen 21°C;  textlcd bar 42;  textlcd big 12:30
  textlcd menu Play Stop Quit;  textlcd status;  textlcd --help
Leave with "exit" or Ctrl-].
"""
QUIT_KEY = b"\x1d"


def render_panel(rig: Rig, display: DisplayState) -> list[str]:
    rom = {"st7032": "st7032", "us2066": "us2066-a", "ks0073": "us2066-a"}.get(rig.wiring.chip)
    return render_display(display, ROMS[rom or "a00"], GLYPH_NAMES)


def run_script(rig: Rig, debian: Debian) -> None:
    for line in SCRIPT.splitlines():
        print(f"$ {line}")
        rig.guest.run_shell(line)
    print(*render_panel(rig, rig.read_stable_display()), f"$ {SHOW_COMMAND}", sep="\n")
    debian.run_shell(SHOW_COMMAND)
    print(*render_panel(rig, rig.read_stable_display()), sep="\n")


def write_terminal(text: str) -> None:
    sys.stdout.write(text)
    sys.stdout.flush()


@contextmanager
def split_screen(panel_line_count: int, terminal_line_count: int) -> Iterator[None]:
    """Enable raw mode, and start the scroll region and cursor origin below panel_line_count."""
    saved_attributes = termios.tcgetattr(0)
    tty.setraw(0)
    write_terminal(f"\033[2J\033[{panel_line_count + 1};{terminal_line_count}r\033[?6h")
    try:
        yield
    finally:
        write_terminal(f"\033[?6l\033[r\033[{terminal_line_count}H\r\n")
        termios.tcsetattr(0, termios.TCSADRAIN, saved_attributes)


def format_frame(rig: Rig, column_count: int) -> str:
    """Return the terminal output that draws the panel and then restores the cursor."""
    display = rig.read_stable_display()
    style = BACKLIGHT_ON_STYLE if display.backlight else BACKLIGHT_OFF_STYLE
    lines = [f"\033[{line_number}H{style}{line[:column_count]}\033[m\033[K"
             for line_number, line in enumerate(render_panel(rig, display), 1)]
    return "\0337\033[?6l" + "".join(lines) + "\0338"


def relay_output(console: socket.socket) -> None:
    """Copy console to stdout.

    Run this in a separate thread: unread output blocks the guest, including its system calls.
    """
    while output := console.recv(65536):
        # Output arrives one byte at a time. Batch it, so that no redraw splits an escape sequence.
        while len(output) < 2048 and select.select([console], [], [], 0.005)[0]:
            if not (chunk := console.recv(65536)):
                break
            output += chunk
        os.write(1, output)


def relay_keys(console: socket.socket) -> bool:
    """Copy pending input from stdin to console. Return False on end of file or QUIT_KEY."""
    if not select.select([0], [], [], 0)[0]:
        return True
    keys = os.read(0, 1024)
    console.sendall(keys)
    return bool(keys) and QUIT_KEY not in keys


def run_interactive_shell(rig: Rig, debian: Debian, console: socket.socket) -> None:
    guest = rig.guest
    size = shutil.get_terminal_size()
    panel_line_count = len(render_panel(rig, rig.read_stable_display()))
    if size.lines < panel_line_count + 3:
        sys.exit(f"textlcd: the terminal has {size.lines} lines; "
                 f"this panel requires at least {panel_line_count + 3}")

    guest.create_file("/tmp/welcome", WELCOME_TEXT)
    shell_command = debian.wrap_command("PS1='# ' exec bash --norc")
    guest.create_file("/tmp/shell", f"cat /tmp/welcome; {shell_command}; : > /tmp/exited")
    with split_screen(panel_line_count, size.lines):
        threading.Thread(target=relay_output, args=(console,), daemon=True).start()
        guest.run_shell(
            f"stty -F /dev/ttyAMA0 rows {size.lines - panel_line_count} cols {size.columns}; "
            "(setsid -c sh /tmp/shell <> /dev/ttyAMA0 >&0 2>&0 &)")
        previous_frame = ""
        frame_count = 0
        while relay_keys(console) and not guest.exists("/tmp/exited"):
            guest.sleep(FRAME_INTERVAL_S)
            frame = format_frame(rig, size.columns)
            frame_count += 1
            if frame != previous_frame or not frame_count % FRAMES_PER_REDRAW:
                write_terminal(frame)
                previous_frame = frame


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", choices=MODULES)
    parser.add_argument("--bus", choices=("gpio4", "gpio8", *BOARDS), default="gpio4",
                        help="GPIO wiring, or an I2C board")
    arguments = parser.parse_args()
    if arguments.bus in BOARDS:
        wiring, overlay_line = BOARDS[arguments.bus]
    else:
        wiring = Wiring(bus=arguments.bus, read_back=True, lcd={"hit,character-rom": "a00"})
        overlay_line = ""
    wiring = replace(wiring, size=arguments.size or wiring.size, hardware_only=bool(overlay_line))

    system = prepare_system()
    host_socket, guest_socket = socket.socketpair()
    with Guest(system, get_virt_options(), console_socket=guest_socket.fileno()) as guest:
        load_driver(guest, "textlcd")
        rig = Rig(guest, wiring)
        rig.connect()
        if overlay_line:
            module = wiring.module
            rig.add_overlay(f"{overlay_line},display_width={module.column_count},"
                            f"display_height={module.row_count},split_row={int(module.is_split)}")
        rig.wait_for_init()
        if not guest.exists(rig.device):
            parser.error(f"{arguments.bus} cannot drive a {wiring.size} panel")
        if os.isatty(0) and os.isatty(1):
            run_interactive_shell(rig, Debian(guest), host_socket)
        else:
            run_script(rig, Debian(guest))


if __name__ == "__main__":
    main()
