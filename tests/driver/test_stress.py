# SPDX-License-Identifier: GPL-2.0
"""Stress tests for the debug kernel, where KASAN, lockdep and kmemleak detect the errors."""

import os

import pytest

from lcdvm.guest import ARENA, Guest, get_virt_options
from lcdvm.rig import Rig, load_driver
from support import (A00_PROPERTIES, NO_EDGE_DELAY, assert_log_clean, assert_no_leaks, fill_display,
                     make_wiring)

pytestmark = [pytest.mark.extended, pytest.mark.all_cases]


@pytest.mark.slow
def test_concurrent_access_and_rebind_on_two_cpus_cause_no_errors(system):
    with Guest(system, get_virt_options(2)) as guest:
        load_driver(guest, "textlcd")
        for bus, size in ("gpio4-flag", "40x4"), ("backpack-flag", "20x4"), ("aip31068", "16x2"):
            lcd = Rig(guest, make_wiring(bus, size, lcd=A00_PROPERTIES))
            lcd.connect()
            driver_directory, device_name = lcd.get_binding()
            assert int(guest.run_shell(f"stress.sh {driver_directory} {device_name} 25")) > 0, bus

            lcd.unbind()
            lcd.bind()
            rows = fill_display(lcd)
            guest.sleep(0.01)
            assert lcd.get_text() == rows and not lcd.read_violations(), bus
            lcd.disconnect()
            assert_log_clean(guest.drain_kernel_log())
        load_driver(guest, None)
        assert_no_leaks(guest)
        assert_log_clean(guest.drain_kernel_log())


@pytest.mark.parametrize("bus", ["gpio8", "backpack"])
def test_probe_handles_failure_of_each_allocation(connect_panel, guest, bus):
    lcd = connect_panel(make_wiring(bus, lcd=NO_EDGE_DELAY))
    driver_directory, device_name = lcd.get_binding()
    lcd.unbind()
    guest.run_shell("cd /sys/kernel/debug/failslab; echo 0 > verbose; echo N > ignore-gfp-wait")

    failure_count = 0
    with guest.open(f"{driver_directory}/bind") as bind_file, \
            guest.open("/proc/self/fail-nth", os.O_RDWR) as fail_nth_file:
        for allocation_number in range(1, 1000):
            fail_nth_file.write(str(allocation_number))
            try:
                bind_file.write(device_name)
            except OSError:
                failure_count += 1
            remaining_count = int(guest.run_syscall("pread", fail_nth_file.fd, ARENA, 16, 0,
                                                    reply_size=-1).data)
            fail_nth_file.write("0")
            if guest.exists(f"{driver_directory}/{device_name}"):
                lcd.unbind()
            assert not guest.exists(lcd.sysfs)
            if remaining_count:
                break
    assert remaining_count and failure_count > 10

    lcd.bind()
    assert fill_display(lcd) == lcd.get_text()
    assert_no_leaks(guest)
