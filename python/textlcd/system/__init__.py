# SPDX-License-Identifier: GPL-2.0
"""Access to the operating system: config.txt, udev, I2C, GPIO, overlays and the kernel."""
