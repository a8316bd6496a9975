#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# debian-root.sh SUITE: prints the path of a minimal root filesystem of that Debian release with
# its kernel, creating it if it is not cached. It omits the kernel headers and dtc, to test that
# the installer installs them.
set -euo pipefail
# shellcheck source=vm/kernel/common.sh
. "$(dirname "$0")/common.sh"

suite=$1
root_directory=$cache_directory/debian-root-$suite
acquire_lock "debian-root-$suite"

if [ ! -d "$root_directory" ]; then
	[ "$(dpkg --print-architecture)" = amd64 ] ||
		die "the installation tests require an amd64 host"
	print_message "creating a $suite root filesystem for the installation tests (about 2 min)"
	run_as_root rm -rf "$root_directory.part"
	run_as_root env INITRD=No mmdebstrap --quiet --variant=apt \
		--include=dkms,git,linux-image-amd64,mount,passwd,systemd,udev \
		--setup-hook="copy-in /etc/apt/apt.conf.d /etc/apt" \
		"$suite" "$root_directory.part" "$(get_debian_mirror)" >&2
	run_as_root mv "$root_directory.part" "$root_directory"
fi
echo "$root_directory"
