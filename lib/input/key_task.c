// SPDX-License-Identifier: GPL-2.0
/* The task that delivers keys to the program, one for each dispatch. */

#include <stdlib.h>

#include "clock.h"
#include "input/reader.h"
#include "macros.h"
#include "panel.h"

/**
 * struct key_task - a task that delivers key presses to the program
 * @reader: the embedded key reader
 * @key: the key pending for tlcd_task_take_key(), or TLCD_KEY_NONE
 * @is_timeout_paused: the last dispatch returned a key. The time that the program
 *	spends handling the key does not count toward the timeout.
 */
struct key_task {
	struct tlcd_reader reader;
	enum tlcd_key key;
	bool is_timeout_paused;
};

static struct key_task *to_key_task(struct tlcd_task *task)
{
	return container_of(task, struct key_task, reader.task);
}

static int key_task_dispatch(struct tlcd_task *task)
{
	struct key_task *key_task = to_key_task(task);
	struct tlcd_reader *reader = &key_task->reader;
	struct tlcd_key_press press;
	int ret;

	tlcd_reader_update_focus(reader);
	if (key_task->key != TLCD_KEY_NONE)
		return TLCD_TASK_READY;
	if (key_task->is_timeout_paused)
		reader->activity_time_ms = tlcd_get_time_ms();

	/* Skip unnamed keys, such as backspace, which only a text prompt uses. */
	do {
		ret = tlcd_reader_read_key(reader, &press);
	} while (ret > 0 && !tlcd_key_get_name(press.key));
	if (ret < 0)
		return -1;
	key_task->is_timeout_paused = ret;
	if (!ret)
		return tlcd_reader_has_timed_out(reader) ? tlcd_set_key_timeout_error() :
							   TLCD_TASK_RUNNING;

	key_task->key = press.key;
	return TLCD_TASK_READY;
}

static int64_t key_task_get_deadline_ms(struct tlcd_task *task)
{
	return to_key_task(task)->is_timeout_paused ? 0 : tlcd_reader_get_deadline_ms(task);
}

static void key_task_destroy(struct tlcd_task *task)
{
	struct key_task *key_task = to_key_task(task);

	tlcd_reader_release(&key_task->reader);
	free(key_task);
}

static const struct tlcd_task_ops key_task_ops = {
	.dispatch = key_task_dispatch,
	.get_pollfds = tlcd_reader_get_pollfds,
	.get_deadline_ms = key_task_get_deadline_ms,
	.stop = tlcd_reader_stop,
	.destroy = key_task_destroy,
};

static int init_key_task(struct key_task *key_task, struct tlcd_panel *panel,
			 const struct tlcd_input_options *options)
{
	struct tlcd_state state;

	/* A missing panel is an error only at the start. */
	if (panel && !options->is_optional && tlcd_panel_read_state(panel, &state) < 0)
		return -1;
	if (tlcd_reader_init(&key_task->reader, &key_task_ops, panel, NULL, options) < 0)
		return -1;

	tlcd_reader_update_focus(&key_task->reader);
	return 0;
}

struct tlcd_task *tlcd_start_key_reader(struct tlcd_panel *panel,
					const struct tlcd_input_options *options)
{
	static const struct tlcd_input_options default_options;
	struct key_task *key_task = calloc(1, sizeof(*key_task));
	int ret;

	if (!key_task) {
		tlcd_store_memory_error();
		return NULL;
	}

	tlcd_panel_lock(panel);
	ret = init_key_task(key_task, panel, options ? options : &default_options);
	tlcd_panel_unlock(panel);
	if (ret < 0) {
		free(key_task);
		return NULL;
	}
	return &key_task->reader.task;
}

enum tlcd_key tlcd_task_take_key(struct tlcd_task *task)
{
	enum tlcd_key key;

	if (task->ops != &key_task_ops)
		return TLCD_KEY_NONE;

	tlcd_panel_lock(task->panel);
	key = to_key_task(task)->key;
	to_key_task(task)->key = TLCD_KEY_NONE;
	tlcd_panel_unlock(task->panel);
	return key;
}

int tlcd_read_key(struct tlcd_panel *panel, const struct tlcd_input_options *options)
{
	struct tlcd_task *task = tlcd_start_key_reader(panel, options);
	int ret;

	if (!task)
		return -1;
	ret = tlcd_task_wait(task) < 0 ? -1 : (int)tlcd_task_take_key(task);
	tlcd_task_free(task);
	return ret;
}
