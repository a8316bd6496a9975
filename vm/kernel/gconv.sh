#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Prints the path of a tar archive of glibc's arm64 iconv module for ISO-8859-1, creating it if it
# is not cached. The archive from userland.sh omits all iconv modules.
set -euo pipefail
# shellcheck source=vm/kernel/common.sh
. "$(dirname "$0")/common.sh"

archive=$cache_directory/gconv-arm64.tar
acquire_lock gconv

if [ ! -f "$archive" ]; then
	unpack_package system arm64 libc6 "$archive.part"
	tar -C "$archive.part" --owner=0 --group=0 -cf "$archive.part/archive" \
		usr/lib/aarch64-linux-gnu/gconv/{gconv-modules,ISO8859-1.so}
	mv "$archive.part/archive" "$archive"
	rm -rf "$archive.part"
fi
echo "$archive"
