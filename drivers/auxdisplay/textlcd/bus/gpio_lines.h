/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_GPIO_LINES_H
#define TEXTLCD_GPIO_LINES_H

#include <linux/bits.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "op.h"

struct gpio_desc;

/* Longest delay for which textlcd_gpio_delay_ns() busy-waits instead of sleeping. */
#define TEXTLCD_GPIO_MAX_SPIN_NS	(10 * NSEC_PER_USEC)

/* Line indices. The data lines start at index 0 on both 4-bit and 8-bit buses. */
enum textlcd_gpio_line {
	LINE_DATA,
	LINE_RS = 8,
	LINE_RW,
	LINE_ENABLE,
	LINE_BACKLIGHT = LINE_ENABLE + TEXTLCD_MAX_CONTROLLERS,
	LINE_COUNT,
};

/**
 * struct textlcd_gpio_lines - descriptors and state of a panel's GPIO lines
 * @desc: descriptors, indexed by enum textlcd_gpio_line; NULL if the line is not wired
 * @bus_width: number of data lines, 4 or 8
 * @push_pull_mask: lines that the firmware declares neither open-drain nor open-source
 * @monitored_mask: lines whose direction is checked before each update
 * @alternate_mask: lines that are in an alternate function, and must not be reconfigured
 * @on_expander: at least one controller line is on an expander, so a change is a bus transfer
 * @is_irq_safe: all controller lines can be set in interrupt context
 * @edge_delay_ns: maximum delay of a rising edge, from "hit,edge-delay-ns"
 * @clock_resolution_ns: resolution of ktime_get()
 * @min_transfer_ns: shortest measured duration of an expander transfer; 0 if none was measured
 * @level_mask: last level written to each line
 * @data_is_input: the data lines are configured as inputs
 * @next_rise_time: earliest time of the next rising edge of E
 */
struct textlcd_gpio_lines {
	struct gpio_desc *desc[LINE_COUNT];
	unsigned int bus_width;
	unsigned long push_pull_mask;
	unsigned long monitored_mask;
	unsigned long alternate_mask;
	bool on_expander;
	bool is_irq_safe;
	u32 edge_delay_ns;
	u32 clock_resolution_ns;
	u32 min_transfer_ns;
	unsigned long level_mask;
	bool data_is_input;
	ktime_t next_rise_time;
};

/* These functions add no delay. They do not sleep if is_irq_safe && !data_is_input. */
int textlcd_gpio_set_rs_rw(struct textlcd_gpio_lines *lines, bool is_data, bool is_read,
			   u32 edge_delay_ns);
int textlcd_gpio_set_data(struct textlcd_gpio_lines *lines, unsigned long value);
u32 textlcd_gpio_get_rise_wait_ns(const struct textlcd_gpio_lines *lines, u32 edge_delay_ns);
int textlcd_gpio_assert_enable(struct textlcd_gpio_lines *lines, unsigned int controller_index,
			       unsigned long value);
int textlcd_gpio_deassert_enable(struct textlcd_gpio_lines *lines, unsigned int controller_index);
u32 textlcd_gpio_get_hold_ns(const struct textlcd_gpio_lines *lines);

/* These functions may sleep. */
void textlcd_gpio_delay_ns(u32 delay_ns);
int textlcd_gpio_set_data_input(struct textlcd_gpio_lines *lines);
int textlcd_gpio_drive_lines_low(struct textlcd_gpio_lines *lines);

#endif
