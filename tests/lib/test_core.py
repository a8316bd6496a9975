# SPDX-License-Identifier: GPL-2.0
"""Runs the C tests of libtextlcd's public API, and its fuzzers, under ASan and UBSan."""

import os
import subprocess

import pytest

from c_build import compile_host_program
from support import run_on_host

NUMERIC_LOCALE = 'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n'
ASCII_CHARMAP = "<code_set_name> ASCII\nCHARMAP\n" + \
    "".join(f"<U{code:04X}> \\x{code:02x}\n" for code in range(128)) + "END CHARMAP\n"


def test_public_api_passes_c_tests_under_sanitizers(tmp_path):
    (tmp_path / "source").write_text(NUMERIC_LOCALE)
    (tmp_path / "charmap").write_text(ASCII_CHARMAP)
    # localedef exits with 1 because other categories are missing. The program checks the result.
    subprocess.run(["localedef", "--force", "--quiet", "-f", tmp_path / "charmap",
                    "-i", tmp_path / "source", tmp_path / "comma"])
    program = compile_host_program(tmp_path / "core", "tests/lib/core.c")
    subprocess.run([program, "comma"], env={**os.environ, "LOCPATH": str(tmp_path)}, check=True,
                   timeout=60)


@pytest.mark.extended
@pytest.mark.main_only
def test_renderers_survive_short_fuzz_run():
    assert "stat::number_of_executed_units" in run_on_host("tests/lib/fuzz/run.sh", "10")
