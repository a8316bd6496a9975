# SPDX-License-Identifier: GPL-2.0
"""Wraps the Raspberry Pi tools dtoverlay and dtparam, which modify the live device tree."""

from __future__ import annotations

import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..errors import Error
from . import commands, dtbo, install_paths

TOOLS_PACKAGE = "raspi-utils-dt"


def is_dtoverlay_installed() -> bool:
    return bool(commands.find_program("dtoverlay"))


def build_command(tool: str, *arguments: str) -> tuple[str, ...]:
    """Return the command that runs tool with arguments on the installed textlcd overlays.

    By default the tools search the directory that was used at boot, which Ubuntu renames.
    """
    library_directory = install_paths.find_library_directory()
    if library_directory:
        return (tool, "-d", str(library_directory), *arguments)
    return (tool, *arguments)


def can_load_overlay(arguments: Sequence[str]) -> bool:
    """Return whether a dry run of dtoverlay with arguments produces a valid overlay.

    Raise Error if dtoverlay rejects arguments.
    """
    if not is_dtoverlay_installed():
        return False
    with tempfile.TemporaryDirectory() as directory:
        result = commands.run_command(*build_command("dtoverlay", "-D", *arguments), cwd=directory)
        if result.returncode:
            raise Error(f"dtoverlay rejected {' '.join(arguments)}.\n{result.stderr}".rstrip())
        output_path = Path(directory, "dry_run.dtbo")
        return output_path.exists() and dtbo.is_valid_overlay(output_path.read_bytes())


def copy_to_boot_partition(prefixes: Sequence[str]) -> None:
    """Copy the overlays to the standard boot directories, and to each path prefix in prefixes.

    The installer cannot copy the overlays if the partition is read-only or unmounted during
    installation.
    """
    library_directory = install_paths.find_library_directory()
    if not library_directory:
        return
    result = commands.run_command(str(library_directory / "overlays"), "add", *prefixes)
    if result.returncode:
        raise Error(result.stderr.strip().removeprefix("textlcd: "))
