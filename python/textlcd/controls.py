# SPDX-License-Identifier: GPL-2.0
"""The methods of Panel that read keys."""

from __future__ import annotations

TYPE_CHECKING = False
if not TYPE_CHECKING:
    # Importing typing would slow every program's startup, and only type checkers require it.
    def overload(function):
        return function
else:
    from collections.abc import AsyncGenerator, Callable, Generator, Iterable, Sequence
    from typing import Literal, Union, overload

    from ._handle import Handle
    from ._input import InputContext, Item

    Items = Union[Iterable[Item], Callable[[], Iterable[Item]]]


class Controls:
    """Menus, sliders, prompts and keys. The methods import _input, which few programs need."""

    _handle: Handle
    _input_context: InputContext | None = None

    @overload
    def menu(
        self, items: Items[Item], timeout: float | None = None, inputs: Sequence[str] = (), *,
        start: int = 0, keep: bool = False, title: str = "", stay: bool = False,
        index: Literal[False] = False,
    ) -> Item | None: ...

    @overload
    def menu(
        self, items: Items[Item], timeout: float | None = None, inputs: Sequence[str] = (), *,
        start: int = 0, keep: bool = False, title: str = "", stay: bool = False,
        index: Literal[True],
    ) -> int | None: ...

    @overload
    def menu(
        self, items: Items[Item], timeout: float | None = None, inputs: Sequence[str] = (), *,
        start: int = 0, keep: bool = False, title: str = "", stay: bool = False,
        index: bool,
    ) -> Item | int | None: ...

    def menu(self, items: Items[Item], timeout: float | None = None,
             inputs: Sequence[str] = (), *, start: int = 0, keep: bool = False, title: str = "",
             stay: bool = False, index: bool = False) -> Item | int | None:
        """Show a list, and return the selected item, or None if the menu is canceled.

        Without buttons, keys are read from the terminal.

        items     The items, or a function that returns them and is called twice a second. Text
                  after an item's last tab is right-aligned. After an update, the selection
                  remains on the item with the same text before that tab.
        timeout   Cancel the menu after this many seconds without a key press.
        inputs    Read only these devices, such as ["/dev/input/event2"].
        start     The index of the initially selected item.
        keep      Restore the previous text after a selection too, instead of clearing the screen.
        title     The text of the top row, on a panel of two rows or more.
        stay      Leave the menu's last frame on this Panel's screen.
        index     Return the index of the item instead of the item.
        """
        from ._input import Menu

        menu: Menu[Item] = Menu(self._handle, self._input_context, timeout, inputs, is_async=False)
        with menu:
            menu.start(items, start, keep, title, stay)
            return menu.get_choice(index) if menu.wait_for_result() else None

    @overload
    async def menu_async(
        self, items: Items[Item], timeout: float | None = None, inputs: Sequence[str] = (), *,
        start: int = 0, keep: bool = False, title: str = "", stay: bool = False,
        index: Literal[False] = False,
    ) -> Item | None: ...

    @overload
    async def menu_async(
        self, items: Items[Item], timeout: float | None = None, inputs: Sequence[str] = (), *,
        start: int = 0, keep: bool = False, title: str = "", stay: bool = False,
        index: Literal[True],
    ) -> int | None: ...

    @overload
    async def menu_async(
        self, items: Items[Item], timeout: float | None = None, inputs: Sequence[str] = (), *,
        start: int = 0, keep: bool = False, title: str = "", stay: bool = False,
        index: bool,
    ) -> Item | int | None: ...

    async def menu_async(self, items: Items[Item], timeout: float | None = None,
                         inputs: Sequence[str] = (), *, start: int = 0, keep: bool = False,
                         title: str = "", stay: bool = False,
                         index: bool = False) -> Item | int | None:
        """The asyncio variant of menu(). Canceling it removes the menu.

        items, timeout, inputs, start, keep, title, stay and index are as for menu().
        """
        from ._input import Menu

        menu: Menu[Item] = Menu(self._handle, self._input_context, timeout, inputs, is_async=True)
        with menu:
            menu.start(items, start, keep, title, stay)
            return menu.get_choice(index) if await menu.wait_for_result_async() else None

    def adjust(self, value: float, label: str = "", *, min: float = 0, max: float = 100,
               step: float = 1, each: Callable[[float], object] | None = None,
               timeout: float | None = None, inputs: Sequence[str] = (),
               stay: bool = False, unit: str = "") -> float | None:
        """Show a slider, and return the confirmed number, or None if the slider is canceled.

        value     The initial value.
        label     The text before the number.
        min, max  The limits of the number.
        step      The increment per key press. On a range of more than 100 steps, a fast
                  rotation or a held button changes the number by five steps at a time.
        each      A function that is called with the number after every change.
        unit      The text after the number.

        timeout, inputs and stay are as for menu(). The previous text is restored afterwards.
        """
        from ._input import Slider

        slider = Slider(self._handle, self._input_context, timeout, inputs, is_async=False)
        with slider:
            slider.start(value, label, min, max, step, each, stay, unit)
            return slider.get_value() if slider.wait_for_result() else None

    async def adjust_async(self, value: float, label: str = "", *, min: float = 0, max: float = 100,
                           step: float = 1, each: Callable[[float], object] | None = None,
                           timeout: float | None = None, inputs: Sequence[str] = (),
                           stay: bool = False, unit: str = "") -> float | None:
        """The asyncio variant of adjust(). Canceling it removes the slider.

        value, label, min, max, step, each, unit, timeout, inputs and stay are as for adjust().
        """
        from ._input import Slider

        slider = Slider(self._handle, self._input_context, timeout, inputs, is_async=True)
        with slider:
            slider.start(value, label, min, max, step, each, stay, unit)
            return slider.get_value() if await slider.wait_for_result_async() else None

    def prompt_text(self, label: str = "", *, initial: str = "", digits: bool = False,
                    hidden: bool = False, max_length: int | None = None,
                    timeout: float | None = None, inputs: Sequence[str] = (),
                    stay: bool = False) -> str | None:
        """Let the user enter a line of text, and return it, or None if the prompt is canceled.

        label       The prompt that describes the expected input.
        initial     The initial text.
        digits      Accept only 0 to 9.
        hidden      Display each entered character as "*".
        max_length  The maximum number of characters; by default and at most 1024.

        timeout, inputs and stay are as for menu(). The previous text is restored afterwards.
        """
        from ._input import TextPrompt

        prompt = TextPrompt(self._handle, self._input_context, timeout, inputs, is_async=False)
        with prompt:
            prompt.start(label, initial, digits, hidden, max_length, stay)
            return prompt.get_text() if prompt.wait_for_result() else None

    async def prompt_text_async(self, label: str = "", *, initial: str = "", digits: bool = False,
                                hidden: bool = False, max_length: int | None = None,
                                timeout: float | None = None, inputs: Sequence[str] = (),
                                stay: bool = False) -> str | None:
        """The asyncio variant of prompt_text(). Canceling it removes the prompt.

        label, initial, digits, hidden, max_length, timeout, inputs and stay are as for
        prompt_text().
        """
        from ._input import TextPrompt

        prompt = TextPrompt(self._handle, self._input_context, timeout, inputs, is_async=True)
        with prompt:
            prompt.start(label, initial, digits, hidden, max_length, stay)
            return prompt.get_text() if await prompt.wait_for_result_async() else None

    def prompt_yes_no(self, question: str, *, timeout: float | None = None,
                      inputs: Sequence[str] = (), stay: bool = False) -> bool:
        """Ask question, and return True for yes, or False for no, cancellation or a timeout.

        "No" is initially selected. A question that does not fit is paginated.

        timeout, inputs and stay are as for menu(). The previous text is restored afterwards.
        """
        from ._input import YesNoPrompt

        prompt = YesNoPrompt(self._handle, self._input_context, timeout, inputs, is_async=False)
        with prompt:
            prompt.start(question, stay)
            return prompt.wait_for_result() and prompt.is_yes()

    async def prompt_yes_no_async(self, question: str, *, timeout: float | None = None,
                                  inputs: Sequence[str] = (), stay: bool = False) -> bool:
        """The asyncio variant of prompt_yes_no(). Canceling it removes the prompt.

        question, timeout, inputs and stay are as for prompt_yes_no().
        """
        from ._input import YesNoPrompt

        prompt = YesNoPrompt(self._handle, self._input_context, timeout, inputs, is_async=True)
        with prompt:
            prompt.start(question, stay)
            return await prompt.wait_for_result_async() and prompt.is_yes()

    def keys(self, timeout: float | None = None, inputs: Sequence[str] = (), *,
             detail: bool = False) -> Generator[str, None, None]:
        """Yield "up", "down", "enter" or "back" for each button press or encoder click.

            for key in lcd.keys():
                lcd.show(key)

        timeout   End the iteration after this many seconds without a key press.
        inputs    As for menu().
        detail    Also yield "left", "right", "clockwise", "anticlockwise", and "0" to "9".

        A Panel from cover() receives keys only while it is visible. Keys that a menu, a slider or
        a visible private screen of this program has received are not yielded.
        """
        from ._input import KeyReader

        reader = KeyReader(self._handle, self._input_context, timeout, inputs, is_async=False)
        with reader:
            reader.start()
            while reader.wait_for_result():
                if key := reader.take_key(detail):
                    yield key

    async def keys_async(self, timeout: float | None = None, inputs: Sequence[str] = (), *,
                         detail: bool = False) -> AsyncGenerator[str, None]:
        """The asyncio variant of keys(): async for key in lcd.keys_async().

        timeout, inputs and detail are as for keys().
        """
        from ._input import KeyReader

        reader = KeyReader(self._handle, self._input_context, timeout, inputs, is_async=True)
        with reader:
            reader.start()
            while await reader.wait_for_result_async():
                if key := reader.take_key(detail):
                    yield key
