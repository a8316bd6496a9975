# SPDX-License-Identifier: GPL-2.0
# The version of the command, the module, the packages and DKMS. Increment it for every release:
# DKMS 2.8 does not build a version twice. Kbuild includes this file, so it must be valid make too.
TEXTLCD_VERSION = "2.0.0"
