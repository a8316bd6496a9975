// SPDX-License-Identifier: GPL-2.0
/* The lifetime of devices and handles. */

#include <stdlib.h>

#include "device.h"
#include "error.h"
#include "macros.h"
#include "slideshow.h"
#include "task.h"

/* Protects device_list. Lock order: device_list_lock, then any device's lock. */
static pthread_mutex_t device_list_lock = PTHREAD_MUTEX_INITIALIZER;
static struct tlcd_device *device_list;
/* Whether the current thread holds the locks that tlcd_prepare_fork() acquires. */
static __thread bool is_fork_prepared;

static void init_lock(struct tlcd_device *device)
{
	pthread_mutexattr_t attributes;

	pthread_mutexattr_init(&attributes);
	pthread_mutexattr_settype(&attributes, PTHREAD_MUTEX_RECURSIVE);
	pthread_mutex_init(&device->lock, &attributes);
	pthread_mutexattr_destroy(&attributes);
}

void tlcd_panel_lock(struct tlcd_panel *panel)
{
	if (panel)
		pthread_mutex_lock(&panel->device->lock);
}

void tlcd_panel_unlock(struct tlcd_panel *panel)
{
	if (panel)
		pthread_mutex_unlock(&panel->device->lock);
}

static struct tlcd_device *create_device(const char *name)
{
	struct tlcd_device *device = calloc(1, sizeof(*device));

	if (!device) {
		tlcd_store_memory_error();
		return NULL;
	}

	if (tlcd_span_starts_with(tlcd_make_span(name), TLCD_PREVIEW_PREFIX))
		device->backend = tlcd_create_preview_backend(name);
	else
		device->backend = tlcd_create_chardev_backend(name);
	if (!device->backend) {
		free(device);
		return NULL;
	}
	init_lock(device);

	pthread_mutex_lock(&device_list_lock);
	device->next = device_list;
	device_list = device;
	pthread_mutex_unlock(&device_list_lock);
	return device;
}

static void destroy_device(struct tlcd_device *device)
{
	struct tlcd_device **link = &device_list;

	pthread_mutex_lock(&device_list_lock);
	while (*link != device)
		link = &(*link)->next;
	*link = device->next;
	pthread_mutex_unlock(&device_list_lock);

	device->backend->ops->destroy(device->backend);
	tlcd_input_context_free(device->input_context);
	pthread_mutex_destroy(&device->lock);
	free(device);
}

static struct tlcd_panel *create_handle(struct tlcd_device *device, int level)
{
	struct tlcd_panel *panel = calloc(1, sizeof(*panel));

	if (!panel) {
		tlcd_store_memory_error();
		return NULL;
	}
	panel->device = device;
	panel->reference_count = 1;
	panel->level = level;
	panel->next = device->panels;
	device->panels = panel;
	return panel;
}

void tlcd_panel_ref(struct tlcd_panel *panel)
{
	panel->reference_count++;
}

static void destroy_handle(struct tlcd_panel *panel)
{
	struct tlcd_panel **link = &panel->device->panels;

	while (*link != panel)
		link = &(*link)->next;
	*link = panel->next;
	free(panel->snapshot);
	free(panel);
}

void tlcd_panel_unref(struct tlcd_panel *panel)
{
	struct tlcd_device *device = panel->device;
	int saved_errno = errno;
	bool is_unused;

	pthread_mutex_lock(&device->lock);
	while (!--panel->reference_count) {
		struct tlcd_panel *parent = panel->parent;

		destroy_handle(panel);
		if (!parent)
			break;
		panel = parent;
	}
	is_unused = !device->panels;
	pthread_mutex_unlock(&device->lock);

	if (is_unused)
		destroy_device(device);
	errno = saved_errno;
}

struct tlcd_panel *tlcd_panel_open_deferred(const char *name)
{
	struct tlcd_device *device;
	struct tlcd_panel *panel;

	if (!name || !*name)
		name = getenv("LCD");
	if (!name || !*name)
		name = "lcd";

	device = create_device(name);
	if (!device)
		return NULL;
	panel = create_handle(device, TLCD_SHARED_LEVEL);
	if (!panel)
		destroy_device(device);
	return panel;
}

struct tlcd_panel *tlcd_panel_open(const char *name)
{
	struct tlcd_panel *panel = tlcd_panel_open_deferred(name);
	struct tlcd_state state;

	/* The read also rejects a module that is too old, which would ignore every frame. */
	if (panel && tlcd_panel_read_state(panel, &state) < 0) {
		tlcd_panel_unref(panel);
		return NULL;
	}
	return panel;
}

struct tlcd_panel *tlcd_panel_create_private(struct tlcd_panel *parent, int level, bool is_rtl)
{
	struct tlcd_panel *panel = NULL;

	if (level == TLCD_DEFAULT_LEVEL)
		level = MAX(parent->level, TLCD_DIALOG_LEVEL);
	if (tlcd_check_level(level) < 0)
		return NULL;

	tlcd_panel_lock(parent);
	if (!tlcd_panel_check_open(parent))
		panel = create_handle(parent->device, level);
	if (panel) {
		tlcd_panel_ref(parent);
		panel->parent = parent;
		panel->is_rtl = is_rtl;
	}
	tlcd_panel_unlock(parent);
	return panel;
}

struct tlcd_panel *tlcd_panel_open_private_screen(struct tlcd_panel *parent, int level)
{
	struct tlcd_panel *panel = tlcd_panel_create_private(parent, level, false);

	if (!panel)
		return NULL;

	panel->snapshot = calloc(1, sizeof(*panel->snapshot));
	if (!panel->snapshot)
		tlcd_store_memory_error();
	if (!panel->snapshot || tlcd_panel_raise(panel) < 0) {
		tlcd_panel_close(panel);
		return NULL;
	}
	return panel;
}

int tlcd_check_level(int level)
{
	if (level < 0 || level > TLCD_MAX_LEVEL)
		return tlcd_set_error(EINVAL, "invalid level=%d: expected 0 to %d.", level,
				      TLCD_MAX_LEVEL);
	return 0;
}

int tlcd_resolve_row(int row, int row_count)
{
	if (row < -row_count || row >= row_count)
		return tlcd_set_error(EINVAL, "invalid row=%d; this panel has rows 0 to %d.", row,
				      row_count - 1);
	return row < 0 ? row + row_count : row;
}

int tlcd_panel_check_open(const struct tlcd_panel *panel)
{
	if (panel->is_shut_down)
		return tlcd_set_error(EBADF, "this private screen has ended. Open a new one.");
	return 0;
}

/* Stopping a task can remove other tasks from the list, so each search starts at the list head. */
static struct tlcd_task *find_uncanceled_task(struct tlcd_panel *panel, bool skips_notifications)
{
	for (struct tlcd_task *task = panel->device->tasks; task; task = task->next) {
		const struct tlcd_slideshow *slideshow = tlcd_task_to_slideshow(task);

		if (skips_notifications && slideshow && slideshow->content.options.duration_ms)
			continue;
		if (task->panel == panel && !(task->is_dispatching && task->is_cancel_requested))
			return task;
	}
	return NULL;
}

static void shut_down_handle(struct tlcd_panel *panel, bool keeps_notifications)
{
	struct tlcd_saved_error saved_error;
	struct tlcd_task *task;

	tlcd_save_error(&saved_error);
	tlcd_panel_lock(panel);
	while ((task = find_uncanceled_task(panel, keeps_notifications)))
		tlcd_task_stop(task, ECANCELED);
	if (panel->level != TLCD_SHARED_LEVEL) {
		panel->is_shut_down = true;
		tlcd_panel_close_unused_file(panel);
	}
	tlcd_panel_unlock(panel);
	tlcd_restore_error(&saved_error);
}

void tlcd_panel_shutdown(struct tlcd_panel *panel)
{
	shut_down_handle(panel, false);
}

void tlcd_panel_remove_private_screen(struct tlcd_panel *panel)
{
	shut_down_handle(panel, true);
}

void tlcd_panel_close(struct tlcd_panel *panel)
{
	if (!panel)
		return;
	tlcd_panel_shutdown(panel);
	tlcd_panel_unref(panel);
}

void tlcd_panel_reset_after_fork(struct tlcd_panel *panel)
{
	struct tlcd_device *device = panel->device;
	struct tlcd_backend *backend = device->backend;
	typeof(backend->print_frame) print_frame = backend->print_frame;

	/* The threads that held the lock or a file do not exist in this process. */
	init_lock(device);
	for (struct tlcd_panel *handle = device->panels; handle; handle = handle->next)
		handle->use_count = 0;

	backend->print_frame = NULL;
	for (struct tlcd_task *task = device->tasks; task; task = task->next) {
		task->is_inherited = true;
		task->is_dispatching = false;
	}
	while (device->tasks)
		tlcd_task_stop(device->tasks, ECANCELED);
	for (struct tlcd_panel *handle = device->panels; handle; handle = handle->next) {
		handle->is_shut_down = handle->level != TLCD_SHARED_LEVEL;
		tlcd_panel_close_unused_file(handle);
	}
	backend->print_frame = print_frame;
}

void tlcd_prepare_fork(void)
{
	if (is_fork_prepared)
		return;
	pthread_mutex_lock(&device_list_lock);
	for (struct tlcd_device *device = device_list; device; device = device->next)
		pthread_mutex_lock(&device->lock);
	is_fork_prepared = true;
}

void tlcd_finish_fork_in_parent(void)
{
	if (!is_fork_prepared)
		return;
	is_fork_prepared = false;
	for (struct tlcd_device *device = device_list; device; device = device->next)
		pthread_mutex_unlock(&device->lock);
	pthread_mutex_unlock(&device_list_lock);
}

void tlcd_finish_fork_in_child(void)
{
	is_fork_prepared = false;
	pthread_mutex_init(&device_list_lock, NULL);
	for (struct tlcd_device *device = device_list; device; device = device->next) {
		if (device->panels)
			tlcd_panel_reset_after_fork(device->panels);
		else
			init_lock(device);
	}
}

const char *tlcd_panel_get_name(struct tlcd_panel *panel)
{
	return panel->device->backend->name;
}

void tlcd_panel_get_size(struct tlcd_panel *panel, int *column_count, int *row_count)
{
	tlcd_panel_lock(panel);
	if (column_count)
		*column_count = panel->device->column_count;
	if (row_count)
		*row_count = panel->device->row_count;
	tlcd_panel_unlock(panel);
}

int tlcd_panel_get_level(const struct tlcd_panel *panel)
{
	return panel->level;
}

bool tlcd_panel_is_preview(const struct tlcd_panel *panel)
{
	return panel->device->backend->is_preview;
}

void tlcd_panel_set_warning_callback(struct tlcd_panel *panel,
				     void (*callback)(const char *message, int code,
						      void *user_data),
				     void *user_data)
{
	tlcd_panel_lock(panel);
	panel->device->warning_callback = callback;
	panel->device->warning_data = user_data;
	tlcd_panel_unlock(panel);
}

void tlcd_panel_report_warning(struct tlcd_panel *panel)
{
	struct tlcd_device *device = panel->device;
	struct tlcd_saved_error warning;

	tlcd_save_error(&warning);
	tlcd_panel_lock(panel);
	if (device->warning_callback)
		device->warning_callback(warning.message, warning.code, device->warning_data);
	tlcd_panel_unlock(panel);
	tlcd_restore_error(&warning);
}

static int run_preview_callback(const char *frame, void *print_data)
{
	struct tlcd_device *device = print_data;

	device->preview_callback(frame, device->preview_data);
	return 0;
}

void tlcd_panel_set_preview_callback(struct tlcd_panel *panel,
				     void (*callback)(const char *frame, void *user_data),
				     void *user_data)
{
	tlcd_panel_lock(panel);
	panel->device->preview_callback = callback;
	panel->device->preview_data = user_data;
	panel->device->backend->print_frame = callback ? run_preview_callback : NULL;
	panel->device->backend->print_data = panel->device;
	tlcd_panel_unlock(panel);
}
