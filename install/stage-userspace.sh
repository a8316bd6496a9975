#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# stage-userspace.sh DESTDIR PREFIX CONFIG_DIRECTORY [MAKE_ARGUMENT...]: runs "make cli_install",
# and installs the udev, systemd and terminfo files. These are the files of the package textlcd.
set -euo pipefail
# shellcheck source=install/common.sh
. "$(dirname "$0")/common.sh"

# replace_tree SOURCE DESTINATION: deletes DESTINATION first, so that no obsolete file remains.
replace_tree() {
	rm -rf "$2"
	mkdir -p "$2"
	list_files "$1" . | tar -C "$1" -c --mode=go=u-w --null -T - | tar -C "$2" -x --no-same-owner
}

destdir=$1
prefix=$2
config_directory=$3
shift 3
cd "$(get_source_root)"
umask 022

if [ "$prefix" = /usr ]; then
	python_directory=/usr/lib/python3/dist-packages
	terminfo_directory=/usr/share/terminfo
else
	# python_directory contains no Python version, so the command still runs after a Python
	# upgrade.
	python_directory=$prefix/lib/textlcd
	# Debian's ncurses searches /etc and /usr/share, but not /usr/local.
	terminfo_directory=/etc/terminfo
fi

env -u MAKEFLAGS make -s cli_install DESTDIR="$destdir" PREFIX="$prefix" \
	PYTHON_DIR="$python_directory" "$@"

# In a Debian package, debhelper compiles the bytecode and installs the manual.
if [ "$prefix" != /usr ]; then
	package_directory=$python_directory/textlcd
	/usr/bin/python3 -m compileall -q -d "$package_directory" "$destdir$package_directory"
	site_directory=$(/usr/bin/python3 -I -c 'import site; print(site.getsitepackages()[0])')
	mkdir -p "$destdir$site_directory"
	ln -sfT "$package_directory" "$destdir$site_directory/textlcd"
	for directory in Documentation examples; do
		replace_tree "$directory" "$destdir$prefix/share/doc/textlcd/$directory"
	done
fi

install -D -m 755 -t "$destdir$prefix/lib/textlcd" install/services
install -D -m 644 -t "$destdir$prefix/lib/systemd/system" install/textlcd-status.service
install -D -m 644 install/textlcd.sysusers "$destdir$prefix/lib/sysusers.d/textlcd.conf"
install -D -m 644 -t "$destdir$config_directory/udev/rules.d" install/60-textlcd.rules
mkdir -p "$destdir/etc/textlcd/pages.d" "$destdir$terminfo_directory"
tic -o "$destdir$terminfo_directory" install/textlcd.ti
