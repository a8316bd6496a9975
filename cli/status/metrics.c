// SPDX-License-Identifier: GPL-2.0

#include <glob.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>

#include "clock.h"
#include "metrics.h"

#define DEFAULT_SENSOR		"/sys/class/thermal/thermal_zone0/temp"
#define VOLTAGE_WARNING_MS	(60 * 60 * 1000)

/* Applies @format to the first bytes of @path. Returns the number of assigned items. */
[[gnu::format(scanf, 2, 3)]]
static int scan_file(const char *path, const char *format, ...)
{
	FILE *file = fopen(path, "re");
	va_list arguments;
	char text[256];
	int item_count;

	if (!file)
		return 0;
	text[fread(text, 1, sizeof(text) - 1, file)] = '\0';
	fclose(file);

	va_start(arguments, format);
	item_count = vsscanf(text, format, arguments);
	va_end(arguments);
	return item_count;
}

bool status_read_temperature(double *degrees_celsius)
{
	const char *path = getenv("SENSOR");
	int millidegrees = 0;
	char trailing;

	if (!path || !*path)
		path = DEFAULT_SENSOR;
	if (scan_file(path, "%9d %c", &millidegrees, &trailing) != 1)
		return false;
	*degrees_celsius = millidegrees / 1000.0;
	return true;
}

bool status_read_load_average(double *load)
{
	return getloadavg(load, 1) == 1;
}

bool status_read_memory_usage(struct status_usage *usage)
{
	uint64_t available_kib = 0;
	uint64_t total_kib = 0;

	if (scan_file("/proc/meminfo",
		      "MemTotal: %" SCNu64 " kB MemFree: %*s kB MemAvailable: %" SCNu64,
		      &total_kib, &available_kib) != 2)
		return false;
	usage->used_bytes = (total_kib - available_kib) * 1024;
	usage->total_bytes = total_kib * 1024;
	return total_kib > 0;
}

bool status_read_disk_usage(struct status_usage *usage)
{
	struct statvfs root;

	if (statvfs("/", &root) < 0)
		return false;
	usage->used_bytes = (uint64_t)(root.f_blocks - root.f_bfree) * root.f_frsize;
	usage->total_bytes = usage->used_bytes + (uint64_t)root.f_bavail * root.f_frsize;
	return usage->used_bytes > 0;
}

void status_find_voltage_alarm(struct status_voltage_monitor *monitor)
{
	glob_t directories = {};

	if (monitor->alarm_path[0])
		return;

	glob("/sys/class/hwmon/*", 0, NULL, &directories);
	for (size_t i = 0; i < directories.gl_pathc; i++) {
		char name_path[sizeof(monitor->alarm_path)];
		char name[32] = "";

		snprintf(name_path, sizeof(name_path), "%s/name", directories.gl_pathv[i]);
		if (scan_file(name_path, "%31s", name) == 1 && !strcmp(name, "rpi_volt"))
			snprintf(monitor->alarm_path, sizeof(monitor->alarm_path),
				 "%s/in0_lcrit_alarm", directories.gl_pathv[i]);
	}
	globfree(&directories);
}

bool status_poll_voltage_alarm(struct status_voltage_monitor *monitor)
{
	int is_set = 0;

	if (!monitor->alarm_path[0])
		return false;

	if (scan_file(monitor->alarm_path, "%1d", &is_set) == 1 && is_set) {
		monitor->last_alarm_time = time(NULL);
		monitor->warning_end_ms = tlcd_get_time_ms() + VOLTAGE_WARNING_MS;
	}
	return true;
}

bool status_has_voltage_warning(const struct status_voltage_monitor *monitor)
{
	return tlcd_get_time_ms() < monitor->warning_end_ms;
}
