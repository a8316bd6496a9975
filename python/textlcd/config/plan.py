# SPDX-License-Identifier: GPL-2.0
"""Computes the actions that lead from the saved and active configurations to a requested one.

This module does no I/O.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path

from ..system.config_txt import Entry
from .panel_config import Location, PanelConfig
from .parameters import Parameters
from .serialization import ParsedConfig


class Author(Enum):
    """The source of a saved configuration."""

    SETUP = auto()
    # A line that the user wrote for a textlcd overlay.
    USER = auto()
    # A line for a stock Raspberry Pi overlay.
    STOCK = auto()


@dataclass(frozen=True)
class SavedConfig:
    """A panel configuration in config.txt or in the udev rule file."""

    parsed: ParsedConfig
    author: Author
    file: Path
    lines: tuple[str, ...] = ()
    # False if the entry is under a config.txt conditional filter that excludes this machine.
    is_applicable: bool = True
    # The config.txt entry, or None for a udev rule.
    entry: Entry | None = None
    # The path of the program that a udev rule runs, if that file no longer exists.
    missing_program: str = ""
    # True if a udev rule does not contain the current ID of its bus.
    is_bus_id_outdated: bool = False

    @property
    def panel(self) -> PanelConfig:
        return self.parsed.panel

    @property
    def is_valid(self) -> bool:
        """Whether the next boot is certain to produce the configuration in self.panel."""
        has_syntax_error = self.entry and (self.entry.inline_comment
                                           or self.entry.escape_corrections)
        return not (self.parsed.errors or self.missing_program or has_syntax_error)


class Origin(Enum):
    """The mechanism that loaded an active configuration."""

    # The configuration was loaded by setup or attach, and can be unloaded.
    SETUP = auto()
    # The configuration was loaded by an unfinished setup run. It is unconfirmed, and may have the
    # size of the ruler test pattern, 40x2.
    TEMPORARY = auto()
    # The configuration was loaded from config.txt, and cannot be unloaded before the next boot.
    BOOT = auto()
    # The configuration is part of a device tree that textlcd does not manage, and persists across
    # reboots.
    FIRMWARE = auto()


@dataclass(frozen=True)
class ActiveConfig:
    """A panel configuration that is loaded in the running kernel."""

    panel: PanelConfig
    origin: Origin
    # The name in /dev, or "" if the driver is not bound.
    device_name: str = ""
    sysfs_path: Path | None = None
    # The fields of the system.loader record that loaded this configuration.
    record_fields: tuple[str, ...] = ()
    # The parameters that were in the saved configuration when setup loaded this configuration
    # without saving it, or None.
    baseline: Parameters | None = None

    @property
    def is_static(self) -> bool:
        """Whether this configuration was loaded at boot, and therefore cannot be unloaded."""
        return self.origin in (Origin.BOOT, Origin.FIRMWARE)


class RuntimeSupport(Enum):
    """How much of a configuration the installed tools can load without a reboot."""

    NONE = auto()
    # The panel can be loaded, but without its label or its backlight chip, for example.
    PARTIAL = auto()
    FULL = auto()


@dataclass(frozen=True)
class Request:
    """The configuration that the user requests."""

    panel: PanelConfig
    # The location of another panel that the requested panel replaces.
    replaced_location: Location | None = None
    runtime_support: RuntimeSupport = RuntimeSupport.FULL


class PlanError(Enum):
    """The reason why a request cannot be satisfied."""

    # The request changes a configuration whose origin is Origin.FIRMWARE.
    FIRMWARE_MANAGED = auto()
    # The requested configuration is already saved and was booted, but the driver is not bound.
    PROBE_FAILED = auto()


@dataclass(frozen=True)
class Plan:
    """The actions that satisfy a Request, and their consequences."""

    configs_to_unload: tuple[ActiveConfig, ...] = ()
    should_load: bool = False
    should_test_wiring: bool = False
    # The static configuration that conflicts with the requested panel and prevents loading it.
    blocker: ActiveConfig | None = None
    # The saved configurations of the requested panel, and those that conflict with that panel.
    configs_to_replace: tuple[SavedConfig, ...] = ()
    should_save: bool = False
    # Whether the next boot would produce the requested configuration without any change.
    is_persistent: bool = False
    needs_reboot: bool = False
    error: PlanError | None = None


def _find_configs_to_replace(saved_configs: Sequence[SavedConfig],
                             request: Request) -> tuple[SavedConfig, ...]:
    """Return the saved_configs that request supersedes, with those written by setup first.

    An entry for another Raspberry Pi model is included only if no applicable entry conflicts.
    """
    conflicts = [saved for saved in saved_configs if saved.panel.conflicts_with(request.panel)
                 or saved.panel.location == request.replaced_location]
    applicable = [saved for saved in conflicts if saved.is_applicable]
    if applicable:
        return tuple(sorted(applicable, key=lambda saved: saved.author is not Author.SETUP))
    return tuple(saved for saved in conflicts if saved.author is Author.SETUP)


def _can_keep_entry(saved: SavedConfig, panel: PanelConfig, is_working: bool) -> bool:
    """Return whether saved, which is equal to panel, can remain unmodified.

    A line that the user wrote is kept if it is valid, or if is_working shows that it boots
    correctly. An entry that setup wrote is rewritten unless it is valid and has no ignored
    parameter.
    """
    if saved.author is Author.USER:
        return saved.is_valid or is_working
    return (saved.author is Author.SETUP
            and saved.is_valid
            and not saved.is_bus_id_outdated
            and not panel.find_ignored_parameters(saved.parsed.explicit_parameters)
            and saved.panel.node_name == panel.node_name
            and saved.panel.bus_selector == panel.bus_selector)


def _create_firmware_plan(blocker: ActiveConfig, panel: PanelConfig) -> Plan:
    """Return the plan for a requested panel that conflicts with blocker, a firmware node."""
    if blocker.panel != panel:
        return Plan(blocker=blocker, error=PlanError.FIRMWARE_MANAGED)
    if not blocker.device_name:
        return Plan(blocker=blocker, is_persistent=True, error=PlanError.PROBE_FAILED)
    return Plan(blocker=blocker, is_persistent=True)


def create_plan(saved_configs: Sequence[SavedConfig], active_configs: Sequence[ActiveConfig],
                request: Request) -> Plan:
    """Return the plan that satisfies request, starting from saved_configs and active_configs."""
    panel = request.panel
    conflicts = [active for active in active_configs if active.panel.conflicts_with(panel)]
    blocker = next((active for active in conflicts if active.is_static), None)
    if blocker and blocker.origin is Origin.FIRMWARE:
        return _create_firmware_plan(blocker, panel)

    was_booted = bool(blocker and blocker.panel == panel)
    is_working = bool(was_booted and blocker and blocker.device_name)
    configs_to_replace = _find_configs_to_replace(saved_configs, request)
    is_persistent = False
    is_saved = False
    if len(configs_to_replace) == 1:
        saved = configs_to_replace[0]
        is_persistent = saved.is_applicable and saved.panel == panel
        is_saved = is_persistent and _can_keep_entry(saved, panel, is_working)

    should_load = not blocker and request.runtime_support is not RuntimeSupport.NONE
    configs_to_unload = []
    needs_reboot = not is_working
    if should_load:
        configs_to_unload = [
            active for active in active_configs if not active.is_static
            and (active in conflicts or active.panel.location == request.replaced_location)]
        needs_reboot = request.runtime_support is not RuntimeSupport.FULL

    error = None
    if was_booted and is_saved and not is_working:
        error = PlanError.PROBE_FAILED
    return Plan(configs_to_unload=tuple(configs_to_unload),
                should_load=should_load,
                should_test_wiring=should_load and panel.supports_wiring_test,
                blocker=blocker,
                configs_to_replace=configs_to_replace,
                should_save=not is_saved,
                is_persistent=is_persistent,
                needs_reboot=needs_reboot,
                error=error)
