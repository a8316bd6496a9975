# SPDX-License-Identifier: GPL-2.0
"""Tests for unbinding and rebinding the drivers of each type of wiring."""

import re
from dataclasses import replace

import pytest

from guest_machine import get_suggested_command
from lcdvm.boards import BOARDS
from lcdvm.wiring import BACKLIGHT, Wiring, format_node
from release import BUS_1_PROPERTIES, DIRECT_COMMAND, LEGACY_COMMAND, read_settings
from support import draw_test_frame, make_pwm_wiring, make_wiring, measure_counters


@pytest.mark.parametrize("name, chip_type, addresses", [
    ("gpio4", "gpio", ""), ("backpack", "pcf8574", "27"), ("pcf857x", "pcf8574", "27"),
    ("adafruit", "mcp23008", "20"), ("adafruit_plate", "mcp23017", "20"),
    ("grove", "aip31068", "3e 62"), ("st7032", "st7032", "3e"), ("us2066", "us2066", "3c"),
])
def test_each_wiring_is_released_and_restored(connect_panel, connect_with_overlay, debian, guest,
                                              start_job, name, chip_type, addresses):
    if name in BOARDS:
        wiring, line = BOARDS[name]
        lcd = connect_with_overlay(replace(wiring, sim={**wiring.sim, **BUS_1_PROPERTIES}),
                                   f"{line},refresh_ms=0,buttons")
    else:
        lcd = connect_panel(make_wiring(name, sim=BUS_1_PROPERTIES))
    if name in ("adafruit_plate", "grove"):
        guest.run_shell("echo 0 | tee /sys/class/leds/green*/brightness")
    frame = draw_test_frame(lcd)
    initial_settings = read_settings(lcd)
    controller_state = lcd.read_stable_display().controller_states[0]
    assert not lcd.read_violations()

    job = start_job(f"{DIRECT_COMMAND} {LEGACY_COMMAND} {chip_type} corrupt")
    guest.sleep(0.5)
    assert (lcd.get_text(), job.stderr) == (["  Old", ""], "")
    assert not guest.exists(lcd.device)
    assert lcd.read_stable_display().backlight or chip_type in ("st7032", "us2066")
    if addresses:
        scan_output = debian.run_shell("i2cdetect -y -q 1 0x20 0x67 | cut -c5- | tail -n+2")
        assert set(re.findall(r"\w\w", scan_output)) == {*addresses.split(), "48"}
    lcd.send_command("reset-counters")

    debian.run_shell("touch /tmp/go")
    guest.sleep(1.5)
    assert (job.status, job.stderr) == (0, "")
    assert (lcd.read_stable_display().frame, read_settings(lcd)) == (frame, initial_settings)
    restored_state = lcd.read_stable_display().controller_states[0]
    assert (restored_state.backlight_rgb,
            restored_state.contrast) == (controller_state.backlight_rgb, controller_state.contrast)
    assert lcd.read_counters()["other_address_writes"] == 0
    if name == "adafruit_plate":
        assert debian.run_shell("i2cget -f -y 1 0x20 2; i2cget -f -y 1 0x20 12") == "0x00\n0x1f"
    # Discard the violations caused by the script and by the controller state that it left.
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("wiring", [
    make_wiring("gpio4-flag", "40x4"), make_wiring("backpack-flag"), make_wiring("ks0073"),
    Wiring(bus="backpack", chip="ws0010")], ids=["40x4", "backpack", "ks0073", "ws0010"])
def test_controller_is_released_in_power_on_state(connect_panel, guest, start_job, wiring):
    lcd = connect_panel(wiring)
    frame = draw_test_frame(lcd)
    start_job(f"{DIRECT_COMMAND} sleep 1")
    guest.sleep(0.3)
    for controller_state in lcd.read_display().controller_states:
        assert (controller_state.display, controller_state.shift,
                controller_state.backlight) == (0, 0, 0)
        assert controller_state.is_8bit or wiring.chip == "ws0010"
    guest.sleep(2.5)
    assert lcd.read_stable_display().frame == frame


def test_other_panels_keep_device_names_and_get_no_writes(connect_panel, debian):
    first = connect_panel(Wiring(name="first"))
    second = connect_panel(Wiring(name="second", lcd={"label": "hall"}), "lcd1")
    third = connect_panel(Wiring(name="third"), "lcd2")
    second.write("second")
    first.unbind()
    command = f"{DIRECT_COMMAND} --panel hall test ! -e /dev/lcd1"
    assert measure_counters(third, lambda: debian.run_shell(command))["bus_operations"] == 0
    second.write("!")
    assert second.get_text() == ["second!", ""]


def test_shared_expander_stays_bound(connect_panel, debian, guest):
    relay = format_node("relay", {"compatible": "gpio-leds"},
                        format_node("led", {"label": "relay", "gpios": "<&panel_port 0 0>"}))
    lcd = connect_panel(make_wiring("mcp23008", address=0x20, sim=BUS_1_PROPERTIES,
                                    extra_nodes=relay))
    lcd.write("mine")
    guest.write_file("/sys/class/leds/relay/brightness", "1")
    output = debian.run_shell(f"{DIRECT_COMMAND} sh -c 'gpioinfo | grep -c -F [used]'")
    assert output == "textlcd: 1-0020 stays bound to its driver, because it has other " \
                     "consumers.\n1"
    assert lcd.get_text() == ["mine", ""]
    assert int(debian.run_shell("i2cget -f -y 1 0x20 10"), 16) & 1


def test_supply_stays_enabled_and_backlight_line_is_released(connect_panel, debian, guest,
                                                             start_job):
    backlight_node = format_node("backlight: backlight", {"compatible": "gpio-backlight",
                                                          "gpios": f"<&panel {BACKLIGHT} 0>"})
    lcd = connect_panel(Wiring(switched_supply=True, extra_nodes=backlight_node,
                               lcd={"backlight": "<&backlight>", "backlight-gpios": None}))
    # The GPIO chip of the supply's enable line has two device nodes, as on a Raspberry Pi.
    assert all(map(guest.exists, ["/dev/gpiochip4", "/sys/devices/platform/panel/gpiochip0"]))
    frame = draw_test_frame(lcd)
    job = start_job(f"{DIRECT_COMMAND} sh -c '{LEGACY_COMMAND} gpio; sleep 2'")
    guest.sleep(1)
    assert (lcd.get_text(), job.stderr) == (["  Old", ""], "")
    assert not lcd.read_violations()
    guest.sleep(2.5)
    assert (job.status, lcd.read_stable_display().frame) == (0, frame)
    # Discard violations: the regulator probes with the supply off while lines are still driven.
    lcd.send_command("reset-counters")


def test_pwm_backlight_is_unbound_and_brightness_is_restored(connect_panel, debian, guest):
    lcd = connect_panel(make_pwm_wiring())
    # The PWM core keeps references to its node, so this overlay cannot be removed.
    with guest:
        guest.write_file("/sys/class/backlight/dimmer/brightness", "1")
        debian.run_shell(f"{DIRECT_COMMAND} test ! -e /sys/class/backlight/dimmer")
        on_time_ns = measure_counters(lcd, lambda: guest.sleep(1))["backlight_ns"]
        assert on_time_ns / 1e9 == pytest.approx(0.25, abs=0.02)


def test_line_held_by_descendant_fails_reclaim_until_it_exits(connect_panel, debian, guest):
    lcd = connect_panel(Wiring())
    lcd.write("mine")
    output = debian.run_shell(
        f"! {DIRECT_COMMAND} sh -c '{LEGACY_COMMAND} gpio corrupt > /dev/null 2>&1 & sleep 1'")
    assert "Device or resource busy" in output
    assert "any process that sh left running" in output
    debian.run_shell(f"touch /tmp/go; {get_suggested_command(output)}")
    assert lcd.get_text() == ["mine", ""]
    lcd.send_command("reset-counters")
