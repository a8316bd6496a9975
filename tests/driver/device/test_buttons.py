# SPDX-License-Identifier: GPL-2.0
"""The buttons of Adafruit's plate, as two input devices."""

import os
import re
import struct

import pytest

from lcdvm.boards import BOARDS
from support import measure_counters, expect_errno, fill_display

pytestmark = pytest.mark.all_cases

EVENT = struct.Struct("<16xHHi")
ENTER = 28
RIGHT = 106
DOWN = 108
UP = 103
LEFT = 105
KEYBOARD_DEVICE = "textlcd buttons"
QUIET_DEVICE = "textlcd quiet buttons"
KEY_CODES = {KEYBOARD_DEVICE: [ENTER, RIGHT, DOWN, UP, LEFT],
             QUIET_DEVICE: [352, 547, 545, 544, 546]}
# A state change is reported at the second poll, and throttling delays a poll by up to 60 ms.
DEBOUNCE_S = 0.15


@pytest.fixture
def plate(connect_with_overlay):
    wiring, overlay_line = BOARDS["adafruit_plate"]
    return connect_with_overlay(wiring, f"{overlay_line},buttons,refresh_ms=0")


def open_input_device(guest, device_name=KEYBOARD_DEVICE):
    event_node = re.search(rf'"{device_name}".*?(event\d+)',
                           guest.read_text("/proc/bus/input/devices"), re.S)[1]
    return guest.open(f"/dev/input/{event_node}", os.O_RDONLY | os.O_NONBLOCK)


def read_key_events(file):
    try:
        return [(code, value) for event_type, code, value in EVENT.iter_unpack(file.read(4096))
                if event_type]
    except BlockingIOError:
        return []


def hold_buttons(plate, button_mask, duration_s=DEBOUNCE_S):
    plate.send_command(f"press {button_mask}")
    plate.guest.sleep(duration_s)


@pytest.mark.parametrize("device_name", KEY_CODES)
def test_each_button_reports_its_key_code(plate, guest, device_name):
    with open_input_device(guest, device_name) as file:
        for button_index, key_code in enumerate(KEY_CODES[device_name]):
            hold_buttons(plate, 1 << button_index)
            assert fill_display(plate, button_index) == plate.get_text()
            hold_buttons(plate, 0)
            assert read_key_events(file) == [(key_code, 1), (key_code, 0)]


def test_debouncing_merges_bounces_and_ignores_glitches(plate, guest):
    with open_input_device(guest) as file:
        for _ in range(9):
            hold_buttons(plate, 1, 0.015)
            hold_buttons(plate, 0, 0.034)
        assert read_key_events(file) == []
        for level in 1, 0:
            for bounce_index in range(5):
                hold_buttons(plate, level ^ bounce_index % 2, 0.002)
            guest.sleep(DEBOUNCE_S)
        assert read_key_events(file) == [(ENTER, 1), (ENTER, 0)]


def test_buttons_are_polled_only_while_device_is_open(plate, guest):
    def count_transfers():
        return measure_counters(plate, lambda: guest.sleep(1))["bus_operations"]

    assert count_transfers() == 0
    with open_input_device(guest):
        with open_input_device(guest, QUIET_DEVICE):
            assert 30 < count_transfers() <= 50
        assert 30 < count_transfers() <= 50
    assert count_transfers() == 0


def test_closed_input_devices_cause_no_cpu_wakeups(plate, guest):
    def read_context_switch_count():
        return int(re.search(r"ctxt (\d+)", guest.read_text("/proc/stat"))[1])

    initial_count = read_context_switch_count()
    guest.sleep(4)
    assert read_context_switch_count() - initial_count < 100


@pytest.mark.main_only
def test_console_keyboard_handler_binds_neither_device(plate, guest):
    assert "Name=kbd" in guest.read_text("/proc/bus/input/handlers")
    assert "kbd" not in guest.read_text("/proc/bus/input/devices")


def test_button_held_at_close_generates_no_event_after_reopen(plate, guest):
    with open_input_device(guest, QUIET_DEVICE):
        hold_buttons(plate, 1)
    with open_input_device(guest) as file:
        guest.sleep(0.1)
        hold_buttons(plate, 0)
        assert read_key_events(file) == []
        hold_buttons(plate, 1)
        assert read_key_events(file) == [(ENTER, 1)]


@pytest.mark.main_only
def test_key_presses_are_not_lost_under_bus_contention(plate, guest, debian):
    """Each competing transfer is 512 bytes, which is half a frame of a 128x64 OLED."""
    debian.run_shell("modprobe i2c-dev")
    with open_input_device(guest, QUIET_DEVICE) as file:
        pid = guest.run_shell("while :; do i2ctransfer -f -y 0 w1@0x20 0 r512; sleep 0.15; done "
                              "> /dev/null & echo $!")
        for _ in range(10):
            hold_buttons(plate, 1, 0.15)
            hold_buttons(plate, 0, 0.17)
        guest.run_shell(f"kill {pid}; sleep 0.3")
        assert read_key_events(file) == [(352, 1), (352, 0)] * 10


def test_disconnected_plate_generates_no_key_events(plate, guest):
    with open_input_device(guest) as file:
        for connected in 0, 1:
            plate.send_command(f"connected {connected}")
            guest.sleep(0.3)
        assert read_key_events(file) == []
    plate.send_command("reset-counters")


@pytest.mark.parametrize("device_name", KEY_CODES)
def test_unbind_stops_polling_and_fails_read_with_enodev(plate, guest, device_name):
    with open_input_device(guest, device_name) as file:
        guest.write_file("/sys/bus/platform/drivers/textlcd/unbind", "auxdisplay")
        assert measure_counters(plate, lambda: guest.sleep(0.2))["bus_operations"] == 0
        with expect_errno("ENODEV"):
            file.read(4096)


def test_no_input_device_is_registered_without_buttons_parameter(connect_with_overlay, guest):
    connect_with_overlay(*BOARDS["adafruit_plate"])
    assert guest.read_text("/proc/bus/input/devices") == ""
