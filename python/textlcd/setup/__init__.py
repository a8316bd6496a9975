# SPDX-License-Identifier: GPL-2.0
"""textlcd setup and textlcd attach: detect, load, test and save a panel's configuration."""
