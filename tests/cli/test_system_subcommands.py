# SPDX-License-Identifier: GPL-2.0
"""Usage and errors of run, status and the subcommands that Python implements, without a panel."""

import re
import shlex
import subprocess

import pytest

from lcdvm.build import ROOT

NO_PANEL = "no panel at /dev/lcd99. To find out why: textlcd check"


def run_command(host_command, command_line):
    result = subprocess.run([host_command, *shlex.split(command_line)], capture_output=True,
                            text=True, stdin=subprocess.DEVNULL, env={"LCD": "lcd99"}, timeout=60)
    return result.returncode, result.stdout + result.stderr


@pytest.mark.parametrize("command_line, expected_status, expected_message", [
    ("run", 1, "needs a command"),
    ("run --nosuch true", 1, "no option"),
    ("run true", 1, NO_PANEL),
    ("--panel preview:20x4 run true", 1, "needs a real panel"),
    ("status", 1, NO_PANEL),
    ("status --once --defer", 1, NO_PANEL),
    ("status --interval 0", 2, "above 0"),
    ("status extra", 2, "unexpected argument"),
    ("status --panel preview:16x2 --input /dev/null", 1, "not an input device"),
    ("legacy", 2, "needs a command"),
    ("legacy --address 99 x", 2, "such as 0x27"),
    ("--panel lcd98 legacy true", 1, "/dev/lcd98"),
    ("'legacy true' script", 1, NO_PANEL),
    ("check --soak x", 1, "number of seconds"),
    ("help setup", 0, "--board"),
])
def test_command_line_gives_expected_status_and_message(host_command, command_line,
                                                        expected_status, expected_message):
    status, output = run_command(host_command, command_line)
    assert status == expected_status
    assert expected_message in output


@pytest.mark.parametrize("subcommand", ["attach", "check", "legacy", "run", "setup", "status"])
def test_manual_page_has_every_option(host_command, subcommand):
    page = (ROOT / "python/textlcd.1").read_text().replace("\\-", "-")
    status, output = run_command(host_command, f"{subcommand} --help")
    assert status == 0
    assert [option for option in re.findall(r"--\w[\w-]+", output) if option not in page] == []


@pytest.mark.parametrize("command_line", ["legacy --panel 'a\033[2J' true", "check 'a\033[2J'"])
def test_control_characters_in_diagnostics_are_replaced(host_command, command_line):
    status, output = run_command(host_command, command_line)
    assert status != 0 and "[2J" in output and "\033" not in output
