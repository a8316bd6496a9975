/* SPDX-License-Identifier: GPL-2.0 */
/* The core functions that a bus driver calls from its probe function. */
#ifndef TEXTLCD_PROBE_H
#define TEXTLCD_PROBE_H

#include <linux/pm.h>

#include "chip/match.h"

struct textlcd_bus;

extern const struct dev_pm_ops textlcd_pm_ops;

int textlcd_add_software_node(struct device *dev, bool is_backpack);
int devm_textlcd_register_device(struct device *dev, struct textlcd_bus *bus);

#endif
