# SPDX-License-Identifier: GPL-2.0
"""Tests for the prompts that the user answers by reading the display."""

import pytest

from guest_machine import (BACKPACK, STOCK_CONFIG, assert_ready, get_managed_entry,
                           make_shared_bus_wiring)
from textlcd.setup import roms


def test_unreadable_text_suggests_contrast_screw(machine):
    pi = machine(BACKPACK)
    pi.is_contrast_correct = False
    assert "contrast screw" in pi.run_checked("textlcd setup --size 16x2 --rom a00 --no-save")
    assert pi.config == STOCK_CONFIG


def test_confirmed_contrast_is_saved(machine):
    pi = machine(make_shared_bus_wiring("st7032", five_volts=True))
    pi.run_checked("textlcd setup --size 16x2", {"volts": "5", "read it?": "n", "contrast 39": "n"})
    assert get_managed_entry(pi.config).endswith("five_volts,contrast=47")
    assert pi.lcd.read_stable_display().controller_states[0].contrast == 47
    assert not pi.lcd.read_violations()


@pytest.mark.parametrize("config", [STOCK_CONFIG, None], ids=["a Pi", "another machine"])
def test_sequential_segment_order_is_detected(machine, config):
    pi = machine(make_shared_bus_wiring("us2066", sim={"sequential-segments": True}), config)
    pi.rom = "us2066-a"
    assert "sequential_segments" in pi.run_checked("textlcd setup --board us2066 --size 16x2")
    assert_ready(pi)


def test_rom_samples_are_ascii_and_fit_80_columns():
    assert roms.render_samples().isascii()
    assert max(map(len, roms.render_samples().splitlines())) < 80
