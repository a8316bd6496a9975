/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_DEADLINES_H
#define TEXTLCD_DEADLINES_H

#include <linux/types.h>

/**
 * enum textlcd_deadline_type - one-shot timeouts that an edit can start
 * @TEXTLCD_DEADLINE_FLASH_END: a flash ends, and the backlight returns to its configured state
 * @TEXTLCD_DEADLINE_ERASE: the erase delay of a cell expires
 * @TEXTLCD_DEADLINE_BACKLIGHT: the backlight inactivity timeout expires
 * @TEXTLCD_DEADLINE_IDLE_RESTORE: the shared screen has remained blank, so the preempted screens at
 *	priority level 0 are restored
 * @TEXTLCD_DEADLINE_COUNT: number of deadline types
 */
enum textlcd_deadline_type {
	TEXTLCD_DEADLINE_FLASH_END,
	TEXTLCD_DEADLINE_ERASE,
	TEXTLCD_DEADLINE_BACKLIGHT,
	TEXTLCD_DEADLINE_IDLE_RESTORE,
	TEXTLCD_DEADLINE_COUNT,
};

#define TEXTLCD_NO_DEADLINE	0

/**
 * struct textlcd_deadlines - expiry time of each deadline type; zero-initialized
 * @expires: a time on a clock that does not wrap, or TEXTLCD_NO_DEADLINE
 */
struct textlcd_deadlines {
	u64 expires[TEXTLCD_DEADLINE_COUNT];
};

u64 textlcd_deadlines_get_earliest(const struct textlcd_deadlines *deadlines);
unsigned int textlcd_deadlines_pop_expired(struct textlcd_deadlines *deadlines, u64 now);

#endif
