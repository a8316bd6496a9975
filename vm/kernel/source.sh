#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# source.sh VERSION|newest: prints the path of Debian's source tree for Linux VERSION,
# downloading and unpacking it if it is not cached.
set -euo pipefail
# shellcheck source=vm/kernel/common.sh
. "$(dirname "$0")/common.sh"

version=$1
source_directory=$cache_directory/linux-$version
arch=$(dpkg --print-architecture)
acquire_lock "source-$version"

if [ ! -d "$source_directory" ]; then
	case $version in
	newest) suites=(trixie-backports) ;;
	*) suites=(system bookworm trixie) ;;
	esac
	pattern="^linux-source-${version/newest/[0-9.]+}\$"
	for suite in "${suites[@]}"; do
		package=$(run_isolated_apt "$suite" "$arch" apt-cache search -n "$pattern" |
			cut -d' ' -f1 | sort -V | tail -n 1)
		[ -z "$package" ] || break
	done
	[ -n "$package" ] || die "no linux-source package for Linux $version in: ${suites[*]}"

	print_message "downloading and unpacking $package (about a minute, 1 GB)"
	rm -rf "$source_directory.part"
	unpack_package "$suite" "$arch" "$package" "$source_directory.part"
	# The AMD GPU headers are a third of the tree, and no test kernel uses them.
	tar -C "$source_directory.part" -I 'xz -T0' \
		-xf "$source_directory.part/usr/src/$package.tar.xz" \
		--exclude='*/drivers/gpu/drm/amd/include'
	mv "$source_directory.part/$package" "$source_directory"
	rm -rf "$source_directory.part"
fi
echo "$source_directory"
