/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_MARQUEE_GLYPHS_H
#define TEXTLCD_MARQUEE_GLYPHS_H

#include "charset/cache.h"
#include "screen/screen.h"

void textlcd_marquee_fill_state(const struct textlcd_screen *screen, struct textlcd_frame *frame,
				struct textlcd_char_cache *char_cache);

#endif
