#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# build-deb.sh OUTPUT_DIRECTORY: builds the source and binary packages from a copy of the tree.
set -euo pipefail
# shellcheck source=install/common.sh
. "$(dirname "$0")/common.sh"

output_directory=$1
source_root=$(get_source_root)
version=$(get_source_version)
source_copy=$(realpath -m "$output_directory")/textlcd

rm -rf "$source_copy"
mkdir -p "$source_copy"
list_files "$source_root" COPYING Documentation Kbuild Makefile README.md cli debian drivers dts \
	examples include install lib python |
	tar -C "$source_root" -c --exclude='*.o' --exclude='.*' --null -T - |
	tar -C "$source_copy" -x
# dpkg reads the version from the changelog.
sed -i "1s/(.*)/($version)/" "$source_copy/debian/changelog"

(cd "$source_copy" && env -u MAKEFLAGS dpkg-buildpackage --no-sign >../build.log 2>&1) ||
	die "the build failed:"$'\n'"$(tail -n 20 "$output_directory/build.log")"
print_message "built both packages. To install them: sudo apt install" \
	"$(realpath "$output_directory")/textlcd*_${version}_*.deb"
