/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_CORE_H
#define TEXTLCD_CORE_H

#include <linux/kref.h>
#include <linux/ktime.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/slab.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "device/config.h"
#include "device/throttled_work.h"
#include "panel/panel.h"
#include "screen/deadlines.h"
#include "screen/deferred_erase.h"
#include "screen/stack.h"

/* Indices into textlcd.interval_ms: the settings that are durations. */
enum textlcd_interval_type {
	TEXTLCD_INTERVAL_MARQUEE_STEP,
	TEXTLCD_INTERVAL_MARQUEE_PAUSE,
	TEXTLCD_INTERVAL_REFRESH,
	TEXTLCD_INTERVAL_ERASE_DELAY,
	TEXTLCD_INTERVAL_BACKLIGHT_TIMEOUT,
	TEXTLCD_INTERVAL_COUNT,
};

/**
 * struct textlcd - per-display driver state
 * @kref: one reference for the bound device, and one for each open file
 * @dev: the bound device; valid until it is unbound
 * @id: the number in @name; negative while @misc is not registered
 * @config: the firmware configuration; constant after probe
 * @misc: /dev/lcd, and the parent of the sysfs attributes
 * @name: the name of the device node, such as "lcd1"
 * @debugfs_dir: the display's directory in debugfs
 * @reboot_notifier: draws the final frame at halt, power-off and restart
 * @wait_queue: woken after each update, including the final one, and when @active_screen
 *	changes
 * @update_work: updates the panel asynchronously
 * @refresh_work: runs the periodic refresh, and the retry after a bus error
 * @marquee_work: advances the marquees
 * @deadline_work: runs at the earliest of @deadlines
 * @screen_lock: protects the members from @stack to @interval_ms, and every open file's writer.
 *	Never held across I/O. Work is queued only under this lock, and only if @unregistered is
 *	false.
 * @stack: the screens. It has no private screen while @unregistered is set.
 * @active_screen: the screen of @stack that is displayed
 * @deferred_erase: the previous frame of @active_screen; allocated separately, to keep this
 *	structure within 8 KiB
 * @deadlines: expiry times of the one-shot timers, in 64-bit jiffies
 * @backlight_timed_out: the backlight timeout has expired since the last text change
 * @unregistered: the device is not registered yet or is being unbound, or the system is
 *	shutting down
 * @reset_requested: the next update reinitializes the controllers first
 * @backlight_switched: the user has set the backlight since the last update
 * @encoding_warned: the notice about invalid UTF-8 has been logged
 * @shutdown_action: selects the final frame
 * @edit_seq: sequence number, incremented at each change to @stack
 * @refresh_auto: the refresh interval tracks @default_refresh_ms
 * @refresh_overdue: a refresh was skipped while refreshes were suspended
 * @default_refresh_ms: the refresh interval for the read-back state at the last update
 * @interval_ms: the value of each enum textlcd_interval_type
 * @panel_lock: protects the remaining members. Held across I/O, and taken before @screen_lock.
 * @panel: the hardware state
 * @total_update_time: cumulative duration of all updates of @panel
 * @flushed_seq: @edit_seq at the last update; written under both locks
 * @update_error: 0, or the errno of the last update; written under both locks
 */
struct textlcd {
	struct kref kref;
	struct device *dev;
	int id;
	struct textlcd_config config;
	struct miscdevice misc;
	char name[16];
	struct dentry *debugfs_dir;
	struct notifier_block reboot_notifier;
	wait_queue_head_t wait_queue;
	struct work_struct update_work;
	struct textlcd_throttled_work refresh_work;
	struct textlcd_throttled_work marquee_work;
	struct delayed_work deadline_work;

	struct mutex screen_lock; /* protects stack to interval_ms */
	struct textlcd_stack stack;
	struct textlcd_screen *active_screen;
	struct textlcd_deferred_erase *deferred_erase;
	struct textlcd_deadlines deadlines;
	bool backlight_timed_out;
	bool unregistered;
	bool reset_requested;
	bool backlight_switched;
	bool encoding_warned;
	enum textlcd_shutdown_action shutdown_action;
	u64 edit_seq;
	bool refresh_auto;
	bool refresh_overdue;
	u32 default_refresh_ms;
	u32 interval_ms[TEXTLCD_INTERVAL_COUNT];

	struct mutex panel_lock; /* protects panel to update_error */
	struct textlcd_panel panel;
	ktime_t total_update_time;
	u64 flushed_seq;
	int update_error;
};

/**
 * textlcd_apply_backlight_timeout() - turn the backlight off if its timeout has expired
 * @lcd: the display
 * @panel_attrs: a copy of the panel attributes, which is modified
 *
 * An OLED has no backlight and is subject to burn-in, so its display is turned off too.
 *
 * Context: Process context. The caller holds screen_lock.
 * Return: true if this turned off a backlight or an OLED display that was on.
 */
static inline bool textlcd_apply_backlight_timeout(const struct textlcd *lcd,
						   struct textlcd_panel_attrs *panel_attrs)
{
	bool is_oled = lcd->config.hardware.chip->is_oled;
	bool was_on = is_oled ? panel_attrs->display_on : panel_attrs->backlight_on;

	if (!lcd->backlight_timed_out || panel_attrs->flash_active)
		return false;

	panel_attrs->backlight_on = false;
	panel_attrs->display_on &= !is_oled;
	return was_on;
}

static inline void textlcd_release_device(struct kref *kref)
{
	struct textlcd *lcd = container_of(kref, struct textlcd, kref);

	kfree(lcd->deferred_erase);
	kfree(lcd);
}

static inline void textlcd_put_device(struct textlcd *lcd)
{
	kref_put(&lcd->kref, textlcd_release_device);
}

#endif
