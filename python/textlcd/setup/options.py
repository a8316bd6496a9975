# SPDX-License-Identifier: GPL-2.0
"""The parsed options of textlcd setup, and their conversion to a command line, without I/O."""

from __future__ import annotations

import shlex
from dataclasses import dataclass, field, replace

from ..config import serialization
from ..config.boards import Board, Interface
from ..config.panel_config import Location, PanelConfig
from ..config.parameters import (PIN_PARAMETERS, SIZE_PARAMETERS, ParameterError, Parameters,
                                 select_parameters)


@dataclass(frozen=True)
class SetupOptions:
    """The command-line options of setup or attach. Most fields have their option's name."""

    # The parameters from --param, and from the options that set a parameter, such as --size.
    parameters: Parameters = field(default_factory=dict)
    # One error for each --param argument that could not be parsed.
    parse_errors: tuple[ParameterError, ...] = ()
    # On a board without a contrast setting, --contrast is an error but --param contrast is ignored.
    has_contrast_option: bool = False
    board: Board | None = None
    bus: int | None = None
    address: int | None = None
    # The value of --panel, and the location that it resolves to.
    panel_name: str = ""
    panel_location: Location | None = None
    # If save or status is None, setup prompts the user for the value.
    save: bool | None = None
    status: bool | None = None
    yes: bool = False
    fresh: bool = False
    add: bool = False
    remove: bool = False
    dry_run: bool = False

    @property
    def has_size(self) -> bool:
        return bool(select_parameters(self.parameters, SIZE_PARAMETERS))

    @property
    def pin_parameters(self) -> Parameters:
        return select_parameters(self.parameters, PIN_PARAMETERS)

    def with_parameters(self, parameters: Parameters) -> SetupOptions:
        return replace(self, parameters={**self.parameters, **parameters})

    def format_command(self) -> str:
        """Return the shell command that runs setup with these options."""
        flags = {"--save": self.save, "--no-save": self.save is False, "--yes": self.yes,
                 "--fresh": self.fresh, "--add": self.add, "--remove": self.remove,
                 "--dry-run": self.dry_run, "--status": self.status,
                 "--no-status": self.status is False}
        arguments = ["sudo", "textlcd", "setup"]
        arguments += [flag for flag, is_set in flags.items() if is_set]
        if self.panel_name:
            arguments += ["--panel", self.panel_name]
        if self.bus is not None:
            arguments += ["--bus", str(self.bus)]
        arguments += serialization.format_options(self.board, self.address, self.parameters)
        for error in self.parse_errors:
            arguments += ["--param", error.argument]
        return shlex.join(arguments)

    def matches_panel(self, panel: PanelConfig) -> bool:
        """Return whether these options can refer to panel.

        A different board type implies a different panel, unless --address selects panel.
        """
        if self.panel_location:
            return panel.location == self.panel_location
        if self.bus not in (None, panel.bus):
            return False
        if self.address or not self.board:
            return self.address in (None, panel.address)
        if panel.address in self.board.addresses:
            return True
        return self.board.interface is panel.board.interface and \
            self.board.interface is not Interface.NATIVE_I2C


def build_save_options(panel: PanelConfig, add: bool) -> SetupOptions:
    """Return the options that save exactly panel without prompting. add sets --add."""
    options = SetupOptions(serialization.get_unattended_parameters(panel), board=panel.board,
                           save=True, yes=True, fresh=True, add=add)
    if panel.is_gpio:
        return options
    return replace(options, bus=panel.bus, address=panel.address)
