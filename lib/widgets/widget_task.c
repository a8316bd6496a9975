// SPDX-License-Identifier: GPL-2.0
/* The task that connects a widget to a key reader and to a private screen. */

#include <stdlib.h>

#include "clock.h"
#include "input/reader.h"
#include "macros.h"
#include "slideshow.h"
#include "updater.h"
#include "widgets/widget.h"

/**
 * struct widget_task - a task that runs one widget
 * @reader: the base; reader.screen is the widget's screen, and reader.task.panel the parent
 * @widget: the widget that the task runs
 * @updater: draws the widget
 * @parent_edit_count: the parent screen's text_edits at the start
 * @redraw_time_ms: the time of the next step of an animation, or TLCD_NO_DEADLINE
 */
struct widget_task {
	struct tlcd_reader reader;
	struct tlcd_widget *widget;
	struct tlcd_updater updater;
	unsigned long parent_edit_count;
	int64_t redraw_time_ms;
};

static struct widget_task *to_widget_task(struct tlcd_task *task)
{
	return container_of(task, struct widget_task, reader.task);
}

static int render_widget(struct tlcd_updater *updater, const struct tlcd_state *state,
			 struct tlcd_frame *frame)
{
	struct widget_task *task = container_of(updater, struct widget_task, updater);
	int64_t activity_time_ms = task->reader.activity_time_ms;
	const struct tlcd_widget_view view = {
		.layout = &state->layout,
		.idle_ms = tlcd_get_time_ms() - activity_time_ms,
		.has_backlight_timeout = tlcd_state_get_number(state, "backlight_timeout_ms"),
	};
	int64_t next_idle_ms;

	tlcd_frame_init(frame, view.layout);
	next_idle_ms = task->widget->ops->render(task->widget, &view, frame);
	tlcd_frame_apply_direction(frame, view.layout);
	if (next_idle_ms != TLCD_NO_DEADLINE)
		task->redraw_time_ms = activity_time_ms + next_idle_ms;
	return 0;
}

/* Draws the widget, and checks whether the panel displays it. */
static int draw_widget(struct widget_task *task)
{
	task->redraw_time_ms = TLCD_NO_DEADLINE;
	if (tlcd_updater_update(&task->updater) < 0)
		return -1;
	tlcd_reader_update_focus(&task->reader);
	return 0;
}

static bool can_end_widget(enum tlcd_key key)
{
	key = tlcd_key_simplify(key);
	return key == TLCD_KEY_ENTER || key == TLCD_KEY_BACK;
}

/* Applies the pending keys. Returns an enum tlcd_widget_result, or -1 with errno set. */
static int handle_keys(struct widget_task *task)
{
	struct tlcd_key_press press;
	bool is_frame_stale = false;
	int ret;

	while ((ret = tlcd_reader_read_key(&task->reader, &press)) > 0) {
		enum tlcd_widget_result result;

		/*
		 * Key presses are batched into one frame, but the frame is drawn before any key
		 * that can end the widget, so that only a displayed state is accepted.
		 */
		if (is_frame_stale && can_end_widget(press.key) && draw_widget(task) < 0)
			return -1;
		if (!task->reader.has_focus)
			break;

		result = task->widget->ops->handle_key(task->widget, press);
		if (result != TLCD_WIDGET_CONTINUE || task->reader.task.is_cancel_requested)
			return result;
		is_frame_stale = true;
	}
	return ret < 0 ? -1 : TLCD_WIDGET_CONTINUE;
}

static bool has_slideshow(struct tlcd_panel *panel)
{
	for (struct tlcd_task *task = tlcd_panel_get_tasks(panel); task; task = task->next) {
		const struct tlcd_slideshow *slideshow = tlcd_task_to_slideshow(task);

		if (slideshow && task->panel == panel && tlcd_slideshow_is_paging(slideshow))
			return true;
	}
	return false;
}

/*
 * Clears the text written before the widget started, including the later pages of a slideshow. Text
 * written while the widget was open has never been displayed, so it is preserved.
 */
static void clear_parent(struct widget_task *task)
{
	struct tlcd_panel *parent = task->reader.task.panel;
	struct tlcd_frame blank_frame;
	struct tlcd_state state;

	if (tlcd_panel_read_state(parent, &state) < 0)
		return;
	if (tlcd_state_get_number(&state, "text_edits") != task->parent_edit_count &&
	    !has_slideshow(parent))
		return;

	tlcd_clear(parent);
	/* A private screen hides other screens only after its first frame is drawn. */
	if (tlcd_panel_get_level(parent) != TLCD_SHARED_LEVEL) {
		tlcd_frame_init(&blank_frame, &state.layout);
		tlcd_panel_draw_frame(parent, &blank_frame);
	}
}

static void copy_frame_to_parent(struct widget_task *task)
{
	struct tlcd_state state;

	if (task->widget->ops->mask_secret) {
		task->widget->ops->mask_secret(task->widget);
		if (tlcd_panel_read_state(task->reader.screen, &state) < 0)
			return;
		render_widget(&task->updater, &state, &task->updater.frame);
	}
	tlcd_panel_draw_frame(task->reader.task.panel, &task->updater.frame);
}

/*
 * Edits the parent screen while it is still hidden, to prevent flicker. A bus error or a
 * disconnection during the edit does not change the widget's result.
 */
static void update_parent(struct widget_task *task, enum tlcd_widget_result result)
{
	if (result == TLCD_WIDGET_ACCEPT && task->widget->clears_parent)
		clear_parent(task);
	if (task->widget->stays && task->updater.has_frame)
		copy_frame_to_parent(task);
}

static int widget_task_dispatch(struct tlcd_task *base)
{
	struct widget_task *task = to_widget_task(base);
	int result;

	tlcd_reader_update_focus(&task->reader);
	result = handle_keys(task);
	if (result < 0)
		return -1;
	if (result == TLCD_WIDGET_CONTINUE) {
		if (draw_widget(task) < 0)
			return -1;
		if (!tlcd_reader_has_timed_out(&task->reader))
			return TLCD_TASK_RUNNING;
	}

	update_parent(task, result);
	if (result == TLCD_WIDGET_ACCEPT)
		return TLCD_TASK_DONE;
	if (result == TLCD_WIDGET_CANCEL)
		return tlcd_set_error(ECANCELED, "the user has canceled the operation.");
	return tlcd_set_key_timeout_error();
}

static int64_t widget_task_get_deadline_ms(struct tlcd_task *base)
{
	struct widget_task *task = to_widget_task(base);
	int64_t reader_deadline_ms = tlcd_reader_get_deadline_ms(base);
	int64_t updater_deadline_ms = tlcd_updater_get_deadline_ms(&task->updater);

	return MIN(task->redraw_time_ms, MIN(reader_deadline_ms, updater_deadline_ms));
}

static void widget_task_stop(struct tlcd_task *base)
{
	tlcd_reader_stop(base);
	tlcd_panel_close(to_widget_task(base)->reader.screen);
}

static void widget_task_destroy(struct tlcd_task *base)
{
	struct widget_task *task = to_widget_task(base);

	tlcd_reader_release(&task->reader);
	task->widget->ops->destroy(task->widget);
	free(task);
}

static const struct tlcd_task_ops widget_task_ops = {
	.dispatch = widget_task_dispatch,
	.get_pollfds = tlcd_reader_get_pollfds,
	.get_deadline_ms = widget_task_get_deadline_ms,
	.stop = widget_task_stop,
	.destroy = widget_task_destroy,
};

static void attach_keyboard(struct widget_task *task)
{
	struct tlcd_key_source *source = task->reader.source;

	if (task->widget->ops->attach_keyboard && source->ops->enable_text_mode) {
		source->ops->enable_text_mode(source);
		task->widget->ops->attach_keyboard(task->widget);
	}
}

static int init_widget_task(struct widget_task *task, struct tlcd_panel *parent,
			    const struct tlcd_input_options *options)
{
	int level = tlcd_panel_get_level(parent);
	struct tlcd_panel *screen;
	struct tlcd_state state;

	if (tlcd_panel_read_state(parent, &state) < 0)
		return -1;
	task->parent_edit_count = tlcd_state_get_number(&state, "text_edits");

	if (level == TLCD_SHARED_LEVEL)
		level = TLCD_DIALOG_LEVEL;
	screen = tlcd_panel_create_private(parent, level,
					   task->widget->follows_direction && state.layout.is_rtl);
	if (!screen)
		return -1;

	tlcd_updater_init(&task->updater, screen, render_widget);
	if (tlcd_panel_raise(screen) == 0 &&
	    tlcd_reader_init(&task->reader, &widget_task_ops, parent, screen, options) == 0)
		return 0;

	tlcd_panel_close(screen);
	return -1;
}

struct tlcd_task *tlcd_start_widget(struct tlcd_panel *panel, struct tlcd_widget *widget,
				    const struct tlcd_input_options *options)
{
	struct widget_task *task = calloc(1, sizeof(*task));
	int ret;

	if (!task) {
		widget->ops->destroy(widget);
		tlcd_store_memory_error();
		return NULL;
	}
	task->widget = widget;

	tlcd_panel_lock(panel);
	if (init_widget_task(task, panel, options) < 0) {
		tlcd_panel_unlock(panel);
		widget->ops->destroy(widget);
		free(task);
		return NULL;
	}
	attach_keyboard(task);
	ret = draw_widget(task);
	tlcd_panel_unlock(panel);

	if (ret < 0) {
		tlcd_task_free(&task->reader.task);
		return NULL;
	}
	return &task->reader.task;
}

int tlcd_task_redraw_widget(struct tlcd_task *task)
{
	/* Another thread may be polling with the deadline of the previous frame. */
	tlcd_task_wake(task);
	return draw_widget(to_widget_task(task));
}

struct tlcd_widget *tlcd_task_get_widget(struct tlcd_task *task, const struct tlcd_widget_ops *ops)
{
	if (task->ops == &widget_task_ops && to_widget_task(task)->widget->ops == ops)
		return to_widget_task(task)->widget;

	tlcd_store_error(EINVAL, "invalid task: it does not run this type of widget.");
	return NULL;
}
