# SPDX-License-Identifier: GPL-2.0
"""Runs the C tests of lib/input and lib/widgets under ASan and UBSan, and the key fuzzer."""

import subprocess

import pytest

from c_build import compile_host_program
from support import run_on_host


@pytest.mark.parametrize("name", ["input/decoders", "input/tasks", "widgets/prompts",
                                  "widgets/state_machines"])
def test_input_and_widgets_pass_c_tests_under_sanitizers(tmp_path, name):
    program = compile_host_program(tmp_path / "program", f"tests/lib/{name}.c")
    subprocess.run([program], check=True, timeout=60)


@pytest.mark.extended
@pytest.mark.main_only
def test_key_decoders_survive_short_fuzz_run(tmp_path):
    sources = [f"lib/input/{name}.c"
               for name in ("evdev_decoder", "key", "key_filter", "terminal_decoder")]
    run_on_host("clang", "-std=gnu2x", "-g", "-O1", "-fsanitize=fuzzer,address,undefined",
                "-fno-sanitize-recover=all", "-Iinclude", "-Ilib", "-o", tmp_path / "fuzz",
                "tests/lib/input/fuzz_keys.c", *sources)
    subprocess.run([tmp_path / "fuzz", "-runs=300000", "-seed=1", "-max_len=512"], cwd=tmp_path,
                   check=True, timeout=600)
