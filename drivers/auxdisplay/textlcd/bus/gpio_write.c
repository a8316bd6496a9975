// SPDX-License-Identifier: GPL-2.0
/*
 * Generates the write waveform on GPIO lines. The diagram shows the default timing in us,
 * which matches that of the in-tree hd44780 driver, proven on physical panels.
 *
 *          SETUP   ASSERT  DEASSERT  ASSERT  DEASSERT       SETUP   ASSERT
 *            |       |      + SETUP  |         |            |       |
 *                     _________         _________                      ___
 *   E     ___________/         \_______/         \____________________/
 *   data  ---<  high nibble     ><  low nibble                ><  next
 *   RS    ---<                                                ><  next
 *            |  20   |   40    |  20   |   40    |  75, or 141 after  |
 *                                                    an instruction
 *
 * On an 8-bit bus a byte is one E pulse. Each delay is measured from the actual time of
 * the previous phase, so scheduling latency can lengthen an interval but never shorten it.
 */

#include <linux/delay.h>

#include "bus/gpio_write.h"
#include "bus/pin_timing.h"
#include "compat.h"
#include "delay.h"

/* The timer callback busy-waits for shorter delays. This is about the cost of an interrupt. */
#define MIN_TIMER_INTERVAL_NS	1000

enum gpio_write_phase { PHASE_SETUP, PHASE_ASSERT, PHASE_DEASSERT, PHASE_DONE };

static unsigned long gpio_get_pulse_value(const struct textlcd_gpio_transfer *transfer)
{
	u8 byte = *transfer->current_op;

	return transfer->is_second_nibble ? byte & 0xf : byte >> (8 - transfer->lines->bus_width);
}

/* Advances to the next nibble or operation. Returns false if the transfer has no more pulses. */
static bool gpio_select_next_pulse(struct textlcd_gpio_transfer *transfer)
{
	transfer->is_second_nibble = !transfer->is_second_nibble &&
				     transfer->lines->bus_width == 4 &&
				     !(*transfer->current_op & TEXTLCD_OP_HIGH_NIBBLE_ONLY);
	if (transfer->is_second_nibble)
		return true;

	transfer->current_op++;
	return transfer->current_op < transfer->ops_end;
}

/* Executes the current phase. Returns the minimum delay before the next phase, in ns. */
static u32 gpio_run_phase(struct textlcd_gpio_transfer *transfer)
{
	struct textlcd_gpio_lines *lines = transfer->lines;
	u32 hold_ns, edge_delay_ns = transfer->edge_delay_ns;
	u16 op = *transfer->current_op;
	bool has_next_pulse;

	switch (transfer->phase) {
	case PHASE_SETUP:
		transfer->phase = PHASE_ASSERT;
		transfer->error = textlcd_gpio_set_rs_rw(lines, op & TEXTLCD_OP_DATA, false,
							 edge_delay_ns);
		/* If setup_ns is 0, the data lines are set in the same call as E. */
		if (!transfer->error && (transfer->setup_ns || lines->data_is_input))
			transfer->error = textlcd_gpio_set_data(lines,
								gpio_get_pulse_value(transfer));
		return max(transfer->setup_ns, textlcd_gpio_get_rise_wait_ns(lines, edge_delay_ns));
	case PHASE_ASSERT:
		transfer->phase = PHASE_DEASSERT;
		transfer->error = textlcd_gpio_assert_enable(lines, transfer->controller_index,
							     gpio_get_pulse_value(transfer));
		return edge_delay_ns + ENABLE_HIGH_NS;
	default:
		transfer->error = textlcd_gpio_deassert_enable(lines, transfer->controller_index);
		hold_ns = textlcd_gpio_get_hold_ns(lines);
		has_next_pulse = gpio_select_next_pulse(transfer);
		if (!has_next_pulse) {
			transfer->phase = PHASE_DONE;
			return hold_ns;
		}

		transfer->phase = PHASE_SETUP;
		if (transfer->is_second_nibble)
			return max(hold_ns, textlcd_gpio_get_rise_wait_ns(lines, edge_delay_ns));
		/* Wait for the execution time, which includes the next byte's setup time. */
		return hold_ns + textlcd_get_op_wait_ns(op, transfer->timing) - transfer->setup_ns;
	}
}

static bool gpio_is_transfer_done(const struct textlcd_gpio_transfer *transfer)
{
	return transfer->error || transfer->phase == PHASE_DONE;
}

static enum hrtimer_restart gpio_handle_timer(struct hrtimer *timer)
{
	struct textlcd_gpio_transfer *transfer = container_of(timer, struct textlcd_gpio_transfer,
							      timer);

	while (!gpio_is_transfer_done(transfer)) {
		u32 delay_ns = gpio_run_phase(transfer);

		if (delay_ns >= MIN_TIMER_INTERVAL_NS) {
			hrtimer_set_expires(timer, ktime_add_ns(ktime_get(), delay_ns));
			return HRTIMER_RESTART;
		}
		ndelay(delay_ns);
	}
	complete(&transfer->done);
	return HRTIMER_NORESTART;
}

/*
 * Runs the remaining phases from the hrtimer and waits for completion, so the timer is active
 * only while the caller holds panel_lock, which suspend and unbind also take. The timer does
 * not use HRTIMER_MODE_HARD: under PREEMPT_RT the callback runs in a thread, where a GPIO
 * driver may take a spinlock_t.
 */
static void gpio_run_timer_transfer(struct textlcd_gpio_transfer *transfer)
{
	reinit_completion(&transfer->done);
	hrtimer_start(&transfer->timer, ktime_get(), HRTIMER_MODE_ABS);
	wait_for_completion(&transfer->done);
	/* Wait for the callback to return; it may still be running on another CPU. */
	hrtimer_cancel(&transfer->timer);
}

/**
 * textlcd_gpio_write_ops() - write operations to one controller
 * @transfer: transfer state
 * @controller_index: controller index, 0 or 1
 * @ops: operations, encoded as in op.h
 * @op_count: number of entries in @ops, at least 1
 * @timing: waits and margins to apply
 *
 * The controller must be ready for the first operation. This function does not wait for the
 * last operation to execute.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0 or a negative errno.
 */
int textlcd_gpio_write_ops(struct textlcd_gpio_transfer *transfer, unsigned int controller_index,
			   const u16 *ops, unsigned int op_count,
			   const struct textlcd_timing *timing)
{
	struct textlcd_gpio_lines *lines = transfer->lines;

	transfer->controller_index = controller_index;
	transfer->current_op = ops;
	transfer->ops_end = ops + op_count;
	transfer->timing = timing;
	/*
	 * On an expander, the transfer that sets E low counts toward the pulse width, and a
	 * separate setup phase would cost an additional transfer.
	 */
	transfer->edge_delay_ns = lines->edge_delay_ns + timing->margin_ns -
				  min(timing->margin_ns, lines->min_transfer_ns);
	transfer->setup_ns = lines->on_expander ? 0 : timing->setup_ns;
	transfer->phase = PHASE_SETUP;
	transfer->is_second_nibble = false;

	/* Run the first phase here: it may change the data direction, which can sleep. */
	textlcd_gpio_delay_ns(gpio_run_phase(transfer));
	if (lines->is_irq_safe && textlcd_has_hrtimers() &&
	    (op_count > 1 || transfer->edge_delay_ns > TEXTLCD_GPIO_MAX_SPIN_NS))
		gpio_run_timer_transfer(transfer);
	while (!gpio_is_transfer_done(transfer))
		textlcd_gpio_delay_ns(gpio_run_phase(transfer));
	return transfer->error;
}

/**
 * textlcd_gpio_transfer_init() - initialize the transfer state and its hrtimer
 * @transfer: transfer state
 * @lines: lines that the transfers use
 */
void textlcd_gpio_transfer_init(struct textlcd_gpio_transfer *transfer,
				struct textlcd_gpio_lines *lines)
{
	transfer->lines = lines;
	init_completion(&transfer->done);
	textlcd_hrtimer_setup(&transfer->timer, gpio_handle_timer, CLOCK_MONOTONIC,
			      HRTIMER_MODE_ABS);
}
