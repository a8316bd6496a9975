// SPDX-License-Identifier: GPL-2.0
/* Schedules and runs panel updates: synchronously for a writer, or from work items. */

#include <linux/device.h>
#include <linux/jiffies.h>

#include "device/update.h"
#include "panel/readback.h"
#include "screen/marquee_glyphs.h"
#include "screen/terminal.h"

#define DEFAULT_MARQUEE_MS	400
#define DEFAULT_ERASE_DELAY_MS	50
#define FLASH_MS		4000
#define RETRY_MS		1000
#define OVERDUE_REFRESH_DELAY_MS	1U
/* Time for which the shared screen must be blank before level 0 screens are restored. */
#define IDLE_RESTORE_MS		2000

/**
 * textlcd_lock_screen() - take screen_lock if the display is registered
 * @lcd: the display
 *
 * Context: Process context.
 * Return: 0 with the lock held, or -ENODEV without the lock.
 */
int textlcd_lock_screen(struct textlcd *lcd)
{
	mutex_lock(&lcd->screen_lock);
	if (!lcd->unregistered)
		return 0;

	mutex_unlock(&lcd->screen_lock);
	return -ENODEV;
}

/**
 * textlcd_unlock_screen() - release screen_lock
 * @lcd: the display
 *
 * Context: After a successful textlcd_lock_screen().
 */
void textlcd_unlock_screen(struct textlcd *lcd)
{
	mutex_unlock(&lcd->screen_lock);
}

/* Queues @work to run in @delay_ms, unless it is pending or @delay_ms is 0. */
static void update_schedule_work(struct textlcd *lcd, struct textlcd_throttled_work *work,
				 u32 delay_ms)
{
	lockdep_assert_held(&lcd->screen_lock);

	if (delay_ms && !lcd->unregistered)
		queue_delayed_work(TEXTLCD_WORKQUEUE, &work->work, msecs_to_jiffies(delay_ms));
}

static void update_arm_deadline_work(struct textlcd *lcd)
{
	u64 now = get_jiffies_64(), next = textlcd_deadlines_get_earliest(&lcd->deadlines);

	lockdep_assert_held(&lcd->screen_lock);

	if (next == TEXTLCD_NO_DEADLINE || lcd->unregistered)
		cancel_delayed_work(&lcd->deadline_work);
	else
		mod_delayed_work(TEXTLCD_WORKQUEUE, &lcd->deadline_work, next - min(now, next));
}

/* Sets deadline @type to @delay_ms from now, or clears it if @delay_ms is 0. */
static void update_set_deadline(struct textlcd *lcd, enum textlcd_deadline_type type, u32 delay_ms)
{
	u64 expiry = delay_ms ? get_jiffies_64() + msecs_to_jiffies(delay_ms) : TEXTLCD_NO_DEADLINE;

	if (expiry == lcd->deadlines.expires[type])
		return;
	lcd->deadlines.expires[type] = expiry;
	update_arm_deadline_work(lcd);
}

/*
 * A write-only refresh would overwrite what another program has drawn through the GPIO
 * registers, so it is suspended while the screen is blank or holds the boot message.
 */
static bool update_is_refresh_suspended(const struct textlcd *lcd)
{
	const struct textlcd_io *io = &lcd->panel.io;

	return io->bus->uses_soc_gpios && !textlcd_io_is_readback_enabled(io) &&
	       !textlcd_screen_has_text(lcd->active_screen);
}

static void update_schedule_refresh(struct textlcd *lcd)
{
	u32 interval_ms = lcd->interval_ms[TEXTLCD_INTERVAL_REFRESH];

	if (lcd->update_error) {
		update_schedule_work(lcd, &lcd->refresh_work,
				     min_not_zero(interval_ms, (u32)RETRY_MS));
	} else if (!lcd->refresh_overdue) {
		update_schedule_work(lcd, &lcd->refresh_work, interval_ms);
	} else if (!update_is_refresh_suspended(lcd)) {
		/* Otherwise text that is displayed for less than an interval is never repaired. */
		update_schedule_work(lcd, &lcd->refresh_work,
				     min(interval_ms, OVERDUE_REFRESH_DELAY_MS));
	}
}

static void update_restart_backlight_timeout(struct textlcd *lcd)
{
	lcd->backlight_timed_out = false;
	update_set_deadline(lcd, TEXTLCD_DEADLINE_BACKLIGHT,
			    lcd->interval_ms[TEXTLCD_INTERVAL_BACKLIGHT_TIMEOUT]);
}

static void update_select_screen(struct textlcd *lcd, const struct textlcd_screen *edited_screen)
{
	struct textlcd_screen *top;

	if (!textlcd_stack_preempt_idle_layers(&lcd->stack))
		update_set_deadline(lcd, TEXTLCD_DEADLINE_IDLE_RESTORE, 0);
	else if (lcd->deadlines.expires[TEXTLCD_DEADLINE_IDLE_RESTORE] == TEXTLCD_NO_DEADLINE)
		update_set_deadline(lcd, TEXTLCD_DEADLINE_IDLE_RESTORE, IDLE_RESTORE_MS);

	top = textlcd_stack_get_top_screen(&lcd->stack);
	if (top == lcd->active_screen)
		return;

	lcd->active_screen = top;
	textlcd_deferred_erase_switch_screen(lcd->deferred_erase, top);
	/*
	 * Restart the backlight timeout if the screen became active through its own edit, but
	 * not if the screen above it was removed. Level 0 never restarts it.
	 */
	if (top == edited_screen && top->level)
		update_restart_backlight_timeout(lcd);
	wake_up_interruptible(&lcd->wait_queue);
}

/**
 * textlcd_commit_edit() - record a change to the screens
 * @lcd: the display
 * @screen: the screen that a user edited, or NULL
 * @request_mask: the enum textlcd_request bits that the edit set
 *
 * Selects the active screen, handles the requests and starts the timers. It must be called
 * after every change, before screen_lock is released. It does not update the panel.
 *
 * Context: Process context. The caller holds screen_lock.
 */
void textlcd_commit_edit(struct textlcd *lcd, struct textlcd_screen *screen,
			 unsigned int request_mask)
{
	lockdep_assert_held(&lcd->screen_lock);

	lcd->edit_seq++;
	update_select_screen(lcd, screen);
	if (request_mask & TEXTLCD_REQUEST_RESET) {
		lcd->reset_requested = true;
		textlcd_screen_commit_erase(lcd->active_screen);
	}
	if (request_mask & TEXTLCD_REQUEST_FLASH) {
		lcd->stack.panel_attrs.flash_active = true;
		update_set_deadline(lcd, TEXTLCD_DEADLINE_FLASH_END, FLASH_MS);
	}
	if (request_mask & TEXTLCD_REQUEST_BACKLIGHT)
		lcd->backlight_switched = true;
	if (request_mask & TEXTLCD_REQUEST_WAKE)
		update_restart_backlight_timeout(lcd);
	/* The timeout switches the display off only on an OLED. */
	if ((request_mask & TEXTLCD_REQUEST_DISPLAY_ON) && lcd->config.hardware.chip->is_oled)
		update_restart_backlight_timeout(lcd);
	if (textlcd_stack_has_marquee(&lcd->stack))
		update_schedule_work(lcd, &lcd->marquee_work,
				     lcd->interval_ms[TEXTLCD_INTERVAL_MARQUEE_STEP]);
}

/**
 * textlcd_set_interval() - change one of the duration settings
 * @lcd: the display
 * @type: the setting
 * @interval_ms: the new value
 *
 * Setting the refresh interval disables the automatic interval. The marquee and refresh work
 * items are canceled here, and requeued by the following edit commit and update.
 *
 * Context: Process context. The caller holds screen_lock.
 */
void textlcd_set_interval(struct textlcd *lcd, enum textlcd_interval_type type, u32 interval_ms)
{
	if (type == TEXTLCD_INTERVAL_REFRESH)
		lcd->refresh_auto = false;
	if (interval_ms == lcd->interval_ms[type])
		return;

	lcd->interval_ms[type] = interval_ms;
	if (type == TEXTLCD_INTERVAL_MARQUEE_STEP)
		cancel_delayed_work(&lcd->marquee_work.work);
	else if (type == TEXTLCD_INTERVAL_REFRESH)
		cancel_delayed_work(&lcd->refresh_work.work);
	else if (type == TEXTLCD_INTERVAL_BACKLIGHT_TIMEOUT)
		update_restart_backlight_timeout(lcd);
}

/**
 * textlcd_set_auto_refresh() - make the refresh interval depend on the read-back state
 * @lcd: the display
 *
 * Context: Process context. The caller holds screen_lock.
 */
void textlcd_set_auto_refresh(struct textlcd *lcd)
{
	textlcd_set_interval(lcd, TEXTLCD_INTERVAL_REFRESH, lcd->default_refresh_ms);
	lcd->refresh_auto = true;
}

static void update_default_refresh_interval(struct textlcd *lcd)
{
	if (textlcd_readback_is_usable(&lcd->panel.io))
		lcd->default_refresh_ms = TEXTLCD_READBACK_REFRESH_MS;
	else
		lcd->default_refresh_ms = TEXTLCD_WRITE_ONLY_REFRESH_MS;

	if (lcd->refresh_auto)
		textlcd_set_auto_refresh(lcd);
}

/**
 * textlcd_flush_deferred_erase() - make the next update erase all pending cells
 * @lcd: the display
 * @screen: the screen whose deferred erases are committed
 *
 * Context: Process context. The caller holds screen_lock.
 */
void textlcd_flush_deferred_erase(struct textlcd *lcd, struct textlcd_screen *screen)
{
	textlcd_screen_commit_erase(screen);
	if (lcd->deferred_erase->remaining_ms)
		textlcd_commit_edit(lcd, NULL, 0);
}

static void update_record_error(struct textlcd *lcd, int error)
{
	struct device *dev = lcd->dev;

	if (error && !lcd->update_error) {
		dev_err_ratelimited(dev, "panel update failed (%pe); retrying\n",
				    ERR_PTR(error));
		/* Cancel the pending refresh, so that the retry is queued within RETRY_MS. */
		cancel_delayed_work(&lcd->refresh_work.work);
	}
	lcd->update_error = error;
}

static void update_build_frame(struct textlcd *lcd, struct textlcd_frame *frame, ktime_t now)
{
	struct textlcd_timestamp timestamp = {
		.monotonic_ms = ktime_to_ms(now),
		.idle_ms = ktime_to_ms(ktime_sub(now, lcd->total_update_time)),
	};

	textlcd_screen_build_frame(lcd->active_screen, frame);
	textlcd_marquee_fill_state(lcd->active_screen, frame, lcd->panel.renderer.char_cache);
	textlcd_apply_deferred_erase(lcd->deferred_erase, lcd->active_screen, frame, timestamp,
				     lcd->interval_ms[TEXTLCD_INTERVAL_ERASE_DELAY]);
	if (lcd->deferred_erase->text_changed && lcd->active_screen->level)
		update_restart_backlight_timeout(lcd);
	textlcd_apply_backlight_timeout(lcd, &frame->attrs.panel);
}

static int update_flush_frame(struct textlcd *lcd, bool run_refresh)
{
	struct textlcd_frame frame;
	ktime_t start;
	u64 edit_seq;
	int ret;

	lockdep_assert_held(&lcd->panel_lock);

	mutex_lock(&lcd->screen_lock);
	start = ktime_get();
	update_build_frame(lcd, &frame, start);
	edit_seq = lcd->edit_seq;
	if (lcd->reset_requested)
		textlcd_panel_request_reset(&lcd->panel);
	lcd->reset_requested = false;
	if (lcd->backlight_switched)
		textlcd_backlight_invalidate(&lcd->panel.backlight);
	lcd->backlight_switched = false;
	textlcd_panel_set_refresh_enabled(&lcd->panel, lcd->interval_ms[TEXTLCD_INTERVAL_REFRESH]);
	run_refresh &= !!lcd->interval_ms[TEXTLCD_INTERVAL_REFRESH];
	mutex_unlock(&lcd->screen_lock);

	ret = textlcd_panel_commit_frame(&lcd->panel, &frame, run_refresh);
	lcd->total_update_time = ktime_add(lcd->total_update_time, ktime_sub(ktime_get(), start));

	mutex_lock(&lcd->screen_lock);
	lcd->flushed_seq = edit_seq;
	update_record_error(lcd, ret);
	update_default_refresh_interval(lcd);
	update_schedule_refresh(lcd);
	update_set_deadline(lcd, TEXTLCD_DEADLINE_ERASE, lcd->deferred_erase->remaining_ms);
	mutex_unlock(&lcd->screen_lock);

	wake_up_interruptible(&lcd->wait_queue);
	return ret;
}

/*
 * Flushes a frame unless the panel is up to date, as it often is after a concurrent writer's
 * update. The caller holds panel_lock.
 */
static int update_flush_if_needed(struct textlcd *lcd, bool run_refresh)
{
	bool needs_flush;
	int ret;

	ret = textlcd_lock_screen(lcd);
	if (ret)
		return ret;
	if (run_refresh) {
		lcd->refresh_overdue = update_is_refresh_suspended(lcd);
		run_refresh = !lcd->refresh_overdue;
	}
	needs_flush = run_refresh || lcd->update_error || lcd->edit_seq != lcd->flushed_seq;
	textlcd_unlock_screen(lcd);

	return needs_flush ? update_flush_frame(lcd, run_refresh) : 0;
}

/**
 * textlcd_update_panel() - write all committed edits to the panel, synchronously
 * @lcd: the display
 *
 * Context: Process context. Takes panel_lock and screen_lock.
 * Return: 0, -ENODEV if the display is unregistered, -EINTR after a fatal signal, in which case
 * the update runs asynchronously, or the errno of a failed update.
 */
int textlcd_update_panel(struct textlcd *lcd)
{
	int ret;

	if (mutex_lock_killable(&lcd->panel_lock)) {
		textlcd_schedule_update(lcd);
		return -EINTR;
	}
	ret = update_flush_if_needed(lcd, false);
	mutex_unlock(&lcd->panel_lock);
	return ret;
}

/**
 * textlcd_schedule_update() - queue an asynchronous update
 * @lcd: the display
 *
 * Context: Process context. Takes screen_lock.
 */
void textlcd_schedule_update(struct textlcd *lcd)
{
	if (textlcd_lock_screen(lcd))
		return;
	queue_work(TEXTLCD_WORKQUEUE, &lcd->update_work);
	textlcd_unlock_screen(lcd);
}

/**
 * textlcd_schedule_redraw() - queue an update even if no screen has changed
 * @lcd: the display, whose hardware state has changed
 *
 * Context: Process context. Takes screen_lock.
 */
void textlcd_schedule_redraw(struct textlcd *lcd)
{
	if (textlcd_lock_screen(lcd))
		return;
	textlcd_commit_edit(lcd, NULL, 0);
	textlcd_unlock_screen(lcd);
	textlcd_schedule_update(lcd);
}

/* Runs one update. Returns its duration, excluding the wait for panel_lock. */
static ktime_t update_run_timed_flush(struct textlcd *lcd, bool run_refresh)
{
	ktime_t start_total, duration;

	mutex_lock(&lcd->panel_lock);
	start_total = lcd->total_update_time;
	update_flush_if_needed(lcd, run_refresh);
	duration = ktime_sub(lcd->total_update_time, start_total);
	mutex_unlock(&lcd->panel_lock);
	return duration;
}

static void update_run_update_work(struct work_struct *work)
{
	update_run_timed_flush(container_of(work, struct textlcd, update_work), false);
}

static ktime_t update_run_refresh_work(struct textlcd_throttled_work *work)
{
	return update_run_timed_flush(container_of(work, struct textlcd, refresh_work), true);
}

/* Calls @edit under screen_lock, then updates the panel. Returns the update's duration. */
static ktime_t update_apply_edit(struct textlcd *lcd, void (*edit)(struct textlcd *lcd))
{
	if (textlcd_lock_screen(lcd))
		return 0;
	edit(lcd);
	textlcd_commit_edit(lcd, NULL, 0);
	textlcd_unlock_screen(lcd);
	return update_run_timed_flush(lcd, false);
}

static void update_step_marquees(struct textlcd *lcd)
{
	u32 step_ms = max_t(u32, lcd->interval_ms[TEXTLCD_INTERVAL_MARQUEE_STEP],
			    ktime_to_ms(lcd->marquee_work.period));

	if (lcd->interval_ms[TEXTLCD_INTERVAL_MARQUEE_STEP])
		textlcd_stack_step_marquees(&lcd->stack, step_ms,
					    lcd->interval_ms[TEXTLCD_INTERVAL_MARQUEE_PAUSE]);
}

static ktime_t update_run_marquee_work(struct textlcd_throttled_work *work)
{
	return update_apply_edit(container_of(work, struct textlcd, marquee_work),
				 update_step_marquees);
}

/* TEXTLCD_DEADLINE_ERASE needs no handling here: the following update erases the expired cells. */
static void update_handle_deadlines(struct textlcd *lcd)
{
	unsigned int expired_mask;

	expired_mask = textlcd_deadlines_pop_expired(&lcd->deadlines, get_jiffies_64());
	if (expired_mask & BIT(TEXTLCD_DEADLINE_FLASH_END))
		lcd->stack.panel_attrs.flash_active = false;
	if (expired_mask & BIT(TEXTLCD_DEADLINE_BACKLIGHT))
		lcd->backlight_timed_out = true;
	if (expired_mask & BIT(TEXTLCD_DEADLINE_IDLE_RESTORE))
		textlcd_stack_restore_idle_layers(&lcd->stack);
	update_arm_deadline_work(lcd);
}

static void update_run_deadline_work(struct work_struct *work)
{
	update_apply_edit(container_of(work, struct textlcd, deadline_work.work),
			  update_handle_deadlines);
}

/**
 * textlcd_updates_init() - initialize the locks, work items and default intervals
 * @lcd: the display, whose config, panel and deferred_erase members are set
 *
 * Context: Probe, before any other thread can access @lcd.
 */
void textlcd_updates_init(struct textlcd *lcd)
{
	mutex_init(&lcd->screen_lock);
	mutex_init(&lcd->panel_lock);
	init_waitqueue_head(&lcd->wait_queue);
	INIT_WORK(&lcd->update_work, update_run_update_work);
	textlcd_throttled_work_init(&lcd->refresh_work, update_run_refresh_work);
	textlcd_throttled_work_init(&lcd->marquee_work, update_run_marquee_work);
	INIT_DELAYED_WORK(&lcd->deadline_work, update_run_deadline_work);
	textlcd_deferred_erase_init(lcd->deferred_erase);
	lcd->active_screen = &lcd->stack.shared_screen;
	lcd->interval_ms[TEXTLCD_INTERVAL_MARQUEE_STEP] = DEFAULT_MARQUEE_MS;
	lcd->interval_ms[TEXTLCD_INTERVAL_REFRESH] = lcd->config.refresh_interval_ms;
	lcd->refresh_auto = lcd->config.refresh_auto;
	lcd->interval_ms[TEXTLCD_INTERVAL_ERASE_DELAY] = DEFAULT_ERASE_DELAY_MS;
	lcd->interval_ms[TEXTLCD_INTERVAL_BACKLIGHT_TIMEOUT] = lcd->config.backlight_timeout_ms;
	update_default_refresh_interval(lcd);
	/* Start ahead of flushed_seq, so that the first update draws the initial screen. */
	lcd->edit_seq = 1;
	/* Nothing is drawn or queued before textlcd_start_updates(). */
	lcd->unregistered = true;
}

/**
 * textlcd_start_updates() - start accepting edits, and start the backlight timeout
 * @lcd: the display
 *
 * Context: Process context. Takes screen_lock.
 */
void textlcd_start_updates(struct textlcd *lcd)
{
	mutex_lock(&lcd->screen_lock);
	lcd->unregistered = false;
	update_restart_backlight_timeout(lcd);
	mutex_unlock(&lcd->screen_lock);
}

/**
 * textlcd_mark_unregistered() - reject all further edits; the first step of teardown
 * @lcd: the display
 * @final_screen: the screen to copy to the shared screen for the final frame
 *
 * Context: Process context. The caller holds screen_lock.
 */
void textlcd_mark_unregistered(struct textlcd *lcd, const struct textlcd_screen *final_screen)
{
	lockdep_assert_held(&lcd->screen_lock);

	/* After this, a closing file frees its screen without detaching it, so unlink them all. */
	textlcd_stack_flatten_layers(&lcd->stack, final_screen);
	lcd->active_screen = &lcd->stack.shared_screen;
	textlcd_screen_commit_erase(lcd->active_screen);
	lcd->unregistered = true;
}

/**
 * textlcd_stop_updates() - cancel all work and draw the final frame
 * @lcd: the display, after textlcd_mark_unregistered()
 *
 * Context: Process context. Takes panel_lock and screen_lock.
 */
void textlcd_stop_updates(struct textlcd *lcd)
{
	cancel_work_sync(&lcd->update_work);
	cancel_delayed_work_sync(&lcd->refresh_work.work);
	cancel_delayed_work_sync(&lcd->marquee_work.work);
	cancel_delayed_work_sync(&lcd->deadline_work);

	mutex_lock(&lcd->panel_lock);
	update_flush_frame(lcd, false);
	mutex_unlock(&lcd->panel_lock);
}
