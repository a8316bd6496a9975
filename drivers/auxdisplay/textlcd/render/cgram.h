/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_CGRAM_H
#define TEXTLCD_CGRAM_H

#include <linux/types.h>

#include "charset/cache.h"
#include "render/frame.h"

/**
 * struct textlcd_cgram - allocation state of one controller's CGRAM slots
 * @owner: for each slot, a font character, TEXTLCD_CELL_RAW for a user-defined glyph, or 0
 * @bitmap: the font bitmap for each @owner that is a font character
 * @in_use_mask: slots of user-defined glyphs and of visible font characters
 * @erase_pending_mask: slots whose character is in an erase-pending cell
 * @reassigned_mask: slots whose owner the last textlcd_cgram_assign_slots() changed
 */
struct textlcd_cgram {
	u32 owner[TEXTLCD_GLYPH_COUNT];
	u8 bitmap[TEXTLCD_GLYPH_COUNT][TEXTLCD_FONT_HEIGHT];
	u8 in_use_mask;
	u8 erase_pending_mask;
	u8 reassigned_mask;
};

/**
 * struct textlcd_frame_slice - the part of a frame that one controller displays
 * @cells: cells in row-major order
 * @cell_count: number of entries in @cells
 * @column_count: number of cells per row
 * @marquee: marquee state of these rows
 * @char_cache: character lookup cache
 */
struct textlcd_frame_slice {
	const u32 *cells;
	unsigned int cell_count;
	unsigned int column_count;
	const struct textlcd_marquee_state *marquee;
	struct textlcd_char_cache *char_cache;
};

u8 textlcd_get_slot_mask(const struct textlcd_frame_attrs *attrs, unsigned int code);
void textlcd_cgram_assign_slots(struct textlcd_cgram *cgram,
				const struct textlcd_frame_attrs *attrs,
				const struct textlcd_frame_slice *slice, u8 visible_mask,
				u8 *codes);
void textlcd_cgram_get_bitmap(const struct textlcd_cgram *cgram,
			      const struct textlcd_frame_attrs *attrs, unsigned int slot_index,
			      u8 bitmap[TEXTLCD_5X10_GLYPH_HEIGHT]);

/* Returns the character code of a slot. A 5x10 glyph uses the codes and CGRAM of two 5x8 glyphs. */
static inline u8 textlcd_get_slot_code(const struct textlcd_frame_attrs *attrs,
				       unsigned int slot_index)
{
	return textlcd_is_font_5x10(&attrs->panel) ? 2 * slot_index : slot_index;
}

#endif
