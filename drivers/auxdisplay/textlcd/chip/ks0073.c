// SPDX-License-Identifier: GPL-2.0
/* Samsung KS0073: an HD44780 with an extended instruction set and a four-line mode. */

#include "chip/hd44780.h"

/* This Function Set bit replaces the HD44780's F bit. */
#define KS0073_EXTENDED_SET	BIT(2)

#define KS0073_EXTENDED_FUNCTION	0x08
#define   KS0073_FOUR_LINES		BIT(0)

static void ks0073_restore_modes(struct textlcd_sequence *sequence,
				 const struct textlcd_chip_config *config)
{
	bool four_lines = config->row_count > 2;
	u8 function_set = textlcd_hd44780_get_function_set(config) &
			  ~(four_lines ? HD44780_TWO_LINES : 0);

	textlcd_sequence_add_op(sequence, function_set | KS0073_EXTENDED_SET);
	textlcd_sequence_add_op(sequence,
				KS0073_EXTENDED_FUNCTION | (four_lines ? KS0073_FOUR_LINES : 0));
	textlcd_sequence_add_op(sequence, function_set);
	textlcd_sequence_add_op(sequence, HD44780_ENTRY_MODE | HD44780_INCREMENT);
}

const struct textlcd_chip textlcd_ks0073 = {
	.power_up_ms = HD44780_POWER_UP_MS,
	.wait_ns = HD44780_DEFAULT_WAIT_TIMES,
	.one_line_layout = HD44780_ONE_LINE_LAYOUT,
	.two_line_layout = HD44780_TWO_LINE_LAYOUT,
	.four_line_layout = HD44780_FOUR_LINE_LAYOUT,
	.rom_names = { "us2066-a" },
	.init = textlcd_hd44780_init,
	.resync = textlcd_hd44780_resync_interface,
	.restore_modes = ks0073_restore_modes,
};
