/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_MATCH_H
#define TEXTLCD_MATCH_H

#include <linux/mod_devicetable.h>

struct device;
struct textlcd_chip;

extern const struct of_device_id textlcd_gpio_of_match[];
extern const struct of_device_id textlcd_pcf8574_of_match[];
extern const struct i2c_device_id textlcd_pcf8574_ids[];
extern const struct of_device_id textlcd_i2c_native_of_match[];
extern const struct i2c_device_id textlcd_i2c_native_ids[];

const struct textlcd_chip *textlcd_match_chip(struct device *dev);

#endif
