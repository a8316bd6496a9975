// SPDX-License-Identifier: GPL-2.0
/* US2066 and SSD1311: OLED controllers with fundamental, extended and OLED instruction sets. */

#include <linux/time64.h>

#include "chip/hd44780.h"

/* A bit of Function Set, which has no bus width bit on this controller. */
#define US2066_EXTENDED_SET		BIT(1)

/* Extended instruction set. Each US2066_SELECT_* instruction is followed by a data byte. */
#define US2066_SCAN_UPRIGHT		0x06
#define US2066_EXTENDED_FUNCTION	0x08
#define   US2066_FOUR_LINES		BIT(0)
#define US2066_SELECT_REGULATOR		0x71
#define   US2066_REGULATOR_ON		0x5c
#define US2066_SELECT_ROM		0x72
#define   US2066_ROM_SHIFT		2	/* bits 1:0 = 0 selects eight CGRAM glyphs */
#define US2066_LEAVE_OLED_SET		0x78
#define US2066_ENTER_OLED_SET		0x79

/* OLED instruction set. Each instruction is followed by its parameter, sent with RS low. */
#define US2066_BRIGHTNESS		0x81
#define US2066_CLOCK			0xd5
#define US2066_PHASES			0xd9
#define US2066_SEGMENT_PINS		0xda
#define   US2066_ALTERNATE_SEGMENTS	0x10
#define US2066_DESELECT_LEVEL		0xdb
#define US2066_VSL_AND_GPIO		0xdc

#define US2066_SETTLING_MS		100

enum { OPTION_5_VOLTS, OPTION_SEQUENTIAL };

static u8 us2066_get_default_contrast(u8 option_mask)
{
	return 0x7f;
}

/* In four-line mode, the N bit selects three or four lines. */
static u8 us2066_get_function_set(const struct textlcd_chip_config *config)
{
	bool n_bit = config->row_count > 2 ? config->row_count == 4 : config->two_line_mode;

	return HD44780_FUNCTION_SET | (n_bit ? HD44780_TWO_LINES : 0);
}

static void us2066_add_pair(struct textlcd_sequence *sequence, u16 first_op, u16 second_op)
{
	textlcd_sequence_add_op(sequence, first_op);
	textlcd_sequence_add_op(sequence, second_op);
}

static void us2066_enter_oled_set(struct textlcd_sequence *sequence,
				  const struct textlcd_chip_config *config)
{
	us2066_add_pair(sequence, us2066_get_function_set(config) | US2066_EXTENDED_SET,
			US2066_ENTER_OLED_SET);
}

static void us2066_set_contrast(struct textlcd_sequence *sequence,
				const struct textlcd_chip_config *config)
{
	us2066_enter_oled_set(sequence, config);
	us2066_add_pair(sequence, US2066_BRIGHTNESS, config->contrast);
	us2066_add_pair(sequence, US2066_LEAVE_OLED_SET, us2066_get_function_set(config));
}

/* The numeric parameters are the values that the module vendors recommend. */
static void us2066_resync_interface(struct textlcd_sequence *sequence,
				    const struct textlcd_chip_config *config)
{
	u8 extended_function_set = us2066_get_function_set(config) | US2066_EXTENDED_SET;
	bool is_sequential = config->option_mask & BIT(OPTION_SEQUENTIAL);

	/* The controller may be in the OLED instruction set, and may be expecting a parameter. */
	us2066_add_pair(sequence, extended_function_set, US2066_LEAVE_OLED_SET);
	us2066_enter_oled_set(sequence, config);
	us2066_add_pair(sequence, US2066_CLOCK, 0x70);
	us2066_add_pair(sequence, US2066_SEGMENT_PINS,
			is_sequential ? 0 : US2066_ALTERNATE_SEGMENTS);
	us2066_add_pair(sequence, US2066_VSL_AND_GPIO, 0x00);
	us2066_add_pair(sequence, US2066_PHASES, 0xf1);
	us2066_add_pair(sequence, US2066_DESELECT_LEVEL, 0x40);
	us2066_add_pair(sequence, US2066_LEAVE_OLED_SET, us2066_get_function_set(config));
}

static void us2066_restore_modes(struct textlcd_sequence *sequence,
				 const struct textlcd_chip_config *config)
{
	textlcd_sequence_add_op(sequence, us2066_get_function_set(config) | US2066_EXTENDED_SET);
	us2066_add_pair(sequence, US2066_EXTENDED_FUNCTION |
			(config->row_count > 2 ? US2066_FOUR_LINES : 0), US2066_SCAN_UPRIGHT);
	us2066_set_contrast(sequence, config);
	textlcd_sequence_add_op(sequence, HD44780_ENTRY_MODE | HD44780_INCREMENT);
}

/*
 * The datasheet requires ROM selection with the display off, followed by Clear Display. A
 * refresh must therefore not send these instructions.
 */
static void us2066_select_regulator_and_rom(struct textlcd_sequence *sequence,
					    const struct textlcd_chip_config *config)
{
	bool has_5v_supply = config->option_mask & BIT(OPTION_5_VOLTS);

	textlcd_sequence_add_op(sequence, us2066_get_function_set(config) | US2066_EXTENDED_SET);
	us2066_add_pair(sequence, US2066_SELECT_REGULATOR,
			TEXTLCD_OP_DATA | (has_5v_supply ? US2066_REGULATOR_ON : 0));
	us2066_add_pair(sequence, US2066_SELECT_ROM,
			TEXTLCD_OP_DATA | config->rom_index << US2066_ROM_SHIFT);
}

/*
 * As in the vendors' sequence, configure the controller with the display off, then turn the
 * display on and wait for the OLED supply to stabilize.
 */
static void us2066_init(struct textlcd_sequence *sequence, const struct textlcd_chip_config *config)
{
	us2066_add_pair(sequence, us2066_get_function_set(config), US2066_LEAVE_OLED_SET);
	us2066_add_pair(sequence, us2066_get_function_set(config), HD44780_DISPLAY_CONTROL);
	us2066_select_regulator_and_rom(sequence, config);
	us2066_resync_interface(sequence, config);
	us2066_restore_modes(sequence, config);
	textlcd_sequence_add_op(sequence, HD44780_CLEAR);
	textlcd_sequence_add_op_wait(sequence, HD44780_DISPLAY_CONTROL | HD44780_DISPLAY_ON,
				     US2066_SETTLING_MS * USEC_PER_MSEC);
}

const struct textlcd_chip textlcd_us2066 = {
	.power_up_ms = HD44780_POWER_UP_MS,
	.display_on_ms = US2066_SETTLING_MS,
	.wait_ns = HD44780_I2C_WAIT_TIMES,
	.one_line_layout = HD44780_ONE_LINE_LAYOUT,
	.two_line_layout = HD44780_TWO_LINE_LAYOUT,
	.four_line_layout = HD44780_FOUR_LINE_LAYOUT,
	.is_oled = true,
	.rom_select_needs_init = true,
	.max_contrast = 255,
	.rom_names = { "us2066-a", "us2066-b", "us2066-c" },
	.option_names = {
		[OPTION_5_VOLTS] = "wisechip,five-volts",
		[OPTION_SEQUENTIAL] = "wisechip,sequential-segments",
	},
	.get_default_contrast = us2066_get_default_contrast,
	.init = us2066_init,
	.resync = us2066_resync_interface,
	.restore_modes = us2066_restore_modes,
	.set_contrast = us2066_set_contrast,
};
