# SPDX-License-Identifier: GPL-2.0
"""Tests for formatting suggested sudo commands."""

from textlcd.system import commands


def test_resolve_for_sudo_uses_absolute_path_only_for_virtual_environment(tmp_path, monkeypatch):
    assert commands.resolve_for_sudo(["sh", "x"]) == ["sh", "x"]
    (tmp_path / "python3").symlink_to("/usr/bin/python3")
    monkeypatch.setenv("PATH", f"{tmp_path}:/bin")
    assert commands.resolve_for_sudo(["python3", "x"]) == [f"{tmp_path}/python3", "x"]
    assert commands.resolve_for_sudo(["sh"]) == ["sh"]
    assert commands.resolve_for_sudo(["nosuch"]) == ["nosuch"]
