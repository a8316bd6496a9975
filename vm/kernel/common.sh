# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Functions shared by the scripts that populate the cache directory.

# shellcheck source=install/common.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../install/common.sh"

cache_directory=${TEXTLCD_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/textlcd}
mkdir -p "$cache_directory"

# acquire_lock NAME: holds an exclusive flock on NAME.lock until the calling (sub)shell exits.
acquire_lock() {
	local fd

	exec {fd}>"$cache_directory/$1.lock"
	flock -w 3600 "$fd" || die "timed out after 3600 s waiting for $cache_directory/$1.lock"
}

# Prints the URL of the first Debian mirror in the host's apt sources.
get_debian_mirror() {
	# shellcheck disable=SC2016 # apt expands the field
	apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1 | grep . ||
		die "no Debian mirror in apt's package lists; run apt-get update"
}

# run_isolated_apt SUITE ARCH COMMAND...
# Runs apt-get or apt-cache (COMMAND) with separate package lists, so that the host's are
# not modified. SUITE "system" selects the host's apt sources.
run_isolated_apt() {
	local suite=$1 arch=$2 apt_directory=$cache_directory/apt/$1-$2
	local options=(-o "Dir::State::Lists=$apt_directory/lists" -o "Dir::Cache=$apt_directory"
		-o Dir::State::Status=/dev/null -o "APT::Sandbox::User=$(id -un)"
		-o "APT::Architecture=$arch" -o "APT::Architectures=$arch")

	shift 2
	mkdir -p "$apt_directory/lists/partial"
	if [ "$suite" != system ]; then
		echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg]" \
			"$(get_debian_mirror) $suite main" >"$apt_directory/sources.list"
		options+=(-o "Dir::Etc::SourceList=$apt_directory/sources.list"
			-o Dir::Etc::SourceParts=/dev/null)
	fi
	if [ -z "$(find "$apt_directory" -maxdepth 1 -name updated -mmin -600)" ]; then
		# Ignore the exit status: an unreachable third-party source must not be fatal.
		apt-get "${options[@]}" update >"$apt_directory/update.log" 2>&1 || true
		if compgen -G "$apt_directory/lists/*Packages*" >/dev/null; then
			touch "$apt_directory/updated"
		fi
	fi
	"$1" "${options[@]}" "${@:2}"
}

# unpack_package SUITE ARCH PACKAGE DIRECTORY
unpack_package() {
	mkdir -p "$4"
	(cd "$4" && run_isolated_apt "$1" "$2" apt-get -qq download "$3" >&2) || return
	dpkg-deb -x "$4/$3"_*.deb "$4"
	rm "$4/$3"_*.deb
}
