/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_GPIO_MONITOR_H
#define TEXTLCD_GPIO_MONITOR_H

#include "bus/gpio_lines.h"

struct device;

void textlcd_gpio_start_monitor(struct textlcd_gpio_lines *lines);
int textlcd_gpio_check_directions(struct textlcd_gpio_lines *lines, struct device *dev);

#endif
