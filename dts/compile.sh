#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# compile.sh NAME OUTPUT: compiles NAME-overlay.dts to the file OUTPUT.
# The two disabled checks report false positives for __dormant__ and __overrides__ nodes.
exec dtc -@ -Wno-unit_address_vs_reg -Wno-label_is_string -O dtb -o "$2" \
	"$(dirname "$0")/$1-overlay.dts"
