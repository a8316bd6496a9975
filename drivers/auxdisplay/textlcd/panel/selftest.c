// SPDX-License-Identifier: GPL-2.0
/* Read-back self-test: verifies that reads return valid data, and logs the likely wiring fault. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "chip/instructions.h"
#include "panel/calibrate.h"
#include "panel/readback.h"
#include "panel/selftest.h"

#define ADDRESS_BITS	7

/**
 * struct selftest_result - accumulated result of a series of status reads
 * @has_mismatch: at least one status differed from the expected address
 * @status: first status that differed; valid if @has_mismatch is set
 * @expected_status: expected value of @status
 * @seen_high_mask: bits that were 1 in at least one read
 * @seen_low_mask: bits that were 0 in at least one read
 */
struct selftest_result {
	bool has_mismatch;
	u8 status;
	u8 expected_status;
	u8 seen_high_mask;
	u8 seen_low_mask;
};

static u8 selftest_get_line_end(const struct textlcd_io *io)
{
	return HD44780_DDRAM + textlcd_io_get_layout(io)->line_length - 1;
}

/* Returns the expected status after the address counter is incremented from @address. */
static u8 selftest_get_expected_status(const struct textlcd_io *io, u8 address)
{
	return textlcd_get_next_address(textlcd_io_get_layout(io), address) - HD44780_DDRAM;
}

/**
 * textlcd_verify_sync() - verify that a controller is in sync with the driver
 * @io: panel I/O state; the wiring must support reads
 * @controller_index: 0 or 1. The cursor must be off.
 *
 * The address that follows the end of the first line depends on the nibble phase, the bus
 * width, the line mode and the entry direction, so one status read verifies all four.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the controller is not in sync, or a negative errno from the
 * bus.
 */
int textlcd_verify_sync(struct textlcd_io *io, unsigned int controller_index)
{
	u8 end_address = selftest_get_line_end(io);
	int ret;

	ret = textlcd_io_send_op(io, controller_index, end_address);
	if (ret)
		return ret;

	ret = textlcd_io_read_byte(io, controller_index, TEXTLCD_READ_DATA);
	if (ret < 0)
		return ret;

	ret = textlcd_io_read_byte(io, controller_index, TEXTLCD_READ_STATUS);
	if (ret < 0)
		return ret;
	return ret == selftest_get_expected_status(io, end_address) ? 0 : TEXTLCD_EDESYNC;
}

/*
 * Writing an address and reading it back would not detect swapped data lines, because the swap
 * applies in both directions. Instead, make the controller increment the address, with a carry
 * into each bit. Read only the status: with R/W grounded, a data read would be a write.
 */
static int selftest_sample_status(struct textlcd_io *io, unsigned int controller_index,
				  struct selftest_result *result)
{
	int bit, status, ret;

	for (bit = 0; bit < ADDRESS_BITS; bit++) {
		u8 address = min_t(u8, HD44780_DDRAM + BIT(bit) - 1, selftest_get_line_end(io));
		u8 expected_status = selftest_get_expected_status(io, address);

		ret = textlcd_io_send_op(io, controller_index, address);
		if (ret)
			return ret;

		ret = textlcd_io_send_op(io, controller_index, HD44780_SHIFT | HD44780_SHIFT_RIGHT);
		if (ret)
			return ret;

		status = textlcd_io_read_byte(io, controller_index, TEXTLCD_READ_STATUS);
		if (status < 0)
			return status;

		if (status != expected_status && !result->has_mismatch) {
			result->has_mismatch = true;
			result->status = status;
			result->expected_status = expected_status;
		}
		result->seen_high_mask |= status;
		result->seen_low_mask |= ~status;
		/* Only the first failure is diagnosed, so later tests stop at a mismatch. */
		if (result->has_mismatch && io->readback_failure_count)
			break;
	}
	return 0;
}

/* Returns the data lines that have no bit set in @seen_mask, with bit n for DBn. */
static unsigned long selftest_get_missing_lines(const struct textlcd_io *io, u8 seen_mask)
{
	if (io->bus->width == 4)
		return ~(seen_mask | seen_mask << 4) & GENMASK(7, 4);
	return ~seen_mask & GENMASK(7, 0);
}

static void selftest_report_failure(struct textlcd_io *io, const struct selftest_result *result)
{
	/* The controller is idle during these reads, so DB7 is not expected to be high. */
	unsigned long stuck_mask = selftest_get_missing_lines(io, result->seen_low_mask) |
				   selftest_get_missing_lines(io, result->seen_high_mask |
							      HD44780_BUSY);
	char cause[160];
	int length;

	if (result->has_mismatch)
		length = scnprintf(cause, sizeof(cause),
				   "read-back self-test failed: status 0x%02x, expected 0x%02x; ",
				   result->status, result->expected_status);
	else
		length = scnprintf(cause, sizeof(cause),
				   "read-back self-test failed: wrong address after a data read; ");

	if (!result->seen_low_mask || !result->seen_high_mask)
		strscpy(cause + length, "check for R/W grounded or no power",
			sizeof(cause) - length);
	else if (!(result->seen_low_mask & HD44780_BUSY))
		strscpy(cause + length, "check for DB7 stuck high or swapped data lines",
			sizeof(cause) - length);
	else if (stuck_mask)
		snprintf(cause + length, sizeof(cause) - length,
			 "check for stuck or swapped data lines: DB%*pbl never changed",
			 8, &stuck_mask);
	else
		strscpy(cause + length,
			"check for swapped data lines, DB7 stuck low or an OLED controller",
			sizeof(cause) - length);
	textlcd_readback_record_result(io, TEXTLCD_READBACK_RESULT_FAIL, cause);
}

static int selftest_check_controller(struct textlcd_io *io, unsigned int controller_index,
				     struct selftest_result *result)
{
	int ret = selftest_sample_status(io, controller_index, result);

	if (ret)
		return ret;
	if (result->has_mismatch)
		return TEXTLCD_EDESYNC;

	return textlcd_verify_sync(io, controller_index);
}

/* Tests each controller with @timing. @result describes the last controller tested. */
static int selftest_check_controllers(struct textlcd_io *io, const struct textlcd_timing *timing,
				      struct selftest_result *result)
{
	int i, ret = 0;

	io->timing_override = timing;
	for (i = 0; i < io->bus->controller_count; i++) {
		*result = (struct selftest_result){};
		ret = selftest_check_controller(io, i, result);
		if (ret)
			break;
	}
	io->timing_override = NULL;
	return ret;
}

/*
 * Repeats the test with the short pulses that are used for busy-flag polling on SoC GPIOs. A
 * lost E pulse can desynchronize the controller, so a failure requires reinitialization.
 */
static int selftest_check_edges(struct textlcd_io *io)
{
	struct textlcd_timing zero_margin_timing = io->safe_timing;
	struct selftest_result result;
	int ret;

	zero_margin_timing.setup_ns = 0;
	zero_margin_timing.margin_ns = 0;
	ret = selftest_check_controllers(io, &zero_margin_timing, &result);
	if (ret == TEXTLCD_EDESYNC)
		textlcd_readback_record_result(io, TEXTLCD_READBACK_RESULT_SLOW_EDGES,
					       "signal edges are too slow for read-back; check the cable length");
	return ret;
}

static int selftest_calibrate_timing(struct textlcd_io *io, unsigned int controller_index)
{
	int ret = textlcd_calibrate_controller(io, controller_index);

	if (ret <= 0)
		return ret;

	/* A desynchronized controller can appear slow, so verify sync first. */
	io->timing_override = &io->safe_timing;
	ret = textlcd_verify_sync(io, controller_index);
	io->timing_override = NULL;
	if (ret)
		return ret;

	textlcd_io_select_safe_timing(io);
	return 0;
}

/**
 * textlcd_run_selftest() - test read-back, and select busy-flag polling or timed waits
 * @io: panel I/O state. The cursor of every controller must be off.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0 if either method was selected, TEXTLCD_EDESYNC if reads passed the first test and
 * then failed, or a negative errno from the bus.
 */
int textlcd_run_selftest(struct textlcd_io *io)
{
	struct selftest_result result;
	int i, ret;

	if (io->readback_state == TEXTLCD_READBACK_DISABLED)
		return 0;

	ret = selftest_check_controllers(io, &io->safe_timing, &result);
	if (ret == TEXTLCD_EDESYNC) {
		selftest_report_failure(io, &result);
		return 0;
	}
	if (ret)
		return ret;

	if (!io->bus->serial_write_ns) {
		ret = selftest_check_edges(io);
		if (ret)
			return ret;
	}

	textlcd_readback_record_result(io, TEXTLCD_READBACK_RESULT_PASS, NULL);
	for (i = 0; i < io->bus->controller_count; i++) {
		ret = selftest_calibrate_timing(io, i);
		if (ret)
			return ret;
	}
	return 0;
}
