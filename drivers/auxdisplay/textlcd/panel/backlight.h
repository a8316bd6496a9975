/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_BACKLIGHT_H
#define TEXTLCD_BACKLIGHT_H

#include <linux/types.h>

#define TEXTLCD_MAX_LEDS	4

struct backlight_device;
struct device;
struct led_classdev;

/**
 * struct textlcd_backlight - a backlight provided by a backlight device or by LEDs
 * @dev: panel device, for logging
 * @backlight_device: device from the "backlight" property, or NULL
 * @leds: one LED per color channel
 * @saved_brightness: brightness of each LED when the backlight was last on
 * @led_count: number of entries in @leds
 * @enabled: last requested state
 * @state_unknown: the hardware state may differ from @enabled
 * @last_set_failed: the last textlcd_backlight_set() failed, and the failure has been logged
 */
struct textlcd_backlight {
	struct device *dev;
	struct backlight_device *backlight_device;
	struct led_classdev *leds[TEXTLCD_MAX_LEDS];
	unsigned int saved_brightness[TEXTLCD_MAX_LEDS];
	unsigned int led_count;
	bool enabled;
	bool state_unknown;
	bool last_set_failed;
};

int textlcd_backlight_init(struct textlcd_backlight *backlight, struct device *dev);
void textlcd_backlight_set(struct textlcd_backlight *backlight, bool enable);
void textlcd_backlight_invalidate(struct textlcd_backlight *backlight);
void textlcd_backlight_restore_state(struct textlcd_backlight *backlight, bool enable);

#endif
