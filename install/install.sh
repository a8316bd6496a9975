#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make install": installs the module through DKMS, the overlays, the library and the command.
set -euo pipefail
# shellcheck source=install/common.sh
. "$(dirname "$0")/common.sh"

# DKMS requires the header metapackages, which track kernel upgrades. The 64-bit kernel of 32-bit
# Raspberry Pi OS is skipped, because the system cannot build modules for that kernel.
list_header_packages() {
	dpkg-query -W -f '${db:Status-Status} ${Architecture} ${Package}\n' \
		'linux-image-[a-z]*' 2>/dev/null |
		sed -n "s/^installed $(dpkg --print-architecture) linux-image-/linux-headers-/p"
	if is_installed raspberrypi-kernel; then
		echo raspberrypi-kernel-headers
	elif is_installed "linux-image-$running_release" &&
		[ ! -d "/lib/modules/$running_release/build" ]; then
		echo "linux-headers-$running_release"
	fi
}

install_dependencies() {
	local package program

	if command -v apt-get >/dev/null; then
		require_packages dkms device-tree-compiler gcc i2c-tools libc6-dev ncurses-bin python3
		# A package that is no longer in the archive must not block the other kernels.
		for package in $(list_header_packages); do
			(require_packages "$package") || true
		done
	fi
	for program in cc dkms dtc tic /usr/bin/python3; do
		command -v "$program" >/dev/null || die "$program not found; install it first"
	done
	/usr/bin/python3 -c 'import sys; sys.exit(sys.version_info < (3, 9))' ||
		die "textlcd setup requires Python 3.9 or later"
}

# install_module RELEASE: the installed module is not replaced until the new module is built.
install_module() {
	dkms build --force "textlcd/$version" -k "$1" >/dev/null &&
		dkms install --force "textlcd/$version" -k "$1" >/dev/null
}

require_root
reject_packaged_installation
cd "$(get_source_root)"
running_release=$(uname -r)
version=$(get_source_version)
install/check-module --before
install_dependencies

mapfile -t releases < <(list_buildable_kernels /lib/modules "$running_release")
if [ ${#releases[@]} = 0 ]; then
	install/check-module || true
	exit 1
fi
if is_slow_board "$(uname -m)" "$(nproc)"; then
	print_message "on this board each build takes several minutes, and prints no progress"
fi

# Build in a temporary directory, so that no root-owned file is created in the clone.
build_directory=$(mktemp -d)
trap 'rm -rf "$build_directory"' EXIT
make_arguments=("-j$(nproc)" "BUILD_DIR=$build_directory" "CFLAGS=${CFLAGS--O2}")
print_message "building the library and the command"
env -u MAKEFLAGS make -s cli "${make_arguments[@]}" ||
	die "the build of the library and the command FAILED; nothing was installed"

# Delete the previous version's files, but not the directory, which a container may have mounted.
rm -rf /usr/local/lib/textlcd/*
install/stage-userspace.sh "" /usr/local /etc "${make_arguments[@]}"
install/stage-driver.sh "" /usr/local /etc
ldconfig

failed_releases=()
for index in "${!releases[@]}"; do
	release=${releases[index]}
	print_message "building the module for $release ($((index + 1)) of ${#releases[@]})"
	if ! install_module "$release"; then
		tail "/var/lib/dkms/textlcd/$version/build/make.log" >&2 || true
		failed_releases+=("$release")
	fi
done

/usr/local/lib/textlcd/services add
/usr/local/lib/textlcd/overlays add ||
	print_message "after that, sudo textlcd setup copies the overlays there"
if [ ${#failed_releases[@]} -gt 0 ]; then
	print_message "the build FAILED for ${failed_releases[*]};" \
		"a previously installed module stays in use"
	modinfo -k "$running_release" textlcd >/dev/null 2>&1 || install/check-module || true
	exit 1
fi
remove_dkms_versions_except "$version"
install/check-module
