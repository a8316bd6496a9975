#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Runs as a systemd service in the Debian guest of test_install.py. udev must load the driver.
exec >/dev/ttyS0 2>&1

# check_access USER COMMAND
check_access() {
	if setpriv --reuid="$1" --regid=users --init-groups sh -c "$2" 2>/dev/null; then
		echo "result: $1 allowed"
	else
		echo "result: $1 denied"
	fi
}

print_controller_states() {
	echo "controller states: $(od -An -v -tx1 /sys/kernel/debug/lcdsim/*/snapshot | tr -d '\n')"
}

wait_for_text() {
	timeout 120 sh -c "until grep -qs '$1' /dev/lcd; do sleep 0.1; done"
}

mountpoint -q /sys/kernel/debug || mount -t debugfs debugfs /sys/kernel/debug
# The redirection creates a regular file, which the udev rule must replace with the device node.
echo early >/dev/lcd
insmod /sim/lcdsim.ko
wait_for_text 'no network'
sleep 0.3
print_controller_states
echo "result: status user $(stat -c %U "/proc/$(systemctl show -P MainPID textlcd-status)")"

check_access member 'printf "\fhello \001" > /dev/textlcd/front_door'
check_access member 'echo 000a1f1f0e040000 > /sys/class/misc/lcd/glyph1'
check_access member 'python3 -c "import textlcd; textlcd.Panel(\"front door\")[1] = 42"'
check_access other 'echo intruder > /dev/lcd'
check_access other 'echo 1f1f1f1f1f1f1f1f > /sys/class/misc/lcd/glyph1'
check_access other 'cat /sys/class/misc/lcd/row0'
sleep 6
print_controller_states

echo 1 >/sys/class/misc/lcd/clear
wait_for_text 'no network'

groupdel -f dialout
groupdel -f gpio
udevadm trigger --settle /dev/lcd
echo "result: fallback group $(stat -c %G /dev/lcd /sys/class/misc/lcd/row0 | uniq)"

grep '^violation_.* [1-9]' /sys/kernel/debug/lcdsim/*/counters | sed 's/^/result: /'
systemctl poweroff
