# SPDX-License-Identifier: GPL-2.0
"""Tests of the simulator with no driver bound. The tests drive its pins directly."""

import pytest

from lcdvm.wiring import E1, E2, RS, RW, Wiring
from support import make_wiring

CONTROL_PIN_MASK = 1 << RS | 1 << RW | 1 << E1 | 1 << E2
# Execution times at 250 kHz: most instructions, and Clear Display or Return Home.
EXECUTION_NS = 40000
CLEAR_EXECUTION_NS = 1640000


class Host:
    """A bus master that queues pin levels until flush_commands() sends them to the simulator.

    The panel's oscillator runs at 250 kHz, as in Seiko's manual.
    """

    def __init__(self, connect_panel, size="16x2", bus="gpio8", sim={}, chip="hd44780"):
        self.rig = connect_panel(Wiring(size, bus, oscillator_hz=250000, chip=chip, sim=sim,
                                        lcd={"status": "disabled"}))
        self.bus_width = int(bus[-1])
        self.commands = []
        self.drive_pins(0, 1000)

    def drive_pins(self, levels, duration_ns, drives_data=True):
        self.commands.append(
            f"drive {levels} {CONTROL_PIN_MASK | 0xFF * drives_data} {duration_ns}")

    def pulse_enable(self, byte, rs=0, enable=E1):
        levels = byte | rs << RS
        self.drive_pins(levels, 60)
        self.drive_pins(levels | 1 << enable, 500)
        self.drive_pins(levels, 640)

    def send_byte(self, byte, rs=0, enable=E1, wait_ns=EXECUTION_NS):
        self.pulse_enable(byte, rs, enable)
        if self.bus_width == 4:
            self.pulse_enable(byte << 4 & 0xF0, rs, enable)
        self.drive_pins(0, wait_ns)

    def send_text(self, text, enable=E1):
        for byte in text.encode():
            self.send_byte(byte, 1, enable)

    def read_byte(self, rs=0, delay_ns=360):
        levels = 0xFF | rs << RS | 1 << RW
        self.drive_pins(levels, 60, False)
        self.drive_pins(levels | 1 << E1, delay_ns, False)
        self.commands.append("sample")
        self.drive_pins(levels | 1 << E1, 500, False)
        self.drive_pins(levels, 640, False)
        return self.flush_commands().read_counters()["sampled_data"]

    def flush_commands(self):
        self.rig.send_command(*self.commands)
        self.commands = []
        return self.rig

    def initialize_controller(self):
        for byte in 0x38, 0x0E, 0x06:
            self.send_byte(byte)
        return self


def test_seiko_4bit_example_displays_text_and_cursor(connect_panel):
    """The example in section 13.1 of Seiko's L-series manual."""
    host = Host(connect_panel, bus="gpio4")
    host.pulse_enable(0x20)
    host.drive_pins(0, EXECUTION_NS)
    for byte in 0x28, 0x0E, 0x06:
        host.send_byte(byte)
    assert host.flush_commands().get_text() == ["", ""]
    assert host.rig.read_stable_display().cursors == [(0, 0, "line")]
    host.send_text("L")
    assert host.flush_commands().get_text() == ["L", ""]
    assert host.rig.read_stable_display().cursors == [(1, 0, "line")]


@pytest.mark.parametrize("bus", ["gpio8", "gpio4"])
def test_seiko_two_controller_example_displays_four_rows(connect_panel, bus):
    """The example in section 13.2 of Seiko's L-series manual."""
    host = Host(connect_panel, "40x4", bus)
    for enable in E1, E2:
        if bus == "gpio4":
            host.pulse_enable(0x20, enable=enable)
            host.drive_pins(0, EXECUTION_NS)
        host.send_byte(0x38 if bus == "gpio8" else 0x28, enable=enable)
    for byte, enable in (0x0E, E1), (0x0C, E2), (0x06, E1), (0x06, E2):
        host.send_byte(byte, enable=enable)
    host.send_text("LCD MODULE L4044")
    host.send_byte(0xC0)
    host.send_text("40DIGITS, 4LINES")
    assert host.flush_commands().read_stable_display().cursors == [(16, 1, "line")]

    for byte, enable in (0x0C, E1), (0x80, E2), (0x0E, E2):
        host.send_byte(byte, enable=enable)
    assert host.flush_commands().read_stable_display().cursors == [(0, 2, "line")]
    host.send_text("HIGH CONTRAST", E2)
    host.send_byte(0xC0, enable=E2)
    host.send_text("WIDE VIEWING ANGLE", E2)
    for byte, enable in (0x0C, E2), (0x80, E1), (0x0E, E1):
        host.send_byte(byte, enable=enable)
    assert host.flush_commands().get_text() == ["LCD MODULE L4044", "40DIGITS, 4LINES",
                                                "HIGH CONTRAST", "WIDE VIEWING ANGLE"]
    assert host.rig.read_stable_display().cursors == [(0, 0, "line")]


def test_shift_entry_mode_home_and_clear_update_the_display(connect_panel):
    host = Host(connect_panel, "20x4").initialize_controller()
    host.send_text("abcdefghijklmnopqrstuv")
    host.send_byte(0x18)
    assert host.flush_commands().get_text() == \
        ["bcdefghijklmnopqrstu", "", "v                  a", ""]
    host.send_byte(0x02, wait_ns=CLEAR_EXECUTION_NS)
    host.send_byte(0x14)
    host.send_byte(0x05)
    host.send_text("X")
    assert host.flush_commands().get_text()[0] == " aXcdefghijklmnopqrs"
    assert host.rig.read_stable_display().cursors == [(1, 0, "line")]
    host.send_byte(0x01, wait_ns=CLEAR_EXECUTION_NS)
    host.send_byte(0x06)
    host.send_byte(0xA7)
    host.send_text("yz")
    assert host.flush_commands().get_text() == ["", "z", " " * 19 + "y", ""]


def test_cgram_data_is_displayed_and_read_back(connect_panel):
    host = Host(connect_panel).initialize_controller()
    host.send_byte(0x48)
    host.send_text("\x01\x02\x03\x04\x05\x06\x07\x08")
    host.send_byte(0x80)
    host.send_text("\x01\x09")
    assert host.flush_commands().read_stable_display().cells[0][:2] == \
        [(1, 2, 3, 4, 5, 6, 7, 8)] * 2
    host.send_byte(0x4A)
    assert host.read_byte(rs=1) == 3
    host.drive_pins(0, EXECUTION_NS)
    assert host.read_byte(rs=1) == 4


@pytest.mark.parametrize("wait_ns, expected_status", [(38000, 0x80), (41000, 0x00), (46000, 0x01)])
def test_address_counter_increments_after_busy_flag_clears(connect_panel, wait_ns, expected_status):
    host = Host(connect_panel).initialize_controller()
    host.send_byte(ord("a"), 1, wait_ns=wait_ns)
    assert host.read_byte() == expected_status


def make_waveform(*steps):
    """Return a function that calls host.drive_pins() with each tuple in steps."""
    def drive_waveform(host):
        for step in steps:
            host.drive_pins(*step)

    return drive_waveform


def make_write_pair(first_byte, wait_ns, second_byte, second_rs):
    """Return a function that sends the instruction first_byte, waits, and sends second_byte."""
    def send_write_pair(host):
        host.send_byte(first_byte, wait_ns=wait_ns)
        host.send_byte(second_byte, second_rs)

    return send_write_pair


E = 1 << E1
READ = 0xFF | 1 << RW
VIOLATION_TRIGGERS = {
    "violation_while_busy": make_write_pair(0x06, 38799, ord("x"), second_rs=1),
    "violation_early_write": make_write_pair(0x06, 39299, 0x06, second_rs=0),
    "violation_pulse_width": make_waveform((E, 499), (0, 1000)),
    "violation_cycle_time": make_waveform((READ, 60, False), (READ | E, 500, False),
                                          (READ, 699, False), (READ | E, 500, False),
                                          (READ, 1000, False)),
    "violation_address_setup": make_waveform((READ, 59, False), (READ | E, 500, False),
                                             (READ, 1000, False)),
    "violation_address_hold": make_waveform((E, 500), (0, 19), (1 << RS, 1000)),
    "violation_data_setup": make_waveform((E, 500), (E | 6, 194), (6, 1000)),
    "violation_data_hold": make_waveform((E, 500), (0, 19), (1, 1000)),
    "violation_contention": make_waveform((READ, 60), (READ | E, 500), (READ, 1000)),
    "violation_early_read": lambda host: host.read_byte(delay_ns=359),
    "violation_stale_read": lambda host: host.read_byte(rs=1),
    "violation_invalid_address": make_write_pair(0xA8, EXECUTION_NS, ord("x"), second_rs=1),
}


@pytest.mark.parametrize("violation", VIOLATION_TRIGGERS)
def test_each_violation_is_counted_once(connect_panel, violation):
    host = Host(connect_panel).initialize_controller()
    VIOLATION_TRIGGERS[violation](host)
    assert host.flush_commands().read_violations() == {violation: 1}
    assert host.rig.get_text() == ["", ""]
    host.rig.send_command("reset-counters")


@pytest.mark.parametrize("sim, byte, rs, required_ns", [
    ({}, ord("a"), 1, EXECUTION_NS),
    ({"delayed-data-write": True}, ord("a"), 1, 46000),
    ({"delayed-data-write": True}, 0x06, 0, EXECUTION_NS),
    ({"min-execution-ns": 600000}, 0x06, 0, 600000),
    ({"min-clear-ns": 6200000}, 0x01, 0, 6200000),
])
def test_busy_time_is_measured_between_falling_enable_edges(connect_panel, sim, byte, rs,
                                                            required_ns):
    host = Host(connect_panel, sim=sim)
    for shortfall_ns in 0, 1:
        host.send_byte(byte, rs, wait_ns=required_ns - 1200 - shortfall_ns)
        host.send_byte(0x06, wait_ns=10**6)
        assert host.flush_commands().read_counters()["violation_while_busy"] == shortfall_ns
    host.rig.send_command("reset-counters")


@pytest.mark.parametrize("sim, required_ns", [({"oscillator": 250000}, EXECUTION_NS),
                                              ({"oscillator": 100000}, 52631),
                                              ({"oscillator": 100000, "rated-oscillator": 125000},
                                               80000)])
def test_early_write_threshold_uses_the_rated_oscillator(connect_panel, sim, required_ns):
    host = Host(connect_panel, sim=sim)
    for shortfall_ns in 0, 1:
        host.send_byte(0x06, wait_ns=required_ns - 640 - shortfall_ns)
        make_waveform((0x06 | E, 50000), (0x06, 10**6))(host)
        expected_violations = {"violation_early_write": 1} if shortfall_ns else {}
        assert host.flush_commands().read_violations() == expected_violations
    host.rig.send_command("reset-counters")


def test_minimum_pin_intervals_are_reported(connect_panel):
    host = Host(connect_panel, bus="gpio4")
    host.pulse_enable(0x20)
    host.drive_pins(0x20, 50000)
    host.flush_commands().send_command("reset-counters")
    data = 1 << RS
    make_waveform((data | 0x40, 3000), (data | 0x40 | E, 4000), (data | 0x40, 500),
                  (data | 0x10, 600), (data | 0x10 | E, 2000), (data | 0x10, 70000), (0, 1000),
                  (E, 5000), (0, 1200), (E, 5000), (0, 1000))(host)
    intervals = host.flush_commands().read_min_intervals()
    # These two intervals span two flush_commands() calls, so the test sets only their lower bound.
    assert intervals.pop("low_after_instruction") >= 53640
    assert intervals.pop("rs_after_fall") >= 50640
    assert intervals == {"low_after_data": 71000, "low_between_nibbles": 1100, "enable_high": 2000,
                         "rs_before_rise": 1000, "data_before_fall": 2600, "data_after_fall": 500}


@pytest.mark.parametrize("wait_ns, expected_status", [(78000, 0x00), (80000, 0x80)])
def test_busy_flag_reads_ready_during_busy_invalid_time(connect_panel, wait_ns, expected_status):
    host = Host(connect_panel, sim={"busy-invalid-ns": 80000})
    host.send_byte(0x01, wait_ns=wait_ns)
    assert host.read_byte() == expected_status


@pytest.mark.parametrize("delayed_pin_mask, levels, violations, text", [
    (E, [(0x141, 60), (0x141 | E, 2500)], {}, "A"),
    (E, [(0x141, 60), (0x141 | E, 2499)], {"violation_pulse_width": 1}, " "),
    (E, [(0x141, 60), (0x141 | E, 1999)], {}, " "),
    (0x01, [(0x100, 60), (0x141 | E, 1900)], {}, "@"),
    (1 << RS, [(0x41, 60), (0x141, 2059), (0x141 | E, 500)], {"violation_address_setup": 1}, "A"),
])
def test_edge_delay_postpones_rising_edges_on_masked_pins(connect_panel, delayed_pin_mask, levels,
                                                          violations, text):
    host = Host(connect_panel, sim={"edge-delay-ns": 2000, "delayed-pin-mask": delayed_pin_mask})
    make_waveform(*levels, (0x141, EXECUTION_NS))(host)
    assert host.flush_commands().read_violations() == violations
    assert host.rig.read_stable_display().controller_states[0].ddram[:1] == text.encode()
    host.rig.send_command("reset-counters")


@pytest.mark.parametrize("hold_ns, violations", [(2020, {}), (2019, {"violation_data_hold": 1})])
def test_delayed_falling_edge_extends_required_data_hold_time(connect_panel, hold_ns, violations):
    host = Host(connect_panel,
                sim={"edge-delay-ns": 2000, "delay-falling-edges": True, "delayed-pin-mask": E})
    make_waveform((0x141, 60), (0x141 | E, 2500), (0x141, hold_ns), (0x100, EXECUTION_NS))(host)
    assert host.flush_commands().read_violations() == violations
    host.rig.send_command("reset-counters")


@pytest.mark.parametrize("delay_ns, expected_byte", [(2359, 0x00), (2360, 0x20)])
def test_edge_delay_applies_to_read_data(connect_panel, delay_ns, expected_byte):
    host = Host(connect_panel, sim={"edge-delay-ns": 2000, "delayed-pin-mask": 0x20})
    host.send_byte(0x80)
    assert host.read_byte(rs=1, delay_ns=delay_ns) == expected_byte
    host.rig.send_command("reset-counters")


# The initialization sequences of Seeed's Grove library, arduino_ST7032 and Newhaven's example code.
# A token is an instruction in hexadecimal, "d" and a data byte, or "+" and a delay in milliseconds.
LIBRARY_INIT_SEQUENCES = {
    "aip31068": "28 +5 28 28 28 0c 01 +3 06",
    "st7032": "38 39 14 6c +200 38 0c 01 +3 06 39 78 5e 38",
    "us2066": "2a 71 d00 28 08 2a 79 d5 70 78 08 06 72 d00 2a 79 da 10 dc 00 81 7f d9 f1 db 40 78 "
              "28 01 +3 80 0c +100",
}


def send_i2c_sequence(debian, address, sequence):
    commands = ["modprobe i2c-dev"]
    for token in sequence.split():
        if token[0] == "+":
            commands.append(f"sleep {int(token) / 1000}")
        else:
            control_byte = 0x40 if len(token) == 3 else 0
            commands.append(f"i2cset -y 0 {address} {control_byte} 0x{token[-2:]}")
    debian.run_shell("; ".join(commands))


@pytest.mark.main_only
@pytest.mark.parametrize("chip, omitted_token", [
    ("aip31068", ""), ("aip31068", "0c"), ("st7032", ""), ("st7032", "6c"), ("st7032", "5e"),
    ("st7032", "39"), ("us2066", ""), ("us2066", "78"), ("us2066", "0c"),
])
def test_library_init_sequence_succeeds_only_if_complete(connect_panel, debian, chip,
                                                         omitted_token):
    lcd = connect_panel(make_wiring(chip, hardware_only=True))
    sequence = " ".join(token for token in LIBRARY_INIT_SEQUENCES[chip].split()
                        if token != omitted_token)
    send_i2c_sequence(debian, lcd.wiring.address, f"{sequence} d48 d69 c0 d21")
    assert lcd.get_text() == (["", ""] if omitted_token else ["Hi", "!"])


@pytest.mark.parametrize("instructions, expected_rows", [([0x34, 0x09, 0x30], ["", "", "x", ""]),
                                                         ([0x38], ["", "x", "", ""])])
def test_ks0073_four_line_mode_requires_extended_function_set(connect_panel, instructions,
                                                              expected_rows):
    host = Host(connect_panel, "20x4", chip="ks0073")
    for byte in *instructions, 0x0C, 0xC0:
        host.send_byte(byte)
    host.send_text("x")
    assert host.flush_commands().get_text() == expected_rows


@pytest.mark.main_only
@pytest.mark.parametrize("chip, i2c_hz, commands, violation", [
    ("aip31068", 100000, "! i2cget -y 0 0x3e && ! i2cset -y 0 0x3e 0 0x38",
     "violation_unsupported_read"),
    ("st7032", 100000, "! i2cget -y 0 0x3e", "violation_unsupported_read"),
    ("st7032", 100000, "i2cset -y 0 0x3e 0 0x39 0x56 i", "violation_invalid_setting"),
    ("st7032", 100000, "i2cset -y 0 0x3e 0 0x28", "violation_invalid_setting"),
    ("st7032", 400000, "i2cset -y 0 0x3e 0x40 0x41 0x42 i", "violation_while_busy"),
])
def test_native_i2c_violations_are_counted(connect_panel, debian, chip, i2c_hz, commands,
                                           violation):
    lcd = connect_panel(make_wiring(chip, hardware_only=True, five_volts=True, i2c_hz=i2c_hz))
    send_i2c_sequence(debian, 0x3E, "38")
    debian.run_shell(commands)
    assert lcd.read_violations() == {violation: 1}
    lcd.send_command("reset-counters")


@pytest.mark.main_only
@pytest.mark.parametrize("sequence, violation_count",
                         [("2a 72 d04 28 01 +3 0c", 0), ("2a 72 d04 28 0c", 1),
                          ("0c 2a 72 d04 28 01", 1)])
def test_us2066_rom_selection_requires_display_off_and_then_clear(connect_panel, debian, sequence,
                                                                  violation_count):
    lcd = connect_panel(make_wiring("us2066", hardware_only=True))
    send_i2c_sequence(debian, lcd.wiring.address, sequence)
    assert lcd.read_counters()["violation_invalid_setting"] == violation_count
    lcd.send_command("reset-counters")


@pytest.mark.main_only
@pytest.mark.parametrize("direction_mask, violation_count", [(0x7F, 0), (0x80, 1)])
def test_mcp23017_line_15_as_input_is_a_violation(connect_panel, debian, direction_mask,
                                                  violation_count):
    lcd = connect_panel(make_wiring("mcp23017", address=0x20, hardware_only=True))
    debian.run_shell(f"modprobe i2c-dev; i2cset -y 0 0x20 1 0; i2cset -y 0 0x20 1 {direction_mask}")
    assert lcd.read_counters()["violation_invalid_setting"] == violation_count
    lcd.send_command("reset-counters")
