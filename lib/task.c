// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "clock.h"
#include "device.h"
#include "macros.h"
#include "task.h"

/* poll() reports the start of a bus error, but not its end. */
#define BUS_ERROR_POLL_INTERVAL_MS	100

int tlcd_task_init(struct tlcd_task *task, const struct tlcd_task_ops *ops,
		   struct tlcd_panel *panel)
{
	*task = (struct tlcd_task){
		.ops = ops,
		.panel = panel,
		.watch.fd = -1,
		.screen_poll_time_ms = TLCD_NO_DEADLINE,
	};

	if (panel && tlcd_panel_check_open(panel) < 0)
		return -1;
	if (pipe2(task->wakeup_pipe, O_NONBLOCK | O_CLOEXEC) < 0)
		return tlcd_set_error(errno, "cannot create a pipe: %s.", strerror(errno));

	if (panel) {
		tlcd_panel_lock(panel);
		tlcd_panel_ref(panel);
		task->next = panel->device->tasks;
		panel->device->tasks = task;
		tlcd_panel_unlock(panel);
	}
	return 0;
}

void tlcd_task_wake(struct tlcd_task *task)
{
	int saved_errno = errno;

	/* write() fails only if the pipe is full, and so is readable already. */
	if (write(task->wakeup_pipe[1], "", 1) < 0)
		errno = saved_errno;
}

static void drain_wakeup_pipe(struct tlcd_task *task)
{
	char bytes[64];

	while (read(task->wakeup_pipe[0], bytes, sizeof(bytes)) == sizeof(bytes))
		continue;
}

void tlcd_task_cancel(struct tlcd_task *task)
{
	task->is_cancel_requested = true;
	tlcd_task_wake(task);
}

static void unregister_task(struct tlcd_task *task)
{
	struct tlcd_task **link = &task->panel->device->tasks;

	while (*link != task)
		link = &(*link)->next;
	*link = task->next;
}

static void end_task(struct tlcd_task *task, int error, const char *message)
{
	task->has_ended = true;
	task->error = error;
	snprintf(task->message, sizeof(task->message), "%s", message);
	task->watched_screen = NULL;
	if (task->panel)
		unregister_task(task);
	if (task->ops->stop)
		task->ops->stop(task);
	/* Another thread may be waiting in poll(). */
	tlcd_task_wake(task);
}

void tlcd_task_stop(struct tlcd_task *task, int error)
{
	/* A callback has reentered the library. The task ends when its dispatch returns. */
	if (task->is_dispatching)
		tlcd_task_cancel(task);
	else if (!task->has_ended)
		end_task(task, error, "the operation was canceled.");
}

void tlcd_task_free(struct tlcd_task *task)
{
	struct tlcd_saved_error saved_error;
	struct tlcd_panel *panel;

	if (!task)
		return;

	tlcd_save_error(&saved_error);
	panel = task->panel;
	tlcd_panel_lock(panel);
	tlcd_task_stop(task, ECANCELED);
	tlcd_panel_unlock(panel);

	close(task->wakeup_pipe[0]);
	close(task->wakeup_pipe[1]);
	if (task->watch.fd >= 0)
		close(task->watch.fd);
	task->ops->destroy(task);
	if (panel)
		tlcd_panel_unref(panel);
	tlcd_restore_error(&saved_error);
}

struct tlcd_task *tlcd_panel_get_tasks(struct tlcd_panel *panel)
{
	return panel->device->tasks;
}

void tlcd_panel_wake_tasks(struct tlcd_panel *panel)
{
	tlcd_panel_lock(panel);
	for (struct tlcd_task *task = panel->device->tasks; task; task = task->next)
		tlcd_task_wake(task);
	tlcd_panel_unlock(panel);
}

void tlcd_panel_wake_watchers(struct tlcd_panel *panel)
{
	struct tlcd_backend *backend = panel->device->backend;

	for (struct tlcd_task *task = panel->device->tasks; task; task = task->next) {
		struct tlcd_panel *screen = task->watched_screen;

		if (screen && screen->is_open &&
		    backend->ops->get_status(backend, &screen->file) != task->screen_status)
			tlcd_task_wake(task);
	}
}

static void update_screen_status(struct tlcd_task *task)
{
	struct tlcd_panel *screen = task->watched_screen;
	struct tlcd_backend *backend = screen->device->backend;
	int interval_ms = TLCD_POLL_INTERVAL_MS;
	bool is_watched = false;

	task->screen_status = TLCD_FILE_DISCONNECTED;
	if (!tlcd_panel_acquire_file(screen)) {
		task->screen_status = backend->ops->get_status(backend, &screen->file);
		is_watched = !backend->ops->watch ||
			     backend->ops->watch(&screen->file, &task->watch, task->screen_status);
		tlcd_panel_release_file(screen);
	}

	if (task->screen_status & TLCD_FILE_BUS_ERROR)
		interval_ms = BUS_ERROR_POLL_INTERVAL_MS;
	task->screen_poll_time_ms = is_watched ? TLCD_NO_DEADLINE :
						 tlcd_get_time_ms() + interval_ms;
}

void tlcd_task_watch_screen(struct tlcd_task *task, struct tlcd_panel *screen)
{
	if (!screen || screen->level == TLCD_SHARED_LEVEL)
		return;
	task->watched_screen = screen;
	update_screen_status(task);
}

bool tlcd_task_is_screen_visible(struct tlcd_task *task)
{
	if (!task->watched_screen)
		return true;
	update_screen_status(task);
	return task->screen_status == TLCD_FILE_VISIBLE;
}

int tlcd_task_get_pollfds(struct tlcd_task *task, struct pollfd pollfds[TLCD_MAX_POLLFDS])
{
	int count = 0;

	tlcd_panel_lock(task->panel);
	pollfds[count++] = (struct pollfd){ .fd = task->wakeup_pipe[0], .events = POLLIN };
	if (!task->has_ended && task->watch.fd >= 0)
		pollfds[count++] = (struct pollfd){ .fd = task->watch.fd, .events = POLLIN };
	if (!task->has_ended && task->ops->get_pollfds)
		count += task->ops->get_pollfds(task, pollfds + count);
	tlcd_panel_unlock(task->panel);
	return count;
}

int tlcd_task_get_timeout_ms(struct tlcd_task *task)
{
	int64_t deadline_ms = 0;
	int64_t now_ms;

	tlcd_panel_lock(task->panel);
	if (!task->has_ended) {
		deadline_ms = TLCD_NO_DEADLINE;
		if (task->ops->get_deadline_ms)
			deadline_ms = task->ops->get_deadline_ms(task);
		deadline_ms = MIN(deadline_ms, task->screen_poll_time_ms);
	}
	tlcd_panel_unlock(task->panel);

	if (deadline_ms == TLCD_NO_DEADLINE)
		return -1;
	now_ms = tlcd_get_time_ms();
	return deadline_ms <= now_ms ? 0 : MIN(deadline_ms - now_ms, INT_MAX);
}

static int dispatch_running_task(struct tlcd_task *task)
{
	int status = TLCD_TASK_RUNNING;

	drain_wakeup_pipe(task);
	if (!task->is_cancel_requested) {
		task->is_dispatching = true;
		if (task->watched_screen)
			update_screen_status(task);
		status = task->ops->dispatch(task);
		task->is_dispatching = false;
	}

	if (status < 0)
		end_task(task, errno, tlcd_get_error_message());
	else if (status == TLCD_TASK_DONE)
		end_task(task, 0, "");
	else if (task->is_cancel_requested)
		tlcd_task_stop(task, ECANCELED);
	return status;
}

int tlcd_task_dispatch(struct tlcd_task *task)
{
	int status = TLCD_TASK_RUNNING;

	tlcd_panel_lock(task->panel);
	if (!task->has_ended && !task->is_dispatching)
		status = dispatch_running_task(task);
	if (task->has_ended)
		status = task->error ? tlcd_set_error(task->error, "%s", task->message) :
				       TLCD_TASK_DONE;
	tlcd_panel_unlock(task->panel);
	return status;
}

int tlcd_task_wait(struct tlcd_task *task)
{
	int status;

	while ((status = tlcd_task_dispatch(task)) == TLCD_TASK_RUNNING) {
		struct pollfd pollfds[TLCD_MAX_POLLFDS];
		int count = tlcd_task_get_pollfds(task, pollfds);

		if (poll(pollfds, count, tlcd_task_get_timeout_ms(task)) < 0)
			return tlcd_set_error(errno, "poll() failed: %s.", strerror(errno));
	}
	return status;
}

/* dispatch_running_task() reopens the watched screen, which restores its contents. */
static int dispatch_screen_monitor(struct tlcd_task *)
{
	return TLCD_TASK_RUNNING;
}

static void destroy_screen_monitor(struct tlcd_task *task)
{
	free(task);
}

struct tlcd_task *tlcd_start_screen_monitor(struct tlcd_panel *panel)
{
	static const struct tlcd_task_ops ops = {
		.dispatch = dispatch_screen_monitor,
		.destroy = destroy_screen_monitor,
	};
	struct tlcd_task *task = malloc(sizeof(*task));

	if (!task) {
		tlcd_store_memory_error();
		return NULL;
	}

	tlcd_panel_lock(panel);
	if (!tlcd_task_init(task, &ops, panel)) {
		tlcd_task_watch_screen(task, panel);
	} else {
		free(task);
		task = NULL;
	}
	tlcd_panel_unlock(panel);
	return task;
}
