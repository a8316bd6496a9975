# SPDX-License-Identifier: GPL-2.0
"""Tests that each setup error suggests a command that succeeds."""

import pytest

from guest_machine import get_managed_entry, get_suggested_command
from support import make_board_wiring


@pytest.mark.parametrize("chip_address, options, answers, expected_arguments", [
    (0x3E, "", {"volts": "3.3", "Continue?": "y"}, "st7032,addr=0x3e"),
    (0x3E, "--board st7032", {"volts": "5"}, "five_volts"),
    (0x26, "", {"Which is": "26"}, "addr=0x26"), (0x27, "--bus 4", {}, "addr=0x27"),
    (0x27, "--contrast 9 --param nosuch", {}, "addr=0x27"),
], ids=["module", "volts", "non-default address", "no such bus", "two errors"])
def test_suggested_command_succeeds_after_error(fake_pi, chip_address, options, answers,
                                                expected_arguments):
    pi = fake_pi(chip_addresses=[chip_address])
    error_output = pi.run_failing(f"textlcd setup --yes --size 16x2 {options}")
    assert error_output.endswith(f"sudo {get_suggested_command(error_output)}\n")
    pi.run_suggested_command(error_output, answers)
    assert pi.panel_names == ["lcd"]
    assert expected_arguments in get_managed_entry(pi.config)


def test_suggested_command_succeeds_for_unverifiable_board(machine):
    pi = machine(make_board_wiring("adafruit"))
    pi.run_suggested_command(pi.run_failing("textlcd setup --yes --size 16x2"))
    assert pi.lcd.get_text()[0] == "Hello!"
    assert "adafruit" in get_managed_entry(pi.config)


def test_suggested_command_succeeds_after_end_of_input(fake_pi):
    pi = fake_pi()
    pi.run_suggested_command(pi.run_failing("textlcd setup --size 20x2", {"": EOFError}))
    assert get_managed_entry(pi.config).endswith("display_width=20,display_height=2")


@pytest.mark.parametrize("options", [
    "--save --yes --fresh --no-status --bus 1 --board st7032 --address 0x3e --size 16x1-split "
    "--rom a02 --volts 3.3 --contrast 0 --param 'label=it s' --param refresh_ms=soon",
    "--size 16x2 --param split_row", "--remove --panel hall"])
def test_suggested_sudo_command_repeats_every_option(fake_pi, options):
    result = fake_pi().run(f"textlcd setup {options}", is_root=False)
    assert result.status == 1
    assert result.output.endswith(f"\n    sudo textlcd setup {options}\n")
