// SPDX-License-Identifier: GPL-2.0
/*
 * Measures the busy-flag latency and execution time of a controller that supports read-back.
 * Preemption can only delay a sample, and a delayed sample never shortens a wait.
 */

#include <linux/kernel.h>

#include "chip/instructions.h"
#include "panel/calibrate.h"

#define CALIBRATE_ATTEMPT_COUNT	3
/* Return Home takes 410 oscillator periods, and a data operation takes 11.5. */
#define DATA_WAITS_PER_HOME	36

static int calibrate_start_home(struct textlcd_io *io, unsigned int controller_index)
{
	return textlcd_io_send_op(io, controller_index, HD44780_HOME);
}

/*
 * Sends Return Home and polls the busy flag for TEXTLCD_BUSY_INVALID_NS. Every controller is
 * busy for that whole interval, so a clear flag is invalid. Reduces *@valid_ns to the time of
 * the first sample. Returns 1 if the flag was always set, 0 if not, or a negative errno.
 */
static int calibrate_poll_busy_flag(struct textlcd_io *io, unsigned int controller_index,
				    u32 *valid_ns)
{
	s64 elapsed_ns;
	ktime_t start_time;
	int ret;

	ret = textlcd_io_wait_for_idle(io);
	if (ret)
		return ret;

	start_time = ktime_get();
	ret = calibrate_start_home(io, controller_index);
	if (ret)
		return ret;

	do {
		ret = textlcd_io_read_busy_flag(io, controller_index, 0);
		elapsed_ns = ktime_sub(ktime_get(), start_time);
		/* Exclude the duration of the write and of the end of the read. */
		*valid_ns = clamp_t(s64, elapsed_ns - io->bus->turnaround_ns, 0, *valid_ns);
	} while (ret > 0 && elapsed_ns < TEXTLCD_BUSY_INVALID_NS);
	return ret;
}

static int calibrate_measure_flag_latency(struct textlcd_io *io, unsigned int controller_index)
{
	u32 valid_ns = TEXTLCD_BUSY_INVALID_NS;
	int attempt, busy;

	for (attempt = 0; attempt < CALIBRATE_ATTEMPT_COUNT; attempt++) {
		busy = calibrate_poll_busy_flag(io, controller_index, &valid_ns);
		if (busy <= 0)
			return busy;
	}
	io->controllers[controller_index].busy_valid_ns = valid_ns;
	return 0;
}

/*
 * Sets busy_flag_seen if the flag reads 1 during Return Home. The self-test reads only an idle
 * controller, so it does not detect a busy flag that is stuck at 0.
 */
static int calibrate_detect_busy_flag(struct textlcd_io *io, unsigned int controller_index)
{
	int attempt, ret;

	io->controllers[controller_index].busy_flag_seen = false;
	for (attempt = 0; attempt < CALIBRATE_ATTEMPT_COUNT; attempt++) {
		ret = calibrate_start_home(io, controller_index);
		if (ret)
			return ret;

		ret = textlcd_io_read_busy_flag(io, controller_index, TEXTLCD_BUSY_INVALID_NS);
		if (ret < 0)
			return ret;
		if (ret) {
			io->controllers[controller_index].busy_flag_seen = true;
			break;
		}
	}
	return 0;
}

/*
 * Starts a data read as the operation to time. The data lines are then already inputs, so even
 * an expander can sample the busy flag before the operation completes.
 */
static int calibrate_start_data_read(struct textlcd_io *io, unsigned int controller_index)
{
	int ret;

	io->timing_override = &io->safe_timing;
	ret = textlcd_io_send_op(io, controller_index, HD44780_DDRAM);
	if (ret)
		goto clear_override;

	ret = textlcd_io_read_byte(io, controller_index, TEXTLCD_READ_DATA);
clear_override:
	io->timing_override = NULL;
	return ret;
}

/*
 * Returns 1 if the controller is still busy @wait_ns after @start_op in every attempt, 0 if
 * not, or a negative errno. One attempt is insufficient, because a spurious E pulse can corrupt
 * it.
 */
static int calibrate_test_wait_exceeded(struct textlcd_io *io, unsigned int controller_index,
					int (*start_op)(struct textlcd_io *, unsigned int),
					u32 wait_ns)
{
	int attempt, ret;

	for (attempt = 0; attempt < CALIBRATE_ATTEMPT_COUNT; attempt++) {
		ret = start_op(io, controller_index);
		if (ret < 0)
			return ret;

		ret = textlcd_io_read_busy_flag(io, controller_index, wait_ns);
		if (ret <= 0)
			return ret;

		/* The controller is slower than the current timing, so use the longest wait. */
		io->controllers[controller_index].op_type = TEXTLCD_OP_TYPE_CLEAR_HOME;
	}
	return 1;
}

/**
 * textlcd_calibrate_controller() - measure busy-flag latency and execution time
 * @io: panel I/O state; read-back must be enabled
 * @controller_index: 0 or 1. The cursor must be off.
 *
 * Sends Return Home, which resets the display shift.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 1 if execution takes longer than @io->default_timing allows, 0 if that was not
 * observed, TEXTLCD_EDESYNC, or a negative errno from the bus.
 */
int textlcd_calibrate_controller(struct textlcd_io *io, unsigned int controller_index)
{
	u32 data_ns = io->default_timing.wait_ns[TEXTLCD_OP_TYPE_DATA];
	int ret;

	io->controllers[controller_index].busy_valid_ns = TEXTLCD_BUSY_INVALID_NS;
	ret = calibrate_detect_busy_flag(io, controller_index);
	if (ret)
		return ret;

	/* A serial bus cannot sample much earlier than TEXTLCD_BUSY_INVALID_NS. */
	if (!io->bus->serial_write_ns) {
		ret = calibrate_measure_flag_latency(io, controller_index);
		if (ret)
			return ret;
	}

	/* The safe timing is already selected. */
	if (data_ns == io->safe_timing.wait_ns[TEXTLCD_OP_TYPE_DATA])
		return 0;

	/* Return Home detects a slow oscillator even if the bus is too slow to time a data read. */
	ret = calibrate_test_wait_exceeded(io, controller_index, calibrate_start_home,
					   DATA_WAITS_PER_HOME * data_ns);
	if (ret)
		return ret;

	data_ns = max(data_ns, io->controllers[controller_index].busy_valid_ns);
	/* Subtract the transfer time of the busy-flag read, which is half that of a write. */
	if (io->bus->can_batch_writes)
		data_ns -= min(data_ns, io->bus->serial_write_ns / 2);
	return calibrate_test_wait_exceeded(io, controller_index, calibrate_start_data_read,
					    data_ns);
}
