# SPDX-License-Identifier: GPL-2.0
"""The ctypes declarations of libtextlcd. include/libtextlcd.h documents them."""

from __future__ import annotations

import errno
import os
from ctypes import (CDLL, CFUNCTYPE, Structure, c_bool, c_char_p, c_double, c_int, c_short,
                    c_size_t, c_uint8, c_uint32, c_uint64, c_void_p, get_errno)

from .errors import InputError, NotAnswering, PanelError, UnsupportedError

# The binding does not import typing, which would add a third to a short script's run time.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

SONAME = "libtextlcd.so.1"
BUFFER_SIZE = 8192
MAX_POLLFDS = 64
MAX_DURATION_MS = 1_000_000_000
DEFAULT_LEVEL = -1
TASK_RUNNING = 1
MENU_UPDATE_INTERVAL_MS = 500
ALIGNMENTS = ("left", "center", "right", "spread")
EXCEPTION_TYPES = {errno.EINVAL: InputError, errno.EIO: NotAnswering,
                   errno.ENOTSUP: UnsupportedError}

# WarningCallback receives only the message. A C callee may ignore the trailing arguments.
WarningCallback = CFUNCTYPE(None, c_char_p)
# The last argument of PreviewCallback and ChangeCallback is a null user_data, received as 0.
PreviewCallback = CFUNCTYPE(None, c_char_p, c_size_t)
ChangeCallback = CFUNCTYPE(None, c_double, c_size_t)


class PollFd(Structure):
    _fields_ = [("fd", c_int), ("events", c_short), ("revents", c_short)]


class ShowOptions(Structure):
    _fields_ = [("min", c_double), ("max", c_double), ("label", c_char_p), ("unit", c_char_p),
                ("value_text", c_char_p), ("alignment", c_int), ("row", c_int),
                ("interval_ms", c_int), ("duration_ms", c_int), ("level", c_int),
                ("has_min", c_bool), ("has_max", c_bool), ("has_row", c_bool),
                ("has_level", c_bool), ("marquee", c_bool), ("loop", c_bool),
                ("auto_range", c_bool), ("reserved", c_uint64 * 8)]


class InputOptions(Structure):
    _fields_ = [("devices", c_void_p), ("device_count", c_size_t), ("context", c_void_p),
                ("timeout_ms", c_int), ("is_optional", c_bool), ("timeout_when_empty", c_bool),
                ("reserved", c_uint64 * 4)]


class MenuOptions(Structure):
    _fields_ = [("input", InputOptions), ("title", c_char_p), ("start_index", c_size_t),
                ("keep", c_bool), ("stay", c_bool), ("is_live", c_bool),
                ("reserved", c_uint64 * 8)]


class SliderOptions(Structure):
    _fields_ = [("input", InputOptions), ("min", c_double), ("max", c_double), ("step", c_double),
                ("label", c_char_p), ("on_change", ChangeCallback), ("user_data", c_void_p),
                ("has_max", c_bool), ("has_step", c_bool), ("stay", c_bool), ("unit", c_char_p),
                ("reserved", c_uint64 * 8)]


class TextPromptOptions(Structure):
    _fields_ = [("input", InputOptions), ("label", c_char_p), ("initial_text", c_char_p),
                ("max_length", c_size_t), ("digits", c_bool), ("hidden", c_bool), ("stay", c_bool),
                ("reserved", c_uint64 * 8)]


class YesNoOptions(Structure):
    _fields_ = [("input", InputOptions), ("stay", c_bool), ("reserved", c_uint64 * 8)]


# Maps each function name, without the prefix tlcd_, to its result type and its argument types.
SIGNATURES: dict[str, tuple[Any, ...]] = {
    "get_error_message": (c_char_p,),
    "panel_open": (c_void_p, c_char_p),
    "panel_open_private_screen": (c_void_p, c_void_p, c_int),
    "panel_remove_private_screen": (None, c_void_p),
    "panel_shutdown": (None, c_void_p),
    "panel_close": (None, c_void_p),
    "prepare_fork": (None,),
    "finish_fork_in_parent": (None,),
    "finish_fork_in_child": (None,),
    "panel_get_name": (c_char_p, c_void_p),
    "panel_is_preview": (c_bool, c_void_p),
    "panel_get_size": (None, c_void_p, c_void_p, c_void_p),
    "panel_set_warning_callback": (None, c_void_p, c_void_p, c_void_p),
    "panel_set_preview_callback": (None, c_void_p, c_void_p, c_void_p),
    "get_setting": (c_int, c_void_p, c_char_p, c_void_p, c_size_t),
    "get_row": (c_int, c_void_p, c_int, c_void_p, c_size_t),
    "set_setting": (c_int, c_void_p, c_char_p, c_char_p),
    "get_color": (c_int, c_void_p, c_void_p),
    "set_color": (c_int, c_void_p, c_char_p),
    "get_displayed_text": (c_int, c_void_p, c_void_p, c_size_t),
    "get_text_width": (c_int, c_void_p, c_char_p),
    "get_rom_character": (c_uint32, c_char_p, c_uint8),
    "write": (c_int, c_void_p, c_char_p, c_size_t),
    "sync": (c_int, c_void_p),
    "clear": (c_int, c_void_p),
    "task_get_pollfds": (c_int, c_void_p, c_void_p),
    "task_get_timeout_ms": (c_int, c_void_p),
    "task_dispatch": (c_int, c_void_p),
    "task_cancel": (None, c_void_p),
    "task_free": (None, c_void_p),
    "task_take_key": (c_int, c_void_p),
    "task_uses_terminal": (c_bool, c_void_p),
    "start_screen_monitor": (c_void_p, c_void_p),
    "start_text": (c_int, c_void_p, c_void_p, c_size_t, c_void_p, c_void_p),
    "start_bar": (c_int, c_void_p, c_double, c_void_p, c_void_p),
    "start_graph": (c_int, c_void_p, c_void_p, c_size_t, c_void_p, c_void_p),
    "start_big_digits": (c_int, c_void_p, c_char_p, c_void_p, c_void_p),
    "parse_number": (c_int, c_char_p, c_char_p, c_void_p),
    "key_simplify": (c_int, c_int),
    "key_get_name": (c_char_p, c_int),
    "input_context_new": (c_void_p, c_bool),
    "input_context_free": (None, c_void_p),
    "input_context_inject_key": (c_int, c_void_p, c_int),
    "input_context_inject_text": (c_int, c_void_p, c_char_p),
    "start_key_reader": (c_void_p, c_void_p, c_void_p),
    "start_menu": (c_void_p, c_void_p, c_void_p, c_size_t, c_void_p),
    "menu_get_index": (c_int, c_void_p),
    "menu_set_items": (c_int, c_void_p, c_void_p, c_size_t),
    "start_slider": (c_void_p, c_void_p, c_double, c_void_p),
    "slider_get_value": (c_int, c_void_p, c_void_p),
    "start_text_prompt": (c_void_p, c_void_p, c_void_p),
    "text_prompt_get_text": (c_char_p, c_void_p),
    "start_yes_no_prompt": (c_void_p, c_void_p, c_char_p, c_void_p),
    "yes_no_prompt_get_answer": (c_int, c_void_p),
}


def find_binary(file_name: str, build_subdirectory: str) -> str:
    """Return the path of file_name in the package or, in a source tree, in build/."""
    package_directory = os.path.dirname(os.path.abspath(__file__))
    for directory in package_directory, f"{package_directory}/../../build/{build_subdirectory}":
        if os.path.isfile(f"{directory}/{file_name}"):
            return f"{directory}/{file_name}"
    raise PanelError(f"{package_directory}/{file_name} is missing. In the source tree, run: "
                     "make cli")


class Library:
    """The functions in SIGNATURES as attributes. The first access loads the shared library."""

    _shared_library: CDLL | None = None

    def __getattr__(self, name: str) -> Any:
        if name not in SIGNATURES:
            raise AttributeError(name)
        if not self._shared_library:
            try:
                self._shared_library = CDLL(find_binary(SONAME, "lib"), use_errno=True)
            except OSError as error:
                raise PanelError(f"cannot load libtextlcd: {error}. To compile it for this "
                                 "system, install the package with pip.") from None
        function = self._shared_library[f"tlcd_{name}"]
        function.restype = SIGNATURES[name][0]
        function.argtypes = SIGNATURES[name][1:]
        setattr(self, name, function)
        return function


library = Library()


def create_exception() -> Exception:
    """Return the exception for the calling thread's last failed library call."""
    exception_type = EXCEPTION_TYPES.get(get_errno(), PanelError)
    return exception_type(library.get_error_message().decode(errors="replace"))


def check_pointer(pointer: int | None) -> int:
    """Return pointer, a library call's result. Raise that call's exception if it is null."""
    if not pointer:
        raise create_exception()
    return pointer
