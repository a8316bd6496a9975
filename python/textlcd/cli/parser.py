# SPDX-License-Identifier: GPL-2.0
"""Parses a subcommand's arguments, and reports a usage error in one line."""

from __future__ import annotations

import argparse
import functools
from types import ModuleType
from typing import NoReturn

from ..errors import format_diagnostic

EXIT_USAGE = 2


class Parser(argparse.ArgumentParser):
    """The parser of the subcommand name, which module implements."""

    def __init__(self, name: str, module: ModuleType) -> None:
        # The subcommand descriptions are already wrapped at 80 columns.
        formatter = functools.partial(argparse.RawDescriptionHelpFormatter, width=80,
                                      max_help_position=22)
        super().__init__(f"textlcd {name}", getattr(module, "USAGE", None), module.__doc__,
                         formatter_class=formatter, allow_abbrev=False)
        self._usage_status = getattr(module, "USAGE_STATUS", EXIT_USAGE)
        module.add_arguments(self)

    def parse_arguments(self, arguments: list[str], panel_name: str | None) -> argparse.Namespace:
        """Parse arguments. panel_name is the value of a --panel before the subcommand."""
        return self.parse_args(arguments, argparse.Namespace(panel=panel_name, parser=self))

    def error(self, message: str) -> NoReturn:
        diagnostic = format_diagnostic(f"{message.rstrip('.')}. See: {self.prog} --help\n")
        self.exit(self._usage_status, diagnostic)
