# SPDX-License-Identifier: GPL-2.0
"""The subcommands of the textlcd command that are written in Python."""

from .dispatch import main

__all__ = ["main"]
