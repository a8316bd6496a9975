// SPDX-License-Identifier: GPL-2.0
/* Limits the CPU time and the bus time that periodic background work uses. */

#include <linux/jiffies.h>
#include <linux/minmax.h>
#include <linux/sched.h>

#include "device/throttled_work.h"

/*
 * Regardless of the configured interval, a work item uses at most 1/12 of one CPU and 1/6 of
 * the bus time. A panel has up to three items, so at least half of the bus time stays free.
 */
#define CPU_DUTY_DIVISOR	12
#define BUS_DUTY_DIVISOR	6

static void throttle_run_work(struct work_struct *work)
{
	struct textlcd_throttled_work *item = container_of(work, struct textlcd_throttled_work,
							   work.work);
	ktime_t bus_time, cpu_time, remaining = ktime_sub(item->next_run_time, ktime_get());
	u64 start_runtime_ns = current->se.sum_exec_runtime;

	if (remaining > 0) {
		queue_delayed_work(TEXTLCD_WORKQUEUE, &item->work,
				   nsecs_to_jiffies(remaining) + 1);
		return;
	}
	bus_time = item->callback(item);

	/*
	 * A bus may sleep or busy-wait, so take the CPU time from the scheduler's accounting,
	 * which can lag by one tick.
	 */
	cpu_time = min_t(u64, bus_time,
			 current->se.sum_exec_runtime - start_runtime_ns + TICK_NSEC);
	item->period = max(cpu_time * CPU_DUTY_DIVISOR, bus_time * BUS_DUTY_DIVISOR);
	item->next_run_time = ktime_add(ktime_get(), item->period - bus_time);
}

/**
 * textlcd_throttled_work_init() - initialize a throttled work item
 * @throttled_work: the work item
 * @callback: runs one iteration, and returns the time for which it used the bus
 */
void textlcd_throttled_work_init(struct textlcd_throttled_work *throttled_work,
				 ktime_t (*callback)(struct textlcd_throttled_work *throttled_work))
{
	INIT_DELAYED_WORK(&throttled_work->work, throttle_run_work);
	throttled_work->callback = callback;
	throttled_work->period = 0;
	throttled_work->next_run_time = 0;
}
