# SPDX-License-Identifier: GPL-2.0
"""Prints the config.txt entries and udev rules that remain after uninstallation.

The uninstall scripts run this module.
"""

from __future__ import annotations

from ..errors import Error
from ..system import boot
from . import inventory
from .plan import Author


def main() -> None:
    try:
        saved_configs = inventory.read_saved_configs(boot.find_boot_partition())
    except (Error, OSError) as error:
        print(f"textlcd: config.txt may still have lines for the panel: {error}")
        return
    for saved in saved_configs:
        if saved.author is Author.STOCK:
            continue
        markers = []
        if saved.entry:
            markers = [marker.text for marker in saved.entry.markers]
        print(f"textlcd: this remains in {saved.file}. Delete it, unless you will reinstall "
              "textlcd:", *markers[:1], *saved.lines, *markers[1:], sep="\n    ")


if __name__ == "__main__":
    main()
