// SPDX-License-Identifier: GPL-2.0
/* Selects a character code for each visible cell, and allocates CGRAM slots to font characters. */

#include <linux/bitmap.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "chip/instructions.h"
#include "render/cgram.h"
#include "render/slot_arbiter.h"

/* Marks a cell whose code depends on slot allocation. CGRAM is only addressed by codes 0-7. */
#define CODE_UNRESOLVED	(HD44780_FIRST_ROM_CODE - 1)

/**
 * textlcd_get_slot_mask() - map a character code to its CGRAM slot
 * @attrs: the frame's attributes
 * @code: a character code, or TEXTLCD_SHADOW_UNKNOWN
 *
 * Return: BIT() of the slot index, or 0 if @code does not address CGRAM.
 */
u8 textlcd_get_slot_mask(const struct textlcd_frame_attrs *attrs, unsigned int code)
{
	if (code >= HD44780_FIRST_ROM_CODE)
		return 0;
	return BIT(code % TEXTLCD_GLYPH_COUNT / textlcd_get_slot_code(attrs, 1));
}

static void cgram_set_slot_owner(struct textlcd_cgram *cgram, unsigned int slot_index, u32 owner)
{
	if (cgram->owner[slot_index] != owner)
		cgram->reassigned_mask |= BIT(slot_index);
	cgram->owner[slot_index] = owner;
	cgram->in_use_mask |= BIT(slot_index);
}

static void cgram_reserve_user_slots(struct textlcd_cgram *cgram,
				     const struct textlcd_frame_attrs *attrs)
{
	unsigned int slot_index;

	cgram->in_use_mask = 0;
	cgram->reassigned_mask = 0;
	for (slot_index = 0; slot_index < TEXTLCD_GLYPH_COUNT; slot_index++) {
		bool exists = slot_index < textlcd_get_glyph_count(&attrs->panel);

		if (exists && (attrs->screen.defined_glyph_mask & BIT(slot_index)))
			cgram_set_slot_owner(cgram, slot_index, TEXTLCD_CELL_RAW);
		else if (!exists || cgram->owner[slot_index] == TEXTLCD_CELL_RAW)
			cgram->owner[slot_index] = 0;
	}
}

static u8 cgram_get_raw_code(const struct textlcd_frame_attrs *attrs, u8 byte)
{
	unsigned int glyph_index;

	if (byte >= HD44780_FIRST_ROM_CODE)
		return byte;

	/* Display an undefined glyph as a space: its slot can contain a font character. */
	glyph_index = byte % textlcd_get_glyph_count(&attrs->panel);
	if (!(attrs->screen.defined_glyph_mask & BIT(glyph_index)))
		return HD44780_SPACE;
	return textlcd_get_slot_code(attrs, glyph_index);
}

static int cgram_find_slot(const struct textlcd_cgram *cgram, u32 ch)
{
	int slot_index;

	for (slot_index = 0; slot_index < TEXTLCD_GLYPH_COUNT; slot_index++)
		if (cgram->owner[slot_index] == ch)
			return slot_index;
	return -ENOENT;
}

static enum textlcd_slot_rank cgram_get_cell_rank(const struct textlcd_frame_slice *slice,
						  unsigned int cell_index, bool is_resident)
{
	u8 row_mask = BIT(cell_index / slice->column_count);

	if (!(slice->marquee->row_mask & row_mask))
		return is_resident ? TEXTLCD_RANK_STATIC_RESIDENT : TEXTLCD_RANK_STATIC;
	if (!(slice->marquee->started_mask & row_mask))
		return TEXTLCD_RANK_MARQUEE_PAUSED;
	if (is_resident)
		return TEXTLCD_RANK_MARQUEE_RESIDENT;
	return (cell_index + 1) % slice->column_count ? TEXTLCD_RANK_MARQUEE_FALLBACK :
							TEXTLCD_RANK_MARQUEE_ENTERING;
}

/* Returns BIT() of the index of the slot that contains the bitmap of @ch, or 0. */
static u8 cgram_find_slot_mask(const struct textlcd_cgram *cgram, u32 ch)
{
	int slot_index = cgram_find_slot(cgram, ch);

	return slot_index < 0 ? 0 : BIT(slot_index);
}

/*
 * Returns the index of a free slot, or -ENOSPC. In order of importance, prefers a slot that no
 * erase-pending cell uses (its text may be rewritten), that is not in @visible_mask (reloading it
 * is invisible), and that has no owner (no cached bitmap is evicted).
 */
static int cgram_select_free_slot(const struct textlcd_cgram *cgram,
				  const struct textlcd_frame_attrs *attrs, u8 visible_mask)
{
	unsigned long free_mask = ~cgram->in_use_mask &
				  GENMASK(textlcd_get_glyph_count(&attrs->panel) - 1, 0);
	unsigned int slot_index;

	if (!free_mask)
		return -ENOSPC;
	if (free_mask & ~cgram->erase_pending_mask)
		free_mask &= ~cgram->erase_pending_mask;
	if (free_mask & ~visible_mask)
		free_mask &= ~visible_mask;

	for_each_set_bit(slot_index, &free_mask, TEXTLCD_GLYPH_COUNT)
		if (!cgram->owner[slot_index])
			return slot_index;
	return __ffs(free_mask);
}

static void cgram_allocate_slots(struct textlcd_cgram *cgram,
				 const struct textlcd_frame_attrs *attrs,
				 const struct textlcd_slot_requests *requests, u8 visible_mask)
{
	int i, slot_index;

	/* Reserve the slots of resident glyphs before allocating any other slot. */
	for (i = 0; i < requests->request_count; i++)
		if (requests->rank[i] != TEXTLCD_RANK_DENIED)
			cgram->in_use_mask |= cgram_find_slot_mask(cgram, requests->glyph_char[i]);

	for (i = 0; i < requests->request_count; i++) {
		if (requests->rank[i] == TEXTLCD_RANK_DENIED ||
		    cgram_find_slot_mask(cgram, requests->glyph_char[i]))
			continue;
		slot_index = cgram_select_free_slot(cgram, attrs, visible_mask);
		if (slot_index < 0)
			continue;
		cgram_set_slot_owner(cgram, slot_index, requests->glyph_char[i]);
		textlcd_font_get_bitmap(requests->glyph_char[i], cgram->bitmap[slot_index]);
	}
}

/*
 * Returns the code of the slot for @info, and marks the slot in use, if it is in @usable_mask.
 * Otherwise returns the fallback ROM code.
 */
static u8 cgram_resolve_code(struct textlcd_cgram *cgram, const struct textlcd_frame_attrs *attrs,
			     struct textlcd_char_info info, u8 usable_mask)
{
	u8 slot_mask = cgram_find_slot_mask(cgram, info.glyph_char) & usable_mask;

	if (!slot_mask)
		return info.code;
	cgram->in_use_mask |= slot_mask;
	return textlcd_get_slot_code(attrs, __ffs(slot_mask));
}

/* Resolves cell @index of @slice. A raw cell never needs a font character. */
static struct textlcd_char_info cgram_resolve_cell(const struct textlcd_frame_attrs *attrs,
						   const struct textlcd_frame_slice *slice,
						   unsigned int index)
{
	u32 cell = slice->cells[index] & ~TEXTLCD_CELL_ERASE_PENDING;

	if (cell & TEXTLCD_CELL_RAW)
		return (struct textlcd_char_info){ .code = cgram_get_raw_code(attrs, cell) };
	return textlcd_char_cache_lookup(slice->char_cache, attrs->panel.rom, cell);
}

/**
 * textlcd_cgram_assign_slots() - select the character codes for one controller's visible cells
 * @cgram: the controller's slot allocation
 * @attrs: the frame's attributes: ROM, font size and user-defined glyphs
 * @slice: the controller's cells
 * @visible_mask: slots that the panel currently displays
 * @codes: receives one character code for each cell of @slice
 */
void textlcd_cgram_assign_slots(struct textlcd_cgram *cgram,
				const struct textlcd_frame_attrs *attrs,
				const struct textlcd_frame_slice *slice, u8 visible_mask, u8 *codes)
{
	u8 resident_mask = cgram->in_use_mask, allocated_mask;
	struct textlcd_slot_requests requests;
	bool has_unresolved_cells = false;
	unsigned int i;

	cgram_reserve_user_slots(cgram, attrs);
	cgram->erase_pending_mask = 0;
	requests.request_count = 0;

	for (i = 0; i < slice->cell_count; i++) {
		struct textlcd_char_info info = cgram_resolve_cell(attrs, slice, i);
		u8 slot_mask;

		if (!info.glyph_char) {
			codes[i] = info.code;
			continue;
		}

		codes[i] = CODE_UNRESOLVED;
		has_unresolved_cells = true;
		slot_mask = cgram_find_slot_mask(cgram, info.glyph_char);
		if (slice->cells[i] & TEXTLCD_CELL_ERASE_PENDING)
			cgram->erase_pending_mask |= slot_mask;
		else
			textlcd_add_slot_request(&requests, info,
						 cgram_get_cell_rank(slice, i,
								     slot_mask & resident_mask));
	}
	if (!has_unresolved_cells)
		return;

	textlcd_arbitrate_slots(&requests, slice->marquee,
				textlcd_get_glyph_count(&attrs->panel) -
					hweight8(cgram->in_use_mask));
	cgram_allocate_slots(cgram, attrs, &requests, visible_mask);

	/* An erase-pending cell keeps its slot only if the slot was not reassigned. */
	allocated_mask = cgram->in_use_mask;
	for (i = 0; i < slice->cell_count; i++) {
		u8 usable_mask = allocated_mask;

		if (codes[i] != CODE_UNRESOLVED)
			continue;
		if (slice->cells[i] & TEXTLCD_CELL_ERASE_PENDING)
			usable_mask |= resident_mask;
		codes[i] = cgram_resolve_code(cgram, attrs, cgram_resolve_cell(attrs, slice, i),
					      usable_mask);
	}
}

/**
 * textlcd_cgram_get_bitmap() - get the bitmap that an allocated slot must contain
 * @cgram: the controller's slot allocation
 * @attrs: the frame's attributes, which contain the user-defined glyphs
 * @slot_index: index of a slot in @cgram->in_use_mask
 * @bitmap: receives the pixel rows, top first
 */
void textlcd_cgram_get_bitmap(const struct textlcd_cgram *cgram,
			      const struct textlcd_frame_attrs *attrs, unsigned int slot_index,
			      u8 bitmap[TEXTLCD_5X10_GLYPH_HEIGHT])
{
	if (cgram->owner[slot_index] == TEXTLCD_CELL_RAW) {
		memcpy(bitmap, attrs->screen.glyphs[slot_index], TEXTLCD_5X10_GLYPH_HEIGHT);
	} else {
		memset(bitmap, 0, TEXTLCD_5X10_GLYPH_HEIGHT);
		memcpy(bitmap, cgram->bitmap[slot_index], TEXTLCD_FONT_HEIGHT);
	}
}
