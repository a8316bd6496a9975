/* SPDX-License-Identifier: GPL-2.0 */
/* The base of every task that reads keys: source selection, focus, backlight and timeout. */
#ifndef TLCD_INPUT_READER_H
#define TLCD_INPUT_READER_H

#include "input/context.h"
#include "input/key_filter.h"
#include "task.h"

/**
 * struct tlcd_reader - the embeddable base of a task that reads keys
 * @task: the embedded struct tlcd_task
 * @screen: the screen whose visibility and backlight the reader tracks; may be NULL
 * @source: the source of events
 * @filter: auto-repeat and long press
 * @context: the input context, or NULL if there is neither a panel nor a context
 * @focus: the entry in @context
 * @timeout_ms: as in struct tlcd_input_options
 * @timeout_when_empty: as in struct tlcd_input_options
 * @has_focus: keys are delivered
 * @is_backlight_awake: the backlight has been woken since the last update
 * @activity_time_ms: the time of the last key, from which the timeout runs
 * @grab_time_ms: the time of the next grab attempt, or TLCD_NO_DEADLINE
 */
struct tlcd_reader {
	struct tlcd_task task;
	struct tlcd_panel *screen;
	struct tlcd_key_source *source;
	struct tlcd_key_filter filter;
	struct tlcd_input_context *context;
	struct tlcd_focus_entry focus;
	int timeout_ms;
	bool timeout_when_empty;
	bool has_focus;
	bool is_backlight_awake;
	int64_t activity_time_ms;
	int64_t grab_time_ms;
};

int tlcd_reader_init(struct tlcd_reader *reader, const struct tlcd_task_ops *ops,
		     struct tlcd_panel *panel, struct tlcd_panel *widget_screen,
		     const struct tlcd_input_options *options);
void tlcd_reader_update_focus(struct tlcd_reader *reader);
int tlcd_reader_read_key(struct tlcd_reader *reader, struct tlcd_key_press *press);
bool tlcd_reader_has_timed_out(struct tlcd_reader *reader);

#define tlcd_set_key_timeout_error() \
	tlcd_set_error(ETIMEDOUT, "no key was pressed before the timeout.")

/* A task uses these functions as its operations, or calls them from its own operations. */
int tlcd_reader_get_pollfds(struct tlcd_task *task, struct pollfd *pollfds);
int64_t tlcd_reader_get_deadline_ms(struct tlcd_task *task);
void tlcd_reader_stop(struct tlcd_task *task);
void tlcd_reader_release(struct tlcd_reader *reader);

#endif
