/* SPDX-License-Identifier: GPL-2.0 */
/* One open evdev device, with a look-ahead of one key event. */
#ifndef TLCD_INPUT_EVDEV_DEVICE_H
#define TLCD_INPUT_EVDEV_DEVICE_H

#include <sys/types.h>

#include "input/evdev_decoder.h"

#define TLCD_EVDEV_BUFFER_LENGTH	64

/**
 * struct tlcd_evdev_device - an open evdev device
 * @fd: the non-blocking file descriptor
 * @number: the device number
 * @is_grabbed: EVIOCGRAB has succeeded
 * @decoder: the device's capabilities and axis position
 * @event: the next key event, if @event_count is not 0
 * @event_count: the number of remaining occurrences of @event
 * @buffer_index: the index of the first undecoded entry of @buffer
 * @buffer_length: the number of entries in @buffer
 * @buffer: the result of the last read()
 */
struct tlcd_evdev_device {
	int fd;
	dev_t number;
	bool is_grabbed;
	struct tlcd_evdev_decoder decoder;
	struct tlcd_key_event event;
	unsigned int event_count;
	size_t buffer_index;
	size_t buffer_length;
	struct input_event buffer[TLCD_EVDEV_BUFFER_LENGTH];
};

struct tlcd_evdev_device *tlcd_evdev_open(const char *path);
void tlcd_evdev_close(struct tlcd_evdev_device *device);
int tlcd_evdev_peek_event(struct tlcd_evdev_device *device, int64_t discard_time_ms);
bool tlcd_evdev_has_buffered_events(const struct tlcd_evdev_device *device);
bool tlcd_evdev_is_key_down(const struct tlcd_evdev_device *device, enum tlcd_key key);
bool tlcd_evdev_grab(struct tlcd_evdev_device *device);

#endif
