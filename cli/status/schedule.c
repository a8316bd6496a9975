// SPDX-License-Identifier: GPL-2.0

#include <sys/resource.h>

#include "clock.h"
#include "macros.h"
#include "schedule.h"

#define MIN_INTERVAL_MS		250
#define REFRESH_INTERVAL_MS	5000
/* The duration of a page that was selected with a key, and the maximum duration of a marquee. */
#define MANUAL_DURATION_MS	30000
/* The duration for which the end of a marquee remains visible. */
#define MARQUEE_END_MS		2000
/* The delay from the last key press until a script that was selected with a key runs. */
#define SCRIPT_DELAY_MS		300
/* The minimum ratio of a page's duration to its CPU time, which limits the load to under 10%. */
#define CPU_TIME_FACTOR		12

void status_schedule_init(struct status_schedule *schedule, int interval_ms)
{
	schedule->interval_ms = MAX(interval_ms, MIN_INTERVAL_MS);
	schedule->needs_reset = true;
}

void status_schedule_set_visible(struct status_schedule *schedule, bool is_visible)
{
	if (is_visible != schedule->is_visible)
		schedule->needs_reset = true;
	schedule->is_visible = is_visible;
}

/* @who is RUSAGE_SELF or RUSAGE_CHILDREN. */
static int64_t get_usage_us(int who)
{
	struct rusage usage = {};

	getrusage(who, &usage);
	return ((int64_t)usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) * 1000000 +
	       usage.ru_utime.tv_usec + usage.ru_stime.tv_usec;
}

static int64_t get_cpu_time_us(void)
{
	return get_usage_us(RUSAGE_SELF) + get_usage_us(RUSAGE_CHILDREN);
}

/* Returns the duration of the marquee of the current frame's widest row. */
static int64_t get_marquee_duration_ms(const struct status_carousel *carousel,
				       const struct tlcd_state *state)
{
	struct tlcd_frame frame;
	int64_t step_count = 0;
	int64_t duration_ms;

	status_carousel_render(carousel, &state->layout, &frame);
	for (int i = 0; i < state->layout.row_count; i++)
		step_count = MAX(step_count, frame.rows[i].width - state->layout.column_count);
	if (!step_count)
		return 0;

	duration_ms = step_count * tlcd_state_get_number(state, "marquee_interval_ms") +
		      tlcd_state_get_number(state, "marquee_pause_ms") + MARQUEE_END_MS;
	return MIN(duration_ms, MANUAL_DURATION_MS);
}

static void start_step_timer(struct status_schedule *schedule, const struct tlcd_state *state,
			     int64_t min_duration_ms)
{
	int64_t duration_ms = SCRIPT_DELAY_MS;

	if (!schedule->carousel.pending_direction) {
		duration_ms = get_marquee_duration_ms(&schedule->carousel, state);
		duration_ms = MAX(duration_ms, min_duration_ms);
		duration_ms = MAX(duration_ms, schedule->interval_ms);
	}
	schedule->step_time_ms = tlcd_get_time_ms() + duration_ms;
}

static void handle_step_timer(struct status_schedule *schedule, const struct tlcd_state *state)
{
	struct status_carousel *carousel = &schedule->carousel;
	int64_t start_us = get_cpu_time_us();

	if (carousel->pending_direction) {
		status_carousel_run_pending(carousel, &state->layout);
		start_step_timer(schedule, state, MANUAL_DURATION_MS);
		return;
	}

	status_carousel_step(carousel, &state->layout, 1);
	status_carousel_run_pending(carousel, &state->layout);
	start_step_timer(schedule, state, CPU_TIME_FACTOR * (get_cpu_time_us() - start_us) / 1000);
}

static void advance_carousel(struct status_schedule *schedule, const struct tlcd_state *state)
{
	struct status_carousel *carousel = &schedule->carousel;

	if (schedule->needs_reset) {
		status_carousel_reset(carousel, &state->layout);
		start_step_timer(schedule, state, 0);
	} else if (schedule->key_direction) {
		status_carousel_step(carousel, &state->layout, schedule->key_direction);
		start_step_timer(schedule, state, MANUAL_DURATION_MS);
	} else if (schedule->is_visible && tlcd_get_time_ms() >= schedule->step_time_ms) {
		handle_step_timer(schedule, state);
	} else {
		status_carousel_refresh(carousel, &state->layout);
	}
}

void status_schedule_update(struct status_schedule *schedule, const struct tlcd_state *state,
			    struct tlcd_frame *frame)
{
	if (schedule->key_direction ||
	    tlcd_get_time_ms() >= status_schedule_get_deadline_ms(schedule)) {
		advance_carousel(schedule, state);
		schedule->needs_reset = false;
		schedule->key_direction = 0;
		schedule->refresh_time_ms = tlcd_get_time_ms() + REFRESH_INTERVAL_MS;
	}
	status_carousel_render(&schedule->carousel, &state->layout, frame);
}

int64_t status_schedule_get_deadline_ms(const struct status_schedule *schedule)
{
	if (schedule->needs_reset)
		return 0;
	if (!schedule->is_visible)
		return schedule->refresh_time_ms;
	return MIN(schedule->step_time_ms, schedule->refresh_time_ms);
}
