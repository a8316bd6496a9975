# SPDX-License-Identifier: GPL-2.0
"""Tests for the functions in install/common.sh."""

import pytest

from support import run_on_host


def call_function(*arguments):
    """Return the output lines, followed by "failed" if the exit status is not 0."""
    return run_on_host("bash", "-c", '. install/common.sh; "$@" || echo failed', "bash",
                       *arguments).splitlines()


def test_running_kernel_is_listed_first_and_once(tmp_path):
    for directory in "5.15.0/build", "6.12.0-v6/build", "6.12.0-v7/build", "6.12.0-v8":
        (tmp_path / directory).mkdir(parents=True)
    lines = call_function("list_buildable_kernels", tmp_path, "6.12.0-v7")
    assert [line for line in lines if "skipping 5.15.0" not in line] == ["6.12.0-v7", "6.12.0-v6"]
    assert len(lines) == 3


@pytest.mark.parametrize("machine, cpu_count, is_slow", [
    ("armv6l", "1", True), ("armv7l", "4", True), ("aarch64", "4", False), ("x86_64", "1", True)])
def test_is_slow_board(machine, cpu_count, is_slow):
    assert call_function("is_slow_board", machine, cpu_count) == ([] if is_slow else ["failed"])
