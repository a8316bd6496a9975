# SPDX-License-Identifier: GPL-2.0
"""examples/c/slider.c, linked statically, in a guest that has only BusyBox."""

import pytest

import controls
from lcdvm.userspace import build_for_guest
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, compile_for_guest

pytestmark = pytest.mark.main_only


@pytest.mark.parametrize("names_devices", [False, True])
def test_encoder_changes_volume_and_enter_exits(connect_panel, guest, names_devices):
    input_nodes = controls.format_input_nodes(controls.RELATIVE_ENCODER)
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=input_nodes))
    program = compile_for_guest(guest, "examples/c/slider.c",
                                build_for_guest() / "lib/libtextlcd.a", "-lm")
    arguments = "/dev/input/event*" if names_devices else ""
    guest.run_shell(f"({program} {arguments}; echo status $?) > /tmp/slider.log 2>&1 & sleep 0.5")

    controls.rotate_encoder(guest, 3)
    assert lcd.get_text()[0] == "Volume 53"
    controls.rotate_encoder(guest, -5)
    assert lcd.get_text()[0] == "Volume 48"
    controls.press_buttons(guest, controls.ENTER)
    guest.sleep(0.5)
    assert guest.read_text("/tmp/slider.log").split() == "51 52 53 52 51 50 49 48 status 0".split()
