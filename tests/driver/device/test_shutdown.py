# SPDX-License-Identifier: GPL-2.0
"""The display contents after driver unbind and after system shutdown."""

from dataclasses import replace

import pytest

from lcdvm.boards import BOARDS
from lcdvm.guest import ICOUNT_OPTIONS, Guest, get_virt_options
from lcdvm.panel import DisplayState, parse_controller_states
from lcdvm.rig import Rig, load_driver
from lcdvm.wiring import BACKLIGHT, Wiring, format_node
from support import make_wiring, draw_test_frame

HALT = 0xCDEF0123
POWER_OFF = 0x4321FEDC
RESTART = 0x01234567
PWM_BACKLIGHT_NODES = format_node("pwm: pwm", {"compatible": "pwm-gpio", "#pwm-cells": 3,
                                               "gpios": f"<&panel {BACKLIGHT} 0>"}) + \
    format_node("dimmer: dimmer", {"compatible": "pwm-backlight", "pwms": "<&pwm 0 10000000 0>",
                                   "brightness-levels": (0, 100), "default-brightness-level": 1})
# Maps each backlight type to (wiring, dtoverlay line). An empty line means no overlay.
BACKLIGHT_WIRINGS = {
    "pin": (Wiring(), ""), "backpack": (make_wiring("backpack-flag"), ""),
    "stock expander": (make_wiring("pcf857x"), ""), "grove": BOARDS["grove"],
    "plate": BOARDS["adafruit_plate"],
    "pwm": (Wiring(extra_nodes=PWM_BACKLIGHT_NODES,
                   lcd={"backlight": "<&dimmer>", "backlight-gpios": None}),
            ""),
}


@pytest.fixture
def run_shutdown(system):
    """Return a function that boots a dedicated guest and returns its display after shutdown.

    The function calls prepare_panel(lcd), and then reboot(2) with reboot_command.
    """
    def boot_and_shut_down(wiring, reboot_command, prepare_panel, overlay_line=""):
        with Guest(system, [*get_virt_options(), *ICOUNT_OPTIONS]) as guest:
            load_driver(guest, "textlcd")
            lcd = Rig(guest, replace(wiring, hardware_only=bool(overlay_line)))
            lcd.connect()
            if overlay_line:
                lcd.add_overlay(overlay_line)
            lcd.wait_for_init()
            prepare_panel(lcd)
            guest.send_syscall("reboot", 0xFEE1DEAD, 0x28121969, reboot_command, 0)
            console = guest.wait_for_console("reboot: ")
        hex_dump = "".join(entry.partition("lcdsim snapshot ")[2] for entry in console.splitlines())
        return DisplayState(lcd.module, parse_controller_states(bytes.fromhex(hex_dump)))

    return boot_and_shut_down


def test_unbind_displays_unloaded_message(lcd):
    lcd.unbind()
    assert lcd.get_text() == ["LCD driver", "unloaded."]
    assert not lcd.read_stable_display().backlight


@pytest.mark.parametrize("shutdown_mode, rows", [("message", ["LCD driver", "unloaded."]),
                                                 ("keep", ["Doorbell", ""]), ("off", ["", ""])])
def test_unbind_applies_at_shutdown_to_private_screen(connect_panel, guest, shutdown_mode, rows):
    lcd = connect_panel()
    lcd["at_shutdown"] = shutdown_mode
    lcd.write("clock")
    with guest.open(lcd.device) as file:
        file.write("\033[?9zDoorbell")
        lcd.unbind()
    assert lcd.get_text() == rows


@pytest.mark.main_only
@pytest.mark.parametrize("shutdown_mode, rows", [("message", ["Power off.", ""]),
                                                 ("keep", ["Doorbell", ""]), ("off", ["", ""])])
def test_power_off_applies_at_shutdown_to_private_screen(run_shutdown, shutdown_mode, rows):
    def prepare_panel(lcd):
        lcd["at_shutdown"] = shutdown_mode
        lcd.write("clock")
        lcd.guest.open(lcd.device).write("\033[?9zDoorbell")

    assert run_shutdown(Wiring(), POWER_OFF, prepare_panel).get_text() == rows


@pytest.mark.main_only
@pytest.mark.parametrize("bus, size, reboot_command, rows", [
    ("gpio4", "16x2", HALT, ["System Halted.", ""]),
    ("backpack-flag", "16x2", POWER_OFF, ["Power off.", ""]),
    ("backpack-flag", "16x2", RESTART, ["Reloading", "System..."]),
    ("gpio4", "8x2", POWER_OFF, ["Power", "off."]),
    ("gpio4", "16x1-split", RESTART, ["Reloading..."]),
], ids=["halt", "power off", "restart", "8x2", "16x1"])
def test_shutdown_message_matches_reboot_command_and_panel_size(run_shutdown, bus, size,
                                                                reboot_command, rows):
    def prepare_panel(lcd):
        lcd.write("\033[LC\033[L-\033[LL\033[Ld")
        lcd["row0"] = "a marquee that must not run on"

    display = run_shutdown(make_wiring(bus, size), reboot_command, prepare_panel)
    assert (display.get_text(), display.backlight, display.cursors) == (rows, True, [])


@pytest.mark.main_only
@pytest.mark.parametrize("backlight_type", BACKLIGHT_WIRINGS)
def test_at_shutdown_off_disables_display_and_every_backlight_type(run_shutdown, backlight_type):
    def prepare_panel(lcd):
        lcd["at_shutdown"] = "off"
        lcd.write("text\033[LC\033[L*")
        assert lcd.read_stable_display().backlight

    display = run_shutdown(BACKLIGHT_WIRINGS[backlight_type][0], POWER_OFF, prepare_panel,
                           BACKLIGHT_WIRINGS[backlight_type][1])
    assert not display.backlight and not display.controller_states[0].display
    assert set(display.controller_states[0].ddram) == {0x20}


@pytest.mark.main_only
@pytest.mark.parametrize("backlight_type, backlight_on, reboot_command", [
    ("pin", False, HALT), ("backpack", True, RESTART), ("stock expander", False, RESTART),
    ("grove", True, POWER_OFF), ("plate", True, POWER_OFF), ("pwm", True, POWER_OFF),
])
def test_at_shutdown_keep_preserves_frame_and_backlight(run_shutdown, backlight_type, backlight_on,
                                                        reboot_command):
    wiring, overlay_line = BACKLIGHT_WIRINGS[backlight_type]
    frames = []

    def prepare_panel(lcd):
        assert lcd["at_shutdown"] == "keep"
        lcd["backlight"] = int(backlight_on)
        frames.append(draw_test_frame(lcd))

    display = run_shutdown(replace(wiring, lcd={**wiring.lcd, "hit,at-shutdown": "keep"}),
                           reboot_command,
                           prepare_panel, overlay_line and f"{overlay_line},at_shutdown=keep")
    assert [display.frame] == frames and display.backlight == backlight_on


@pytest.mark.main_only
def test_at_shutdown_keep_commits_deferred_erase(run_shutdown):
    def prepare_panel(lcd):
        lcd["at_shutdown"] = "keep"
        lcd.write("a long row")
        lcd.guest.write_file(lcd.device, "\fBye\033[L-")

    display = run_shutdown(Wiring(), POWER_OFF, prepare_panel)
    assert (display.get_text(), display.backlight) == (["Bye", ""], False)


def test_at_shutdown_defaults_to_message_and_normalizes_input(connect_panel):
    lcd = connect_panel()
    assert lcd["at_shutdown"] == "message"
    lcd["at_shutdown"] = b" Keep\r\n"
    assert lcd["at_shutdown"] == "keep"
