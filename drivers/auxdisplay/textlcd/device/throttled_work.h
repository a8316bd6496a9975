/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_THROTTLED_WORK_H
#define TEXTLCD_THROTTLED_WORK_H

#include <linux/ktime.h>
#include <linux/workqueue.h>

/* Freezable, so that nothing runs while the bus is suspended. */
#define TEXTLCD_WORKQUEUE	system_freezable_wq

/**
 * struct textlcd_throttled_work - periodic background work with a limited duty cycle
 * @work: queued and canceled like any delayed work; requeues itself if it runs before
 *	@next_run_time
 * @callback: runs one iteration, and returns the time for which it used the bus
 * @period: duration of the last iteration plus the idle time that must follow it
 * @next_run_time: earliest start of the next iteration
 *
 * @period and @next_run_time need no lock: only the work function and @callback access them,
 * and a work item never runs concurrently with itself.
 */
struct textlcd_throttled_work {
	struct delayed_work work;
	ktime_t (*callback)(struct textlcd_throttled_work *throttled_work);
	ktime_t period;
	ktime_t next_run_time;
};

void
textlcd_throttled_work_init(struct textlcd_throttled_work *throttled_work,
			    ktime_t (*callback)(struct textlcd_throttled_work *throttled_work));

#endif
