// SPDX-License-Identifier: GPL-2.0
/* Lookup of ROMs by name or index, and conversion between code points and ROM codes. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/types.h>

#include "charset/charset.h"
#include "charset/fallback_tables.h"
#include "charset/rom.h"

#define UNMAPPED_CHAR		0x2400	/* ␀ */
#define HIRAGANA_FIRST		0x3041
#define HIRAGANA_LAST		0x3096
#define KATAKANA_FIRST		0x30a1
#define KATAKANA_LAST		0x30f6
#define FULLWIDTH_ASCII_FIRST	0xff01
#define FULLWIDTH_ASCII_LAST	0xff5e

/**
 * textlcd_get_rom() - get a ROM by index
 * @index: index in textlcd_roms[]; 0 is the most common ROM
 *
 * Return: the ROM, or NULL if @index is out of range.
 */
const struct textlcd_rom *textlcd_get_rom(unsigned int index)
{
	unsigned int i = 0;

	while (i < index && textlcd_roms[i])
		i++;
	return textlcd_roms[i];
}

/**
 * textlcd_find_rom() - find a ROM by name
 * @name: ROM name, compared case-insensitively
 *
 * Return: the ROM, or NULL if none matches.
 */
const struct textlcd_rom *textlcd_find_rom(const char *name)
{
	const struct textlcd_rom * const *rom = textlcd_roms;

	while (*rom && strcasecmp((*rom)->name, name))
		rom++;
	return *rom;
}

/**
 * textlcd_rom_get_name() - get the name of a ROM
 * @rom: the ROM
 *
 * Return: the name that the device tree and sysfs use.
 */
const char *textlcd_rom_get_name(const struct textlcd_rom *rom)
{
	return rom->name;
}

/**
 * textlcd_rom_get_char() - convert a ROM code to a code point
 * @rom: the panel's ROM
 * @code: a character code
 *
 * Return: the code point, or 0 if @code has no Unicode mapping.
 */
u32 textlcd_rom_get_char(const struct textlcd_rom *rom, u8 code)
{
	u32 ch;

	if (code < TEXTLCD_ROM_FIRST_CODE)
		return 0;

	ch = rom->code_points[code - TEXTLCD_ROM_FIRST_CODE];
	return ch == UNMAPPED_CHAR ? 0 : ch;
}

static int rom_find_exact_code(const struct textlcd_rom *rom, u32 ch)
{
	int i;

	for (i = 0; i < TEXTLCD_ROM_CODE_COUNT && ch != UNMAPPED_CHAR; i++)
		if (rom->code_points[i] == ch)
			return TEXTLCD_ROM_FIRST_CODE + i;
	return -ENOENT;
}

static u32 rom_normalize_char(u32 ch)
{
	switch (ch) {
	case FULLWIDTH_ASCII_FIRST ... FULLWIDTH_ASCII_LAST:
		return ch - FULLWIDTH_ASCII_FIRST + '!';
	case HIRAGANA_FIRST ... HIRAGANA_LAST:
		return textlcd_half_width_kana[ch - HIRAGANA_FIRST];
	case KATAKANA_FIRST ... KATAKANA_LAST:
		return textlcd_half_width_kana[ch - KATAKANA_FIRST];
	default:
		return textlcd_lookup_pair(textlcd_homoglyphs, ch) ?: ch;
	}
}

static int rom_find_aliased_code(const struct textlcd_rom *rom, u32 ch)
{
	return rom_find_exact_code(rom, textlcd_lookup_pair(rom->aliases, ch) ?: ch);
}

/**
 * textlcd_rom_find_code() - convert a code point to a ROM code
 * @rom: the panel's ROM
 * @ch: a Unicode code point
 *
 * Return: the code of @ch or of an equivalent character, or -ENOENT.
 */
int textlcd_rom_find_code(const struct textlcd_rom *rom, u32 ch)
{
	int code;

	if (textlcd_rom_has_identity_code(rom, ch))
		return ch;

	code = rom_find_aliased_code(rom, ch);
	return code < 0 ? rom_find_aliased_code(rom, rom_normalize_char(ch)) : code;
}
