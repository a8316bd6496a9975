# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Functions shared by the installation scripts.

print_message() {
	echo "textlcd: $*" >&2
}

die() {
	print_message "$@"
	exit 1
}

get_source_root() {
	realpath "$(dirname "${BASH_SOURCE[0]}")/.."
}

get_source_version() {
	sed -n 's/^TEXTLCD_VERSION = "\(.*\)"/\1/p' "$(get_source_root)/python/textlcd/version.py"
}

# is_installed PACKAGE
is_installed() {
	dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

run_as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	else
		sudo "$@"
	fi
}

# require_packages PACKAGE...: installs each Debian package that is not installed.
require_packages() {
	local package missing=()

	command -v apt-get >/dev/null || die "apt-get not found; required Debian packages: $*"
	for package; do
		is_installed "$package" || missing+=("$package")
	done
	[ ${#missing[@]} -gt 0 ] || return 0

	print_message "installing ${missing[*]}"
	run_as_root apt-get -qq update >&2 || print_message "some package lists could not be updated"
	run_as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -qq install --no-install-recommends --no-remove "${missing[@]}" >/dev/null ||
		die "could not install ${missing[*]}"
}

# list_buildable_kernels MODULES_DIRECTORY RUNNING_RELEASE: prints each release that has headers.
# RUNNING_RELEASE is first, so that its module is built even if the other builds are interrupted.
list_buildable_kernels() {
	local build_directory release

	for build_directory in "$1/$2/build" "$1"/*/build; do
		[ -d "$build_directory" ] || continue
		release=$(basename "$(dirname "$build_directory")")
		if printf '6.1\n%s\n' "$release" | sort -CV; then
			echo "$release"
		else
			print_message "skipping $release: the driver requires Linux 6.1 or later"
		fi
	done | awk '!seen[$0]++'
}

# is_slow_board MACHINE CPU_COUNT
is_slow_board() {
	[[ $1 == arm* || $2 == 1 ]]
}

# remove_dkms_versions_except VERSION|none: also removes the source of each removed version.
remove_dkms_versions_except() {
	local source_directory version

	for source_directory in /usr/src/textlcd-[0-9]*; do
		version=${source_directory##*-}
		[[ -d $source_directory && $version != "$1" ]] || continue
		if [ -d "/var/lib/dkms/textlcd/$version" ]; then
			dkms remove "textlcd/$version" --all >/dev/null
		fi
		rm -r "$source_directory"
	done
}

require_root() {
	[ "$(id -u)" = 0 ] || die "root privileges are required; run this with sudo"
}

# "make install" conflicts with the Debian packages: both use /usr/src/textlcd-*, and a command in
# /usr/local/bin would shadow the packaged one.
reject_packaged_installation() {
	local package

	for package in textlcd-dkms textlcd; do
		if is_installed $package; then
			die "the package $package is installed; manage it with apt"
		fi
	done
}

# list_files DIRECTORY PATH...: prints a file list for tar --null. It omits directories, because
# tar fails if one is modified during the read, as when Python creates a __pycache__.
list_files() {
	(cd "$1" && shift && find "$@" -name __pycache__ -prune -o ! -type d -print0)
}
