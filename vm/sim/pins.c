// SPDX-License-Identifier: GPL-2.0
/* The parallel bus interface: nibble assembly, timing checks, contention and wiring faults. */

#include <linux/bitops.h>
#include <linux/minmax.h>

#include "sim.h"

/* Bus timing limits: the strictest value in the controllers' datasheets, rounded up. */
#define MIN_CYCLE_NS		1200
#define MIN_PULSE_NS		500
#define MIN_ADDRESS_SETUP_NS	60
#define MIN_ADDRESS_HOLD_NS	20
#define MIN_DATA_SETUP_NS	195
#define MIN_DATA_HOLD_NS	20
#define DATA_DELAY_NS		360

#define ADDRESS_PIN_MASK	(BIT(SIM_RS) | BIT(SIM_RW))

/* An I2C transfer advances current_time past the system clock, so an earlier @time is ignored. */
static void pins_advance_clock(struct sim_panel *panel, u64 time)
{
	panel->current_time = max(panel->current_time, time);
	if (sim_is_backlight_on(panel))
		panel->counters[SIM_BACKLIGHT_NS] += panel->current_time -
						     panel->backlight_accounting_time;
	panel->backlight_accounting_time = panel->current_time;
}

/**
 * sim_set_power() - switch the controllers' supply
 * @panel: the panel
 * @on: the new supply state; a change from off to on resets every controller
 *
 * Context: The caller holds @panel->lock, except during probe.
 */
void sim_set_power(struct sim_panel *panel, bool on)
{
	int i;

	if (on && !panel->powered) {
		panel->counters[SIM_POWER_UPS]++;
		for (i = 0; i < panel->chip_count; i++)
			sim_chip_power_on(&panel->chips[i]);
	}
	panel->powered = on;
}

/* Applies swapped, stuck and unconnected lines to @data, for either transfer direction. */
static u8 pins_apply_wiring_faults(const struct sim_panel *panel, u8 data)
{
	if (panel->swapped_mask && hweight8(data & panel->swapped_mask) == 1)
		data ^= panel->swapped_mask;
	return ((data | panel->stuck_high_mask) & ~panel->stuck_low_mask) |
	       ~panel->connected_data_mask;
}

/* Increments the counter @violation if less than @min_ns has elapsed since @start_time. */
static void pins_check_interval(struct sim_panel *panel, u64 start_time, unsigned int min_ns,
				enum sim_counter violation)
{
	if (panel->current_time - start_time < min_ns)
		panel->counters[violation]++;
}

/* Updates the minimum in @counter with the time since @start_time, clamped to at least 1 ns. */
static void pins_record_interval(struct sim_panel *panel, u64 start_time, enum sim_counter counter)
{
	u64 *min_ns = &panel->counters[counter];
	u64 elapsed_ns = max_t(u64, panel->current_time - start_time, 1);

	if (!*min_ns || elapsed_ns < *min_ns)
		*min_ns = elapsed_ns;
}

/* Five consecutive zero nibbles reset a WS0010 to 8-bit mode. Returns true from the fifth on. */
static bool pins_detect_ws0010_sync(struct sim_chip *chip, bool rs, u8 data)
{
	if (chip->panel->model != SIM_WS0010 ||
	    (chip->state.eight_bit_mode && !chip->zero_nibble_count))
		return false;

	chip->zero_nibble_count = rs || data >> 4 ? 0 : chip->zero_nibble_count + 1;
	if (chip->zero_nibble_count < 5)
		return false;

	chip->state.eight_bit_mode = true;
	chip->low_nibble_pending = false;
	return true;
}

static void pins_latch_transfer(struct sim_chip *chip, u16 levels)
{
	bool rs = levels & BIT(SIM_RS);
	bool is_read = levels & BIT(SIM_RW);
	u8 byte = levels;

	if (!is_read && pins_detect_ws0010_sync(chip, rs, byte))
		return;

	/* Reads and writes share one nibble counter. */
	if (!chip->state.eight_bit_mode) {
		chip->low_nibble_pending = !chip->low_nibble_pending;
		if (chip->low_nibble_pending) {
			chip->high_nibble = byte & 0xf0;
			return;
		}
		byte = chip->high_nibble | byte >> 4;
	}

	if (is_read)
		sim_chip_complete_read(chip, rs);
	else
		sim_chip_write_byte(chip, rs, byte);
}

static bool pins_is_status_read(u16 levels)
{
	return (levels & ADDRESS_PIN_MASK) == BIT(SIM_RW);
}

/**
 * sim_inject_pulse() - simulate a spurious pulse on E
 * @chip: the controller
 *
 * The pulse latches the current levels of the other pins. Its timing is not checked.
 *
 * Context: The caller holds panel->lock.
 */
void sim_inject_pulse(struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;

	if (panel->powered && (!sim_chip_is_busy(chip) || pins_is_status_read(panel->pin_levels)))
		pins_latch_transfer(chip, panel->pin_levels);
}

static void pins_record_rise_intervals(struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;

	pins_record_interval(panel, panel->address_change_time, SIM_MIN_RS_BEFORE_RISE);
	if (chip->last_cycle_was_write)
		pins_record_interval(panel, chip->enable_fall_time,
				     chip->low_nibble_pending ? SIM_MIN_LOW_BETWEEN_NIBBLES :
				     chip->state.last_rs ? SIM_MIN_LOW_AFTER_DATA :
				     SIM_MIN_LOW_AFTER_INSTRUCTION);
}

static void pins_handle_enable_rise(struct sim_chip *chip, u16 levels)
{
	struct sim_panel *panel = chip->panel;

	pins_check_interval(panel, panel->address_change_time, MIN_ADDRESS_SETUP_NS,
			    SIM_ADDRESS_SETUP);
	pins_check_interval(panel, chip->enable_rise_time, MIN_CYCLE_NS, SIM_CYCLE_TIME);
	if (!(levels & BIT(SIM_RW)))
		pins_record_rise_intervals(chip);
	chip->enable_rise_time = panel->current_time;
	chip->in_bus_cycle = true;
	chip->busy_at_rise = sim_chip_is_busy(chip);
	chip->early_at_rise = panel->current_time < chip->rated_end_time;
	chip->read_data = sim_chip_peek_byte(chip, levels & BIT(SIM_RS)) <<
			  (chip->low_nibble_pending ? 4 : 0);
}

static void pins_handle_enable_fall(struct sim_chip *chip, u16 levels)
{
	struct sim_panel *panel = chip->panel;

	chip->enable_fall_time = panel->current_time;
	chip->last_cycle_was_write = !(levels & BIT(SIM_RW));
	/* There was no rising edge if E was already high at power-on. */
	if (!chip->in_bus_cycle)
		return;

	chip->in_bus_cycle = false;
	panel->counters[SIM_PULSES]++;
	/* The controller ignores a pulse shorter than MIN_PULSE_NS. */
	if (panel->current_time - chip->enable_rise_time < MIN_PULSE_NS) {
		panel->counters[SIM_PULSE_WIDTH]++;
		return;
	}
	if (chip->last_cycle_was_write) {
		pins_check_interval(panel, panel->data_change_time, MIN_DATA_SETUP_NS,
				    SIM_DATA_SETUP);
		pins_record_interval(panel, panel->data_change_time, SIM_MIN_DATA_BEFORE_FALL);
		pins_record_interval(panel, chip->enable_rise_time, SIM_MIN_ENABLE_HIGH);
	}

	/* A write is latched on the falling edge of E; a read starts on the rising edge. */
	if (chip->last_cycle_was_write ? sim_chip_is_busy(chip) :
					 chip->busy_at_rise && !pins_is_status_read(levels)) {
		panel->counters[SIM_ACCESS_WHILE_BUSY]++;
		return;
	}
	/*
	 * The datasheets do not define a write whose pulse starts before rated_end_time.
	 * The simulator counts it as a violation and executes it.
	 */
	panel->counters[SIM_EARLY_WRITE] += chip->last_cycle_was_write && chip->early_at_rise;
	pins_latch_transfer(chip, levels);
}

static u16 pins_get_enable_mask(const struct sim_chip *chip)
{
	return BIT(SIM_E1 + chip->state.controller_index);
}

static bool pins_is_chip_driving_data(const struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;

	return panel->powered && (panel->pin_levels & pins_get_enable_mask(chip)) &&
	       (panel->pin_levels & BIT(SIM_RW));
}

static void pins_handle_edges(struct sim_chip *chip, u16 old_levels, u16 new_levels)
{
	struct sim_panel *panel = chip->panel;
	bool enable_was_high = old_levels & pins_get_enable_mask(chip);
	bool enable_is_high = new_levels & pins_get_enable_mask(chip);

	if (enable_was_high && !enable_is_high)
		pins_handle_enable_fall(chip, old_levels);

	if ((old_levels ^ new_levels) & ADDRESS_PIN_MASK) {
		if (enable_was_high && enable_is_high)
			panel->counters[SIM_ADDRESS_HOLD]++;
		else
			pins_check_interval(panel, chip->enable_fall_time, MIN_ADDRESS_HOLD_NS,
					    SIM_ADDRESS_HOLD);
		if (chip->last_cycle_was_write)
			pins_record_interval(panel, chip->enable_fall_time, SIM_MIN_RS_AFTER_FALL);
	}
	if (((old_levels ^ new_levels) & SIM_DATA_MASK) && chip->last_cycle_was_write) {
		pins_check_interval(panel, chip->enable_fall_time, MIN_DATA_HOLD_NS, SIM_DATA_HOLD);
		pins_record_interval(panel, chip->enable_fall_time, SIM_MIN_DATA_AFTER_FALL);
	}

	if (!enable_was_high && enable_is_high)
		pins_handle_enable_rise(chip, new_levels);
}

/* Sets the levels at the panel's pins to @new_levels, and passes the edges to each controller. */
static void pins_set_levels(struct sim_panel *panel, u16 new_levels)
{
	int i, bus_driver_count = !!(panel->host_drive_mask & panel->connected_data_mask);
	u16 old_levels = panel->pin_levels;

	panel->counters[SIM_BACKLIGHT_EDGES] += !!((old_levels ^ new_levels) & BIT(SIM_BACKLIGHT));
	panel->pin_levels = new_levels;

	if ((old_levels ^ new_levels) & ADDRESS_PIN_MASK)
		panel->address_change_time = panel->current_time;
	if (!panel->powered) {
		if (panel->switched_supply && (panel->host_levels & panel->host_drive_mask))
			panel->counters[SIM_DRIVEN_UNPOWERED]++;
		return;
	}

	for (i = 0; i < panel->chip_count; i++) {
		pins_handle_edges(&panel->chips[i], old_levels, new_levels);
		bus_driver_count += pins_is_chip_driving_data(&panel->chips[i]);
	}
	if ((old_levels ^ new_levels) & SIM_DATA_MASK)
		panel->data_change_time = panel->current_time;
	panel->counters[SIM_CONTENTION] += bus_driver_count > 1;

	if (panel->pulse_countdown && old_levels != new_levels && !--panel->pulse_countdown)
		sim_inject_pulse(&panel->chips[panel->pulse_chip_index]);
}

/* Completes the earliest transitions that end at or before @time. Returns false if none does. */
static bool pins_complete_next_transitions(struct sim_panel *panel, u64 time)
{
	unsigned long in_transition_mask = panel->in_transition_mask;
	u16 completed_mask = 0;
	int pin;

	for_each_set_bit(pin, &in_transition_mask, SIM_PIN_COUNT) {
		if (panel->transition_end_time[pin] > time)
			continue;
		completed_mask = (panel->transition_end_time[pin] == time ? completed_mask : 0) |
				 BIT(pin);
		time = panel->transition_end_time[pin];
	}
	if (!completed_mask)
		return false;

	pins_advance_clock(panel, time);
	panel->in_transition_mask &= ~completed_mask;
	pins_set_levels(panel, panel->pin_levels ^ completed_mask);
	return true;
}

/**
 * sim_set_time() - advance the panel's clock, completing delayed edges in order
 * @panel: the panel
 * @time: the new time in ns; the clock is unchanged if it is before @panel->current_time
 *
 * Context: The caller holds @panel->lock, except during probe.
 */
void sim_set_time(struct sim_panel *panel, u64 time)
{
	while (panel->in_transition_mask && pins_complete_next_transitions(panel, time))
		;
	pins_advance_clock(panel, time);
}

/* Schedules the delayed edges. A pulse shorter than edge_delay_ns is filtered out. */
static void pins_start_transitions(struct sim_panel *panel, u16 target_levels)
{
	u16 delayed_mask = (target_levels ^ panel->pin_levels) & panel->delayed_pin_mask &
			   (panel->delay_falling_edges ? ~0 : target_levels);
	unsigned long started_mask = delayed_mask & ~panel->in_transition_mask;
	int pin;

	for_each_set_bit(pin, &started_mask, SIM_PIN_COUNT)
		panel->transition_end_time[pin] = panel->current_time + panel->edge_delay_ns;
	panel->in_transition_mask = delayed_mask;
}

/**
 * sim_drive_pins() - set the pin levels at the host's end of the wires
 * @panel: the panel; the change occurs at @panel->current_time
 * @levels: the level of each pin, including the effect of pull-ups
 * @drive_mask: the pins that the host actively drives
 *
 * Context: The caller holds @panel->lock, except during probe.
 */
void sim_drive_pins(struct sim_panel *panel, u16 levels, u16 drive_mask)
{
	u16 target_levels = (levels & ~SIM_DATA_MASK) | pins_apply_wiring_faults(panel, levels);

	if (panel->rw_grounded)
		target_levels &= ~BIT(SIM_RW);
	panel->counters[SIM_RW_RISING_EDGES] += !!(levels & ~panel->host_levels & BIT(SIM_RW));
	panel->host_levels = levels;
	panel->host_drive_mask = drive_mask;

	if (panel->edge_delay_ns)
		pins_start_transitions(panel, target_levels);
	pins_set_levels(panel, target_levels ^ panel->in_transition_mask);
}

/**
 * sim_sample_pins() - read the pin levels at the host's end of the wires
 * @panel: the panel
 * @read_mask: the pins that the host reads. If it includes a data line whose level is not
 *             valid yet, SIM_EARLY_READ is incremented.
 *
 * Context: The caller holds @panel->lock.
 * Return: the levels of all pins, regardless of @read_mask.
 */
u16 sim_sample_pins(struct sim_panel *panel, u16 read_mask)
{
	u8 data = SIM_DATA_MASK;
	u8 delayed_data_mask = panel->edge_delay_ns ? panel->delayed_pin_mask : 0;
	int i;

	for (i = 0; i < panel->chip_count; i++) {
		struct sim_chip *chip = &panel->chips[i];

		if (!pins_is_chip_driving_data(chip))
			continue;

		data = chip->state.eight_bit_mode ? chip->read_data : chip->read_data | 0x0f;
		/* edge_delay_ns also applies to the rising edges that the controller drives. */
		if (panel->current_time - chip->enable_rise_time <
		    DATA_DELAY_NS + (delayed_data_mask ? panel->edge_delay_ns : 0)) {
			panel->counters[SIM_EARLY_READ] += !!(read_mask & SIM_DATA_MASK);
			data &= ~delayed_data_mask;
		}
	}
	data = pins_apply_wiring_faults(panel, data);
	return (panel->host_levels & (panel->host_drive_mask | ~SIM_DATA_MASK)) |
	       (data & ~panel->host_drive_mask);
}
