/* SPDX-License-Identifier: GPL-2.0 */
/* System metrics. A function returns false if the kernel does not provide its metric. */
#ifndef STATUS_METRICS_H
#define STATUS_METRICS_H

#include <stdbool.h>
#include <stdint.h>
#include <time.h>

struct status_usage {
	uint64_t used_bytes;
	uint64_t total_bytes;
};

/**
 * struct status_voltage_monitor - the undervoltage alarm of a Raspberry Pi
 * @alarm_path: the path of the hwmon attribute, or "" if none has been found
 * @last_alarm_time: the wall-clock time at which the alarm was last set
 * @warning_end_ms: the monotonic time at which the warning page is removed, or 0
 */
struct status_voltage_monitor {
	char alarm_path[128];
	time_t last_alarm_time;
	int64_t warning_end_ms;
};

/* Reads the temperature from $SENSOR, or else from the first thermal zone. */
bool status_read_temperature(double *degrees_celsius);
bool status_read_load_average(double *load);
bool status_read_memory_usage(struct status_usage *usage);
/* Reads the root file system's usage as df does, without the reserved blocks. */
bool status_read_disk_usage(struct status_usage *usage);

/*
 * Searches for the alarm attribute unless monitor->alarm_path is set. The hwmon driver can be
 * loaded after the service starts.
 */
void status_find_voltage_alarm(struct status_voltage_monitor *monitor);
/* Samples the alarm, which remains set for 2 s. Returns false if no alarm attribute exists. */
bool status_poll_voltage_alarm(struct status_voltage_monitor *monitor);
bool status_has_voltage_warning(const struct status_voltage_monitor *monitor);

#endif
