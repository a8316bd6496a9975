// SPDX-License-Identifier: GPL-2.0
/* Key events from a set of evdev devices, merged in the order of their timestamps. */

#include <stdlib.h>
#include <sys/stat.h>

#include "clock.h"
#include "error.h"
#include "input/evdev_device.h"
#include "input/evdev_discovery.h"
#include "input/source.h"
#include "macros.h"
#include "panel.h"

/* The interval at which a service scans for devices that it has never opened. */
#define OPTIONAL_SCAN_INTERVAL_MS	5000

/**
 * struct evdev_source - a key source that reads evdev devices
 * @base: the embedded key source
 * @panel: receives warnings; may be NULL
 * @paths: copies of the paths that the caller specified
 * @path_count: the number of entries in @paths; 0 if the devices are discovered
 * @is_optional: as in struct tlcd_input_options
 * @has_warned: a path that cannot be opened has been reported
 * @open_error: the errno value of the last scan's last failure, or 0
 * @devices: the open devices. A discovered device remains open even if it is not
 *	usable, because closing it would delay the first frame.
 * @device_count: the number of entries in @devices
 * @max_device_count: the peak of @device_count; a lower count means that a device is missing
 * @scan_time_ms: the time of the next scan, or TLCD_NO_DEADLINE
 * @discard_time_ms: events up to this time are skipped
 */
struct evdev_source {
	struct tlcd_key_source base;
	struct tlcd_panel *panel;
	char *paths[TLCD_MAX_INPUT_DEVICES];
	size_t path_count;
	bool is_optional;
	bool has_warned;
	int open_error;
	struct tlcd_evdev_device *devices[TLCD_MAX_INPUT_DEVICES];
	int device_count;
	int max_device_count;
	int64_t scan_time_ms;
	int64_t discard_time_ms;
};

static struct evdev_source *to_evdev(struct tlcd_key_source *source)
{
	return container_of(source, struct evdev_source, base);
}

/* Returns 0 if @path does not exist. */
static dev_t get_device_number(const char *path)
{
	struct stat status;

	return stat(path, &status) == 0 ? status.st_rdev : 0;
}

static bool is_device_open(const struct evdev_source *evdev, dev_t number)
{
	for (int i = 0; i < evdev->device_count; i++)
		if (evdev->devices[i]->number == number)
			return true;
	return false;
}

static void add_device(const char *path, void *user_data)
{
	struct evdev_source *evdev = user_data;
	dev_t number = get_device_number(path);
	char quiet_path[TLCD_EVDEV_PATH_SIZE];
	struct tlcd_evdev_device *device;

	if (tlcd_evdev_find_quiet_device(number, quiet_path)) {
		path = quiet_path;
		number = get_device_number(path);
	}
	if (is_device_open(evdev, number) || evdev->device_count == TLCD_MAX_INPUT_DEVICES)
		return;

	device = tlcd_evdev_open(path);
	if (device)
		evdev->devices[evdev->device_count++] = device;
	else
		evdev->open_error = errno;
}

static void update_device_set(struct evdev_source *evdev)
{
	struct tlcd_device_set *set = &evdev->base.devices;

	set->count = 0;
	for (int i = 0; i < evdev->device_count; i++)
		if (evdev->path_count || evdev->devices[i]->decoder.is_usable)
			set->numbers[set->count++] = evdev->devices[i]->number;
}

static void schedule_scan(struct evdev_source *evdev)
{
	evdev->max_device_count = MAX(evdev->max_device_count, evdev->device_count);
	if (evdev->device_count < evdev->max_device_count)
		evdev->scan_time_ms = tlcd_get_time_ms() + TLCD_POLL_INTERVAL_MS;
	else if (evdev->is_optional)
		evdev->scan_time_ms = tlcd_get_time_ms() + OPTIONAL_SCAN_INTERVAL_MS;
	else
		evdev->scan_time_ms = TLCD_NO_DEADLINE;
}

/* Opens the devices that exist and are not open yet. */
static void scan_devices(struct evdev_source *evdev)
{
	evdev->open_error = 0;
	if (!evdev->path_count)
		tlcd_evdev_discover(add_device, evdev);
	for (size_t i = 0; i < evdev->path_count; i++)
		add_device(evdev->paths[i], evdev);

	if (evdev->open_error && evdev->is_optional && evdev->path_count && evdev->panel &&
	    !evdev->has_warned) {
		errno = evdev->open_error;
		tlcd_panel_report_warning(evdev->panel);
		evdev->has_warned = true;
	}
	update_device_set(evdev);
	schedule_scan(evdev);
}

static void remove_device(struct evdev_source *evdev, int index)
{
	tlcd_evdev_close(evdev->devices[index]);
	evdev->devices[index] = evdev->devices[--evdev->device_count];
}

static int evdev_read_event(struct tlcd_key_source *source, struct tlcd_key_event *event)
{
	struct evdev_source *evdev = to_evdev(source);
	struct tlcd_evdev_device *oldest = NULL;

	for (int i = evdev->device_count - 1; i >= 0; i--) {
		struct tlcd_evdev_device *device = evdev->devices[i];
		int ret = tlcd_evdev_peek_event(device, evdev->discard_time_ms);

		if (ret < 0) {
			remove_device(evdev, i);
			schedule_scan(evdev);
		} else if (ret && (!oldest || device->event.time_ms <= oldest->event.time_ms)) {
			oldest = device;
		}
	}
	if (tlcd_get_time_ms() >= evdev->scan_time_ms)
		scan_devices(evdev);
	if (!oldest)
		return 0;

	*event = oldest->event;
	oldest->event_count--;
	return 1;
}

static int64_t evdev_get_deadline_ms(struct tlcd_key_source *source)
{
	struct evdev_source *evdev = to_evdev(source);

	for (int i = 0; i < evdev->device_count; i++)
		if (tlcd_evdev_has_buffered_events(evdev->devices[i]))
			return 0;
	return evdev->scan_time_ms;
}

static int evdev_get_pollfds(struct tlcd_key_source *source, struct pollfd *pollfds)
{
	struct evdev_source *evdev = to_evdev(source);

	for (int i = 0; i < evdev->device_count; i++)
		pollfds[i] = (struct pollfd){ .fd = evdev->devices[i]->fd, .events = POLLIN };
	return evdev->device_count;
}

static bool evdev_is_key_down(struct tlcd_key_source *source, enum tlcd_key key)
{
	struct evdev_source *evdev = to_evdev(source);

	for (int i = 0; i < evdev->device_count; i++)
		if (tlcd_evdev_is_key_down(evdev->devices[i], key))
			return true;
	return false;
}

static bool evdev_grab(struct tlcd_key_source *source)
{
	struct evdev_source *evdev = to_evdev(source);
	bool is_complete = true;

	for (int i = 0; i < evdev->device_count; i++)
		is_complete &= tlcd_evdev_grab(evdev->devices[i]);
	return is_complete;
}

static void evdev_discard_events(struct tlcd_key_source *source, int64_t time_ms)
{
	struct evdev_source *evdev = to_evdev(source);

	evdev->discard_time_ms = MAX(evdev->discard_time_ms, time_ms);
	/* An absolute axis may have moved while another reader had grabbed its device. */
	for (int i = 0; i < evdev->device_count; i++)
		evdev->devices[i]->decoder.has_position = false;
}

/* Closing the devices ends the grabs, and lets the driver stop polling the plate. */
static void evdev_suspend(struct tlcd_key_source *source)
{
	struct evdev_source *evdev = to_evdev(source);

	while (evdev->device_count)
		remove_device(evdev, evdev->device_count - 1);
}

static void evdev_resume(struct tlcd_key_source *source)
{
	scan_devices(to_evdev(source));
}

/* A grab persists until every process has closed the file, so a child closes inherited devices. */
static void evdev_stop(struct tlcd_key_source *source, bool is_inherited)
{
	if (is_inherited)
		evdev_suspend(source);
}

static void evdev_destroy(struct tlcd_key_source *source)
{
	struct evdev_source *evdev = to_evdev(source);

	evdev_suspend(source);
	for (size_t i = 0; i < evdev->path_count; i++)
		free(evdev->paths[i]);
	free(evdev);
}

static const struct tlcd_key_source_ops evdev_ops = {
	.read_event = evdev_read_event,
	.get_deadline_ms = evdev_get_deadline_ms,
	.destroy = evdev_destroy,
	.get_pollfds = evdev_get_pollfds,
	.is_key_down = evdev_is_key_down,
	.grab = evdev_grab,
	.discard_events = evdev_discard_events,
	.suspend = evdev_suspend,
	.resume = evdev_resume,
	.stop = evdev_stop,
};

static int copy_paths(struct evdev_source *evdev, const struct tlcd_input_options *options)
{
	if (options->device_count > TLCD_MAX_INPUT_DEVICES)
		return tlcd_set_error(EINVAL, "too many input devices: %zu; expected at most %d.",
				      options->device_count, TLCD_MAX_INPUT_DEVICES);

	for (size_t i = 0; i < options->device_count; i++) {
		evdev->paths[i] = strdup(options->devices[i]);
		if (!evdev->paths[i])
			return tlcd_set_memory_error();
		evdev->path_count++;
	}
	return 0;
}

struct tlcd_key_source *tlcd_create_evdev_source(const struct tlcd_input_options *options,
						 struct tlcd_panel *panel, int *open_error)
{
	struct evdev_source *evdev = tlcd_allocate_source(sizeof(*evdev), &evdev_ops);

	if (!evdev)
		return NULL;
	if (copy_paths(evdev, options) < 0) {
		evdev_destroy(&evdev->base);
		return NULL;
	}

	evdev->panel = panel;
	evdev->is_optional = options->is_optional;
	scan_devices(evdev);
	*open_error = evdev->open_error;
	return &evdev->base;
}
