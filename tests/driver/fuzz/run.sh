#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# run.sh SECONDS: builds the driver's input-handling code for the host, and fuzzes it.
set -euo pipefail
cd "$(dirname "$0")/../../.."

driver=drivers/auxdisplay/textlcd
here=tests/driver/fuzz
work=build/fuzz
mkdir -p "$work/corpus"

# shellcheck disable=SC2016 # make expands it
read -ra sources < <(env -u MAKEFLAGS make -s -f "$driver/Makefile" src="$driver" \
	--eval 'list: ; @echo $(textlcd-pure:%.o=$(src)/%.c)' list)
sources+=("$driver"/device/{settings,writer}.c lib/driver/kernel.c "$here"/*.c)

# A seed for each setting, since chance alone would seldom spell a name.
grep -oP '^\t\{ \.name = "\K\w+' "$driver/device/settings.c" | while read -r name; do
	printf '\3\20\33]lcd;%s=1\a\377\33[?1z\33]lcd;%s=1\n' "$name" "$name" >"$work/corpus/$name"
done

clang -g -O1 -Wall -Werror -Wno-pointer-sign -funsigned-char \
	-fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all \
	-include lib/driver/kernel.h -I lib/driver/include -I "$driver" -I lib \
	-o "$work/fuzz" "${sources[@]}"
exec "$work/fuzz" -max_total_time="$1" -max_len=5000 -timeout=10 -dict="$here/words.dict" \
	-artifact_prefix="$work/" -verbosity=0 -print_final_stats=1 "$work/corpus"
