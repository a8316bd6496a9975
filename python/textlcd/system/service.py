# SPDX-License-Identifier: GPL-2.0
"""Controls the systemd unit that displays the status pages at boot."""

from pathlib import Path

from . import commands

STATUS_UNIT = "textlcd-status.service"


def has_systemd() -> bool:
    return Path("/run/systemd/system").is_dir()


def is_status_enabled() -> bool:
    return commands.run_command("systemctl", "is-enabled", STATUS_UNIT).returncode == 0


def set_status_enabled(is_enabled: bool) -> None:
    """Enable and start STATUS_UNIT if is_enabled. Otherwise disable and stop it."""
    action = "enable" if is_enabled else "disable"
    commands.run_checked("systemctl", action, "--now", STATUS_UNIT)
