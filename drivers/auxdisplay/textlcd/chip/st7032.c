// SPDX-License-Identifier: GPL-2.0
/* Sitronix ST7032, which generates the LCD drive voltage and has a contrast setting. */

#include <linux/time64.h>

#include "chip/hd44780.h"

/*
 * While this Function Set bit is set, the shift and Set CGRAM Address opcodes are decoded as
 * the extended instructions below.
 */
#define ST7032_EXTENDED_SET	BIT(0)

#define ST7032_OSCILLATOR	0x14	/* 1/5 bias, typical frequency */
#define ST7032_POWER		0x50	/* bits 1:0 are contrast bits 5:4 */
#define   ST7032_BOOSTER	BIT(2)
#define ST7032_FOLLOWER_ON	0x6c
#define ST7032_CONTRAST		0x70	/* bits 3:0 are contrast bits 3:0 */

#define ST7032_SETTLING_US	(200 * USEC_PER_MSEC)

enum { OPTION_BOOSTER };

/* Returns the module vendors' value for 3.3 V (booster on) or 5 V (booster off). */
static u8 st7032_get_default_contrast(u8 option_mask)
{
	return option_mask & BIT(OPTION_BOOSTER) ? 32 : 9;
}

static void st7032_add_contrast(struct textlcd_sequence *sequence,
				const struct textlcd_chip_config *config)
{
	u8 booster = config->option_mask & BIT(OPTION_BOOSTER) ? ST7032_BOOSTER : 0;

	textlcd_sequence_add_op(sequence, ST7032_CONTRAST | (config->contrast & 0xf));
	textlcd_sequence_add_op(sequence, ST7032_POWER | booster | config->contrast >> 4);
}

static void st7032_enable_lcd_supply(struct textlcd_sequence *sequence,
				     const struct textlcd_chip_config *config)
{
	u8 function_set = textlcd_hd44780_get_function_set(config);

	textlcd_sequence_add_op(sequence, function_set);
	textlcd_sequence_add_op(sequence, function_set | ST7032_EXTENDED_SET);
	textlcd_sequence_add_op(sequence, ST7032_OSCILLATOR);
	st7032_add_contrast(sequence, config);
	textlcd_sequence_add_op_wait(sequence, ST7032_FOLLOWER_ON, ST7032_SETTLING_US);
}

static void st7032_set_contrast(struct textlcd_sequence *sequence,
				const struct textlcd_chip_config *config)
{
	u8 function_set = textlcd_hd44780_get_function_set(config);

	textlcd_sequence_add_op(sequence, function_set | ST7032_EXTENDED_SET);
	st7032_add_contrast(sequence, config);
	textlcd_sequence_add_op(sequence, function_set);
}

const struct textlcd_chip textlcd_st7032 = {
	.power_up_ms = HD44780_POWER_UP_MS,
	.wait_ns = HD44780_I2C_WAIT_TIMES,
	.one_line_layout = HD44780_ONE_LINE_LAYOUT,
	.two_line_layout = HD44780_TWO_LINE_LAYOUT,
	.can_shift = true,
	.write_only = true,
	.max_contrast = 63,
	.rom_names = { "st7032" },
	/* The booster must be off if the supply exceeds 3.5 V, to avoid overvoltage. */
	.option_names = { [OPTION_BOOSTER] = "sitronix,booster" },
	.get_default_contrast = st7032_get_default_contrast,
	.init = st7032_enable_lcd_supply,
	.resync = st7032_enable_lcd_supply,
	.restore_modes = textlcd_hd44780_restore_modes,
	.set_contrast = st7032_set_contrast,
};
