# SPDX-License-Identifier: GPL-2.0
"""Reads the saved and active panel configurations, and merges them into one record per panel."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..system import config_txt, devicetree, i2c, kernel, loader, udev
from ..system.boot import BootPartition
from . import baselines, boards, devicetree_reader, serialization, validation
from .panel_config import DEFAULT_NODE_NAME, Location, PanelConfig
from .parameters import format_alternatives, omit_parameters, select_parameters
from .plan import ActiveConfig, Author, Origin, SavedConfig
from .serialization import ParsedConfig


@dataclass(frozen=True)
class PanelRecord:
    """The saved and the active configuration of one panel. At least one of them is not None."""

    saved: SavedConfig | None
    active: ActiveConfig | None
    # The configuration that changes are applied to, and its source: "saved" or "active".
    base: ParsedConfig
    base_source: str

    @property
    def panel(self) -> PanelConfig:
        return self.base.panel

    @property
    def device_name(self) -> str:
        """The name in /dev, or "" if the driver is not bound."""
        if self.active:
            return self.active.device_name
        return ""

    @property
    def is_static(self) -> bool:
        return bool(self.active and self.active.is_static)

    @property
    def is_replaceable(self) -> bool:
        """Whether a panel at another location may replace this one.

        A panel is replaceable if setup saved or loaded it, or if it is an unbound stock entry.
        """
        if self.saved and self.saved.author is Author.SETUP:
            return True
        if self.saved and self.saved.author is Author.STOCK and not self.device_name:
            return True
        return bool(self.active and not self.is_static)

    def may_be_same_panel(self, other: PanelConfig) -> bool:
        """Return whether this record and other may describe the same physical panel.

        The driver binds a GPIO panel even if its pins are wrong, so binding does not verify them.
        """
        return not self.device_name or (self.panel.is_gpio and other.is_gpio)


def _resolve_bus(panel: PanelConfig) -> PanelConfig:
    """Return panel with the bus number that its bus_selector currently selects."""
    if panel.is_gpio or panel.bus_selector is None:
        return panel
    return replace(panel, bus=i2c.resolve_bus_selector(panel.bus_selector))


def _resolve_config(parsed: ParsedConfig) -> ParsedConfig:
    """Return parsed with its bus number resolved and its validation errors appended."""
    errors = validation.validate_parameters(parsed.explicit_parameters, parsed.panel.board)
    return replace(parsed, panel=_resolve_bus(parsed.panel), errors=(*parsed.errors, *errors))


def get_sysfs_path(panel: PanelConfig) -> Path:
    """Return the sysfs directory of the device that the overlay or the loader creates for panel."""
    if panel.board.client_name:
        return i2c.get_client_path(*panel.location)
    return kernel.PLATFORM_ROOT / panel.node_name


def _get_author(entry: config_txt.Entry) -> Author:
    if entry.is_managed:
        return Author.SETUP
    if entry.arguments[0] in serialization.STOCK_OVERLAYS:
        return Author.STOCK
    return Author.USER


def parse_config_entries(config_file: config_txt.ConfigFile) -> Iterator[SavedConfig]:
    """Yield the panel configurations in config_file."""
    for entry in config_file.parse_entries():
        parsed = serialization.parse_overlay(entry.arguments)
        if parsed:
            yield SavedConfig(_resolve_config(parsed), _get_author(entry), entry.file,
                              lines=tuple(line.text for line in entry.lines),
                              is_applicable=entry.applies_to(config_file.model) is not False,
                              entry=entry)


def _read_udev_configs() -> Iterator[SavedConfig]:
    for rule in udev.read_rules():
        parsed = serialization.parse_attach_options(udev.find_rule_bus(rule),
                                                    udev.parse_rule_options(rule))
        if parsed:
            yield SavedConfig(_resolve_config(parsed), Author.SETUP, udev.RULE_PATH,
                              lines=(rule,), missing_program=udev.find_missing_program(rule),
                              is_bus_id_outdated=udev.is_bus_id_outdated(rule))


def read_saved_configs(boot: BootPartition | None) -> list[SavedConfig]:
    """Return the configurations in the config.txt of boot, if any, and then in the udev rules."""
    saved_configs: list[SavedConfig] = []
    if boot:
        saved_configs += parse_config_entries(boot.read_config())
    saved_configs += _read_udev_configs()
    return saved_configs


def read_runtime_configs() -> list[ActiveConfig]:
    """Return the configurations that setup or attach has loaded since boot, oldest first."""
    active_configs = []
    for record in loader.read_records():
        panel = serialization.parse_loader_record(record.fields)
        if not panel:
            continue
        panel = _resolve_bus(panel)
        sysfs_path = get_sysfs_path(panel)
        origin = Origin.TEMPORARY if record.is_temporary else Origin.SETUP
        active_configs.append(ActiveConfig(panel, origin, kernel.get_device_name(sysfs_path),
                                           sysfs_path, record.fields,
                                           baselines.read_baseline(panel.location)))
    return active_configs


def _read_devicetree_configs(boot: BootPartition | None,
                             saved_configs: Sequence[SavedConfig]) -> Iterator[ActiveConfig]:
    """Yield the configuration of each panel node in the live device tree that has a device."""
    devices_by_node = kernel.map_devices_by_node()
    nodes_by_phandle = devicetree.map_nodes_by_phandle()
    for node in kernel.list_panel_nodes():
        if node not in devices_by_node:
            continue
        result = devicetree_reader.read_panel_node(node, nodes_by_phandle)
        if not result:
            continue
        panel, chip_node = result
        if not panel.is_gpio:
            bus = i2c.find_bus_by_node(devicetree.get_node_path(chip_node.parent))
            panel = replace(panel, bus=bus)
        # A node does not record that an overlay created it, so match the overlays' node names.
        is_from_overlay = node.name.startswith(("lcd@", DEFAULT_NODE_NAME)) or \
            any(saved.panel.location == panel.location for saved in saved_configs)
        origin = Origin.BOOT if boot and is_from_overlay else Origin.FIRMWARE
        sysfs_path = devices_by_node[node]
        yield ActiveConfig(panel, origin, kernel.get_device_name(sysfs_path), sysfs_path)


def read_active_configs(boot: BootPartition | None,
                        saved_configs: Sequence[SavedConfig]) -> list[ActiveConfig]:
    """Return every configuration in the running kernel.

    boot and saved_configs serve to distinguish Origin.BOOT from Origin.FIRMWARE.
    """
    runtime_configs = read_runtime_configs()
    runtime_locations = {active.panel.location for active in runtime_configs}
    static_configs = [active for active in _read_devicetree_configs(boot, saved_configs)
                      if active.panel.location not in runtime_locations]
    return runtime_configs + static_configs


def _apply_manual_edits(saved: SavedConfig, active: ActiveConfig) -> ParsedConfig | None:
    """Return the unsaved changes in active, merged with the edits to saved since active.baseline.

    Return None if there are no unsaved changes, or if an edit has selected another board.
    """
    if active.baseline is None:
        return None
    saved_parameters = saved.parsed.explicit_parameters
    edited_names = {name for name in (*active.baseline, *saved_parameters)
                    if active.baseline.get(name) != saved_parameters.get(name)}
    if edited_names.intersection(boards.NAMES):
        return None
    parameters = {**omit_parameters(active.panel.parameters, edited_names),
                  **select_parameters(saved_parameters, edited_names)}
    return ParsedConfig(active.panel.replace_parameters(parameters), parameters)


def _create_record(saved: SavedConfig | None, active: ActiveConfig | None) -> PanelRecord:
    """Merge saved and active. saved takes precedence, except over a later unsaved change."""
    if not saved:
        assert active
        return PanelRecord(saved, active, ParsedConfig(active.panel, active.panel.parameters),
                           "active")
    if active and (merged := _apply_manual_edits(saved, active)):
        return PanelRecord(saved, active, merged, "active")
    base = saved.parsed
    if saved.author is Author.STOCK:
        # Omit the parameters that the stock overlay implies, such as raw: the user did not
        # request them.
        panel = saved.panel.replace_parameters(base.explicit_parameters)
        base = replace(base, panel=replace(panel, custom_node_name=""))
    return PanelRecord(saved, active, base, "saved")


def _get_saved_location(active: ActiveConfig, saved_configs: Sequence[SavedConfig]) -> Location:
    """Return the location under which active appears in saved_configs.

    A GPIO panel that was saved is matched by node name, because its entry may have a new pin_en.
    """
    was_saved = active.origin is not Origin.FIRMWARE and active.baseline is None
    if was_saved and active.panel.is_gpio:
        for saved in reversed(saved_configs):
            if saved.is_applicable and saved.panel.is_gpio and \
                    saved.panel.node_name == active.panel.node_name:
                return saved.panel.location
    return active.panel.location


def merge_configs(saved_configs: Sequence[SavedConfig],
                  active_configs: Sequence[ActiveConfig]) -> list[PanelRecord]:
    """Return one record per panel in saved_configs and active_configs, most likely target first."""
    relevant_configs = sorted(
        (saved for saved in saved_configs if saved.is_applicable or saved.author is Author.SETUP),
        key=lambda saved: (saved.is_applicable, saved.author is Author.SETUP))
    # Of two entries for one location, the later entry takes precedence, as it does at boot.
    saved_by_location = {saved.panel.location: saved for saved in relevant_configs}
    active_by_location = {_get_saved_location(active, relevant_configs): active
                          for active in active_configs if active.origin is not Origin.TEMPORARY}
    records = [_create_record(saved_by_location.get(location), active_by_location.get(location))
               for location in dict.fromkeys([*saved_by_location, *active_by_location])]
    return sorted(records, key=lambda record: (not record.device_name,
                                               record.is_static and not record.saved,
                                               len(record.device_name),
                                               record.device_name,
                                               not record.is_replaceable))


def find_record_to_replace(panel: PanelConfig, records: Sequence[PanelRecord],
                           is_fresh: bool = False) -> PanelRecord | None:
    """Return the record in records that panel replaces if its location is new, without --add.

    With is_fresh (--fresh), a GPIO panel may replace any saved GPIO panel, whatever its author.
    """
    if any(record.saved and record.panel.location == panel.location for record in records):
        return None
    candidates = []
    for record in records:
        is_pin_correction = is_fresh and record.saved and record.panel.is_gpio and panel.is_gpio
        if record.panel.location != panel.location and (record.is_replaceable or is_pin_correction):
            candidates.append(record)
    # A record that shares GPIOs with panel must be replaced. Otherwise prefer an unbound record.
    candidates.sort(key=lambda record: (not record.panel.get_shared_gpios(panel),
                                        bool(record.device_name),
                                        not record.may_be_same_panel(panel)))
    return next(iter(candidates), None)


def format_paths_after_reboot(panel: PanelConfig, saved_configs: Sequence[SavedConfig],
                              active_configs: Sequence[ActiveConfig]) -> str:
    """Return the device paths that panel may have after a reboot, as text for a message.

    A system with several panels has several possible paths, because device numbers are assigned in
    probe order.
    """
    panel_count = sum(saved.is_applicable for saved in saved_configs)
    panel_count += sum(active.origin is Origin.FIRMWARE for active in active_configs)
    paths = format_alternatives(f"/dev/lcd{index or ''}" for index in range(max(panel_count, 1)))
    label = panel.options.get("label")
    if label:
        paths += f", and also /dev/textlcd/{label}"
    return paths
