# SPDX-License-Identifier: GPL-2.0
"""Prints each path prefix from which the firmware can load overlays, for install/overlays."""

from __future__ import annotations

import os
import sys

from ..errors import Error
from .boot import find_boot_partition


def main() -> None:
    try:
        boot = find_boot_partition()
        prefixes = boot.list_install_prefixes() if boot else []
    except (Error, OSError) as error:
        sys.exit(f"textlcd: {error}")
    for prefix in prefixes:
        sys.stdout.buffer.write(os.fsencode(f"{prefix}\n"))


if __name__ == "__main__":
    main()
