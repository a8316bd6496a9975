#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# musl.sh ARCH: print the path of a directory with musl's include/ and lib/ for the Debian
# architecture ARCH, and download it if necessary. lib/musl-gcc.specs makes GCC use them.
set -euo pipefail
# shellcheck source=vm/kernel/common.sh
. "$(dirname "$0")/common.sh"

sysroot=$cache_directory/musl-sysroot-$1
partial=$sysroot.part
acquire_lock musl

if [ ! -d "$sysroot" ]; then
	rm -rf "$partial"
	unpack_package system "$1" musl-dev "$partial/package"
	mv "$partial"/package/usr/include/*-musl* "$partial/include"
	mv "$partial"/package/usr/lib/*-musl* "$partial/lib"
	rm -r "$partial/package"
	sed -i -E "s#/usr/(include|lib)/[a-z0-9_]+-linux-musl[a-z]*#$sysroot/\\1#g" \
		"$partial/lib/musl-gcc.specs"
	mv "$partial" "$sysroot"
fi
echo "$sysroot"
