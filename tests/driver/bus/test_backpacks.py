# SPDX-License-Identifier: GPL-2.0
"""I2C backpacks, through the driver's PCF8574 bus and through GPIO expander drivers."""

import errno
import os
import select

import pytest

from lcdvm.wiring import Wiring
from support import (ADAPTERS, REFRESH_OFF, SMBUS_BYTE_DATA, draw_test_frame, expect_errno,
                     fill_display, make_wiring, mark_main_only, measure_counters,
                     read_driver_warnings)

pytestmark = pytest.mark.i2c


@pytest.mark.parametrize("adapter", ADAPTERS)
@pytest.mark.parametrize("i2c_hz", mark_main_only(400000, 100000, 1000000))
@pytest.mark.parametrize("bus", ["backpack", "backpack-flag"])
def test_frame_is_displayed_on_each_adapter_type_and_speed(connect_panel, bus, i2c_hz, adapter):
    lcd = connect_panel(make_wiring(bus, "20x4", oscillator_hz=190000, i2c_hz=i2c_hz,
                                    sim=ADAPTERS[adapter]))
    expected_frame = draw_test_frame(lcd)
    lcd.guest.sleep(2)
    assert lcd.read_stable_display().frame == expected_frame
    lcd.write("\f")
    assert fill_display(lcd, 5) == lcd.get_text()
    assert lcd["pacing"] == ("busy-flag" if "flag" in bus else "timed")


@pytest.mark.parametrize("adapter_properties",
                         [{}, {"clock-frequency": None, "i2c-gpio,delay-us": 5}])
def test_frame_is_sent_as_one_message_with_four_bytes_per_character(connect_panel,
                                                                    adapter_properties):
    lcd = connect_panel(Wiring("16x2", "backpack", sim=adapter_properties))
    counters = measure_counters(lcd, lambda: fill_display(lcd))
    assert counters["bus_operations"] == 1 and counters["wire_ns"] < 36 * 4 * 90000


@pytest.mark.parametrize("i2c_hz", [100000, 1000000])
@pytest.mark.parametrize("bus", ["pcf857x", "pcf857x-flag", "mcp23008"])
def test_gpio_expander_uses_four_transfers_per_character(connect_panel, bus, i2c_hz):
    lcd = connect_panel(make_wiring(bus, "20x4", oscillator_hz=190000, i2c_hz=i2c_hz,
                                    lcd=REFRESH_OFF))
    fill_display(lcd)
    # Each DDRAM line adds a Set Address instruction (4 transfers) and two RS changes.
    counters = measure_counters(lcd, lambda: fill_display(lcd, 7))
    assert counters["bus_operations"] == 4 * 80 + 2 * (4 + 2)
    assert fill_display(lcd, 14) == lcd.get_text()


@pytest.mark.parametrize("board, active_low",
                         [("default", False), ("default", True), ("mjkdz", True)])
@pytest.mark.parametrize("bus", ["backpack", "backpack-flag", "pcf857x-flag"])
@pytest.mark.parametrize("backlight_on", [True, False])
def test_backlight_does_not_toggle_during_write_refresh_or_reset(connect_panel, bus, board,
                                                                 active_low, backlight_on):
    lcd = connect_panel(make_wiring(bus, board=board, backlight_active_low=active_low,
                                    lcd={"linux,refresh-interval-ms": 500}))
    assert lcd.read_counters()["backlight_edges"] <= 2 and lcd.read_stable_display().backlight
    lcd["backlight"] = int(backlight_on)
    lcd.send_command("reset-counters")
    rows = fill_display(lcd)
    lcd.guest.sleep(2)
    lcd["reset"] = 1
    assert (lcd.get_text(), lcd.read_stable_display().backlight) == (rows, backlight_on)
    assert lcd.read_counters()["backlight_edges"] == 0


def test_write_only_backpack_never_drives_rw_high(connect_panel):
    lcd = connect_panel(Wiring(bus="backpack", lcd={"linux,refresh-interval-ms": 100}))
    lcd.send_command("reset-counters")
    lcd.guest.sleep(1)
    lcd.unbind()
    lcd.bind()
    assert fill_display(lcd) == lcd.get_text()
    assert lcd.read_counters()["rw_rising_edges"] == 0


@pytest.mark.parametrize("lcd_properties, sim_properties, message", [
    ({}, {"expander-address": 0x3F}, "address 0x27; check the wiring, or try 0x3f"),
    ({"reg": 0x3F}, {}, "address 0x3f; check the wiring, or try 0x27"),
    ({"hit,expander-pins": (0, 1, 2)}, {}, "hit,expander-pins has 3 entries, expected 8"),
    ({"hit,expander-pins": (0, 1, 2, 4, 5, 6, 7, 7)}, {}, "[7] is 7, expected a unique value"),
    ({"hit,expander-pins": (0, 1, 2, 4, 5, 6, 7, 99)}, {}, "[7] is 99, expected a unique value"),
    ({}, {"smbus-functions": SMBUS_BYTE_DATA}, "expected I2C or SMBus Send Byte"),
])
def test_invalid_backpack_configuration_fails_probe(connect_panel, guest, lcd_properties,
                                                    sim_properties, message):
    connect_panel(Wiring(bus="backpack", lcd=lcd_properties, sim=sim_properties))
    assert message in read_driver_warnings(guest)[0]
    assert not guest.exists("/dev/lcd")


@pytest.mark.parametrize("properties", [{}, REFRESH_OFF])
def test_bus_error_fails_write_and_preserves_text(connect_panel, guest, properties):
    lcd = connect_panel(make_wiring("backpack-flag", lcd=properties))
    lcd.send_command("connected 0")
    with expect_errno("ENXIO"):
        lcd.write("kept")
    with expect_errno("ENXIO"):
        lcd["row1"] = "and this"
    with guest.open(lcd.device, os.O_WRONLY | os.O_NONBLOCK) as file:
        assert file.write("!").result == 1
        with expect_errno("ENXIO"):
            file.fsync()
        assert file.poll(select.POLLOUT) == select.POLLOUT | select.POLLERR
    guest.sleep(30)
    assert len(read_driver_warnings(guest)) == 1 and lcd.read_driver_counter("bus_errors") > 3

    lcd.send_command("connected 1")
    guest.sleep(1.2)
    assert lcd.get_text() == ["kept!", "and this"]


def test_bus_error_does_not_enable_read_back(connect_panel):
    lcd = connect_panel(Wiring(bus="backpack", sim={"nack-errno": errno.EILSEQ}))
    lcd.send_command("connected 0")
    with expect_errno("EILSEQ"):
        lcd.write("kept")
    lcd.send_command("connected 1", "reset-counters")
    lcd.guest.sleep(1.2)
    assert (lcd.get_text(), lcd["pacing"], lcd.read_counters()["rw_rising_edges"]) == \
        (["kept", ""], "timed", 0)


@pytest.mark.parametrize("bus", ["backpack", "aip31068"])
def test_transient_einval_does_not_reduce_message_length(connect_panel, bus):
    lcd = connect_panel(make_wiring(bus, sim={"nack-errno": errno.EINVAL}))
    fill_display(lcd)
    initial_message_count = measure_counters(lcd, lambda: fill_display(lcd, 1))["bus_operations"]
    lcd.send_command("connected 0")
    with expect_errno("EINVAL"):
        fill_display(lcd, 2)
    lcd.send_command("connected 1")
    fill_display(lcd)
    assert measure_counters(lcd, lambda: fill_display(lcd, 1))["bus_operations"] == \
        initial_message_count
    assert fill_display(lcd, 3) == lcd.get_text()
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("disconnected_s", [0, 3])
@pytest.mark.parametrize("bus", ["backpack-flag", "backpack", "pcf857x-flag", "mcp23008"])
def test_frame_is_restored_after_reconnection(connect_panel, bus, disconnected_s):
    lcd = connect_panel(make_wiring(bus, "20x4", lcd={"linux,refresh-interval-ms": 1000}))
    expected_frame = draw_test_frame(lcd)
    lcd.send_command("connected 0")
    lcd.guest.sleep(disconnected_s)
    lcd.send_command("connected 1")
    lcd.guest.sleep(1.4)
    assert lcd.read_stable_display().frame == expected_frame
    # Reconnection sets all expander pins high, which causes violations until it is detected.
    lcd.send_command("reset-counters")
    lcd.guest.sleep(2)
