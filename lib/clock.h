/* SPDX-License-Identifier: GPL-2.0 */
/* Times and deadlines are milliseconds of CLOCK_MONOTONIC. */
#ifndef TLCD_CLOCK_H
#define TLCD_CLOCK_H

#include <stdint.h>
#include <time.h>

#define TLCD_NO_DEADLINE	INT64_MAX
/* The polling interval for events that poll() cannot report, such as a reconnection. */
#define TLCD_POLL_INTERVAL_MS	500

static inline int64_t tlcd_get_time_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

#endif
