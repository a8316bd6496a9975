# SPDX-License-Identifier: GPL-2.0
"""Simulated buttons and a rotary encoder, with the nodes of Raspberry Pi's stock overlays."""

import itertools
import os
import re
import string

from lcdvm.build import ROOT
from lcdvm.wiring import format_node

UP, DOWN, ENTER, POWER, ENCODER_A, ENCODER_B = range(6)
# Older configurations use KEYCODES, which also generate console input. The manual documents
# NON_TYPING_KEYCODES, which do not.
KEYCODES = {UP: 103, DOWN: 108, ENTER: 28, POWER: 116}
_MANUAL_KEYCODES = dict(re.findall(r"gpio-key,gpio=(\d+),keycode=(\d+)",
                                   (ROOT / "Documentation/menus.md").read_text()))
NON_TYPING_KEYCODES = {line: int(_MANUAL_KEYCODES[pin])
                       for line, pin in [(UP, "17"), (DOWN, "27"), (ENTER, "22")]}
RELATIVE_ENCODER = {"rotary-encoder,relative-axis": True}


def format_input_nodes(encoder=None, keycodes=KEYCODES, autorepeat=None):
    """Return the nodes of one gpio-key overlay per button, and of the gpio-shutdown overlay.

    keycodes maps GPIO lines to key codes. encoder holds extra properties for a rotary-encoder
    node; if it is None, that node is omitted.
    """
    text = format_node("header", {"compatible": "gpio-simulator"},
                       format_node("pins: bank0",
                                   {"gpio-controller": True, "#gpio-cells": 2, "ngpios": 6}))
    for line, code in keycodes.items():
        text += format_node(f"button{line}", {"compatible": "gpio-keys", "autorepeat": autorepeat},
                            format_node("key", {"linux,code": code, "gpios": f"<&pins {line} 0>"}))
    if encoder is not None:
        text += format_node("rotary",
                            {"compatible": "rotary-encoder", "rotary-encoder,encoding": "gray",
                             "gpios": f"<&pins {ENCODER_A} 0>, <&pins {ENCODER_B} 0>",
                             "rotary-encoder,steps": 24, "linux,axis": 0, **encoder})
    return text


def get_event_device(guest, name):
    """Return the /dev/input path for the device tree node called name, such as "button1"."""
    return "/dev/input/" + guest.run_shell(f"basename /sys/devices/platform/{name}/input/*/event*")


def _set_lines(guest, *levels, gap_s=0.04):
    """Apply each (line, "up" or "down") pull in levels, and sleep for gap_s after each."""
    guest.run_shell("cd /sys/devices/platform/header/gpiochip*; " + "; ".join(
        f"echo pull-{level} > sim_gpio{line}/pull; sleep {gap_s}" for line, level in levels))


def press_buttons(guest, *lines):
    _set_lines(guest, *((line, level) for line in lines for level in ("up", "down")))


def send_key_down(guest, line):
    _set_lines(guest, (line, "up"))


def send_key_up(guest, line):
    _set_lines(guest, (line, "down"))


def hold_button(guest, line, seconds):
    send_key_down(guest, line)
    guest.sleep(seconds)
    send_key_up(guest, line)


def rotate_encoder(guest, detent_count, gap_s=0.04):
    """Rotate by detent_count (signed). gap_s is the delay after each of a detent's four edges."""
    leading_line = ENCODER_A if detent_count > 0 else ENCODER_B
    trailing_line = ENCODER_B if detent_count > 0 else ENCODER_A
    edges = [(line, level) for level in ("up", "down") for line in (leading_line, trailing_line)]
    _set_lines(guest, *edges * abs(detent_count), gap_s=gap_s)


def press_plate_buttons(lcd, *buttons, seconds=0.15):
    """Press and release each mask in buttons. Bits 0 to 4 are select, right, down, up and left."""
    for button in buttons:
        for pressed_mask in button, 0:
            lcd.send_command(f"press {pressed_mask}")
            lcd.guest.sleep(seconds if pressed_mask else 0.15)


def capture_console_input(guest, action):
    """Run action, which must press Enter, and return the bytes that /dev/tty1 then has."""
    with guest.open("/dev/tty1", os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY) as console:
        action()
        guest.sleep(0.1)
        try:
            return console.read(4096)
        except BlockingIOError:
            return b""


def measure_cpu_usage(guest, seconds):
    """Return the fraction of seconds that the guest is not idle, at one instruction per ns."""
    def read_idle_s():
        return float(guest.read_text("/proc/uptime").split()[1])

    initial_idle_s = read_idle_s()
    guest.sleep(seconds)
    return 1 - (read_idle_s() - initial_idle_s) / seconds


PICKER_GROUPS = [string.ascii_lowercase, string.ascii_uppercase, string.digits,
                 " " + string.punctuation]


def plan_text_entry(text):
    """Return the signed detent count before each press of enter that enters text and finishes."""
    def measure_rotation(start_index, end_index, entry_count):
        distance = (end_index - start_index) % entry_count
        return distance if distance <= entry_count // 2 else distance - entry_count

    # The top level has the groups, Del and OK. Each group ends in Back.
    top_count = len(PICKER_GROUPS) + 2
    rotations = []
    top_index = 0
    for group, characters in itertools.groupby(
            text, lambda character: next(group for group in PICKER_GROUPS if character in group)):
        rotations.append(measure_rotation(top_index, PICKER_GROUPS.index(group), top_count))
        top_index = PICKER_GROUPS.index(group)
        indices = [0, *map(group.index, characters), len(group)]
        rotations += [measure_rotation(start_index, end_index, len(group) + 1)
                      for start_index, end_index in itertools.pairwise(indices)]
    return [*rotations, measure_rotation(top_index, top_count - 1, top_count)]
