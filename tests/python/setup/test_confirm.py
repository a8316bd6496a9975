# SPDX-License-Identifier: GPL-2.0
"""Tests for GPIO conflicts with other devices."""

from guest_machine import CONFIG_PATH, STOCK_CONFIG
from lcdvm.debian import Debian
from lcdvm.guest import Guest
from lcdvm.rig import load_driver
from support import build_pi_base_dtb, run_on_host


def test_gpios_used_by_hat_are_reported_and_not_reassigned(system, tmp_path):
    """Use the BCM2835 pin controller, which would reassign the pins without an error."""
    source = """/dts-v1/; /plugin/;
        &gpio { sound: sound { brcm,pins = <20 21>; brcm,function = <4>; }; };
        &{/} { hat { compatible = "regulator-fixed"; regulator-name = "hat"; gpio = <&gpio 26 0>;
                     pinctrl-names = "default"; pinctrl-0 = <&sound>; }; };"""
    (tmp_path / "hat.dts").write_text(source)
    run_on_host("dtc", "-q", "-@", "-o", tmp_path / "hat.dtbo", tmp_path / "hat.dts")
    run_on_host("fdtoverlay", "-i", build_pi_base_dtb(system, tmp_path), "-o", tmp_path / "pi.dtb",
                tmp_path / "hat.dtbo")
    with Guest(system, ["-M", "raspi3b", "-dtb", str(tmp_path / "pi.dtb")]) as guest:
        load_driver(guest, "textlcd")
        debian = Debian(guest)
        debian.create_file(CONFIG_PATH, STOCK_CONFIG)
        output = debian.run_shell("! textlcd setup --yes --board gpio")
        assert debian.read_file(CONFIG_PATH) == STOCK_CONFIG
        assert not guest.exists("/dev/lcd")
    assert [line for line in output.splitlines() if "in use by" in line] == [
        f"GPIO {gpio} (header pin {pin}) is in use by hat."
        for gpio, pin in [(20, 38), (21, 40), (26, 37)]]
