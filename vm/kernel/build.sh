#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Prints the path of a kernel's build directory, building the kernel if it is missing or
# its configuration has changed.
#   build.sh main|debug|newest                   a bootable arm64 kernel
#   build.sh pi-zero|no-i2c                      the oldest supported Linux, for ARMv6
#   build.sh headers VERSION ARCH CROSS_COMPILE  headers for compiling modules
set -euo pipefail
script_directory=$(dirname "$(realpath "$0")")
# shellcheck source=vm/kernel/common.sh
. "$script_directory/common.sh"

flavor=$1
version=6.12
arch=arm64
cross_compile=aarch64-linux-gnu-
base_flavor=
targets=(Image modules)
# Sanitizers are slow to build and to emulate, so only the kernel directories that access a
# driver's memory are instrumented. External modules are fully instrumented.
kasan_directories='drivers/% fs/debugfs fs/kernfs fs/sysfs kernel kernel/locking kernel/time lib'
# shellcheck disable=SC2016 # make expands $(obj) in each directory
sanitizer_variables=(UBSAN_SANITIZE=n
	KASAN_SANITIZE='$(if $(filter '"$kasan_directories"',$(obj)),,n)')
case $flavor in
main | newest)
	fragments=(base input main)
	estimated_minutes=8
	targets+=(broadcom/bcm2837-rpi-3-b.dtb)
	[ "$flavor" = main ] || version=newest
	;;
debug)
	fragments=(base input debug)
	estimated_minutes=7
	;;
pi-zero | no-i2c)
	fragments=(base pi-zero)
	estimated_minutes=4
	version=6.1
	arch=arm
	cross_compile=arm-linux-gnueabi-
	targets=(zImage modules bcm2835-rpi-zero.dtb)
	if [ "$flavor" = no-i2c ]; then
		fragments+=(no-i2c)
		estimated_minutes=1
		base_flavor=pi-zero
	fi
	;;
headers)
	fragments=(headers)
	estimated_minutes=1
	version=$2
	arch=$3
	cross_compile=$4
	flavor=headers-$2-$3
	targets=(modules_prepare)
	;;
*) die "invalid flavor '$flavor': expected main, debug, pi-zero, no-i2c, newest or headers" ;;
esac

build_directory=$cache_directory/kernel-$flavor
config_files=()
for fragment in "${fragments[@]}"; do
	config_files+=("$script_directory/$fragment.config")
done
config_hash=$({ grep -h CONFIG_ "${config_files[@]}" && cat "$script_directory/no-yield.h"; } |
	sha256sum)
acquire_lock "kernel-$flavor"

run_kernel_make() {
	env -u MAKEFLAGS "${sanitizer_variables[@]}" \
		make -C "$source_directory" O="$build_directory" -j"$(nproc)" \
		ARCH="$arch" CROSS_COMPILE="$cross_compile" DTC_FLAGS=-@ \
		CFLAGS_delay.o="-include $build_directory/no-yield.h" \
		KASAN_SANITIZE_lockdep.o=n "$@"
}

configure_kernel() {
	run_kernel_make tinyconfig &&
		(cd "$build_directory" &&
			"$source_directory/scripts/kconfig/merge_config.sh" -m .config \
				"${config_files[@]}") &&
		run_kernel_make olddefconfig
}

if [ "$(cat "$build_directory/stamp" 2>/dev/null)" != "$config_hash" ]; then
	source_directory=$("$script_directory/source.sh" "$version")
	if [ -n "$base_flavor" ] && [ ! -d "$build_directory" ]; then
		cp -a "$("$0" "$base_flavor")" "$build_directory"
	fi
	mkdir -p "$build_directory"
	cp -p "$script_directory/no-yield.h" "$build_directory"
	print_message "building the '$flavor' test kernel (Linux $version) into the cache:" \
		"about $estimated_minutes min on two cores. Log: $build_directory/log"
	{ configure_kernel && run_kernel_make "${targets[@]}"; } >"$build_directory/log" 2>&1 ||
		die "the '$flavor' kernel build failed:"$'\n'"$(tail -n 30 "$build_directory/log")"
	print_message "built the '$flavor' kernel in $((SECONDS / 60)) min $((SECONDS % 60)) s"
	echo "$config_hash" >"$build_directory/stamp"
fi
echo "$build_directory"
