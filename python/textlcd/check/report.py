# SPDX-License-Identifier: GPL-2.0
"""The output formats of textlcd check: fields, notes and failures."""

SETUP_COMMAND = "sudo textlcd setup"
LABEL_WIDTH = 9


class CheckFailure(Exception):
    """A failed check. Its message states the problem and the fix."""

    def __init__(self, problem: str, fix: str) -> None:
        super().__init__(f"\nProblem: {problem}\nFix:     {fix}")


def print_field(label: str, value: str) -> None:
    print(f"{label + ': ':{LABEL_WIDTH}}{value}")


def print_note(text: str) -> None:
    """Print text about a state that may be unexpected, but is not necessarily an error."""
    print_field("Note", text.replace("\n", "\n" + " " * LABEL_WIDTH))
