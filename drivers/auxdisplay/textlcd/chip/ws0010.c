// SPDX-License-Identifier: GPL-2.0
/* Winstar WS0010 OLED controller. */

#include <linux/time64.h>

#include "chip/hd44780.h"

#define WS0010_SYNC_NIBBLES		5
#define WS0010_TEXT_MODE_POWER_ON	0x17

/* The WS0010 leaves 4-bit mode only after WS0010_SYNC_NIBBLES consecutive zero nibbles. */
static void ws0010_sync_nibbles(struct textlcd_sequence *sequence,
				const struct textlcd_chip_config *config)
{
	int i;

	for (i = 0; i < WS0010_SYNC_NIBBLES; i++)
		textlcd_hd44780_add_pulse(sequence, 0);
	if (config->bus_width == 4)
		textlcd_hd44780_add_pulse(sequence, HD44780_FUNCTION_SET);
}

static void ws0010_restore_modes(struct textlcd_sequence *sequence,
				 const struct textlcd_chip_config *config)
{
	/* Bits 1:0 of Function Set, which an HD44780 ignores, select the character ROM. */
	textlcd_sequence_add_op(sequence,
				textlcd_hd44780_get_function_set(config) | config->rom_index);
	textlcd_sequence_add_op(sequence, HD44780_ENTRY_MODE | HD44780_INCREMENT);
	textlcd_sequence_add_op(sequence, WS0010_TEXT_MODE_POWER_ON);
}

const struct textlcd_chip textlcd_ws0010 = {
	.power_up_ms = 500,
	/* Reported maximums for Newhaven modules: 600 us per operation, 6.2 ms for Clear. */
	.wait_ns = HD44780_WAIT_TIMES_US(625, 625, 6500),
	.min_clear_ns = 6500 * NSEC_PER_USEC,
	.one_line_layout = { .line_count = 1, .line_length = 128, .stride = 0x80 },
	.two_line_layout = { .line_count = 2, .line_length = 64, .stride = 0x40 },
	.has_font_5x10 = true,
	.is_oled = true,
	.rom_names = { "a00", "ws0010-western", "ws0010-russian" },
	.init = ws0010_sync_nibbles,
	.resync = ws0010_sync_nibbles,
	.restore_modes = ws0010_restore_modes,
};
