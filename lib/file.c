// SPDX-License-Identifier: GPL-2.0
/* Opens a handle's file on demand, restores private screens, and reads and writes the file. */

#include <stdio.h>

#include "device.h"
#include "error.h"
#include "task.h"

static void close_file(struct tlcd_panel *panel)
{
	struct tlcd_backend *backend = panel->device->backend;
	struct tlcd_saved_error saved_error;

	tlcd_save_error(&saved_error);
	panel->is_open = false;
	backend->ops->close(backend, &panel->file);
	if (backend->is_preview)
		tlcd_panel_wake_watchers(panel);
	tlcd_restore_error(&saved_error);
}

void tlcd_panel_close_unused_file(struct tlcd_panel *panel)
{
	bool is_persistent = panel->level != TLCD_SHARED_LEVEL && !panel->is_shut_down;

	if (panel->is_open && !panel->use_count && !is_persistent)
		close_file(panel);
}

/* The driver stores data that is written during a bus error, so that error is ignored. */
static int write_screen_setup(struct tlcd_panel *panel, const char *data, size_t length)
{
	struct tlcd_backend *backend = panel->device->backend;

	return backend->ops->write(backend, &panel->file, data, length, true) < 0 &&
	       errno != EIO ? -1 : 0;
}

static int request_level(struct tlcd_panel *panel)
{
	char escape[16];
	int length = snprintf(escape, sizeof(escape), "\033[?%dz", panel->level);

	return write_screen_setup(panel, escape, length);
}

static int create_private_screen(struct tlcd_panel *panel)
{
	struct tlcd_escapes escapes;

	if (request_level(panel) < 0)
		return -1;

	escapes.length = 0;
	if (panel->is_rtl)
		tlcd_escapes_add_setting(&escapes, "direction", tlcd_make_span("rtl"));
	if (write_screen_setup(panel, escapes.data, escapes.length) < 0)
		return -1;

	/* A panel of a different size rejects part of the snapshot, and applies the remainder. */
	if (panel->snapshot)
		write_screen_setup(panel, panel->snapshot->data, panel->snapshot->length);
	panel->file.instance_id = ++panel->open_count;
	return 0;
}

static int open_file(struct tlcd_panel *panel)
{
	struct tlcd_device *device = panel->device;
	struct tlcd_panel *parent = panel->parent;

	/* The newest screen of a priority level is visible, so reopen the parent first. */
	if (parent && parent->level != TLCD_SHARED_LEVEL && !tlcd_panel_acquire_file(parent))
		tlcd_panel_release_file(parent);

	if (device->backend->ops->open(device->backend, &panel->file) < 0)
		return -1;
	panel->is_open = true;
	device->column_count = panel->file.column_count;
	device->row_count = panel->file.row_count;
	if (panel->level == TLCD_SHARED_LEVEL)
		return 0;

	if (create_private_screen(panel) < 0) {
		close_file(panel);
		return -1;
	}
	/* The device's tasks may be watching the previous file. */
	if (panel->open_count > 1)
		tlcd_panel_wake_tasks(panel);
	return 0;
}

int tlcd_panel_acquire_file(struct tlcd_panel *panel)
{
	struct tlcd_backend *backend = panel->device->backend;

	tlcd_panel_lock(panel);
	/* A disconnected file remains unusable, and prevents the driver from being unloaded. */
	if (panel->is_open && !panel->use_count &&
	    backend->ops->get_status(backend, &panel->file) & TLCD_FILE_DISCONNECTED)
		close_file(panel);

	if (tlcd_panel_check_open(panel) < 0 || (!panel->is_open && open_file(panel) < 0)) {
		tlcd_panel_unlock(panel);
		return -1;
	}
	panel->use_count++;
	return 0;
}

void tlcd_panel_release_file(struct tlcd_panel *panel)
{
	panel->use_count--;
	tlcd_panel_close_unused_file(panel);
	if (tlcd_panel_is_preview(panel))
		tlcd_panel_wake_watchers(panel);
	tlcd_panel_unlock(panel);
}

int tlcd_panel_raise(struct tlcd_panel *panel)
{
	uint64_t open_count;
	int ret = -1;

	tlcd_panel_lock(panel);
	open_count = panel->open_count;
	if (!tlcd_panel_acquire_file(panel)) {
		bool is_new = panel->open_count != open_count;

		ret = is_new || panel->level == TLCD_SHARED_LEVEL ? 0 : request_level(panel);
		tlcd_panel_release_file(panel);
	}
	tlcd_panel_unlock(panel);
	return ret;
}

int tlcd_panel_read_state(struct tlcd_panel *panel, struct tlcd_state *state)
{
	struct tlcd_backend *backend = panel->device->backend;
	int length;

	if (tlcd_panel_acquire_file(panel) < 0)
		return -1;
	tlcd_state_init(state, panel->file.column_count, panel->file.row_count);
	length = backend->ops->read_settings(backend, &panel->file, state->text,
					     sizeof(state->text));
	tlcd_panel_release_file(panel);
	if (length < 0)
		return -1;

	tlcd_state_parse(state, length);
	return 0;
}

int tlcd_panel_prepare_state(struct tlcd_panel *panel, struct tlcd_state *state,
			     bool needs_only_size)
{
	/* Drawing on a private screen depends on its charset. */
	if (!needs_only_size || panel->level != TLCD_SHARED_LEVEL)
		return tlcd_panel_read_state(panel, state);

	tlcd_state_init(state, panel->file.column_count, panel->file.row_count);
	return 0;
}

static void update_snapshot(struct tlcd_panel *panel)
{
	struct tlcd_saved_error saved_error;
	struct tlcd_state state;

	tlcd_save_error(&saved_error);
	if (!tlcd_panel_read_state(panel, &state)) {
		panel->snapshot->length = 0;
		tlcd_escapes_add_snapshot(panel->snapshot, &state);
	}
	tlcd_restore_error(&saved_error);
}

int tlcd_panel_write_file(struct tlcd_panel *panel, const char *data, size_t length,
			  bool is_blocking)
{
	struct tlcd_backend *backend = panel->device->backend;
	int ret = backend->ops->write(backend, &panel->file, data, length, is_blocking);

	if (panel->snapshot)
		update_snapshot(panel);
	return ret;
}

int tlcd_panel_sync_file(struct tlcd_panel *panel)
{
	struct tlcd_backend *backend = panel->device->backend;

	return backend->ops->sync(backend, &panel->file);
}

int tlcd_panel_write_frame(struct tlcd_panel *panel, const struct tlcd_state *state,
			   const struct tlcd_frame *frame, bool is_blocking)
{
	struct tlcd_escapes escapes;

	if (!frame->row_mask)
		return 0;

	escapes.length = 0;
	tlcd_escapes_add_frame(&escapes, state, frame, panel->level != TLCD_SHARED_LEVEL);
	return tlcd_panel_write_file(panel, escapes.data, escapes.length, is_blocking);
}

int tlcd_panel_draw_frame(struct tlcd_panel *panel, const struct tlcd_frame *frame)
{
	struct tlcd_state state;
	int ret;

	if (tlcd_panel_acquire_file(panel) < 0)
		return -1;
	ret = tlcd_panel_read_state(panel, &state);
	if (!ret)
		ret = tlcd_panel_write_frame(panel, &state, frame, true);
	tlcd_panel_release_file(panel);
	return ret;
}
