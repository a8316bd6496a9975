# SPDX-License-Identifier: GPL-2.0
"""Timing margins: slow controllers and delayed signal edges, simulated from power-up."""

import itertools

import pytest

from lcdvm.wiring import E1, E2
from support import (REFRESH_OFF, REFRESH_ON, draw_test_frame, fill_display, make_wiring,
                     mark_main_only, measure_counters, read_driver_messages, read_driver_warnings)

DELAYED_DATA_WRITE = {"delayed-data-write": True}
MIN_EXECUTION_600_US = {**DELAYED_DATA_WRITE, "min-execution-ns": 600000}
INVALID_BUSY_FLAG = {**DELAYED_DATA_WRITE, "busy-invalid-ns": 80000}
# Checks early writes against the actual oscillator frequency, as busy-flag pacing requires.
UNRATED_OSCILLATOR = {"rated-oscillator": 10000}
ENABLE_MASK = 1 << E1 | 1 << E2

GPIO_BUSES = [("gpio4", 0), ("gpio8", 0)]
I2C_BUSES = list(itertools.product(["backpack", "pcf857x"], [100000, 400000]))
MCP23008_BUSES = [("mcp23008", 100000), ("mcp23008", 400000)]


def verify_all_operations(lcd):
    """Exercise every instruction type and a refresh. connect_panel asserts no violations."""
    assert fill_display(lcd) == lcd.get_text()
    lcd.write("\f.")
    assert lcd.get_text() == [".", "", "", ""]
    expected_frame = draw_test_frame(lcd)
    lcd.guest.sleep(3)
    assert lcd.read_stable_display().frame == expected_frame
    lcd["reset"] = 1
    assert lcd.read_stable_display().frame == expected_frame
    assert lcd["pacing"] == ("busy-flag" if lcd.wiring.read_back else "timed")
    assert lcd.read_driver_counter("repairs") == 0


@pytest.mark.main_only
@pytest.mark.parametrize("timing_properties",
                         [{"min-clear-ns": 6200000}, {"busy-invalid-ns": 80000}])
@pytest.mark.parametrize("bus, i2c_hz", GPIO_BUSES + I2C_BUSES + MCP23008_BUSES)
def test_default_timing_supports_100_khz_oscillator(connect_panel, bus, i2c_hz, timing_properties):
    verify_all_operations(connect_panel(make_wiring(
        bus, "20x4", oscillator_hz=100000, i2c_hz=i2c_hz, lcd=REFRESH_ON,
        sim={**DELAYED_DATA_WRITE, **timing_properties})))


@pytest.mark.main_only
@pytest.mark.parametrize("bus, i2c_hz", GPIO_BUSES + I2C_BUSES)
def test_instruction_delay_is_not_shorter_than_in_tree_driver(connect_panel, bus, i2c_hz):
    lcd = connect_panel(make_wiring(bus, i2c_hz=i2c_hz, lcd={"linux,boot-message": ""}))
    lcd.send_command("min-execution-ns 180000")
    for column in 3, 9:
        lcd.guest.sleep(0.01)
        lcd.write(f"\033[{column}Gx")
    assert lcd.get_text() == ["  x     x", ""]


@pytest.mark.main_only
@pytest.mark.parametrize("i2c_hz", [100000, 400000, 1000000])
def test_backpack_timing_margin_is_independent_of_i2c_speed(connect_panel, i2c_hz):
    verify_all_operations(connect_panel(make_wiring("backpack", "20x4", oscillator_hz=70000,
                                                    i2c_hz=i2c_hz, sim=DELAYED_DATA_WRITE)))


@pytest.mark.main_only
@pytest.mark.parametrize("oscillator_hz", [40000, 10000, 270000, 350000])
@pytest.mark.parametrize("bus, i2c_hz", GPIO_BUSES + I2C_BUSES)
def test_clock_frequency_property_scales_delays(connect_panel, bus, i2c_hz, oscillator_hz):
    lcd = connect_panel(make_wiring(bus, "20x4", oscillator_hz=oscillator_hz, i2c_hz=i2c_hz,
                                    sim=DELAYED_DATA_WRITE,
                                    lcd={"clock-frequency": oscillator_hz, **REFRESH_ON}))
    verify_all_operations(lcd)


@pytest.mark.main_only
@pytest.mark.parametrize("delayed_pin_mask", [0xFFF, ENABLE_MASK, 0xFFF & ~ENABLE_MASK])
@pytest.mark.parametrize("delay_ns", [None, 20000])
@pytest.mark.parametrize("bus_suffix", ["", "-flag"])
@pytest.mark.parametrize("bus, i2c_hz", [*GPIO_BUSES, ("backpack", 400000), ("backpack", 1000000),
                                         ("pcf857x", 400000)])
def test_delayed_rising_edges_cause_no_violation(connect_panel, bus, i2c_hz, bus_suffix, delay_ns,
                                                 delayed_pin_mask):
    verify_all_operations(connect_panel(make_wiring(bus + bus_suffix, "20x4", i2c_hz=i2c_hz,
                                                    lcd={"hit,edge-delay-ns": delay_ns},
                                                    sim={**DELAYED_DATA_WRITE,
                                                         "edge-delay-ns": delay_ns or 2000,
                                                         "delayed-pin-mask": delayed_pin_mask})))


@pytest.mark.parametrize("delayed_pin_mask",
                         mark_main_only(0xFFF, ENABLE_MASK, 0xFFF & ~ENABLE_MASK))
@pytest.mark.parametrize("bus, i2c_hz, size, edge_delay_ns", [
    *((bus, i2c_hz, "20x4", 40000) for bus, i2c_hz in GPIO_BUSES + I2C_BUSES + MCP23008_BUSES[1:]),
    ("backpack", 1000000, "20x4", 40000), ("pcf857x", 1000000, "20x4", 40000),
    ("backpack-flag", 400000, "20x4", 40000), ("pcf857x-flag", 400000, "20x4", 40000),
    ("gpio4", 0, "40x4", 40000), ("gpio8", 0, "40x4", 40000), ("backpack", 400000, "40x4", 40000),
])
def test_default_timing_supports_edge_delay_with_slow_oscillator(connect_panel, bus, i2c_hz, size,
                                                                 edge_delay_ns,
                                                                 delayed_pin_mask):
    verify_all_operations(connect_panel(make_wiring(bus, size, i2c_hz=i2c_hz, oscillator_hz=100000,
                                                    lcd=REFRESH_ON,
                                                    sim={**DELAYED_DATA_WRITE,
                                                         "edge-delay-ns": edge_delay_ns,
                                                         "delayed-pin-mask": delayed_pin_mask})))


@pytest.mark.main_only
@pytest.mark.parametrize("bus, edge_delay_ns", [("gpio4", 500), ("gpio8", 20000)])
def test_data_is_held_until_delayed_enable_falls(connect_panel, bus, edge_delay_ns):
    lcd = connect_panel(make_wiring(bus, "20x4",
                                    sim={"edge-delay-ns": edge_delay_ns,
                                         "delay-falling-edges": True,
                                         "delayed-pin-mask": ENABLE_MASK}))
    rows = fill_display(lcd)
    lcd.guest.sleep(0.001)
    assert lcd.get_text() == rows


@pytest.mark.main_only
@pytest.mark.parametrize("bus, edge_delay_ns", [("gpio4", 7000), ("gpio8", 16000)])
def test_clock_frequency_timing_tolerates_edge_delay(connect_panel, bus, edge_delay_ns):
    verify_all_operations(connect_panel(make_wiring(
        bus, "20x4", lcd={"clock-frequency": 270000},
        sim={**DELAYED_DATA_WRITE, "edge-delay-ns": edge_delay_ns})))


@pytest.mark.parametrize("edge_delay_ns, delayed_pin_mask",
                         mark_main_only((40000, 0xFFF), (5000, 0xFFF), (10000, ENABLE_MASK),
                                        (20000, 0xFFF & ~ENABLE_MASK), (10000, 0xFF)))
@pytest.mark.parametrize("bus, size", [("gpio4", "20x4"), ("gpio8", "20x4"), ("gpio4", "40x4")])
def test_excessive_edge_delay_disables_read_back(connect_panel, guest, bus, size, edge_delay_ns,
                                                 delayed_pin_mask):
    lcd = connect_panel(make_wiring(f"{bus}-flag", size, oscillator_hz=100000,
                                    sim={**DELAYED_DATA_WRITE, "edge-delay-ns": edge_delay_ns,
                                         "delayed-pin-mask": delayed_pin_mask}))
    guest.sleep(0.3)
    [warning] = read_driver_warnings(guest)
    assert "edges are too slow for read-back" in warning and lcd["pacing"] == "timed"

    # The failed read-back self-test causes violations. Later operations must cause none.
    lcd.send_command("reset-counters")
    assert fill_display(lcd) == lcd.get_text()
    expected_frame = draw_test_frame(lcd)
    lcd.start_recording()
    guest.sleep(3)
    assert all(display.cells == expected_frame[0] for display in lcd.read_history())
    assert not read_driver_warnings(guest)


@pytest.mark.parametrize("bus", mark_main_only("gpio4-flag", "gpio8-flag"))
def test_edge_delay_increase_at_runtime_is_diagnosed(connect_panel, guest, bus):
    lcd = connect_panel(make_wiring(bus, "20x4"))
    rows = fill_display(lcd)
    guest.sleep(0.01)
    lcd.send_command("edge-delay-ns 10000")
    guest.sleep(2)
    lcd.send_command("reset-counters")
    [warning] = read_driver_warnings(guest)
    assert "edges are too slow for read-back" in warning
    guest.sleep(12)
    assert (lcd.get_text(), lcd["pacing"], lcd.read_counters()["rw_rising_edges"]) == \
        (rows, "timed", 0)


@pytest.mark.main_only
@pytest.mark.parametrize("delayed_pin_mask", [0xFFF, ENABLE_MASK])
@pytest.mark.parametrize("bus, i2c_hz", [("gpio4", 0), ("gpio4-flag", 0), ("gpio8-flag", 0),
                                         ("backpack-flag", 1000000)])
def test_edge_delay_property_also_applies_to_falling_edges(connect_panel, bus, i2c_hz,
                                                           delayed_pin_mask):
    verify_all_operations(connect_panel(make_wiring(bus, "20x4", i2c_hz=i2c_hz,
                                                    lcd={"hit,edge-delay-ns": 20000},
                                                    sim={**DELAYED_DATA_WRITE,
                                                         "edge-delay-ns": 20000,
                                                         "delay-falling-edges": True,
                                                         "delayed-pin-mask": delayed_pin_mask})))


@pytest.mark.parametrize("oscillator_hz, timing_properties", mark_main_only(*[
    pytest.param(100000, INVALID_BUSY_FLAG, id="invalid flag at 100 kHz"),
    pytest.param(40000, DELAYED_DATA_WRITE, id="40 kHz"),
    pytest.param(270000, MIN_EXECUTION_600_US, id="600 us"),
    pytest.param(140000, INVALID_BUSY_FLAG, id="invalid flag at 140 kHz"),
    pytest.param(270000, INVALID_BUSY_FLAG, id="invalid flag at 270 kHz"),
    pytest.param(40000, {**INVALID_BUSY_FLAG, **MIN_EXECUTION_600_US, "edge-delay-ns": 2000},
                 id="combined"),
]))
@pytest.mark.parametrize("bus, i2c_hz", GPIO_BUSES + I2C_BUSES)
def test_busy_flag_pacing_supports_slow_controllers(connect_panel, bus, i2c_hz, oscillator_hz,
                                                    timing_properties):
    verify_all_operations(connect_panel(make_wiring(
        f"{bus}-flag", "20x4", oscillator_hz=oscillator_hz, i2c_hz=i2c_hz,
        sim={**timing_properties, **UNRATED_OSCILLATOR})))


@pytest.mark.parametrize("bus, size", mark_main_only(
    ("backpack-flag-400k", "20x4"), ("backpack-flag", "20x4"), ("gpio4-flag", "20x4"),
    ("gpio8-flag", "20x4"), ("gpio4-flag", "40x4"), ("pcf857x-flag-400k", "20x4")))
def test_busy_flag_stuck_low_does_not_shorten_delays(connect_panel, bus, size):
    verify_all_operations(connect_panel(make_wiring(
        bus, size, oscillator_hz=140000, sim={**DELAYED_DATA_WRITE, "busy-invalid-ns": 100000000})))


@pytest.mark.parametrize("timing_properties", [INVALID_BUSY_FLAG, MIN_EXECUTION_600_US])
def test_busy_flag_pacing_supports_both_40x4_controllers(connect_panel, timing_properties):
    verify_all_operations(connect_panel(make_wiring(
        "gpio4-flag", "40x4", oscillator_hz=110000,
        sim={**timing_properties, **UNRATED_OSCILLATOR})))


@pytest.mark.main_only
@pytest.mark.parametrize("bus", ["gpio4-flag", "gpio8-flag"])
def test_delayed_data_write_is_tolerated_at_any_oscillator_frequency(connect_panel, bus):
    lcd = connect_panel(make_wiring(bus, "20x4", sim={**DELAYED_DATA_WRITE, **UNRATED_OSCILLATOR},
                                    lcd=REFRESH_OFF))
    for start, oscillator_hz in enumerate(range(350000, 20000, -23000)):
        lcd.guest.sleep(0.01)
        lcd.send_command(f"oscillator {oscillator_hz}")
        assert fill_display(lcd, start) == lcd.get_text()


@pytest.mark.parametrize("bus, i2c_hz", GPIO_BUSES + I2C_BUSES)
def test_ws0010_with_600_us_execution_time_causes_no_violation(connect_panel, bus, i2c_hz):
    verify_all_operations(connect_panel(make_wiring(bus, "20x4", chip="ws0010", i2c_hz=i2c_hz,
                                                    sim=MIN_EXECUTION_600_US, lcd=REFRESH_ON)))


def test_ws0010_clock_frequency_property_reduces_bus_time(connect_panel):
    def measure_bus_time_ns(**properties):
        lcd = connect_panel(make_wiring("backpack", chip="ws0010", name=f"panel{len(properties)}",
                                        lcd=properties), "lcd1" if properties else "lcd")
        return measure_counters(lcd, lambda: fill_display(lcd))["wire_ns"]

    assert measure_bus_time_ns() > 34 * 600000 > \
        1.5 * measure_bus_time_ns(**{"clock-frequency": 250000})


def measure_per_character_polling(lcd):
    """Write a 20x4 frame, and return whether the driver read the status for each character."""
    lcd["refresh_interval_ms"] = 0
    fill_display(lcd, 1)
    return measure_counters(lcd, lambda: fill_display(lcd, 2))["status_reads"] >= 79


@pytest.mark.parametrize("continuous_writes", [False, True], ids=["idle", "continuous writes"])
@pytest.mark.parametrize("min_execution_ns, i2c_hz",
                         mark_main_only((600000, 100000), (600000, 400000),
                                        (250000, 100000)))
def test_backpack_polls_busy_flag_after_repeated_corruption(connect_panel, guest, min_execution_ns,
                                                            i2c_hz, continuous_writes):
    lcd = connect_panel(make_wiring("backpack-flag", "20x4", i2c_hz=i2c_hz))
    lcd.send_command(f"min-execution-ns {min_execution_ns}")
    rows = fill_display(lcd)
    assert lcd.get_text() != rows
    deadline_ns = guest.get_time_ns() + 7.5e9
    for start in itertools.count():
        if guest.sleep(0.3).end_ns > deadline_ns:
            break
        rows = fill_display(lcd, start) if continuous_writes else rows
    assert lcd.get_text() == rows

    lcd.send_command("reset-counters")
    lcd["reset"] = 1
    assert measure_per_character_polling(lcd) and fill_display(lcd, 3) == lcd.get_text()
    [message] = read_driver_messages(guest)
    assert "exceeds the timed wait" in message


def test_slow_backpack_is_logged_once(connect_panel, guest):
    verify_all_operations(connect_panel(make_wiring("backpack-flag", "20x4",
                                                    sim=MIN_EXECUTION_600_US)))
    [message] = read_driver_messages(guest)
    assert "exceeds the timed wait" in message


@pytest.mark.parametrize("pin_change_count",
                         mark_main_only(7, 2, 30, 31, 45, 46, 60, 75, 90, 110, 130, 160, 200))
@pytest.mark.parametrize("operation", ["frame", "reset"])
def test_spurious_pulse_does_not_enable_per_character_polling(connect_panel, guest, operation,
                                                              pin_change_count):
    lcd = connect_panel(make_wiring("backpack-flag", "20x4"))
    rows = fill_display(lcd)
    for start in range(4):
        lcd.send_command(f"pulse-after 0 {pin_change_count}")
        if operation == "reset":
            lcd["reset"] = 1
        rows = fill_display(lcd, start)
        guest.sleep(4)
        assert lcd.get_text() == rows
    lcd.send_command("reset-counters")
    assert lcd["pacing"] == "busy-flag" and not measure_per_character_polling(lcd)
    assert not [line for line in read_driver_warnings(guest) if "slower" in line]
