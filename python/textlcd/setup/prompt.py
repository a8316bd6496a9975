# SPDX-License-Identifier: GPL-2.0
"""Prompts the user, and prints the expected contents of the display."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ..config.parameters import format_alternatives
from ..errors import Error


class EndOfInputError(Error):
    """Standard input reached end of file at a prompt."""


def print_frame(column_count: int, *rows: str) -> None:
    """Print rows inside a border, each padded or truncated to column_count characters."""
    border = f"    +{'-' * column_count}+"
    print(border)
    for row in rows:
        print(f"    |{row[:column_count]:{column_count}}|")
    print(border)


@dataclass(frozen=True)
class Prompter:
    """Reads validated answers from standard input."""

    # True with --yes or --dry-run: every prompt returns its default without reading input.
    non_interactive: bool = False

    def prompt_text(self, question: str, default: str, is_valid: Callable[[str], object],
                    expected: str) -> str:
        """Repeat question until is_valid accepts the answer, and return it in lowercase.

        An empty line selects default, which is "" if there is none. expected describes the valid
        answers.
        """
        if self.non_interactive:
            print(question, default)
            return default
        while True:
            try:
                answer = input(f"{question} [{default or expected}] ").strip().lower() or default
            except EOFError:
                raise EndOfInputError from None
            if is_valid(answer):
                return answer
            print(f"Invalid answer '{answer}': expected {expected}.")

    def prompt_choice(self, question: str, default: str, choices: Sequence[str]) -> str:
        return self.prompt_text(question, default, lambda answer: answer in choices,
                                format_alternatives(choices))

    def prompt_yes_no(self, question: str, default: bool = True) -> bool:
        answer = self.prompt_text(question, "yes" if default else "no",
                                  lambda answer: answer in ("y", "yes", "n", "no"), "yes or no")
        return answer.startswith("y")
