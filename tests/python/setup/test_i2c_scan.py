# SPDX-License-Identifier: GPL-2.0
"""Tests for the I2C scan, which must not write to unrelated chips."""

import pytest

from guest_machine import BACKPACK, STOCK_CONFIG, make_shared_bus_wiring
from textlcd import Error
from textlcd.setup import i2c_scan
from textlcd.setup.context import Context
from textlcd.setup.options import SetupOptions
from textlcd.system.rollback import RollbackStack


@pytest.mark.parametrize("options", ["", "--yes"])
def test_empty_bus_reports_wiring_hints(machine, options):
    pi = machine(make_shared_bus_wiring("backpack", address=0x50, sim={}), i2c_on=False)
    output = pi.run_failing(f"textlcd setup {options}")
    assert "no device responds" in output
    assert "SDA" in output
    assert ("RS: GPIO 20" in output) == (not options)
    assert pi.config == STOCK_CONFIG
    assert not pi.connected


@pytest.mark.parametrize("options, other_addresses", [
    ("", (0x23, 0x38)), ("--yes", (0x23, 0x38)), ("--yes", (0x20, 0x26)),
    ("--yes --board backpack", (0x23,)), ("--yes --board grove", (0x3C,)),
    ("--yes --board st7032 --volts 3.3", (0x20, 0x27)),
])
def test_unrelated_chip_is_not_written(machine, options, other_addresses):
    pi = machine(make_shared_bus_wiring("backpack", address=0x50,
                                        sim={"other-addresses": (*other_addresses, 0, 0, 0)[:4]}))
    assert ", ".join(map(hex, other_addresses)) in pi.run_failing(f"textlcd setup {options}")
    assert pi.lcd.read_counters()["other_address_writes"] == 0


def test_sensor_at_backlight_address_is_not_written(machine):
    pi = machine(make_shared_bus_wiring("st7032", sim={"other-addresses": (0x62, 0, 0, 0)}))
    assert "--board" in pi.run_failing("textlcd setup --yes")
    assert pi.lcd.read_counters()["other_address_writes"] == 0


def test_grove_address_is_never_read(machine):
    pi = machine(make_shared_bus_wiring("grove", sim={}))
    assert "no device responds" in pi.run_failing("textlcd setup --yes --board backpack")
    assert "Invalid answer" in pi.run_failing("sh -c 'echo backpack | textlcd setup'")
    assert pi.lcd.read_counters()["violation_unsupported_read"] == 0


def test_address_bound_to_another_driver_is_skipped(machine, guest):
    pi = machine(BACKPACK)
    guest.run_shell("echo pcf8574 0x27 > /sys/bus/i2c/devices/i2c-1/new_device")
    pi.lcd.send_command("reset-counters")
    assert "0x27 was skipped: it is bound to the driver pcf857x" in \
        pi.run_failing("textlcd setup --yes")
    error_output = pi.run_failing("textlcd setup --yes --address 0x27")
    assert "bound to another driver" in error_output
    assert pi.lcd.read_counters()["pulses"] == 0
    pi.run_suggested_command(error_output)
    assert not guest.exists("/sys/bus/i2c/devices/1-0027")


@pytest.mark.parametrize("detected_addresses, address", [([0x27], 0x27), ([0x23, 0x3F], 0x3F), (
    [0x20], 0x20), ([0x27, 0x3F], None), ([0x20, 0x26], None), ([0x26], None)])
def test_non_interactive_run_selects_only_unambiguous_address(detected_addresses, address):
    context = Context(SetupOptions(yes=True), RollbackStack())
    if address:
        assert i2c_scan.select_address(context, detected_addresses, None) == address
    else:
        with pytest.raises(Error, match="nothing was written.*--address"):
            i2c_scan.select_address(context, detected_addresses, None)


def test_unselected_address_is_not_reported_as_unresponsive():
    assert "no device responds" not in \
        str(i2c_scan.make_no_panel_error(Context(SetupOptions(), RollbackStack()), 1, [0x26]))
