/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_CHIP_H
#define TEXTLCD_CHIP_H

#include <linux/types.h>

#include "bus_ops.h"
#include "chip/ddram_layout.h"
#include "chip/sequence.h"

/**
 * struct textlcd_chip_config - controller configuration that initialization applies
 * @bus_width: number of data lines, 4 or 8
 * @row_count: number of display rows per controller
 * @two_line_mode: N bit of Function Set
 * @font_5x10: F bit of Function Set
 * @function_set_changed: @two_line_mode or @font_5x10 has changed since the first
 *	initialization
 * @rom_index: index into &textlcd_chip.rom_names
 * @contrast: 0 to &textlcd_chip.max_contrast
 * @option_mask: bit n is set if the firmware node has property n of &textlcd_chip.option_names
 */
struct textlcd_chip_config {
	u8 bus_width;
	u8 row_count;
	bool two_line_mode;
	bool font_5x10;
	bool function_set_changed;
	u8 rom_index;
	u8 contrast;
	u8 option_mask;
};

#define TEXTLCD_MAX_CHIP_ROMS		3
#define TEXTLCD_MAX_CHIP_OPTIONS	2

/**
 * struct textlcd_chip - description of a controller model
 * @power_up_ms: maximum time from power-on until the controller accepts instructions
 * @display_on_ms: delay after a refresh that may have turned the display on
 * @wait_ns: default for &textlcd_timing.wait_ns, used if "clock-frequency" is absent
 * @min_clear_ns: minimum wait after Clear Display, regardless of "clock-frequency"
 * @one_line_layout: DDRAM layout in one-line mode
 * @two_line_layout: DDRAM layout in two-line mode
 * @four_line_layout: optional. DDRAM layout for more than two rows, with one line per row.
 * @can_shift: a display shift rotates each line, and the lines total 80 cells
 * @has_font_5x10: the F bit selects the 5x10 font
 * @is_oled: the display is an OLED, which has no backlight and is subject to burn-in
 * @write_only: the controller must never be read
 * @rom_select_needs_init: only @init can select an entry of @rom_names
 * @max_contrast: maximum contrast value; 0 if the controller has no contrast setting
 * @rom_names: name of the default character ROM, followed by the other selectable ROMs
 * @option_names: names of the model-specific boolean properties
 * @get_default_contrast: required if @max_contrast is nonzero. Returns a legible contrast value
 *	for @option_mask.
 * @init: synchronizes the interface from any state; may change the displayed text
 * @resync: synchronizes the interface, with no visible effect if it was already in sync
 * @restore_modes: sets the mode registers with no visible effect; called after @init or
 *	@resync, and in each refresh
 * @set_contrast: required if @max_contrast is nonzero. Sets only the contrast.
 *
 * The last four callbacks append to a sequence and perform no I/O. The caller sends Clear
 * Display, Return Home and Display Control.
 */
struct textlcd_chip {
	unsigned int power_up_ms;
	unsigned int display_on_ms;
	u32 wait_ns[TEXTLCD_OP_TYPE_COUNT];
	u32 min_clear_ns;
	struct textlcd_ddram_layout one_line_layout;
	struct textlcd_ddram_layout two_line_layout;
	struct textlcd_ddram_layout four_line_layout;
	bool can_shift;
	bool has_font_5x10;
	bool is_oled;
	bool write_only;
	bool rom_select_needs_init;
	u8 max_contrast;
	const char *rom_names[TEXTLCD_MAX_CHIP_ROMS];
	const char *option_names[TEXTLCD_MAX_CHIP_OPTIONS];
	u8 (*get_default_contrast)(u8 option_mask);
	void (*init)(struct textlcd_sequence *sequence, const struct textlcd_chip_config *config);
	void (*resync)(struct textlcd_sequence *sequence, const struct textlcd_chip_config *config);
	void (*restore_modes)(struct textlcd_sequence *sequence,
			      const struct textlcd_chip_config *config);
	void (*set_contrast)(struct textlcd_sequence *sequence,
			     const struct textlcd_chip_config *config);
};

extern const struct textlcd_chip textlcd_aip31068;
extern const struct textlcd_chip textlcd_hd44780;
extern const struct textlcd_chip textlcd_ks0073;
extern const struct textlcd_chip textlcd_st7032;
extern const struct textlcd_chip textlcd_us2066;
extern const struct textlcd_chip textlcd_ws0010;

static inline const struct textlcd_ddram_layout *
textlcd_chip_get_layout(const struct textlcd_chip *chip, const struct textlcd_chip_config *config)
{
	if (config->row_count > 2 && chip->four_line_layout.line_count)
		return &chip->four_line_layout;
	return config->two_line_mode ? &chip->two_line_layout : &chip->one_line_layout;
}

#endif
