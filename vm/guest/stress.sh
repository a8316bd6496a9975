#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# stress.sh DRIVER_DIRECTORY DEVICE_NAME SECONDS: accesses /dev/lcd, sysfs and debugfs
# concurrently while the device is repeatedly unbound and rebound. Prints the number of
# successful writes of random data.

sysfs_directory=/sys/class/misc/lcd

# repeat_command COMMAND...: runs COMMAND in a background loop while /tmp/stress-running exists.
repeat_command() {
	while [ -e /tmp/stress-running ]; do
		("$@")
	done 2>/dev/null &
}

write_random_data() {
	head -c 3000 /dev/urandom | dd of=/tmp/lcd-node conv=notrunc,fsync &&
		echo >>/tmp/write-log
}

write_and_read_text() {
	exec 3<>/tmp/lcd-node
	for text in Zażółć Привет ガ; do
		printf '\f%s\033[L*\342' "$text" >&3
		cat <&3 >/dev/null
	done
}

# use_private_screen LEVEL: opens a private screen at priority LEVEL. The process ends by
# SIGKILL if LEVEL is 5, and exits normally otherwise.
use_private_screen() {
	exec 3<>/tmp/lcd-node
	printf '\033[?%dz\033]lcd;row0=a marquee on a private screen, at level %d\007' "$1" "$1" >&3
	cat /proc/self/fdinfo/3 - <&3 >/dev/null
	printf '\033[?%dz\033]lcd;own_modes=1\007\342' $((9 - $1)) >&3
	[ "$1" != 5 ] || exec timeout -s KILL 0.05 sleep 1
}

write_settings() {
	echo 1 >$sysfs_directory/marquee_interval_ms
	echo 'a marquee, wider than any panel of the sizes used here' >$sysfs_directory/row1
	echo 5 >$sysfs_directory/refresh_interval_ms
	echo 000a1f1f0e040000 >$sysfs_directory/glyph2
	echo 3 >$sysfs_directory/backlight_timeout_ms
	echo 2 >$sysfs_directory/erase_delay_ms
	echo 7 >$sysfs_directory/shift
	echo 1 >$sysfs_directory/reset
}

read_attributes() {
	cat $sysfs_directory/row1 $sysfs_directory/pacing \
		/sys/kernel/debug/textlcd/lcd/memory >/dev/null
}

# Use a separate device node: a write to /dev/lcd while it is unbound would create a regular file.
[ -e /tmp/lcd-node ] || mknod /tmp/lcd-node c 10 156
: >/tmp/stress-running
: >/tmp/write-log
repeat_command write_random_data
repeat_command write_random_data
repeat_command write_and_read_text
repeat_command use_private_screen 0
repeat_command use_private_screen 5
repeat_command use_private_screen 9
repeat_command write_settings
repeat_command read_attributes

deadline=$(($(date +%s) + $3))
while [ "$(date +%s)" -lt $deadline ]; do
	sleep 0.7
	echo "$2" >"$1/unbind"
	echo "$2" >"$1/bind"
done
rm /tmp/stress-running
wait
wc -l </tmp/write-log
