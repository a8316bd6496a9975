# SPDX-License-Identifier: GPL-2.0
"""Supply regulator control, backlight devices and system suspend."""

import pytest

from lcdvm.wiring import E2, Wiring, format_node
from support import (assert_log_clean, draw_test_frame, expect_errno, fill_display, make_pwm_wiring,
                     make_wiring, measure_counters, read_driver_warnings, suspend_and_resume)

pytestmark = pytest.mark.all_cases

BUSES = ["gpio4", "gpio8-flag", "backpack-flag", "pcf857x"]


@pytest.mark.parametrize("active_low", [False, True])
@pytest.mark.parametrize("bus", BUSES)
def test_resume_restores_frame_after_supply_is_switched_off(connect_panel, guest, bus, active_low):
    lcd = connect_panel(make_wiring(bus, "20x4", switched_supply=True,
                                    backlight_active_low=active_low))
    expected_frame = draw_test_frame(lcd)
    lcd.send_command("reset-counters")
    suspend_and_resume(guest)
    lcd.wait_for_init()
    assert lcd.read_stable_display().frame == expected_frame
    assert lcd.read_counters()["power_ups"] == 1


@pytest.mark.parametrize("bus", BUSES)
def test_suspend_without_supply_turns_display_and_backlight_off(connect_panel, guest, bus):
    lcd = connect_panel(make_wiring(bus))
    lcd["row1"] = "a marquee, which carries on afterwards"
    lcd.write("text")
    lcd.start_recording()
    counters = measure_counters(lcd, lambda: suspend_and_resume(guest))
    assert counters["backlight_edges"] >= 1
    assert ["", ""] in [display.get_text() for display in lcd.read_history() if display.backlight]
    lcd.wait_for_init()
    assert lcd.get_text()[0] == "text" and lcd.read_stable_display().backlight
    previous_rows = lcd.get_text()
    guest.sleep(1)
    assert lcd.get_text() != previous_rows


def test_disconnected_backpack_does_not_block_suspend(connect_panel, guest):
    lcd = connect_panel(make_wiring("backpack"))
    rows = fill_display(lcd)
    lcd.send_command("connected 0")
    suspend_and_resume(guest)
    lcd.send_command("connected 1")
    guest.sleep(1.3)
    assert lcd.get_text() == rows


@pytest.mark.parametrize("bus", BUSES)
def test_supply_is_enabled_only_while_bound(connect_panel, bus):
    lcd = connect_panel(make_wiring(bus, switched_supply=True))
    assert fill_display(lcd) == lcd.get_text()
    lcd.unbind()
    assert not lcd.read_stable_display().controller_states[0].drives_display
    lcd.bind()
    assert fill_display(lcd) == lcd.get_text()


def test_supply_enable_is_retried_after_resume_failure(connect_panel, guest):
    lcd = connect_panel(Wiring(sim={"stub-peripherals": True}, lcd={"vdd-supply": "<&panel>"}))
    lcd.send_command("fail-peripherals 1")
    suspend_and_resume(guest)
    with expect_errno("ETIMEDOUT"):
        lcd.write("kept")
    lcd.send_command("fail-peripherals 0")
    guest.sleep(1.3)
    assert lcd.get_text() == ["kept", ""]


def test_backlight_device_error_does_not_fail_write(connect_panel, guest):
    lcd = connect_panel(Wiring(sim={"stub-peripherals": True}, lcd={"backlight": "<&panel>"}))
    lcd.send_command("fail-peripherals 1")
    lcd.write("\033[LItext")
    assert lcd.get_text() == ["text", ""]
    assert "failed to disable the backlight" in read_driver_warnings(guest)[0]


def test_simulator_counts_pin_driven_while_unpowered(connect_panel):
    lcd = connect_panel(Wiring(switched_supply=True, lcd={"vdd-supply": None}))
    assert "violation_driven_unpowered" in lcd.read_violations()
    lcd.unbind()
    lcd.send_command("reset-counters")


def test_pwm_backlight_duty_cycle_follows_brightness(connect_panel, guest):
    lcd = connect_panel(make_pwm_wiring())

    def measure_duty_cycle():
        guest.sleep(0.1)
        return measure_counters(lcd, lambda: guest.sleep(2))["backlight_ns"] / 2e9

    assert measure_duty_cycle() == pytest.approx(1, abs=0.02)
    guest.write_file("/sys/class/backlight/dimmer/brightness", "1")
    assert measure_duty_cycle() == pytest.approx(0.25, abs=0.02)
    lcd.write("\033[L-")
    assert measure_duty_cycle() == 0
    lcd["backlight"] = 1
    assert measure_duty_cycle() == pytest.approx(0.25, abs=0.02)

    # The PWM core keeps references to its node, so this overlay cannot be removed.
    assert not lcd.read_violations()
    assert_log_clean(guest.drain_kernel_log())
    guest.stop()


def test_probe_is_deferred_until_backlight_is_bound(connect_panel, guest):
    backlight_node = format_node("dimmer: dimmer",
                                 {"compatible": "gpio-backlight", "gpios": f"<&panel {E2} 0>"})
    lcd = connect_panel(Wiring(extra_nodes=backlight_node, lcd={"backlight": "<&dimmer>"}))
    driver_directory = "/sys/bus/platform/drivers/gpio-backlight"
    guest.write_file(f"{driver_directory}/unbind", "dimmer")
    if guest.exists(lcd.device):
        lcd.unbind()
    with pytest.raises(OSError):
        lcd.bind()
    assert not guest.exists(lcd.device)
    guest.write_file(f"{driver_directory}/bind", "dimmer")
    lcd.wait_for_init()
    assert fill_display(lcd) == lcd.get_text()
