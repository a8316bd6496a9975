# SPDX-License-Identifier: GPL-2.0
"""Tests for Prompter."""

from textlcd.setup.prompt import Prompter


def test_invalid_answer_lists_valid_choices(monkeypatch, capsys):
    answers = iter(["5", " 2 "])
    monkeypatch.setattr("builtins.input", lambda prompt: next(answers))
    assert Prompter().prompt_choice("Rows?", "1", ["1", "2", "4"]) == "2"
    assert "expected 1, 2 or 4." in capsys.readouterr().out
