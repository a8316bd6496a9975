// SPDX-License-Identifier: GPL-2.0
/*
 * Controls the optional backlight device and color LEDs. Their errors are logged, and do not
 * fail a display update.
 */

#include <linux/backlight.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/workqueue.h>

#include "panel/backlight.h"

#define HAS_LEDS	IS_REACHABLE(CONFIG_LEDS_CLASS)

static int backlight_get_leds(struct textlcd_backlight *backlight, struct device *dev)
{
	while (backlight->led_count < TEXTLCD_MAX_LEDS) {
		struct led_classdev *led = devm_of_led_get(dev, backlight->led_count);

		if (PTR_ERR(led) == -ENOENT)
			break;
		if (IS_ERR(led))
			return dev_err_probe(dev, PTR_ERR(led), "cannot get leds[%u]\n",
					     backlight->led_count);

		/* The LED reference does not prevent its driver from unbinding; add a link. */
		if (!device_link_add(dev, led->dev->parent, DL_FLAG_AUTOREMOVE_CONSUMER))
			return dev_err_probe(dev, -EINVAL, "cannot add a device link to LED %s\n",
					     led->name);

		backlight->saved_brightness[backlight->led_count] = led->max_brightness;
		backlight->leds[backlight->led_count] = led;
		backlight->led_count++;
	}
	return 0;
}

/**
 * textlcd_backlight_init() - acquire the optional backlight device and LEDs
 * @backlight: backlight state
 * @dev: panel device
 *
 * Context: Process context, during probe.
 * Return: 0 or a negative errno.
 */
int textlcd_backlight_init(struct textlcd_backlight *backlight, struct device *dev)
{
	backlight->dev = dev;
	backlight->backlight_device = devm_of_find_backlight(dev);
	if (IS_ERR(backlight->backlight_device))
		return dev_err_probe(dev, PTR_ERR(backlight->backlight_device),
				     "cannot get backlight\n");

	if (!HAS_LEDS || !dev->of_node)
		return 0;

	return backlight_get_leds(backlight, dev);
}

/* An LED with a trigger is skipped: its current brightness is not part of the saved color. */
static bool backlight_led_has_trigger(const struct led_classdev *led)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(led->trigger);
#else
	return false;
#endif
}

static bool backlight_is_any_led_on(const struct textlcd_backlight *backlight)
{
	unsigned int i;

	for (i = 0; i < backlight->led_count; i++)
		if (backlight->leds[i]->brightness &&
		    !backlight_led_has_trigger(backlight->leds[i]))
			return true;
	return false;
}

static int backlight_set_led(struct led_classdev *led, unsigned int brightness)
{
	int ret;

	/* Flush any queued brightness change, so that it cannot overwrite this one. */
	flush_work(&led->set_brightness_work);

	/*
	 * The synchronous call waits for the I2C transfer, but rejects an LED that is blinking
	 * or has no blocking brightness callback.
	 */
	ret = led_set_brightness_sync(led, brightness);
	if (ret != -ENOTSUPP && ret != -EBUSY)
		return ret;
	led_set_brightness(led, brightness);
	return 0;
}

static int backlight_set_leds(struct textlcd_backlight *backlight, bool enable)
{
	/* User space may have set a new color, even while the backlight was off. */
	bool has_color = backlight_is_any_led_on(backlight);
	unsigned int i;
	int ret, error = 0;

	for (i = 0; i < backlight->led_count; i++) {
		if (backlight_led_has_trigger(backlight->leds[i]))
			continue;
		if (has_color)
			backlight->saved_brightness[i] = backlight->leds[i]->brightness;
		ret = backlight_set_led(backlight->leds[i],
					enable ? backlight->saved_brightness[i] : LED_OFF);
		if (ret)
			error = ret;
	}
	return error;
}

/**
 * textlcd_backlight_set() - turn the backlight device and LEDs on or off
 * @backlight: backlight state
 * @enable: true to turn them on
 *
 * A failure is logged, and recorded in @backlight->last_set_failed.
 *
 * Context: Process context. The caller holds panel_lock.
 */
void textlcd_backlight_set(struct textlcd_backlight *backlight, bool enable)
{
	int ret;

	if (enable)
		ret = backlight_enable(backlight->backlight_device);
	else
		ret = backlight_disable(backlight->backlight_device);
	if (HAS_LEDS && !ret)
		ret = backlight_set_leds(backlight, enable);
	/* Log only the first failure: a disconnected module is retried every second. */
	if (ret && !backlight->last_set_failed)
		dev_warn_ratelimited(backlight->dev, "failed to %s the backlight: %pe\n",
				     enable ? "enable" : "disable", ERR_PTR(ret));
	backlight->last_set_failed = ret;
	backlight->state_unknown = ret;
	backlight->enabled = enable;
}

/**
 * textlcd_backlight_invalidate() - detect LEDs that are on while the backlight is disabled
 * @backlight: backlight state
 *
 * Setting a color through the LED class turns the LEDs on. In that case this function sets
 * @backlight->state_unknown, so that the next update turns them off.
 *
 * Context: Process context. The caller holds panel_lock.
 */
void textlcd_backlight_invalidate(struct textlcd_backlight *backlight)
{
	backlight->state_unknown |= !backlight->enabled && backlight_is_any_led_on(backlight);
}

/**
 * textlcd_backlight_restore_state() - set the backlight after a possible power loss
 * @backlight: backlight state
 * @enable: true to turn the backlight on
 *
 * Turns the LEDs off first: an LED controller that lost power with the panel leaves sleep mode
 * only on a transition from all LEDs off.
 *
 * Context: Process context. The caller holds panel_lock.
 */
void textlcd_backlight_restore_state(struct textlcd_backlight *backlight, bool enable)
{
	if (HAS_LEDS && enable &&
	    (backlight->last_set_failed || backlight_is_any_led_on(backlight)))
		backlight_set_leds(backlight, false);
	textlcd_backlight_set(backlight, enable);
}
