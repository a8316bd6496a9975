/* SPDX-License-Identifier: GPL-2.0 */
/* Finds input devices in sysfs. */
#ifndef TLCD_INPUT_EVDEV_DISCOVERY_H
#define TLCD_INPUT_EVDEV_DISCOVERY_H

#include <stdbool.h>
#include <sys/types.h>

#define TLCD_EVDEV_PATH_SIZE	32

void tlcd_evdev_discover(void (*callback)(const char *path, void *user_data), void *user_data);
bool tlcd_evdev_find_quiet_device(dev_t number, char path[TLCD_EVDEV_PATH_SIZE]);

#endif
