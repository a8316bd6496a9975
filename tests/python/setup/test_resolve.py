# SPDX-License-Identifier: GPL-2.0
"""Tests for which panel a setup run selects, and which configuration it starts from."""

import re

import pytest

from guest_machine import (OVERLAY_LINE, SECOND_OPTIONS, SECOND_OVERLAY_LINE, STOCK_CONFIG,
                           TWO_BACKPACKS, add_markers, get_managed_entry)
from lcdvm.rig import load_driver
from support import fill_display, make_board_wiring

GPIO_LINE = "dtoverlay=textlcd,display_width=16,display_height=2"


def parse_saved_widths(pi):
    return re.findall(r"addr=(\w+),display_width=(\d+)", pi.config.decode())


def test_second_run_retains_pin_parameters(fake_pi):
    pi = fake_pi()
    pi.run_checked("textlcd setup --yes --board gpio --param pin_rw=5 --param pin_bl=12")
    output = pi.run_checked("textlcd setup --yes --board gpio --size 20x4")
    assert get_managed_entry(pi.config).endswith(
        "display_width=20,display_height=4,pin_rw=5,pin_bl=12")
    assert "GPIO 12 (header pin 32)" in output
    assert output.index("This replaces") < output.index("Save it?")


@pytest.mark.parametrize("is_booted", [True, False])
def test_user_entry_is_used_as_base_config(fake_pi, is_booted):
    line = b"dtoverlay=textlcd,pin_rw=5\ndtparam=pin_bl=12\n"
    pi = fake_pi(line, is_booted)
    pi.config += b"dtparam=audio=on\n"
    pi.run_checked("textlcd setup --yes --board gpio --size 20x4")
    assert get_managed_entry(pi.config).endswith("display_height=4,pin_rw=5,pin_bl=12")
    assert pi.config.endswith(line.replace(b"dt", b"#dt") + b"dtparam=audio=on\n")


def test_fresh_setup_retains_only_wiring_of_boot_panel(fake_pi):
    pi = fake_pi(add_markers("dtoverlay=textlcd-i2c,mjkdz,addr=0x20,rom=a02,label=hall"))
    assert pi.run_checked("textlcd setup --yes --save --fresh --size 20x4").endswith(
        "sudo reboot\n")
    assert get_managed_entry(pi.config) == \
        "dtoverlay=textlcd-i2c,mjkdz,addr=0x20,display_width=20,display_height=4"


def test_address_option_does_not_select_gpio_panel(fake_pi):
    pi = fake_pi(add_markers(GPIO_LINE))
    assert "since boot" in pi.run_checked("textlcd setup --yes --board gpio --rom a02")
    assert get_managed_entry(pi.config).endswith("rom=a02")
    assert "since boot" not in pi.run_checked("textlcd setup --dry-run --address 0x27")


def test_different_board_type_does_not_select_boot_panel(fake_pi):
    pi = fake_pi(add_markers(OVERLAY_LINE))
    assert "no device responds" in pi.run_failing("textlcd setup --yes --board grove")
    assert pi.config == STOCK_CONFIG + add_markers(OVERLAY_LINE)


def test_st7032_supply_voltage_has_no_default(fake_pi):
    pi = fake_pi(chip_addresses=[0x3E])
    assert "--volts" in pi.run_failing("textlcd setup --yes --board st7032")
    pi.run_checked("textlcd setup --yes --board aip31068")
    pi.reboot()
    assert "--volts" in pi.run_failing("textlcd setup --yes --board st7032")
    pi.run_checked("textlcd setup --board st7032", {"volts": "5"})
    pi.reboot()
    pi.run_checked("textlcd setup --yes --fresh --size 8x2")
    assert "five_volts" in get_managed_entry(pi.config)
    assert "--volts" in pi.run_failing("textlcd setup --yes --fresh --board st7032")


@pytest.mark.parametrize("options, answer, expected", [
    ("--yes --add", "", ["0x27", "0x3f"]), ("--yes", "", ["0x3f"]),
    ("", "", ["0x27", "0x3f"]), ("", "replace", ["0x3f"])])
def test_second_backpack_is_added_or_replaces_first(fake_pi, options, answer, expected):
    pi = fake_pi(add_markers(OVERLAY_LINE))
    output = pi.run_checked(f"textlcd setup {options} {SECOND_OPTIONS}", {"or replace": answer})
    assert ("or replace" in output) == (not options)
    assert "/dev/lcd1" in output
    assert pi.addresses == expected
    assert pi.panel_names == ["lcd", "lcd1"]
    assert pi.run("textlcd check").status == (len(expected) == 1)


def test_two_panels_are_modified_and_removed_independently(machine, guest):
    pi = machine(TWO_BACKPACKS)
    pi.run_checked("textlcd setup --yes --address 0x27")
    pi.run_checked(f"textlcd setup --yes --add {SECOND_OPTIONS} --size 8x2")
    assert fill_display(pi.lcd) == pi.lcd.get_text()
    pi.run_checked("textlcd setup --yes --size 20x2")
    assert parse_saved_widths(pi) == [("0x27", "20"), ("0x3f", "8")]
    assert guest.run_shell("cat /sys/class/misc/lcd*/columns").split() == ["20", "8"]

    pi.run_checked("textlcd setup --remove --address 0x27")
    assert pi.addresses == ["0x3f"]
    assert guest.run_shell("cat /sys/class/misc/lcd*/columns").split() == ["8"]
    pi.run_checked("textlcd setup --remove")
    assert pi.config == STOCK_CONFIG
    assert not pi.lcd.overlay_count


def test_add_selects_unused_address_and_panel_option_selects_by_name(fake_pi):
    pi = fake_pi(add_markers(OVERLAY_LINE), chip_addresses=[0x27, 0x3F])
    assert "write to 0x3f" in pi.run_checked("textlcd setup --yes --add")
    pi.run_checked("textlcd setup --yes --panel lcd1 --size 8x2")
    assert parse_saved_widths(pi) == [("0x27", "16"), ("0x3f", "8")]
    pi.run_checked("textlcd check")


def test_panel_option_with_address_moves_panel(fake_pi):
    pi = fake_pi()
    pi.run_checked("textlcd setup --yes --address 0x27")
    pi.run_checked(f"textlcd setup --yes --add {SECOND_OPTIONS}")
    pi.run_checked(f"textlcd setup --yes --panel lcd1 {SECOND_OPTIONS.replace('0x3f', '0x26')}")
    assert pi.addresses == ["0x27", "0x26"]
    pi.run_checked("textlcd check")

    before = pi.config
    error_output = pi.run_failing("textlcd setup --yes --panel lcd1 --address 0x27 --size 8x2")
    assert "another panel is at that location" in error_output
    assert pi.config == before
    pi.run_suggested_command(error_output)
    assert parse_saved_widths(pi) == [("0x27", "16"), ("0x26", "8")]


@pytest.mark.parametrize("options, expected", [("--size 8x2", [("0x27", "16"), ("0x3f", "8")]),
                                               ("--remove", [("0x27", "16")])])
def test_suggested_command_retains_panel_option(fake_pi, options, expected):
    pi = fake_pi(add_markers(OVERLAY_LINE) + add_markers(SECOND_OVERLAY_LINE))
    pi.run_suggested_command(pi.run(f"textlcd setup --yes --panel lcd1 {options}",
                                    is_root=False).output)
    assert parse_saved_widths(pi) == expected


def test_two_gpio_panels_are_modified_independently(fake_pi):
    def format_second_entry(base_line=GPIO_LINE, pins=""):
        return add_markers(f"{base_line}{pins},pin_bl=12,node=auxdisplay1")

    first_entry = add_markers(
        "dtoverlay=textlcd,pin_rs=5,pin_en=16,pin_d4=22,pin_d5=23,pin_d6=24,pin_d7=25")
    pi = fake_pi(first_entry + format_second_entry())
    wider_line = GPIO_LINE.replace("16", "20")
    pi.config = STOCK_CONFIG + first_entry + format_second_entry(wider_line)
    # The suggested command omits pin_en, because it has the default value.
    pi.run_suggested_command(pi.run_failing("textlcd check --panel lcd1"))
    pi.run_checked("textlcd setup --yes --panel lcd1 --fresh")
    assert pi.config == STOCK_CONFIG + first_entry + format_second_entry()
    pi.run_checked("textlcd setup --yes --panel lcd1 --param pin_en=17")
    assert pi.config == STOCK_CONFIG + first_entry + format_second_entry(pins=",pin_en=17")
    pi.run_checked("textlcd setup --yes --panel lcd1 --size 20x2")
    assert pi.config == STOCK_CONFIG + first_entry + format_second_entry(wider_line, ",pin_en=17")
    pi.run_suggested_command(pi.run_failing("textlcd check"))
    assert pi.config == STOCK_CONFIG + first_entry + format_second_entry()


@pytest.mark.parametrize("driver", ["textlcd", "in-tree"])
def test_stock_overlay_entry_is_replaced(boot_pi, guest, driver):
    load_driver(guest, driver)
    pins = "pin_rs=6,pin_rw=5,pin_en=4,pin_d4=0,pin_d5=1,pin_d6=2,pin_d7=3,pin_bl=7"
    stock = "dtoverlay=hd44780-i2c-lcd,addr=0x20,display_width=20,display_height=4\n" \
        f"dtparam={pins}\n"
    pi = boot_pi(make_board_wiring("mjkdz", size="20x4", backlight_active_low=False),
                 stock.encode())
    if driver == "textlcd":
        pi.run_checked("textlcd check")
    assert pi.run_checked("textlcd setup --yes").endswith("sudo reboot\n")
    assert not re.search(rb"(?m)^dtoverlay=hd44780", pi.config)
    load_driver(guest, "textlcd")
    pi.reboot()
    assert fill_display(pi.lcd) == pi.lcd.get_text()
    assert pi.lcd.read_stable_display().backlight
    assert (pi.lcd["rows"], pi.lcd["charset"], pi.lcd["pacing"]) == ("4", "a00", "busy-flag")


def test_stock_entry_with_wrong_address_is_replaced(boot_pi):
    pi = boot_pi(make_board_wiring("backpack", address=0x3F, size="20x4"),
                 b"dtoverlay=hd44780-i2c-lcd,display_width=20,display_height=4\n")
    pi.run_checked("textlcd setup --yes")
    assert get_managed_entry(pi.config).endswith("addr=0x3f,display_width=20,display_height=4")
    assert b"\n#dtoverlay=hd44780" in pi.config
    assert pi.lcd.get_text()[0] == "Hello!"
    pi.run_checked("textlcd check")


def test_add_keeps_stock_entry(boot_pi):
    pi = boot_pi(lines=b"dtoverlay=hd44780-i2c-lcd\n")
    pi.debian.run_shell("rm /usr/local/bin/dtoverlay")
    pi.run_checked("textlcd setup --yes --add --board gpio")
    assert b"\ndtoverlay=hd44780" in pi.config
    assert get_managed_entry(pi.config).endswith("node=auxdisplay1")
