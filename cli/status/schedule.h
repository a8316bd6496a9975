/* SPDX-License-Identifier: GPL-2.0 */
/* Advances the carousel after an interval, on a key press, or on a change of visibility. */
#ifndef STATUS_SCHEDULE_H
#define STATUS_SCHEDULE_H

#include "carousel.h"
#include "state.h"

/**
 * struct status_schedule - the carousel and its timers
 * @carousel: the position in the cycle of pages
 * @interval_ms: the minimum duration of a frame
 * @is_visible: whether the panel displays the status screen
 * @needs_reset: whether the next update returns to the first page
 * @key_direction: the step that a key has requested for the next update (1 or -1), or 0
 * @step_time_ms: the time of the next automatic step
 * @refresh_time_ms: the time at which the values on the page are next updated
 */
struct status_schedule {
	struct status_carousel carousel;
	int interval_ms;
	bool is_visible;
	bool needs_reset;
	int key_direction;
	int64_t step_time_ms;
	int64_t refresh_time_ms;
};

/* @schedule must be zero-initialized. */
void status_schedule_init(struct status_schedule *schedule, int interval_ms);

/* A hidden status screen remains on the first page, so that this page reappears first. */
void status_schedule_set_visible(struct status_schedule *schedule, bool is_visible);

/* Applies the pending key and the expired timers, and renders the current frame. */
void status_schedule_update(struct status_schedule *schedule, const struct tlcd_state *state,
			    struct tlcd_frame *frame);

/* Returns the time of the next update. */
int64_t status_schedule_get_deadline_ms(const struct status_schedule *schedule);

#endif
