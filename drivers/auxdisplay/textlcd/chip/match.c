// SPDX-License-Identifier: GPL-2.0
/* Device ID tables: the controller models that each bus driver supports. */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/property.h>

#include "chip/chip.h"
#include "chip/match.h"

const struct of_device_id textlcd_gpio_of_match[] = {
	{ .compatible = "hit,hd44780", .data = &textlcd_hd44780 },
	{ .compatible = "samsung,ks0073", .data = &textlcd_ks0073 },
	{ .compatible = "winstar,ws0010", .data = &textlcd_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_gpio_of_match);

const struct of_device_id textlcd_pcf8574_of_match[] = {
	{ .compatible = "hit,hd44780-pcf8574", .data = &textlcd_hd44780 },
	{ .compatible = "samsung,ks0073-pcf8574", .data = &textlcd_ks0073 },
	{ .compatible = "winstar,ws0010-pcf8574", .data = &textlcd_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_pcf8574_of_match);

const struct i2c_device_id textlcd_pcf8574_ids[] = {
	{ "hd44780-pcf8574", (kernel_ulong_t)&textlcd_hd44780 },
	{ "ks0073-pcf8574", (kernel_ulong_t)&textlcd_ks0073 },
	{ "ws0010-pcf8574", (kernel_ulong_t)&textlcd_ws0010 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, textlcd_pcf8574_ids);

const struct of_device_id textlcd_i2c_native_of_match[] = {
	{ .compatible = "icore,aip31068", .data = &textlcd_aip31068 },
	{ .compatible = "sitronix,st7032", .data = &textlcd_st7032 },
	{ .compatible = "wisechip,us2066", .data = &textlcd_us2066 },
	{ }
};
MODULE_DEVICE_TABLE(of, textlcd_i2c_native_of_match);

const struct i2c_device_id textlcd_i2c_native_ids[] = {
	{ "aip31068", (kernel_ulong_t)&textlcd_aip31068 },
	{ "st7032", (kernel_ulong_t)&textlcd_st7032 },
	{ "us2066", (kernel_ulong_t)&textlcd_us2066 },
	{ }
};
MODULE_DEVICE_TABLE(i2c, textlcd_i2c_native_ids);

/**
 * textlcd_match_chip() - look up the controller model of a device
 * @dev: panel device
 *
 * Context: Process context, during the probe of @dev.
 * Return: The controller description; never NULL.
 */
const struct textlcd_chip *textlcd_match_chip(struct device *dev)
{
	const struct textlcd_chip *chip = device_get_match_data(dev);
	const struct i2c_device_id *id = NULL;

	if (chip)
		return chip;

	if (IS_ENABLED(CONFIG_I2C) && i2c_verify_client(dev))
		id = i2c_match_id(to_i2c_driver(dev->driver)->id_table, to_i2c_client(dev));
	/* A device that was bound without an ID match defaults to the HD44780. */
	return id ? (const void *)id->driver_data : &textlcd_hd44780;
}
