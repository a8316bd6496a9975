// SPDX-License-Identifier: GPL-2.0
/*
 * Caches how each character is displayed. Resolving one takes several linear searches of
 * the ROM, font and fallback tables, and every update needs the result for every cell.
 */

#include <linux/string.h>
#include <linux/types.h>

#include "charset/cache.h"
#include "charset/rom.h"

/* The table is emptied at this load, which keeps the probe sequences short. */
#define CACHE_MAX_ENTRIES	(TEXTLCD_CHAR_CACHE_SIZE * 3 / 4)
/* An odd multiplier near 2^32 divided by the golden ratio, for Fibonacci hashing. */
#define CACHE_HASH_MULTIPLIER	0x9e3779b1U

static struct textlcd_char_info cache_resolve_char(const struct textlcd_rom *rom, u32 ch)
{
	u32 displayable = textlcd_find_displayable_char(rom, ch);
	int code = textlcd_rom_find_code(rom, displayable);
	struct textlcd_char_info info = {};

	if (code >= 0) {
		info.code = code;
		return info;
	}

	info.code = textlcd_get_fallback_code(rom, ch);
	if (textlcd_font_get_bitmap(displayable, NULL)) {
		info.glyph_char = displayable;
		info.priority = textlcd_get_glyph_priority(rom, displayable);
	}
	return info;
}

/* Returns the index of the entry for @ch, or of the free entry where it belongs. */
static unsigned int cache_find_index(const struct textlcd_char_cache *cache, u32 ch)
{
	unsigned int index = ch * CACHE_HASH_MULTIPLIER >> (32 - TEXTLCD_CHAR_CACHE_BITS);

	while (cache->keys[index] && cache->keys[index] != ch)
		index = (index + 1) % TEXTLCD_CHAR_CACHE_SIZE;
	return index;
}

static void cache_reset(struct textlcd_char_cache *cache, const struct textlcd_rom *rom)
{
	memset(cache->keys, 0, sizeof(cache->keys));
	cache->entry_count = 0;
	cache->rom = rom;
}

/**
 * textlcd_char_cache_lookup() - find how a ROM displays a character
 * @cache: the cache, which is emptied if it is full or holds another ROM's entries
 * @rom: the panel's ROM
 * @ch: a Unicode character
 *
 * Context: Any context. The caller serializes access to @cache.
 * Return: the ROM code of @ch, and the font character if it needs a CGRAM slot.
 */
struct textlcd_char_info textlcd_char_cache_lookup(struct textlcd_char_cache *cache,
						   const struct textlcd_rom *rom, u32 ch)
{
	unsigned int index;

	if (textlcd_rom_has_identity_code(rom, ch))
		return (struct textlcd_char_info){ .code = ch };

	if (cache->rom != rom || cache->entry_count == CACHE_MAX_ENTRIES)
		cache_reset(cache, rom);

	index = cache_find_index(cache, ch);
	if (!cache->keys[index]) {
		cache->keys[index] = ch;
		cache->values[index] = cache_resolve_char(rom, ch);
		cache->entry_count++;
	}
	return cache->values[index];
}
