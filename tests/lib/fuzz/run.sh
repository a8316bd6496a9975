#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# run.sh SECONDS: links each C file in this directory with libtextlcd, and fuzzes it for SECONDS.
set -euo pipefail
cd "$(dirname "$0")/../../.."

source_directory=tests/lib/fuzz
output_directory=build/fuzz-lib
flags=(-g -O1 "-fsanitize=address,undefined,float-cast-overflow" -fno-sanitize-recover=all)

env -u MAKEFLAGS make -s -j"$(nproc)" BUILD_DIR="$output_directory" CC=clang \
	CFLAGS="${flags[*]} -fsanitize=fuzzer-no-link" "$output_directory/bin/textlcd"
mapfile -t objects < <(grep -o '[^ ]*\.o\b' "$output_directory/obj/link-command" |
	grep -v /obj/cli/)

for source in "$source_directory"/*.c; do
	fuzzer=$output_directory/$(basename "$source" .c)
	mkdir -p "$fuzzer-corpus"
	clang -std=gnu2x -Wall -Wextra -Werror -D_GNU_SOURCE -Iinclude -Ilib "${flags[@]}" \
		-fsanitize=fuzzer -o "$fuzzer" "$source" "${objects[@]}"
	"$fuzzer" -max_total_time="$1" -max_len=3000 -timeout=10 -verbosity=0 -print_final_stats=1 \
		-dict="$source_directory/tokens.dict" -artifact_prefix="$fuzzer-" "$fuzzer-corpus"
done
