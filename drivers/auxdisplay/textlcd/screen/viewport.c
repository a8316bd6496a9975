// SPDX-License-Identifier: GPL-2.0
/* The visible columns of a screen: the horizontal shift, and frame construction. */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "screen/screen.h"

/**
 * textlcd_screen_set_shift() - set the horizontal shift of all rows
 * @screen: the screen
 * @shift: number of cells to the left, modulo the row length; may be negative
 */
void textlcd_screen_set_shift(struct textlcd_screen *screen, int shift)
{
	int row_length = textlcd_screen_get_row_length(screen);

	shift = (shift % row_length + row_length) % row_length;
	if (shift != screen->attrs.shift)
		textlcd_screen_commit_erase(screen);
	screen->attrs.shift = shift;
}

/**
 * textlcd_screen_is_cell_erased() - check whether a visible cell is marked for deferred erase
 * @screen: the screen
 * @column: visible column index, to which the screen's shift is added
 * @y: row index
 *
 * Return: true if the cell's bit in &textlcd_row.erased_mask is set.
 */
bool textlcd_screen_is_cell_erased(const struct textlcd_screen *screen, int column, int y)
{
	int x = (column + screen->attrs.shift) % textlcd_screen_get_row_length(screen);

	return test_bit(x, screen->rows[textlcd_screen_get_row_index(screen, y)].erased_mask);
}

/* Returns the visible column of the cursor, or the nearest edge column if it is off-screen. */
static int viewport_get_cursor_column(const struct textlcd_screen *screen)
{
	int x = textlcd_screen_get_cursor_x(screen);
	int last_column = screen->geometry.column_count - 1;
	int left_x = screen->attrs.shift;
	int row_length = textlcd_screen_get_row_length(screen);
	int right_x = (left_x + last_column) % row_length;
	int column = (x - left_x + row_length) % row_length;

	if (column <= last_column)
		return column;
	return abs(x - left_x) < abs(x - right_x) ? 0 : last_column;
}

/**
 * textlcd_screen_build_frame() - copy the visible cells and the attributes into a frame
 * @screen: the screen
 * @frame: receives the result; textlcd_marquee_fill_state() sets its marquee state afterward
 */
void textlcd_screen_build_frame(const struct textlcd_screen *screen, struct textlcd_frame *frame)
{
	int row_length = textlcd_screen_get_row_length(screen);
	int shift = screen->attrs.shift;
	int x, y;

	frame->attrs.panel = *screen->panel_attrs;
	frame->attrs.screen = screen->attrs;
	frame->cursor_column = viewport_get_cursor_column(screen);
	frame->cursor_row = screen->y;
	memset(frame->marquee, 0, sizeof(frame->marquee));

	for (y = 0; y < screen->geometry.row_count; y++) {
		unsigned int row_index = textlcd_screen_get_row_index(screen, y);
		const struct textlcd_row *row = &screen->rows[row_index];
		u32 *cells = frame->cells + y * screen->geometry.column_count;

		for (x = 0; x < screen->geometry.column_count; x++)
			cells[x] = textlcd_marquee_get_cell(row, (x + shift) % row_length);
	}
}
