# SPDX-License-Identifier: GPL-2.0
"""An I2C panel in the device tree that does not respond at probe."""

import pytest

from lcdvm.rig import load_driver
from lcdvm.wiring import Wiring
from support import make_wiring, read_driver_warnings, suspend_and_resume

pytestmark = pytest.mark.i2c


@pytest.fixture
def connect_unpowered(connect_panel, guest):
    """Return a function that loads the driver while the panel of its wiring does not respond."""
    def connect_and_load_driver(wiring, node="lcd"):
        load_driver(guest, None)
        lcd = connect_panel(wiring, node)
        lcd.send_command("connected 0")
        load_driver(guest, "textlcd")
        return lcd

    return connect_and_load_driver


@pytest.mark.all_cases
@pytest.mark.parametrize("bus", ["backpack-flag", "st7032"])
def test_panel_is_registered_when_it_responds(connect_unpowered, guest, bus):
    lcd = connect_unpowered(make_wiring(bus, backlight_address=0))
    guest.sleep(3)
    suspend_and_resume(guest)
    guest.sleep(3)
    assert not guest.exists(lcd.device) and not guest.exists(lcd.sysfs)
    assert len(read_driver_warnings(guest)) == 1

    lcd.send_command("connected 1")
    guest.sleep(2)
    guest.run_shell("echo hello > /dev/lcd")
    assert lcd.get_text() == ["hello", ""]


def test_detection_does_not_write_to_backpack_or_reserve_a_name(connect_unpowered, connect_panel,
                                                                guest):
    late = connect_unpowered(make_wiring("backpack-flag"), "lcd1")
    guest.sleep(3)
    assert late.read_counters()["pulses"] == 0
    first = connect_panel(Wiring(name="second"))
    late.send_command("connected 1")
    guest.sleep(2)

    first.write("first")
    late.write("late")
    assert (first.get_text()[0], late.get_text()[0]) == ("first", "late")


@pytest.mark.all_cases
def test_unbinding_stops_detection(connect_unpowered, guest):
    lcd = connect_unpowered(make_wiring("backpack-flag"))
    guest.sleep(1.5)
    lcd.unbind()
    lcd.send_command("connected 1", "reset-counters")
    guest.sleep(3)
    assert not guest.exists(lcd.device)
    assert lcd.read_counters()["bus_operations"] == 0


def test_device_from_new_device_fails_to_probe(connect_panel, guest):
    lcd = connect_panel(Wiring(bus="backpack", hardware_only=True, sim={"bus-number": 1}))
    lcd.send_command("connected 0")
    guest.write_file("/sys/bus/i2c/devices/i2c-1/new_device", "hd44780-pcf8574 0x27")
    lcd.send_command("connected 1")
    guest.sleep(3)
    assert not guest.exists("/sys/bus/i2c/devices/1-0027/driver")
    assert not guest.exists(lcd.device)
