/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_PROPERTY_H
#define TEXTLCD_PROPERTY_H

#include <linux/types.h>

struct device;

int textlcd_read_u32_property(struct device *dev, const char *name, u32 min, u32 max, u32 *value);

#endif
