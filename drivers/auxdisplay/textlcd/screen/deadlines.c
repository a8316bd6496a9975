// SPDX-License-Identifier: GPL-2.0
/* A table of deadlines that share one timer. The caller supplies the time and serializes access. */

#include <linux/bits.h>
#include <linux/minmax.h>

#include "screen/deadlines.h"

/**
 * textlcd_deadlines_get_earliest() - get the earliest expiry time
 * @deadlines: the deadline table
 *
 * Return: the time, or TEXTLCD_NO_DEADLINE if no deadline is set.
 */
u64 textlcd_deadlines_get_earliest(const struct textlcd_deadlines *deadlines)
{
	u64 earliest = TEXTLCD_NO_DEADLINE;
	int i;

	for (i = 0; i < TEXTLCD_DEADLINE_COUNT; i++)
		earliest = min_not_zero(earliest, deadlines->expires[i]);
	return earliest;
}

/**
 * textlcd_deadlines_pop_expired() - clear the deadlines that have expired
 * @deadlines: the deadline table
 * @now: current time, on the clock of @deadlines->expires
 *
 * Return: a mask with BIT(type) set for each expired enum textlcd_deadline_type.
 */
unsigned int textlcd_deadlines_pop_expired(struct textlcd_deadlines *deadlines, u64 now)
{
	unsigned int expired_mask = 0;
	int i;

	for (i = 0; i < TEXTLCD_DEADLINE_COUNT; i++) {
		if (deadlines->expires[i] == TEXTLCD_NO_DEADLINE || deadlines->expires[i] > now)
			continue;
		deadlines->expires[i] = TEXTLCD_NO_DEADLINE;
		expired_mask |= BIT(i);
	}
	return expired_mask;
}
