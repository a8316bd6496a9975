// SPDX-License-Identifier: GPL-2.0

#include "input/evdev_discovery.h"

#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "macros.h"

#define PLATE_KEYBOARD_NAME	"textlcd buttons\n"
#define PLATE_QUIET_NAME	"textlcd quiet buttons\n"

/* The drivers of the gpio-key and rotary-encoder overlays, and of Adafruit's plate. */
static const char *const button_drivers[] = {
	"gpio-keys", "gpio-keys-polled", "rotary-encoder", "textlcd",
};

/* Returns the last component of @path. */
static const char *get_base_name(const char *path)
{
	const char *separator = strrchr(path, '/');

	return separator ? separator + 1 : path;
}

/* In this file, @directory is the sysfs directory of an evdev device. */
static void format_device_path(char path[TLCD_EVDEV_PATH_SIZE], const char *directory)
{
	snprintf(path, TLCD_EVDEV_PATH_SIZE, "/dev/input/%s", get_base_name(directory));
}

static bool has_button_driver(const char *directory)
{
	char path[PATH_MAX], target[PATH_MAX];
	ssize_t length;

	snprintf(path, sizeof(path), "%s/device/device/driver", directory);
	length = readlink(path, target, sizeof(target) - 1);
	if (length < 0)
		return false;

	target[length] = '\0';
	for (size_t i = 0; i < ARRAY_SIZE(button_drivers); i++)
		if (!strcmp(get_base_name(target), button_drivers[i]))
			return true;
	return false;
}

/* Calls @callback with the path in /dev of each button or rotary encoder. No keyboard matches. */
void tlcd_evdev_discover(void (*callback)(const char *path, void *user_data), void *user_data)
{
	char path[TLCD_EVDEV_PATH_SIZE];
	glob_t directories;

	if (glob("/sys/class/input/event*", GLOB_NOSORT, NULL, &directories))
		return;
	for (size_t i = 0; i < directories.gl_pathc; i++) {
		if (has_button_driver(directories.gl_pathv[i])) {
			format_device_path(path, directories.gl_pathv[i]);
			callback(path, user_data);
		}
	}
	globfree(&directories);
}

static bool has_name(const char *directory, const char *expected)
{
	char path[PATH_MAX], name[64];
	ssize_t length;
	int fd;

	snprintf(path, sizeof(path), "%s/device/name", directory);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return false;
	length = read(fd, name, sizeof(name));
	close(fd);
	return length == (ssize_t)strlen(expected) && !memcmp(name, expected, length);
}

/*
 * The Adafruit plate has two input devices that report the same key presses, one with keyboard
 * codes and one with codes that the console ignores. If @number identifies the device with keyboard
 * codes, stores the path of the other device in @path.
 */
bool tlcd_evdev_find_quiet_device(dev_t number, char path[TLCD_EVDEV_PATH_SIZE])
{
	char directory[64], pattern[128];
	bool is_found = false;
	glob_t siblings;

	snprintf(directory, sizeof(directory), "/sys/dev/char/%u:%u", major(number), minor(number));
	if (!has_name(directory, PLATE_KEYBOARD_NAME))
		return false;

	snprintf(pattern, sizeof(pattern), "%s/device/../input*/event*", directory);
	if (glob(pattern, 0, NULL, &siblings))
		return false;
	for (size_t i = 0; i < siblings.gl_pathc && !is_found; i++) {
		const char *sibling = siblings.gl_pathv[i];

		format_device_path(path, sibling);
		is_found = has_name(sibling, PLATE_QUIET_NAME) && access(path, F_OK) == 0;
	}
	globfree(&siblings);
	return is_found;
}
