/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_DEFERRED_ERASE_H
#define TEXTLCD_DEFERRED_ERASE_H

#include <linux/types.h>

#include "screen/screen.h"

/**
 * struct textlcd_timestamp - a time on two clocks, both of which can wrap
 * @monotonic_ms: monotonic time
 * @idle_ms: monotonic time minus the time spent updating the panel
 */
struct textlcd_timestamp {
	u32 monotonic_ms;
	u32 idle_ms;
};

/**
 * struct textlcd_deferred_erase - the last frame sent to the panel, and its erase timers
 * @displayed_cells: the frame's cells
 * @erase_times: timer start time of each cell that has TEXTLCD_CELL_ERASE_PENDING set
 * @remaining_ms: time until the earliest timer expires; 0 if no erase is pending
 * @text_changed: the text differs from the previous frame, ignoring marquee steps
 */
struct textlcd_deferred_erase {
	u32 displayed_cells[TEXTLCD_MAX_CELLS];
	struct textlcd_timestamp erase_times[TEXTLCD_MAX_CELLS];
	u32 remaining_ms;
	bool text_changed;
};

void textlcd_deferred_erase_init(struct textlcd_deferred_erase *deferred_erase);
void textlcd_deferred_erase_switch_screen(struct textlcd_deferred_erase *deferred_erase,
					  struct textlcd_screen *screen);
void textlcd_apply_deferred_erase(struct textlcd_deferred_erase *deferred_erase,
				  struct textlcd_screen *screen, struct textlcd_frame *frame,
				  struct textlcd_timestamp now, u32 delay_ms);

#endif
