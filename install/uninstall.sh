#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make uninstall": reverts install.sh, but does not remove the Debian packages that it installed.
set -euo pipefail
# shellcheck source=install/common.sh
. "$(dirname "$0")/common.sh"

require_root
reject_packaged_installation
remove_dkms_versions_except none
# DKMS no longer tracks an installed module after a rebuild of the same version fails.
for module in /lib/modules/*/updates/dkms/textlcd.ko*; do
	[ -e "$module" ] || continue
	rm "$module"
	depmod "$(basename "${module%/updates/*}")"
done
rm -rf /var/lib/dkms/textlcd
"$(dirname "$0")/services" remove
"$(dirname "$0")/overlays" remove ||
	print_message "the overlays were not removed; they have no effect without the driver"
rm -rf /usr/local/lib/textlcd /usr/local/share/doc/textlcd
find /usr/local/lib /usr/lib/python3* -maxdepth 3 -lname /usr/local/lib/textlcd/textlcd -delete \
	2>/dev/null || true
# rmdir does not delete a directory that contains the user's status pages.
rmdir /etc/textlcd/pages.d /etc/textlcd 2>/dev/null || true
if getent passwd textlcd | grep -q 'status pages'; then
	userdel textlcd || true
fi
rm -f /usr/local/bin/textlcd /usr/local/share/man/man1/textlcd.1 /etc/terminfo/t/textlcd \
	/etc/modprobe.d/textlcd.conf /etc/udev/rules.d/{60-textlcd,61-textlcd-panel}.rules \
	/etc/kernel/{postinst,prerm}.d/zzz-textlcd /usr/local/lib/sysusers.d/textlcd.conf \
	/usr/local/lib/systemd/system/textlcd-status.service \
	/usr/local/include/{textlcd,libtextlcd}.h /usr/local/lib/libtextlcd.{a,so,so.1} \
	/usr/local/lib/pkgconfig/textlcd.pc
ldconfig
udevadm control --reload 2>/dev/null || true
(cd "$(get_source_root)/python" && /usr/bin/python3 -B -m textlcd.config.uninstall_notice) || true
print_message "removed. The loaded module stays in use until the next reboot."
