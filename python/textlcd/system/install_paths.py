# SPDX-License-Identifier: GPL-2.0
"""Locates the installed command, overlays and manual."""

from __future__ import annotations

import sys
from pathlib import Path

SOURCE_ROOT = Path(__file__).resolve().parents[3]
LIBRARY_DIRECTORIES = (Path("/usr/local/lib/textlcd"), Path("/usr/lib/textlcd"))
DOCUMENTATION_ROOTS = (SOURCE_ROOT, Path("/usr/local/share/doc/textlcd"),
                       Path("/usr/share/doc/textlcd"))


def get_absolute_command() -> str:
    """Return the textlcd command with an absolute path, which a udev rule requires."""
    path = Path(sys.argv[0]).resolve()
    if path.suffix == ".py":
        return f"{sys.executable} -m textlcd"
    return str(path)


def find_library_directory() -> Path | None:
    """Return the directory with the compiled overlays and the script that installs them."""
    for directory in LIBRARY_DIRECTORIES:
        if (directory / "textlcd.dtbo").exists():
            return directory
    return None


def find_manual_page(file_name: str) -> str:
    """Return the path of file_name in the manual, or a textual reference if it is not installed."""
    for root in DOCUMENTATION_ROOTS:
        path = root / "Documentation" / file_name
        if path.exists():
            return str(path)
    return f"{file_name} in the project's Documentation"
