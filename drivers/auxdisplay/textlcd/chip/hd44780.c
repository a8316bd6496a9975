// SPDX-License-Identifier: GPL-2.0
/*
 * HD44780 and compatible controllers. The sequences are valid in any initial state: after
 * power-on, in 8-bit mode, in 4-bit mode, or between the two nibbles of a byte.
 */

#include "chip/hd44780.h"

static u8 hd44780_get_mode_bits(const struct textlcd_chip_config *config)
{
	return (config->two_line_mode ? HD44780_TWO_LINES : 0) |
	       (config->font_5x10 ? HD44780_FONT_5X10 : 0);
}

/**
 * textlcd_hd44780_get_function_set() - encode the Function Set instruction
 * @config: controller configuration
 *
 * Return: The instruction with the DL, N and F bits of @config.
 */
u8 textlcd_hd44780_get_function_set(const struct textlcd_chip_config *config)
{
	return HD44780_FUNCTION_SET | (config->bus_width == 8 ? HD44780_8_BITS : 0) |
	       hd44780_get_mode_bits(config);
}

/**
 * textlcd_hd44780_add_pulse() - append a single E pulse and an initialization delay
 * @sequence: sequence to append to
 * @byte: value of DB0-DB7; a 4-bit bus sends only the high nibble
 */
void textlcd_hd44780_add_pulse(struct textlcd_sequence *sequence, u8 byte)
{
	textlcd_sequence_add_op_wait(sequence, TEXTLCD_OP_HIGH_NIBBLE_ONLY | byte,
				     HD44780_INIT_NEXT_WAIT_US);
}

/*
 * Appends the datasheet's "Initializing by Instruction" sequence. A synchronized controller in
 * 4-bit mode decodes its first two nibbles as 0x33, which selects one line and the 5x8 font.
 * With @preserve_mode, two extra nibbles make that instruction keep the current N and F bits;
 * in any other state they only set an address.
 */
static void hd44780_sync_nibbles(struct textlcd_sequence *sequence,
				 const struct textlcd_chip_config *config, bool preserve_mode)
{
	u8 function_set_8bit = HD44780_FUNCTION_SET | HD44780_8_BITS |
			       hd44780_get_mode_bits(config);

	/* The first nibble may complete a partially sent Return Home. */
	textlcd_sequence_add_step(sequence, (struct textlcd_sequence_step) {
		.op = TEXTLCD_OP_HIGH_NIBBLE_ONLY | function_set_8bit,
		.may_be_clear_home = true,
		.wait_us = HD44780_INIT_FIRST_WAIT_US,
	});
	if (preserve_mode && hd44780_get_mode_bits(config) && config->bus_width == 4) {
		textlcd_hd44780_add_pulse(sequence, hd44780_get_mode_bits(config) << 4);
		textlcd_hd44780_add_pulse(sequence, function_set_8bit);
	}
	textlcd_hd44780_add_pulse(sequence, function_set_8bit);
	textlcd_hd44780_add_pulse(sequence, function_set_8bit);
	if (config->bus_width == 4)
		textlcd_hd44780_add_pulse(sequence, HD44780_FUNCTION_SET);
}

/**
 * textlcd_hd44780_init() - append the initialization sequence; see &textlcd_chip.init
 * @sequence: sequence to append to
 * @config: controller configuration
 */
void textlcd_hd44780_init(struct textlcd_sequence *sequence,
			  const struct textlcd_chip_config *config)
{
	u8 function_set = textlcd_hd44780_get_function_set(config);

	hd44780_sync_nibbles(sequence, config, false);

	/*
	 * After other instructions have executed, a new N or F bit is guaranteed to take effect
	 * only together with a change of bus width. The 4-bit initialization always includes
	 * one. On an 8-bit bus, toggle the width only if N or F has changed, because some
	 * compatible controllers do not return to 8-bit mode.
	 */
	if (config->bus_width == 8 && config->function_set_changed) {
		textlcd_hd44780_add_pulse(sequence, function_set & ~HD44780_8_BITS);
		textlcd_hd44780_add_pulse(sequence, function_set);
		textlcd_hd44780_add_pulse(sequence, function_set);
	}
}

/**
 * textlcd_hd44780_resync_interface() - append a resynchronization; see &textlcd_chip.resync
 * @sequence: sequence to append to
 * @config: controller configuration
 */
void textlcd_hd44780_resync_interface(struct textlcd_sequence *sequence,
				      const struct textlcd_chip_config *config)
{
	hd44780_sync_nibbles(sequence, config, true);
}

/**
 * textlcd_hd44780_restore_modes() - append Function Set and Entry Mode Set
 * @sequence: sequence to append to
 * @config: controller configuration
 */
void textlcd_hd44780_restore_modes(struct textlcd_sequence *sequence,
				   const struct textlcd_chip_config *config)
{
	textlcd_sequence_add_op(sequence, textlcd_hd44780_get_function_set(config));
	textlcd_sequence_add_op(sequence, HD44780_ENTRY_MODE | HD44780_INCREMENT);
}

const struct textlcd_chip textlcd_hd44780 = {
	.power_up_ms = HD44780_POWER_UP_MS,
	.wait_ns = HD44780_DEFAULT_WAIT_TIMES,
	.one_line_layout = HD44780_ONE_LINE_LAYOUT,
	.two_line_layout = HD44780_TWO_LINE_LAYOUT,
	.can_shift = true,
	.has_font_5x10 = true,
	.rom_names = { "a00" },
	.init = textlcd_hd44780_init,
	.resync = textlcd_hd44780_resync_interface,
	.restore_modes = textlcd_hd44780_restore_modes,
};
