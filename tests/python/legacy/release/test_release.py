# SPDX-License-Identifier: GPL-2.0
"""Tests for exit statuses, signals and recovery in textlcd legacy --direct."""

import json

import pytest

from guest_machine import AS_USER, get_suggested_command
from lcdvm.debian import CHROOT
from lcdvm.wiring import Wiring
from release import BUS_1_PROPERTIES, DIRECT_COMMAND, LEGACY_COMMAND
from support import A00_PROPERTIES, make_wiring, measure_counters

# Runs a command in a new pseudoterminal, whose input is read from /tmp/keys.
PTY_SCRIPT = """import os, pty, sys
os.dup2(os.open("/tmp/keys", os.O_RDWR), 0)
sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])) % 256)
"""


@pytest.fixture
def backpack(connect_panel):
    lcd = connect_panel(make_wiring("backpack", lcd={**A00_PROPERTIES, "label": "hall"},
                                    sim=BUS_1_PROPERTIES))
    lcd.write("mine")
    return lcd


def test_panel_is_reclaimed_for_every_exit_status(backpack, debian):
    debian.create_file("/tmp/text", "no program")
    expected_outputs = {
        "sh -c 'cat; echo err >&2; exit 7' <<< in": "in\nerr\n7",
        "sh -c 'kill -KILL $$'": "137",
        "sh -c 'kill -SEGV $$'": "139",
        "/tmp/text": "put python3 before it.\n1",
        "nosuch": "not executable.\n1",
        "rmmod textlcd": "0",
    }
    for command, expected_output in expected_outputs.items():
        output = debian.run_shell(f"{DIRECT_COMMAND} {command} && echo 0 || echo $?")
        assert output.endswith(expected_output)
        assert backpack.get_text() == ["mine", ""]


@pytest.mark.parametrize("mode_option", ["", "--direct"])
def test_each_signal_is_delivered_once(backpack, debian, guest, start_job, mode_option):
    debian.create_file("/tmp/script.py", """import signal, time
for name in "INT", "TERM", "USR1":
    signal.signal(signal.Signals["SIG" + name], lambda number, _: print(number, flush=True))
time.sleep(30)""")
    job = start_job(f"textlcd legacy {mode_option} python3 /tmp/script.py")
    for name, pid_prefix in ("INT", "-"), ("INT", ""), ("TERM", "-"), ("USR1", ""), ("HUP", ""):
        guest.run_shell(f"kill -{name} {pid_prefix}$(cat {CHROOT}/tmp/job.pid); sleep 0.5")
    assert (job.status, job.output.split(), job.stderr) == (129, ["2", "2", "15", "10"], "")
    assert backpack.get_text() == ["mine", ""]


@pytest.mark.parametrize("command, keys, status", [
    (f"{LEGACY_COMMAND} pcf8574", "\n", 0), (f"{LEGACY_COMMAND} pcf8574", "\3", 0),
    (f"sh -c '{LEGACY_COMMAND} pcf8574; exec sleep 30'", "\3", 256 - 2),
])
def test_interactive_run_waits_for_enter_before_reclaiming(backpack, debian, guest, start_job,
                                                           command, keys, status):
    debian.create_file("/tmp/terminal.py", PTY_SCRIPT)
    debian.run_shell("rm -f /tmp/keys; mkfifo /tmp/keys")
    job = start_job(f"python3 /tmp/terminal.py {DIRECT_COMMAND} {command}")
    guest.sleep(3)
    assert (job.status, backpack.get_text()) == (None, ["  Old", ""])
    guest.write_file(f"{CHROOT}/tmp/keys", keys)
    guest.sleep(1)
    assert (job.status, backpack.get_text()) == (status, ["mine", ""])
    assert ("Press Enter" in job.output) == (status == 0)


def test_take_back_reclaims_panel_after_sigkill(backpack, debian, guest, start_job):
    start_job(f"{DIRECT_COMMAND} sleep 99")
    assert "released to sleep by textlcd legacy --direct, which is still running" in \
        debian.run_shell("! textlcd check")
    for command in f"{DIRECT_COMMAND} true", "textlcd legacy --take-back":
        assert "still running" in debian.run_shell(f"! {command}")

    guest.run_shell(f"kill -KILL $(cat {CHROOT}/tmp/job.pid); sleep 0.1")
    report = debian.run_shell(f"! pgrep -fx 'sleep 99' && ! {AS_USER} textlcd check --panel hall")
    assert "which was killed" in report
    assert debian.run_shell(get_suggested_command(report)) == "Reclaimed /dev/lcd."
    assert (backpack.get_text(), backpack["at_shutdown"]) == (["mine", ""], "message")
    assert "All checks passed" in debian.run_shell("textlcd check")
    assert debian.run_shell(get_suggested_command(report)) == "That panel is not released."

    debian.run_shell(f"! {DIRECT_COMMAND} sh -c 'kill -KILL $PPID; sleep 1'; {DIRECT_COMMAND} true")
    assert backpack.get_text() == ["mine", ""]


def test_stale_record_of_bound_panel_is_deleted_without_restoring(backpack, debian, guest):
    debian.run_shell(f"! {DIRECT_COMMAND} sh -c 'kill -KILL $PPID; sleep 1'")
    guest.run_shell("rmmod textlcd; insmod /lib/textlcd.ko")
    backpack.wait_for_init()
    backpack.write("today")
    assert "All checks passed" in debian.run_shell("textlcd check")
    debian.run_shell(f"{DIRECT_COMMAND} true; test ! -e /run/textlcd-released/lcd.record")
    assert backpack.get_text() == ["today", ""]


def test_take_back_restores_state_from_files_in_run(backpack, debian):
    debian.create_file("/run/textlcd-released/lcd.record", json.dumps(
        {"device_name": "lcd", "label": "hall", "program_name": "clock", "pid": 99999}))
    debian.create_file("/run/textlcd-released/lcd.state", json.dumps({
        "bindings": {
            "drivers_by_device": {
                "/sys/devices/platform/panel/i2c-1/1-0027": "/sys/bus/i2c/drivers/textlcd"},
            "exported_gpios": []},
        "snapshot": {
            "rom": "a00", "mode_escapes": "\033[LN\033[Lf", "rows": [["a00", "21°C"], ["a00", ""]],
            "marquee_flags": [False, False], "is_scroll_pending": False,
            "settings": {"blink": "1"}, "backlight_attributes": {}, "permissions": {}}}))
    backpack.unbind()
    assert debian.run_shell("textlcd legacy --take-back") == "Reclaimed /dev/lcd."
    assert (backpack.get_text(), backpack["blink"]) == (["21°C", ""], "1")


def test_stopped_process_suggests_fg(backpack, debian, start_job):
    job = start_job(f"{DIRECT_COMMAND} sleep 99")
    job.send_signal("STOP")
    error_output = debian.run_shell(f"! {DIRECT_COMMAND} true")
    assert "which is stopped" in error_output
    assert error_output.endswith(": fg")
    assert "kill" not in error_output
    job.send_signal("CONT")
    job.send_signal("INT")
    debian.guest.sleep(1)
    assert backpack.get_text() == ["mine", ""]


def test_nested_direct_commands_release_two_panels(connect_panel, debian):
    panels = connect_panel(Wiring(name="first")), connect_panel(Wiring(name="second"), "lcd1")
    for lcd in panels:
        lcd.write(lcd.device)
    debian.run_shell(
        f"{DIRECT_COMMAND} {DIRECT_COMMAND} --panel lcd1 test ! -e /dev/lcd -a ! -e /dev/lcd1")
    assert [lcd.get_text()[0] for lcd in panels] == ["/dev/lcd", "/dev/lcd1"]


def test_suggested_command_uses_absolute_path_of_virtual_environment(backpack, debian):
    debian.run_shell("mkdir -p /tmp/venv/bin; ln -sf /usr/bin/python3 /tmp/venv/bin")
    for command in "textlcd legacy", f"{AS_USER} {DIRECT_COMMAND}":
        assert debian.run_shell(f"! PATH=/tmp/venv/bin:$PATH {command} python3 -c 1/0").endswith(
            f"sudo {DIRECT_COMMAND} /tmp/venv/bin/python3 -c 1/0")


def test_direct_without_root_fails_without_side_effects(backpack, debian):
    def run_without_root():
        assert debian.run_shell(f"! LCD=hall {AS_USER} {DIRECT_COMMAND} echo 'a b'").endswith(
            f"requires root. Run: sudo {DIRECT_COMMAND} --panel hall echo 'a b'")

    assert measure_counters(backpack, run_without_root)["bus_operations"] == 0
    assert debian.run_shell("ls /run | grep -c textlcd || true") == "0"


def test_device_node_is_repaired_after_concurrent_root_writes(backpack, debian, guest, start_job):
    start_job("bash -c 'while :; do printf \"\\033[2Htick\" > /dev/lcd; sleep 0.01; done'")
    debian.run_shell(f"{DIRECT_COMMAND} sh -c 'sleep 0.1; test -f /dev/lcd'; test -c /dev/lcd")
    backpack.write("\f")
    guest.sleep(0.1)
    assert backpack.get_text() == ["", "tick"]


def test_status_pages_resume_after_reclaim(backpack, debian, guest, start_job):
    job = start_job("textlcd status")
    guest.sleep(1)
    debian.run_shell(f"{DIRECT_COMMAND} sh -c '{LEGACY_COMMAND} pcf8574; sleep 12'")
    guest.sleep(4)
    assert job.status is None
    assert backpack["row0"] == ""
    assert backpack.get_text() not in (["", ""], ["  Old", ""])


def test_state_is_kept_if_panel_does_not_respond_at_reclaim(backpack, debian, guest, start_job):
    backpack.write("\fkept")
    job = start_job(f"{DIRECT_COMMAND} sleep 2")
    backpack.send_command("connected 0")
    guest.sleep(15)
    assert "cannot reclaim /dev/lcd" in job.stderr

    backpack.send_command("connected 1")
    debian.run_shell("textlcd legacy --take-back")
    assert backpack.get_text() == ["kept", ""]
