// SPDX-License-Identifier: GPL-2.0
/* Sets a panel's GPIO lines, and tracks the earliest time of the next rising edge of E. */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/log2.h>

#include "bus/gpio_lines.h"
#include "bus/pin_timing.h"
#include "delay.h"

#define RS_RW_MASK		(BIT(LINE_RS) | BIT(LINE_RW))

static unsigned long gpio_get_data_mask(const struct textlcd_gpio_lines *lines)
{
	return BIT(lines->bus_width) - 1;
}

/**
 * textlcd_gpio_delay_ns() - busy-wait or sleep for a minimum duration
 * @delay_ns: duration in nanoseconds
 *
 * Context: Sleeps if @delay_ns exceeds TEXTLCD_GPIO_MAX_SPIN_NS.
 */
void textlcd_gpio_delay_ns(u32 delay_ns)
{
	if (delay_ns > TEXTLCD_GPIO_MAX_SPIN_NS)
		textlcd_sleep_until(ktime_add_ns(ktime_get(), delay_ns));
	else if (delay_ns)
		ndelay(delay_ns);
}

/* A Raspberry Pi 5 posts GPIO writes over PCIe. A read flushes the posted writes. */
static void gpio_flush_writes(struct textlcd_gpio_lines *lines)
{
	if (!gpiod_cansleep(lines->desc[LINE_ENABLE]))
		gpiod_get_value(lines->desc[LINE_ENABLE]);
}

/* Sets the lines in @mask with one gpiolib call, which is one transfer on an expander. */
static int gpio_set_line_array(struct textlcd_gpio_lines *lines, unsigned long mask,
			       unsigned long level_mask)
{
	struct gpio_desc *descs[LINE_COUNT];
	unsigned int line, line_count = 0;
	unsigned long values = 0;
	ktime_t start_time;
	int ret;

	for_each_set_bit(line, &mask, LINE_COUNT) {
		__assign_bit(line_count, &values, level_mask & BIT(line));
		descs[line_count] = lines->desc[line];
		line_count++;
	}
	if (!lines->on_expander)
		return gpiod_set_array_value(line_count, descs, NULL, &values);

	start_time = ktime_get();
	ret = gpiod_set_array_value_cansleep(line_count, descs, NULL, &values);
	lines->min_transfer_ns = min_t(s64, lines->min_transfer_ns ?: U32_MAX,
				       max_t(s64, ktime_sub(ktime_get(), start_time), 1));
	return ret;
}

/* Sets each line in @mask whose cached level differs from its bit in @level_mask. */
static int gpio_set_lines(struct textlcd_gpio_lines *lines, unsigned long mask,
			  unsigned long level_mask)
{
	unsigned long changed_mask = (lines->level_mask ^ level_mask) & mask;
	int ret = 0;

	if (!changed_mask)
		return 0;

	/* The single-line call is faster, but returns no error code on older kernels. */
	if (is_power_of_2(changed_mask) && !lines->on_expander)
		gpiod_set_value(lines->desc[__ffs(changed_mask)], !!(level_mask & changed_mask));
	else
		ret = gpio_set_line_array(lines, changed_mask, level_mask);
	lines->level_mask ^= changed_mask;
	gpio_flush_writes(lines);
	return ret;
}

static void gpio_defer_enable_rise(struct textlcd_gpio_lines *lines, u32 delay_ns)
{
	lines->next_rise_time = max(lines->next_rise_time,
				    ktime_add_ns(ktime_get(),
						 delay_ns + lines->clock_resolution_ns));
}

/**
 * textlcd_gpio_set_rs_rw() - set the RS and R/W lines
 * @lines: GPIO line state
 * @is_data: level of RS
 * @is_read: level of R/W
 * @edge_delay_ns: delay to allow for a rising edge
 *
 * If a level changes, advances @lines->next_rise_time to meet the address setup time.
 *
 * Context: The caller holds panel_lock, or is the timer callback of a write whose caller holds
 * it. Does not sleep if @lines->is_irq_safe is set.
 * Return: 0 or a negative errno.
 */
int textlcd_gpio_set_rs_rw(struct textlcd_gpio_lines *lines, bool is_data, bool is_read,
			   u32 edge_delay_ns)
{
	unsigned long level_mask = (is_data ? BIT(LINE_RS) : 0) | (is_read ? BIT(LINE_RW) : 0);
	bool has_rising_edge = level_mask & ~lines->level_mask;
	int ret;

	if ((lines->level_mask & RS_RW_MASK) == level_mask)
		return 0;

	ret = gpio_set_lines(lines, RS_RW_MASK, level_mask);
	if (!has_rising_edge)
		edge_delay_ns = lines->edge_delay_ns;
	gpio_defer_enable_rise(lines, edge_delay_ns + ADDRESS_SETUP_NS);
	return ret;
}

/**
 * textlcd_gpio_set_data() - drive the data lines
 * @lines: GPIO line state
 * @value: nibble or byte to output
 *
 * After a read, R/W must be low before this call, to avoid bus contention.
 *
 * Context: As for textlcd_gpio_set_rs_rw(), but may also sleep if @lines->data_is_input is set.
 * Return: 0 or a negative errno.
 */
int textlcd_gpio_set_data(struct textlcd_gpio_lines *lines, unsigned long value)
{
	unsigned int line;
	int ret;

	if (!lines->data_is_input)
		return gpio_set_lines(lines, gpio_get_data_mask(lines), value);

	lines->data_is_input = false;
	lines->level_mask = (lines->level_mask & ~gpio_get_data_mask(lines)) | value;
	for (line = 0; line < lines->bus_width; line++) {
		ret = gpiod_direction_output(lines->desc[line], value >> line & 1);
		if (ret)
			return ret;
	}
	return 0;
}

/**
 * textlcd_gpio_get_rise_wait_ns() - get the time remaining until E may rise
 * @lines: GPIO line state
 * @edge_delay_ns: delay to allow for a rising edge
 *
 * Return: The time in nanoseconds, at most @edge_delay_ns + ENABLE_LOW_NS. It is often 0,
 * because of the latency of the GPIO calls.
 */
u32 textlcd_gpio_get_rise_wait_ns(const struct textlcd_gpio_lines *lines, u32 edge_delay_ns)
{
	return clamp_t(s64, ktime_sub(lines->next_rise_time, ktime_get()), 0,
		       edge_delay_ns + ENABLE_LOW_NS);
}

/**
 * textlcd_gpio_assert_enable() - set E high and output the data
 * @lines: GPIO line state
 * @controller_index: controller index, 0 or 1
 * @value: nibble or byte to output; ignored while the data lines are inputs
 *
 * The controller latches data on the falling edge of E, so the data lines may change together
 * with the rising edge.
 *
 * Context: The caller holds panel_lock, or is the timer callback of a write whose caller holds
 * it. Does not sleep if @lines->is_irq_safe is set.
 * Return: 0 or a negative errno.
 */
int textlcd_gpio_assert_enable(struct textlcd_gpio_lines *lines, unsigned int controller_index,
			       unsigned long value)
{
	unsigned long enable_mask = BIT(LINE_ENABLE + controller_index);
	unsigned long data_mask = lines->data_is_input ? 0 : gpio_get_data_mask(lines);

	return gpio_set_lines(lines, data_mask | enable_mask, value | enable_mask);
}

/**
 * textlcd_gpio_deassert_enable() - set E low
 * @lines: GPIO line state
 * @controller_index: controller index, 0 or 1
 *
 * Advances @lines->next_rise_time to meet the minimum E low time.
 *
 * Context: The caller holds panel_lock, or is the timer callback of a write whose caller holds
 * it. Does not sleep if @lines->is_irq_safe is set.
 * Return: 0 or a negative errno.
 */
int textlcd_gpio_deassert_enable(struct textlcd_gpio_lines *lines, unsigned int controller_index)
{
	gpio_defer_enable_rise(lines,
			       textlcd_get_fall_delay_ns(lines->edge_delay_ns) + ENABLE_LOW_NS);
	return gpio_set_lines(lines, BIT(LINE_ENABLE + controller_index), 0);
}

/**
 * textlcd_gpio_get_hold_ns() - get the hold time after the falling edge of E
 * @lines: GPIO line state
 *
 * Return: The time in nanoseconds during which no other line may change.
 */
u32 textlcd_gpio_get_hold_ns(const struct textlcd_gpio_lines *lines)
{
	return textlcd_get_fall_delay_ns(lines->edge_delay_ns) + HOLD_TIME_NS;
}

/**
 * textlcd_gpio_set_data_input() - configure the data lines as inputs
 * @lines: GPIO line state
 *
 * Call this before setting R/W high, to avoid bus contention.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0 or a negative errno.
 */
int textlcd_gpio_set_data_input(struct textlcd_gpio_lines *lines)
{
	unsigned int line;
	int ret;

	if (lines->data_is_input)
		return 0;

	/* Set this first: after a failure, some of the lines may already be inputs. */
	lines->data_is_input = true;
	for (line = 0; line < lines->bus_width; line++) {
		ret = gpiod_direction_input(lines->desc[line]);
		if (ret)
			return ret;
	}
	return 0;
}

/**
 * textlcd_gpio_drive_lines_low() - configure all controller lines as outputs at level 0
 * @lines: GPIO line state
 *
 * Iterates in descending order, so that E falls first and R/W falls before the data lines are
 * driven. Skips the lines in @lines->alternate_mask.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0 or a negative errno.
 */
int textlcd_gpio_drive_lines_low(struct textlcd_gpio_lines *lines)
{
	int line, ret;

	for (line = LINE_BACKLIGHT - 1; line >= 0; line--) {
		if (lines->alternate_mask & BIT(line))
			continue;
		ret = gpiod_direction_output(lines->desc[line], 0);
		if (ret)
			return ret;
		gpio_flush_writes(lines);
		textlcd_gpio_delay_ns(textlcd_get_fall_delay_ns(lines->edge_delay_ns) +
				      ADDRESS_SETUP_NS);
	}
	lines->level_mask = 0;
	lines->data_is_input = false;
	return 0;
}
