// SPDX-License-Identifier: GPL-2.0
/* The eleven HD44780 instructions and their execution times. */

#include <linux/bitops.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "sim.h"

static u64 chip_half_periods_to_ns(const struct sim_chip *chip, unsigned int half_period_count)
{
	return div_u64(half_period_count * (u64)NSEC_PER_SEC, 2 * chip->panel->oscillator_hz);
}

/* Scales @duration_ns from oscillator_hz to max(oscillator_hz, rated_hz). */
static u64 chip_scale_to_rated_clock(const struct sim_panel *panel, u64 duration_ns)
{
	return div_u64(duration_ns * min(panel->oscillator_hz, panel->rated_hz), panel->rated_hz);
}

static void chip_set_busy(struct sim_chip *chip, u64 duration_ns)
{
	struct sim_panel *panel = chip->panel;
	/* min_execution_ns is within the specification of the WS0010 only. */
	u64 rated_min_ns = panel->model == SIM_WS0010 ? panel->min_execution_ns : 0;

	chip->busy_start_time = panel->current_time;
	chip->state.busy_end_time = panel->current_time +
				    max_t(u64, duration_ns, panel->min_execution_ns);
	chip->rated_end_time = panel->current_time +
			       max(chip_scale_to_rated_clock(panel, duration_ns), rated_min_ns);
}

static unsigned int chip_get_ddram_size(const struct sim_chip *chip)
{
	return chip->panel->model == SIM_WS0010 ? 128 : 80;
}

static unsigned int chip_get_line_count(const struct sim_chip *chip)
{
	return chip->state.four_line_mode ? 4 : 1 + chip->state.two_line_mode;
}

static unsigned int chip_get_line_length(const struct sim_chip *chip)
{
	return chip_get_ddram_size(chip) / chip_get_line_count(chip);
}

/* Returns the index in ddram[] for the address counter, or -1 if that address is unmapped. */
static int chip_get_ddram_index(const struct sim_chip *chip)
{
	unsigned int address = chip->state.address_counter;
	unsigned int length = chip_get_line_length(chip);
	unsigned int stride = 128 / chip_get_line_count(chip);

	return address % stride < length ? address / stride * length + address % stride : -1;
}

static u8 *chip_get_addressed_byte(struct sim_chip *chip)
{
	struct sim_controller_state *state = &chip->state;

	if (state->cgram_selected)
		return &state->cgram[state->address_counter % 64];
	return chip_get_ddram_index(chip) < 0 ? NULL : &state->ddram[chip_get_ddram_index(chip)];
}

static void chip_step_address(struct sim_chip *chip, bool increment)
{
	unsigned int length = chip_get_line_length(chip);
	struct sim_controller_state *state = &chip->state;
	int index = chip_get_ddram_index(chip);

	if (state->cgram_selected || index < 0) {
		state->address_counter = (state->address_counter + (increment ? 1 : -1)) &
					 (state->cgram_selected ? 63 : 127);
		return;
	}
	index = (index + chip_get_ddram_size(chip) + (increment ? 1 : -1)) %
		chip_get_ddram_size(chip);
	state->address_counter = index / length * (128 / chip_get_line_count(chip)) +
				 index % length;
}

static void chip_shift_display(struct sim_chip *chip, bool left)
{
	chip->state.display_shift = (chip->state.display_shift + chip_get_ddram_size(chip) +
				     (left ? 1 : -1)) % chip_get_ddram_size(chip);
	chip->panel->counters[SIM_SHIFTS]++;
}

static void chip_load_data_register(struct sim_chip *chip)
{
	u8 *byte = chip_get_addressed_byte(chip);

	chip->data_register = byte ? *byte : 0;
	chip->data_register_valid = true;
}

static void chip_set_address(struct sim_chip *chip, bool is_cgram, u8 address)
{
	chip->state.cgram_selected = is_cgram;
	chip->state.address_counter = address;
}

static void chip_execute_function_set(struct sim_chip *chip, u8 byte)
{
	/*
	 * Seiko manual 11(6): after any other instruction, Function Set is ignored unless
	 * it changes the bus width.
	 */
	if (chip->function_set_locked && chip->state.eight_bit_mode == !!(byte & 0x10))
		return;
	chip->function_set_locked = false;

	/* A WS0010 leaves 4-bit mode only through pins_detect_ws0010_sync(). */
	if (chip->panel->model != SIM_WS0010 || chip->state.eight_bit_mode)
		chip->state.eight_bit_mode = !!(byte & 0x10);
	chip->state.two_line_mode = !!(byte & 0x08);
	chip->state.font_5x10 = (byte & 0x04) && chip->panel->model != SIM_KS0073;
}

static void chip_execute_shift(struct sim_chip *chip, u8 byte)
{
	if (byte & 0x08) {
		chip_shift_display(chip, !(byte & 0x04));
	} else {
		chip_step_address(chip, byte & 0x04);
		chip_load_data_register(chip);
	}
}

/* Returns the execution time of the instruction @byte, in ns. */
static u64 chip_execute_instruction(struct sim_chip *chip, u8 byte)
{
	struct sim_controller_state *state = &chip->state;

	chip->data_register_valid = false;
	if (fls(byte) != 6)
		chip->function_set_locked = chip->panel->has_function_set_lock;

	if (sim_variant_handle_instruction(chip, byte))
		return chip_half_periods_to_ns(chip, 20);

	switch (fls(byte)) {
	case 8:
	case 7:
		chip_set_address(chip, byte < 0x80, byte & (byte < 0x80 ? 0x3f : 0x7f));
		chip_load_data_register(chip);
		break;
	case 6:
		chip_execute_function_set(chip, byte);
		/* Without a power-on reset, the first two Function Sets take 4.1 ms and 100 us. */
		if (chip->slow_function_set_count)
			return chip->slow_function_set_count-- == 2 ? 4100000 : 100000;
		break;
	case 5:
		chip_execute_shift(chip, byte);
		break;
	case 4:
		state->display_on = !!(byte & 0x04);
		state->cursor_on = !!(byte & 0x02);
		state->blink_on = !!(byte & 0x01);
		break;
	case 3:
		state->entry_increment = !!(byte & 0x02);
		state->entry_shift = !!(byte & 0x01);
		break;
	case 2:
		chip_set_address(chip, false, 0);
		state->display_shift = 0;
		return chip_half_periods_to_ns(chip, 820);
	case 1:
		memset(state->ddram, ' ', sizeof(state->ddram));
		if (!chip->panel->clear_preserves_address)
			chip_set_address(chip, false, 0);
		state->display_shift = 0;
		state->entry_increment = true;
		chip->panel->counters[SIM_CLEARS]++;
		return max_t(u64, chip->panel->min_clear_ns, chip_half_periods_to_ns(chip, 820));
	}
	return chip_half_periods_to_ns(chip, 20);
}

/* The address counter is updated 1.5 oscillator periods after the busy flag clears. */
static void chip_complete_data_transfer(struct sim_chip *chip)
{
	if (!chip_get_addressed_byte(chip))
		chip->panel->counters[SIM_INVALID_ADDRESS]++;

	chip->previous_address = chip->state.address_counter;
	chip_step_address(chip, chip->state.entry_increment);
	chip_set_busy(chip, chip_half_periods_to_ns(chip, 20));
	chip->address_update_time = chip->state.busy_end_time + chip_half_periods_to_ns(chip, 3);
	if (chip->panel->delayed_data_write)
		chip->rated_end_time += chip_scale_to_rated_clock(chip->panel,
								  chip_half_periods_to_ns(chip, 3));
}

/**
 * sim_chip_write_byte() - execute an instruction or a data write
 * @chip: the controller; the write is executed even if it is busy
 * @rs: true for data, false for an instruction
 * @byte: the instruction or data byte
 *
 * Context: The caller holds panel->lock.
 */
void sim_chip_write_byte(struct sim_chip *chip, bool rs, u8 byte)
{
	struct sim_controller_state *state = &chip->state;

	state->last_rs = rs;
	state->last_byte = byte;
	if (rs && sim_variant_handle_data(chip, byte)) {
		chip_set_busy(chip, chip_half_periods_to_ns(chip, 20));
	} else if (rs) {
		if (chip_get_addressed_byte(chip))
			*chip_get_addressed_byte(chip) = byte;
		if (state->entry_shift && !state->cgram_selected)
			chip_shift_display(chip, state->entry_increment);
		chip->data_register_valid = false;
		chip_complete_data_transfer(chip);
	} else {
		chip->address_update_time = 0;
		chip_set_busy(chip, chip_execute_instruction(chip, byte));
	}
	chip->panel->counters[rs ? SIM_DATA_WRITES : SIM_INSTRUCTIONS]++;
	sim_record_snapshot(chip);
}

/**
 * sim_chip_is_busy() - test whether a controller would ignore a transfer
 * @chip: the controller
 *
 * Context: The caller holds panel->lock.
 * Return: true if @chip is executing at panel->current_time, regardless of the value that
 * its busy flag reports.
 */
bool sim_chip_is_busy(const struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;

	return panel->current_time < chip->state.busy_end_time ||
	       (panel->delayed_data_write && panel->current_time < chip->address_update_time);
}

/**
 * sim_chip_peek_byte() - get the result of a read, without its side effects
 * @chip: the controller
 * @rs: true for the data register, false for the busy flag and address counter
 *
 * Context: The caller holds panel->lock.
 * Return: the byte that a read at panel->current_time returns, including injected faults.
 */
u8 sim_chip_peek_byte(const struct sim_chip *chip, bool rs)
{
	struct sim_panel *panel = chip->panel;
	bool flag_invalid = panel->current_time - chip->busy_start_time < panel->busy_invalid_ns;
	bool busy = (panel->current_time < chip->state.busy_end_time && !flag_invalid) ||
		    panel->stuck_busy;
	bool address_stale = panel->current_time < chip->address_update_time;
	u8 error_mask = chip->corrupt_read_countdown == 1 ? 0x11 : 0;

	if (rs)
		return chip->data_register ^ error_mask;
	return (busy << 7 | (address_stale ? chip->previous_address :
					     chip->state.address_counter)) ^ error_mask;
}

/**
 * sim_chip_complete_read() - apply the side effects of a read
 * @chip: the controller
 * @rs: true for a data read, which steps the address counter; false for a status read
 *
 * Context: The caller holds panel->lock.
 */
void sim_chip_complete_read(struct sim_chip *chip, bool rs)
{
	chip->panel->counters[rs ? SIM_DATA_READS : SIM_STATUS_READS]++;
	if (chip->corrupt_read_countdown)
		chip->corrupt_read_countdown--;
	if (!rs)
		return;

	if (!chip->data_register_valid)
		chip->panel->counters[SIM_STALE_READ]++;
	chip_complete_data_transfer(chip);
	chip_load_data_register(chip);
	sim_record_snapshot(chip);
}

static unsigned int chip_get_power_up_ms(enum sim_model model)
{
	return model == SIM_WS0010 ? 500 : model == SIM_AIP31068 ? 50 : 40;
}

/**
 * sim_chip_power_on() - perform the internal power-on reset
 * @chip: the controller; @chip->panel must be set
 *
 * CGRAM is undefined after power-on, so it is filled with a nonzero pattern.
 *
 * Context: The caller holds panel->lock, except during probe.
 */
void sim_chip_power_on(struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;
	int i;

	*chip = (struct sim_chip) {
		.panel = panel,
		.state.controller_index = chip - panel->chips,
		.state.eight_bit_mode = true,
		.state.entry_increment = true,
		.state.busy_end_time = panel->current_time +
				       chip_get_power_up_ms(panel->model) * NSEC_PER_MSEC,
		.regulator_on = true,
	};
	memset(chip->state.ddram, ' ', sizeof(chip->state.ddram));
	for (i = 0; i < sizeof(chip->state.cgram); i++)
		chip->state.cgram[i] = 0xa5 + 37 * i;
}
