// SPDX-License-Identifier: GPL-2.0
/* A GPIO chip whose lines are the panel's bus pins, backlight and supply switch. */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/timekeeping.h>

#include "compat.h"
#include "sim.h"

static void sim_gpio_apply_write(struct sim_panel *panel, u16 levels, u16 output_mask)
{
	/* An undriven backlight pin is pulled to its inactive level. */
	u16 pull_up_mask = panel->pull_up_mask | panel->backlight_active_low << SIM_BACKLIGHT;

	levels = (levels & output_mask) | (pull_up_mask & ~output_mask);
	if (panel->switched_supply)
		sim_set_power(panel, levels & BIT(SIM_SUPPLY));

	if (panel->i2c.expander == SIM_NO_EXPANDER)
		sim_drive_pins(panel, levels, output_mask & ~BIT(SIM_SUPPLY));
	else
		sim_drive_pins(panel, panel->host_levels, panel->host_drive_mask);
}

/**
 * sim_gpio_flush_writes() - advance the clock to the current time and apply the posted writes
 * @panel: the panel
 *
 * All posted writes get the same timestamp, which is the worst case on a Raspberry Pi 5.
 *
 * Context: The caller holds @panel->lock.
 */
void sim_gpio_flush_writes(struct sim_panel *panel)
{
	unsigned int i;

	sim_set_time(panel, ktime_get_ns());
	for (i = 0; i < panel->posted_write_count; i++)
		sim_gpio_apply_write(panel, panel->posted_writes[i], panel->posted_writes[i] >> 16);
	panel->posted_write_count = 0;
}

static void sim_gpio_update_lines(struct gpio_chip *gpio, u16 level_mask, u16 levels,
				  u16 output_mask, u16 input_mask)
{
	struct sim_panel *panel = gpiochip_get_data(gpio);
	unsigned long flags;

	spin_lock_irqsave(&panel->lock, flags);
	panel->counters[SIM_BUS_OPERATIONS]++;
	panel->counters[SIM_DIRECTION_INPUTS] += !!(input_mask & SIM_DATA_MASK);
	panel->gpio_levels = (panel->gpio_levels & ~level_mask) | (levels & level_mask);
	panel->gpio_output_mask = (panel->gpio_output_mask | output_mask) & ~input_mask;
	panel->gpio_alternate_mask &= ~(output_mask | input_mask);

	panel->posted_writes[panel->posted_write_count++] = panel->gpio_output_mask << 16 |
							    panel->gpio_levels;
	if (!panel->has_posted_writes || panel->posted_write_count == SIM_MAX_POSTED_WRITES)
		sim_gpio_flush_writes(panel);
	spin_unlock_irqrestore(&panel->lock, flags);
}

/**
 * sim_gpio_set_all_lines() - copy the state of all lines from another GPIO controller
 * @panel: the panel
 * @levels: the level of each pin
 * @output_mask: the pins that are outputs; all others become inputs
 *
 * Context: Any context. Takes and releases @panel->lock.
 */
void sim_gpio_set_all_lines(struct sim_panel *panel, u16 levels, u16 output_mask)
{
	sim_gpio_update_lines(&panel->gpio, U16_MAX, levels, output_mask, ~output_mask);
}

/**
 * sim_gpio_set_alternate_function() - switch GPIO lines to an alternate pin function
 * @panel: the panel; it must have no posted writes
 * @mask: the lines to switch
 *
 * The GPIO chip stops driving the lines, and get_direction() returns -EINVAL for each until
 * direction_input() or direction_output() is called on it, as in pinctrl-bcm2835.
 *
 * Context: The caller holds @panel->lock.
 */
void sim_gpio_set_alternate_function(struct sim_panel *panel, u16 mask)
{
	panel->gpio_alternate_mask |= mask;
	panel->gpio_output_mask &= ~mask;
	sim_gpio_apply_write(panel, panel->gpio_levels, panel->gpio_output_mask);
}

static SIM_GPIO_SET_TYPE sim_gpio_set_multiple(struct gpio_chip *gpio, unsigned long *mask,
					       unsigned long *bits)
{
	sim_gpio_update_lines(gpio, *mask, *bits, 0, 0);
	return (SIM_GPIO_SET_TYPE)0;
}

static SIM_GPIO_SET_TYPE sim_gpio_set(struct gpio_chip *gpio, unsigned int offset, int value)
{
	sim_gpio_update_lines(gpio, BIT(offset), value ? BIT(offset) : 0, 0, 0);
	return (SIM_GPIO_SET_TYPE)0;
}

/* On many SoCs a direction change takes a mutex, even if gpio_chip.can_sleep is false. */
static void sim_gpio_check_task_context(struct gpio_chip *gpio)
{
	struct sim_panel *panel = gpiochip_get_data(gpio);

	if (!in_task())
		panel->counters[SIM_SLEEP_IN_INTERRUPT]++;
}

static int sim_gpio_set_direction_output(struct gpio_chip *gpio, unsigned int offset, int value)
{
	sim_gpio_check_task_context(gpio);
	sim_gpio_update_lines(gpio, BIT(offset), value ? BIT(offset) : 0, BIT(offset), 0);
	return 0;
}

static int sim_gpio_set_direction_input(struct gpio_chip *gpio, unsigned int offset)
{
	sim_gpio_check_task_context(gpio);
	sim_gpio_update_lines(gpio, 0, 0, 0, BIT(offset));
	return 0;
}

static int sim_gpio_get_direction(struct gpio_chip *gpio, unsigned int offset)
{
	struct sim_panel *panel = gpiochip_get_data(gpio);

	if (READ_ONCE(panel->gpio_alternate_mask) & BIT(offset))
		return -EINVAL;
	return READ_ONCE(panel->gpio_output_mask) & BIT(offset) ? GPIO_LINE_DIRECTION_OUT :
								  GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_get_multiple(struct gpio_chip *gpio, unsigned long *mask, unsigned long *bits)
{
	struct sim_panel *panel = gpiochip_get_data(gpio);
	unsigned long flags;

	spin_lock_irqsave(&panel->lock, flags);
	panel->counters[SIM_BUS_OPERATIONS]++;
	sim_gpio_flush_writes(panel);
	*bits = ((sim_sample_pins(panel, *mask) & SIM_DATA_MASK) |
		 (panel->gpio_levels & ~SIM_DATA_MASK)) & *mask;
	spin_unlock_irqrestore(&panel->lock, flags);
	return 0;
}

static int sim_gpio_get(struct gpio_chip *gpio, unsigned int offset)
{
	struct sim_panel *panel = gpiochip_get_data(gpio);
	unsigned long mask = BIT(offset), bits;

	/*
	 * Fast path: reading a control line has no timing to check, and the benchmark
	 * includes the simulator's CPU time in the driver's.
	 */
	if (!(mask & SIM_DATA_MASK) && !READ_ONCE(panel->posted_write_count)) {
		panel->counters[SIM_BUS_OPERATIONS]++;
		return !!(READ_ONCE(panel->gpio_levels) & mask);
	}
	sim_gpio_get_multiple(gpio, &mask, &bits);
	return !!bits;
}

/**
 * sim_register_gpio_chip() - register the panel's GPIO chip, with all lines as inputs
 * @panel: the panel; it is also powered on, unless @panel->switched_supply is set
 *
 * Context: Process context, during probe.
 * Return: 0 or a negative errno.
 */
int sim_register_gpio_chip(struct sim_panel *panel)
{
	panel->gpio = (struct gpio_chip) {
		.label = dev_name(panel->dev),
		.parent = panel->dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = SIM_PIN_COUNT,
		.get_direction = sim_gpio_get_direction,
		.direction_input = sim_gpio_set_direction_input,
		.direction_output = sim_gpio_set_direction_output,
		.get = sim_gpio_get,
		.get_multiple = sim_gpio_get_multiple,
		.set = sim_gpio_set,
		.set_multiple = sim_gpio_set_multiple,
	};
	if (device_property_read_bool(panel->dev, "no-get-direction"))
		panel->gpio.get_direction = NULL;
	sim_gpio_apply_write(panel, 0, 0);
	sim_set_power(panel, !panel->switched_supply);
	return devm_gpiochip_add_data(panel->dev, &panel->gpio, panel);
}
