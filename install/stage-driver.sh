#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# stage-driver.sh DESTDIR PREFIX CONFIG_DIRECTORY: installs the module's source for DKMS, the
# overlays and the scripts that manage them. These are the files of the package textlcd-dkms.
set -euo pipefail
# shellcheck source=install/common.sh
. "$(dirname "$0")/common.sh"

destdir=$1
prefix=$2
config_directory=$3
version=$(get_source_version)
module_directory=$destdir/usr/src/textlcd-$version
private_directory=$destdir$prefix/lib/textlcd
cd "$(get_source_root)"
umask 022

rm -rf "$module_directory"
install -D -m 644 -t "$module_directory" Kbuild
install -D -m 644 -t "$module_directory/python/textlcd" python/textlcd/version.py
find drivers/auxdisplay/textlcd \( -name '*.[ch]' -o -name Makefile \) \
	-exec install -D -m 644 {} "$module_directory/{}" \;
sed "s/#MODULE_VERSION#/$version/" install/dkms.conf >"$module_directory/dkms.conf"

install -D -m 755 -t "$private_directory" install/overlays install/check-module
for overlay in textlcd textlcd-i2c; do
	dts/compile.sh "$overlay" "$private_directory/$overlay.dtbo"
done

install -D -m 644 -t "$destdir$config_directory/modprobe.d" install/textlcd.conf
# The hook's file name sorts after flash-kernel's hook, zz-flash-kernel.
for event in postinst prerm; do
	install -D -m 755 install/kernel-hook "$destdir/etc/kernel/$event.d/zzz-textlcd"
done
