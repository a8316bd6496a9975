#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# deps.sh TARGET: install the missing Debian packages that the make target TARGET requires.
set -euo pipefail
# shellcheck source=install/common.sh
. "$(dirname "$0")/../install/common.sh"

demo=(bc bison debian-archive-keyring device-tree-compiler flex gcc libc6-dev libssl-dev
	ncurses-bin python3 python3-libfdt qemu-system-arm xz-utils)
# On arm64, the native gcc package also provides aarch64-linux-gnu-gcc.
if [ "$(dpkg --print-architecture)" != arm64 ]; then
	demo+=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
fi
test=("${demo[@]}" dt-schema flake8 gcc-12 git mypy pkgconf python3-pytest
	python3-pytest-xdist shellcheck sparse tmux unicode-data)
deb=(build-essential debhelper device-tree-compiler dh-dkms dh-python python3)
armv6=(gcc-arm-linux-gnueabi libc6-dev-armel-cross)
fuzz=(clang libclang-rt-dev)
all=("${test[@]}" "${deb[@]}" "${fuzz[@]}" "${armv6[@]}" acpica-tools cpio
	libelf-dev lintian mmdebstrap python3-pip python3-setuptools
	python3-venv python3-wheel qemu-system-x86)

case $1 in
demo) require_packages "${demo[@]}" ;;
test) require_packages "${test[@]}" ;;
test-all) require_packages "${all[@]}" ;;
bench) require_packages "${demo[@]}" "${armv6[@]}" time ;;
deb) require_packages "${deb[@]}" ;;
fuzz) require_packages "${fuzz[@]}" ;;
*) die "no package list for '$1'" ;;
esac
