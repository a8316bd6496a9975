/* SPDX-License-Identifier: GPL-2.0 */
/* UTF-8. The C library's conversions depend on the process's locale, which a library cannot set. */
#ifndef TLCD_UTF8_H
#define TLCD_UTF8_H

#include <stdint.h>

#include "render/span.h"

#define TLCD_UTF8_MAX			4
#define TLCD_REPLACEMENT_CHARACTER	0xfffd

static inline bool tlcd_is_ascii_byte(char byte)
{
	return !(byte & 0x80);
}

static inline bool tlcd_is_continuation_byte(char byte)
{
	return (byte & 0xc0) == 0x80;
}

/*
 * Decodes the first character of @text, which must not be empty. Returns the character's length in
 * bytes, or 0 for an invalid sequence.
 */
static inline size_t tlcd_decode_utf8(struct tlcd_span text, uint32_t *character)
{
	static const uint32_t min_values[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	uint8_t lead = text.data[0];
	size_t length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
	uint32_t value = lead & (0x7f >> length);

	*character = lead;
	if (lead < 0x80)
		return 1;

	*character = TLCD_REPLACEMENT_CHARACTER;
	if (lead < 0xc2 || lead > 0xf4 || text.length < length)
		return 0;
	for (size_t index = 1; index < length; index++) {
		if (!tlcd_is_continuation_byte(text.data[index]))
			return 0;
		value = value << 6 | (text.data[index] & 0x3f);
	}
	if (value < min_values[length] || value > 0x10ffff || (value >= 0xd800 && value <= 0xdfff))
		return 0;

	*character = value;
	return length;
}

/*
 * Removes and returns the first character of @remaining, which must not be empty. An invalid byte
 * decodes to U+FFFD.
 */
static inline uint32_t tlcd_take_character(struct tlcd_span *remaining)
{
	uint32_t character;
	size_t length = tlcd_decode_utf8(*remaining, &character);

	*remaining = tlcd_span_skip(*remaining, length ? length : 1);
	return character;
}

/* @output must hold TLCD_UTF8_MAX bytes. Returns the length of the encoding in bytes. */
static inline size_t tlcd_encode_utf8(uint32_t character, char *output)
{
	size_t length = character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;

	if (character < 0x80) {
		output[0] = character;
		return 1;
	}
	for (size_t index = length - 1; index; index--) {
		output[index] = 0x80 | (character & 0x3f);
		character >>= 6;
	}
	output[0] = (0xff00 >> length) | character;
	return length;
}

#endif
