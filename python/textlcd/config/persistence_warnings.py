# SPDX-License-Identifier: GPL-2.0
"""Detects systems on which a correctly saved configuration does not persist."""

from __future__ import annotations

import re
import shlex
from collections.abc import Iterator
from pathlib import Path

from ..system import bus_id, config_txt, files, udev
from ..system.boot import DEBIAN_CUSTOM_CONFIG, BootPartition
from . import serialization
from .panel_config import PanelConfig


def _is_overlayroot_enabled() -> bool:
    values = re.findall(r"\boverlayroot=(\S*)", files.read_attribute(Path("/proc/cmdline")))
    if values and values[-1] not in ("", "disabled"):
        return True
    mounts = files.read_attribute(Path("/proc/mounts"))
    return bool(re.search(r"(?m)^overlayroot / overlay ", mounts))


def _format_overlayroot_warning(panel: PanelConfig, save_command: str) -> str:
    if panel.uses_overlay:
        discarded = "textlcd itself and its status pages, if they were installed after " \
            "overlayroot was enabled"
    else:
        discarded = "the udev rule, so the panel will not persist"
    return ("The root file system uses overlayroot, which discards every change at reboot.\n"
            f"That includes {discarded}.\n"
            "Disable it (in raspi-config: Performance Options, Overlay File System), reboot, and "
            f"run:\n    {save_command}")


def _format_no_udev_warning(panel: PanelConfig) -> str:
    command = ["textlcd", "attach", "--bus-id", str(bus_id.identify_bus(panel.bus)),
               *serialization.format_attach_options(panel)]
    return ("This system has no udev, so the rule is not applied and the panel is not attached "
            "at boot.\nRun this as root from a startup script, such as /etc/rc.local:\n"
            f"    {shlex.join(command)}")


def generate_persistence_warnings(panel: PanelConfig, boot: BootPartition | None,
                                  save_command: str) -> Iterator[str]:
    """Yield a warning, with its fix, for each reason why the saved panel may not persist.

    boot is None unless the system is a Raspberry Pi. save_command saves panel again.
    """
    if _is_overlayroot_enabled():
        yield _format_overlayroot_warning(panel, save_command)
    if not panel.uses_overlay and not udev.is_installed():
        yield _format_no_udev_warning(panel)
    if panel.uses_overlay and boot and boot.is_config_generated:
        lines = config_txt.format_entry_lines(serialization.format_overlay(panel))
        if "\n".join(lines) not in files.read_text(DEBIAN_CUSTOM_CONFIG):
            yield "\n    ".join([
                f"Debian regenerates {boot.config_path} at each kernel update, which removes the "
                f"panel's entry.\nTo keep it, put this in {DEBIAN_CUSTOM_CONFIG}, replacing any "
                "earlier lines for the panel:", *lines])
