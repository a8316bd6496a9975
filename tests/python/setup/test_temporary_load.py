# SPDX-License-Identifier: GPL-2.0
"""Tests for the wiring test, and for expanders that have no panel connected."""

from dataclasses import replace

import pytest

from guest_machine import BACKPACK, INTERRUPT, STOCK_CONFIG
from lcdvm.debian import CHROOT
from lcdvm.wiring import BACKLIGHT, E1, RS, RW, Wiring
from support import make_board_wiring


@pytest.fixture
def create_relay_board(machine):
    """Return a factory for a Pi with an expander that has some active outputs and no panel."""
    def create_pi(bus="backpack", address=0x27, other_addresses=(0, 0, 0, 0)):
        pi = machine(Wiring(bus=bus, address=address,
                            sim={"controller-count": 0, "other-addresses": other_addresses}))
        writes = ["0x5a"] if bus == "backpack" else ["0x14 0xa5", "0x15 0x3c", "0 0", "1 0x0f"]
        pi.debian.run_shell("modprobe i2c-dev; " +
                            "; ".join(f"i2cset -y 1 {address} {data}" for data in writes))
        pi.continue_answer = ""
        first_register = "" if bus == "backpack" else f"w1@{address} 0"
        pi.read_port = \
            lambda: pi.debian.run_shell(f"i2ctransfer -y 1 {first_register} r22@{address}")
        pi.initial_port = pi.read_port()
        pi.lcd.send_command("reset-counters")
        return pi

    return create_pi


def assert_state_unchanged(pi):
    assert (pi.read_port(), pi.config, pi.lcd.overlay_count) == (pi.initial_port, STOCK_CONFIG, 0)
    assert not pi.guest.exists("/dev/lcd")
    assert not pi.guest.exists(f"{CHROOT}/run/textlcd.loaded")


@pytest.mark.parametrize("options", ["--yes", "", "--yes --board backpack --address 0x27"])
def test_relay_board_fails_wiring_test_and_is_restored(create_relay_board, options):
    pi = create_relay_board()
    assert "--param read_back=off" in pi.run_failing(f"textlcd setup {options}")
    assert_state_unchanged(pi)


@pytest.mark.parametrize("options", ["--yes", ""])
def test_unverifiable_mcp23017_is_not_written(create_relay_board, options):
    pi = create_relay_board("mcp23017", 0x20)
    assert "cannot be verified" in pi.run_failing(f"textlcd setup {options}")
    assert not pi.requests
    assert_state_unchanged(pi)


@pytest.mark.parametrize("options", ["--yes", ""])
def test_ambiguous_addresses_are_not_written(create_relay_board, options):
    pi = create_relay_board(other_addresses=(0x3F, 0, 0, 0))
    assert "--address" in pi.run_failing(f"textlcd setup {options}")
    assert not pi.requests
    assert pi.lcd.read_counters()["other_address_writes"] == 0
    assert_state_unchanged(pi)


@pytest.mark.parametrize("bus, address, abort_answer", [
    ("backpack", 0x27, INTERRUPT), ("backpack", 0x27, "n"), ("mcp23017", 0x20, "n")])
def test_aborted_setup_restores_expander_state(create_relay_board, bus, address, abort_answer):
    pi = create_relay_board(bus, address)
    pi.run_failing("textlcd setup", {"Continue?": "y", "anyway": "y", "backlight": "y",
                                     "Can you read": abort_answer})
    assert pi.requests
    assert_state_unchanged(pi)


def test_read_back_off_skips_wiring_test(machine):
    pi = machine(BACKPACK)
    pi.lcd.send_command("ground-rw 1")
    pi.run_suggested_command(pi.run_failing("textlcd setup --yes"))
    assert pi.lcd.get_text()[0] == "Hello!"
    assert "Untested" in pi.run_checked("textlcd check")


def test_wiring_test_failure_on_oled_suggests_ws0010_board(machine, guest):
    pi = machine(make_board_wiring("ws0010"))
    assert "requires --board ws0010" in pi.run_failing("textlcd setup --yes")
    assert "an OLED controller" in guest.run_shell("dmesg | tail -n 20")
    pi.lcd.send_command("reset-counters")
    pi.run_checked("textlcd setup --yes --board ws0010")
    assert pi.lcd.get_text()[0] == "Hello!"


@pytest.mark.parametrize("config", [STOCK_CONFIG, None], ids=["a Pi", "another machine"])
def test_wiring_test_failure_suggests_working_pin_map_command(machine, config):
    pi = machine(replace(BACKPACK, sim={"expander-wiring": (4, 5, 6, 7, RS, RW, E1, BACKLIGHT)}),
                 config)
    output = pi.run_failing("textlcd setup --yes").partition("nothing was saved")[0]
    # Discard the violations that the incorrect pin maps have caused.
    pi.lcd.send_command("reset-counters")
    assert "The wiring test has found a panel" in pi.run_suggested_command(output)
    assert pi.lcd.get_text()[0] == "Hello!"
    assert pi.lcd.read_stable_display().backlight
