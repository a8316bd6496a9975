# SPDX-License-Identifier: GPL-2.0
"""End-to-end tests for textlcd setup, with Debian's Python and i2c-tools."""

import pytest

from guest_machine import (BACKPACK, INTERRUPT, STOCK_CONFIG, UNATTENDED_SETUP, assert_ready,
                           get_managed_entry, get_suggested_command, make_shared_bus_wiring)
from lcdvm.debian import CHROOT
from lcdvm.rom import ROMS
from lcdvm.wiring import Wiring
from support import fill_display, make_board_wiring, make_wiring


@pytest.mark.parametrize("wiring, rom, line", [
    (make_shared_bus_wiring("backpack"), "a00", "addr=0x27,display_width=16,display_height=2"),
    (make_shared_bus_wiring("backpack", address=0x3F, size="20x4"), "western",
     "addr=0x3f,display_width=20,display_height=4,rom=western"),
    (make_shared_bus_wiring("mjkdz", size="16x1-split"), "cyrillic",
     "mjkdz,addr=0x20,display_width=16,display_height=1,split_row,rom=cyrillic"),
    (make_shared_bus_wiring("lcm1602", size="16x4"), "a02",
     "lcm1602,addr=0x27,display_width=16,display_height=4,rom=a02"),
    (make_shared_bus_wiring("grove"), "a00", "grove,addr=0x3e,display_width=16,display_height=2"),
    (make_shared_bus_wiring("st7032", size="8x2"), "st7032",
     "st7032,addr=0x3e,display_width=8,display_height=2"),
    (make_shared_bus_wiring("adafruit"), "a00",
     "adafruit,addr=0x20,display_width=16,display_height=2"),
    (make_shared_bus_wiring("adafruit_plate"), "a00",
     "adafruit_plate,addr=0x20,display_width=16,display_height=2"),
], ids=["0x27", "0x3f", "mjkdz", "lcm1602", "grove", "st7032", "adafruit", "plate"])
def test_interactive_setup_detects_and_saves_each_board(machine, wiring, rom, line):
    pi = machine(wiring, i2c_on=False)
    pi.rom = rom
    output = pi.run_checked("textlcd setup")
    assert_ready(pi)
    assert output.index(f"will write to {wiring.address:#x}") < output.index("Can you read it")
    assert get_managed_entry(pi.config) == f"dtoverlay=textlcd-i2c,{line}"

    pi.reboot()
    assert fill_display(pi.lcd) == pi.lcd.read_stable_display().get_text(ROMS[rom])


def capture_system_state(pi):
    return pi.config, pi.connected, pi.lcd.overlay_count, pi.guest.run_shell(
        f"cut -d' ' -f1 /proc/modules | sort; ls /dev/lcd* {CHROOT}/run {CHROOT}/boot/* | "
        "grep -v textlcd.lock")


@pytest.mark.parametrize("question", ["Continue?", "Can you read", "Save it"])
def test_sigint_rolls_back_all_changes(machine, guest, question):
    pi = machine(BACKPACK, i2c_on=False)
    guest.run_shell("rmmod textlcd")
    before = capture_system_state(pi)
    assert pi.run("textlcd setup", {question: INTERRUPT}).status == 130
    assert capture_system_state(pi) == before


def test_sigint_reloads_previous_configuration(machine):
    pi = machine(BACKPACK)
    pi.run_checked(UNATTENDED_SETUP)
    before = capture_system_state(pi)
    pi.run_failing("textlcd setup", {"last number": INTERRUPT})
    assert capture_system_state(pi) == before
    assert pi.lcd["columns"] == "20"


@pytest.mark.parametrize("i2c_on", [True, False])
def test_dry_run_changes_nothing(machine, i2c_on):
    pi = machine(make_shared_bus_wiring("backpack", address=0x3F), i2c_on=i2c_on)
    if i2c_on:
        pi.debian.run_shell("modprobe i2c-dev")
    before = capture_system_state(pi)
    output = pi.run_checked("textlcd setup --dry-run --save")
    assert f"dtoverlay=textlcd-i2c,addr={0x3F if i2c_on else 0x27:#x}" in output
    assert capture_system_state(pi) == before
    assert not pi.requests
    assert not i2c_on or pi.lcd.read_counters()["pulses"] == 0


def test_dry_run_uses_existing_configuration(fake_pi):
    pi = fake_pi(chip_addresses=[0x3F])
    pi.run_checked("textlcd setup --yes")
    before = pi.config
    assert "textlcd-i2c,addr=0x3f" in pi.run_checked("textlcd setup --dry-run --size 20x4")
    assert (pi.config, pi.panel_names) == (before, ["lcd"])


def test_greeting_is_shown_only_if_boot_config_matches_request(boot_pi):
    pi = boot_pi(lines=b"dtoverlay=textlcd-i2c,display_width=16,display_height=2\n")
    before = pi.config
    pi.lcd.write("mine")
    assert pi.run_checked("textlcd setup --yes --no-save --size 20x4").endswith("has changed.\n")
    assert pi.lcd.get_text() == ["mine", ""]
    assert "since boot" in pi.run_checked("textlcd setup --yes")
    assert pi.config == before
    assert pi.lcd.get_text()[0] == "Hello!"


def test_panel_disconnected_at_boot_is_used_once_it_responds(machine):
    pi = machine(BACKPACK, STOCK_CONFIG + b"dtoverlay=textlcd-i2c\n")
    pi.lcd.send_command("connected 0")
    pi.reboot()
    assert "No device responds at address 0x27." in pi.run_failing("textlcd check")
    pi.lcd.send_command("connected 1")
    pi.guest.sleep(2)
    pi.run_checked("textlcd check")
    pi.run_checked("textlcd setup --yes")
    assert pi.lcd.get_text()[0] == "Hello!"
    assert not pi.requests


@pytest.mark.parametrize("wiring, invalid_line, options", [
    (BACKPACK, "textlcd-i2c,display_height=5", ""),
    (make_shared_bus_wiring("grove", backlight_address=0), "textlcd-i2c,grove", "--board aip31068"),
    (Wiring(), "textlcd,display_height=5", "--board gpio"),
], ids=["size", "board", "gpio"])
def test_entry_rejected_by_driver_at_boot_is_replaced(machine, wiring, invalid_line, options):
    pi = machine(wiring, STOCK_CONFIG + f"# textlcd setup: begin\ndtoverlay={invalid_line}\n"
                 "# textlcd setup: end\n".encode())
    pi.reboot()
    assert "reboot" in pi.run_checked(f"textlcd setup --yes {options}")
    assert not pi.requests
    pi.reboot()
    assert fill_display(pi.lcd) == pi.lcd.get_text()


def test_entry_that_failed_at_boot_suggests_check_instead_of_reboot(boot_pi):
    pi = boot_pi(make_board_wiring("grove", backlight_address=0), b"dtoverlay=textlcd-i2c,grove\n")
    output = pi.run_failing("textlcd setup --yes")
    assert "Specify the board with --board" in output
    assert get_suggested_command(output) == "textlcd check"


def test_firmware_managed_panel_is_not_modified(machine, connect_panel):
    host = machine(Wiring(), config=None, i2c_on=False)
    connect_panel(make_wiring("backpack", lcd={"label": "front"}))
    assert "nothing to save" in host.run_checked("textlcd setup --yes")
    assert "base device tree configures" in host.run_failing("textlcd setup --yes --size 20x4")
    host.run_checked("textlcd check")
    assert "delete its node" in host.run_checked("textlcd setup --remove")
    assert not host.guest.exists("/dev/lcd")


def test_setup_reclaims_released_panel_after_process_is_killed(machine, start_job):
    pi = machine(BACKPACK)
    pi.run_checked("textlcd setup --yes")
    job = start_job("textlcd legacy --direct sleep 999")
    pi.guest.sleep(1)
    assert "released to sleep" in pi.run_failing("textlcd setup --yes")
    assert not pi.guest.exists("/dev/lcd")
    job.send_signal("KILL")
    pi.run_checked("textlcd setup --yes --size 20x2")
    assert pi.lcd.get_text()[0] == "Hello!"
    assert "All checks passed" in pi.run_checked("textlcd check")


def test_setup_succeeds_with_concurrent_writer(machine, guest, start_job):
    pi = machine(make_board_wiring("backpack", size="20x4"))
    pi.run_checked("textlcd setup --yes")
    job = start_job(r"""sh -c 'while sleep 0.02; do printf "\floop" 2>&- > /dev/lcd; done 2>&-'""")
    pi.run_checked("textlcd setup")
    guest.sleep(0.3)
    assert get_managed_entry(pi.config).endswith("display_height=4")
    assert pi.lcd.get_text()[0] == "loop"
    job.send_signal("KILL")
    pi.run_checked("textlcd setup --remove")
    assert not guest.exists("/dev/lcd")
