/* SPDX-License-Identifier: GPL-2.0 */
/* The interface that each bus driver implements for the core. */
#ifndef TEXTLCD_BUS_OPS_H
#define TEXTLCD_BUS_OPS_H

#include <linux/types.h>

#include "op.h"

struct textlcd_bus;

/**
 * enum textlcd_read_type - the register that a read accesses
 * @TEXTLCD_READ_BUSY_FLAG: the status register; only bit 7 must be valid
 * @TEXTLCD_READ_STATUS: the busy flag and the address counter
 * @TEXTLCD_READ_DATA: the byte at the address counter
 */
enum textlcd_read_type {
	TEXTLCD_READ_BUSY_FLAG,
	TEXTLCD_READ_STATUS,
	TEXTLCD_READ_DATA,
};

/* Operations grouped by execution time. Clear Display and Return Home are the slowest. */
enum textlcd_op_type {
	TEXTLCD_OP_TYPE_NONE,
	TEXTLCD_OP_TYPE_INSTRUCTION,
	TEXTLCD_OP_TYPE_DATA,
	TEXTLCD_OP_TYPE_CLEAR_HOME,
	TEXTLCD_OP_TYPE_COUNT,
};

/**
 * struct textlcd_timing - delays between and within bus writes
 * @wait_ns: for each enum textlcd_op_type, the time from the end of its write to the start of
 *	the next write. On a parallel bus, E stays low for that time.
 * @setup_ns: setup time of RS and the data before E rises; less than every @wait_ns
 * @margin_ns: rise time allowed in addition to the value that the firmware specifies
 */
struct textlcd_timing {
	u32 wait_ns[TEXTLCD_OP_TYPE_COUNT];
	u32 setup_ns;
	u32 margin_ns;
};

/*
 * Returns the delay after @op within a batch. Clear Display and Return Home always end a batch,
 * so their delay does not apply here.
 */
static inline u32 textlcd_get_op_wait_ns(u16 op, const struct textlcd_timing *timing)
{
	return timing->wait_ns[op & TEXTLCD_OP_DATA ? TEXTLCD_OP_TYPE_DATA :
			       TEXTLCD_OP_TYPE_INSTRUCTION];
}

/**
 * struct textlcd_bus_ops - operations that transfer bytes to and from the controllers
 * @detect: optional. Called with the power on, until it succeeds. Returns an error if the
 *	hardware does not respond, and logs the cause if @log_failure is set. Must not send a
 *	data byte before the hardware has acknowledged its address.
 * @init_lines: sets the lines from any state to the idle state, ready for a write, and the
 *	backlight to @backlight_on. Changes no line if the bus is already idle.
 * @check_lines: optional. Called before each frame, so it must be fast. Returns 1 if other
 *	software has reconfigured a line since @init_lines, -EBUSY if a controller line is in
 *	use by another function, or 0.
 * @park: leaves no line driven high, and the backlight off. @powering_off is true if the
 *	panel's supply is about to be disabled.
 * @set_backlight: sets the backlight line, if there is one.
 * @write: sends @op_count operations, encoded as in op.h, to controller @controller_index,
 *	which is ready for the first. @op_count is 1 unless &textlcd_bus.can_batch_writes is
 *	set.
 * @set_data_input: optional. Switches the data lines to input before a sleep that precedes a
 *	busy-flag read, so that the bus turnaround overlaps the sleep.
 * @read: returns the byte read, with @margin_ns as in &struct textlcd_timing. Never called
 *	without "hit,read-back".
 *
 * A bus that controls no lines directly omits @init_lines, @park and @set_backlight.
 *
 * Every operation may sleep, and may fail with a negative errno. The core serializes the calls.
 * The bus driver meets the pin timing, and does not interpret the bytes.
 */
struct textlcd_bus_ops {
	int (*detect)(struct textlcd_bus *bus, bool log_failure);
	int (*init_lines)(struct textlcd_bus *bus, bool backlight_on);
	int (*check_lines)(struct textlcd_bus *bus);
	int (*park)(struct textlcd_bus *bus, bool powering_off);
	int (*set_backlight)(struct textlcd_bus *bus, bool enable);
	int (*write)(struct textlcd_bus *bus, unsigned int controller_index, const u16 *ops,
		     unsigned int op_count, const struct textlcd_timing *timing);
	int (*set_data_input)(struct textlcd_bus *bus, u32 margin_ns);
	int (*read)(struct textlcd_bus *bus, unsigned int controller_index,
		    enum textlcd_read_type read_type, u32 margin_ns);
};

/**
 * struct textlcd_bus - bus capabilities; embedded in the bus driver's private data
 * @ops: the bus operations
 * @width: number of data lines, 4 or 8
 * @controller_count: number of enable lines
 * @can_read: the wiring allows reads: it has an R/W line, or needs none
 * @write_only: the adapter cannot read, or R/W is the second enable line, so
 *	"hit,read-back" is ignored
 * @needs_address_per_read: a data read is valid only directly after an address is set
 * @can_batch_writes: @ops->write inserts the delays between operations itself, without waking
 *	the caller
 * @uses_soc_gpios: the lines are SoC GPIOs, which programs such as RPi.GPIO drive through the
 *	registers, bypassing the kernel
 * @serial_write_ns: approximate duration of one write on a serial bus; 0 for GPIO lines
 * @min_wait_ns: minimum timed wait, unless the firmware specifies "clock-frequency"
 * @turnaround_ns: minimum time from sampling the busy flag to the start of a write
 */
struct textlcd_bus {
	const struct textlcd_bus_ops *ops;
	unsigned int width;
	unsigned int controller_count;
	bool can_read;
	bool write_only;
	bool needs_address_per_read;
	bool can_batch_writes;
	bool uses_soc_gpios;
	u32 serial_write_ns;
	u32 min_wait_ns;
	u32 turnaround_ns;
};

static inline int textlcd_bus_init_lines(struct textlcd_bus *bus, bool backlight_on)
{
	return bus->ops->init_lines ? bus->ops->init_lines(bus, backlight_on) : 0;
}

static inline int textlcd_bus_check_lines(struct textlcd_bus *bus)
{
	return bus->ops->check_lines ? bus->ops->check_lines(bus) : 0;
}

static inline int textlcd_bus_park(struct textlcd_bus *bus, bool powering_off)
{
	return bus->ops->park ? bus->ops->park(bus, powering_off) : 0;
}

static inline int textlcd_bus_set_backlight(struct textlcd_bus *bus, bool enable)
{
	return bus->ops->set_backlight ? bus->ops->set_backlight(bus, enable) : 0;
}

#endif
