# SPDX-License-Identifier: GPL-2.0
"""textlcd check: reports the first failure that it detects, formatted for a bug report."""
