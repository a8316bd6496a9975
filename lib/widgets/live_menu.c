// SPDX-License-Identifier: GPL-2.0
/* The blocking loop of a menu whose items are supplied by a callback. */

#include <libtextlcd.h>
#include <string.h>

#include "clock.h"
#include "error.h"
#include "macros.h"

/**
 * struct item_source - the callback, and its last result
 * @get_items: the callback that supplies the menu items; see tlcd_run_live_menu()
 * @user_data: passed to @get_items
 * @items: the array that @get_items has stored
 * @item_count: the number of entries in @items
 * @update_time_ms: the time of the next call to @get_items
 */
struct item_source {
	int (*get_items)(const char *const **items, void *user_data);
	void *user_data;
	const char *const *items;
	int item_count;
	int64_t update_time_ms;
};

static int fetch_items(struct item_source *source)
{
	source->item_count = source->get_items(&source->items, source->user_data);
	if (source->item_count < 0)
		return tlcd_set_error(errno, "cannot get the menu's items: %s.", strerror(errno));
	source->update_time_ms = tlcd_get_time_ms() + TLCD_MENU_UPDATE_INTERVAL_MS;
	return 0;
}

static int poll_task(struct tlcd_task *task, int max_timeout_ms)
{
	struct pollfd pollfds[TLCD_MAX_POLLFDS];
	int pollfd_count = tlcd_task_get_pollfds(task, pollfds);
	int timeout_ms = tlcd_task_get_timeout_ms(task);

	if (timeout_ms < 0 || timeout_ms > max_timeout_ms)
		timeout_ms = max_timeout_ms;
	if (poll(pollfds, pollfd_count, timeout_ms) < 0)
		return tlcd_set_error(errno, "cannot wait for a key: %s.", strerror(errno));
	return 0;
}

static int wait_for_choice(struct tlcd_task *task, struct item_source *source)
{
	int status;

	while ((status = tlcd_task_dispatch(task)) == TLCD_TASK_RUNNING) {
		int64_t remaining_ms = source->update_time_ms - tlcd_get_time_ms();

		if (remaining_ms > 0) {
			if (poll_task(task, remaining_ms) < 0)
				return -1;
		} else if (fetch_items(source) < 0) {
			return -1;
		} else if (tlcd_menu_set_items(task, source->items, source->item_count) < 0) {
			/* If another thread has ended the task, the dispatch reports the cause. */
			return errno == EBADF ? tlcd_task_dispatch(task) : -1;
		}
	}
	return status < 0 ? -1 : tlcd_menu_get_index(task);
}

int tlcd_run_live_menu(struct tlcd_panel *panel,
		       int (*get_items)(const char *const **items, void *user_data),
		       void *user_data, const struct tlcd_menu_options *options)
{
	struct item_source source = { .get_items = get_items, .user_data = user_data };
	struct tlcd_menu_options live_options = {};
	struct tlcd_task *task;
	int ret;

	if (options)
		live_options = *options;
	live_options.is_live = true;

	if (fetch_items(&source) < 0)
		return -1;
	task = tlcd_start_menu(panel, source.items, source.item_count, &live_options);
	if (!task)
		return -1;
	ret = wait_for_choice(task, &source);
	tlcd_task_free(task);
	return ret;
}
