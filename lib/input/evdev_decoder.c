// SPDX-License-Identifier: GPL-2.0

#include "input/evdev_decoder.h"

#include <stdlib.h>

#include "macros.h"

/* With a shorter period, the direction of a step would be ambiguous. */
#define MIN_AXIS_PERIOD	3

/* The values of an EV_KEY event */
enum { VALUE_RELEASE, VALUE_PRESS };

/* The text console ignores key codes of 256 and above, so the manual recommends those codes. */
static const struct {
	unsigned short code;
	enum tlcd_key key;
} keymap[] = {
	{ KEY_UP, TLCD_KEY_UP },
	{ BTN_DPAD_UP, TLCD_KEY_UP },
	{ KEY_DOWN, TLCD_KEY_DOWN },
	{ BTN_DPAD_DOWN, TLCD_KEY_DOWN },
	{ KEY_LEFT, TLCD_KEY_LEFT },
	{ BTN_DPAD_LEFT, TLCD_KEY_LEFT },
	{ KEY_RIGHT, TLCD_KEY_RIGHT },
	{ BTN_DPAD_RIGHT, TLCD_KEY_RIGHT },
	{ KEY_ENTER, TLCD_KEY_ENTER },
	{ KEY_KPENTER, TLCD_KEY_ENTER },
	{ KEY_OK, TLCD_KEY_ENTER },
	{ KEY_SELECT, TLCD_KEY_ENTER },
	{ KEY_ESC, TLCD_KEY_BACK },
	{ KEY_BACK, TLCD_KEY_BACK },
	{ KEY_BACKSPACE, TLCD_KEY_BACKSPACE },
	{ KEY_0, TLCD_KEY_0 },
	{ KEY_KP0, TLCD_KEY_0 },
	{ KEY_NUMERIC_0, TLCD_KEY_0 },
	{ KEY_1, TLCD_KEY_0 + 1 },
	{ KEY_KP1, TLCD_KEY_0 + 1 },
	{ KEY_NUMERIC_1, TLCD_KEY_0 + 1 },
	{ KEY_2, TLCD_KEY_0 + 2 },
	{ KEY_KP2, TLCD_KEY_0 + 2 },
	{ KEY_NUMERIC_2, TLCD_KEY_0 + 2 },
	{ KEY_3, TLCD_KEY_0 + 3 },
	{ KEY_KP3, TLCD_KEY_0 + 3 },
	{ KEY_NUMERIC_3, TLCD_KEY_0 + 3 },
	{ KEY_4, TLCD_KEY_0 + 4 },
	{ KEY_KP4, TLCD_KEY_0 + 4 },
	{ KEY_NUMERIC_4, TLCD_KEY_0 + 4 },
	{ KEY_5, TLCD_KEY_0 + 5 },
	{ KEY_KP5, TLCD_KEY_0 + 5 },
	{ KEY_NUMERIC_5, TLCD_KEY_0 + 5 },
	{ KEY_6, TLCD_KEY_0 + 6 },
	{ KEY_KP6, TLCD_KEY_0 + 6 },
	{ KEY_NUMERIC_6, TLCD_KEY_0 + 6 },
	{ KEY_7, TLCD_KEY_0 + 7 },
	{ KEY_KP7, TLCD_KEY_0 + 7 },
	{ KEY_NUMERIC_7, TLCD_KEY_0 + 7 },
	{ KEY_8, TLCD_KEY_0 + 8 },
	{ KEY_KP8, TLCD_KEY_0 + 8 },
	{ KEY_NUMERIC_8, TLCD_KEY_0 + 8 },
	{ KEY_9, TLCD_KEY_0 + 9 },
	{ KEY_KP9, TLCD_KEY_0 + 9 },
	{ KEY_NUMERIC_9, TLCD_KEY_0 + 9 },
};

static bool test_bit(const unsigned long *bitmap, unsigned int index)
{
	return bitmap[index / TLCD_BITS_PER_LONG] >> (index % TLCD_BITS_PER_LONG) & 1;
}

static enum tlcd_key lookup_key(unsigned int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(keymap); i++)
		if (keymap[i].code == code)
			return keymap[i].key;
	return TLCD_KEY_NONE;
}

/* Tests whether @bitmap, which has KEY_CNT bits, contains any code that maps to @key. */
bool tlcd_evdev_bitmap_has_key(const unsigned long *bitmap, enum tlcd_key key)
{
	for (size_t i = 0; i < ARRAY_SIZE(keymap); i++)
		if (keymap[i].key == key && test_bit(bitmap, keymap[i].code))
			return true;
	return false;
}

/* Selects the axis that produces clicks, and returns the number of axes that the device has. */
static unsigned int select_axis(struct tlcd_evdev_decoder *decoder,
				const struct tlcd_evdev_capabilities *capabilities)
{
	unsigned int axis_count = 0;

	for (unsigned int code = 0; code < REL_CNT; code++) {
		/* The high-resolution axes duplicate a wheel's motion, in units of 1/120 notch. */
		if (code == REL_WHEEL_HI_RES || code == REL_HWHEEL_HI_RES)
			continue;
		if (test_bit(capabilities->relative_axes, code)) {
			decoder->axis_type = TLCD_AXIS_RELATIVE;
			decoder->axis_code = code;
			axis_count++;
		}
	}
	for (unsigned int code = 0; code < ABS_CNT; code++) {
		if (test_bit(capabilities->absolute_axes, code)) {
			decoder->axis_type = TLCD_AXIS_ABSOLUTE;
			decoder->axis_code = code;
			axis_count++;
		}
	}

	if (axis_count > 1) {
		bool has_wheel = test_bit(capabilities->relative_axes, REL_WHEEL);

		decoder->axis_type = has_wheel ? TLCD_AXIS_WHEEL : TLCD_AXIS_NONE;
		decoder->axis_code = REL_WHEEL;
	}
	return axis_count;
}

void tlcd_evdev_init_decoder(struct tlcd_evdev_decoder *decoder,
			     const struct tlcd_evdev_capabilities *capabilities)
{
	unsigned int key_count = 0;
	unsigned int mapped_key_count = 0;
	unsigned int axis_count;

	for (size_t i = 0; i < ARRAY_SIZE(capabilities->keys); i++)
		key_count += __builtin_popcountl(capabilities->keys[i]);
	for (size_t i = 0; i < ARRAY_SIZE(keymap); i++)
		mapped_key_count += test_bit(capabilities->keys, keymap[i].code);

	*decoder = (struct tlcd_evdev_decoder){};
	axis_count = select_axis(decoder, capabilities);
	decoder->is_usable = mapped_key_count || decoder->axis_type != TLCD_AXIS_NONE;
	decoder->is_dedicated = decoder->is_usable && key_count == mapped_key_count &&
				axis_count <= 1;
}

/* Sets the position and range of an absolute axis. The axis produces no clicks before this call. */
void tlcd_evdev_set_position(struct tlcd_evdev_decoder *decoder, const struct input_absinfo *axis)
{
	decoder->period = MAX((int64_t)axis->maximum - axis->minimum, MIN_AXIS_PERIOD);
	decoder->position = axis->value;
	decoder->has_position = true;
}

/* Returns the shortest signed distance to @position, since the axis may have rolled over. */
static int64_t update_position(struct tlcd_evdev_decoder *decoder, int32_t position)
{
	int64_t distance = (int64_t)position - decoder->position;
	bool had_position = decoder->has_position;

	decoder->position = position;
	decoder->has_position = decoder->period > 0;
	if (!had_position)
		return 0;

	distance %= decoder->period;
	if (2 * distance >= decoder->period)
		return distance - decoder->period;
	if (2 * distance < -decoder->period)
		return distance + decoder->period;
	return distance;
}

static unsigned int decode_motion(struct tlcd_evdev_decoder *decoder,
				  const struct input_event *input, struct tlcd_key_event *event)
{
	bool is_absolute = decoder->axis_type == TLCD_AXIS_ABSOLUTE;
	int64_t distance = input->value;

	if (decoder->axis_type == TLCD_AXIS_NONE || input->code != decoder->axis_code ||
	    input->type != (is_absolute ? EV_ABS : EV_REL))
		return 0;
	if (is_absolute)
		distance = update_position(decoder, input->value);

	event->action = TLCD_ACTION_CLICK;
	if (decoder->axis_type == TLCD_AXIS_WHEEL)
		event->key = distance > 0 ? TLCD_KEY_UP : TLCD_KEY_DOWN;
	else
		event->key = distance > 0 ? TLCD_KEY_CLOCKWISE : TLCD_KEY_ANTICLOCKWISE;
	return MIN(llabs(distance), TLCD_MAX_CLICK_COUNT);
}

/* The device's own auto-repeat is ignored, so that every device repeats at the same rate. */
static unsigned int decode_key(const struct input_event *input, struct tlcd_key_event *event)
{
	event->key = lookup_key(input->code);

	switch (event->key) {
	case TLCD_KEY_NONE:
		return 0;
	case TLCD_KEY_UP:
	case TLCD_KEY_DOWN:
	case TLCD_KEY_ENTER:
		event->action = input->value ? TLCD_ACTION_PRESS : TLCD_ACTION_RELEASE;
		return input->value == VALUE_PRESS || input->value == VALUE_RELEASE;
	default:
		event->action = TLCD_ACTION_TAP;
		return input->value == VALUE_PRESS;
	}
}

/* Fills in @event, and returns the event's repeat count, or 0 if @input is ignored. */
unsigned int tlcd_evdev_decode_event(struct tlcd_evdev_decoder *decoder,
				     const struct input_event *input, struct tlcd_key_event *event)
{
	*event = (struct tlcd_key_event){
		.time_ms = (int64_t)input->input_event_sec * 1000 + input->input_event_usec / 1000,
	};

	if (input->type == EV_SYN && input->code == SYN_DROPPED) {
		decoder->is_dropping = true;
		decoder->has_position = false;
		event->action = TLCD_ACTION_RESET;
		return 1;
	}
	if (input->type == EV_SYN && input->code == SYN_REPORT)
		decoder->is_dropping = false;
	if (decoder->is_dropping)
		return 0;

	if (input->type == EV_KEY)
		return decode_key(input, event);
	return decode_motion(decoder, input, event);
}
