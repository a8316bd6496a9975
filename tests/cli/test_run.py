# SPDX-License-Identifier: GPL-2.0
"""Tests of the subcommand textlcd run."""

import pytest

from lcdvm.wiring import Wiring
from support import A00_PROPERTIES

pytestmark = pytest.mark.main_only


def test_watch_gets_terminal_size_and_settings_are_preserved(connect_panel, debian):
    lcd = connect_panel(Wiring("20x4", lcd=A00_PROPERTIES))
    lcd["wrap"] = lcd["scroll"] = 1
    output = debian.run_shell("textlcd run timeout 2 watch -t 'echo $TERM $COLUMNS $LINES; seq 9' "
                              "< /dev/null & sleep 1; cat /dev/lcd; wait $! || echo $?")
    assert [row.rstrip() for row in output.splitlines()] == ["textlcd 20 4", "1", "2", "3", "124"]
    assert (lcd["wrap"], lcd["scroll"], lcd.read_stable_display().cursors) == ("1", "1", [])


def test_missing_panel_is_reported_and_no_file_is_created(debian, guest):
    assert "textlcd check" in debian.run_shell("textlcd run true || true")
    assert not guest.exists("/dev/lcd")


@pytest.mark.parametrize("command, expected_status, expected_text", [
    ("sh -c 'echo $0; exit 3' --panel", 3, "--panel"),
    ("sh -c 'kill -KILL $$'", 137, ""),
    ("-- sh -c 'yes | head -n 1'", 0, "y"),
    ("nosuch", 127, "kept"),
    ("/tmp", 127, "kept"),
])
def test_exit_status_is_that_of_program(connect_panel, debian, command, expected_status,
                                        expected_text):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd.write("\fkept")
    *errors, status = debian.run_shell(f"env --ignore-signal=CHLD textlcd run {command} && echo 0 "
                                       "|| echo $?").splitlines()
    lcd.sync()
    assert int(status) == expected_status
    assert len(errors) == (expected_status == 127)
    assert lcd.get_text() == [expected_text, ""]


def test_program_in_sbin_is_found(connect_panel, debian):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    debian.run_shell("PATH=/usr/local/bin:/usr/bin textlcd run depmod --version")
    assert lcd.get_text()[0].startswith("kmod version")


@pytest.mark.parametrize("signal_name", ["TERM", "HUP"])
def test_termination_signal_is_forwarded(connect_panel, debian, start_job, signal_name):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    job = start_job(f"textlcd run sh -c 'trap \"echo stopped; exit 5\" {signal_name}; "
                    "echo $PPID >&2; sleep 99 & wait'")
    debian.run_shell(f"kill -{signal_name} {job.stderr.strip()}; sleep 0.3")
    assert job.status == 5
    assert lcd.get_text() == ["stopped", ""]
