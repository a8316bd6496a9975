# SPDX-License-Identifier: GPL-2.0
"""Tests of the output relay of textlcd run --level and --encoding."""

import pytest

from lcdvm.wiring import Wiring
from preview import run_preview
from support import A00_PROPERTIES


def test_output_is_decoded_and_exit_status_is_kept():
    result = run_preview("run", "--level", "1", "--encoding", "ISO-8859-1",
                         "sh", "-c", r"printf 'Bj\366rk\n'$COLUMNS; exit 3")
    assert (result.status, result.stderr) == (3, "") and ["Björk", "16"] in result.frames


def test_output_larger_than_pipe_is_copied_to_its_end():
    result = run_preview("run", "--level", "1", "sh", "-c", r"seq 30000 | tr '\n' '\r'")
    assert result.status == 0 and ["30000", ""] in result.frames


def test_descendant_that_keeps_writing_does_not_delay_exit():
    assert run_preview("run", "--level", "1", "sh", "-c", "yes & sleep 0.1").status == 0


@pytest.mark.main_only
def test_private_screen_survives_other_writers_and_ends_with_program(connect_panel, debian,
                                                                     start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    job = start_job("textlcd run --level 1 sh -c 'echo mine; echo $PPID >&2; exec sleep 99'")
    debian.run_shell("textlcd clear; echo stray > /dev/lcd")
    assert lcd.get_text() == ["mine", ""]
    debian.run_shell(f"kill {job.stderr.strip()}; sleep 0.3")
    assert (job.status, lcd.get_text()) == (143, ["stray", ""])


@pytest.mark.main_only
def test_encoding_applies_to_shared_screen(connect_panel, debian):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    debian.run_shell(r"textlcd run --encoding ISO-8859-1 printf '21\260C'")
    assert lcd.get_text() == ["21°C", ""]
