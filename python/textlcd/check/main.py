# SPDX-License-Identifier: GPL-2.0
"""Runs the checks in order: system, module, device, wiring, settings and next boot."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from ..config import inventory
from ..config.plan import SavedConfig
from ..legacy import release
from ..panel import Panel
from ..system import commands, devicetree, files, kernel
from ..system.device import resolve_device_name
from ..system.boot import BootPartition, find_boot_partition
from ..version import TEXTLCD_VERSION
from . import bound, buttons, next_boot, unbound
from .report import SETUP_COMMAND, CheckFailure, print_field, print_note
from .soak import run_soak_test

BUILD_MODULE_FIX = "Install the kernel headers, and then: sudo dkms autoinstall. " \
    "On a Pi 4 or 5, use the 64-bit system."
LOG_MESSAGE_COUNT = 5


def _print_module_status() -> None:
    """Print the module's path, its version and its latest log messages."""
    is_loaded = kernel.is_module_loaded("textlcd")
    loaded_version = files.read_attribute(Path("/sys/module/textlcd/version"))
    state = "not loaded"
    if is_loaded:
        state = f"{loaded_version} loaded".strip()
    print_field("Module", f"{kernel.find_module_file() or 'not installed'}, {state}")
    if kernel.can_read_log():
        for message in kernel.read_driver_log()[-LOG_MESSAGE_COUNT:]:
            print_field("Log", message)
    else:
        print_field("Log", "readable only by root")
    if is_loaded and loaded_version != TEXTLCD_VERSION and \
            commands.read_output("modinfo", "-F", "version", "textlcd").strip() == TEXTLCD_VERSION:
        print_note("The module from before the upgrade is still loaded. Reboot to load the new "
                   "one.")


def _print_system_info() -> None:
    system = os.uname()
    model = devicetree.read_model()
    print_field("Version", TEXTLCD_VERSION)
    print_field("Kernel", f"{system.release} {system.machine}")
    if model:
        print_field("Machine", model)
    _print_module_status()


def _print_saved_configs(boot: BootPartition | None, saved_configs: Sequence[SavedConfig]) -> None:
    for saved in saved_configs:
        text = " ".join(saved.lines)
        if saved.entry:
            text = f"{saved.entry.section} {text}"
        if not boot or saved.file != boot.config_path:
            text += f" (in {saved.file.name})"
        print_field("Config", text)


def _check_module(device_path: Path, is_bound: bool) -> None:
    """Raise CheckFailure if the module is missing or cannot provide device_path.

    is_bound is whether the textlcd driver has registered a panel with that name.
    """
    if not kernel.is_module_available():
        raise CheckFailure(f"There is no textlcd module for this kernel, {os.uname().release}.",
                           BUILD_MODULE_FIX)
    if not is_bound and any(Path("/sys/bus/platform/drivers/hd44780").glob("*/driver")):
        raise CheckFailure("The in-tree hd44780 driver is bound to the panel.",
                           "Reboot, since installing textlcd blacklists it; or: sudo modprobe -r "
                           "hd44780 && sudo modprobe -r textlcd && sudo modprobe textlcd")
    if device_path.is_file():
        fix = SETUP_COMMAND
        if is_bound:
            fix += commands.format_panel_option(device_path.name)
        raise CheckFailure(f"{device_path} is a regular file, created by a write while no panel "
                           "was bound.", fix)


def _print_success(device_name: str) -> None:
    contrast_path = kernel.MISC_CLASS / device_name / "contrast"
    contrast_advice = "turn the contrast screw"
    if files.read_attribute(contrast_path):
        contrast_advice = f"change {contrast_path}"
    print("\nAll checks passed. If the display is blank or shows boxes,\n"
          f"{contrast_advice}.\n"
          "A program that drives the panel directly requires: "
          f"sudo textlcd legacy --direct{commands.format_panel_option(device_name)} COMMAND")


def _run_checks(panel_name: str | None, soak_duration_s: int | None) -> None:
    device_path = Path("/dev", resolve_device_name(panel_name))
    device_name = device_path.name
    is_bound = (kernel.MISC_CLASS / device_name / "columns").exists()
    _print_system_info()
    # The release record of a bound panel is stale.
    if not is_bound and (record := release.find_release(panel_name)):
        raise CheckFailure(*record.describe_status())
    boot = find_boot_partition()
    saved_configs = inventory.read_saved_configs(boot)
    _print_saved_configs(boot, saved_configs)
    _check_module(device_path, is_bound)
    active_configs = inventory.read_active_configs(boot, saved_configs)
    if not is_bound:
        raise unbound.diagnose_missing_panel(device_name, boot, saved_configs, active_configs)

    next_boot.check_pending_replacement(saved_configs, active_configs)
    bound.check_permissions(device_path)
    lcd = Panel(device_name)
    bound.check_wiring(lcd)
    buttons.check_key_codes()
    bound.check_settings(lcd)
    if soak_duration_s:
        run_soak_test(lcd, soak_duration_s)
    if commands.find_program("modinfo") and not kernel.find_module_file():
        raise CheckFailure("The module is loaded but no longer installed for this kernel, "
                           f"{os.uname().release}, so there will be no panel after a reboot.",
                           BUILD_MODULE_FIX)
    next_boot.check_persistence(device_name, boot, saved_configs, active_configs)
    _print_success(device_name)


def check_panel(panel_name: str | None, soak_duration_s: int | None) -> None:
    """Print a report on a panel, and raise CheckFailure for the first check that fails.

    panel_name is a device name or a label, or None for the default panel. If soak_duration_s is
    not None, the checks include a soak test of that many seconds.
    """
    try:
        _run_checks(panel_name, soak_duration_s)
    except files.ReadPermissionError as error:
        raise CheckFailure(f"The check cannot continue: {error}", "sudo textlcd check") from None
