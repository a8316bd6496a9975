/* SPDX-License-Identifier: GPL-2.0 */
/* The frame: the interface between the screen layer and the renderer. */
#ifndef TEXTLCD_FRAME_H
#define TEXTLCD_FRAME_H

#include <linux/bits.h>
#include <linux/types.h>

#include "charset/charset.h"
#include "render/geometry.h"

/* A cell is a Unicode code point or, if this flag is set, an undecoded character code. */
#define TEXTLCD_CELL_RAW		BIT(31)
/* Frames only: the cell is erased, but displays its previous character during the erase delay. */
#define TEXTLCD_CELL_ERASE_PENDING	BIT(30)
#define TEXTLCD_CELL_BLANK		' '

#define TEXTLCD_GLYPH_COUNT		8
#define TEXTLCD_GLYPH_HEIGHT		8
#define TEXTLCD_5X10_GLYPH_COUNT	4
#define TEXTLCD_5X10_GLYPH_HEIGHT	11
#define TEXTLCD_GLYPH_ROW_MASK		GENMASK(4, 0)

/**
 * struct textlcd_panel_attrs - attributes that all screens of a panel share
 * @display_on: the display is enabled
 * @backlight_on: the backlight is switched on
 * @flash_active: a flash is in progress, which overrides @backlight_on
 * @two_line_mode: the controller's N bit
 * @font_5x10: the controller's F bit; ignored if @two_line_mode is set
 * @contrast: contrast in controller-specific units, if supported
 * @rom: the ROM to which Unicode cells are mapped
 */
struct textlcd_panel_attrs {
	bool display_on;
	bool backlight_on;
	bool flash_active;
	bool two_line_mode;
	bool font_5x10;
	u8 contrast;
	const struct textlcd_rom *rom;
};

/**
 * struct textlcd_screen_attrs - per-screen attributes other than text and cursor position
 * @cursor_on: the underline cursor is enabled
 * @blink_on: the blinking block cursor is enabled
 * @shift: left shift of the text in cells; less than the row length
 * @defined_glyph_mask: one bit for each defined entry of @glyphs
 * @glyphs: bitmaps of the user-defined glyphs, top row first
 */
struct textlcd_screen_attrs {
	bool cursor_on;
	bool blink_on;
	u8 shift;
	u8 defined_glyph_mask;
	u8 glyphs[TEXTLCD_GLYPH_COUNT][TEXTLCD_5X10_GLYPH_HEIGHT];
};

/**
 * struct textlcd_frame_attrs - display state other than text and cursor position
 * @panel: the panel's attributes
 * @screen: the active screen's attributes
 */
struct textlcd_frame_attrs {
	struct textlcd_panel_attrs panel;
	struct textlcd_screen_attrs screen;
};

/**
 * struct textlcd_marquee_state - marquee state of one controller's rows
 * @row_mask: one bit for each row that is a marquee
 * @started_mask: one bit for each marquee that has started to scroll
 * @offscreen_count: number of distinct font characters that occur only in off-screen marquee text,
 *	indexed by enum textlcd_glyph_priority
 */
struct textlcd_marquee_state {
	u8 row_mask;
	u8 started_mask;
	u8 offscreen_count[TEXTLCD_PRIORITY_COUNT];
};

/**
 * struct textlcd_frame - snapshot of the visible part of a screen
 * @attrs: modes and glyphs
 * @cursor_column: visible column index of the cursor
 * @cursor_row: row index of the cursor
 * @marquee: marquee state of each controller
 * @cells: visible cells in row-major order, with the shift and marquee offsets applied
 */
struct textlcd_frame {
	struct textlcd_frame_attrs attrs;
	u8 cursor_column;
	u8 cursor_row;
	struct textlcd_marquee_state marquee[TEXTLCD_MAX_CONTROLLERS];
	u32 cells[TEXTLCD_MAX_CELLS];
};

static inline bool textlcd_cell_is_blank(u32 cell)
{
	return (cell & ~TEXTLCD_CELL_RAW) == TEXTLCD_CELL_BLANK;
}

static inline bool textlcd_is_font_5x10(const struct textlcd_panel_attrs *panel_attrs)
{
	return panel_attrs->font_5x10 && !panel_attrs->two_line_mode;
}

static inline unsigned int textlcd_get_glyph_count(const struct textlcd_panel_attrs *panel_attrs)
{
	return textlcd_is_font_5x10(panel_attrs) ? TEXTLCD_5X10_GLYPH_COUNT : TEXTLCD_GLYPH_COUNT;
}

static inline unsigned int textlcd_get_glyph_height(const struct textlcd_panel_attrs *panel_attrs)
{
	return textlcd_is_font_5x10(panel_attrs) ? TEXTLCD_5X10_GLYPH_HEIGHT : TEXTLCD_GLYPH_HEIGHT;
}

#endif
