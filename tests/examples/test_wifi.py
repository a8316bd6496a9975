# SPDX-License-Identifier: GPL-2.0
"""The Wi-Fi example, in C and in BusyBox sh, with an encoder, in a guest without Python."""

import pytest

import controls
from lcdvm.userspace import build_for_guest, link_static_command
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, compile_for_guest

pytestmark = pytest.mark.main_only


def install_example(guest, language):
    """Return the shell command that runs the example."""
    if language == "c":
        return compile_for_guest(guest, "examples/c/wifi.c",
                                 build_for_guest() / "lib/libtextlcd.a", "-lm")
    guest.create_file("/tmp/textlcd", link_static_command())
    return "PATH=/tmp:$PATH /examples/busybox/wifi"


def publish_networks(guest, networks):
    guest.run_shell(f"printf '{networks}' > /tmp/scan; mv /tmp/scan /tmp/networks; sleep 1")


@pytest.mark.parametrize("language", ["c", "busybox"])
def test_encoder_chooses_network_enters_password_and_confirms(connect_panel, guest, language):
    input_nodes = controls.format_input_nodes(controls.RELATIVE_ENCODER)
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=input_nodes))
    assert guest.run_shell("which python3 python || true") == ""
    guest.run_shell(f": > /tmp/networks; ({install_example(guest, language)} /tmp/networks; "
                    "echo status $?) > /tmp/wifi.log 2>&1 & sleep 1")
    assert lcd.get_text() == ["Wi-Fi network", "--"]

    publish_networks(guest, r"Cafe\t40\nMy home\t70\n")
    controls.rotate_encoder(guest, 1)
    assert lcd.get_text()[1] == ">My home      70"
    publish_networks(guest, r"My home\t85\nGuest\t60\nCafe\t35\n")
    assert lcd.get_text()[1] == ">My home      85"
    controls.press_buttons(guest, controls.ENTER)
    guest.sleep(1.5)
    assert lcd.get_text() == ["Password _", "[a]A 1 # Del OK"]

    for detent_count in controls.plan_text_entry("Bz9!"):
        top_row = lcd.get_text()[0]
        if detent_count:
            controls.rotate_encoder(guest, detent_count)
        controls.press_buttons(guest, controls.ENTER)
    assert top_row == "Password ****_"
    guest.sleep(1)
    assert lcd.get_text() == ["Join My home?", "[No] Yes"]

    controls.rotate_encoder(guest, 1)
    controls.press_buttons(guest, controls.ENTER)
    guest.sleep(1)
    assert guest.read_text("/tmp/wifi.log").splitlines() == ["My home", "Bz9!", "status 0"]
