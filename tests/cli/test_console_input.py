# SPDX-License-Identifier: GPL-2.0
"""Tests whether a button press also reaches the text console while a subcommand reads keys."""

import pytest

import controls
from controls import ENTER, NON_TYPING_KEYCODES, UP, capture_console_input, press_buttons
from lcdvm.boards import BOARDS
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES

pytestmark = pytest.mark.main_only

SELECT, PLATE_UP = 1, 8


@pytest.fixture
def plate(connect_with_overlay):
    wiring, line = BOARDS["adafruit_plate"]
    return connect_with_overlay(wiring, f"{line},buttons")


@pytest.mark.parametrize("command", ["status", "menu a b", "adjust 5", "key",
                                     "status --input /dev/input/event0 --input /dev/input/event1"])
def test_plate_generates_no_console_input(plate, guest, start_job, command):
    job = start_job(f"textlcd {command}")
    before = plate.get_text()
    assert not capture_console_input(guest, lambda: controls.press_plate_buttons(plate, PLATE_UP,
                                                                                 SELECT))
    if "status" in command:
        assert plate.get_text() == before
        controls.press_plate_buttons(plate, SELECT, SELECT)
        assert plate.get_text()[0].startswith("Mem")
    else:
        assert job.output in ("b\n", "6\n", "up\n")


@pytest.mark.parametrize("keycodes, command, expected", [
    (NON_TYPING_KEYCODES, "status", False), (controls.KEYCODES, "menu a b", False),
    (controls.KEYCODES, "status", True),
])
def test_gpio_buttons_reach_console_unless_grabbed(connect_panel, guest, start_job, keycodes,
                                                   command, expected):
    connect_panel(Wiring(lcd=A00_PROPERTIES,
                         extra_nodes=controls.format_input_nodes(keycodes=keycodes)))
    start_job(f"textlcd {command}")
    assert bool(capture_console_input(guest, lambda: press_buttons(guest, UP, ENTER))) == expected
