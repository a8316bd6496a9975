// SPDX-License-Identifier: GPL-2.0
/* Instruction set extensions of the HD44780-compatible controllers. */

#include <linux/bitops.h>

#include "sim.h"

static bool variant_is_function_set(u8 byte)
{
	return byte >> 5 == 1;
}

static bool ws0010_handle_instruction(struct sim_chip *chip, u8 byte)
{
	if (variant_is_function_set(byte))
		chip->state.rom_index = byte & 0x03;
	if ((byte & 0xf3) != 0x13)
		return false;

	chip->oled_text_mode_on = (byte & 0x0c) == 0x04;
	return true;
}

/* Only Extended Function Set (line count and font width) is modeled; the others are no-ops. */
static bool variant_handle_extended_instruction(struct sim_chip *chip, u8 byte)
{
	if (fls(byte) == 4) {
		chip->state.four_line_mode = byte & 0x01;
		chip->nonstandard_font_size = byte & 0x04;
	}
	return byte > 0x03;
}

static bool ks0073_handle_instruction(struct sim_chip *chip, u8 byte)
{
	if (!variant_is_function_set(byte))
		return chip->extended_set_selected &&
		       variant_handle_extended_instruction(chip, byte);

	chip->extended_set_selected = byte & 0x04;
	return false;
}

static bool st7032_handle_instruction(struct sim_chip *chip, u8 byte)
{
	struct sim_controller_state *state = &chip->state;
	u64 *violation_count = &chip->panel->counters[SIM_INVALID_SETTING];

	if (variant_is_function_set(byte)) {
		chip->extended_set_selected = byte & 0x01;
		/* DH bit: double-height font */
		chip->nonstandard_font_size = byte & 0x04;
		*violation_count += !(byte & 0x10);
		return false;
	}
	if (!chip->extended_set_selected)
		return false;

	switch (byte >> 4) {
	case 0x5:
		state->contrast = (byte & 0x03) << 4 | (state->contrast & 0x0f);
		state->booster_on = !!(byte & 0x04);
		*violation_count += state->booster_on && chip->panel->five_volts;
		return true;
	case 0x6:
		chip->voltage_follower_on = byte & 0x08;
		return true;
	case 0x7:
		state->contrast = (state->contrast & 0x30) | (byte & 0x0f);
		return true;
	default:
		/* Internal OSC Frequency and Set Icon Address are no-ops. */
		return byte >> 4 == 0x1 || byte >> 4 == 0x4;
	}
}

static void us2066_handle_oled_instruction(struct sim_chip *chip, u8 byte)
{
	if (chip->pending_opcode == 0x81)
		chip->state.contrast = byte;
	if (chip->pending_opcode == 0xda)
		chip->sequential_segments = !(byte & 0x10);

	if (chip->pending_opcode)
		chip->pending_opcode = 0;
	else if (byte == 0x78)
		chip->oled_set_selected = false;
	else if (byte == 0x81 || byte == 0xd5 || (byte >= 0xd9 && byte <= 0xdc))
		chip->pending_opcode = byte;
}

static bool us2066_handle_instruction(struct sim_chip *chip, u8 byte)
{
	if (chip->oled_set_selected) {
		us2066_handle_oled_instruction(chip, byte);
		return true;
	}

	chip->pending_opcode = 0;
	if (variant_is_function_set(byte)) {
		chip->extended_set_selected = byte & 0x02;
		/* DH bit: double-height font */
		chip->nonstandard_font_size = (byte & 0x06) == 0x04;
		return false;
	}
	if (!chip->extended_set_selected) {
		/* SSD1311 9.2.2: after ROM selection, Clear Display must precede Display On. */
		if (chip->clear_required && byte >> 2 == 3)
			chip->panel->counters[SIM_INVALID_SETTING]++;
		chip->clear_required &= byte != 0x01;
		return false;
	}

	if (byte == 0x71 || byte == 0x72)
		chip->pending_opcode = byte;
	chip->oled_set_selected = byte == 0x79;
	return variant_handle_extended_instruction(chip, byte);
}

/**
 * sim_variant_handle_instruction() - execute the model-specific part of an instruction
 * @chip: the controller
 * @byte: the instruction
 *
 * Context: The caller holds panel->lock.
 * Return: true if @byte was consumed, false if it must also run as an HD44780 instruction.
 */
bool sim_variant_handle_instruction(struct sim_chip *chip, u8 byte)
{
	switch (chip->panel->model) {
	case SIM_WS0010:
		return ws0010_handle_instruction(chip, byte);
	case SIM_KS0073:
		return ks0073_handle_instruction(chip, byte);
	case SIM_ST7032:
		return st7032_handle_instruction(chip, byte);
	case SIM_US2066:
		return us2066_handle_instruction(chip, byte);
	default:
		return false;
	}
}

/**
 * sim_variant_handle_data() - consume the operand of a US2066 Function Selection instruction
 * @chip: the controller
 * @byte: a byte that was written with RS high
 *
 * Context: The caller holds panel->lock.
 * Return: true if @byte was consumed, false if it must be written to RAM.
 */
bool sim_variant_handle_data(struct sim_chip *chip, u8 byte)
{
	if (chip->pending_opcode == 0x71) {
		chip->regulator_on = byte == 0x5c;
	} else if (chip->pending_opcode == 0x72) {
		chip->state.rom_index = byte >> 2 & 0x03;
		chip->cgram_reduced = byte & 0x03;
		chip->clear_required = true;
		chip->panel->counters[SIM_INVALID_SETTING] += chip->state.display_on;
	} else {
		return false;
	}
	chip->pending_opcode = 0;
	return true;
}
