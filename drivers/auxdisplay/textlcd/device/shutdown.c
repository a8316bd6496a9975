// SPDX-License-Identifier: GPL-2.0
/* Draws the final frame at system shutdown and when the driver is unbound. */

#include <linux/reboot.h>

#include "device/shutdown.h"
#include "device/update.h"
#include "screen/message.h"

/* Resets the user-set modes that would alter the final frame, and sets the backlight. */
static void shutdown_reset_state(struct textlcd *lcd, bool backlight_on)
{
	lcd->backlight_timed_out = false;
	lcd->stack.shared_screen.modes.wrap = false;
	lcd->stack.shared_screen.modes.scroll = false;
	lcd->stack.panel_attrs.flash_active = false;
	lcd->stack.panel_attrs.backlight_on = backlight_on;
	lcd->backlight_switched = true;
}

/*
 * Draws the frame that lcd->shutdown_action selects, and stops all updates. A shutdown message
 * replaces the active screen, even a private one.
 */
static void shutdown_draw_final_frame(struct textlcd *lcd, enum textlcd_message_id message_id)
{
	struct textlcd_screen *final_screen = &lcd->stack.shared_screen;

	if (textlcd_lock_screen(lcd))
		return;

	switch (lcd->shutdown_action) {
	case TEXTLCD_SHUTDOWN_MESSAGE:
		shutdown_reset_state(lcd, message_id != TEXTLCD_MESSAGE_UNLOAD);
		textlcd_write_shutdown_message(final_screen, message_id);
		break;
	case TEXTLCD_SHUTDOWN_OFF:
		shutdown_reset_state(lcd, false);
		textlcd_screen_reset(final_screen, &final_screen->modes);
		lcd->stack.panel_attrs.display_on = false;
		break;
	default:
		final_screen = lcd->active_screen;
	}
	textlcd_mark_unregistered(lcd, final_screen);
	textlcd_unlock_screen(lcd);
	textlcd_stop_updates(lcd);
}

/**
 * textlcd_handle_unbind() - draw the final frame and stop all updates
 * @lcd: the display
 *
 * Has no effect if the display was never registered, or the reboot notifier has run.
 *
 * Context: Process context. Takes screen_lock and panel_lock.
 */
void textlcd_handle_unbind(struct textlcd *lcd)
{
	shutdown_draw_final_frame(lcd, TEXTLCD_MESSAGE_UNLOAD);
}

static int shutdown_handle_reboot(struct notifier_block *block, unsigned long event, void *unused)
{
	struct textlcd *lcd = container_of(block, struct textlcd, reboot_notifier);
	enum textlcd_message_id message_id = TEXTLCD_MESSAGE_RESTART;

	if (event == SYS_HALT)
		message_id = TEXTLCD_MESSAGE_HALT;
	else if (event == SYS_POWER_OFF)
		message_id = TEXTLCD_MESSAGE_POWER_OFF;

	shutdown_draw_final_frame(lcd, message_id);
	return NOTIFY_DONE;
}

/*
 * Restores the backlight, whose provider was shut down after the reboot notifier ran: pcf857x
 * then drives every line high, and pwm-backlight turns off. There is no sys-off mode for a
 * halt.
 */
static int shutdown_handle_sys_off(struct sys_off_data *data)
{
	struct textlcd *lcd = data->cb_data;

	/* shutdown_action is constant once lcd->unregistered is set, so it needs no lock. */
	if (lcd->shutdown_action == TEXTLCD_SHUTDOWN_MESSAGE)
		return NOTIFY_DONE;

	mutex_lock(&lcd->panel_lock);
	textlcd_panel_restore_backlight(&lcd->panel);
	mutex_unlock(&lcd->panel_lock);
	return NOTIFY_DONE;
}

/**
 * devm_textlcd_register_shutdown_handlers() - register the reboot and sys-off handlers
 * @dev: the device being probed
 * @lcd: the display
 *
 * Context: Process context.
 * Return: 0, or a negative errno.
 */
int devm_textlcd_register_shutdown_handlers(struct device *dev, struct textlcd *lcd)
{
	int ret;

	lcd->reboot_notifier.notifier_call = shutdown_handle_reboot;
	ret = devm_register_reboot_notifier(dev, &lcd->reboot_notifier);
	if (ret)
		return ret;

	ret = devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE,
					    SYS_OFF_PRIO_DEFAULT, shutdown_handle_sys_off, lcd);
	if (ret)
		return ret;

	return devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE,
					     SYS_OFF_PRIO_DEFAULT, shutdown_handle_sys_off, lcd);
}
