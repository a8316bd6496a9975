# SPDX-License-Identifier: GPL-2.0
"""Tests for textlcd legacy with scripts that drive a backpack through smbus."""

import random
from dataclasses import replace

import pytest

from lcdvm.boards import BOARDS
from lcdvm.wiring import Wiring
from support import (A00_PROPERTIES, HEART, REFRESH_OFF, are_cells_unchanged, format_glyph,
                     make_wiring, measure_counters)

pytestmark = pytest.mark.main_only

# A typical tutorial driver. BITS holds the masks of RS, E, DB4 and the active backlight.
SCRIPT_PREAMBLE = """import sys, time
try:
    from smbus import SMBus
except ImportError:
    from smbus2 import SMBus
ADDRESS, BITS = 0x27, (1, 4, 16, 8)
bus, backlight = SMBus(1), True

def write_nibble(value, rs):
    backlight_mask = BITS[3] if backlight else BITS[3] ^ (BITS[3] or 128)
    port = value * BITS[2] | rs * BITS[0] | backlight_mask
    for step in port, port | BITS[1], port:
        bus.write_byte(ADDRESS, step)

def write_byte(byte, rs=0):
    write_nibble(byte >> 4, rs)
    write_nibble(byte & 15, rs)
    time.sleep(0.003 if byte < 4 and not rs else 0)

def write_row(row, codes):
    write_byte(0x80 + 0x40 * row)
    for code in codes:
        write_byte(code, 1)

def init_lcd():
    for value in 3, 3, 3, 2:
        write_nibble(value, 0)
        time.sleep(0.005)
    for byte in 0x28, 0x08, 0x01, 0x06, 0x0C:
        write_byte(byte)
"""
HELLO_SCRIPT = "init_lcd(); write_row(0, b'Hello'); write_row(1, b'21\\xdfC')"


@pytest.fixture
def run_script(debian):
    def run_legacy_script(script, command="textlcd legacy python3"):
        debian.create_file("/tmp/script.py", SCRIPT_PREAMBLE + script)
        return debian.run_shell(f"{command} /tmp/script.py")

    return run_legacy_script


def generate_random_stream(rng):
    """Return random (byte, RS) pairs from rng. CGRAM, undefined at power-on, is written first."""
    stream = [(0x40, 0), *((rng.randrange(256), 1) for _ in range(64)), (0x80, 0)]
    for _ in range(45):
        address = 0x80 + rng.choice([0, 0x40]) + rng.choice([rng.randrange(40), rng.randrange(6)])
        data = [(rng.choice([rng.randrange(256), rng.randrange(0x20)]), 1)
                for _ in range(rng.randrange(12))]
        stream += rng.choices(
            [data, [(address, 0)], [(rng.randrange(1, 4), 0)], [(rng.randrange(4, 8), 0)],
             [(rng.choice([8, 12, 13, 14, 15, 15, 14, 12, 12]), 0)], [(rng.randrange(16, 32), 0)],
             [(0x40 + rng.randrange(64), 0), *data, (address, 0)]], [14, 6, 1, 2, 2, 4, 2])[0]
    return stream


@pytest.mark.parametrize("size, charset", [("16x2", "a00"), ("20x4", "raw"), ("16x1-split", "a02"),
                                           ("40x2", "us2066-a")])
def test_emulated_display_matches_directly_driven_backpack(connect_panel, debian, run_script, size,
                                                           charset):
    reference_lcd = connect_panel(Wiring(size, "backpack", hardware_only=True, name="direct",
                                         sim={"bus-number": 1}))
    lcd = connect_panel(Wiring(size, "gpio8",
                               lcd={"hit,character-rom": charset != "raw" and charset}))
    debian.run_shell("modprobe i2c-dev")
    for seed in range(4):
        rng = random.Random(f"{size}{seed}")
        script = f"init_lcd(); backlight = {bool(seed % 3)}\n" \
            f"for step in {generate_random_stream(rng)}: write_byte(*step)"
        run_script(script, "python3")
        assert measure_counters(reference_lcd, lambda: run_script(script))["bus_operations"] == 0

        # Code 0x1b is blank in ROM a00, so the driver sends a space for it.
        expected = reference_lcd.read_stable_display()
        cells = [[0x20 if cell == 0x1B and charset in ("a00", "raw") else cell for cell in row]
                 for row in expected.cells]
        assert lcd.read_stable_display().frame == (cells, expected.cursors,
                                                   expected.backlight), seed
    reference_lcd.send_command("reset-counters")


@pytest.mark.parametrize("board, script", [
    ("backpack", ""), ("grove", "ADDRESS = 0x3f"), ("adafruit_plate", ""),
    ("mjkdz", "ADDRESS, BITS = 0x20, (64, 16, 1, 0)"),
])
def test_script_draws_on_any_board(connect_with_overlay, run_script, board, script):
    wiring, line = BOARDS[board]
    lcd = connect_with_overlay(replace(wiring, sim={**wiring.sim, "bus-number": 1}), line)
    run_script(f"{script}\n{HELLO_SCRIPT}")
    assert (lcd.get_text(), lcd.read_stable_display().backlight) == (["Hello", "21°C"], True)


def test_shim_avoids_ebusy_and_forwards_other_addresses(connect_panel, debian, run_script):
    lcd = connect_panel(make_wiring("backpack-flag",
                                    sim={"bus-number": 1, "other-addresses": (0x48, 0x3F, 0, 0)}))
    debian.run_shell("modprobe i2c-dev")
    assert "[Errno 16] Device or resource busy" in run_script(HELLO_SCRIPT, "! python3")
    assert run_script(f"""{HELLO_SCRIPT}
import smbus2
print(bus.read_byte_data(0x48, 0), bus.read_byte(0x3f))
with smbus2.SMBus(1) as other:
    other.write_byte(i2c_addr=0x48, value=1)
    other.i2c_rdwr(smbus2.i2c_msg.write(0x27, [0x4D, 0x49, 0x6D, 0x69]),
                   answer := smbus2.i2c_msg.read(0x48, 1))
    other.write_i2c_block_data(0x27, 0x2D, [0x29, 0x1D, 0x19])
print(list(answer))""") == "90 90\n[90]"
    assert lcd.get_text() == ["Hello", "21°CF!"]
    assert lcd.read_counters()["other_address_writes"] == 2


def test_address_option_and_port_reads_are_emulated(connect_panel, run_script):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    assert run_script(f"""ADDRESS = 0x26; {HELLO_SCRIPT}
for _ in "hl":
    bus.write_byte(ADDRESS, 0xFE); print(bus.read_byte(ADDRESS) >> 4); bus.write_byte(ADDRESS, 0xFA)
write_row(0, b"J")""", "textlcd legacy --address 0x26 python3") == "4\n4"
    assert lcd.get_text() == ["Jello", "21°C"]


def test_clear_and_redraw_does_not_flicker_and_refresh_repairs_panel(connect_panel, debian, guest,
                                                                     run_script, start_job):
    lcd = connect_panel(make_wiring("gpio4-flag", lcd=A00_PROPERTIES))
    run_script("init_lcd(); write_row(0, b'Count 0 of many'); write_row(1, b'still')")
    lcd.start_recording()
    debian.create_file("/tmp/script.py", SCRIPT_PREAMBLE + """init_lcd()
for count in range(1, 10):
    write_byte(1); time.sleep(0.05)
    write_row(0, b'Count %d of many' % count); write_row(1, b'still')
    time.sleep(0.1 * (count % 2))
write_byte(1); write_row(0, b'Count 9'); time.sleep(9)""")
    start_job("textlcd legacy python3 /tmp/script.py")
    guest.sleep(1)
    history = list(lcd.read_history())
    assert are_cells_unchanged(lcd, [(0, column) for column in range(6)])
    assert all(display.backlight and display.get_text()[0][6].isdigit() for display in history)
    assert all(display.get_text()[1] == "still" for display in history
               if display.get_text()[0][6] < "9")
    assert lcd.get_text() == ["Count 9", ""]

    lcd.send_command("pulse 0")
    guest.sleep(1.5)
    assert lcd.get_text() == ["Count 9", ""]
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("delay_s", [0.01, 0.1])
def test_fast_animation_leaves_no_stale_cells_and_backlight_toggles(connect_panel, run_script,
                                                                    delay_s):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd.write("\f")
    lcd.start_recording()
    run_script(f"""init_lcd()
for column in range(12, -1, -1):
    write_byte(1); write_row(0, b" " * column + b"Go"); time.sleep({delay_s})
time.sleep(0.2)
for backlight in False, True:
    write_byte(0x0C); time.sleep(0.1)""")
    history = list(lcd.read_history())
    # During an update, cells change one at a time from left to right.
    assert max(len(display.get_text()[0].replace(" ", "")) for display in history) <= 4
    assert len({display.get_text()[0] for display in history
                if display.get_text()[0].strip() == "Go"}) > 1
    assert lcd.get_text()[0] == "Go"
    assert lcd.read_counters()["backlight_edges"] == 3


@pytest.mark.parametrize("exit_statement, status", [
    ("sys.exit(7)", 7), ("os.kill(os.getpid(), 9)", 137), ("os.kill(0, 15)", 143)])
def test_output_and_exit_status_are_forwarded_and_settings_are_restored(
        connect_panel, debian, guest, start_job, exit_statement, status):
    lcd = connect_panel(Wiring(lcd={**A00_PROPERTIES, **REFRESH_OFF}))
    settings = {"charset": "a00", "wrap": "1", "autoshift": "1", "direction": "rtl",
                "glyph0": bytes(HEART).hex(" "), "glyph1": ""}
    for name, value in settings.items():
        lcd[name] = value
    debian.create_file("/tmp/script.py", f"""#!/usr/local/bin/textlcd legacy /tmp/venv/bin/python3
{SCRIPT_PREAMBLE}
import os
init_lcd(); write_byte(0x40); [write_byte(31, 1) for _ in range(24)]
write_row(0, b"\\0\\1\\xdf"); time.sleep(0.1)
write_row(0, b"ok\\2"); print(sys.prefix, sys.argv[1:], flush=True); {exit_statement}""")
    debian.run_shell("python3 -m venv --without-pip /tmp/venv")
    job = start_job("/tmp/script.py --row 'a b'")
    guest.sleep(0.5)
    assert (job.status, job.output, job.stderr) == (status, "/tmp/venv ['--row', 'a b']\n", "")
    assert lcd.read_stable_display().cells[0][:3] == [*b"ok", (31,) * 8]
    assert {name: lcd[name] for name in settings} == settings
    assert debian.run_shell("! pgrep -f 'textlcd legac[y]' && ! ls -d /tmp/textlcd-* 2>&-") == ""


def test_script_without_writes_leaves_panel_unchanged(connect_panel, debian):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd["glyph0"] = format_glyph(HEART)
    lcd.write("mine")
    assert "no such program" in debian.run_shell("textlcd legacy true; ! textlcd legacy nosuch")
    assert lcd.get_text() == ["mine", ""]


def test_failure_without_smbus_data_suggests_direct_option(connect_panel, debian, run_script):
    connect_panel(Wiring(lcd=A00_PROPERTIES))
    output = debian.run_shell("textlcd legacy sh -c 'echo own; exit 3' || echo $?")
    program_output, hint, status = output.split("\n")
    assert (program_output, status) == ("own", "3")
    assert hint.endswith("sudo textlcd legacy --direct sh -c 'echo own; exit 3'")
    assert "--direct" in run_script("sys.exit(1)", "! textlcd legacy python3")
    assert run_script(f"{HELLO_SCRIPT}; sys.exit(1)", "! textlcd legacy python3") == ""


def test_nonexistent_bus_is_routed_to_panel(connect_panel, debian, run_script):
    lcd = connect_panel(make_wiring("backpack", sim={"bus-number": 0}))
    debian.run_shell("modprobe i2c-dev; test ! -e /dev/i2c-1")
    run_script(HELLO_SCRIPT)
    assert lcd.get_text() == ["Hello", "21°C"]


def test_backpack_on_another_bus_is_not_intercepted(connect_panel, debian, run_script):
    other = connect_panel(Wiring(bus="backpack", hardware_only=True, name="direct",
                                 sim={"bus-number": 1}))
    lcd = connect_panel(make_wiring("backpack", sim={"bus-number": 0}))
    lcd.write("mine")
    debian.run_shell("modprobe i2c-dev")
    run_script(HELLO_SCRIPT)
    assert (lcd.get_text(), other.get_text()) == (["mine", ""], ["Hello", "21°C"])
    other.send_command("reset-counters")


@pytest.mark.parametrize("fork_statement", [
    "os.fork() and sys.exit()",
    "os.fork() and os._exit(0); os.setsid(); os.fork() and os._exit(0); os.closerange(0, 99)",
    "sys.argv[1:] or [subprocess.Popen([sys.executable, __file__, 'child']), sys.exit()]",
])
def test_descendant_process_draws_after_script_exits(connect_panel, debian, guest, run_script,
                                                     fork_statement):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    run_script(f"import os, subprocess; init_lcd(); {fork_statement}; "
               "time.sleep(1); write_row(1, b'child')")
    assert lcd.get_text() == ["", ""]
    guest.sleep(2)
    assert lcd.get_text() == ["", "child"]
    assert debian.run_shell("! pgrep -f 'textlcd legac[y]' && ! ls -d /tmp/textlcd-* 2>&-") == ""


def test_two_scripts_update_separate_rows(connect_panel, debian, guest, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    debian.create_file("/tmp/script.py", SCRIPT_PREAMBLE + """init_lcd()
for count in range(99):
    write_row(int(sys.argv[1]), b"Row %s: %d" % (sys.argv[1].encode(), count)); time.sleep(0.3)""")
    start_job("sh -c 'for row in 0 1; do textlcd legacy python3 /tmp/script.py $row & done; wait'")
    guest.sleep(1.5)
    lcd.start_recording()
    guest.sleep(1)
    assert {tuple(row[:6] for row in display.get_text()) for display in lcd.read_history()} == \
        {("Row 0:", "Row 1:")}


def test_rewriting_same_text_redraws_it(connect_panel, debian, guest, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    debian.create_file("/tmp/script.py", SCRIPT_PREAMBLE +
                       "init_lcd()\nwhile 1: write_row(0, b'Same'); time.sleep(0.3)")
    start_job("textlcd legacy python3 /tmp/script.py")
    lcd.write("\fXX\nanother")
    guest.sleep(0.5)
    assert lcd.get_text() == ["Same", "another"]


def test_static_text_is_redrawn_after_panel_is_cleared(connect_panel, debian, guest, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    debian.create_file("/tmp/script.py",
                       SCRIPT_PREAMBLE + """init_lcd(); write_row(0, b'Tank')
write_row(1, b'? litres')
while 1: write_row(1, b'5'); time.sleep(0.3)""")
    start_job("textlcd legacy python3 /tmp/script.py")
    lcd.write("\f")
    guest.sleep(0.5)
    assert lcd.get_text() == ["Tank", "5 litres"]
