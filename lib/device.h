/* SPDX-License-Identifier: GPL-2.0 */
/* The internal structures of a handle, and direct access to the handle's file. */
#ifndef TLCD_DEVICE_H
#define TLCD_DEVICE_H

#include <pthread.h>

#include "backend/backend.h"
#include "escape.h"
#include "panel.h"

/**
 * struct tlcd_device - the state shared by the handles from one tlcd_panel_open()
 * @next: the next device of the process
 * @backend: the character device or the preview
 * @lock: recursive; protects the device, its handles and its tasks
 * @panels: the handles. The device is freed with the last handle.
 * @tasks: the running tasks
 * @input_context: the default input context, created on first use
 * @column_count: the width at the last open
 * @row_count: the height at the last open
 * @warning_callback: see tlcd_panel_set_warning_callback()
 * @warning_data: the last argument of @warning_callback
 * @preview_callback: see tlcd_panel_set_preview_callback()
 * @preview_data: the last argument of @preview_callback
 */
struct tlcd_device {
	struct tlcd_device *next;
	struct tlcd_backend *backend;
	pthread_mutex_t lock;
	struct tlcd_panel *panels;
	struct tlcd_task *tasks;
	struct tlcd_input_context *input_context;
	int column_count;
	int row_count;
	void (*warning_callback)(const char *message, int code, void *warning_data);
	void *warning_data;
	void (*preview_callback)(const char *frame, void *preview_data);
	void *preview_data;
};

/**
 * struct tlcd_panel - a handle
 * @device: the panel
 * @next: the device's next handle
 * @parent: for a private screen, the handle that it was created from, with a reference
 * @reference_count: counts the references held by the user, tasks and private screens
 * @level: the priority level, or TLCD_SHARED_LEVEL
 * @is_rtl: a private screen starts with the direction right to left
 * @is_shut_down: the private screen is closed permanently
 * @is_open: @file is open. The shared screen's file is open only while in use, because
 *	an open file prevents the driver from being unloaded.
 * @use_count: the nesting depth of tlcd_panel_acquire_file()
 * @file: the file
 * @open_count: the number of times that a private screen has been opened
 * @snapshot: the escapes that restore a private screen, if restoration is automatic
 */
struct tlcd_panel {
	struct tlcd_device *device;
	struct tlcd_panel *next;
	struct tlcd_panel *parent;
	int reference_count;
	int level;
	bool is_rtl;
	bool is_shut_down;
	bool is_open;
	int use_count;
	struct tlcd_file file;
	uint64_t open_count;
	struct tlcd_escapes *snapshot;
};

/* Increments the reference count of @panel. The caller holds the device lock. */
void tlcd_panel_ref(struct tlcd_panel *panel);
/* Decrements the reference count of @panel, and frees @panel at zero. Preserves errno. */
void tlcd_panel_unref(struct tlcd_panel *panel);

/* tlcd_check_level() fails with EINVAL, and tlcd_panel_check_open() with EBADF. */
int tlcd_check_level(int level);
int tlcd_panel_check_open(const struct tlcd_panel *panel);

/*
 * Closes the file of @panel, unless the file is in use or backs an active private screen. The
 * caller holds the device lock.
 */
void tlcd_panel_close_unused_file(struct tlcd_panel *panel);

/*
 * Acquires the device lock and opens the file of @panel. On success, the caller must call
 * tlcd_panel_release_file().
 */
int tlcd_panel_acquire_file(struct tlcd_panel *panel);
/* Reverses tlcd_panel_acquire_file(). Preserves errno and the error message. */
void tlcd_panel_release_file(struct tlcd_panel *panel);

/* The following functions require a successful tlcd_panel_acquire_file(). */

int tlcd_panel_write_file(struct tlcd_panel *panel, const char *data, size_t length,
			  bool is_blocking);
int tlcd_panel_sync_file(struct tlcd_panel *panel);
int tlcd_panel_write_frame(struct tlcd_panel *panel, const struct tlcd_state *state,
			   const struct tlcd_frame *frame, bool is_blocking);

/*
 * As tlcd_panel_read_state(), but if @needs_only_size is set and @panel is the shared screen,
 * stores only the size and does not read fdinfo.
 */
int tlcd_panel_prepare_state(struct tlcd_panel *panel, struct tlcd_state *state,
			     bool needs_only_size);

#endif
