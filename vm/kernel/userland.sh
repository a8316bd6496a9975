#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Prints the path of a tar archive of Debian's arm64 packages, creating it if it is not cached.
set -euo pipefail
# shellcheck source=vm/kernel/common.sh
. "$(dirname "$0")/common.sh"

packages=(bash coreutils diffutils findutils gpiod grep i2c-tools kmod lcdproc libc-bin mawk
	ncurses-base ncurses-bin procps python3-evdev python3-minimal python3-smbus python3-smbus2 sed
	util-linux)
archive=$cache_directory/userland-$(echo "${packages[*]}" | cksum | cut -d' ' -f1).tar
staging_directory=$cache_directory/userland.part
acquire_lock userland

if [ ! -f "$archive" ]; then
	print_message "downloading Debian's arm64 packages for the guest"
	# Select the runtime libraries, and omit dependencies that only maintainer scripts use.
	mapfile -t libraries < <(run_isolated_apt system arm64 apt-get -s install \
		--no-install-recommends "${packages[@]}" |
		awk '$1 == "Inst" && $2 ~ /^(lib|zlib|python3\..*-minimal)/ &&
			$2 !~ /perl|libc-bin|libdb/ { print $2 }')

	rm -rf "$staging_directory"
	mkdir -p "$staging_directory"/{debs,files/usr/{bin,sbin,lib},files/{dev,proc,sys,tmp,run}}
	ln -s usr/bin usr/sbin usr/lib "$staging_directory/files"
	(cd "$staging_directory/debs" &&
		run_isolated_apt system arm64 apt-get -qq download "${packages[@]}" \
			"${libraries[@]}" >&2)
	for package in "$staging_directory"/debs/*.deb; do
		dpkg-deb --fsys-tarfile "$package" |
			tar -C "$staging_directory/files" -x --keep-directory-symlink \
			--exclude=./usr/share/{doc,info,locale,man} --exclude='*/gconv'
	done
	ln -s bash "$staging_directory/files/usr/bin/sh"
	# Python starts several times slower without bytecode. The host has the same Python version.
	/usr/bin/python3 -m compileall -q -s "$staging_directory/files" -p / \
		"$staging_directory"/files/usr/lib/python3* >&2
	ln -s mawk "$staging_directory/files/usr/bin/awk"
	tar -C "$staging_directory/files" --owner=0 --group=0 -cf "$staging_directory/archive" .
	mv "$staging_directory/archive" "$archive"
	rm -rf "$staging_directory"
fi
echo "$archive"
