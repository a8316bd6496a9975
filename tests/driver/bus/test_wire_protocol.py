# SPDX-License-Identifier: GPL-2.0
"""The default bus traffic uses only sequences and timings that existing drivers also use."""

import itertools
from contextlib import suppress

import pytest

from lcdvm.boards import BOARDS
from lcdvm.rig import load_driver
from lcdvm.wiring import E1, RS, RW, Wiring
from support import (REFRESH_OFF, REFRESH_ON, draw_test_frame, fill_display, make_wiring,
                     mark_main_only, measure_counters, read_driver_messages, read_driver_warnings,
                     suspend_and_resume)

DELAYED_DATA_WRITE = {"delayed-data-write": True}
NATIVE_I2C_CHIPS = ["aip31068", "st7032", "us2066"]
# Tolerance for the CPU time that the in-tree driver adds to each interval.
OVERHEAD_NS = 3000


def run_all_operations(lcd):
    """Exercise text, Clear Display, glyphs, shift, cursor, refresh and reinitialization."""
    lcd["refresh_interval_ms"] = 1000
    assert fill_display(lcd) == lcd.get_text()
    lcd.write("\f")
    expected_frame = draw_test_frame(lcd)
    lcd.guest.sleep(1.5)
    lcd["reset"] = 1
    assert lcd.read_stable_display().frame == expected_frame


def read_operations(lcd):
    """Return (end_time_ns, rs, byte) for each operation since start_recording()."""
    states = [display.controller_states[0] for display in lcd.read_history()][1:]
    return [(state.busy_until_ns, state.last_rs, state.last_byte) for state in states]


# The debug kernel adds more than OVERHEAD_NS to each GPIO call of the in-tree driver.
@pytest.mark.main_only
@pytest.mark.parametrize("bus", ["gpio4", "gpio8"])
def test_min_intervals_are_not_shorter_than_in_tree_driver(connect_panel, guest, bus):
    lcd = connect_panel(Wiring("20x4", bus))
    run_all_operations(lcd)
    textlcd_intervals = lcd.read_min_intervals()
    load_driver(guest, "in-tree")
    lcd.send_command("reset-counters")
    fill_display(lcd)
    in_tree_intervals = lcd.read_min_intervals()
    assert len(in_tree_intervals) == (8 if bus == "gpio4" else 7)
    assert {name: (textlcd_intervals[name], interval_ns) for name,
            interval_ns in in_tree_intervals.items()
            if textlcd_intervals[name] < interval_ns - OVERHEAD_NS} == {}

    # Writes to the two controllers of a 40x4 are interleaved, so the hold times are excluded.
    load_driver(guest, "textlcd")
    lcd_40x4 = connect_panel(Wiring("40x4", bus, name="large"), "lcd1")
    run_all_operations(lcd_40x4)
    assert {name: interval_ns for name, interval_ns in lcd_40x4.read_min_intervals().items()
            if interval_ns < in_tree_intervals[name] - OVERHEAD_NS and "after_fall" not in
            name} == {}


@pytest.mark.parametrize("oscillator_hz, configured_hz",
                         mark_main_only((190000, None), (270000, 270000),
                                        (100000, 100000)))
@pytest.mark.parametrize("bus, size", [
    ("gpio4", "20x4"), ("gpio8", "20x4"), ("gpio4", "40x4"), ("gpio8", "40x4"),
    ("gpio4-flag", "20x4"), ("gpio8-flag", "20x4"), ("gpio4-flag", "40x4"), ("backpack", "20x4"),
    ("backpack-400k", "20x4"), ("backpack-flag-400k", "20x4"), ("backpack-400k", "40x4"),
    ("pcf857x-400k", "20x4"),
])
def test_no_write_starts_while_controller_is_busy(connect_panel, bus, size, oscillator_hz,
                                                  configured_hz):
    """No edge delay is simulated, because it would mask a write that starts too early."""
    lcd = connect_panel(make_wiring(bus, size, oscillator_hz=oscillator_hz, sim=DELAYED_DATA_WRITE,
                                    lcd={"clock-frequency": configured_hz}))
    run_all_operations(lcd)
    assert lcd.read_violations() == {}


@pytest.mark.parametrize("bus, size", mark_main_only(("gpio4", "20x4"), ("gpio8", "20x4"),
                                                     ("gpio4-flag", "40x4"),
                                                     ("backpack-flag-400k", "20x4")))
def test_suspend_and_rebind_cause_no_timing_violation(connect_panel, guest, bus, size):
    lcd = connect_panel(make_wiring(bus, size, oscillator_hz=190000, sim=DELAYED_DATA_WRITE))
    suspend_and_resume(guest)
    for shutdown_mode in "off", "keep", "message":
        lcd["at_shutdown"] = shutdown_mode
        lcd.write("\f")
        lcd.unbind()
        lcd.bind()
        assert fill_display(lcd) == lcd.get_text()
    assert lcd.read_violations() == {}


@pytest.mark.i2c
@pytest.mark.parametrize("bus", mark_main_only("backpack-flag-400k", "pcf857x-flag-400k"))
def test_nacked_message_causes_no_timing_violation(connect_panel, guest, bus):
    lcd = connect_panel(make_wiring(bus, oscillator_hz=190000, sim=DELAYED_DATA_WRITE))
    rows = fill_display(lcd)
    for message_number in range(1, 40):
        lcd.send_command(f"nack-after {message_number}")
        with suppress(OSError):
            lcd["reset"] = 1
        lcd.send_command("nack-after 0")
        guest.sleep(1.5)
        assert (lcd.get_text(), lcd.read_violations()) == (rows, {}), message_number


@pytest.mark.parametrize("bus", ["gpio4", "gpio8-flag"])
@pytest.mark.parametrize("flags, available_pull_up_mask", [(6, 0xFFF), (2, 0)],
                         ids=["drain", "source"])
@pytest.mark.parametrize("flagged_pins", mark_main_only(range(12), [E1], [RS], [7]))
def test_open_drain_and_open_source_lines_cause_no_violation(connect_panel, bus, flags,
                                                             available_pull_up_mask, flagged_pins):
    def format_gpios(*pin_indices):
        return ", ".join(f"<&panel {pin} {flags if pin in flagged_pins else 0}>"
                         for pin in pin_indices)

    gpio_properties = {"data-gpios": format_gpios(*range(4 if bus == "gpio4" else 0, 8)),
                       "enable-gpios": format_gpios(E1), "rs-gpios": format_gpios(RS),
                       "rw-gpios": format_gpios(RW)}
    pull_up_mask = available_pull_up_mask & sum(1 << pin for pin in flagged_pins)
    lcd = connect_panel(make_wiring(bus, lcd=gpio_properties, sim={"pull-up-mask": pull_up_mask}))
    run_all_operations(lcd)
    assert lcd.read_violations() == {}


@pytest.mark.parametrize("size", ["16x2", "20x4", "40x2", "80x1"])
def test_spurious_cursor_shift_does_not_offset_next_frame(connect_panel, size):
    lcd = connect_panel(Wiring(size))
    fill_display(lcd)
    lcd.guest.sleep(0.01)
    lcd.send_command("execute 0 0x14")
    lcd.guest.sleep(0.01)
    assert fill_display(lcd, 1) == lcd.get_text()


def test_appending_character_sends_only_address_and_data(connect_panel):
    lcd = connect_panel()
    lcd.write("\f\033[LCa")
    lcd.start_recording()
    lcd.write("b")
    assert [operation[1:] for operation in read_operations(lcd)] == [(0, 0x81), (1, ord("b"))]


@pytest.mark.parametrize("size", ["20x4", "40x2", "80x1"])
def test_text_does_not_depend_on_address_wrap_between_lines(connect_panel, guest, size):
    """A WS0010 OLED that is sold as an HD44780 has longer DDRAM lines (64 bytes, not 40)."""
    lcd = connect_panel(make_wiring("gpio8", size, chip="ws0010",
                                    lcd={"compatible": "hit,hd44780"}))
    lcd.send_command("execute 0 0x17")
    guest.sleep(0.1)
    lcd["reset"] = 1
    lcd.send_command("reset-counters")
    for start in 0, 1:
        assert fill_display(lcd, start) == lcd.get_text()


@pytest.mark.parametrize("size", ["16x2", "16x1"])
def test_shift_instruction_is_sent_only_for_explicit_shift(connect_panel, guest, size):
    lcd = connect_panel(Wiring(size, lcd=REFRESH_OFF))
    lcd["row0"] = text = "The quick brown fox jumps over the lazy dog"
    assert measure_counters(lcd, lambda: guest.sleep(5))["shifts"] == 0
    assert lcd.get_text()[0] in text[1:]

    lcd.write("\fabcdefghij")
    lcd.write("\033[Hbcdefghijk")
    assert lcd.read_counters()["shifts"] == 0
    assert measure_counters(lcd, lambda: lcd.write("\033[LL"))["shifts"] == 1


def count_refreshes(lcd, duration_s):
    """Return the number of refreshes in duration_s. Each ends with Return Home (0x02)."""
    lcd.start_recording()
    lcd.guest.sleep(duration_s)
    return [operation[1:] for operation in read_operations(lcd)].count((0, 0x02))


@pytest.mark.i2c
@pytest.mark.parametrize("board", mark_main_only("adafruit", "adafruit_plate", "aip31068", "st7032",
                                                 "us2066", "backpack_40x4"))
def test_write_only_panel_is_refreshed_every_10_s(connect_with_overlay, board):
    lcd = connect_with_overlay(*BOARDS[board])
    assert lcd["refresh_interval_ms"] == "10000"
    assert 0 < count_refreshes(lcd, 29) <= 2 * lcd.module.controller_count


def connect_with_grounded_rw(connect_panel, **properties):
    lcd = connect_panel(make_wiring("backpack-flag", lcd=properties))
    lcd.unbind()
    lcd.send_command("ground-rw 1")
    lcd.bind()
    lcd.wait_for_init()
    return lcd


@pytest.mark.i2c
def test_read_back_retries_stop_if_it_never_succeeded(connect_panel, guest):
    lcd = connect_with_grounded_rw(connect_panel)
    rows = fill_display(lcd)
    guest.sleep(15)
    lcd.send_command("reset-counters")
    assert 0 < count_refreshes(lcd, 29) <= 3 and lcd.read_counters()["rw_rising_edges"] == 0
    assert (lcd.get_text(), lcd["refresh_interval_ms"], len(read_driver_warnings(guest))) == \
        (rows, "10000", 1)

    lcd.send_command("ground-rw 0")
    lcd["reset"] = 1
    assert (lcd["pacing"], lcd["refresh_interval_ms"]) == ("busy-flag", "1000")


@pytest.mark.i2c
def test_read_back_is_retried_every_10_s_after_failure(connect_panel, guest):
    lcd = connect_panel(make_wiring("backpack-flag"))
    lcd.send_command("ground-rw 1")
    guest.sleep(5)
    assert lcd["refresh_interval_ms"] == "10000"
    assert 0 < count_refreshes(lcd, 39) <= 4
    lcd.send_command("ground-rw 0", "reset-counters")
    guest.sleep(11)
    assert (lcd["pacing"], lcd["refresh_interval_ms"]) == ("busy-flag", "1000")


@pytest.mark.i2c
@pytest.mark.parametrize("interval_source", ["device tree", "sysfs"])
def test_explicit_refresh_interval_applies_without_read_back(connect_panel, interval_source):
    lcd = connect_with_grounded_rw(connect_panel,
                                   **(REFRESH_ON if interval_source == "device tree" else {}))
    if interval_source == "sysfs":
        lcd["refresh_interval_ms"] = 1000
    assert count_refreshes(lcd, 6) >= 4 and lcd["refresh_interval_ms"] == "1000"


@pytest.mark.parametrize("wiring", [
    make_wiring("gpio4-flag"), make_wiring("backpack-flag"),
    make_wiring("us2066-flag", lcd={"hit,character-rom": "us2066-b"}, sim={"expected-rom": 1}),
], ids=lambda wiring: wiring.bus)
def test_single_corrupt_read_is_retried_without_repair(connect_panel, guest, wiring):
    lcd = connect_panel(wiring)
    lcd.write("\fHi")
    guest.sleep(2)
    lcd.send_command("reset-counters")
    for read_number in range(1, 13):
        lcd["refresh_interval_ms"] = 0
        lcd.sync()
        lcd.send_command(f"corrupt-read 0 {read_number}")
        lcd["refresh_interval_ms"] = 1000
        guest.sleep(3.5)
        assert lcd.read_counters()["corrupt_read_countdown"] == 0
        assert (lcd.read_counters()["clears"], lcd.read_driver_counter("repairs")) == \
            (0, 0), read_number
    assert lcd.get_text() == ["Hi", ""] and not read_driver_warnings(guest)


@pytest.mark.i2c
@pytest.mark.parametrize("chip, last_instruction, min_delay_ms",
                         [("st7032", 0x6C, 200), ("us2066", 0x0C, 100)])
def test_power_setup_is_followed_by_datasheet_delay(connect_panel, guest, chip, last_instruction,
                                                    min_delay_ms):
    lcd = connect_panel(make_wiring(chip, lcd=REFRESH_ON))
    lcd.start_recording()
    guest.sleep(3)
    delays_ns = [next_operation[0] - operation[0] for operation,
                 next_operation in itertools.pairwise(read_operations(lcd))
                 if operation[1:] == (0, last_instruction)]
    assert delays_ns and min(delays_ns) >= min_delay_ms * 1e6


@pytest.mark.i2c
def test_us2066_read_back_refresh_omits_power_setup(connect_panel, guest):
    lcd = connect_panel(make_wiring("us2066-flag"))
    assert count_refreshes(lcd, 5) >= 4
    written_bytes = {byte for _, _, byte in read_operations(lcd)}
    assert not {0x71, 0x72, 0xD5, 0xD9, 0xDA, 0xDB, 0xDC} & written_bytes


@pytest.mark.i2c
@pytest.mark.parametrize("i2c_hz", [100000, 400000])
@pytest.mark.parametrize("chip", NATIVE_I2C_CHIPS)
def test_native_i2c_controller_receives_only_standard_messages(connect_panel, chip, i2c_hz):
    lcd = connect_panel(make_wiring(chip, i2c_hz=i2c_hz,
                                    sim={**DELAYED_DATA_WRITE, "nack-repeated-start": True}))
    run_all_operations(lcd)
    assert lcd.read_counters()["nonstandard_messages"] == 0


@pytest.mark.i2c
def test_long_row_is_split_into_standard_messages(connect_panel):
    lcd = connect_panel(make_wiring("aip31068", "40x2"))
    assert fill_display(lcd) == lcd.get_text()
    assert lcd.read_counters()["nonstandard_messages"] == 0


@pytest.mark.i2c
@pytest.mark.parametrize("i2c_hz, configured_hz",
                         mark_main_only((100000, 10000), (100000, None), (10000, None)))
@pytest.mark.parametrize("bus", ["backpack", "aip31068"])
def test_i2c_transfer_takes_less_than_27_ms(connect_panel, bus, i2c_hz, configured_hz):
    lcd = connect_panel(make_wiring(bus, "40x2", i2c_hz=i2c_hz,
                                    lcd={"clock-frequency": configured_hz}))
    assert fill_display(lcd) == lcd.get_text()
    assert 0 < lcd.read_counters()["max_transfer_ns"] < 27e6


@pytest.mark.main_only
@pytest.mark.parametrize("bus, fault", [
    ("gpio4-flag", ""), ("gpio4-flag", "stuck-busy 1"), ("backpack-flag", ""),
    ("backpack-flag", "ground-rw 1"), ("backpack-flag", "min-execution-ns 600000"),
])
def test_repeated_resets_have_bounded_cpu_usage_and_log_output(connect_panel, guest, bus, fault):
    lcd = connect_panel(make_wiring(bus, "20x4", lcd=REFRESH_OFF))
    rows = fill_display(lcd)
    guest.sleep(0.01)
    lcd.send_command(fault or "reset-counters")
    uptime_before, idle_before = guest.read_text("/proc/uptime").split()
    for _ in range(20):
        lcd["reset"] = 1
    uptime_after, idle_after = guest.read_text("/proc/uptime").split()
    assert float(idle_after) - float(idle_before) > \
        0.8 * (float(uptime_after) - float(uptime_before))
    assert len(read_driver_messages(guest)) <= 1 and lcd.get_text() == rows
    lcd.send_command("reset-counters")
