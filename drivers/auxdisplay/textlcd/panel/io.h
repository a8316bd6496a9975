/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_IO_H
#define TEXTLCD_IO_H

#include <linux/errno.h>
#include <linux/ktime.h>
#include <linux/types.h>

#include "bus_ops.h"
#include "chip/chip.h"
#include "render/op_list.h"

struct device;

/*
 * The controller returned an unexpected value, or its busy flag timed out. This code is
 * internal: no bus driver returns it, and it is never returned to user space.
 */
#define TEXTLCD_EDESYNC		(-ENOTSYNC)

/* The busy flag of the ST7066U is invalid for 80 us after an instruction. */
#define TEXTLCD_BUSY_INVALID_NS	(100 * NSEC_PER_USEC)

/**
 * enum textlcd_readback_state - read-back state; all transitions are in readback.c
 * @TEXTLCD_READBACK_DISABLED: the panel is never read, by configuration or because of slow
 *	edges
 * @TEXTLCD_READBACK_UNTESTED: the self-test has not passed yet; each refresh repeats it
 * @TEXTLCD_READBACK_UNAVAILABLE: the self-test has failed repeatedly; only an initialization
 *	repeats it
 * @TEXTLCD_READBACK_RETEST_TIMING: the last self-test passed with long pulses but failed with
 *	short pulses
 * @TEXTLCD_READBACK_ENABLED: the self-test has passed, and the busy flag is in use
 * @TEXTLCD_READBACK_FAILED_ONCE: read-back worked previously, and has failed once
 * @TEXTLCD_READBACK_FAILED: read-back worked previously, and has failed at least twice; each
 *	refresh repeats the self-test
 *
 * All states except @TEXTLCD_READBACK_ENABLED use timed waits.
 */
enum textlcd_readback_state {
	TEXTLCD_READBACK_DISABLED,
	TEXTLCD_READBACK_UNTESTED,
	TEXTLCD_READBACK_UNAVAILABLE,
	TEXTLCD_READBACK_RETEST_TIMING,
	TEXTLCD_READBACK_ENABLED,
	TEXTLCD_READBACK_FAILED_ONCE,
	TEXTLCD_READBACK_FAILED,
};

/**
 * struct textlcd_controller - execution state of one controller
 * @issue_time: time at which the last operation was sent
 * @op_type: type of that operation; TEXTLCD_OP_TYPE_NONE after the wait for it
 * @busy_flag_seen: the busy flag has been read as 1; if false, polling never shortens a wait
 * @busy_valid_ns: time after @issue_time from which the busy flag is valid
 * @estimate_ns: adaptive delay of the first poll, for operations other than Clear and Home
 * @step_shift: @estimate_ns is adjusted in steps of @estimate_ns >> @step_shift
 */
struct textlcd_controller {
	ktime_t issue_time;
	enum textlcd_op_type op_type;
	bool busy_flag_seen;
	u32 busy_valid_ns;
	u32 estimate_ns;
	u8 step_shift;
};

/**
 * struct textlcd_io - I/O and timing state of a panel's controllers
 * @dev: panel device, for logging
 * @bus: bus that the controllers are connected to
 * @chip: controller model
 * @id: panel ID, for tracepoints
 * @config: configuration applied by the last initialization
 * @readback_state: whether read results are valid
 * @readback_failure_count: number of read-back failures
 * @default_timing: timing for normal operation
 * @safe_timing: conservative timing that is valid for any panel
 * @timing_override: if not NULL, replaces @default_timing and busy-flag polling; set during
 *	initialization and self-tests
 * @controllers: execution state of each controller
 * @instruction_count: number of operations written
 * @timeout_count: number of busy-flag timeouts
 */
struct textlcd_io {
	struct device *dev;
	struct textlcd_bus *bus;
	const struct textlcd_chip *chip;
	int id;
	struct textlcd_chip_config config;
	enum textlcd_readback_state readback_state;
	unsigned long readback_failure_count;
	struct textlcd_timing default_timing;
	struct textlcd_timing safe_timing;
	const struct textlcd_timing *timing_override;
	struct textlcd_controller controllers[TEXTLCD_MAX_CONTROLLERS];
	unsigned long instruction_count;
	unsigned long timeout_count;
};

static inline const struct textlcd_ddram_layout *textlcd_io_get_layout(const struct textlcd_io *io)
{
	return textlcd_chip_get_layout(io->chip, &io->config);
}

/* Returns true if the busy flag is in use. The caller does not need to hold a lock. */
static inline bool textlcd_io_is_readback_enabled(const struct textlcd_io *io)
{
	return READ_ONCE(io->readback_state) == TEXTLCD_READBACK_ENABLED;
}

void textlcd_io_init(struct textlcd_io *io, u32 clock_hz);
void textlcd_io_select_safe_timing(struct textlcd_io *io);
int textlcd_io_send_op(struct textlcd_io *io, unsigned int controller_index, u16 op);
int textlcd_io_broadcast_op(struct textlcd_io *io, u16 op);
int textlcd_io_send_sequence(struct textlcd_io *io, const struct textlcd_sequence *sequence);
int textlcd_io_send_op_lists(struct textlcd_io *io, const struct textlcd_op_list *op_lists);
int textlcd_io_wait_for_idle(struct textlcd_io *io);
int textlcd_io_read_byte(struct textlcd_io *io, unsigned int controller_index,
			 enum textlcd_read_type read_type);
int textlcd_io_read_busy_flag(struct textlcd_io *io, unsigned int controller_index,
			      u32 min_elapsed_ns);

#endif
