// SPDX-License-Identifier: GPL-2.0
/*
 * Assigns CGRAM slot priorities: the less legible a character's fallback, the higher its priority.
 */

#include <linux/ctype.h>
#include <linux/types.h>

#include "charset/charset.h"
#include "charset/fallback_tables.h"

#define FIRST_LOWERCASE_CYRILLIC	0x430
#define LAST_LOWERCASE_CYRILLIC		0x44f
#define CYRILLIC_CASE_OFFSET		0x20
/* The font's characters at or above this code point are treated as symbols, not letters. */
#define FIRST_SYMBOL			0x2000

static bool priority_is_char_in_list(const u32 *list, u32 ch)
{
	while (*list && *list != ch)
		list++;
	return *list;
}

static bool priority_is_uppercase_fallback(const struct textlcd_rom *rom, u32 ch, u8 code)
{
	return ch >= FIRST_LOWERCASE_CYRILLIC && ch <= LAST_LOWERCASE_CYRILLIC &&
	       textlcd_rom_find_code(rom, ch - CYRILLIC_CASE_OFFSET) == code;
}

/**
 * textlcd_get_glyph_priority() - get the CGRAM slot priority of a character
 * @rom: the panel's ROM
 * @ch: a Unicode code point
 *
 * Return: the priority, or TEXTLCD_PRIORITY_NONE if @ch needs no slot.
 */
enum textlcd_glyph_priority textlcd_get_glyph_priority(const struct textlcd_rom *rom, u32 ch)
{
	u32 fallback_char, base;
	u8 code;

	ch = textlcd_find_displayable_char(rom, ch);
	if (textlcd_rom_find_code(rom, ch) >= 0 || !textlcd_font_get_bitmap(ch, NULL))
		return TEXTLCD_PRIORITY_NONE;

	/* An accented letter has the priority of its base letter: и for й, and e for ế. */
	code = textlcd_get_fallback_code(rom, ch);
	for (base = textlcd_strip_accent(ch); base; base = textlcd_strip_accent(base))
		ch = base;

	if (textlcd_rom_find_code(rom, ch) >= 0 || priority_is_uppercase_fallback(rom, ch, code) ||
	    priority_is_char_in_list(textlcd_low_priority_chars, ch))
		return TEXTLCD_PRIORITY_LOW;
	if (priority_is_char_in_list(textlcd_medium_priority_chars, ch))
		return TEXTLCD_PRIORITY_MEDIUM;

	fallback_char = textlcd_rom_get_char(rom, code);
	if (ch < FIRST_SYMBOL && isascii(fallback_char) && isalpha(fallback_char))
		return TEXTLCD_PRIORITY_HIGH;
	return TEXTLCD_PRIORITY_CRITICAL;
}
