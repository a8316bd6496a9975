# SPDX-License-Identifier: GPL-2.0
"""Tests for setting up a GPIO panel, and for its pin prompts."""

import re

import pytest

from fake_pi import parse_panel_config
from guest_machine import OVERLAY_LINE, STOCK_CONFIG, add_markers, get_managed_entry
from lcdvm.wiring import PIN_BY_GPIO, Wiring
from support import make_wiring
from textlcd.setup import gpio_wiring

# The wiring of RPLCD's example, as (GPIO number, header pin number).
EXAMPLE_PINS = {"RS": (26, 37), "E": (19, 35), "DB4": (13, 33), "DB5": (6, 31), "DB6": (5, 29),
                "DB7": (11, 23)}
EXAMPLE_ARGUMENTS = "pin_rs=26,pin_en=19,pin_d4=13,pin_d5=6,pin_d6=5,pin_d7=11"
DISJOINT_PINS = dict(zip(EXAMPLE_PINS, ("5", "16", "22", "23", "24", "25")))


class ExampleWiring(Wiring):
    def _format_header_node(self):
        gpio_map = dict(zip((20, 21, 6, 13, 19, 26, 5), (26, 19, 13, 6, 5, 11, 20)))
        assert gpio_map.keys() <= PIN_BY_GPIO.keys()
        return re.sub(r"<(\d+) 0 &", lambda match: f"<{gpio_map.get(int(match[1]), match[1])} 0 &",
                      super()._format_header_node())


def make_example_pin_answers(numbering):
    return {"Is yours": "n", "other GPIO": "y", "Which numbering": numbering,
            **{f"does {line} go": str(pin[numbering == "header"]) for line,
               pin in EXAMPLE_PINS.items()}}


def make_pin_answers(pins):
    return {"Is yours": "n", **{f"does {line} go": pin for line, pin in pins.items()}}


def assert_example_pins_saved(pi):
    panel = parse_panel_config(
        get_managed_entry(pi.config).removeprefix("dtoverlay=").replace("\ndtparam=", ","))
    assert panel.gpio_pins == parse_panel_config(f"textlcd,{EXAMPLE_ARGUMENTS}").gpio_pins


@pytest.mark.parametrize("answer, uses_header_numbers, gpio", [
    ("17", False, 17), ("11", True, 17), ("gpio 17", True, 17), ("bcm17", True, 17),
    ("pin 11", False, 17), ("header pin 37", False, 26), ("0", False, 0), ("37", False, None),
    ("39", True, None), ("", False, None), ("1 7", False, None), ("١٧", False, None)])
def test_parse_gpio_accepts_both_numberings(answer, uses_header_numbers, gpio):
    assert gpio_wiring.parse_gpio(answer, uses_header_numbers, 28) == gpio


def test_gpio_panel_with_default_wiring_is_saved(machine):
    pi = machine(Wiring("20x4"))
    pi.run_checked("textlcd setup --board gpio")
    assert get_managed_entry(pi.config) == "dtoverlay=textlcd,display_width=20,display_height=4"
    assert pi.lcd.get_text()[:2] == ["Hello!", "21°C"]


def test_empty_i2c_bus_leads_to_pin_prompts(machine):
    pi = machine(ExampleWiring())
    # Add an I2C bus that has no device at any panel address.
    empty_bus = make_wiring("backpack", address=0x50, name="empty", hardware_only=True,
                            sim={"bus-number": 1})
    pi.guest.write_file("/sys/kernel/debug/lcdsim/overlay", empty_bus.build_overlay())
    pi.lcd.overlay_count += 1
    assert "For a panel on the GPIO pins" in pi.run_failing("textlcd setup --yes")
    pi.run_checked("textlcd setup --size 16x2 --rom a00", make_example_pin_answers("gpio"))
    assert_example_pins_saved(pi)
    assert pi.lcd.get_text()[0] == "Hello!"


@pytest.mark.parametrize("options, expected_message", [
    ("--param pin_rs=37 --param pin_en=35", "(?s)37 is GPIO 26.*35 is GPIO 19"),
    ("--param pin_rs=x", "a pin number"), ("--param pin_rs=6", "both RS .* and DB4"),
    (" ".join(f"--param {argument.partition('=')[0]}={pin[1]}"
              for argument, pin in zip(EXAMPLE_ARGUMENTS.split(","), EXAMPLE_PINS.values())),
     "If all the numbers"),
], ids=["header numbers", "no number", "one pin twice", "all header numbers"])
def test_invalid_pins_are_rejected_and_suggested_command_succeeds(fake_pi, options,
                                                                  expected_message):
    pi = fake_pi()
    error_output = \
        pi.run_failing(f"textlcd setup --yes --board gpio --size 16x2 --rom a00 {options}")
    assert re.search(expected_message, error_output)
    assert pi.config == STOCK_CONFIG
    assert not pi.panel_names
    pi.run_suggested_command(error_output, make_example_pin_answers("header"))
    assert_example_pins_saved(pi)


def test_suggested_command_after_load_failure_includes_entered_pins(machine):
    pi = machine(ExampleWiring())
    tool_path = "/usr/local/bin/dtoverlay"
    pi.debian.run_shell(f"mv {tool_path} /tmp/dtoverlay")
    pi.debian.create_file(tool_path,
                          '#!/bin/sh\n[ "$3" = -D ] && exec /tmp/dtoverlay "$@"\nexit 1\n')
    error_output = pi.run_failing("textlcd setup --board gpio --size 16x2 --rom a00",
                                  make_example_pin_answers("gpio"))
    pi.debian.run_shell(f"mv /tmp/dtoverlay {tool_path}")
    assert "Which pin" not in pi.run_suggested_command(error_output)
    assert_example_pins_saved(pi)


@pytest.mark.parametrize("width", [16, 20])
def test_suggested_command_for_invalid_pin_retains_other_parameters(fake_pi, width):
    line = f"dtoverlay=textlcd,display_width={width},display_height=4,rom=a02,label=hall"
    pi = fake_pi(add_markers(line))
    pi.run_suggested_command(
        pi.run_failing("textlcd setup --yes --param pin_rs=6"),
        make_pin_answers(dict(zip(EXAMPLE_PINS, ("5", "21", "6", "13", "19", "26")))))
    assert get_managed_entry(pi.config) == f"{line},pin_rs=5"


@pytest.mark.parametrize("lines",
                         [add_markers("dtoverlay=textlcd,display_width=20,display_height=4"),
                          b"dtoverlay=textlcd,display_width=20,display_height=4\n"],
                         ids=["managed entry", "user entry"])
def test_fresh_setup_replaces_gpio_panel_on_disjoint_pins_by_default(fake_pi, lines):
    pi = fake_pi(lines)
    output = pi.run_checked("textlcd setup --board gpio --fresh", make_pin_answers(DISJOINT_PINS))
    assert output.endswith("sudo reboot\n")
    assert "=20,display_height=4,pin_rs=5" in get_managed_entry(pi.config)
    pi.reboot()
    assert pi.panel_names == ["lcd"]


def test_correcting_gpio_pins_keeps_backpack_entry(fake_pi):
    pi = fake_pi(add_markers(OVERLAY_LINE) + add_markers("dtoverlay=textlcd"))
    pi.run_checked("textlcd setup --board gpio --fresh", make_pin_answers(DISJOINT_PINS))
    assert add_markers(OVERLAY_LINE) in pi.config
    assert b"pin_rs=5" in pi.config
    pi.reboot()
    assert pi.panel_names == ["lcd", "lcd1"]


@pytest.mark.parametrize("option", ["", "--no-save"])
def test_different_pins_do_not_replace_user_entry(fake_pi, option):
    pi = fake_pi(b"dtoverlay=textlcd,label=hall\n")
    pins = (f"--param pin_{line}={gpio}"
            for line, gpio in zip(["rs", "en", "d4", "d5", "d6", "d7"], DISJOINT_PINS.values()))
    pi.run_checked(f"textlcd setup --yes --board gpio --size 20x4 {' '.join(pins)} {option}")
    if option:
        pi.run_suggested_command(pi.run_failing("textlcd check"))
    assert b"\ndtoverlay=textlcd,label=hall\n" in pi.config
    assert pi.panel_names == ["lcd", "lcd1"]


def test_second_gpio_panel_gets_separate_pins_and_node(machine, guest):
    pi = machine(Wiring())
    pi.run_checked("textlcd setup --yes --board gpio")
    error_output = pi.run_failing("textlcd setup --yes --add --board gpio --size 8x2 --rom a00 "
                                  "--param pin_en=16")
    assert "GPIO 6 (header pin 31) belongs to the 16x2" in error_output
    pi.run_suggested_command(error_output, {"read it": "y", **make_pin_answers(DISJOINT_PINS)})
    assert pi.config.count(b"dtoverlay=textlcd,") == 2
    assert b"node=auxdisplay1" in pi.config
    pi.reboot()
    assert guest.exists("/dev/lcd1")
    assert "All checks passed" in pi.run_checked("textlcd check")
