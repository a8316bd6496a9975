# SPDX-License-Identifier: GPL-2.0
"""Throttling limits the CPU and bus utilization of background work, for any settings."""

import os
from dataclasses import replace

import pytest

from lcdvm.boards import BOARDS
from support import A00_PROPERTIES, measure_counters, read_driver_messages, make_wiring

pytestmark = pytest.mark.main_only

CGRAM_TEXT = "ĄŻŁŚĆĘŃŹ żółć gęślą jaźń "
MEASUREMENT_S = 3


def set_minimum_intervals(lcd):
    lcd["marquee_interval_ms"] = lcd["refresh_interval_ms"] = 1
    lcd["erase_delay_ms"] = lcd["backlight_timeout_ms"] = 1
    for row in range(lcd.module.row_count):
        lcd[f"row{row}"] = (CGRAM_TEXT * 4)[row:]
    assert (lcd["marquee_interval_ms"], lcd["refresh_interval_ms"]) == ("1", "1")


def measure_utilization(lcd):
    """Return the (CPU, I2C bus) utilization, from 0 to 1. The CPU runs 1 instruction per ns."""
    guest = lcd.guest
    replies = []
    guest.enable_instruction_counter()
    counters = measure_counters(lcd, lambda: replies.append(guest.sleep(MEASUREMENT_S)))
    perf_fd = guest.perf_fd
    guest.perf_fd = 0
    guest.run_syscall("close", perf_fd)
    return replies[0].instruction_count / replies[0].elapsed_ns, \
        counters["wire_ns"] / replies[0].elapsed_ns


@pytest.mark.parametrize("bus, size", [("gpio4-flag", "20x4"), ("gpio4-flag", "40x4"),
                                       ("gpio8", "20x4"), ("backpack-flag", "20x4"),
                                       ("pcf857x", "20x4"), ("us2066-flag", "20x4")])
def test_minimum_intervals_have_bounded_cpu_and_bus_utilization(connect_panel, bus, size):
    lcd = connect_panel(make_wiring(bus, size, lcd={} if "us" in bus else A00_PROPERTIES))
    set_minimum_intervals(lcd)
    cpu_utilization, bus_utilization = measure_utilization(lcd)
    assert cpu_utilization < 0.2 and bus_utilization < 0.4
    # On an OLED, the backlight timeout has turned the display off.
    lcd["backlight_timeout_ms"] = 0
    previous_rows = lcd.get_text()
    lcd.guest.sleep(0.5)
    assert lcd.get_text() != previous_rows


@pytest.mark.parametrize("bus, size", [("backpack-flag", "20x4"), ("pcf857x", "16x2")])
def test_marquee_at_default_interval_is_not_throttled(connect_panel, guest, bus, size):
    lcd = connect_panel(make_wiring(bus, size))
    text = "".join(map(chr, range(0x30, 0x5A)))
    for row in range(lcd.module.row_count):
        lcd[f"row{row}"] = text
    guest.sleep(8.2)
    assert text.index(lcd.get_text()[0][:4]) in (19, 20)


def test_marquee_pause_duration_is_unaffected_by_throttling(connect_panel, guest):
    lcd = connect_panel(make_wiring("backpack", "20x4"))
    text = "".join(map(chr, range(0x30, 0x5A)))
    lcd["marquee_interval_ms"] = 10
    for row in 1, 2, 3:
        lcd[f"row{row}"] = text * 6
    guest.sleep(1)
    lcd["marquee_pause_ms"] = 2000
    lcd["row0"] = text
    guest.sleep(1.6)
    assert lcd.get_text()[0] == text[:20]
    guest.sleep(0.9)
    assert lcd.get_text()[0] != text[:20]


def test_rewriting_interval_does_not_bypass_throttling(connect_panel, guest):
    lcd = connect_panel(make_wiring("backpack-flag", "20x4", lcd=A00_PROPERTIES))
    set_minimum_intervals(lcd)
    pid = guest.run_shell(f"while :; do for ms in 2 1; do sleep 0.02; echo $ms > {lcd.sysfs}/"
                          f"marquee_interval_ms; echo $ms > {lcd.sysfs}/refresh_interval_ms; done; "
                          "done > /dev/null & echo $!")
    bus_utilization = measure_utilization(lcd)[1]
    guest.run_shell(f"kill {pid}; sleep 0.2")
    assert bus_utilization < 0.4


@pytest.mark.parametrize("fault_command, clear_command",
                         [("connected 0", "connected 1"), ("stuck-busy 1", "stuck-busy 0"),
                          ("power 0", "power 1")])
def test_panel_fault_has_bounded_utilization_and_log_output(connect_panel, guest, fault_command,
                                                            clear_command):
    lcd = connect_panel(make_wiring("backpack-flag", "20x4", lcd=A00_PROPERTIES))
    set_minimum_intervals(lcd)
    lcd.send_command(fault_command)
    guest.sleep(1)
    cpu_utilization, bus_utilization = measure_utilization(lcd)
    log_messages = read_driver_messages(guest)
    lcd.send_command(clear_command)
    guest.sleep(10)
    lcd.send_command("reset-counters")
    assert cpu_utilization < 0.2 and bus_utilization < 0.4 and len(log_messages) <= 3


def test_button_polling_is_throttled_on_slow_bus(connect_with_overlay, guest):
    wiring, overlay_line = BOARDS["adafruit_plate"]
    plate = connect_with_overlay(replace(wiring, i2c_hz=10000),
                                 f"{overlay_line},buttons,refresh_ms=0")
    guest.sleep(15)
    with guest.open(guest.run_shell("ls /dev/input/event* | tail -n 1"), os.O_RDONLY):
        assert 0 < measure_utilization(plate)[1] < 0.12
