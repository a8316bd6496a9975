#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Stub for dtoverlay and dtparam, which require the Raspberry Pi kernel. It forwards its arguments
# to GuestMachine in guest_machine.py, and exits with the status in the reply.
echo "${0##*/} $*" >/tmp/request
read -r status </tmp/reply
[ "$3" != -D ] || [ "$status" != 0 ] || mv /tmp/dry_run.dtbo .
exit "$status"
