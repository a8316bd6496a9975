// SPDX-License-Identifier: GPL-2.0
/* Cursor movement. */

#include <linux/kernel.h>

#include "screen/rows.h"
#include "screen/screen.h"

/**
 * textlcd_screen_set_cursor() - set the cursor position and cancel a pending scroll
 * @screen: the screen
 * @x: cell index, clamped to the row length
 * @y: row index, clamped to the row count
 */
void textlcd_screen_set_cursor(struct textlcd_screen *screen, int x, int y)
{
	screen->x = clamp(x, 0, textlcd_screen_get_row_length(screen) - 1);
	screen->y = clamp(y, 0, screen->geometry.row_count - 1);
	screen->scroll_pending = false;
	screen->last_base_cell = NULL;
}

/**
 * textlcd_screen_move_cursor() - apply a pending scroll, then move the cursor by an offset
 * @screen: the screen
 * @dx: number of cells to the right; may be negative
 * @dy: number of rows down; may be negative
 */
void textlcd_screen_move_cursor(struct textlcd_screen *screen, int dx, int dy)
{
	textlcd_screen_apply_pending_scroll(screen);
	textlcd_screen_set_cursor(screen, screen->x + dx, screen->y + dy);
}

/**
 * textlcd_screen_set_cursor_x() - move the cursor within its row; a pending scroll is preserved
 * @screen: the screen
 * @x: cell index, clamped to the row length
 */
void textlcd_screen_set_cursor_x(struct textlcd_screen *screen, int x)
{
	screen->x = clamp(x, 0, textlcd_screen_get_row_length(screen) - 1);
	screen->last_base_cell = NULL;
}

/**
 * textlcd_screen_do_carriage_return() - move the cursor to the start of its row
 * @screen: the screen
 * @modes: the writer's terminal modes, which give the text direction
 */
void textlcd_screen_do_carriage_return(struct textlcd_screen *screen,
				       const struct textlcd_terminal_modes *modes)
{
	textlcd_screen_set_cursor_x(screen, textlcd_screen_get_row_start(screen, modes));
}

/**
 * textlcd_screen_save_cursor() - save the cursor position and the pending scroll flag
 * @screen: the screen
 */
void textlcd_screen_save_cursor(struct textlcd_screen *screen)
{
	screen->saved_cursor.x = screen->x;
	screen->saved_cursor.y = screen->y;
	screen->saved_cursor.scroll_pending = screen->scroll_pending;
}

/**
 * textlcd_screen_restore_cursor() - restore the state that textlcd_screen_save_cursor() saved
 * @screen: the screen
 * @modes: the writer's terminal modes
 */
void textlcd_screen_restore_cursor(struct textlcd_screen *screen,
				   const struct textlcd_terminal_modes *modes)
{
	textlcd_screen_set_cursor(screen, screen->saved_cursor.x, screen->saved_cursor.y);
	screen->scroll_pending = screen->saved_cursor.scroll_pending && modes->scroll;
}

/**
 * textlcd_screen_get_cursor_x() - get the cell index of the cursor
 * @screen: the screen
 *
 * Return: @screen->x, clamped to the row length.
 */
int textlcd_screen_get_cursor_x(const struct textlcd_screen *screen)
{
	return clamp(screen->x, 0, textlcd_screen_get_row_length(screen) - 1);
}

/**
 * textlcd_screen_acquire_cursor() - prepare the cursor for use in the direction of @modes
 * @screen: the screen
 * @modes: the modes of the writer that is about to use the cursor
 *
 * Writers with different directions share one cursor. If the previous writer left it at
 * the start of its row, it moves to the start in the new direction, where otherwise only
 * one character would fit.
 */
void textlcd_screen_acquire_cursor(struct textlcd_screen *screen,
				   const struct textlcd_terminal_modes *modes)
{
	int previous_start = screen->cursor_rtl ? screen->geometry.column_count - 1 : 0;

	if (screen->x == previous_start)
		screen->x = textlcd_screen_get_row_start(screen, modes);
	screen->cursor_rtl = modes->rtl;
}
