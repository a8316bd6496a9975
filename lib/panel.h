/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Panel handles. A handle refers to the shared screen or to one private screen of a device. Every
 * function in this header acquires the device lock, which is recursive.
 */
#ifndef TLCD_PANEL_H
#define TLCD_PANEL_H

#include <libtextlcd.h>

#include "render/frame.h"
#include "state.h"

#define TLCD_SHARED_LEVEL	(-1)
#define TLCD_DIALOG_LEVEL	5

/* All handles of a device share one lock. Both functions accept NULL, and preserve errno. */
void tlcd_panel_lock(struct tlcd_panel *panel);
void tlcd_panel_unlock(struct tlcd_panel *panel);

/* As tlcd_panel_open(), but succeeds if the panel does not exist yet. The size is then 0x0. */
struct tlcd_panel *tlcd_panel_open_deferred(const char *name);

/*
 * Creates a private screen for an updater, which redraws the screen after a disconnection. The
 * screen is opened on first use. Free the handle with tlcd_panel_close().
 */
struct tlcd_panel *tlcd_panel_create_private(struct tlcd_panel *parent, int level, bool is_rtl);

/* Opens a private screen if necessary, and makes it the newest screen of its priority level. */
int tlcd_panel_raise(struct tlcd_panel *panel);

/* Returns the priority level, or TLCD_SHARED_LEVEL. */
int tlcd_panel_get_level(const struct tlcd_panel *panel);

/* Returns the index of @row, which counts from the bottom if negative, or -1 with EINVAL. */
int tlcd_resolve_row(int row, int row_count);

/* Opens the screen if necessary, and reads its layout and settings. */
int tlcd_panel_read_state(struct tlcd_panel *panel, struct tlcd_state *state);

/* Draws @frame once, in a single write. */
int tlcd_panel_draw_frame(struct tlcd_panel *panel, const struct tlcd_frame *frame);

/* Passes errno and tlcd_get_error_message() to the warning callback. */
void tlcd_panel_report_warning(struct tlcd_panel *panel);

#endif
