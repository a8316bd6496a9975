// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "backend/errors.h"
#include "backend/leds.h"
#include "error.h"

#define CHANNEL_COUNT	3

struct led {
	char brightness_path[PATH_MAX];
	long max_brightness;
};

static int read_attribute(const char *path, long *value)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC);
	char text[32] = "";
	int code;

	if (fd < 0)
		return tlcd_set_open_error(errno, path);
	code = read(fd, text, sizeof(text) - 1) < 0 ? errno : 0;
	close(fd);
	*value = strtol(text, NULL, 10);
	return code ? tlcd_set_write_error(code, path) : 0;
}

static int write_attribute(const char *path, long value)
{
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	int code;

	if (fd < 0)
		return tlcd_set_open_error(errno, path);
	code = dprintf(fd, "%ld\n", value) < 0 ? errno : 0;
	close(fd);
	return code ? tlcd_set_write_error(code, path) : 0;
}

/* The driver creates a device link to the supplier of each LED. */
static int find_led(const char *name, const char *color_name, struct led *led)
{
	char path[PATH_MAX];
	glob_t matches;

	snprintf(path, sizeof(path), "/sys/class/misc/%s/device/supplier:*/supplier/leds/*%s*",
		 name, color_name);
	if (glob(path, 0, NULL, &matches))
		return tlcd_set_error(ENOTSUP, "this panel has no RGB backlight.");

	snprintf(led->brightness_path, PATH_MAX, "%s/brightness", matches.gl_pathv[0]);
	snprintf(path, sizeof(path), "%s/max_brightness", matches.gl_pathv[0]);
	globfree(&matches);
	return read_attribute(path, &led->max_brightness);
}

static int find_leds(const char *name, struct led leds[CHANNEL_COUNT])
{
	static const char *const color_names[CHANNEL_COUNT] = { "red", "green", "blue" };

	for (int index = 0; index < CHANNEL_COUNT; index++)
		if (find_led(name, color_names[index], &leds[index]) < 0)
			return -1;
	return 0;
}

int tlcd_read_led_color(const char *name, uint8_t color[3])
{
	struct led leds[CHANNEL_COUNT] = {};

	if (find_leds(name, leds) < 0)
		return -1;
	for (int index = 0; index < CHANNEL_COUNT; index++) {
		long brightness = 0;

		if (read_attribute(leds[index].brightness_path, &brightness) < 0)
			return -1;
		color[index] = UINT8_MAX * 1LL * brightness / (leds[index].max_brightness ?: 1);
	}
	return 0;
}

int tlcd_write_led_color(const char *name, const uint8_t color[3])
{
	struct led leds[CHANNEL_COUNT] = {};

	if (find_leds(name, leds) < 0)
		return -1;
	for (int index = 0; index < CHANNEL_COUNT; index++) {
		long long scaled = (long long)color[index] * leds[index].max_brightness;

		if (write_attribute(leds[index].brightness_path,
				    (scaled + UINT8_MAX / 2) / UINT8_MAX) < 0)
			return -1;
	}
	return 0;
}
