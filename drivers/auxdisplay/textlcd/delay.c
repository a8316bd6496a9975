// SPDX-License-Identifier: GPL-2.0
/*
 * Delays of tens of microseconds, with nanosecond resolution. usleep_range() would round each
 * delay up to a whole microsecond.
 */

#include <linux/delay.h>
#include <linux/sched.h>

#include "delay.h"

/* Longest busy-wait without high-resolution timers, where any sleep lasts a whole tick. */
#define MAX_SPIN_NS		(200 * NSEC_PER_USEC)

/**
 * textlcd_sleep_until() - wait until an absolute time
 * @deadline: the end of the wait, in CLOCK_MONOTONIC
 *
 * Busy-waits if the remaining time is too short for a sleep.
 *
 * Context: Process context. May sleep uninterruptibly.
 * Return: true if it waited, false if @deadline had already passed.
 */
bool textlcd_sleep_until(ktime_t deadline)
{
	s64 remaining_ns = ktime_sub(deadline, ktime_get());

	if (remaining_ns <= 0)
		return false;

	if (remaining_ns < (textlcd_has_hrtimers() ? TEXTLCD_MIN_SLEEP_NS : MAX_SPIN_NS)) {
		ndelay((u32)remaining_ns);
		/* Without high-resolution timers, a whole frame busy-waits here. */
		if (!textlcd_has_hrtimers())
			cond_resched();
		return true;
	}

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&deadline, HRTIMER_MODE_ABS));
	return true;
}
