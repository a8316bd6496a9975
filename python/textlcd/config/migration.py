# SPDX-License-Identifier: GPL-2.0
"""Converts the saved udev rules to the current stored format. The install scripts run this module.

udev reads the rule file directly, so a rule cannot be converted on demand.
"""

from __future__ import annotations

from ..system import udev

if __name__ == "__main__":
    udev.migrate_rules()
