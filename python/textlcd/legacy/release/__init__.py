# SPDX-License-Identifier: GPL-2.0
"""Releases a panel to a program that drives it directly, and reclaims it with its previous state.

The state is written to /run before the release, so another process can reclaim the panel if the
releasing process is killed.
"""

from __future__ import annotations

import json
import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TextIO

from ...errors import Error, NotAnswering
from ...signals import block_signals
from ...system import commands, device_nodes, files, kernel, lock, screen_owner
from ...system.device import Device, Screen, format_setting_escape, resolve_device_name
from . import drivers, snapshot

# NAME.record is world-readable, and shows that the panel NAME is released. NAME.state includes the
# displayed text, so only root can read it. A process locks NAME.state to release or reclaim.
STATE_DIRECTORY = Path("/run/textlcd-released")


@dataclass(frozen=True)
class ReleaseRecord:
    """The public record of a released panel."""

    device_name: str
    label: str
    program_name: str
    # The ID of the textlcd process that released the panel.
    pid: int

    @property
    def path(self) -> Path:
        return STATE_DIRECTORY / f"{self.device_name}.record"

    @property
    def reclaim_command(self) -> str:
        return f"sudo textlcd legacy --take-back{commands.format_panel_option(self.device_name)}"

    def describe_status(self) -> tuple[str, str]:
        """Return two messages: the state of the process self.pid, and how to reclaim the panel."""
        prefix = f"/dev/{self.device_name} was released to {self.program_name} by " \
            "textlcd legacy --direct"
        if "legacy" not in files.read_text(Path(f"/proc/{self.pid}/cmdline")):
            return f"{prefix}, which was killed or failed to reclaim it.", self.reclaim_command
        if commands.is_process_stopped(self.pid):
            return (f"{prefix}, which is stopped, as by Ctrl-Z.",
                    "To resume it, run this in its terminal, and then terminate it: fg")
        return (f"{prefix}, which is still running.",
                f"Terminate it in its terminal, or: sudo kill {self.pid}")


def list_releases() -> list[ReleaseRecord]:
    """Return the record of each released panel. This does not require root."""
    texts = map(files.read_text, sorted(STATE_DIRECTORY.glob("*.record")))
    return [ReleaseRecord(**json.loads(text)) for text in texts if text]


def find_release(panel_name: str | None) -> ReleaseRecord | None:
    """Return the record for panel_name: a device name, a label, or None for the default panel."""
    name = resolve_device_name(panel_name).removeprefix("textlcd/")
    return next((record for record in list_releases()
                 if name in (record.device_name, record.label)), None)


@contextmanager
def _lock_state_file(device_name: str) -> Iterator[TextIO]:
    """Lock and yield the state file of device_name. Raise Error if another process has the lock."""
    STATE_DIRECTORY.mkdir(exist_ok=True)
    STATE_DIRECTORY.chmod(0o755)
    with ExitStack() as stack:
        try:
            state_file = stack.enter_context(
                lock.acquire_lock(STATE_DIRECTORY / f"{device_name}.state", timeout_s=0))
        except lock.LockTimeoutError:
            if record := find_release(device_name):
                raise Error(" ".join(record.describe_status())) from None
            raise Error(f"/dev/{device_name} is being released by textlcd legacy --direct.") \
                from None
        yield state_file


def _restore_panel(record: ReleaseRecord, bindings: drivers.DriverBindings,
                   panel_state: snapshot.Snapshot) -> None:
    """Bind the drivers in bindings, restore panel_state, and delete the file of record."""
    try:
        device_name = drivers.bind_drivers(bindings)
    except OSError as error:
        raise Error(f"the driver cannot reclaim /dev/{record.device_name} ({error.strerror}). "
                    f"Check its wires, terminate any process that {record.program_name} left "
                    f"running, and then: {record.reclaim_command}") from None
    if device_name:
        snapshot.restore_snapshot(Device(device_name), panel_state)
        # Wait until udev has created the symlink for the panel's label.
        commands.run_command("udevadm", "settle", "--timeout=5")
    record.path.unlink(missing_ok=True)


def _reclaim_from_state_file(record: ReleaseRecord, state_file: TextIO) -> None:
    state = json.load(state_file)
    bindings = drivers.DriverBindings(**state["bindings"])
    # If the panel is already bound, as after a module reload, its state is newer than the snapshot.
    if not kernel.get_driver_name(bindings.panel_path):
        _restore_panel(record, bindings, snapshot.Snapshot(**state["snapshot"]))
    record.path.unlink(missing_ok=True)


def reclaim_panel(record: ReleaseRecord) -> None:
    """Reclaim the panel in record after its process was killed.

    Raise Error if that process is still running.
    """
    with block_signals(), _lock_state_file(record.device_name) as state_file:
        if record.path.exists():
            _reclaim_from_state_file(record, state_file)


def reclaim_all_panels() -> None:
    """Reclaim every released panel. Raise Error if a releasing process is still running.

    A record is deleted even if binding fails, so that setup can replace a defective panel.
    """
    for record in list_releases():
        with block_signals(), _lock_state_file(record.device_name) as state_file:
            with suppress(Error):
                _reclaim_from_state_file(record, state_file)
            record.path.unlink(missing_ok=True)


def _reset_to_power_on_state(screen: Screen) -> None:
    """Make the driver leave the controller of screen in the power-on state, which programs assume.

    Only a reset clears the controller's display shift.
    """
    screen.make_private(screen_owner.MAX_PRIORITY_LEVEL)
    with suppress(NotAnswering):
        screen.write(b" " + format_setting_escape("reset", "1") +
                     format_setting_escape("at_shutdown", "off"), sync=True)


@contextmanager
def release_panel(device: Device, program_name: str) -> Iterator[list[str]]:
    """Release device to program_name for the with block, and then reclaim it.

    Yield the names of the auxiliary devices that remain bound because they have other consumers.
    """
    with device.open() as screen, _lock_state_file(device.node) as state_file, \
            ExitStack() as stack:
        bindings = drivers.read_bindings(kernel.get_parent_device(device.node))
        panel_state = snapshot.take_snapshot(device)
        state_file.truncate()
        json.dump({"bindings": asdict(bindings), "snapshot": asdict(panel_state)}, state_file)
        state_file.flush()
        label = files.read_attribute(kernel.MISC_CLASS / device.node / "label")
        record = ReleaseRecord(device.node, label, program_name, os.getpid())
        files.write_atomically(record.path, json.dumps(asdict(record)))
        record.path.chmod(0o644)
        stack.callback(_restore_panel, record, bindings, panel_state)

        _reset_to_power_on_state(screen)
        shared_device_names = drivers.unbind_drivers(bindings, stack)
        # An open file holds a module reference, which would prevent unloading the module.
        screen.close()
        device_nodes.repair_device_nodes()
        yield shared_device_names
