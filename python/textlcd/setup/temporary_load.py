# SPDX-License-Identifier: GPL-2.0
"""Loads a configuration into the running kernel temporarily, and runs the wiring test on it."""

from __future__ import annotations

import functools
import itertools
import time
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..config import boards, inventory, serialization
from ..config.boards import Interface
from ..config.panel_config import PanelConfig
from ..config.plan import ActiveConfig, RuntimeSupport
from ..errors import Error
from ..panel import Panel
from ..signals import block_signals
from ..system import device_nodes, i2c, kernel, loader, overlays
from .context import Context, SetupError

# The timeout includes the time for udev to load the driver of an expander or a backlight chip.
PROBE_TIMEOUT_S = 5
POLL_INTERVAL_S = 0.1
DISABLE_READ_BACK = {"read_back": False}
# A pin map that no board has, for the example command after a failed wiring test.
EXAMPLE_PIN_MAP = dict(zip(serialization.LINE_PIN_PARAMETERS, (4, 5, 6, 0, 1, 2, 3, 7)))


class LoadMethod(NamedTuple):
    """The system's capabilities for loading a panel configuration at run time."""

    runtime_support: RuntimeSupport
    # The fields of the loader.Record. Empty for RuntimeSupport.NONE.
    record_fields: tuple[str, ...] = ()


class ExpanderCheckpoint:
    """The state of a panel's I2C expander before a temporary load. Empty without an expander."""

    def __init__(self, panel: PanelConfig) -> None:
        self._location = panel.location
        self._writes: list[tuple[int, ...]] = []
        if panel.board.interface not in (Interface.GPIO, Interface.NATIVE_I2C):
            self._writes = i2c.read_expander_state(*panel.location)

    def restore_state(self) -> None:
        """Unload the temporary configuration, and write the saved state to the expander."""
        with block_signals():
            loader.unload_temporary_records()
            for data in self._writes:
                i2c.write_bytes(*self._location, *data)

    def discard_state(self) -> None:
        """Make restore_state() unload the configuration without writing to the expander."""
        self._writes = []


def open_panel(panel: PanelConfig) -> Panel:
    """Return a Panel for the device that is currently loaded for panel."""
    return Panel(kernel.get_device_name(inventory.get_sysfs_path(panel)))


def select_load_method(panel: PanelConfig) -> LoadMethod:
    """Return the method that loads panel: an overlay if possible, or else new_device."""
    overlay_arguments = serialization.format_overlay(panel)
    if panel.uses_overlay and overlays.can_load_overlay(overlay_arguments):
        return LoadMethod(RuntimeSupport.FULL, ("overlay", *overlay_arguments))
    if not serialization.supports_new_device(panel) or not i2c.get_adapter_path(panel.bus).exists():
        return LoadMethod(RuntimeSupport.NONE)
    record_fields = tuple(serialization.format_client_record(panel))
    if panel.uses_overlay and (panel.board.has_backlight_driver
                               or serialization.get_overlay_only_parameters(panel)):
        return LoadMethod(RuntimeSupport.PARTIAL, record_fields)
    return LoadMethod(RuntimeSupport.FULL, record_fields)


def describe_probe_failure(panel: PanelConfig, sysfs_path: Path) -> str:
    """Return a message that explains why textlcd is not bound to the device at sysfs_path."""
    if kernel.has_active_driver(sysfs_path):
        return f"the panel is bound to another driver: {kernel.get_driver_name(sysfs_path)}."
    message = kernel.read_last_message(sysfs_path)
    if "error" in message:
        return f"the driver failed to probe the panel. Its last message:\n{message}"
    return "the driver has not bound the panel. It is waiting for an expander, a backlight or a " \
        f"GPIO.\nIs it really {panel.board.summary}? Specify the board with --board."


def _load_and_open_panel(record: loader.Record, panel: PanelConfig) -> Panel:
    """Load record, and wait up to PROBE_TIMEOUT_S for the driver to bind and initialize panel."""
    loader.load_record(record)
    sysfs_path = inventory.get_sysfs_path(panel)
    deadline = time.monotonic() + PROBE_TIMEOUT_S
    while not (device_name := kernel.get_device_name(sysfs_path)):
        if time.monotonic() > deadline:
            raise Error(describe_probe_failure(panel, sysfs_path))
        time.sleep(POLL_INTERVAL_S)
        device_nodes.repair_device_nodes()

    lcd = Panel(device_name)
    if "contrast" in panel.options:
        lcd.contrast = int(panel.options["contrast"])
    lcd.sync()
    return lcd


def load_panel(panel: PanelConfig) -> Panel:
    """Replace the temporary configuration with panel, and return it once it is initialized."""
    method = select_load_method(panel)
    if method.runtime_support is RuntimeSupport.NONE:
        raise Error("this system cannot load that configuration without a reboot. Specify the "
                    "size with --size.")
    loader.unload_temporary_records()
    return _load_and_open_panel(loader.Record(method.record_fields, is_temporary=True), panel)


def unload_with_rollback(context: Context, configs_to_unload: Sequence[ActiveConfig]) -> None:
    """Unload configs_to_unload, and add steps to context.rollback that load them again.

    Overlays form a stack, so any later overlays are unloaded too. context.cleanup reloads the later
    overlays last, which preserves every panel's name in /dev.
    """
    target_records = {loader.Record(active.record_fields) for active in configs_to_unload}
    panels_by_record = {loader.Record(active.record_fields): active.panel
                        for active in inventory.read_runtime_configs()}
    overlay_stack = [record for record in panels_by_record if record.is_overlay]
    later_overlays = list(itertools.dropwhile(lambda record: record not in target_records,
                                              overlay_stack))
    for record, panel in reversed(panels_by_record.items()):
        reload_step = functools.partial(_load_and_open_panel, record, panel)
        if record in target_records:
            context.rollback.add_step(reload_step)
        elif record in later_overlays:
            context.cleanup.add_step(reload_step)
        else:
            continue
        loader.unload_record(record)


def unbind_panel(sysfs_path: Path) -> None:
    """Unbind the driver from the static device at sysfs_path, which cannot be unloaded."""
    kernel.unbind_device(sysfs_path)
    device_nodes.repair_device_nodes()


def _list_pin_map_candidates(panel: PanelConfig, is_board_guessed: bool) -> list[PanelConfig]:
    """Return panel and, if is_board_guessed, a variant of it for each other known pin map."""
    if not is_board_guessed:
        return [panel]
    candidates_by_pin_map = {panel.board.pins: panel}
    for board in boards.BOARDS:
        if board.client_name == panel.board.client_name:
            candidates_by_pin_map.setdefault(board.pins, panel.with_parameters({}, board))
    return list(candidates_by_pin_map.values())


def run_wiring_test(context: Context, panel: PanelConfig, is_board_guessed: bool,
                    checkpoint: ExpanderCheckpoint) -> PanelConfig:
    """Return the variant of panel whose pin map passes the driver's read-back self-test.

    The test passes only if a panel is connected. If every variant fails, restore checkpoint, and
    either return panel with read-back disabled, if the user confirms, or raise SetupError.
    """
    for candidate in _list_pin_map_candidates(panel, is_board_guessed):
        if load_panel(candidate).pacing == "busy-flag":
            print(f"The wiring test has found a panel ({candidate.board.name}).")
            # The power-on state has E and R/W high, so restoring it would cause bus contention.
            checkpoint.discard_state()
            return candidate

    checkpoint.restore_state()
    retry_options = replace(context.options, board=panel.board, address=panel.address)
    print(f"The chip at {panel.address:#x} has failed the wiring test, and its outputs have been "
          "restored.\nIt may be a relay board, or a backpack that has no panel, no power or "
          "R/W grounded.\nAn OLED on a backpack requires --board ws0010.\n"
          "If a backpack has a different pin map, specify which output, 0 to 7, goes to each pin\n"
          "of the panel, as in:\n"
          f"    {retry_options.with_parameters(EXAMPLE_PIN_MAP).format_command()}")
    if context.prompter.non_interactive or \
            not context.prompter.prompt_yes_no("Write to it as a panel anyway?", default=False):
        raise SetupError("nothing was saved. If it is a panel, skip the test with:",
                         retry_options.with_parameters(DISABLE_READ_BACK))
    return panel.with_parameters(DISABLE_READ_BACK)
