// SPDX-License-Identifier: GPL-2.0
/*
 * Up and down are reported when pressed, and repeat while held. Enter is reported when it is
 * released; if it is held for LONG_PRESS_MS, back is reported instead.
 */

#include "input/key_filter.h"

#include "clock.h"

#define LONG_PRESS_MS		1000
#define REPEAT_DELAY_MS		500
#define REPEAT_PERIOD_MS	125
/* The hold time after which auto-repeat is accelerated. */
#define ACCELERATION_DELAY_MS	1500
/* The maximum interval between two clicks in the same direction that causes acceleration. */
#define FAST_CLICK_MS		60

/* Cancels the pending repeat or long press. The release of the held key is then ignored. */
void tlcd_key_filter_reset(struct tlcd_key_filter *filter)
{
	filter->held_key = TLCD_KEY_NONE;
}

static bool handle_press(struct tlcd_key_filter *filter, const struct tlcd_key_event *event)
{
	bool is_enter = event->key == TLCD_KEY_ENTER;

	filter->held_key = event->key;
	filter->press_time_ms = event->time_ms;
	filter->deadline_ms = event->time_ms + (is_enter ? LONG_PRESS_MS : REPEAT_DELAY_MS);
	return !is_enter;
}

static bool handle_release(struct tlcd_key_filter *filter, const struct tlcd_key_event *event,
			   struct tlcd_key_press *press)
{
	/* The matching press was delivered to another reader. */
	if (event->key != filter->held_key)
		return false;

	tlcd_key_filter_reset(filter);
	if (event->key != TLCD_KEY_ENTER)
		return false;
	if (event->time_ms >= filter->deadline_ms)
		press->key = TLCD_KEY_BACK;
	return true;
}

static void handle_click(struct tlcd_key_filter *filter, const struct tlcd_key_event *event,
			 struct tlcd_key_press *press)
{
	press->is_accelerated = event->key == filter->last_click.key &&
				event->time_ms < filter->last_click.time_ms + FAST_CLICK_MS;
	filter->last_click = *event;
}

/* Returns true, and fills in @press, if @event completes a key press. */
bool tlcd_key_filter_handle_event(struct tlcd_key_filter *filter,
				  const struct tlcd_key_event *event, struct tlcd_key_press *press)
{
	*press = (struct tlcd_key_press){ .key = event->key };

	if (event->action == TLCD_ACTION_RESET) {
		tlcd_key_filter_reset(filter);
		return false;
	}
	if (event->action == TLCD_ACTION_RELEASE)
		return handle_release(filter, event, press);

	/* Pushing a rotary encoder's shaft often also rotates it by one click. */
	if (filter->held_key == TLCD_KEY_ENTER && tlcd_key_simplify(event->key) != TLCD_KEY_ENTER)
		return false;

	if (event->action == TLCD_ACTION_PRESS)
		return handle_press(filter, event);
	if (event->action == TLCD_ACTION_CLICK)
		handle_click(filter, event, press);
	return true;
}

/* Returns the time of the next repeat or long press, or TLCD_NO_DEADLINE. */
int64_t tlcd_key_filter_get_deadline_ms(const struct tlcd_key_filter *filter)
{
	return filter->held_key == TLCD_KEY_NONE ? TLCD_NO_DEADLINE : filter->deadline_ms;
}

/* Returns the repeat or long press that is due. @now_ms must have reached the deadline. */
struct tlcd_key_press tlcd_key_filter_handle_deadline(struct tlcd_key_filter *filter,
						      int64_t now_ms)
{
	if (filter->held_key == TLCD_KEY_ENTER) {
		tlcd_key_filter_reset(filter);
		return (struct tlcd_key_press){ .key = TLCD_KEY_BACK };
	}

	filter->deadline_ms = now_ms + REPEAT_PERIOD_MS;
	return (struct tlcd_key_press){
		.key = filter->held_key,
		.is_accelerated = now_ms > filter->press_time_ms + ACCELERATION_DELAY_MS,
	};
}
