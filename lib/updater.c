// SPDX-License-Identifier: GPL-2.0

#include "clock.h"
#include "device.h"
#include "error.h"
#include "updater.h"

void tlcd_updater_init(struct tlcd_updater *updater, struct tlcd_panel *panel,
		       int (*render)(struct tlcd_updater *updater, const struct tlcd_state *state,
				     struct tlcd_frame *frame))
{
	updater->panel = panel;
	updater->render = render;
	updater->overwrite_detector = NULL;
	updater->needs_only_size = false;
	updater->has_frame = false;
	updater->error = 0;
	updater->instance_id = 0;
	updater->retry_time_ms = 0;
}

void tlcd_updater_invalidate(struct tlcd_updater *updater)
{
	updater->has_frame = false;
	if (updater->overwrite_detector)
		updater->overwrite_detector->is_overwritten = false;
}

bool tlcd_updater_is_disconnected(const struct tlcd_updater *updater)
{
	return updater->error && updater->error != EIO;
}

int64_t tlcd_updater_get_deadline_ms(const struct tlcd_updater *updater)
{
	return tlcd_updater_is_disconnected(updater) ? updater->retry_time_ms : TLCD_NO_DEADLINE;
}

/*
 * Records errno as the reason why the frame is not displayed. Returns -1 if the error is permanent.
 */
static int handle_panel_error(struct tlcd_updater *updater)
{
	bool is_first = !updater->error;

	if (errno == EINVAL || errno == EBADF || errno == ENOMEM ||
	    tlcd_panel_is_preview(updater->panel))
		return -1;

	updater->error = errno;
	if (tlcd_updater_is_disconnected(updater)) {
		updater->instance_id = 0;
		updater->retry_time_ms = tlcd_get_time_ms() + TLCD_POLL_INTERVAL_MS;
	}
	if (is_first)
		tlcd_panel_report_warning(updater->panel);
	return 0;
}

static int draw_frame(struct tlcd_updater *updater, struct tlcd_state *state)
{
	struct tlcd_panel *panel = updater->panel;

	if (!updater->overwrite_detector)
		return tlcd_panel_write_frame(panel, state, &updater->frame, true);
	if (!updater->frame.row_mask)
		return 0;

	/* Read the state before waiting for the bus; other programs may write during the wait. */
	if (tlcd_panel_write_frame(panel, state, &updater->frame, false) < 0 ||
	    tlcd_panel_read_state(panel, state) < 0)
		return -1;
	tlcd_overwrite_detector_record(updater->overwrite_detector, state);
	return tlcd_panel_sync_file(panel);
}

static int update_open_screen(struct tlcd_updater *updater)
{
	struct tlcd_overwrite_detector *detector = updater->overwrite_detector;
	bool is_lost = updater->panel->file.instance_id != updater->instance_id;
	/* A new frame replaces the screen's contents unconditionally. */
	bool skips_settings = updater->needs_only_size && !updater->has_frame && !is_lost;
	struct tlcd_state state;
	struct tlcd_frame frame;

	if (tlcd_panel_prepare_state(updater->panel, &state, skips_settings) < 0)
		return handle_panel_error(updater);
	updater->instance_id = updater->panel->file.instance_id;
	if (tlcd_updater_is_disconnected(updater))
		updater->error = 0;

	if (detector && !skips_settings) {
		is_lost = tlcd_overwrite_detector_check(detector, &state,
							updater->has_frame ? &updater->frame : NULL,
							is_lost);
		if (detector->is_overwritten)
			return 0;
	}

	if (updater->render(updater, &state, &frame) < 0)
		return -1;
	if (!is_lost && updater->has_frame && tlcd_frame_equals(&frame, &updater->frame))
		return 0;

	tlcd_frame_copy(&updater->frame, &frame);
	updater->has_frame = true;
	if (draw_frame(updater, &state) < 0)
		return handle_panel_error(updater);
	updater->error = 0;
	return 0;
}

int tlcd_updater_update(struct tlcd_updater *updater)
{
	int ret;

	if (tlcd_updater_is_disconnected(updater) && tlcd_get_time_ms() < updater->retry_time_ms)
		return 0;

	if (tlcd_panel_acquire_file(updater->panel) < 0)
		return handle_panel_error(updater);
	ret = update_open_screen(updater);
	tlcd_panel_release_file(updater->panel);
	return ret;
}
