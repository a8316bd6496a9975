# SPDX-License-Identifier: GPL-2.0
"""Obtains the user's confirmation before setup drives a GPIO or writes to an I2C address."""

from __future__ import annotations

import os
from collections.abc import Collection, Mapping
from dataclasses import replace

from ..config.panel_config import PanelConfig
from ..system import pins
from .context import Context


def format_pin_table(gpios_by_line: Mapping[str, int]) -> str:
    return "\n".join(f"    {pins.get_signal_name(line):>4}: {pins.format_gpio(gpio)}"
                     for line, gpio in gpios_by_line.items())


def confirm_gpio_conflicts(context: Context, gpios: Collection[int], requester: str,
                           fix: str) -> None:
    """Require confirmation if another device uses any of gpios.

    The kernel silently reassigns a pin that is muxed to a sound HAT or to SPI. In the warning,
    requester names the device or action that requires gpios, and fix describes the alternative.
    """
    if not gpios:
        return
    owners = {**pins.read_gpio_consumers(), **(pins.read_pinmux_owners() or {})}
    conflicting_gpios = sorted(set(gpios) & owners.keys())
    if not conflicting_gpios:
        return
    for gpio in conflicting_gpios:
        print(f"{pins.format_gpio(gpio)} is in use by {owners[gpio]}.")
    print(f"{requester} would reassign those pins, and the hardware that uses them would stop "
          f"working. {fix}")
    context.require_interactive("pins that are in use were not changed. To be prompted about them:",
                                context.interactive_options)
    context.require_confirmation("Use them anyway?", default=False)


def confirm_gpio_output(context: Context, gpios_by_line: Mapping[str, int],
                        replaced_gpios: Collection[int] = ()) -> None:
    """Require confirmation to drive the pins in gpios_by_line.

    replaced_gpios belong to the panel that is being replaced, and are not treated as conflicts.
    """
    if not gpios_by_line:
        return
    print(f"This will drive these pins:\n{format_pin_table(gpios_by_line)}")
    if pins.read_pinmux_owners() is None:
        reason = "The kernel does not report"
        if os.geteuid() != 0:
            reason = "Only root can read"
        print(f"{reason} whether a HAT uses any of them; check that none does.")
    confirm_gpio_conflicts(context, set(gpios_by_line.values()) - set(replaced_gpios), "The panel",
                           "Wire the panel to free pins, and specify each, as in --param "
                           "pin_rs=17.")
    context.require_confirmation("Continue?")


def confirm_i2c_write(context: Context, panel: PanelConfig, is_board_guessed: bool,
                      will_test_wiring: bool) -> None:
    """Require confirmation to write to the I2C address of panel.

    The default answer is no if is_board_guessed and not will_test_wiring, because the detected
    board cannot be verified.
    """
    board = panel.board
    is_unverifiable = is_board_guessed and not will_test_wiring
    if is_unverifiable:
        print(f"The chip at {panel.address:#x} may be {board.summary}, but that cannot be "
              "verified.")
        context.require_interactive("nothing was written. If it is the panel, specify it:",
                                    replace(context.options, board=board, address=panel.address))
    if is_board_guessed:
        print(f"If the chip at {panel.address:#x} is another device, such as a relay board, its "
              "outputs will switch.")
    message = f"This will write to {panel.address:#x} on bus {panel.bus} as a panel ({board.name})"
    if board.backlight_address and panel.uses_overlay:
        message += f", and to its backlight at {board.backlight_address:#x}"
    context.require_confirmation(f"{message}. Continue?", default=not is_unverifiable)
