/* SPDX-License-Identifier: GPL-2.0 */
/* The LEDs of an RGB backlight, in sysfs. @name is the panel's name in /dev. */
#ifndef TLCD_LEDS_H
#define TLCD_LEDS_H

#include <stdint.h>

int tlcd_read_led_color(const char *name, uint8_t color[3]);
int tlcd_write_led_color(const char *name, const uint8_t color[3]);

#endif
