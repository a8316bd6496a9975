/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_FALLBACK_TABLES_H
#define TEXTLCD_FALLBACK_TABLES_H

#include <linux/types.h>

extern const u32 textlcd_homoglyphs[];
extern const u32 textlcd_glyph_aliases[];
extern const u32 textlcd_ascii_fallbacks[];

/* NUL-terminated character lists. The three tables above are lists of pairs. */
extern const u32 textlcd_low_priority_chars[];
extern const u32 textlcd_medium_priority_chars[];
extern const u32 textlcd_half_width_kana[];

/*
 * Searches @pairs, a NUL-terminated string of space-separated (key, value) character pairs. Returns
 * the value for the key @ch, or 0.
 */
static inline u32 textlcd_lookup_pair(const u32 *pairs, u32 ch)
{
	for (; *pairs; pairs += pairs[2] ? 3 : 2)
		if (pairs[0] == ch)
			return pairs[1];
	return 0;
}

#endif
