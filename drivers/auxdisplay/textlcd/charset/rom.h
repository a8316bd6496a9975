/* SPDX-License-Identifier: GPL-2.0 */
/* Private to charset/. struct textlcd_rom is opaque to the rest of the driver. */
#ifndef TEXTLCD_ROM_H
#define TEXTLCD_ROM_H

#include <linux/types.h>

#define TEXTLCD_ROM_FIRST_CODE	0x10
#define TEXTLCD_ROM_CODE_COUNT	(0x100 - TEXTLCD_ROM_FIRST_CODE)

/**
 * struct textlcd_rom - a controller's character generator ROM
 * @name: the name in the device tree and sysfs
 * @code_points: code point of each ROM code from 0x10; U+2400 (␀) if it is blank or unmapped
 * @aliases: space-separated pairs: a character, and the entry of @code_points that displays it
 */
struct textlcd_rom {
	const char *name;
	u32 code_points[TEXTLCD_ROM_CODE_COUNT + 1];
	const u32 *aliases;
};

/* Returns true if the ROM code of @ch equals its code point, as it does for most of ASCII. */
static inline bool textlcd_rom_has_identity_code(const struct textlcd_rom *rom, u32 ch)
{
	u32 index = ch - TEXTLCD_ROM_FIRST_CODE;

	return index < TEXTLCD_ROM_CODE_COUNT && rom->code_points[index] == ch;
}

/* NULL-terminated array of all supported ROMs. */
extern const struct textlcd_rom * const textlcd_roms[];

#endif
