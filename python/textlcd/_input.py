# SPDX-License-Identifier: GPL-2.0
"""Key readers, menus, sliders and prompts: the tasks that read input."""

from __future__ import annotations

import atexit
import errno
import math
import sys
import threading
import time
from collections.abc import Callable, Iterable
from ctypes import addressof, byref, c_double, get_errno
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

from . import _arguments
from ._handle import Handle
from ._library import (MENU_UPDATE_INTERVAL_MS, TASK_RUNNING, ChangeCallback, InputOptions,
                       MenuOptions, SliderOptions, TextPromptOptions, YesNoOptions, check_pointer,
                       create_exception, library)
from ._task import TASK_CANCELED, Task, stop_task

Item = TypeVar("Item")


class InputContext:
    """A struct tlcd_input_context. With is_virtual, its tasks read only injected keys."""

    pointer = 0

    def __init__(self, is_virtual: bool) -> None:
        self.pointer = check_pointer(library.input_context_new(is_virtual))

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        if not is_finalizing():
            library.input_context_free(self.pointer)


# All real panels and previews share _system_context, because they read the same devices.
_system_context = InputContext(is_virtual=False)
# Maps each task pointer to its handle and context, which must not be finalized before the task.
_task_owners: dict[int, tuple[Handle, InputContext]] = {}


@atexit.register
def _restore_terminal_at_exit() -> None:
    """End the tasks of daemon threads and suspended generators, which restores the terminal."""
    for handle, _ in _task_owners.copy().values():
        library.panel_shutdown(handle.pointer)


class InputTask(Task):
    """A task that reads keys. Use it in a with statement, which ends and frees it.

    context is a virtual context, or None for the system's devices. timeout and inputs are as for
    Panel.menu(). is_async is True if an event loop runs the task.
    """

    terminal_instructions = "Use the arrow keys and Enter in place of the panel's buttons."

    def __init__(self, handle: Handle, context: InputContext | None, timeout: object,
                 inputs: object, is_async: bool) -> None:
        super().__init__(0, handle)
        self._handle = handle
        self._context = context or _system_context
        self._is_async = is_async
        self._initial_shutdown_count = handle.shutdown_count
        self._devices = _arguments.encode_texts(_arguments.convert_list("inputs", inputs or ()))
        self._input_options = InputOptions(
            devices=addressof(self._devices), device_count=len(self._devices),
            context=self._context.pointer, timeout_when_empty=bool(context) and not is_async)
        if timeout is not None:
            self._input_options.timeout_ms = _arguments.convert_duration("timeout", timeout)

    def _start_task(self, start_function: Any, *arguments: object) -> None:
        self.pointer = check_pointer(start_function(self._handle.pointer, *arguments))
        _task_owners[self.pointer] = (self._handle, self._context)
        if self._handle.shutdown_count != self._initial_shutdown_count:
            stop_task(self.pointer)
        elif library.task_uses_terminal(self.pointer):
            print(self.terminal_instructions, file=sys.stderr)

    def __enter__(self) -> InputTask:
        return self

    def __exit__(self, *exception_info: object,
                 is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        if not self.pointer or is_finalizing():
            return
        stop_task(self.pointer)
        if self._is_async:
            # Closing an evdev device sleeps, which would stall the event loop.
            threading.Thread(target=self.free).start()
        else:
            self.free()
        self._handle.print_frames()

    def free(self) -> None:
        _task_owners.pop(self.pointer, None)
        super().free()

    def wait_for_result(self) -> bool:
        """Block until the task has a result or is canceled. Return whether it has a result."""
        while (status := self.dispatch()) == TASK_RUNNING:
            self.poll()
        return status != TASK_CANCELED

    async def wait_for_result_async(self) -> bool:
        """The asyncio variant of wait_for_result()."""
        while (status := self.dispatch()) == TASK_RUNNING:
            await self.poll_async()
        return status != TASK_CANCELED


class KeyReader(InputTask):
    """A task that produces one result per key press."""

    def start(self) -> None:
        """Start the task."""
        self._start_task(library.start_key_reader, byref(self._input_options))

    def take_key(self, detail: bool) -> str:
        """Return the pending key name; without detail, the simplified name, or "" for a digit."""
        key = library.task_take_key(self.pointer)
        if not detail:
            key = library.key_simplify(key)
        return str((library.key_get_name(key) or b"").decode())


class Menu(InputTask, Generic[Item]):
    """A task whose result is an item."""

    _get_items: Callable[[], Iterable[Item]] | None = None

    def start(self, items: Iterable[Item] | Callable[[], Iterable[Item]], start: object, keep: bool,
              title: object, stay: bool) -> None:
        """Start the task with the arguments of Panel.menu()."""
        # An Enum class is callable too, but must be treated as an iterable of items.
        if callable(items) and not isinstance(items, Iterable):
            self._get_items = items
            items = items()
        self._store_items(items)
        options = MenuOptions(input=self._input_options, title=_arguments.encode_text(title),
                              start_index=_arguments.convert_integer("start", start, minimum=0),
                              keep=keep, stay=stay, is_live=self._get_items is not None)
        self._start_task(library.start_menu, self._texts, len(self._texts), byref(options))

    def _store_items(self, items: Iterable[Item]) -> None:
        self._items: list[Item] = _arguments.convert_list("items", items)
        # The library does not copy the array, so self._texts retains a reference.
        self._texts = _arguments.encode_texts(self._items)
        self._update_time_s = time.monotonic() + MENU_UPDATE_INTERVAL_MS / 1000

    def _get_timeout_ms(self) -> int:
        timeout_ms = super()._get_timeout_ms()
        if self._get_items is None:
            return timeout_ms
        remaining_ms = max(0, math.ceil(1000 * (self._update_time_s - time.monotonic())))
        return remaining_ms if timeout_ms < 0 else min(timeout_ms, remaining_ms)

    def dispatch(self) -> int:
        status = super().dispatch()
        if status != TASK_RUNNING or self._get_items is None or \
                time.monotonic() < self._update_time_s:
            return status

        self._store_items(self._get_items())
        # After EBADF, the dispatch reports why the task has ended.
        if library.menu_set_items(self.pointer, self._texts, len(self._texts)) < 0 and \
                get_errno() != errno.EBADF:
            raise create_exception()
        return super().dispatch()

    def get_choice(self, as_index: bool) -> Item | int:
        """Return the selected item or, with as_index, its index."""
        index = int(library.menu_get_index(self.pointer))
        return index if as_index else self._items[index]


class Slider(InputTask):
    """A task whose result is a number."""

    def start(self, value: object, label: object, minimum: object, maximum: object, step: object,
              on_change: Callable[[float], object] | None, stay: bool, unit: object) -> None:
        """Start the task with the arguments of Panel.adjust()."""
        self._on_change = on_change
        # on_change runs after the dispatch, where it can raise exceptions and holds no lock.
        self._changes: SimpleQueue[float] = SimpleQueue()
        self._callback = ChangeCallback(self._changes.put)
        options = SliderOptions(
            input=self._input_options, label=_arguments.encode_text(label),
            min=_arguments.convert_number("min", minimum),
            max=_arguments.convert_number("max", maximum), has_max=True,
            step=_arguments.convert_number("step", step), has_step=True,
            on_change=self._callback, stay=stay, unit=_arguments.encode_text(unit or ""))
        self._start_task(library.start_slider, _arguments.convert_number("value", value),
                         byref(options))

    def dispatch(self) -> int:
        status = super().dispatch()
        while not self._changes.empty():
            value = self._changes.get()
            if self._on_change:
                self._on_change(type(self.get_value())(value))
        return status

    def get_value(self) -> float:
        """Return the current value, as an int if the slider can reach only integers."""
        value = c_double()
        if library.slider_get_value(self.pointer, byref(value)) == 0:
            return int(value.value)
        return value.value


class TextPrompt(InputTask):
    """A task whose result is a line of text."""

    terminal_instructions = "Type the text or use the arrow keys, and press Enter."

    def start(self, label: object, initial: object, digits: bool, hidden: bool, max_length: object,
              stay: bool) -> None:
        """Start the task with the arguments of Panel.prompt_text()."""
        options = TextPromptOptions(
            input=self._input_options, label=_arguments.encode_text(label),
            initial_text=_arguments.encode_text("" if initial is None else initial),
            digits=digits, hidden=hidden, stay=stay)
        if max_length is not None:
            options.max_length = _arguments.convert_integer("max_length", max_length, minimum=1)
        self._start_task(library.start_text_prompt, byref(options))

    def get_text(self) -> str:
        """Return the current text."""
        return str(library.text_prompt_get_text(self.pointer).decode())


class YesNoPrompt(InputTask):
    """A task whose result is yes or no."""

    terminal_instructions = "Type y or n or use the arrow keys, and press Enter."

    def start(self, question: object, stay: bool) -> None:
        """Start the task with the arguments of Panel.prompt_yes_no()."""
        options = YesNoOptions(input=self._input_options, stay=stay)
        self._start_task(library.start_yes_no_prompt, _arguments.encode_text(question),
                         byref(options))

    def is_yes(self) -> bool:
        """Return whether Yes is selected."""
        return bool(library.yes_no_prompt_get_answer(self.pointer) == 1)
