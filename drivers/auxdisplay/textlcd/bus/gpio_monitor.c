// SPDX-License-Identifier: GPL-2.0
/*
 * Detects GPIO lines that were reconfigured by code that bypasses gpiolib.
 *
 * RPi.GPIO and similar libraries write the GPIO registers directly, and leave their pins
 * as inputs on exit. The driver reclaims such a line. A line in an alternate function may
 * belong to another driver, such as a sound card's, so the driver does not reclaim it.
 */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "bus/gpio_monitor.h"

static const char *monitor_get_line_name(const struct textlcd_gpio_lines *lines, unsigned int line)
{
	static const char * const names[LINE_COUNT] = {
		"DB0", "DB1", "DB2", "DB3", "DB4", "DB5", "DB6", "DB7",
		[LINE_RS] = "RS",
		[LINE_RW] = "R/W",
		[LINE_ENABLE] = "E",
		[LINE_ENABLE + 1] = "E2",
		[LINE_BACKLIGHT] = "backlight",
	};

	if (line < lines->bus_width)
		return names[line + 8 - lines->bus_width];
	return names[line];
}

/**
 * textlcd_gpio_start_monitor() - monitor the lines whose chip reports their direction
 * @lines: the lines, which the driver has just configured as outputs
 *
 * Lines on an expander are excluded, because each query would be a bus transfer. So are
 * open-drain and open-source lines, whose direction changes with their level.
 *
 * Context: Process context. The caller holds panel_lock.
 */
void textlcd_gpio_start_monitor(struct textlcd_gpio_lines *lines)
{
	unsigned int line;

	for_each_set_bit(line, &lines->push_pull_mask, LINE_COUNT)
		if (!gpiod_cansleep(lines->desc[line]) && !gpiod_get_direction(lines->desc[line]))
			__set_bit(line, &lines->monitored_mask);
}

/**
 * textlcd_gpio_check_directions() - compare each line's direction with the driver's state
 * @lines: the lines; @lines->alternate_mask is updated
 * @dev: the device, for logging a line that enters or leaves an alternate function
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: -EBUSY if a controller line is in an alternate function, otherwise 1 if a line
 * must be reclaimed, otherwise 0.
 */
int textlcd_gpio_check_directions(struct textlcd_gpio_lines *lines, struct device *dev)
{
	bool needs_reclaim = false;
	unsigned int line;

	for_each_set_bit(line, &lines->monitored_mask, LINE_COUNT) {
		bool expects_input = lines->data_is_input && line < lines->bus_width;
		int direction = gpiod_get_direction(lines->desc[line]);

		/* The Raspberry Pi's pin controllers report an alternate function as -EINVAL. */
		if (direction == -EINVAL) {
			if (!__test_and_set_bit(line, &lines->alternate_mask))
				dev_warn(dev, "%s line is in an alternate function, expected GPIO\n",
					 monitor_get_line_name(lines, line));
		} else if (__test_and_clear_bit(line, &lines->alternate_mask)) {
			dev_info(dev, "%s line is a GPIO again\n",
				 monitor_get_line_name(lines, line));
			needs_reclaim = true;
		} else if (direction >= 0 && direction != expects_input) {
			needs_reclaim = true;
		}
	}

	if (lines->alternate_mask & ~BIT(LINE_BACKLIGHT))
		return -EBUSY;
	return needs_reclaim;
}
