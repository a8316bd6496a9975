// SPDX-License-Identifier: GPL-2.0
/* Reads and validates integer firmware properties. */

#include <linux/device.h>
#include <linux/property.h>

#include "property.h"

/**
 * textlcd_read_u32_property() - read a u32 property and check its range
 * @dev: the device being probed
 * @name: the property name
 * @min: the minimum valid value
 * @max: the maximum valid value
 * @value: the default on entry, and the result on return. The property is required if the
 *	default is out of range.
 *
 * Return: 0, or -EINVAL after logging the cause.
 */
int textlcd_read_u32_property(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	bool present = device_property_present(dev, name);

	if (present && device_property_read_u32(dev, name, value))
		return dev_err_probe(dev, -EINVAL, "%s is not a u32, expected %u to %u\n",
				     name, min, max);
	if (*value >= min && *value <= max)
		return 0;
	if (!present)
		return dev_err_probe(dev, -EINVAL, "%s is missing, expected %u to %u\n",
				     name, min, max);
	return dev_err_probe(dev, -EINVAL, "%s is %u, expected %u to %u\n",
			     name, *value, min, max);
}
