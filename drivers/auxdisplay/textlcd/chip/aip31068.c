// SPDX-License-Identifier: GPL-2.0
/* AiP31068 (Grove, Waveshare and DFRobot modules): an HD44780 with a native I2C interface. */

#include "chip/hd44780.h"

/*
 * I2C has no nibble phase to synchronize, but a slowly rising supply can make the power-on
 * reset fail, so repeat Function Set as in "Initializing by Instruction".
 */
static void aip31068_init_interface(struct textlcd_sequence *sequence,
				    const struct textlcd_chip_config *config)
{
	u8 function_set = textlcd_hd44780_get_function_set(config);

	textlcd_sequence_add_op_wait(sequence, function_set, HD44780_INIT_FIRST_WAIT_US);
	textlcd_sequence_add_op_wait(sequence, function_set, HD44780_INIT_NEXT_WAIT_US);
	textlcd_sequence_add_op_wait(sequence, function_set, HD44780_INIT_NEXT_WAIT_US);
}

const struct textlcd_chip textlcd_aip31068 = {
	.power_up_ms = HD44780_POWER_UP_MS,
	.wait_ns = HD44780_I2C_WAIT_TIMES,
	.one_line_layout = HD44780_ONE_LINE_LAYOUT,
	.two_line_layout = HD44780_TWO_LINE_LAYOUT,
	.can_shift = true,
	.has_font_5x10 = true,
	/* One read can hang a Grove module until its power is cut. */
	.write_only = true,
	.rom_names = { "a00" },
	.init = aip31068_init_interface,
	.resync = aip31068_init_interface,
	.restore_modes = textlcd_hd44780_restore_modes,
};
