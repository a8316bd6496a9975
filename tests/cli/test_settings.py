# SPDX-License-Identifier: GPL-2.0
"""Tests of the subcommands textlcd get and textlcd set."""

import subprocess

import pytest

from lcdvm.wiring import Wiring
from preview import make_preview_command, run_preview
from support import A00_PROPERTIES


def test_get_prints_one_value_or_all_settings():
    assert subprocess.check_output(make_preview_command("get", "columns")) == b"16\n"
    lines = subprocess.check_output(make_preview_command("get"), text=True).splitlines()
    assert {"rows=2", "backlight=1"} <= set(lines) and all("=" in line for line in lines)


def test_set_accepts_value_with_line_ending():
    assert run_preview("set", "row1", "21°C\r\n") == (0, [["", "21°C"]], "")


@pytest.mark.parametrize("arguments, expected_status, expected_message", [
    (["get", "nosuch"], 1, "no setting 'nosuch'"),
    (["set", "nosuch", "1"], 1, "no setting 'nosuch'"),
    (["set", "backlight", "dim"], 2, "invalid backlight='dim'"),
    (["set", "row0", "a\ab"], 2, "invalid row0="),
    (["set", "columns", "8"], 2, "read-only"),
    (["set", "backlight"], 2, "NAME VALUE"),
    (["backlight", "off"], 2, "Did you mean 'set backlight VALUE'?"),
    (["columns"], 2, "Did you mean 'get columns'?"),
    (["temperature"], 2, "no subcommand 'temperature'.\n"),
])
def test_error_names_its_cause(arguments, expected_status, expected_message):
    result = run_preview(*arguments)
    assert result.status == expected_status and expected_message in result.stderr


@pytest.mark.main_only
def test_set_changes_shared_screen_as_sysfs_does(connect_panel, debian):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    output = debian.run_shell("textlcd set backlight off; textlcd set wrap 1; "
                              "textlcd set row1 Hi; textlcd get backlight; textlcd get wrap")
    assert output.split() == [lcd["backlight"], lcd["wrap"]] == ["0", "1"]
    assert lcd.get_text() == ["", "Hi"]
