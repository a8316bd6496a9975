/* SPDX-License-Identifier: GPL-2.0 */
/* Shadow copy of one controller's memory and registers. */
#ifndef TEXTLCD_SHADOW_H
#define TEXTLCD_SHADOW_H

#include <linux/bitmap.h>
#include <linux/string.h>
#include <linux/types.h>

#include "chip/instructions.h"
#include "render/cgram.h"

#define TEXTLCD_SHADOW_UNKNOWN	0xffff
#define TEXTLCD_MEMORY_SIZE	(HD44780_ADDRESS_END - HD44780_CGRAM)

/**
 * struct textlcd_shadow - a controller's state after all operations generated so far
 * @memory: CGRAM followed by DDRAM; each entry is a byte or TEXTLCD_SHADOW_UNKNOWN
 * @unverified_mask: addresses written since the last refresh
 * @cgram: CGRAM slot allocation
 * @address: the address counter, or HD44780_NO_ADDRESS if it is unknown
 * @display_control: the last Display Control instruction
 * @shift: hardware shift to the left in cells; independent of the screen's shift
 */
struct textlcd_shadow {
	u16 memory[TEXTLCD_MEMORY_SIZE];
	DECLARE_BITMAP(unverified_mask, HD44780_ADDRESS_END);
	struct textlcd_cgram cgram;
	u8 address;
	u8 display_control;
	u8 shift;
};

static inline u16 *textlcd_shadow_get_entry(struct textlcd_shadow *shadow, unsigned int address)
{
	return &shadow->memory[address - HD44780_CGRAM];
}

/* Forces the next render to rewrite every byte. It overwrites in place, so there is no flicker. */
static inline void textlcd_shadow_invalidate(struct textlcd_shadow *shadow)
{
	memset16(shadow->memory, TEXTLCD_SHADOW_UNKNOWN, TEXTLCD_MEMORY_SIZE);
	shadow->address = HD44780_NO_ADDRESS;
}

static inline void textlcd_shadow_record_home(struct textlcd_shadow *shadow)
{
	shadow->shift = 0;
	/* Some HD44780 clones do not reset the address counter. */
	shadow->address = HD44780_NO_ADDRESS;
}

static inline void textlcd_shadow_record_clear(struct textlcd_shadow *shadow)
{
	memset16(textlcd_shadow_get_entry(shadow, HD44780_DDRAM), HD44780_SPACE,
		 HD44780_ADDRESS_END - HD44780_DDRAM);
	textlcd_shadow_record_home(shadow);
}

static inline void textlcd_shadow_record_init(struct textlcd_shadow *shadow)
{
	textlcd_shadow_invalidate(shadow);
	textlcd_shadow_record_clear(shadow);
	shadow->display_control = HD44780_DISPLAY_CONTROL;
}

#endif
