/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_DELAY_H
#define TEXTLCD_DELAY_H

#include <linux/hrtimer.h>
#include <linux/ktime.h>

/* Approximate overhead of a sleep and the wakeup. Shorter delays busy-wait. */
#define TEXTLCD_MIN_SLEEP_NS		(4 * NSEC_PER_USEC)

static inline bool textlcd_has_hrtimers(void)
{
	return hrtimer_resolution <= NSEC_PER_USEC;
}

bool textlcd_sleep_until(ktime_t deadline);

#endif
