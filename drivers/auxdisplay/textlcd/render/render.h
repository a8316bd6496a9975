/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_RENDER_H
#define TEXTLCD_RENDER_H

#include <linux/types.h>

#include "chip/ddram_layout.h"
#include "render/frame.h"
#include "render/op_list.h"
#include "render/shadow.h"

/**
 * struct textlcd_renderer - state for converting frames to controller operations
 * @geometry: the panel's size and wiring
 * @layout: DDRAM layout for the line mode of the frames
 * @char_cache: character lookup cache
 * @clear_cost: execution time of Clear Display, in units of one ordinary instruction
 * @address_set_is_slow: Set Address takes longer than rewriting one cell
 * @hardware_shift_allowed: Display Shift instructions can be used
 * @previous_screen_shift: the screen's shift in the previous frame
 * @shadows: state of each controller after @op_lists have been sent
 * @op_lists: output of the last textlcd_render_frame(), one list per controller
 */
struct textlcd_renderer {
	struct textlcd_geometry geometry;
	struct textlcd_ddram_layout layout;
	struct textlcd_char_cache *char_cache;
	unsigned int clear_cost;
	bool address_set_is_slow;
	bool hardware_shift_allowed;
	u8 previous_screen_shift;
	struct textlcd_shadow shadows[TEXTLCD_MAX_CONTROLLERS];
	struct textlcd_op_list op_lists[TEXTLCD_MAX_CONTROLLERS];
};

bool textlcd_render_frame(struct textlcd_renderer *renderer, const struct textlcd_frame *frame);

#endif
