# SPDX-License-Identifier: GPL-2.0
"""Selects the I2C bus, and enables it if necessary."""

from __future__ import annotations

import time
from collections.abc import Collection
from dataclasses import replace

from ..errors import Error
from ..system import commands, i2c, i2c_mux, overlays
from . import confirm
from .context import Context, SetupError

# The GPIO numbers of SDA and SCL of the header's I2C bus.
HEADER_BUS_GPIOS = (2, 3)
ADAPTER_TIMEOUT_S = 3
POLL_INTERVAL_S = 0.1


def format_bus_list(excluded_buses: Collection[int] = ()) -> str:
    """Return one indented line, with a leading newline, for each bus not in excluded_buses."""
    return "".join(f"\n    {bus}: {name}" for bus, name in i2c.list_buses().items()
                   if bus not in excluded_buses)


def _has_header_adapter() -> bool:
    return i2c.get_adapter_path(i2c.get_header_bus()).exists()


def _enable_header_bus(context: Context) -> None:
    """Enable the header's bus with dtparam, and wait up to ADAPTER_TIMEOUT_S for its adapter."""
    confirm.confirm_gpio_conflicts(context, HEADER_BUS_GPIOS, "Enabling I2C",
                                   "Move that hardware to other pins.")
    print("Enabling I2C.")
    context.run_with_rollback(overlays.build_command("dtparam", "i2c_arm=on"),
                              overlays.build_command("dtoverlay", "-r", "dtparam"))
    if context.is_dry_run:
        return
    deadline = time.monotonic() + ADAPTER_TIMEOUT_S
    while not _has_header_adapter() and time.monotonic() < deadline:
        time.sleep(POLL_INTERVAL_S)


def _prompt_bus(context: Context) -> int:
    """Prompt for a bus number. There is a default only if the system has exactly one root bus.

    Scanning every bus would be unsafe, because a PC's buses also connect its RAM and its monitor.
    """
    choices = [str(bus) for bus in i2c.list_buses()]
    if not choices:
        raise Error("this machine has no I2C bus. Enable one as the board's manual describes, or "
                    "connect an adapter.")
    print(f"This machine has these I2C buses:{format_bus_list()}")
    default = ""
    root_buses = set(map(i2c_mux.get_root_bus, i2c.list_buses()))
    if len(root_buses) == 1:
        default = str(root_buses.pop())
    elif context.prompter.non_interactive:
        raise SetupError("specify the panel's bus with --bus. Or, to be prompted:",
                         replace(context.interactive_options, dry_run=False))
    return int(context.prompter.prompt_choice("Which bus is the panel on?", default, choices))


def prepare_bus(context: Context, requested_bus: int | None) -> int:
    """Make requested_bus accessible, or select a bus if it is None, and return the bus number.

    The header's bus can remain disabled, in a dry run or if dtoverlay is not installed.
    """
    if not commands.find_program("i2cdetect"):
        raise Error("i2c-tools is not installed: sudo apt install i2c-tools")
    uses_header_bus = context.has_i2c_overlay and requested_bus in (None, i2c.get_header_bus())
    if uses_header_bus and not _has_header_adapter():
        if not overlays.is_dtoverlay_installed():
            return i2c.get_header_bus()
        _enable_header_bus(context)
    if not i2c.is_i2c_dev_loaded():
        context.load_module("i2c-dev")

    if uses_header_bus:
        bus = i2c.get_header_bus()
    elif requested_bus is None:
        bus = _prompt_bus(context)
    else:
        bus = requested_bus
    if not context.is_dry_run and not i2c.get_device_file(bus).exists():
        message = f"there is no I2C bus {bus}."
        if bus_list := format_bus_list():
            message += f" These exist:{bus_list}"
        raise SetupError(f"{message}\nTo let setup select the bus:",
                         replace(context.options, bus=None))
    return bus


def make_i2c_disabled_error(context: Context) -> Error:
    config_path = context.boot and context.boot.config_path
    return Error("I2C is disabled, and this Raspberry Pi has no dtoverlay to enable it. Either\n"
                 f"  - install the package {overlays.TOOLS_PACKAGE}; or\n"
                 f"  - add the line dtparam=i2c_arm=on to {config_path}, and reboot.")
