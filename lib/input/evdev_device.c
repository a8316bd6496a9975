// SPDX-License-Identifier: GPL-2.0

#include "input/evdev_device.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "error.h"

#define read_bitmap(fd, type, bitmap)	ioctl(fd, EVIOCGBIT(type, sizeof(bitmap)), bitmap)

/* Requires an empty event queue, because the queried position is newer than any queued event. */
static void sync_position(struct tlcd_evdev_device *device)
{
	struct tlcd_evdev_decoder *decoder = &device->decoder;
	struct input_absinfo axis;

	if (decoder->axis_type == TLCD_AXIS_ABSOLUTE && !decoder->has_position &&
	    ioctl(device->fd, EVIOCGABS(decoder->axis_code), &axis) == 0)
		tlcd_evdev_set_position(decoder, &axis);
}

static int init_device(struct tlcd_evdev_device *device)
{
	struct tlcd_evdev_capabilities capabilities = {};
	int clock_id = CLOCK_MONOTONIC;
	struct stat status;

	if (fstat(device->fd, &status) < 0 ||
	    read_bitmap(device->fd, EV_KEY, capabilities.keys) < 0 ||
	    read_bitmap(device->fd, EV_REL, capabilities.relative_axes) < 0 ||
	    read_bitmap(device->fd, EV_ABS, capabilities.absolute_axes) < 0 ||
	    ioctl(device->fd, EVIOCSCLOCKID, &clock_id) < 0)
		return -1;

	device->number = status.st_rdev;
	tlcd_evdev_init_decoder(&device->decoder, &capabilities);
	sync_position(device);
	return 0;
}

static void store_open_error(const char *path, int error)
{
	if (error == EACCES)
		tlcd_store_error(EACCES,
				 "no permission to read %s. Join the group input, and log in again: sudo adduser $USER input",
				 path);
	else
		tlcd_store_error(ENXIO,
				 "%s is not an input device (%s). See: cat /proc/bus/input/devices",
				 path, strerror(error));
}

struct tlcd_evdev_device *tlcd_evdev_open(const char *path)
{
	struct tlcd_evdev_device *device = calloc(1, sizeof(*device));
	int error;

	if (!device) {
		tlcd_store_memory_error();
		return NULL;
	}

	device->fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (device->fd >= 0 && init_device(device) == 0)
		return device;

	error = errno;
	tlcd_evdev_close(device);
	store_open_error(path, error);
	return NULL;
}

/* Closing the device also ends its grab. The kernel waits for several RCU grace periods. */
void tlcd_evdev_close(struct tlcd_evdev_device *device)
{
	if (device->fd >= 0)
		close(device->fd);
	free(device);
}

/* Returns 1 if events were read, 0 if no event is queued, or -1 if the device has been removed. */
static int fill_buffer(struct tlcd_evdev_device *device)
{
	ssize_t size = read(device->fd, device->buffer, sizeof(device->buffer));

	if (size < 0 && errno == EAGAIN) {
		sync_position(device);
		return 0;
	}
	if (size < (ssize_t)sizeof(*device->buffer))
		return -1;

	device->buffer_index = 0;
	device->buffer_length = size / sizeof(*device->buffer);
	return 1;
}

/*
 * Advances device->event to the first key event after @discard_time_ms; decrement
 * device->event_count to consume the event. Returns 1 if an event is available, 0 if none is, or -1
 * if the device has been removed.
 */
int tlcd_evdev_peek_event(struct tlcd_evdev_device *device, int64_t discard_time_ms)
{
	while (!device->event_count || device->event.time_ms <= discard_time_ms) {
		const struct input_event *input;

		device->event_count = 0;
		if (device->buffer_index == device->buffer_length) {
			int ret = fill_buffer(device);

			if (ret <= 0)
				return ret;
		}
		input = &device->buffer[device->buffer_index++];
		device->event_count = tlcd_evdev_decode_event(&device->decoder, input,
							      &device->event);
	}
	return 1;
}

/* Returns whether @device has buffered events, which poll() does not report. */
bool tlcd_evdev_has_buffered_events(const struct tlcd_evdev_device *device)
{
	return device->event_count || device->buffer_index < device->buffer_length;
}

/* EVIOCGKEY also discards the queued key events, so read those events before this call. */
bool tlcd_evdev_is_key_down(const struct tlcd_evdev_device *device, enum tlcd_key key)
{
	unsigned long keys[TLCD_BITS_TO_LONGS(KEY_CNT)] = {};

	return ioctl(device->fd, EVIOCGKEY(sizeof(keys)), keys) >= 0 &&
	       tlcd_evdev_bitmap_has_key(keys, key);
}

/*
 * Returns false if another program has grabbed @device. A device with other functions, such as a
 * keyboard or a shutdown button, is not grabbed, so that the system still receives its events.
 */
bool tlcd_evdev_grab(struct tlcd_evdev_device *device)
{
	if (!device->decoder.is_dedicated)
		return true;
	if (!device->is_grabbed)
		device->is_grabbed = ioctl(device->fd, EVIOCGRAB, 1) == 0;
	return device->is_grabbed;
}
