# SPDX-License-Identifier: GPL-2.0
"""textlcd setup --remove: deletes a saved configuration, and frees its address or its GPIOs."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..config import inventory
from ..config.panel_config import Location
from ..config.plan import ActiveConfig, Author, Origin, SavedConfig
from ..errors import Error
from ..system import i2c, install_paths, kernel, service
from . import save, temporary_load
from .context import Context


def _unbind_panel(active: ActiveConfig) -> None:
    """Unbind the device of active if it is static, and print whether its resources are free."""
    if active.is_static and active.sysfs_path and kernel.get_driver_name(active.sysfs_path):
        temporary_load.unbind_panel(active.sysfs_path)
    panel = active.panel
    if not panel.is_gpio and kernel.get_driver_name(i2c.get_client_path(*panel.location)):
        print(f"{panel.address:#x} is free after the next boot: sudo reboot")
    else:
        print(f"The driver has released {panel}.")
    if active.origin is Origin.FIRMWARE:
        print("This machine's base device tree configures it, so it is bound again at the next "
              "boot. To free\nit permanently, delete its node; see "
              f"{install_paths.find_manual_page('overlays.md')}.")


def _print_unmanaged_clients(known_locations: Collection[Location]) -> None:
    """Print the command that deletes each panel's I2C client that is not in known_locations."""
    for client_path in kernel.list_panel_clients():
        bus, address = i2c.parse_client_path(client_path)
        if (bus, address) not in known_locations:
            print(f"The panel at {address:#x} was not created by setup. To delete it:\n"
                  f"    {i2c.format_delete_command(bus, address)}")


def _delete_managed_entries(context: Context,
                            matching_configs: Sequence[SavedConfig]) -> list[SavedConfig]:
    """Delete and return the matching_configs that setup wrote, and print advice for the others."""
    managed_configs = [saved for saved in matching_configs if saved.author is Author.SETUP]
    action = "Would remove"
    if not context.is_dry_run:
        save.delete_saved_configs(context.boot, managed_configs)
        action = "Removed"
    for saved in managed_configs:
        print(f"{action} from {saved.file}:", *saved.lines, sep="\n    ")
    for saved in matching_configs:
        if saved.author is not Author.SETUP:
            print(f"setup did not write this line of {saved.file}, so it stays: {saved.lines[0]}\n"
                  "To keep the panel free after the next boot, put a # before it, and before any "
                  "dtparam line\nthat continues it.")
    return managed_configs


def remove_panels(context: Context) -> None:
    """Delete the saved configurations that match context.options, and unbind their panels."""
    boot = context.boot
    options = context.options
    if boot and not boot.is_mounted:
        raise Error(boot.format_unmounted_error())
    saved_configs = inventory.read_saved_configs(boot)
    active_configs = inventory.read_active_configs(boot, saved_configs)

    matching_configs = [saved for saved in saved_configs if options.matches_panel(saved.panel)]
    configs_to_unbind = [
        record.active for record in inventory.merge_configs(saved_configs, active_configs)
        if record.active
        and (options.matches_panel(record.panel) or options.matches_panel(record.active.panel))]
    deleted_configs = _delete_managed_entries(context, matching_configs)
    if not deleted_configs and not configs_to_unbind:
        if any(saved.author is Author.SETUP for saved in saved_configs):
            print("setup has saved no such panel.")
        else:
            print("setup has saved no panel.")
    _print_unmanaged_clients([active.panel.location for active in active_configs])
    if context.is_dry_run:
        for active in configs_to_unbind:
            print(f"Would release {active.panel}.")
        return

    has_other_panels = len(matching_configs) < len(saved_configs)
    if not has_other_panels and service.has_systemd() and service.is_status_enabled():
        service.set_status_enabled(False)
    temporary_load.unload_with_rollback(context, configs_to_unbind)
    context.commit_changes()
    for active in configs_to_unbind:
        _unbind_panel(active)
