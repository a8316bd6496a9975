# SPDX-License-Identifier: GPL-2.0
"""Diagnoses why the driver is not bound to a panel."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ..config import boards
from ..config.plan import ActiveConfig, Origin, SavedConfig
from ..system import commands, devicetree, i2c, kernel
from ..system.boot import BootPartition
from ..system.rollback import RollbackStack
from . import next_boot
from .report import SETUP_COMMAND, CheckFailure

# Part of the message that the driver logs if the I2C address does not acknowledge.
LOG_NO_ACKNOWLEDGE = "no response at address"


def _rank_applicability(saved: SavedConfig, model: str) -> int:
    """Return 0 if saved applies to model, 1 if applicability is unknown, and 2 otherwise."""
    if not saved.entry:
        return 0
    return (True, None, False).index(saved.entry.applies_to(model))


def diagnose_saved_configs(saved_configs: Sequence[SavedConfig], boot: BootPartition | None,
                           model: str) -> CheckFailure:
    """Return the reason why none of saved_configs is loaded in the kernel on this model."""
    if boot and not boot.is_mounted:
        return next_boot.make_unmounted_failure(boot)
    if boot and not saved_configs:
        return CheckFailure(f"{boot.config_path} has no dtoverlay line for a panel.", SETUP_COMMAND)
    if not saved_configs:
        return CheckFailure("No panel is configured.", SETUP_COMMAND)

    saved = min(saved_configs, key=lambda saved: _rank_applicability(saved, model))
    if not boot or not saved.entry:
        return (next_boot.find_syntax_failure(saved, SETUP_COMMAND)
                or CheckFailure(f"{saved.file} configures {saved.panel}, but it is not attached.",
                                f"Check its wires and its adapter, and then: {SETUP_COMMAND}"))
    return (next_boot.find_filter_failure(saved, model)
            or next_boot.find_firmware_failure(saved, boot)
            or next_boot.find_syntax_failure(saved, SETUP_COMMAND)
            or CheckFailure(f"{saved.file} has the line, but the kernel was not booted with it.",
                            "Reboot."))


def _scan_bus(bus: int) -> list[int] | None:
    """Return the addresses that acknowledge on bus, or None without permission to access it."""
    with RollbackStack() as rollback:
        # Raspberry Pi OS loads i2c-dev only if I2C was enabled with raspi-config.
        if not i2c.is_i2c_dev_loaded() and os.geteuid() == 0:
            rollback.add_step(lambda: commands.run_command("modprobe", "-r", "i2c-dev"))
            commands.run_command("modprobe", "i2c-dev")
        if not i2c.can_access_bus(bus):
            return None
        return i2c.scan_bus(bus)


def diagnose_no_response(address: int, detected_addresses: list[int] | None) -> CheckFailure:
    """Return the failure for a panel that did not acknowledge address when the driver probed it.

    detected_addresses is the result of a bus scan, or None if the bus could not be scanned.
    """
    if detected_addresses and address in detected_addresses:
        return CheckFailure(f"No device responded at address {address:#x} at boot, but one does "
                            "now.", f"Check for a loose wire, and then: {SETUP_COMMAND}")
    # i2cdetect prints hexadecimal without a prefix, but the firmware parses addr=27 as decimal.
    if int(str(address), 16) in boards.ADDRESSES and address not in boards.ADDRESSES:
        return CheckFailure(f"No device responds at address {address:#x}, which is {address} in "
                            "decimal.",
                            f"Write addr=0x{address} in config.txt, and reboot; or: "
                            f"{SETUP_COMMAND}")

    problem = f"No device responds at address {address:#x}"
    if detected_addresses:
        problem += f", but one does at {' '.join(map(hex, detected_addresses))}"
    scan_advice = f"To find the address: {SETUP_COMMAND}"
    if detected_addresses is None:
        scan_advice = "To scan the other addresses: sudo textlcd check"
    return CheckFailure(f"{problem}.", f"Check SDA, SCL and the supply. {scan_advice}")


def _diagnose_unbound_device(sysfs_path: Path) -> CheckFailure:
    """Return the reason why the existing device at sysfs_path has no node in /dev."""
    if not kernel.is_module_loaded("textlcd"):
        return CheckFailure("The textlcd module is not loaded.", "sudo modprobe textlcd")
    message = kernel.read_last_message(sysfs_path)
    if kernel.is_awaiting_response(sysfs_path) or LOG_NO_ACKNOWLEDGE in message:
        bus, address = i2c.parse_client_path(sysfs_path)
        return diagnose_no_response(address, _scan_bus(bus))
    if "error" in message:
        return CheckFailure(f"The driver rejected the panel: {message}",
                            "Correct that, and reboot.")
    if os.geteuid() != 0:
        problem = "The driver is not bound to the panel."
        if not kernel.can_read_log():
            problem += " The cause is in the kernel log, which only root can read."
        return CheckFailure(problem, "sudo textlcd check")
    return CheckFailure("The driver was unbound from the panel, as by setup --remove, or it is "
                        "waiting for the panel's expander, backlight or GPIO lines.",
                        f"Check the board name in config.txt, or: {SETUP_COMMAND}")


def _find_removed_configs(saved_configs: Sequence[SavedConfig],
                          active_configs: Sequence[ActiveConfig]) -> list[ActiveConfig]:
    """Return the active_configs from boot that are unbound and no longer in saved_configs."""
    saved_locations = {saved.panel.location for saved in saved_configs}
    return [active for active in active_configs
            if active.origin is Origin.BOOT and active.panel.location not in saved_locations
            and active.sysfs_path and not kernel.has_active_driver(active.sysfs_path)]


def diagnose_missing_panel(device_name: str, boot: BootPartition | None,
                           saved_configs: Sequence[SavedConfig],
                           active_configs: Sequence[ActiveConfig]) -> CheckFailure:
    """Return the reason why the driver has not registered /dev/device_name."""
    removed_configs = _find_removed_configs(saved_configs, active_configs)
    is_any_panel_bound = any(active.device_name for active in active_configs)
    # If another panel is bound, a removed panel is not a failure, and setup would not select it.
    if boot and removed_configs and not is_any_panel_bound:
        return CheckFailure(f"The driver is not bound to {removed_configs[0].panel}, and "
                            f"{boot.config_path} no longer has a line for it.", SETUP_COMMAND)

    devices_by_node = kernel.map_devices_by_node()
    sysfs_paths = []
    for node in kernel.list_panel_nodes():
        if node not in devices_by_node:
            return CheckFailure("The panel is on a bus that is disabled: "
                                f"{devicetree.get_node_path(node)}.",
                                "Also load the overlay for that bus, or omit bus=; then reboot.")
        sysfs_paths.append(devices_by_node[node])
    sysfs_paths += kernel.list_panel_clients()

    removed_paths = {active.sysfs_path for active in removed_configs}
    for sysfs_path in sysfs_paths:
        if sysfs_path not in removed_paths and not kernel.has_active_driver(sysfs_path):
            return _diagnose_unbound_device(sysfs_path)
    if device_name != "lcd" or is_any_panel_bound:
        return CheckFailure(f"There is no /dev/{device_name}.",
                            "Choose one of these with --panel: ls /dev/lcd* /dev/textlcd")
    return diagnose_saved_configs(saved_configs, boot, devicetree.read_model())
