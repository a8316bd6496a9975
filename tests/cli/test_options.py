# SPDX-License-Identifier: GPL-2.0
"""Option parsing, help and the selection of a subcommand and a panel."""

import re
import shlex
import subprocess

import pytest

from lcdvm.build import ROOT
from preview import run_preview

NO_PANEL = "no panel at /dev/lcd99. To find out why: textlcd check"


@pytest.fixture
def run_command(host_command):
    def run_command_line(command_line):
        result = subprocess.run([host_command, *shlex.split(command_line)], capture_output=True,
                                text=True, stdin=subprocess.DEVNULL, env={"LCD": "lcd99"})
        return result.returncode, result.stdout + result.stderr

    return run_command_line


@pytest.mark.parametrize("command_line, expected_status, expected_message", [
    ("", 2, "Usage"),
    ("--help", 0, "sudo textlcd setup"),
    ("help bar", 0, "Usage: textlcd bar"),
    ("bar -h", 0, "Usage: textlcd bar"),
    ("nosuch", 2, "no subcommand 'nosuch'.\n"),
    ("shwo", 2, "Did you mean 'show'?"),
    ("GRAPH", 2, "Did you mean 'graph'?"),
    ("show --colour", 2, "no option '--colour'"),
    ("show --cent x", 2, "no option '--cent'"),
    ("show -x", 2, "no option '-x'"),
    ("show --loop=1 x", 2, "--loop takes no value"),
    ("input --intial=secret", 2, "no option '--intial'"),
    ("--initial=secret input", 2, "no option '--initial' before the subcommand"),
    ("show --row 4 x", 2, "invalid --row '4': expected 0 to 3. See: textlcd show --help"),
    ("show --interval 0 x", 2, "above 0"),
    ("show --for -1 x", 2, "invalid --for '-1'"),
    ("show --for 1e7 x", 2, "above 0 and at most 1000000"),
    ("show --for", 2, "--for needs a value"),
    ("show --center --right x", 2, "not allowed"),
    ("show --loop --follow", 2, "not allowed"),
    ("show --file f x", 2, "not both"),
    ("show --encoding nosuch", 2, "iconv --list"),
    ("bar", 2, "PERCENT"),
    ("bar x", 2, "0 to 100"),
    ("bar 1 2", 2, "unexpected argument '2'"),
    ("bar --min 5 --max 5 1", 2, "less than"),
    ("bar --max 10,000 2500", 2, "invalid --max '10,000': expected a number without the ambiguous"),
    ("bar --for 1 --level 10 1", 2, "0 to 9"),
    ("big --level 3 1", 2, "needs --for"),
    ("graph", 2, "VALUE"),
    ("graph --max 1e999 1", 2, "expected a number"),
    ("clear x", 2, "unexpected argument"),
    ("--panel preview:16x2 big --row 1 1", 1, "two rows"),
    ("--panel preview:16x2 bar --row 2 -", 1, "rows 0 to 1"),
    ("--panel preview:16x2 show --for 9 --row 2 x", 1, "rows 0 to 1"),
    *((f"--panel preview:{size} show x", 1, "preview:20x4")
      for size in ("20x5", "41x2", "0x1", "016x2", "16x2x", "")),
    ("--panel hall show x", 1, "the label 'hall'"),
    ("--panel null show x", 1, "the label 'null'"),
    ("--panel=/dev/null show x", 1, "not a panel of the textlcd driver"),
    ("show --panel=lcd98 x", 1, "/dev/lcd98"),
    *((command_line, 1, NO_PANEL) for command_line in (
        "show x", "show --follow", "bar 101", "big --:--", "graph 1", "clear",
        "'show --center' x")),
])
def test_command_line_gives_expected_status_and_message(run_command, command_line,
                                                        expected_status, expected_message):
    status, output = run_command(command_line)
    assert status == expected_status and expected_message in output


def test_regular_file_is_not_written_as_panel(run_command, tmp_path):
    (tmp_path / "file").write_text("kept")
    assert run_command(f"--panel {tmp_path}/file show x")[0] == 1
    assert (tmp_path / "file").read_text() == "kept"


def test_arguments_that_only_resemble_options_are_text():
    arguments = ["-f1,2", "--right", "-5°C", "--:--", "--", "--help"]
    assert run_preview("show", *arguments, size="6x4").frames == \
        [[" -f1,2", "  -5°C", " --:--", "--help"]]


@pytest.mark.parametrize("subcommand", ["show", "bar", "graph", "big", "clear", "get", "set",
                                        "input", "confirm", "menu", "adjust", "run"])
def test_manual_page_has_every_option(run_command, subcommand):
    page = (ROOT / "python/textlcd.1").read_text().replace("\\-", "-")
    status, output = run_command(f"{subcommand} --help")
    assert status == 0 and max(map(len, output.splitlines())) <= 80
    assert [option for option in re.findall(r"--\w[\w-]+", output) if option not in page] == []
