/* SPDX-License-Identifier: GPL-2.0 */
/* Draws the newest frame, and redraws it after a disconnection. Never waits for a reconnection. */
#ifndef TLCD_UPDATER_H
#define TLCD_UPDATER_H

#include "overwrite.h"
#include "panel.h"

/**
 * struct tlcd_updater - the drawing state of one screen
 * @panel: the screen; the updater holds no reference
 * @render: fills @frame for @state, starting with tlcd_frame_init(). Called only while
 *	the screen exists. Returns 0, or -1 to fail the update.
 * @overwrite_detector: optional, for a screen that other programs write to. After an
 *	overwrite is detected, nothing is drawn until the next invalidation.
 * @needs_only_size: @render uses only the panel's size from the state
 * @frame: the last frame that was drawn, if @has_frame
 * @has_frame: a frame has been drawn since the last invalidation
 * @error: 0, or the errno value that explains why the panel does not show @frame
 * @instance_id: identifies the screen that @frame was drawn on
 * @retry_time_ms: the earliest time at which to reopen a disconnected panel
 */
struct tlcd_updater {
	struct tlcd_panel *panel;
	int (*render)(struct tlcd_updater *updater, const struct tlcd_state *state,
		      struct tlcd_frame *frame);
	struct tlcd_overwrite_detector *overwrite_detector;
	bool needs_only_size;
	struct tlcd_frame frame;
	bool has_frame;
	int error;
	uint64_t instance_id;
	int64_t retry_time_ms;
};

/* Embed the updater, and use container_of() in @render. */
void tlcd_updater_init(struct tlcd_updater *updater, struct tlcd_panel *panel,
		       int (*render)(struct tlcd_updater *updater, const struct tlcd_state *state,
				     struct tlcd_frame *frame));

/*
 * Renders a frame, and draws it if the frame has changed or the panel has reconnected. After a
 * disconnection or a bus error, sets updater->error, reports one warning, and returns 0. Returns -1
 * with errno set if the renderer fails, or if the error is permanent.
 */
int tlcd_updater_update(struct tlcd_updater *updater);

/* Makes the next update draw its frame even if the frame is unchanged. */
void tlcd_updater_invalidate(struct tlcd_updater *updater);

/* Returns the time of the next reconnection attempt, or TLCD_NO_DEADLINE. */
int64_t tlcd_updater_get_deadline_ms(const struct tlcd_updater *updater);

/*
 * Returns whether the screen is disconnected. After a bus error the screen still exists, and the
 * driver retains its text.
 */
bool tlcd_updater_is_disconnected(const struct tlcd_updater *updater);

#endif
