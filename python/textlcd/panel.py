# SPDX-License-Identifier: GPL-2.0
"""The class Panel, which converts its arguments and calls libtextlcd."""

from __future__ import annotations

import time
from ctypes import byref, c_double, c_uint8, c_void_p

from . import _arguments
from ._handle import Handle, open_handle
from ._library import DEFAULT_LEVEL, ShowOptions, check_pointer, library
from ._task import Task, background_threads, stop_task
from .controls import Controls
from .errors import InputError, MissingRowError
from .settings import Settings

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import TypeVar

    PanelType = TypeVar("PanelType", bound="Panel")


def _define_row(row_index: int) -> property:
    def read_row(panel: Panel) -> str:
        return panel[row_index]

    def write_row(panel: Panel, text: object) -> None:
        panel[row_index] = text

    return property(read_row, write_row, doc=f"The text of row {row_index}, as lcd[{row_index}].")


class Panel(Settings, Controls):
    """A character LCD.

        lcd = Panel()
        lcd.show("Kitchen", "21°C", align="center")
        lcd[1] = "22°C"
        lcd.backlight = False

    name is a device name such as "lcd1", or a label. The default is the environment variable LCD,
    or else the first panel. Panel("preview:16x2") needs no hardware, and prints to sys.stdout.

    The text persists after the program exits. Only write() interprets escape sequences and control
    characters; the other methods remove them, so untrusted text is safe to show.

    Each method raises PanelError if the panel is unusable, and InputError for an invalid argument.
    """

    row0, row1, row2, row3 = map(_define_row, range(4))
    # Whether Python's exit waits for notifications and pages.
    _delays_exit = True

    def __init__(self, name: str | None = None) -> None:
        self._handle = open_handle(name)
        if self._handle.is_preview():
            from ._preview import FramePrinter

            self._handle.printer = FramePrinter()
            self._handle.call_library(library.panel_set_preview_callback,
                                      self._handle.printer.callback, None)

    def __enter__(self: PanelType) -> PanelType:
        return self

    def __exit__(self, exception_type: object, *exception_info: object) -> None:
        # A notification continues after the with block, unless Ctrl-C has interrupted the block.
        if exception_type is KeyboardInterrupt:
            self.close()
        elif self._handle.parent:
            self._handle.call_library(library.panel_remove_private_screen)

    def __repr__(self) -> str:
        return f"Panel({self.name!r})"

    def __setattr__(self, name: str, value: object) -> None:
        member = getattr(type(self), name, None)
        if isinstance(member, property):
            if not member.fset:
                raise AttributeError(f"{name} is read-only.")
        elif not member and not name.startswith("_") and \
                type(self).__module__.startswith("textlcd."):
            # A misspelled setting would otherwise be ignored. Subclasses may add attributes.
            raise AttributeError(f"a Panel has no setting '{name}'. See help(textlcd.Panel).")
        super().__setattr__(name, value)

    @property
    def name(self) -> str:
        """The panel's name in /dev, such as "lcd"."""
        return self._handle.get_name()

    @property
    def columns(self) -> int:
        """The number of columns."""
        return self._handle.get_size()[0]

    @property
    def rows(self) -> int:
        """The number of rows."""
        return self._handle.get_size()[1]

    @property
    def showing(self) -> bool:
        """Whether this Panel's screen is visible. False while another screen hides it."""
        return self._handle.read_text(library.get_setting, b"showing") == "1"

    @property
    def visible(self) -> list[str]:
        """The rows of the currently visible screen, without trailing spaces."""
        return self._handle.read_text(library.get_displayed_text).split("\n")[:-1]

    @property
    def color(self) -> tuple[int, ...]:
        """The red, green and blue components of an RGB backlight, each from 0 to 255."""
        components = (c_uint8 * 3)()
        self._handle.call_library(library.get_color, components)
        return tuple(components)

    @color.setter
    def color(self, components: Iterable[int]) -> None:
        self._handle.call_library(library.set_color, _arguments.convert_color(components))

    def __getitem__(self, row: int) -> str:
        """Return the whole text of row. lcd[0] is the top row, and lcd[-1] the bottom row."""
        row_index = _arguments.convert_integer("row", row)
        try:
            return self._handle.read_text(library.get_row, row_index)
        except InputError as error:
            raise MissingRowError(str(error)) from None

    def __iter__(self) -> Iterator[str]:
        """Yield the text of each row."""
        return (self[row_index] for row_index in range(self.rows))

    def __setitem__(self, row: int, text: object) -> None:
        """Replace row with text, which scrolls horizontally if it is too wide."""
        self.show(text, row=row)

    def width(self, text: object) -> int:
        """Return the number of cells that text occupies. A combining accent occupies none."""
        return self._handle.call_library(library.get_text_width, _arguments.encode_text(text))

    def show(self, *lines: object, align: str = "left", row: int | None = None,
             interval: float | None = None, loop: bool = False, marquee: bool = False,
             seconds: float | None = None, level: int | None = None, wait: bool = True) -> None:
        """Replace the screen with lines, which are word-wrapped.

        Text that does not fit is paginated. The call blocks until the last page is displayed, or
        until other text replaces the pages.

        align     "left", "center" or "right"; or "spread", which right-aligns the text after a tab.
        row       The index of the only row to change. Text that is too wide scrolls.
        interval  The duration of each page in seconds: by default 3, or less in a notification
                  that would end before its last page.
        loop      Continue with the first page after the last.
        marquee   Display each line in one row, and scroll the lines that are too wide.
        seconds   Show a notification, which hides the screen for this duration. The call returns
                  immediately, and Python does not exit before the notification ends.
        level     The notification's priority level, from 0 to 9; by default 5.
        wait      With False, return immediately and show the pages in the background. Without
                  loop, Python does not exit before the last page.
        """
        options = _arguments.create_show_options(row, seconds, level)
        options.alignment = _arguments.convert_alignment(align)
        options.loop = loop
        options.marquee = marquee
        if interval is not None:
            options.interval_ms = _arguments.convert_duration("interval", interval)
        self._draw_content(library.start_text, (_arguments.encode_texts(lines), len(lines)),
                           options, wait)

    def bar(self, percent: object, label: str = "", row: int | None = None, *,
            min: float | None = None, max: float | None = None, unit: str | None = None,
            seconds: float | None = None, level: int | None = None) -> None:
        """Draw a label and a value in row 0, and a bar in row 1.

        percent   The value: a number, or text such as "42". Any other value, such as None, is
                  shown as "--". A float is rounded to the precision that the range requires.
        label     The text before the value.
        row       The index of one row for both the label and the bar.
        min, max  The values at which the bar is empty and full; by default 0 and 100.
        unit      The text after the value. Without unit, min and max, the default is "%".

        seconds and level are as for show().
        """
        options = _arguments.create_show_options(row, seconds, level)
        _arguments.set_chart_options(options, label, min, max, unit, percent)
        self._draw_content(library.start_bar, (_arguments.convert_value(percent, options.unit),),
                           options)

    def graph(self, readings: Iterable[object], label: str = "", row: int | None = None, *,
              min: float | None = None, max: float | None = None, unit: str | None = None,
              auto_range: bool = False, seconds: float | None = None,
              level: int | None = None) -> None:
        """Draw a column for each of readings, with the last reading at the right edge.

        The top row has label and the last value. With row, only the columns are drawn, in that
        row. A reading that is not a number is drawn as a gap.

        min, max, unit, seconds and level are as for bar(). A limit that is not specified extends
        to include all visible values. With auto_range, the limit is their minimum or maximum.
        """
        values = _arguments.convert_list("readings", readings)[-self.columns:]
        options = _arguments.create_show_options(row, seconds, level)
        _arguments.set_chart_options(options, label, min, max, unit, values[-1] if values else None)
        options.auto_range = auto_range
        numbers = [_arguments.convert_value(value, options.unit) for value in values]
        self._draw_content(library.start_graph, ((c_double * len(numbers))(*numbers), len(numbers)),
                           options)

    def big(self, text: object, *, row: int | None = None, seconds: float | None = None,
            level: int | None = None, wait: bool = True) -> None:
        """Replace the screen with text, a number or a time such as "12:30", two rows high.

        Digits, ":", ".", "-" and "°" are large, and other characters have the normal size. Text
        without a large character is shown as "--". Text that does not fit has the normal size.

        With row, only that row and the next row change. seconds, level and wait are as for show().
        """
        options = _arguments.create_show_options(row, seconds, level)
        self._draw_content(library.start_big_digits, (_arguments.encode_text(text),), options, wait)

    def _draw_content(self, start_function: object, arguments: tuple[object, ...],
                      options: ShowOptions, wait: bool = True) -> None:
        """Call start_function, and run the task that it creates for pages or a notification."""
        pointer = c_void_p()
        task = None
        try:
            self._handle.call_library(start_function, *arguments, byref(options), byref(pointer))
            if not pointer.value:
                return
            # One assignment transfers ownership, so an exception cannot cause a double free.
            task = Task(0, self._handle)
            task.pointer = pointer.value
            if options.duration_ms:
                task.run_in_background(self._delays_exit)
            elif wait:
                task.run()
            else:
                task.run_in_background(self._delays_exit and not options.loop)
        except BaseException:
            if pointer.value:
                stop_task(pointer.value)
                if not (task and task.pointer):
                    library.task_free(pointer.value)
                self._handle.print_frames()
            raise

    def wait(self, timeout: float | None = None) -> bool:
        """Wait until this Panel's notifications and pages have ended, and return whether they have.

        timeout is the maximum wait in seconds, or None for no limit.
        """
        start_time = time.monotonic()
        for task in background_threads.copy():
            remaining_s = None
            if timeout is not None:
                remaining_s = start_time + timeout - time.monotonic()
            if task.handle is self._handle and not task.join(remaining_s):
                return False
        return True

    def cover(self: PanelType, level: int | None = None) -> PanelType:
        """Return a Panel that draws on a private screen, which no other program can change.

            with lcd.cover() as top:
                top.show("Please wait")
                do_something_slow()

        The screen hides other screens from its first text until the with block or program ends.
        level is its priority level, from 0 to 9; by default 5. The highest level is visible, but a
        screen at level 0 is visible only while the panel would otherwise be blank.
        """
        from copy import copy

        priority_level = DEFAULT_LEVEL
        if level is not None:
            priority_level = _arguments.convert_integer("level", level, minimum=0)
        private_panel = copy(self)
        pointer = library.panel_open_private_screen(self._handle.pointer, priority_level)
        private_panel._handle = Handle(check_pointer(pointer), parent=self._handle)
        if not self._handle.is_preview():
            # The monitor has no reference to the handle, so an unreferenced screen is closed.
            monitor = Task(check_pointer(library.start_screen_monitor(pointer)), handle=None)
            monitor.run_in_background(delays_exit=False)
        return private_panel

    def close(self) -> None:
        """End this Panel's notifications, pages, menus and keys(), and its private screen.

        Any thread may call close().
        """
        self._handle.shutdown_count += 1
        self._handle.call_library(library.panel_shutdown)

    def write(self, data: object) -> None:
        """Write data, which is text or bytes, at the cursor. Escape sequences take effect."""
        if isinstance(data, (bytes, bytearray, memoryview)):
            encoded = bytes(data)
        else:
            encoded = str(data).encode(errors="replace")
        self._handle.call_library(library.write, encoded, len(encoded))

    def clear(self) -> None:
        """Blank the screen, and move the cursor to its first cell."""
        self._handle.call_library(library.clear)

    def reset(self) -> None:
        """Reinitialize the controller to repair a corrupted display. The text is preserved."""
        self._handle.call_library(library.set_setting, b"reset", b"1")

    def sync(self) -> None:
        """Wait until the panel displays all data written so far."""
        self._handle.call_library(library.sync)
