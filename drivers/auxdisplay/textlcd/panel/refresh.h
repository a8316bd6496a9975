/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_REFRESH_H
#define TEXTLCD_REFRESH_H

#include <linux/types.h>

#include "panel/io.h"
#include "render/shadow.h"

/**
 * struct textlcd_refresh_state - state for verifying a panel against its shadows
 * @io: panel I/O state
 * @shadows: the renderer's shadow of each controller
 * @slice_index: index of the memory slice that the next refresh reads
 * @consecutive_repair_count: number of repairs since the last read-back refresh that found no
 *	corruption
 * @repair_count: total number of repairs
 */
struct textlcd_refresh_state {
	struct textlcd_io *io;
	struct textlcd_shadow *shadows;
	u8 slice_index;
	unsigned int consecutive_repair_count;
	unsigned long repair_count;
};

int textlcd_refresh_panel(struct textlcd_refresh_state *refresh, bool backlight_on);
void textlcd_refresh_record_repair(struct textlcd_refresh_state *refresh);
int textlcd_refresh_read_memory(struct textlcd_refresh_state *refresh,
				unsigned int controller_index, u8 address, u8 *bytes,
				unsigned int byte_count);

#endif
