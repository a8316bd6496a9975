# SPDX-License-Identifier: GPL-2.0
"""Loads panel configurations into the running kernel, and records them in /run."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..errors import Error
from ..signals import block_signals
from . import commands, device_nodes, files, i2c, overlays
from .rollback import RollbackStack

# One record per panel, oldest first, separated by blank lines, with one field per line. The fields
# are "overlay NAME PARAMETER..." or, for a client that new_device creates, "bare BUS ADDRESS CLIENT
# NAME=VALUE...". TEMPORARY_MARKER precedes them until setup commits the configuration.
RECORDS_PATH = Path("/run/textlcd.loaded")
TEMPORARY_MARKER = "trial"
MODULE_PARAMETERS = Path("/sys/module/textlcd/parameters")


@dataclass(frozen=True)
class Record:
    """One record of RECORDS_PATH."""

    fields: tuple[str, ...]
    is_temporary: bool = False

    @property
    def is_overlay(self) -> bool:
        return self.fields[0] == "overlay"


def _is_still_loaded(record: Record) -> bool:
    """Return False if record is for an I2C client that no longer exists.

    The kernel deletes a client when its adapter is unplugged.
    """
    if record.is_overlay:
        return True
    return i2c.get_client_path(int(record.fields[1]), int(record.fields[2], 16)).exists()


def read_records() -> list[Record]:
    """Return the records of the configurations that are loaded, oldest first."""
    records = []
    for text in files.read_text(RECORDS_PATH).split("\n\n"):
        fields = tuple(filter(None, text.split("\n")))
        if not fields:
            continue
        if fields[0] == TEMPORARY_MARKER:
            records.append(Record(fields[1:], is_temporary=True))
        else:
            records.append(Record(fields))
    return [record for record in records if _is_still_loaded(record)]


def _format_record(record: Record) -> str:
    lines = list(record.fields)
    if record.is_temporary:
        lines.insert(0, TEMPORARY_MARKER)
    return "".join(f"{line}\n" for line in lines)


def _write_records(records: Sequence[Record]) -> None:
    if not records:
        RECORDS_PATH.unlink(missing_ok=True)
        return
    text = "\n".join(map(_format_record, records))
    RECORDS_PATH.write_bytes(text.encode(errors="surrogateescape"))
    RECORDS_PATH.chmod(0o644)


def _create_client(bus: str, address: str, client_name: str, *module_arguments: str) -> None:
    """Create the I2C client client_name at address on bus, through new_device.

    module_arguments are NAME=VALUE strings. The module parameters configure the next client that
    is probed, so they are restored immediately afterwards.
    """
    with RollbackStack() as rollback:
        for argument in module_arguments:
            name, _, value = argument.partition("=")
            if (MODULE_PARAMETERS / name).exists():
                files.override_attribute(rollback, MODULE_PARAMETERS / name, value)
        try:
            files.write_attribute(i2c.get_adapter_path(int(bus)) / "new_device",
                                  f"{client_name} {address}")
        except OSError as error:
            raise Error(f"cannot create the I2C client {client_name} at {address} on bus {bus}: "
                        f"{error.strerror}.") from error


def load_record(record: Record) -> None:
    """Apply the overlay or create the I2C client in record, and append record to RECORDS_PATH."""
    with block_signals():
        records = read_records()
        if record.is_overlay:
            commands.run_checked(*overlays.build_command("dtoverlay", *record.fields[1:]))
        else:
            _create_client(*record.fields[1:])
        _write_records([*records, record])
        device_nodes.repair_device_nodes()


def unload_record(record: Record) -> None:
    """Reverse load_record() for record.

    dtoverlay removes overlays by name, so an overlay must be the last one that was loaded.
    """
    with block_signals():
        remaining_records = [other for other in read_records() if other != record]
        if record.is_overlay:
            commands.run_command(*overlays.build_command("dtoverlay", "-r", record.fields[1]))
        else:
            adapter_path = i2c.get_adapter_path(int(record.fields[1]))
            with suppress(OSError):
                files.write_attribute(adapter_path / "delete_device", record.fields[2])
        _write_records(remaining_records)
        device_nodes.repair_device_nodes()


def unload_temporary_records() -> None:
    for record in read_records():
        if record.is_temporary:
            unload_record(record)


def commit_temporary_records() -> None:
    """Clear the temporary flag of every record, so that its configuration remains loaded."""
    _write_records([Record(record.fields) for record in read_records()])
