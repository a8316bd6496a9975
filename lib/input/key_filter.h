/* SPDX-License-Identifier: GPL-2.0 */
/* Converts key events to key presses: auto-repeat, long press and acceleration. No I/O. */
#ifndef TLCD_INPUT_KEY_FILTER_H
#define TLCD_INPUT_KEY_FILTER_H

#include "input/key_event.h"

/**
 * struct tlcd_key_filter - the filter's state; all zeros is the initial state
 * @held_key: the key that is pressed, or TLCD_KEY_NONE
 * @press_time_ms: the time at which @held_key was pressed
 * @deadline_ms: the time of the next repeat or long press of @held_key
 * @last_click: the latest TLCD_ACTION_CLICK event
 */
struct tlcd_key_filter {
	enum tlcd_key held_key;
	int64_t press_time_ms;
	int64_t deadline_ms;
	struct tlcd_key_event last_click;
};

void tlcd_key_filter_reset(struct tlcd_key_filter *filter);
bool tlcd_key_filter_handle_event(struct tlcd_key_filter *filter,
				  const struct tlcd_key_event *event, struct tlcd_key_press *press);
int64_t tlcd_key_filter_get_deadline_ms(const struct tlcd_key_filter *filter);
struct tlcd_key_press tlcd_key_filter_handle_deadline(struct tlcd_key_filter *filter,
						      int64_t now_ms);

#endif
