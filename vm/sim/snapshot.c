// SPDX-License-Identifier: GPL-2.0
/* Snapshots of the controller state, on demand and after each instruction. */

#include <linux/bitops.h>
#include <linux/string.h>

#include "sim.h"

/**
 * sim_is_backlight_on() - test whether the backlight pin is at its active level
 * @panel: the panel; its supply state is ignored
 *
 * Context: The caller holds @panel->lock.
 * Return: true if the pin is active.
 */
bool sim_is_backlight_on(const struct sim_panel *panel)
{
	return !!(panel->pin_levels & BIT(SIM_BACKLIGHT)) != panel->backlight_active_low;
}

/* Returns true if @chip is powered and configured to display DDRAM with expected_rom. */
static bool snapshot_is_output_valid(const struct sim_chip *chip)
{
	const struct sim_panel *panel = chip->panel;
	const struct sim_controller_state *state = &chip->state;

	if (!panel->powered || chip->nonstandard_font_size ||
	    state->rom_index != panel->expected_rom)
		return false;

	switch (panel->model) {
	case SIM_WS0010:
		return chip->oled_text_mode_on;
	case SIM_ST7032:
		return chip->voltage_follower_on && state->booster_on != panel->five_volts;
	case SIM_US2066:
		/* With four_line_mode set, N = 0 selects 3-line mode. */
		return !chip->cgram_reduced && (chip->regulator_on || !panel->five_volts) &&
		       (state->two_line_mode || !state->four_line_mode) &&
		       chip->sequential_segments == panel->sequential_segments;
	default:
		return true;
	}
}

/**
 * sim_take_snapshot() - copy a controller's state and the backlight state
 * @chip: the controller
 * @snapshot: output buffer
 *
 * Context: The caller holds panel->lock.
 */
void sim_take_snapshot(struct sim_chip *chip, struct sim_controller_state *snapshot)
{
	struct sim_panel *panel = chip->panel;

	*snapshot = chip->state;
	snapshot->backlight_on = panel->powered && sim_is_backlight_on(panel);
	snapshot->output_valid = snapshot_is_output_valid(chip);
	memcpy(snapshot->backlight_rgb, panel->backlight_rgb, sizeof(snapshot->backlight_rgb));
}

/**
 * sim_record_snapshot() - append a snapshot to the panel's history
 * @chip: the controller
 *
 * Does nothing if recording is off or the history has SIM_MAX_HISTORY_ENTRIES entries.
 *
 * Context: The caller holds panel->lock.
 */
void sim_record_snapshot(struct sim_chip *chip)
{
	struct sim_panel *panel = chip->panel;

	if (panel->recording && panel->history_count < SIM_MAX_HISTORY_ENTRIES)
		sim_take_snapshot(chip, &panel->history[panel->history_count++]);
}
