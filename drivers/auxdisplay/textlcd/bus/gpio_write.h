/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_GPIO_WRITE_H
#define TEXTLCD_GPIO_WRITE_H

#include <linux/completion.h>
#include <linux/hrtimer.h>

#include "bus/gpio_lines.h"
#include "bus_ops.h"

/**
 * struct textlcd_gpio_transfer - state of a write in progress on GPIO lines
 * @lines: line state; only the timer callback accesses it from hrtimer_start() until @done
 * @timer: runs the phases if @lines->is_irq_safe is set
 * @done: completed after the last phase or an error
 * @controller_index: target controller, 0 or 1
 * @current_op: operation being sent
 * @ops_end: pointer one past the last operation
 * @timing: waits between operations
 * @edge_delay_ns: delay allowed for a rising edge, including the timing margin
 * @setup_ns: setup time of RS and the data lines before E rises
 * @phase: next phase, an enum gpio_write_phase (private to gpio_write.c)
 * @is_second_nibble: the current pulse transfers the low nibble
 * @error: 0, or the negative errno that aborted the write
 */
struct textlcd_gpio_transfer {
	struct textlcd_gpio_lines *lines;
	struct hrtimer timer;
	struct completion done;
	unsigned int controller_index;
	const u16 *current_op;
	const u16 *ops_end;
	const struct textlcd_timing *timing;
	u32 edge_delay_ns;
	u32 setup_ns;
	u8 phase;
	bool is_second_nibble;
	int error;
};

void textlcd_gpio_transfer_init(struct textlcd_gpio_transfer *transfer,
				struct textlcd_gpio_lines *lines);
int textlcd_gpio_write_ops(struct textlcd_gpio_transfer *transfer, unsigned int controller_index,
			   const u16 *ops, unsigned int op_count,
			   const struct textlcd_timing *timing);

#endif
