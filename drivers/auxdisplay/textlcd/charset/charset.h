/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Maps a Unicode character to a ROM code, a font bitmap or a fallback character. Every function is
 * pure and accepts any u32 as a code point.
 */
#ifndef TEXTLCD_CHARSET_H
#define TEXTLCD_CHARSET_H

#include <linux/types.h>

struct textlcd_rom;

/**
 * struct textlcd_charset - the mapping from input bytes to characters
 * @rom: the panel's ROM
 * @utf8: the bytes are UTF-8 instead of character codes of @rom
 */
struct textlcd_charset {
	const struct textlcd_rom *rom;
	bool utf8;
};

#define TEXTLCD_FONT_HEIGHT		8
#define TEXTLCD_MAX_DECOMPOSITION	8

/* The combining voicing marks of kana (dakuten and handakuten). */
#define TEXTLCD_VOICED_MARK		0x3099
#define TEXTLCD_SEMI_VOICED_MARK	0x309a

/* rom.c */

const struct textlcd_rom *textlcd_find_rom(const char *name);
const struct textlcd_rom *textlcd_get_rom(unsigned int index);
const char *textlcd_rom_get_name(const struct textlcd_rom *rom);
int textlcd_rom_find_code(const struct textlcd_rom *rom, u32 ch);
u32 textlcd_rom_get_char(const struct textlcd_rom *rom, u8 code);

/* font.c */

bool textlcd_font_get_bitmap(u32 ch, u8 *bitmap);

/* fallback.c */

u8 textlcd_get_fallback_code(const struct textlcd_rom *rom, u32 ch);
u32 textlcd_find_displayable_char(const struct textlcd_rom *rom, u32 ch);
int textlcd_decompose_char(const struct textlcd_rom *rom, u32 ch,
			   u32 decomposition[TEXTLCD_MAX_DECOMPOSITION]);

/* priority.c */

/**
 * enum textlcd_glyph_priority - CGRAM slot priority, by the legibility of the fallback
 * @TEXTLCD_PRIORITY_NONE: no slot is needed: the character is in the ROM, or is not in the font
 * @TEXTLCD_PRIORITY_LOW: the fallback differs only in accent or case, such as a for á
 * @TEXTLCD_PRIORITY_MEDIUM: the fallback is legible within a word, such as 6 for б
 * @TEXTLCD_PRIORITY_HIGH: the fallback is a transliteration, such as D for Д
 * @TEXTLCD_PRIORITY_CRITICAL: the fallback is illegible or ambiguous, such as * for ж or _ for ▂
 * @TEXTLCD_PRIORITY_COUNT: number of priorities
 */
enum textlcd_glyph_priority {
	TEXTLCD_PRIORITY_NONE,
	TEXTLCD_PRIORITY_LOW,
	TEXTLCD_PRIORITY_MEDIUM,
	TEXTLCD_PRIORITY_HIGH,
	TEXTLCD_PRIORITY_CRITICAL,
	TEXTLCD_PRIORITY_COUNT,
};

enum textlcd_glyph_priority textlcd_get_glyph_priority(const struct textlcd_rom *rom, u32 ch);

/* compatibility.c */

u32 textlcd_get_compat_char(u32 ch);
int textlcd_get_compat_decomposition(u32 ch, u32 decomposition[TEXTLCD_MAX_DECOMPOSITION]);

/* unicode.c */

bool textlcd_is_pictograph(u32 ch);
bool textlcd_is_zero_width(u32 ch);
bool textlcd_is_combining(u32 ch);
u32 textlcd_compose_char(u32 base, u32 mark);
u32 textlcd_strip_accent(u32 ch);
u32 textlcd_decompose_voiced_kana(u32 ch, u32 *mark);

#endif /* TEXTLCD_CHARSET_H */
