/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_DDRAM_LAYOUT_H
#define TEXTLCD_DDRAM_LAYOUT_H

#include <linux/types.h>

#include "chip/instructions.h"

/**
 * struct textlcd_ddram_layout - DDRAM address layout for one line mode
 * @line_count: number of DDRAM lines
 * @line_length: number of cells per line
 * @stride: difference between the start addresses of consecutive lines
 */
struct textlcd_ddram_layout {
	u8 line_count;
	u8 line_length;
	u8 stride;
};

static inline u8 textlcd_get_line_address(const struct textlcd_ddram_layout *layout,
					  unsigned int line_index)
{
	return HD44780_DDRAM + line_index * layout->stride;
}

/* Returns the value of the address counter after a data read or write at @address. */
static inline u8 textlcd_get_next_address(const struct textlcd_ddram_layout *layout, u8 address)
{
	unsigned int offset = address - HD44780_DDRAM;

	if (address < HD44780_DDRAM)
		return address == HD44780_DDRAM - 1 ? HD44780_NO_ADDRESS : address + 1;
	if (offset % layout->stride == layout->line_length - 1)
		return textlcd_get_line_address(layout,
						(offset / layout->stride + 1) % layout->line_count);
	return address + 1;
}

#endif
