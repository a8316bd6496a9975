// SPDX-License-Identifier: GPL-2.0
/* Text editing at the cursor: writing, erasing, inserting and deleting cells. */

#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "screen/rows.h"
#include "screen/screen.h"
#include "screen/utf8.h"

static int edit_get_x_step(const struct textlcd_terminal_modes *modes)
{
	return modes->rtl ? -1 : 1;
}

/*
 * Blanks cells @first_x to @last_x (inclusive, clamped to the row) of the cursor's row. If @defer
 * is true, they are marked for deferred erase.
 */
static void edit_blank_cells(struct textlcd_screen *screen, int first_x, int last_x, bool defer)
{
	struct textlcd_row *row;

	defer &= !screen->shows_boot_message;
	row = textlcd_screen_begin_row_edit(screen, screen->y);
	first_x = max(first_x, 0);
	last_x = min(last_x, textlcd_screen_get_row_length(screen) - 1);
	if (first_x > last_x)
		return;

	memset32(row->cells + first_x, TEXTLCD_CELL_BLANK, last_x - first_x + 1);
	if (defer)
		bitmap_set(row->erased_mask, first_x, last_x - first_x + 1);
}

static void edit_advance_row(struct textlcd_screen *screen,
			     const struct textlcd_terminal_modes *modes)
{
	textlcd_screen_do_carriage_return(screen, modes);
	if (screen->y < screen->geometry.row_count - 1)
		screen->y++;
	else if (modes->scroll)
		screen->scroll_pending = true;
	else
		screen->y = 0;
}

/**
 * textlcd_screen_put_cell() - write one cell at the cursor and advance the cursor
 * @screen: the screen
 * @modes: the writer's terminal modes
 * @cell: the cell value; a combining mark is composed with the previous character instead
 */
void textlcd_screen_put_cell(struct textlcd_screen *screen,
			     const struct textlcd_terminal_modes *modes, u32 cell)
{
	struct textlcd_row *row;

	if (textlcd_combine_mark(screen->last_base_cell, cell))
		return;

	textlcd_screen_clear_boot_message(screen);
	screen->text_written = true;
	if (modes->wrap &&
	    (modes->rtl ? screen->x < 0 : screen->x >= screen->geometry.column_count))
		edit_advance_row(screen, modes);
	textlcd_screen_apply_pending_scroll(screen);

	/*
	 * Check only the end of the row in the current direction. The cursor can be past the
	 * opposite end after a direction change, and is then clamped.
	 */
	if (modes->rtl ? screen->x < 0 : screen->x >= textlcd_screen_get_row_length(screen)) {
		screen->last_base_cell = NULL;
		return;
	}
	screen->x = textlcd_screen_get_cursor_x(screen);

	row = textlcd_screen_begin_row_edit(screen, screen->y);
	row->cells[screen->x] = cell;
	__clear_bit(screen->x, row->erased_mask);
	screen->last_base_cell = &row->cells[screen->x];
	screen->x += edit_get_x_step(modes);
	if (modes->autoshift)
		textlcd_screen_set_shift(screen, screen->attrs.shift + edit_get_x_step(modes));
}

/**
 * textlcd_screen_do_newline() - erase to the end of the row and move to the start of the next row
 * @screen: the screen
 * @modes: the writer's terminal modes
 * @erase_start_x: index of the first cell to erase
 */
void textlcd_screen_do_newline(struct textlcd_screen *screen,
			       const struct textlcd_terminal_modes *modes, int erase_start_x)
{
	/*
	 * A newline after text completes the row, so its erase is immediate. A newline on its own
	 * clears the row, possibly before a redraw, so its erase is deferred.
	 */
	bool defer = erase_start_x == textlcd_screen_get_row_start(screen, modes);
	int row_length = textlcd_screen_get_row_length(screen);

	textlcd_screen_apply_pending_scroll(screen);
	if (modes->rtl)
		edit_blank_cells(screen, 0, erase_start_x, defer);
	else
		edit_blank_cells(screen, erase_start_x, row_length, defer);
	edit_advance_row(screen, modes);
}

/**
 * textlcd_screen_do_backspace() - move the cursor back by one cell and erase that cell
 * @screen: the screen
 * @modes: the writer's terminal modes
 */
void textlcd_screen_do_backspace(struct textlcd_screen *screen,
				 const struct textlcd_terminal_modes *modes)
{
	textlcd_screen_move_cursor(screen, -edit_get_x_step(modes), 0);
	edit_blank_cells(screen, screen->x, screen->x, true);
}

/**
 * textlcd_screen_erase_in_row() - erase cells of the cursor's row (ANSI EL)
 * @screen: the screen
 * @erase_mode: the range to erase, relative to the cursor
 */
void textlcd_screen_erase_in_row(struct textlcd_screen *screen, enum textlcd_erase_mode erase_mode)
{
	int first_x = 0, last_x = textlcd_screen_get_row_length(screen);

	/* The pending row is already blank, and screen->y still indexes the previous row. */
	if (screen->scroll_pending)
		return;

	if (erase_mode == TEXTLCD_ERASE_FROM_CURSOR)
		first_x = screen->x;
	if (erase_mode == TEXTLCD_ERASE_TO_CURSOR)
		last_x = screen->x;
	edit_blank_cells(screen, first_x, last_x, true);
}

/**
 * textlcd_screen_erase_in_display() - erase cells of the whole screen (ANSI ED)
 * @screen: the screen
 * @erase_mode: the range to erase, relative to the cursor
 */
void textlcd_screen_erase_in_display(struct textlcd_screen *screen,
				     enum textlcd_erase_mode erase_mode)
{
	bool defer = !screen->shows_boot_message;
	int y;

	if (erase_mode != TEXTLCD_ERASE_FROM_CURSOR)
		textlcd_screen_apply_pending_scroll(screen);

	for (y = 0; y < screen->geometry.row_count; y++) {
		if (y == screen->y)
			textlcd_screen_erase_in_row(screen, erase_mode);
		else if ((y < screen->y && erase_mode != TEXTLCD_ERASE_FROM_CURSOR) ||
			 (y > screen->y && erase_mode != TEXTLCD_ERASE_TO_CURSOR))
			textlcd_screen_blank_row(screen, y, defer);
	}
}

/*
 * Returns the number of cells from the cursor to the last visible column or, if the cursor is past
 * that column, to the end of the row.
 */
static int edit_count_remaining_cells(const struct textlcd_screen *screen)
{
	if (screen->scroll_pending)
		return 0;
	if (screen->x < screen->geometry.column_count)
		return screen->geometry.column_count - max(screen->x, 0);
	return textlcd_screen_get_row_length(screen) - screen->x;
}

/**
 * textlcd_screen_erase_cells() - blank cells, starting at the cursor (ANSI ECH)
 * @screen: the screen
 * @cell_count: number of cells to blank
 */
void textlcd_screen_erase_cells(struct textlcd_screen *screen, int cell_count)
{
	int x = max(screen->x, 0);

	edit_blank_cells(screen, x, x + min(cell_count, edit_count_remaining_cells(screen)) - 1,
			 true);
}

/* Shifts the cells from the cursor onward by @dx (positive is right), and blanks the gap. */
static void edit_shift_cells(struct textlcd_screen *screen, int dx)
{
	struct textlcd_row *row = textlcd_screen_begin_row_edit(screen, screen->y);
	int x = max(screen->x, 0), cell_count = edit_count_remaining_cells(screen);
	int gap_length = min_t(int, abs(dx), cell_count), moved_count = cell_count - gap_length;
	u32 *cells = row->cells + x;

	if (dx > 0) {
		memmove(cells + gap_length, cells, moved_count * sizeof(*cells));
		memset32(cells, TEXTLCD_CELL_BLANK, gap_length);
	} else {
		memmove(cells, cells + gap_length, moved_count * sizeof(*cells));
		memset32(cells + moved_count, TEXTLCD_CELL_BLANK, gap_length);
	}
	bitmap_clear(row->erased_mask, x, cell_count);
}

/**
 * textlcd_screen_delete_cells() - delete cells at the cursor and shift the rest left (ANSI DCH)
 * @screen: the screen
 * @cell_count: number of cells to delete
 */
void textlcd_screen_delete_cells(struct textlcd_screen *screen, int cell_count)
{
	edit_shift_cells(screen, -cell_count);
}

/**
 * textlcd_screen_insert_cells() - insert blank cells at the cursor (ANSI ICH)
 * @screen: the screen
 * @cell_count: number of cells to insert
 */
void textlcd_screen_insert_cells(struct textlcd_screen *screen, int cell_count)
{
	edit_shift_cells(screen, cell_count);
}

/**
 * textlcd_screen_clear() - erase all rows, and reset the cursor position and the shift
 * @screen: the screen
 * @modes: the writer's terminal modes
 */
void textlcd_screen_clear(struct textlcd_screen *screen, const struct textlcd_terminal_modes *modes)
{
	int y;

	for (y = 0; y < screen->geometry.row_count; y++)
		textlcd_screen_blank_row(screen, y, !screen->shows_boot_message);
	screen->shows_boot_message = false;
	textlcd_screen_set_cursor(screen, textlcd_screen_get_row_start(screen, modes), 0);
	screen->cursor_rtl = modes->rtl;
	screen->saved_cursor.scroll_pending = false;
	screen->attrs.shift = 0;
}
