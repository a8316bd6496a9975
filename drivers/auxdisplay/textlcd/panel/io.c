// SPDX-License-Identifier: GPL-2.0
/*
 * Sends operations to the controllers. The wait for an operation's execution time is deferred
 * until just before the next access to the same controller.
 */

#include <linux/device.h>
#include <linux/kernel.h>

#include "chip/instructions.h"
#include "delay.h"
#include "panel/io.h"

#define CREATE_TRACE_POINTS
#include "panel/trace.h"

/*
 * Waits in oscillator periods, used if "clock-frequency" is specified. The datasheets require
 * 10 periods for an instruction, 11.5 for data, and 410 for Clear Display and Return Home.
 */
#define INSTRUCTION_PERIODS		18
#define DATA_HALF_PERIODS		23
#define CLEAR_HOME_PERIODS		650

#define SAFE_WAIT_NS			(1 * NSEC_PER_MSEC)
#define SAFE_CLEAR_HOME_WAIT_NS		(20 * NSEC_PER_MSEC)

/* Busy-flag polling: delay of the first poll after Clear or Home, and interval limits. */
#define CLEAR_HOME_FIRST_POLL_NS	(1200 * NSEC_PER_USEC)
#define MAX_POLL_INTERVAL_NS		(400 * NSEC_PER_USEC)
#define MIN_POLL_INTERVAL_NS		(4 * NSEC_PER_USEC)

/* 1.5 oscillator periods at the minimum valid "clock-frequency". */
#define MAX_ADDRESS_UPDATE_NS		(150 * NSEC_PER_USEC)

/* With the default 2 us edge delay, these equal the in-tree driver's pulse width and setup time. */
#define DEFAULT_MARGIN_NS		(38 * NSEC_PER_USEC)
#define DEFAULT_SETUP_NS		(20 * NSEC_PER_USEC)
#define MIN_TIMED_MARGIN_NS		(5 * NSEC_PER_USEC)
/* Margin for a panel that passes the zero-margin self-test with no slack. */
#define BUSY_FLAG_MARGIN_NS		200

#define INITIAL_ESTIMATE_NS		(40 * NSEC_PER_USEC)
#define INITIAL_STEP_SHIFT		3
#define MAX_STEP_SHIFT			9

static struct textlcd_timing io_get_default_timing(const struct textlcd_io *io)
{
	struct textlcd_timing timing = {
		.setup_ns = DEFAULT_SETUP_NS,
		.margin_ns = DEFAULT_MARGIN_NS,
	};
	int op_type;

	for (op_type = TEXTLCD_OP_TYPE_INSTRUCTION; op_type < TEXTLCD_OP_TYPE_COUNT; op_type++)
		timing.wait_ns[op_type] = max(io->chip->wait_ns[op_type], io->bus->min_wait_ns);
	return timing;
}

/*
 * Computes the timing for an oscillator of @clock_hz. "clock-frequency" is specified to
 * increase throughput, so the E pulse width scales with the data wait.
 */
static struct textlcd_timing io_compute_clock_timing(const struct textlcd_io *io, u32 clock_hz)
{
	u32 period_ns = DIV_ROUND_UP(NSEC_PER_SEC, clock_hz);
	u32 data_ns = DIV_ROUND_UP(DATA_HALF_PERIODS * period_ns, 2);

	return (struct textlcd_timing) {
		.wait_ns[TEXTLCD_OP_TYPE_INSTRUCTION] = INSTRUCTION_PERIODS * period_ns,
		.wait_ns[TEXTLCD_OP_TYPE_DATA] = data_ns,
		.wait_ns[TEXTLCD_OP_TYPE_CLEAR_HOME] = max(CLEAR_HOME_PERIODS * period_ns,
							   io->chip->min_clear_ns),
		.margin_ns = clamp_val(data_ns / (io->bus->width == 4 ? 9 : 3),
				       MIN_TIMED_MARGIN_NS, DEFAULT_MARGIN_NS),
	};
}

/**
 * textlcd_io_init() - compute the timings and initialize the per-controller state
 * @io: panel I/O state, with dev, bus, chip and readback_state already set
 * @clock_hz: oscillator frequency from "clock-frequency", or 0 if it is not specified
 */
void textlcd_io_init(struct textlcd_io *io, u32 clock_hz)
{
	int i;

	if (clock_hz)
		io->default_timing = io_compute_clock_timing(io, clock_hz);
	else
		io->default_timing = io_get_default_timing(io);

	io->safe_timing = io_get_default_timing(io);
	for (i = TEXTLCD_OP_TYPE_INSTRUCTION; i < TEXTLCD_OP_TYPE_COUNT; i++) {
		u32 min_wait_ns = i == TEXTLCD_OP_TYPE_CLEAR_HOME ? SAFE_CLEAR_HOME_WAIT_NS :
								    SAFE_WAIT_NS;

		io->safe_timing.wait_ns[i] = max(2 * io->default_timing.wait_ns[i], min_wait_ns);
	}

	for (i = 0; i < TEXTLCD_MAX_CONTROLLERS; i++) {
		io->controllers[i].busy_valid_ns = TEXTLCD_BUSY_INVALID_NS;
		io->controllers[i].estimate_ns = INITIAL_ESTIMATE_NS;
		io->controllers[i].step_shift = INITIAL_STEP_SHIFT;
	}
}

/* On a serial bus, a busy-flag read takes longer than any wait below SAFE_WAIT_NS. */
static bool io_uses_busy_flag(const struct textlcd_io *io, enum textlcd_op_type op_type)
{
	return io->readback_state == TEXTLCD_READBACK_ENABLED && !io->timing_override &&
	       (!io->bus->serial_write_ns ||
		io->default_timing.wait_ns[op_type] >= SAFE_WAIT_NS);
}

static struct textlcd_timing io_get_active_timing(const struct textlcd_io *io)
{
	struct textlcd_timing timing = io->timing_override ? *io->timing_override :
				       io->default_timing;

	/*
	 * On SoC GPIOs, polling the busy flag is faster than a timed wait only with short
	 * pulses.
	 */
	if (!io->bus->serial_write_ns && io_uses_busy_flag(io, TEXTLCD_OP_TYPE_DATA)) {
		timing.setup_ns = 0;
		timing.margin_ns = BUSY_FLAG_MARGIN_NS;
	}
	return timing;
}

/**
 * textlcd_io_select_safe_timing() - replace the default timing with the safe timing
 * @io: panel I/O state
 *
 * For a panel that is too slow for the default timing. The change lasts until unbind.
 *
 * Context: Process context. The caller holds panel_lock.
 */
void textlcd_io_select_safe_timing(struct textlcd_io *io)
{
	if (io->bus->serial_write_ns &&
	    io->default_timing.wait_ns[TEXTLCD_OP_TYPE_DATA] < SAFE_WAIT_NS)
		dev_info(io->dev,
			 "execution time exceeds the timed wait of %u ns; polling the busy flag after every operation\n",
			 io->default_timing.wait_ns[TEXTLCD_OP_TYPE_DATA]);
	io->default_timing = io->safe_timing;
}

static enum textlcd_op_type io_get_op_type(u16 op)
{
	if (op == HD44780_CLEAR || op == HD44780_HOME)
		return TEXTLCD_OP_TYPE_CLEAR_HOME;
	return op & TEXTLCD_OP_DATA ? TEXTLCD_OP_TYPE_DATA : TEXTLCD_OP_TYPE_INSTRUCTION;
}

static void io_record_issue(struct textlcd_io *io, unsigned int controller_index,
			    enum textlcd_op_type op_type)
{
	io->controllers[controller_index].issue_time = ktime_get();
	io->controllers[controller_index].op_type = op_type;
}

static ktime_t io_get_ready_time(const struct textlcd_io *io, unsigned int controller_index)
{
	const struct textlcd_controller *controller = &io->controllers[controller_index];

	return ktime_add_ns(controller->issue_time,
			    io_get_active_timing(io).wait_ns[controller->op_type]);
}

static int io_read_bus(struct textlcd_io *io, unsigned int controller_index,
		       enum textlcd_read_type read_type)
{
	int ret = io->bus->ops->read(io->bus, controller_index, read_type,
				     io_get_active_timing(io).margin_ns);

	if (ret >= 0)
		trace_textlcd_read(io->id, controller_index, read_type == TEXTLCD_READ_DATA, ret);
	return ret;
}

static int io_sample_busy_flag(struct textlcd_io *io, unsigned int controller_index)
{
	int status = io_read_bus(io, controller_index, TEXTLCD_READ_BUSY_FLAG);

	if (status < 0)
		return status;

	return !!(status & HD44780_BUSY);
}

/**
 * textlcd_io_read_busy_flag() - sample the busy flag once
 * @io: panel I/O state
 * @controller_index: controller index, 0 or 1
 * @min_elapsed_ns: minimum time from the issue of the last operation to the sample
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 1 if the controller is busy, 0 if it is ready, or a negative errno.
 */
int textlcd_io_read_busy_flag(struct textlcd_io *io, unsigned int controller_index,
			      u32 min_elapsed_ns)
{
	textlcd_sleep_until(ktime_add_ns(io->controllers[controller_index].issue_time,
					 min_elapsed_ns));
	return io_sample_busy_flag(io, controller_index);
}

/*
 * Adapts estimate_ns so that the first poll occurs just after the busy flag clears, for any
 * oscillator frequency and wakeup latency. Decreases it if the first poll found the controller
 * ready, and increases it otherwise.
 */
static void io_update_estimate(struct textlcd_controller *controller, bool was_busy)
{
	if (was_busy) {
		controller->estimate_ns += controller->estimate_ns >>
					   min_t(u8, controller->step_shift, 5);
		controller->step_shift = min(controller->step_shift + 2, MAX_STEP_SHIFT);
	} else {
		controller->estimate_ns -= controller->estimate_ns >> controller->step_shift;
	}
	controller->estimate_ns = clamp_t(u32, controller->estimate_ns, TEXTLCD_MIN_SLEEP_NS,
					  SAFE_WAIT_NS);
}

/*
 * After a data operation, the address counter is updated 1.5 oscillator periods after the busy
 * flag clears. The flag was set for 10 periods, so wait 15% of the elapsed time.
 */
static void io_wait_for_address_update(struct textlcd_io *io, unsigned int controller_index)
{
	ktime_t now = ktime_get();
	s64 elapsed_ns = ktime_sub(now, io->controllers[controller_index].issue_time);
	u32 update_ns;

	if (elapsed_ns > io->safe_timing.wait_ns[TEXTLCD_OP_TYPE_CLEAR_HOME])
		return;

	update_ns = min_t(u32, (u32)elapsed_ns / 20 * 3, MAX_ADDRESS_UPDATE_NS);
	if (update_ns > io->bus->turnaround_ns)
		textlcd_sleep_until(ktime_add_ns(now, update_ns - io->bus->turnaround_ns));
}

static int io_poll_busy_flag(struct textlcd_io *io, unsigned int controller_index)
{
	struct textlcd_controller *controller = &io->controllers[controller_index];
	ktime_t deadline = ktime_add_ns(controller->issue_time,
					2 * io->safe_timing.wait_ns[TEXTLCD_OP_TYPE_CLEAR_HOME]);
	bool is_clear_home = controller->op_type == TEXTLCD_OP_TYPE_CLEAR_HOME;
	u32 first_poll_ns = is_clear_home ? CLEAR_HOME_FIRST_POLL_NS :
			    max(controller->estimate_ns, controller->busy_valid_ns);
	u32 interval_ns = is_clear_home ? MAX_POLL_INTERVAL_NS : MIN_POLL_INTERVAL_NS;
	bool has_waited, updates_estimate;
	int ret;

	if (!controller->busy_flag_seen)
		first_poll_ns = max(first_poll_ns, io->default_timing.wait_ns[controller->op_type]);
	if (io->bus->ops->set_data_input) {
		ret = io->bus->ops->set_data_input(io->bus, io_get_active_timing(io).margin_ns);
		if (ret)
			return ret;
	}
	has_waited = textlcd_sleep_until(ktime_add_ns(controller->issue_time, first_poll_ns));
	updates_estimate = has_waited && !is_clear_home;

	for (;;) {
		/* Test the deadline before the read, so that preemption cannot cause a timeout. */
		bool expired = ktime_after(ktime_get(), deadline);
		int busy = io_sample_busy_flag(io, controller_index);

		if (busy < 0)
			return busy;
		if (updates_estimate)
			io_update_estimate(controller, busy);
		if (!busy)
			break;
		if (expired) {
			io->timeout_count++;
			return TEXTLCD_EDESYNC;
		}

		updates_estimate = false;
		textlcd_sleep_until(ktime_add_ns(ktime_get(), interval_ns));
		interval_ns = min_t(u32, 2 * interval_ns, MAX_POLL_INTERVAL_NS);
	}

	if (controller->op_type == TEXTLCD_OP_TYPE_DATA)
		io_wait_for_address_update(io, controller_index);
	return 0;
}

static int io_wait_until_ready(struct textlcd_io *io, unsigned int controller_index)
{
	struct textlcd_controller *controller = &io->controllers[controller_index];
	int ret = 0;

	if (controller->op_type == TEXTLCD_OP_TYPE_NONE)
		return 0;

	if (io_uses_busy_flag(io, controller->op_type))
		ret = io_poll_busy_flag(io, controller_index);
	else
		textlcd_sleep_until(io_get_ready_time(io, controller_index));
	controller->op_type = TEXTLCD_OP_TYPE_NONE;
	return ret;
}

/*
 * Sends the first of @ops, and as many more as the bus can send in one batch. Returns the
 * number of operations sent, or a negative errno.
 */
static int io_send_batch(struct textlcd_io *io, unsigned int controller_index, const u16 *ops,
			 int op_count)
{
	struct textlcd_timing timing = io_get_active_timing(io);
	int i, ret, batch_size = 1;

	if (io->bus->can_batch_writes && !io_uses_busy_flag(io, TEXTLCD_OP_TYPE_DATA))
		while (batch_size < op_count &&
		       io_get_op_type(ops[batch_size - 1]) != TEXTLCD_OP_TYPE_CLEAR_HOME)
			batch_size++;

	ret = io_wait_until_ready(io, controller_index);
	if (ret)
		return ret;

	ret = io->bus->ops->write(io->bus, controller_index, ops, batch_size, &timing);
	if (ret)
		return ret;

	io_record_issue(io, controller_index, io_get_op_type(ops[batch_size - 1]));
	io->instruction_count += batch_size;
	for (i = 0; i < batch_size; i++)
		trace_textlcd_write(io->id, controller_index, ops[i] & TEXTLCD_OP_DATA, ops[i]);
	return batch_size;
}

/**
 * textlcd_io_send_op() - wait until a controller is ready, then send one operation
 * @io: panel I/O state
 * @controller_index: controller index, 0 or 1
 * @op: operation, encoded as in op.h
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_io_send_op(struct textlcd_io *io, unsigned int controller_index, u16 op)
{
	int ret = io_send_batch(io, controller_index, &op, 1);

	return ret < 0 ? ret : 0;
}

/**
 * textlcd_io_broadcast_op() - send one operation to every controller
 * @io: panel I/O state
 * @op: operation, encoded as in op.h
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_io_broadcast_op(struct textlcd_io *io, u16 op)
{
	int i, ret;

	for (i = 0; i < io->bus->controller_count; i++) {
		ret = textlcd_io_send_op(io, i, op);
		if (ret)
			return ret;
	}
	return 0;
}

/**
 * textlcd_io_send_sequence() - send a sequence to every controller
 * @io: panel I/O state
 * @sequence: operations and their delays
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_io_send_sequence(struct textlcd_io *io, const struct textlcd_sequence *sequence)
{
	const struct textlcd_sequence_step *step;
	int ret;

	for (step = sequence->steps; step < sequence->steps + sequence->step_count; step++) {
		u64 wait_ns = (u64)step->wait_us * NSEC_PER_USEC;

		ret = textlcd_io_broadcast_op(io, step->op);
		if (ret)
			return ret;

		if (step->may_be_clear_home) {
			struct textlcd_timing timing = io_get_active_timing(io);

			wait_ns = max_t(u64, wait_ns, timing.wait_ns[TEXTLCD_OP_TYPE_CLEAR_HOME]);
		}
		textlcd_sleep_until(ktime_add_ns(ktime_get(), wait_ns));
	}
	return 0;
}

static int io_wait_for_controllers(struct textlcd_io *io, bool only_clear_home)
{
	int i, ret;

	for (i = 0; i < io->bus->controller_count; i++) {
		if (only_clear_home && io->controllers[i].op_type != TEXTLCD_OP_TYPE_CLEAR_HOME)
			continue;

		ret = io_wait_until_ready(io, i);
		if (ret)
			return ret;
	}
	return 0;
}

/**
 * textlcd_io_wait_for_idle() - wait until every controller has executed its last operation
 * @io: panel I/O state
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_io_wait_for_idle(struct textlcd_io *io)
{
	return io_wait_for_controllers(io, false);
}

/**
 * textlcd_io_send_op_lists() - send an operation list to each controller
 * @io: panel I/O state
 * @op_lists: array with one list per controller
 *
 * Interleaves the lists, so that one controller is written while the other is busy.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_io_send_op_lists(struct textlcd_io *io, const struct textlcd_op_list *op_lists)
{
	int sent_counts[TEXTLCD_MAX_CONTROLLERS] = {};

	for (;;) {
		int i, batch_size, next_index = -1;

		for (i = 0; i < io->bus->controller_count; i++) {
			if (sent_counts[i] == op_lists[i].op_count)
				continue;
			if (next_index < 0 ||
			    io_get_ready_time(io, i) < io_get_ready_time(io, next_index))
				next_index = i;
		}
		/*
		 * Wait only for Clear or Home: any other operation completes long before the
		 * controller next scans the display.
		 */
		if (next_index < 0)
			return io_wait_for_controllers(io, true);

		batch_size = io_send_batch(io, next_index,
					   op_lists[next_index].ops + sent_counts[next_index],
					   op_lists[next_index].op_count - sent_counts[next_index]);
		if (batch_size < 0)
			return batch_size;
		sent_counts[next_index] += batch_size;
	}
}

/**
 * textlcd_io_read_byte() - wait until a controller is ready, then read one byte
 * @io: panel I/O state
 * @controller_index: controller index, 0 or 1
 * @read_type: register to read
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: The byte, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the
 * bus.
 */
int textlcd_io_read_byte(struct textlcd_io *io, unsigned int controller_index,
			 enum textlcd_read_type read_type)
{
	int ret = io_wait_until_ready(io, controller_index);

	if (ret)
		return ret;

	/* The wait assumes the setup time of a write, which a read may not have. */
	textlcd_sleep_until(ktime_add_ns(ktime_get(), io->bus->turnaround_ns));
	ret = io_read_bus(io, controller_index, read_type);
	/* Record a status read too: with R/W grounded, it executes as an instruction. */
	io_record_issue(io, controller_index, read_type == TEXTLCD_READ_DATA ?
			TEXTLCD_OP_TYPE_DATA : TEXTLCD_OP_TYPE_INSTRUCTION);
	return ret;
}
