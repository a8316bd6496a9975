/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_CACHE_H
#define TEXTLCD_CACHE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "charset/charset.h"

#define TEXTLCD_CHAR_CACHE_BITS	8
#define TEXTLCD_CHAR_CACHE_SIZE	BIT(TEXTLCD_CHAR_CACHE_BITS)

/**
 * struct textlcd_char_info - how a ROM displays one Unicode character
 * @glyph_char: the font character to load into a CGRAM slot, or 0 if no slot is needed
 * @code: the ROM code that is displayed if the character has no slot
 * @priority: the enum textlcd_glyph_priority of @glyph_char
 */
struct textlcd_char_info {
	u32 glyph_char;
	u8 code;
	u8 priority;
};

/**
 * struct textlcd_char_cache - hash table of resolved characters; initially all zeros
 * @rom: the ROM for which the entries are valid
 * @entry_count: used entries
 * @keys: the character of each entry, or 0 if the entry is free
 * @values: the value of each entry
 */
struct textlcd_char_cache {
	const struct textlcd_rom *rom;
	unsigned int entry_count;
	u32 keys[TEXTLCD_CHAR_CACHE_SIZE];
	struct textlcd_char_info values[TEXTLCD_CHAR_CACHE_SIZE];
};

struct textlcd_char_info textlcd_char_cache_lookup(struct textlcd_char_cache *cache,
						   const struct textlcd_rom *rom, u32 ch);

#endif
