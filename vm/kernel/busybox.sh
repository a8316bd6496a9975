#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# busybox.sh ARCH: prints the path of Debian's static BusyBox, downloading it if it is not cached.
set -euo pipefail
# shellcheck source=vm/kernel/common.sh
. "$(dirname "$0")/common.sh"

busybox=$cache_directory/busybox-$1
acquire_lock busybox

if [ ! -x "$busybox" ]; then
	unpack_package system "$1" busybox-static "$busybox.part"
	mv "$(find "$busybox.part" -type f -path '*/bin/busybox')" "$busybox"
	rm -rf "$busybox.part"
fi
echo "$busybox"
