# SPDX-License-Identifier: GPL-2.0
"""Tests for diagnosing why the driver is not bound to a panel."""

import re

import pytest

from guest_machine import (BACKPACK, OVERLAY_LINE, STOCK_CONFIG, add_markers, get_check_failure,
                           get_managed_entry)
from lcdvm.rig import SIMULATOR
from lcdvm.wiring import compile_overlay, format_node
from support import make_board_wiring, make_wiring
from textlcd.check.unbound import diagnose_no_response, diagnose_saved_configs
from textlcd.config import inventory
from textlcd.system import boot, config_txt

DEFAULT_LINE = "dtoverlay=textlcd-i2c\n"
PI_4 = "Raspberry Pi 4 Model B Rev 1.4"
PI_5 = "Raspberry Pi 5 Model B Rev 1.0"


@pytest.mark.parametrize("lines, expected_message", [
    ("", "no dtoverlay line.*textlcd setup"), (f"#{DEFAULT_LINE}", "no dtoverlay line"),
    (f"[cm4]\n{DEFAULT_LINE}", r"under \[cm4\].*\[all\]"), (DEFAULT_LINE, "Reboot"),
    (f"{OVERLAY_LINE},label={'x' * 80}", "longer than 98"),
    ("dtoverlay=hd44780-lcd\r\n", "has no hd44780-lcd.dtbo"),
    ("dtoverlay=textlcd-i2c # hall", "on a separate line"),
])
def test_unapplied_overlay_line_is_diagnosed(fake_pi, lines, expected_message):
    assert re.search(expected_message, get_check_failure(fake_pi(lines.encode(), is_booted=False)))


def test_missing_configuration_is_reported(fake_pi):
    host = fake_pi()
    (host.boot_directory / "config.txt").unlink()
    assert "No panel is configured" in get_check_failure(host)


def test_invalid_entry_suggests_setup_instead_of_reboot(fake_pi):
    pi = fake_pi(add_markers(f"{OVERLAY_LINE},at_shutdown=foo"), is_booted=False)
    report = pi.run_failing("textlcd check")
    assert "message, keep or off" in report
    pi.run_suggested_command(report)
    assert get_managed_entry(pi.config) == OVERLAY_LINE


@pytest.mark.parametrize("files, model, expected_message", [
    ({"config.txt": "include lcd.txt\n", "lcd.txt": DEFAULT_LINE}, PI_4, "lcd.txt has the line"),
    ({"config.txt": "[pi5]\ninclude lcd.txt\n", "lcd.txt": DEFAULT_LINE}, PI_4, "does not apply"),
    ({"config.txt": "include config.txt\n"}, PI_4, "no dtoverlay line"),
    ({"config.txt": f"[pi4]\n{DEFAULT_LINE}"}, PI_4, "has the line"),
    ({"config.txt": f"[pi4]\n{DEFAULT_LINE}"}, "Raspberry Pi 400 Rev 1.0", "has the line"),
    ({"config.txt": f"[pi4]\n{DEFAULT_LINE}"}, PI_5, "does not apply to this Raspberry Pi 5"),
    ({"config.txt": f"[pi4]\n{DEFAULT_LINE}[pi5]\n{DEFAULT_LINE}"}, PI_5, "has the line"),
    ({"config.txt": f"[pi4]\n[gpio4=1]\n{DEFAULT_LINE}"}, PI_4, "may not apply"),
    ({"config.txt": f"[none]\n{DEFAULT_LINE}"}, PI_4, "does not apply"),
])
def test_diagnosis_follows_includes_and_model_filters(tmp_path, files, model, expected_message):
    (tmp_path / "overlays").mkdir()
    for name, text in {**files, "overlays/textlcd-i2c.dtbo": ""}.items():
        (tmp_path / name).write_text(text)
    config = config_txt.read_config(tmp_path / "config.txt", model)
    saved = list(inventory.parse_config_entries(config))
    assert expected_message in \
        str(diagnose_saved_configs(saved, boot.BootPartition(tmp_path / "config.txt"), model))


def test_no_response_diagnosis_depends_on_scan_result():
    assert "sudo textlcd check" in str(diagnose_no_response(0x27, None))
    assert "but one does at 0x3f" in str(diagnose_no_response(0x27, [0x3F]))


def test_disabled_bus_is_reported(machine, guest):
    pi = machine(BACKPACK, STOCK_CONFIG + DEFAULT_LINE.encode())
    panel = format_node("lcd@27", {"compatible": "hit,hd44780-pcf8574", "reg": 0x27})
    bus = format_node("i2c3", {"status": "disabled"}, panel)
    guest.write_file(f"{SIMULATOR}/overlay", compile_overlay(bus))
    pi.lcd.overlay_count += 1
    assert "bus that is disabled: /i2c3/lcd@27" in get_check_failure(pi)


@pytest.mark.parametrize("line, expected_message", [
    (b"dtoverlay=textlcd-i2c,addr=27\n", "0x1b, which is 27 in decimal.*addr=0x27"),
    (b"dtoverlay=textlcd-i2c,addr=0x3f,display_height=5\n", "rejected.*expected 1 to 4"),
    (b"dtoverlay=textlcd-i2c,grove\n", "waiting for the panel's expander, backlight"),
])
def test_probe_failure_is_diagnosed(boot_pi, line, expected_message):
    pi = boot_pi(make_wiring("backpack", address=0x3F), line)
    pi.debian.run_shell("modprobe i2c-dev")
    assert re.search(expected_message, get_check_failure(pi))


def test_bus_scan_loads_i2c_dev_temporarily(machine, guest):
    pi = machine(make_board_wiring("backpack", address=0x3F),
                 STOCK_CONFIG + b"dtoverlay=textlcd-i2c\n")
    pi.reboot()
    assert "at address 0x27, but one does at 0x3f" in pi.run_failing("textlcd check")
    assert "i2c_dev" not in guest.read_text("/proc/modules")
