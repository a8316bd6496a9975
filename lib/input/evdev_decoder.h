/* SPDX-License-Identifier: GPL-2.0 */
/* Converts the events of one evdev device to key events. No I/O. */
#ifndef TLCD_INPUT_EVDEV_DECODER_H
#define TLCD_INPUT_EVDEV_DECODER_H

#include <limits.h>
#include <linux/input.h>

#include "input/key_event.h"

#define TLCD_BITS_PER_LONG		(CHAR_BIT * sizeof(long))
#define TLCD_BITS_TO_LONGS(count)	(((count) + TLCD_BITS_PER_LONG - 1) / TLCD_BITS_PER_LONG)

/* The limit on the clicks that one evdev event can produce. */
#define TLCD_MAX_CLICK_COUNT		100

/**
 * struct tlcd_evdev_capabilities - a device's EVIOCGBIT bitmaps
 * @keys: for EV_KEY
 * @relative_axes: for EV_REL
 * @absolute_axes: for EV_ABS
 */
struct tlcd_evdev_capabilities {
	unsigned long keys[TLCD_BITS_TO_LONGS(KEY_CNT)];
	unsigned long relative_axes[TLCD_BITS_TO_LONGS(REL_CNT)];
	unsigned long absolute_axes[TLCD_BITS_TO_LONGS(ABS_CNT)];
};

/**
 * enum tlcd_axis_type - the axis whose motion counts as clicks
 * @TLCD_AXIS_NONE: no axis produces clicks
 * @TLCD_AXIS_RELATIVE: the device's only axis, which is relative
 * @TLCD_AXIS_ABSOLUTE: the device's only axis, which is absolute
 * @TLCD_AXIS_WHEEL: the scroll wheel of a device that has several axes
 */
enum tlcd_axis_type {
	TLCD_AXIS_NONE,
	TLCD_AXIS_RELATIVE,
	TLCD_AXIS_ABSOLUTE,
	TLCD_AXIS_WHEEL,
};

/**
 * struct tlcd_evdev_decoder - the decoder's state for one device
 * @is_usable: the device can produce key events
 * @is_dedicated: the device is usable, and has no key or axis that the decoder ignores
 * @is_dropping: events are discarded from SYN_DROPPED up to the next SYN_REPORT
 * @axis_type: the type of the axis that produces clicks
 * @axis_code: the REL_* or ABS_* code of that axis
 * @has_position: @position is valid
 * @position: the last value of an absolute axis
 * @period: the number of positions after which an absolute axis may roll over
 */
struct tlcd_evdev_decoder {
	bool is_usable;
	bool is_dedicated;
	bool is_dropping;
	enum tlcd_axis_type axis_type;
	unsigned int axis_code;
	bool has_position;
	int32_t position;
	int64_t period;
};

void tlcd_evdev_init_decoder(struct tlcd_evdev_decoder *decoder,
			     const struct tlcd_evdev_capabilities *capabilities);
void tlcd_evdev_set_position(struct tlcd_evdev_decoder *decoder, const struct input_absinfo *axis);
unsigned int tlcd_evdev_decode_event(struct tlcd_evdev_decoder *decoder,
				     const struct input_event *input, struct tlcd_key_event *event);
bool tlcd_evdev_bitmap_has_key(const unsigned long *bitmap, enum tlcd_key key);

#endif
