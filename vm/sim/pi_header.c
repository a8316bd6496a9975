// SPDX-License-Identifier: GPL-2.0
/*
 * Connects the panel to the GPIO header of an emulated Raspberry Pi. The SoC's GPIO driver
 * drives the pins, and hooks on its callbacks copy the GPIO registers to the panel.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/io.h>
#include <linux/of_address.h>
#include <linux/property.h>

#include "compat.h"
#include "sim.h"

/* BCM2835 ARM Peripherals, 6.1. Each GPFSEL register has a 3-bit field for each of ten pins. */
#define GPFSEL0		0x00
#define GPLEV0		0x34
#define FUNCTION_OUTPUT	1

/* Global, because a Pi has one header and the gpio_chip's data pointer belongs to its driver. */
static struct {
	struct sim_panel *panel;
	struct gpio_chip *chip;
	struct gpio_chip original_chip;
	void __iomem *registers;
	u32 gpio_offsets[SIM_PIN_COUNT];
} header;

static bool header_is_output(u32 offset)
{
	u32 function_select = readl(header.registers + GPFSEL0 + 4 * (offset / 10));

	return (function_select >> 3 * (offset % 10) & 7) == FUNCTION_OUTPUT;
}

static void header_sync_pins(void)
{
	u32 soc_levels = readl(header.registers + GPLEV0);
	u16 levels = 0, output_mask = 0;
	int pin;

	for (pin = 0; pin < SIM_PIN_COUNT; pin++) {
		levels |= (soc_levels >> header.gpio_offsets[pin] & 1) << pin;
		output_mask |= header_is_output(header.gpio_offsets[pin]) << pin;
	}
	sim_gpio_set_all_lines(header.panel, levels, output_mask);
}

static SIM_GPIO_SET_TYPE header_set_value(struct gpio_chip *chip, unsigned int offset, int value)
{
	header.original_chip.set(chip, offset, value);
	header_sync_pins();
	return (SIM_GPIO_SET_TYPE)0;
}

static int header_set_direction_output(struct gpio_chip *chip, unsigned int offset, int value)
{
	int ret = header.original_chip.direction_output(chip, offset, value);

	header_sync_pins();
	return ret;
}

static int header_set_direction_input(struct gpio_chip *chip, unsigned int offset)
{
	int ret = header.original_chip.direction_input(chip, offset);

	header_sync_pins();
	return ret;
}

/* QEMU cannot drive a SoC pin externally, so DB0-DB7 are read from the simulator's GPIO chip. */
static int header_get_value(struct gpio_chip *chip, unsigned int offset)
{
	struct gpio_chip *panel_gpio = &header.panel->gpio;
	int pin;

	for (pin = 0; pin < SIM_RS; pin++)
		if (header.gpio_offsets[pin] == offset)
			return panel_gpio->get(panel_gpio, pin);
	return header.original_chip.get(chip, offset);
}

static void header_remove_hooks(void *unused)
{
	header.chip->set = header.original_chip.set;
	header.chip->get = header.original_chip.get;
	header.chip->direction_output = header.original_chip.direction_output;
	header.chip->direction_input = header.original_chip.direction_input;
	iounmap(header.registers);
	header.panel = NULL;
}

/**
 * sim_attach_pi_header() - hook the callbacks of the Raspberry Pi's GPIO chip
 * @panel: the panel
 *
 * The property "header-pins" lists the GPIO offset for each enum sim_pin. "header-gpios" is
 * any other line of the same GPIO chip, and only identifies that chip. If it is absent, no
 * hooks are installed.
 *
 * Context: Process context, during probe.
 * Return: 0, -EBUSY if another panel is attached, or another negative errno.
 */
int sim_attach_pi_header(struct sim_panel *panel)
{
	struct device *dev = panel->dev;
	struct gpio_desc *desc = devm_gpiod_get_optional(dev, "header", GPIOD_ASIS);

	if (IS_ERR_OR_NULL(desc))
		return PTR_ERR_OR_ZERO(desc);
	if (header.panel)
		return -EBUSY;
	if (device_property_read_u32_array(dev, "header-pins", header.gpio_offsets, SIM_PIN_COUNT))
		return -EINVAL;

	header.chip = gpiod_to_chip(desc);
	header.registers = of_iomap(header.chip->parent->of_node, 0);
	if (!header.registers)
		return -ENXIO;

	header.panel = panel;
	header.original_chip = *header.chip;
	header.chip->set = header_set_value;
	header.chip->get = header_get_value;
	header.chip->direction_output = header_set_direction_output;
	header.chip->direction_input = header_set_direction_input;
	header_sync_pins();
	return devm_add_action_or_reset(dev, header_remove_hooks, NULL);
}
