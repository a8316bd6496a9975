# SPDX-License-Identifier: GPL-2.0
"""Run textlcd in a real kernel under QEMU, against the simulated panel."""
