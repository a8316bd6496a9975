# SPDX-License-Identifier: GPL-2.0
"""A fake panel for a program's own tests.

    from textlcd.testing import FakePanel

    lcd = FakePanel("16x2")
    lcd.press("down", "enter")
    assert lcd.menu(["Play", "Stop"]) == "Stop"
"""

from __future__ import annotations

from ._arguments import create_value_error, encode_text
from ._handle import open_handle
from ._input import InputContext
from ._library import create_exception, library
from .panel import Panel

__all__ = ["FakePanel"]


def _list_key_names() -> list[str]:
    """Return the name of each enum tlcd_key, starting with the value 1."""
    names: list[str] = []
    while name := library.key_get_name(len(names) + 1):
        names.append(name.decode())
    return names


class FakePanel(Panel):
    """A Panel that prints nothing, and reads no terminal or device. Assert on its visible rows.

    size is the number of columns and rows, such as "20x4".

    When no key is queued, menu(), adjust(), keys() and the prompts end as if they had timed out.
    Their async variants wait for press().
    """

    _delays_exit = False
    _input_context: InputContext

    def __init__(self, size: str = "16x2") -> None:
        self._handle = open_handle(f"preview:{size}")
        self._handle.call_library(library.panel_set_preview_callback, None, None)
        self._input_context = InputContext(is_virtual=True)

    def __repr__(self) -> str:
        return f"FakePanel('{self.columns}x{self.rows}')"

    def press(self, *keys: str) -> None:
        """Queue keys for the next reader that has the input focus.

        Valid keys are "up", "down", "left", "right", "enter", "back", "clockwise",
        "anticlockwise", and "0" to "9".
        """
        key_names = _list_key_names()
        for key in keys:
            if key not in key_names:
                raise create_value_error("key", key, f"one of {', '.join(key_names)}")
        for key in keys:
            key_code = key_names.index(key) + 1
            if library.input_context_inject_key(self._input_context.pointer, key_code) < 0:
                raise create_exception()

    def type_text(self, text: str) -> None:
        """Queue the characters of text for prompt_text(). press("enter") then submits the text."""
        if library.input_context_inject_text(self._input_context.pointer, encode_text(text)) < 0:
            raise create_exception()
