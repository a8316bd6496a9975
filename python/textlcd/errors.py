# SPDX-License-Identifier: GPL-2.0
"""The package's exceptions. Each message names the cause, and the fix if there is one."""


class Error(Exception):
    """The base class of all exceptions of this package."""


class PanelError(Error):
    """The panel is missing or does not respond, or the user has no permission to use it."""


class NotAnswering(PanelError):
    """A transfer on the panel's bus has failed, for example because of a loose wire.

    The driver retains the text, and displays it when the panel responds again.
    """


class InputError(Error, ValueError):
    """An argument or a setting's value is invalid."""


class UnsupportedError(PanelError, AttributeError):
    """The panel lacks a feature. hasattr() returns False for a property that raises this error."""


class MissingRowError(InputError, AttributeError):
    """The panel lacks a row. hasattr() returns False for that row's property."""


def format_diagnostic(message: str) -> str:
    """Return message for standard error, with U+FFFD for each control character but newline."""
    control_codes = (*range(0x0A), *range(0x0B, 0x20), *range(0x7F, 0xA0))
    return "textlcd: " + message.translate(dict.fromkeys(control_codes, "\ufffd"))
