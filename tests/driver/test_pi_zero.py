# SPDX-License-Identifier: GPL-2.0
"""An emulated Pi Zero, booted with the shipped overlay. pinctrl-bcm2835 drives the pins."""

import pytest

from lcdvm.pi_zero import boot_pi_zero
from lcdvm.wiring import Wiring
from support import assert_log_clean, fill_display

pytestmark = [pytest.mark.extended, pytest.mark.main_only]

# Address of the function select register for GPIO 20 to 29, which include RS, E and DB7.
GPFSEL2 = 0x20200008


@pytest.fixture
def lcd():
    with boot_pi_zero(Wiring()) as rig:
        yield rig
        assert not rig.read_violations()
        assert_log_clean(rig.guest.drain_kernel_log())


def test_echo_is_displayed_through_bcm2835_gpio(lcd):
    guest = lcd.guest
    assert guest.run_shell("uname -m") == "armv6l"
    assert guest.read_text("/sys/bus/clocksource/devices/clocksource0/current_clocksource") == \
        "timer"
    assert guest.exists("/sys/bus/platform/drivers/pinctrl-bcm2835/20200000.gpio")
    guest.run_shell("echo hello > /dev/lcd; printf 25°C > /dev/lcd")
    assert lcd.get_text() == ["hello", "25°C"]
    assert lcd.read_min_intervals()["enable_high"] >= 40000


def test_pins_reconfigured_as_inputs_are_restored(lcd):
    lcd.guest.run_shell(f"echo before > /dev/lcd; devmem {GPFSEL2} 32 0; echo back > /dev/lcd")
    assert lcd.get_text() == ["before", "back"]
    assert lcd.read_driver_counter("repairs") == 1


@pytest.mark.parametrize("wiring, parameters", [
    (Wiring("20x4", "gpio8", True),
     ["display_width=20", "display_height=4", "pin_d0=22", "pin_rw=5", "read_back"]),
    (Wiring("40x4"), ["display_width=40", "display_height=4", "pin_en2=16"]),
], ids=["8 bits and the busy flag", "40x4"])
def test_overlay_parameters_select_other_wirings(wiring, parameters):
    with boot_pi_zero(wiring, *parameters) as lcd:
        assert fill_display(lcd) == lcd.get_text()
        assert lcd["pacing"] == ("busy-flag" if wiring.read_back else "timed")
        assert not lcd.read_violations()
