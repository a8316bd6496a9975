// SPDX-License-Identifier: GPL-2.0
/* State machine for enum textlcd_readback_state. */

#include <linux/device.h>

#include "panel/readback.h"

/* With R/W grounded, each read executes as a spurious instruction, so limit the retries. */
#define MAX_SELFTEST_RETRIES	2

static enum textlcd_readback_state readback_get_next_state(const struct textlcd_io *io,
							   enum textlcd_readback_result result)
{
	enum textlcd_readback_state state = io->readback_state;

	if (state == TEXTLCD_READBACK_DISABLED)
		return TEXTLCD_READBACK_DISABLED;
	if (result == TEXTLCD_READBACK_RESULT_PASS)
		return TEXTLCD_READBACK_ENABLED;
	/*
	 * One failure may be caused by interference. Each failed test visibly corrupts the
	 * display, so disable read-back after the second.
	 */
	if (result == TEXTLCD_READBACK_RESULT_SLOW_EDGES)
		return state == TEXTLCD_READBACK_RETEST_TIMING ? TEXTLCD_READBACK_DISABLED :
		       TEXTLCD_READBACK_RETEST_TIMING;

	switch (state) {
	case TEXTLCD_READBACK_UNTESTED:
	case TEXTLCD_READBACK_UNAVAILABLE:
		return io->readback_failure_count < MAX_SELFTEST_RETRIES ?
		       TEXTLCD_READBACK_UNTESTED : TEXTLCD_READBACK_UNAVAILABLE;
	case TEXTLCD_READBACK_ENABLED:
	case TEXTLCD_READBACK_RETEST_TIMING:
		return TEXTLCD_READBACK_FAILED_ONCE;
	default:
		return TEXTLCD_READBACK_FAILED;
	}
}

/**
 * textlcd_readback_record_result() - update the read-back state with a test result
 * @io: panel I/O state
 * @result: test result
 * @cause: description of the failure, or NULL for a pass. Only the first failure is logged.
 *
 * Context: The caller holds panel_lock.
 */
void textlcd_readback_record_result(struct textlcd_io *io, enum textlcd_readback_result result,
				    const char *cause)
{
	enum textlcd_readback_state state = readback_get_next_state(io, result);

	WRITE_ONCE(io->readback_state, state);
	if (result == TEXTLCD_READBACK_RESULT_PASS || state == TEXTLCD_READBACK_RETEST_TIMING)
		return;

	io->readback_failure_count++;
	if (io->readback_failure_count == 1)
		dev_warn(io->dev, "%s; using timed waits\n", cause);
	/* The edges are slow, so use long pulses even if "clock-frequency" is specified. */
	if (result == TEXTLCD_READBACK_RESULT_SLOW_EDGES)
		io->default_timing.margin_ns = io->safe_timing.margin_ns;
}

/**
 * textlcd_readback_is_usable() - test whether read-back works or is likely to recover
 * @io: panel I/O state
 *
 * A single failure is tolerated, because a spurious E pulse can cause it.
 *
 * Context: The caller holds panel_lock.
 * Return: True if read-back is enabled, is untested, or has failed only once.
 */
bool textlcd_readback_is_usable(const struct textlcd_io *io)
{
	if (io->readback_state == TEXTLCD_READBACK_UNTESTED)
		return io->readback_failure_count <= 1;
	return io->readback_state == TEXTLCD_READBACK_ENABLED ||
	       io->readback_state == TEXTLCD_READBACK_FAILED_ONCE;
}
