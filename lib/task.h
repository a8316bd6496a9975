/* SPDX-License-Identifier: GPL-2.0 */
/* The base structure of long-running operations. Embed it, and use container_of() in callbacks. */
#ifndef TLCD_TASK_H
#define TLCD_TASK_H

#include <libtextlcd.h>
#include <stdatomic.h>

#include "backend/backend.h"
#include "error.h"

/* The maximum number of descriptors that a task may add to the base structure's descriptors. */
#define TLCD_MAX_TASK_POLLFDS	(TLCD_MAX_POLLFDS - 2)

/**
 * struct tlcd_task_ops - the operations of a task, which run under the device's lock
 * @dispatch: returns an enum tlcd_task_status, or -1 after tlcd_set_error().
 *	TLCD_TASK_DONE and -1 end the task.
 * @get_pollfds: optional; stores descriptors that wait for POLLIN, and returns the count
 * @get_deadline_ms: optional; returns the time of the next dispatch, or TLCD_NO_DEADLINE
 * @stop: optional; releases screens and input devices. Called once, when the task ends
 *	for any reason, possibly in another thread. Only @destroy is called afterwards.
 *	If task->is_inherited, @stop must not change state shared with the parent
 *	process.
 * @destroy: frees the containing structure; called without the lock
 */
struct tlcd_task_ops {
	int (*dispatch)(struct tlcd_task *task);
	int (*get_pollfds)(struct tlcd_task *task, struct pollfd *pollfds);
	int64_t (*get_deadline_ms)(struct tlcd_task *task);
	void (*stop)(struct tlcd_task *task);
	void (*destroy)(struct tlcd_task *task);
};

/**
 * struct tlcd_task - an operation in progress
 * @ops: the table of callbacks
 * @panel: the handle that started the task, with a reference; NULL if there is no panel
 * @next: the next running task of the same device
 * @watched_screen: the argument of tlcd_task_watch_screen(), or NULL
 * @watch: reports changes of @watched_screen
 * @screen_status: the last enum tlcd_file_status mask of @watched_screen
 * @screen_poll_time_ms: the time of the next check, while @watch cannot report changes
 * @wakeup_pipe: becomes readable at tlcd_task_wake()
 * @is_cancel_requested: tlcd_task_cancel() was called
 * @is_inherited: the task is being stopped in the child of a fork()
 * @is_dispatching: @ops->dispatch is running
 * @has_ended: @ops->stop has been called
 * @error: 0, or the errno value with which the task ended
 * @message: the message for @error
 */
struct tlcd_task {
	const struct tlcd_task_ops *ops;
	struct tlcd_panel *panel;
	struct tlcd_task *next;
	struct tlcd_panel *watched_screen;
	struct tlcd_watch watch;
	unsigned int screen_status;
	int64_t screen_poll_time_ms;
	int wakeup_pipe[2];
	atomic_bool is_cancel_requested;
	bool is_inherited;
	bool is_dispatching;
	bool has_ended;
	int error;
	char message[TLCD_MESSAGE_SIZE];
};

/*
 * Registers @task, so that tlcd_panel_shutdown(@panel) stops the task. Hold tlcd_panel_lock() from
 * before this call until the task is fully initialized. After success, release the task with
 * tlcd_task_free(), which preserves errno and the message; after failure, no operation is called.
 */
int tlcd_task_init(struct tlcd_task *task, const struct tlcd_task_ops *ops,
		   struct tlcd_panel *panel);

/*
 * Requests a dispatch whenever the private screen @screen becomes hidden, visible or disconnected,
 * or its bus fails or recovers. @screen must remain open until ops->stop.
 */
void tlcd_task_watch_screen(struct tlcd_task *task, struct tlcd_panel *screen);

/*
 * Returns whether the panel displays the watched screen: the screen is connected, is the top
 * screen, and has no bus error. Reopens the screen after a disconnection. Returns true if no
 * private screen is watched.
 */
bool tlcd_task_is_screen_visible(struct tlcd_task *task);

/* Requests a dispatch. Context: any thread, or a signal handler. */
void tlcd_task_wake(struct tlcd_task *task);

/* Ends @task immediately with @error, which is ECANCELED or 0. The caller holds the device lock. */
void tlcd_task_stop(struct tlcd_task *task, int error);

/*
 * Returns the first running task of @panel's device; iterate with ->next. The caller holds the
 * device lock.
 */
struct tlcd_task *tlcd_panel_get_tasks(struct tlcd_panel *panel);

/* Calls tlcd_task_wake() for each running task of @panel's device. */
void tlcd_panel_wake_tasks(struct tlcd_panel *panel);

/*
 * Wakes the tasks whose watched screen has changed status. The preview has no descriptor that
 * reports status changes.
 */
void tlcd_panel_wake_watchers(struct tlcd_panel *panel);

#endif
