# SPDX-License-Identifier: GPL-2.0
"""Automatic recovery of the display from faults that are injected in the simulator."""

import itertools

import pytest

from lcdvm.wiring import Wiring
from support import (A00_PROPERTIES, HEART, NO_EDGE_DELAY, REFRESH_OFF, REFRESH_ON, draw_test_frame,
                     fill_display, format_glyph, make_test_rows, make_wiring, measure_counters,
                     read_driver_warnings)

# One 1 s refresh interval, plus timer wheel rounding and the repair time on the debug kernel.
REPAIR_TIMEOUT_S = 1.8
# Busy-waiting is slow to emulate, so the exhaustive tests set the edge delay to 0.
SWEEP_PROPERTIES = {**REFRESH_ON, **NO_EDGE_DELAY}

READ_BACK_PANELS = [("gpio4-flag", "20x4"), ("gpio8-flag", "16x2"), ("gpio4-flag", "40x4"),
                    ("gpio8-flag", "40x4"), ("gpio8-flag", "16x1"), ("backpack-flag", "20x4"),
                    ("pcf857x-flag", "16x2")]
WRITE_ONLY_PANELS = [("gpio4", "20x4"), ("gpio8", "16x2"), ("gpio4", "40x4"), ("gpio4", "16x1"),
                     ("backpack", "20x4")]
# On these controllers, incorrect read-back would only cause extra repairs, not visible errors.
READ_BACK_VARIANTS = [("us2066-flag", "20x4"), ("us2066-flag-400k", "16x2"),
                      ("ks0073-flag", "20x4")]

FAULTS = {
    "spurious pulse": ["pulse {chip}"],
    "power cycle": ["power 0", "power 1"],
    "shift": ["execute {chip} 0x18"],
    "cursor on": ["execute {chip} 0x0f"],
    "display off": ["execute {chip} 0x08"],
    "entry mode": ["execute {chip} 0x05"],
    "one-line mode": ["execute {chip} {one_line}"],
    "two-line mode": ["execute {chip} {two_lines}"],
    "5x10 font": ["execute {chip} {font_5x10}"],
    "other bus width": ["execute {chip} {other_width}"],
    "clear": ["execute {chip} 0x01"],
}


def inject_fault(lcd, fault):
    """Restart the refresh timer and send fault, so that one refresh runs in REPAIR_TIMEOUT_S."""
    lcd["refresh_interval_ms"] = 0
    # Wait for the throttling delay after the last repair; on an expander it exceeds 1 s.
    lcd.guest.sleep(8)
    lcd["refresh_interval_ms"] = 1000
    lcd.guest.sleep(0.01)
    function_set = 0x30 if lcd.wiring.bus == "gpio8" else 0x20
    lcd.send_command(*(command.format(chip=lcd.module.controller_count - 1, one_line=function_set,
                                      font_5x10=function_set | 4,
                                      two_lines=function_set | 8, other_width=function_set ^ 0x18)
                       for command in fault))


def assert_recovered(lcd):
    """Reset the violation counters, then assert that writes and a refresh work normally."""
    lcd.send_command("reset-counters")
    lcd.write("\f")
    assert fill_display(lcd, 20) == lcd.get_text()
    lcd.guest.sleep(REPAIR_TIMEOUT_S)
    assert not lcd.read_violations()
    assert lcd["pacing"] == ("busy-flag" if lcd.wiring.read_back else "timed")


@pytest.mark.parametrize("bus, size", READ_BACK_PANELS + WRITE_ONLY_PANELS)
def test_fault_is_repaired_within_one_refresh_interval(connect_panel, bus, size):
    lcd = connect_panel(make_wiring(bus, size, lcd=REFRESH_ON))
    for name, fault in FAULTS.items():
        expected_frame = draw_test_frame(lcd)
        lcd.guest.sleep(1.5)
        inject_fault(lcd, fault)
        lcd.guest.sleep(REPAIR_TIMEOUT_S)
        assert lcd.read_stable_display().frame == expected_frame, name
        assert_recovered(lcd)


@pytest.mark.parametrize("bus, size", READ_BACK_PANELS + WRITE_ONLY_PANELS)
def test_fault_is_repaired_if_text_is_written_before_refresh(connect_panel, bus, size):
    lcd = connect_panel(make_wiring(bus, size, lcd=SWEEP_PROPERTIES))
    for name, fault in FAULTS.items():
        draw_test_frame(lcd)
        lcd.guest.sleep(1.5)
        inject_fault(lcd, fault)
        lcd.guest.sleep(0.05)
        lcd.write("\033[4;1Hnew")
        lcd.guest.sleep(REPAIR_TIMEOUT_S)
        repaired_frame = lcd.read_stable_display().frame
        lcd["reset"] = 1
        assert repaired_frame == lcd.read_stable_display().frame, name
        assert_recovered(lcd)


@pytest.mark.parametrize("bus, size", READ_BACK_PANELS + READ_BACK_VARIANTS + WRITE_ONLY_PANELS)
def test_ram_corruption_is_repaired_within_ten_refresh_intervals(connect_panel, bus, size):
    lcd = connect_panel(make_wiring(bus, size, lcd=SWEEP_PROPERTIES))
    expected_frame = draw_test_frame(lcd)
    chip_index = lcd.module.controller_count - 1
    for corrupt_command in "ddram {} 7 0x3f", "ddram {} 14 0x3f", "cgram {} 5 0x15", \
            "cgram {} 31 0x15":
        lcd.guest.sleep(2)
        lcd.send_command(corrupt_command.format(chip_index))
        lcd.guest.sleep(10)
        assert lcd.read_stable_display().frame == expected_frame, corrupt_command
    assert lcd.read_driver_counter("repairs") == (4 if lcd.wiring.read_back else 0)


@pytest.mark.parametrize("size, font_5x10", [("16x2", False), ("16x1", False), ("16x1", True)])
def test_write_only_refresh_resynchronizes_after_any_nibble(connect_panel, size, font_5x10):
    lcd = connect_panel(Wiring(size, oscillator_hz=190000, lcd={"hit,font-5x10": font_5x10}))
    rows = fill_display(lcd)
    for nibble in range(16):
        inject_fault(lcd, [f"inject-nibble 0 {nibble}"])
        lcd.guest.sleep(REPAIR_TIMEOUT_S)
        assert lcd.get_text() == rows, nibble


@pytest.mark.main_only
def test_refresh_verifies_every_ddram_and_cgram_byte(connect_panel):
    lcd = connect_panel(make_wiring("gpio4-flag", "20x4", lcd=SWEEP_PROPERTIES))
    for slot in range(8):
        lcd[f"glyph{slot}"] = format_glyph(HEART)
    fill_display(lcd)
    lcd.guest.sleep(3)
    expected_state = lcd.read_stable_display().controller_states[0]
    for memory, size in ("ddram", 80), ("cgram", 64):
        for index in range(size):
            lcd.send_command(f"{memory} 0 {index} 0x15")
            lcd.guest.sleep(10)
            assert getattr(lcd.read_stable_display().controller_states[0], memory) == \
                getattr(expected_state, memory), index


@pytest.mark.parametrize("bus, size, i2c_hz", [
    ("backpack-flag", "16x2", 400000),
    *(pytest.param(*case, marks=pytest.mark.main_only) for case in [
        ("gpio4-flag", "16x2", 0), ("gpio8-flag", "16x2", 0), ("gpio4-flag", "40x4", 0),
        ("gpio4", "16x2", 0), ("gpio8", "16x2", 0), ("backpack", "16x2", 100000),
        ("backpack-flag", "16x2", 100000)]),
])
def test_spurious_pulse_at_any_point_of_redraw_is_repaired(connect_panel, bus, size, i2c_hz):
    lcd = connect_panel(make_wiring(bus, size, i2c_hz=i2c_hz,
                                    lcd={**A00_PROPERTIES, **SWEEP_PROPERTIES}))
    last_row = lcd.module.row_count
    rows = "\n".join(make_test_rows(lcd.module))
    initial_input = f"\f{rows}\033[LC\033[LG0{'00' * 7}01;\033[{last_row};9H\0"
    # Covers data runs, Set Address, a glyph row and the cursor. After a desync, the nibbles
    # 0x3 and 0x2 in the text can be decoded as Function Set.
    redraw_input = f"\033[1;2Hs\033[{last_row};3H#2\033[LG01f;\033[{last_row};13H"
    lcd.write(initial_input + redraw_input)
    expected_frame = lcd.read_stable_display().frame

    for pin_change_count in itertools.count(1):
        lcd.write(initial_input)
        lcd.guest.sleep(2.5)
        lcd["refresh_interval_ms"] = 0
        lcd.send_command(f"pulse-after {lcd.module.controller_count - 1} {pin_change_count}")
        lcd.write(redraw_input)
        if lcd.read_counters()["pulse_countdown"]:
            break
        lcd["refresh_interval_ms"] = 1000
        lcd.guest.sleep(REPAIR_TIMEOUT_S)
        assert lcd.read_stable_display().frame == expected_frame, pin_change_count
    assert pin_change_count > 20
    lcd.send_command("pulse-after 0 0")
    assert_recovered(lcd)


@pytest.mark.parametrize("bus, size", READ_BACK_PANELS + READ_BACK_VARIANTS + WRITE_ONLY_PANELS)
def test_refresh_without_fault_does_not_change_display(connect_panel, bus, size):
    lcd = connect_panel(make_wiring(bus, size, lcd={**A00_PROPERTIES, **REFRESH_ON}))
    lcd["glyph0"] = format_glyph(HEART)
    fill_display(lcd)
    lcd.write("\033[H..é\0\033[LL\033[LB\033[Lx6y9;")
    cells, cursors, _ = lcd.read_stable_display().frame
    lcd.send_command("reset-counters", "record")
    lcd.guest.sleep(10)
    for display in lcd.read_history():
        assert display.cells == cells and display.cursors in (cursors, [])
    counters = lcd.read_counters()
    assert counters["instructions"] > 20 and counters["clears"] == counters["backlight_edges"] == 0
    assert lcd.read_driver_counter("repairs") == 0
    lcd["refresh_interval_ms"] = 0
    assert lcd.read_stable_display().cursors == cursors


def test_enabling_refresh_preserves_hardware_shift(connect_panel):
    lcd = connect_panel(make_wiring("gpio4-flag", lcd=REFRESH_OFF))
    fill_display(lcd)
    lcd["shift"] = 2
    rows = lcd.get_text()
    assert lcd.read_stable_display().controller_states[0].shift == 2
    lcd["refresh_interval_ms"] = 100
    lcd.start_recording()
    lcd.guest.sleep(1)
    assert all(display.get_text() == rows for display in lcd.read_history())


def test_disabled_refresh_causes_no_bus_operations(connect_panel, guest):
    lcd = connect_panel(make_wiring("gpio4-flag"))
    assert lcd["refresh_interval_ms"] == "1000"
    lcd["refresh_interval_ms"] = 0
    lcd.send_command("pulse 0")
    assert measure_counters(lcd, lambda: guest.sleep(60))["bus_operations"] == 0
    lcd.send_command("pulse 0")


@pytest.mark.main_only
def test_disabled_refresh_runs_no_work_items(connect_panel, guest):
    tracing_directory = "/sys/kernel/debug/tracing"
    lcd = connect_panel(make_wiring("gpio4-flag"))
    enable_path = f"{tracing_directory}/events/workqueue/workqueue_execute_start/enable"
    for interval_ms, expects_work in (1000, True), (0, False):
        lcd["refresh_interval_ms"] = interval_ms
        guest.run_shell(f": > {tracing_directory}/trace; echo 1 > {enable_path}; "
                        f"sleep 20; echo 0 > {enable_path}")
        assert ("[textlcd]" in guest.read_text(f"{tracing_directory}/trace")) == expects_work


@pytest.mark.parametrize("bus, size", [("gpio4-flag", "16x2"), ("gpio8-flag", "40x4"),
                                       ("backpack-flag", "20x4")])
@pytest.mark.parametrize("fault_time", ["before probe", "after probe"])
@pytest.mark.parametrize("fault_command, clear_command, expected_keywords, text_is_intact", [
    ("ground-rw 1", "ground-rw 0", "R/W grounded", True),
    ("stuck-busy 1", "stuck-busy 0", "DB7 stuck high", True),
    ("stuck-lines 0x80 0", "stuck-lines 0 0", "stuck|R/W", False),
    ("stuck-lines 0 0x20", "stuck-lines 0 0", "stuck", False),
    ("swap-lines 0x50", "swap-lines 0", "swapped", False),
])
def test_wiring_fault_is_logged_and_disables_read_back(connect_panel, guest, bus, size, fault_time,
                                                       fault_command, clear_command,
                                                       expected_keywords, text_is_intact):
    lcd = connect_panel(make_wiring(bus, size, lcd=REFRESH_ON))
    if fault_time == "after probe":
        lcd.send_command(fault_command)
    else:
        lcd.unbind()
        lcd.send_command(fault_command)
        lcd.bind()
    fill_display(lcd)
    guest.sleep(20)
    rows = fill_display(lcd, 3)
    assert lcd["pacing"] == "timed"
    assert not text_is_intact or lcd.get_text() == rows
    [warning] = read_driver_warnings(guest)
    assert any(keyword in warning for keyword in expected_keywords.split("|"))
    assert "timed waits" in warning

    lcd.send_command(clear_command)
    guest.sleep(REPAIR_TIMEOUT_S)
    assert lcd.get_text() == rows
    if fault_time == "before probe":
        # Read-back has never succeeded, so only reinitialization tests it again.
        assert lcd["pacing"] == "timed"
        lcd["reset"] = 1
    assert_recovered(lcd)


def test_warning_identifies_stuck_data_line(connect_panel, guest):
    lcd = connect_panel(make_wiring("gpio8-flag"))
    lcd.send_command("stuck-lines 0 0x40")
    lcd["reset"] = 1
    warning = read_driver_warnings(guest)[0]
    assert "status 0x00, expected 0x40" in warning
    assert warning.endswith("DB6 never changed; using timed waits")
    lcd.send_command("stuck-lines 0 0", "reset-counters")


def test_frame_is_restored_after_long_power_loss(connect_panel, guest):
    lcd = connect_panel(make_wiring("gpio4-flag", lcd=REFRESH_ON))
    expected_frame = draw_test_frame(lcd)
    lcd.send_command("power 0")
    guest.sleep(5.5)
    lcd.send_command("power 1")
    guest.sleep(REPAIR_TIMEOUT_S)
    assert lcd.read_stable_display().frame == expected_frame
    assert_recovered(lcd)


def test_debugfs_reports_counters_and_controller_memory(connect_panel, guest):
    lcd = connect_panel(make_wiring("gpio4-flag", lcd=REFRESH_OFF))
    lcd["glyph1"] = format_glyph(HEART)
    initial_count = lcd.read_driver_counter("instructions")
    counters = measure_counters(lcd, lambda: lcd.write("AB\033[LC"))
    assert lcd.read_driver_counter("instructions") - initial_count == \
        counters["instructions"] + counters["data_writes"]

    lcd.send_command("ddram 0 41 0x5a")
    memory = guest.read_text(f"{lcd.debugfs}/memory")
    assert "E1 ddram 00: 41 42 20" in memory and "E1 ddram 40: 20 5a 20" in memory
    assert "E1 cgram 08: 00 0a 1f 1f 0e 04 00 00" in memory
    guest.sleep(0.01)
    assert lcd.read_stable_display().cursors == [(2, 0, "line")]

    assert lcd.read_driver_counter("timeouts") == 0
    lcd.send_command("stuck-busy 1")
    lcd.write("C")
    assert lcd.read_driver_counter("timeouts") == 1 and lcd.get_text() == ["ABC", ""]


@pytest.mark.parametrize("bus, size", READ_BACK_VARIANTS)
def test_debugfs_reports_memory_of_controller_variants(connect_panel, guest, bus, size):
    lcd = connect_panel(make_wiring(bus, size, lcd=REFRESH_OFF))
    lcd["glyph1"] = format_glyph(HEART)
    lcd.write("ABC")
    lcd.send_command("ddram 0 1 0x5a")
    memory = guest.read_text(f"{lcd.debugfs}/memory")
    assert "E1 ddram 00: 41 5a 43 20" in memory
    assert "E1 cgram 08: 00 0a 1f 1f 0e 04 00 00" in memory


@pytest.mark.main_only
def test_tracepoint_records_each_write(connect_panel, guest):
    tracing_directory = "/sys/kernel/debug/tracing"
    connect_panel(Wiring(lcd={"linux,boot-message": ""}))
    trace = guest.run_shell(f"cd {tracing_directory}; : > trace; echo 1 > events/textlcd/enable; "
                            "printf A > /dev/lcd; echo 0 > events/textlcd/enable; "
                            "sed -n 's/.* textlcd_write: //p' trace")
    assert trace.splitlines() == \
        ["panel=0 controller=0 rs=0 byte=0x80", "panel=0 controller=0 rs=1 byte=0x41"]


@pytest.mark.parametrize("bus", ["gpio4", "gpio8-flag"])
def test_pins_reconfigured_as_inputs_are_restored(connect_panel, guest, bus):
    lcd = connect_panel(make_wiring(bus, lcd=REFRESH_OFF))
    expected_frame = draw_test_frame(lcd)
    lcd.send_command("execute 0 1", "direction-input 0xffff")
    assert measure_counters(lcd, lambda: guest.sleep(30))["bus_operations"] <= 1
    lcd.write("\033[m")
    assert lcd.read_stable_display().frame == expected_frame
    assert lcd.read_driver_counter("repairs") == 1


def test_gpio_chip_without_get_direction_is_supported(connect_panel):
    """On the newest kernel, gpiod_get_direction() logs a warning for such a GPIO chip."""
    lcd = connect_panel(make_wiring("gpio4", sim={"no-get-direction": True}))
    lcd.write("hello")
    assert (lcd.get_text()[0], lcd.read_driver_counter("repairs")) == ("hello", 0)
