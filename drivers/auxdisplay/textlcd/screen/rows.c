// SPDX-License-Identifier: GPL-2.0
/* A screen's ring buffer of rows, and the operations on whole rows. */

#include <linux/bitmap.h>
#include <linux/string.h>

#include "screen/rows.h"

/**
 * textlcd_screen_blank_row() - fill a row with blanks
 * @screen: the screen
 * @y: row index
 * @defer: mark the cells for deferred erase
 */
void textlcd_screen_blank_row(struct textlcd_screen *screen, int y, bool defer)
{
	struct textlcd_row *row = &screen->rows[textlcd_screen_get_row_index(screen, y)];

	screen->text_edit_count++;
	row->marquee.length = 0;
	memset32(row->cells, TEXTLCD_CELL_BLANK, textlcd_screen_get_row_length(screen));
	if (defer)
		bitmap_set(row->erased_mask, 0, textlcd_screen_get_row_length(screen));
	else
		bitmap_clear(row->erased_mask, 0, textlcd_screen_get_row_length(screen));
	screen->last_base_cell = NULL;
}

/**
 * textlcd_screen_clear_boot_message() - blank all rows if they contain the boot message
 * @screen: the screen
 */
void textlcd_screen_clear_boot_message(struct textlcd_screen *screen)
{
	int y;

	for (y = 0; screen->shows_boot_message && y < screen->geometry.row_count; y++)
		textlcd_screen_blank_row(screen, y, false);
	screen->shows_boot_message = false;
}

/**
 * textlcd_screen_begin_row_edit() - prepare a row for modification
 * @screen: the screen
 * @y: row index
 *
 * Clears the boot message, and converts a marquee to static text.
 *
 * Return: row @y.
 */
struct textlcd_row *textlcd_screen_begin_row_edit(struct textlcd_screen *screen, int y)
{
	struct textlcd_row *row = &screen->rows[textlcd_screen_get_row_index(screen, y)];

	textlcd_screen_clear_boot_message(screen);
	screen->text_edit_count++;
	screen->last_base_cell = NULL;

	if (row->marquee.length)
		textlcd_marquee_stop(row, textlcd_screen_get_row_length(screen));
	return row;
}

/**
 * textlcd_screen_commit_erase() - cancel the erase delay of every cell
 * @screen: the screen
 */
void textlcd_screen_commit_erase(struct textlcd_screen *screen)
{
	int i;

	for (i = 0; i < screen->geometry.row_count; i++)
		bitmap_clear(screen->rows[i].erased_mask, 0, textlcd_screen_get_row_length(screen));
}

/**
 * textlcd_screen_apply_pending_scroll() - scroll up by one row if @screen->scroll_pending is set
 * @screen: the screen
 */
void textlcd_screen_apply_pending_scroll(struct textlcd_screen *screen)
{
	if (!screen->scroll_pending)
		return;

	screen->scroll_pending = false;
	screen->saved_cursor.scroll_pending = false;
	textlcd_screen_blank_row(screen, 0, false);
	screen->top_row_index = textlcd_screen_get_row_index(screen, 1);
	/* Deferred erase would display the old cells at their positions before the scroll. */
	textlcd_screen_commit_erase(screen);
}

/**
 * textlcd_screen_set_row() - replace the text of a row
 * @screen: the screen
 * @y: row index
 * @cells: the new text
 * @cell_count: number of entries in @cells, at most TEXTLCD_MAX_MARQUEE_LENGTH
 *
 * Text that is longer than the column count becomes a marquee.
 */
void textlcd_screen_set_row(struct textlcd_screen *screen, int y, const u32 *cells, int cell_count)
{
	struct textlcd_row *row = &screen->rows[textlcd_screen_get_row_index(screen, y)];
	int change_count = textlcd_marquee_count_changes(row, cells, cell_count);
	int previous_length = row->marquee.length;

	textlcd_screen_clear_boot_message(screen);
	textlcd_screen_blank_row(screen, y, false);
	memcpy(row->cells, cells, cell_count * sizeof(*cells));
	screen->text_written |= cell_count > 0;
	if (cell_count <= screen->geometry.column_count)
		return;

	screen->marquee_changed |= change_count > 0;
	textlcd_marquee_start(&row->marquee, cell_count, previous_length, change_count);
}

/**
 * textlcd_screen_get_row() - get the complete text of a row, including off-screen cells
 * @screen: the screen
 * @y: row index
 * @cells: receives a pointer to the row's cells
 *
 * Return: the number of cells, excluding trailing blanks.
 */
int textlcd_screen_get_row(const struct textlcd_screen *screen, int y, const u32 **cells)
{
	const struct textlcd_row *row = &screen->rows[textlcd_screen_get_row_index(screen, y)];
	int length = row->marquee.length ?: textlcd_screen_get_row_length(screen);

	while (length && textlcd_cell_is_blank(row->cells[length - 1]))
		length--;
	*cells = row->cells;
	return length;
}

/**
 * textlcd_screen_has_text() - check whether a screen contains a non-blank cell
 * @screen: the screen
 *
 * Return: true if any cell, visible or off-screen, is not blank. The boot message is ignored.
 */
bool textlcd_screen_has_text(const struct textlcd_screen *screen)
{
	const u32 *cells;
	int y;

	for (y = 0; !screen->shows_boot_message && y < screen->geometry.row_count; y++)
		if (textlcd_screen_get_row(screen, y, &cells))
			return true;
	return false;
}
