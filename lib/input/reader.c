// SPDX-License-Identifier: GPL-2.0

#include "input/reader.h"

#include <unistd.h>

#include "clock.h"
#include "device.h"
#include "macros.h"

/* poll() cannot report that another program has released its grab. */
#define GRAB_RETRY_INTERVAL_MS	50
/*
 * A widget discards older events: if its process was stopped, the frame that was displayed at the
 * time of such an event is unknown.
 */
#define MAX_WIDGET_EVENT_AGE_MS	2000

static struct tlcd_reader *to_reader(struct tlcd_task *task)
{
	return container_of(task, struct tlcd_reader, task);
}

static bool is_widget(const struct tlcd_reader *reader)
{
	return reader->focus.priority == TLCD_FOCUS_WIDGET;
}

static struct tlcd_input_context *get_default_context(struct tlcd_device *device)
{
	if (!device->input_context)
		device->input_context = tlcd_input_context_new(false);
	return device->input_context;
}

/* Selects the first available of: the specified devices, discovered devices, the terminal. */
static struct tlcd_key_source *open_source(struct tlcd_input_context *context,
					   struct tlcd_panel *panel,
					   const struct tlcd_input_options *options)
{
	struct tlcd_key_source *source;
	bool is_error_fatal;
	int open_error;

	if (context && context->is_virtual)
		return tlcd_create_injected_source(context);

	source = tlcd_create_evdev_source(options, panel, &open_error);
	if (!source || options->is_optional)
		return source;
	if (source->devices.count && !(open_error && options->device_count))
		return source;

	source->ops->destroy(source);
	/* Without a terminal, the error from opening a button device is the most useful. */
	is_error_fatal = options->device_count || !(isatty(STDIN_FILENO) || isatty(STDERR_FILENO));
	if (open_error && is_error_fatal) {
		errno = open_error;
		return NULL;
	}
	return tlcd_create_terminal_source();
}

static void stop_source(struct tlcd_key_source *source, bool is_inherited)
{
	if (source->ops->stop)
		source->ops->stop(source, is_inherited);
}

/*
 * Calls tlcd_task_init() for a zeroed @reader, and opens the reader's source; the requirements of
 * tlcd_task_init() apply. @widget_screen is the private screen of a widget, or NULL for a plain key
 * reader.
 */
int tlcd_reader_init(struct tlcd_reader *reader, const struct tlcd_task_ops *ops,
		     struct tlcd_panel *panel, struct tlcd_panel *widget_screen,
		     const struct tlcd_input_options *options)
{
	if (options->timeout_ms < 0 || options->timeout_ms > TLCD_MAX_DURATION_MS)
		return tlcd_set_error(EINVAL, "invalid timeout_ms=%d: expected 0 to %d.",
				      options->timeout_ms, TLCD_MAX_DURATION_MS);

	reader->context = options->context;
	if (!reader->context && panel) {
		reader->context = get_default_context(panel->device);
		if (!reader->context)
			return -1;
	}
	reader->source = open_source(reader->context, panel, options);
	if (!reader->source)
		return -1;
	if (tlcd_task_init(&reader->task, ops, panel) < 0) {
		int error = errno;

		stop_source(reader->source, false);
		tlcd_reader_release(reader);
		errno = error;
		return -1;
	}

	reader->screen = widget_screen ? widget_screen : panel;
	reader->timeout_ms = options->timeout_ms;
	reader->timeout_when_empty = options->timeout_when_empty && reader->context &&
				     reader->context->is_virtual;
	reader->has_focus = true;
	reader->activity_time_ms = tlcd_get_time_ms();
	reader->grab_time_ms = TLCD_NO_DEADLINE;

	reader->focus.task = &reader->task;
	if (reader->screen && tlcd_panel_get_level(reader->screen) != TLCD_SHARED_LEVEL) {
		reader->focus.priority = widget_screen ? TLCD_FOCUS_WIDGET :
							 TLCD_FOCUS_PRIVATE_SCREEN;
		tlcd_task_watch_screen(&reader->task, reader->screen);
	}
	if (reader->context)
		tlcd_focus_add(reader->context, &reader->focus);
	return 0;
}

static void discard_events(struct tlcd_reader *reader, int64_t time_ms)
{
	struct tlcd_key_source *source = reader->source;

	if (source->ops->discard_events)
		source->ops->discard_events(source, time_ms);
	tlcd_key_filter_reset(&reader->filter);
}

/* A widget grabs its devices, so that the console and other programs receive no keys. */
static void grab_devices(struct tlcd_reader *reader)
{
	struct tlcd_key_source *source = reader->source;

	reader->grab_time_ms = TLCD_NO_DEADLINE;
	if (is_widget(reader) && source->ops->grab && !source->ops->grab(source))
		reader->grab_time_ms = tlcd_get_time_ms() + GRAB_RETRY_INTERVAL_MS;
}

/* Updates reader->has_focus. Must be called after starting the task, and before reading keys. */
void tlcd_reader_update_focus(struct tlcd_reader *reader)
{
	bool is_visible = tlcd_task_is_screen_visible(&reader->task);
	struct tlcd_key_source *source = reader->source;
	bool had_focus = reader->has_focus;
	int64_t handoff_time_ms = 0;

	reader->is_backlight_awake = false;
	reader->has_focus = is_visible;
	if (reader->context)
		reader->has_focus = tlcd_focus_update(reader->context, &reader->focus, is_visible,
						      &source->devices, &handoff_time_ms);

	if (!is_visible && source->ops->suspend)
		source->ops->suspend(source);
	if (!reader->has_focus)
		return;

	if (!had_focus) {
		discard_events(reader, tlcd_get_time_ms());
		if (source->ops->resume)
			source->ops->resume(source);
	} else if (handoff_time_ms) {
		discard_events(reader, handoff_time_ms);
	}
	grab_devices(reader);
}

/* Restarts the backlight's timeout. Returns true if the timeout had expired. */
static bool wake_backlight(struct tlcd_reader *reader)
{
	struct tlcd_state state;

	if (!reader->screen || reader->is_backlight_awake)
		return false;
	if (tlcd_panel_read_state(reader->screen, &state) < 0)
		return false;

	/* Ignore a failure (a bus error or a disconnection), so that the key is still delivered. */
	tlcd_set_setting(reader->screen, "wake", "1");
	reader->is_backlight_awake = true;
	return tlcd_state_get_number(&state, "asleep");
}

/* Returns false if the key's only effect is to switch the backlight on. */
static bool record_activity(struct tlcd_reader *reader)
{
	reader->activity_time_ms = tlcd_get_time_ms();
	if (!wake_backlight(reader))
		return true;

	discard_events(reader, reader->activity_time_ms);
	return false;
}

static bool handle_event(struct tlcd_reader *reader, const struct tlcd_key_event *event,
			 struct tlcd_key_press *press)
{
	bool has_press;

	if (is_widget(reader) && event->time_ms < tlcd_get_time_ms() - MAX_WIDGET_EVENT_AGE_MS) {
		tlcd_key_filter_reset(&reader->filter);
		return false;
	}

	has_press = tlcd_key_filter_handle_event(&reader->filter, event, press);
	if (!has_press && event->action != TLCD_ACTION_PRESS)
		return false;
	return record_activity(reader) && has_press;
}

static bool handle_held_key(struct tlcd_reader *reader, struct tlcd_key_press *press)
{
	struct tlcd_key_source *source = reader->source;
	int64_t now_ms = tlcd_get_time_ms();

	if (now_ms < tlcd_key_filter_get_deadline_ms(&reader->filter))
		return false;

	/* A program that grabbed the device after the press may have received the release. */
	if (!source->ops->is_key_down(source, reader->filter.held_key)) {
		tlcd_key_filter_reset(&reader->filter);
		return false;
	}
	*press = tlcd_key_filter_handle_deadline(&reader->filter, now_ms);
	return record_activity(reader);
}

/*
 * Stores the next key press in @press and returns 1. Returns 0 if no key press is pending, or -1
 * with errno set.
 */
int tlcd_reader_read_key(struct tlcd_reader *reader, struct tlcd_key_press *press)
{
	struct tlcd_key_source *source = reader->source;
	struct tlcd_key_event event;
	int ret;

	if (!reader->has_focus)
		return 0;

	while ((ret = source->ops->read_event(source, &event)) > 0)
		if (handle_event(reader, &event, press))
			return 1;
	if (ret < 0)
		return -1;

	/* The source may have opened a device that was reconnected. */
	grab_devices(reader);
	return handle_held_key(reader, press);
}

static int64_t get_expiry_time_ms(struct tlcd_reader *reader)
{
	if (reader->timeout_when_empty && !tlcd_input_context_has_keys(reader->context))
		return 0;
	if (reader->timeout_ms)
		return reader->activity_time_ms + reader->timeout_ms;
	return TLCD_NO_DEADLINE;
}

bool tlcd_reader_has_timed_out(struct tlcd_reader *reader)
{
	return tlcd_get_time_ms() >= get_expiry_time_ms(reader);
}

int tlcd_reader_get_pollfds(struct tlcd_task *task, struct pollfd *pollfds)
{
	struct tlcd_reader *reader = to_reader(task);
	struct tlcd_key_source *source = reader->source;

	if (!reader->has_focus || !source->ops->get_pollfds)
		return 0;
	return source->ops->get_pollfds(source, pollfds);
}

int64_t tlcd_reader_get_deadline_ms(struct tlcd_task *task)
{
	struct tlcd_reader *reader = to_reader(task);
	int64_t deadline_ms = get_expiry_time_ms(reader);
	int64_t source_deadline_ms, filter_deadline_ms;

	if (!reader->has_focus)
		return deadline_ms;

	source_deadline_ms = reader->source->ops->get_deadline_ms(reader->source);
	filter_deadline_ms = tlcd_key_filter_get_deadline_ms(&reader->filter);
	deadline_ms = MIN(deadline_ms, reader->grab_time_ms);
	return MIN(deadline_ms, MIN(source_deadline_ms, filter_deadline_ms));
}

void tlcd_reader_stop(struct tlcd_task *task)
{
	struct tlcd_reader *reader = to_reader(task);

	stop_source(reader->source, task->is_inherited);
	if (reader->context)
		tlcd_focus_remove(reader->context, &reader->focus);
}

/* Closes the source, which can sleep. Must be called from the task's destroy operation. */
void tlcd_reader_release(struct tlcd_reader *reader)
{
	reader->source->ops->destroy(reader->source);
}

bool tlcd_task_uses_terminal(struct tlcd_task *task)
{
	return task->ops->get_pollfds == tlcd_reader_get_pollfds &&
	       to_reader(task)->source->is_terminal;
}
