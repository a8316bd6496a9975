/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_GEOMETRY_H
#define TEXTLCD_GEOMETRY_H

#include <linux/types.h>

#include "op.h"

#define TEXTLCD_MAX_ROWS		4
#define TEXTLCD_DDRAM_LINE_LENGTH	40
#define TEXTLCD_DDRAM_SIZE		(2 * TEXTLCD_DDRAM_LINE_LENGTH)
#define TEXTLCD_MAX_CELLS		(TEXTLCD_MAX_CONTROLLERS * TEXTLCD_DDRAM_SIZE)

/**
 * struct textlcd_geometry - size of a panel, and the mapping of its rows to controllers
 * @column_count: number of visible cells per row
 * @row_count: number of rows
 * @controller_count: 2 if a second controller drives rows 2 and 3, otherwise 1
 * @lower_row_offset: with one controller, the offset of rows 2 and 3 within the DDRAM lines
 * @split_row: the left and right halves of the only row are DDRAM lines 0 and 1
 * @font_5x8_only: the controller has no 5x10 font
 */
struct textlcd_geometry {
	u8 column_count;
	u8 row_count;
	u8 controller_count;
	u8 lower_row_offset;
	bool split_row;
	bool font_5x8_only;
};

static inline bool textlcd_is_one_line_mode(const struct textlcd_geometry *geometry)
{
	return geometry->row_count == 1 && !geometry->split_row;
}

static inline int textlcd_get_rows_per_controller(const struct textlcd_geometry *geometry)
{
	return geometry->controller_count == 1 ? geometry->row_count : 2;
}

/* Returns the row length in cells, including the off-screen cells that a shift can display. */
static inline int textlcd_get_row_length(const struct textlcd_geometry *geometry)
{
	return textlcd_is_one_line_mode(geometry) ? TEXTLCD_DDRAM_SIZE : TEXTLCD_DDRAM_LINE_LENGTH;
}

#endif
