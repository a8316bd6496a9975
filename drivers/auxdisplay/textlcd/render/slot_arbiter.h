/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SLOT_ARBITER_H
#define TEXTLCD_SLOT_ARBITER_H

#include <linux/types.h>

#include "charset/cache.h"
#include "render/frame.h"

/**
 * enum textlcd_slot_rank - allocation order among characters of equal priority, lowest first
 * @TEXTLCD_RANK_STATIC_RESIDENT: in a static row, and already has a slot
 * @TEXTLCD_RANK_STATIC: in a static row
 * @TEXTLCD_RANK_MARQUEE_PAUSED: in a marquee that has not started to scroll
 * @TEXTLCD_RANK_MARQUEE_RESIDENT: in a scrolling marquee, and already has a slot
 * @TEXTLCD_RANK_MARQUEE_ENTERING: in the last column of a scrolling marquee
 * @TEXTLCD_RANK_MARQUEE_FALLBACK: already visible as its fallback, which must not change
 * @TEXTLCD_RANK_DENIED: the request is denied
 */
enum textlcd_slot_rank {
	TEXTLCD_RANK_STATIC_RESIDENT,
	TEXTLCD_RANK_STATIC,
	TEXTLCD_RANK_MARQUEE_PAUSED,
	TEXTLCD_RANK_MARQUEE_RESIDENT,
	TEXTLCD_RANK_MARQUEE_ENTERING,
	TEXTLCD_RANK_MARQUEE_FALLBACK,
	TEXTLCD_RANK_DENIED,
};

/**
 * struct textlcd_slot_requests - the visible characters that need a CGRAM slot
 * @request_count: number of entries in each array
 * @glyph_char: the distinct font characters, in row-major order of first occurrence
 * @rank: the enum textlcd_slot_rank of each character
 * @priority: the enum textlcd_glyph_priority of each character
 */
struct textlcd_slot_requests {
	unsigned int request_count;
	u32 glyph_char[TEXTLCD_DDRAM_SIZE];
	u8 rank[TEXTLCD_DDRAM_SIZE];
	u8 priority[TEXTLCD_DDRAM_SIZE];
};

void textlcd_add_slot_request(struct textlcd_slot_requests *requests, struct textlcd_char_info info,
			      enum textlcd_slot_rank rank);
void textlcd_arbitrate_slots(struct textlcd_slot_requests *requests,
			     const struct textlcd_marquee_state *marquee, int free_slot_count);

#endif
