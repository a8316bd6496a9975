/* SPDX-License-Identifier: GPL-2.0 */
/* Screen state: text, cursor and modes. The functions do no I/O; the caller serializes access. */
#ifndef TEXTLCD_SCREEN_H
#define TEXTLCD_SCREEN_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "render/frame.h"
#include "screen/marquee.h"

#define TEXTLCD_LEVEL_SHARED	(-1)

/**
 * struct textlcd_row - one row of text
 * @cells: the row's cells, or the complete text of its marquee
 * @erased_mask: blanked cells that are marked for deferred erase
 * @marquee: scroll state; its length is 0 for a static row
 */
struct textlcd_row {
	u32 cells[TEXTLCD_MAX_MARQUEE_LENGTH];
	DECLARE_BITMAP(erased_mask, TEXTLCD_DDRAM_SIZE);
	struct textlcd_marquee marquee;
};

/**
 * struct textlcd_terminal_modes - modes that control decoding and cursor movement
 * @utf8: input is UTF-8 instead of ROM codes
 * @rtl: the text direction is right to left
 * @autoshift: each character shifts the text, so the cursor stays in one visible column
 * @wrap: text wraps to the next row after the last visible column
 * @scroll: advancing past the last row scrolls the rows up; see textlcd_screen_set_scroll()
 */
struct textlcd_terminal_modes {
	bool utf8;
	bool rtl;
	bool autoshift;
	bool wrap;
	bool scroll;
};

#define TEXTLCD_DEFAULT_MODES		((struct textlcd_terminal_modes){ .utf8 = true })

/**
 * struct textlcd_screen - the requested display contents
 * @geometry: the panel's geometry
 * @panel_attrs: attributes that all screens share; an escape on any screen can change them
 * @attrs: cursor style, shift and glyphs
 * @modes: terminal modes of the writers that have no own modes. The edit functions do not read this
 *	member; they take the effective modes as a parameter.
 * @level: priority level of a private screen, or TEXTLCD_LEVEL_SHARED
 * @text_written: at least one character has been written since initialization
 * @text_edit_count: incremented by every write or erase, even if no cell changes
 * @default_font_5x10: the font that a reset of the shared screen restores
 * @shows_boot_message: @rows contains the boot message, which the first edit clears
 * @marquee_changed: the text of a marquee has changed since the last frame
 * @scroll_pending: the cursor has advanced past the last row, and the scroll is deferred
 * @cursor_rtl: the direction of the last writer that used the cursor
 * @x: cell index of the cursor; -1 or the row length after text overflows the row
 * @y: row index of the cursor
 * @saved_cursor: @x, @y and @scroll_pending as saved by "ESC 7"
 * @last_base_cell: the base cell for a following combining mark, or NULL
 * @top_row_index: index of row 0 in @rows, so that scrolling needs no copy
 * @rows: ring buffer of rows
 */
struct textlcd_screen {
	struct textlcd_geometry geometry;
	struct textlcd_panel_attrs *panel_attrs;
	struct textlcd_screen_attrs attrs;
	struct textlcd_terminal_modes modes;
	int level;
	bool text_written;
	u32 text_edit_count;
	bool default_font_5x10;
	bool shows_boot_message;
	bool marquee_changed;
	bool scroll_pending;
	bool cursor_rtl;
	int x;
	int y;
	struct {
		int x;
		int y;
		bool scroll_pending;
	} saved_cursor;
	u32 *last_base_cell;
	unsigned int top_row_index;
	struct textlcd_row rows[TEXTLCD_MAX_ROWS];
};

/* The values equal the parameter of the ANSI ED and EL sequences. */
enum textlcd_erase_mode {
	TEXTLCD_ERASE_FROM_CURSOR,
	TEXTLCD_ERASE_TO_CURSOR,
	TEXTLCD_ERASE_ALL,
};

static inline bool textlcd_screen_is_private(const struct textlcd_screen *screen)
{
	return screen->level != TEXTLCD_LEVEL_SHARED;
}

static inline struct textlcd_charset
textlcd_screen_get_charset(const struct textlcd_screen *screen,
			   const struct textlcd_terminal_modes *modes)
{
	return (struct textlcd_charset){ screen->panel_attrs->rom, modes->utf8 };
}

static inline int textlcd_screen_get_row_length(const struct textlcd_screen *screen)
{
	return textlcd_get_row_length(&screen->geometry);
}

/* Returns the index of row @y in the ring buffer @screen->rows. */
static inline unsigned int textlcd_screen_get_row_index(const struct textlcd_screen *screen, int y)
{
	return (screen->top_row_index + y) % screen->geometry.row_count;
}

static inline int textlcd_screen_get_row_start(const struct textlcd_screen *screen,
					       const struct textlcd_terminal_modes *modes)
{
	return modes->rtl ? screen->geometry.column_count - 1 : 0;
}

/* screen.c */

void textlcd_screen_init(struct textlcd_screen *screen, struct textlcd_panel_attrs *panel_attrs,
			 const struct textlcd_geometry *geometry, struct textlcd_charset charset,
			 bool font_5x10);
void textlcd_screen_init_private(struct textlcd_screen *screen,
				 const struct textlcd_screen *shared_screen);
void textlcd_screen_reset(struct textlcd_screen *screen, struct textlcd_terminal_modes *modes);
void textlcd_screen_set_scroll(struct textlcd_screen *screen, struct textlcd_terminal_modes *modes,
			       bool enable);
void textlcd_screen_set_glyph(struct textlcd_screen *screen, unsigned int glyph_index,
			      const u8 *bitmap, unsigned int row_count);
void textlcd_screen_free_glyph(struct textlcd_screen *screen, unsigned int glyph_index);

/* rows.c */

void textlcd_screen_commit_erase(struct textlcd_screen *screen);
void textlcd_screen_set_row(struct textlcd_screen *screen, int y, const u32 *cells, int cell_count);
int textlcd_screen_get_row(const struct textlcd_screen *screen, int y, const u32 **cells);
bool textlcd_screen_has_text(const struct textlcd_screen *screen);

/* cursor.c */

void textlcd_screen_set_cursor(struct textlcd_screen *screen, int x, int y);
void textlcd_screen_move_cursor(struct textlcd_screen *screen, int dx, int dy);
void textlcd_screen_set_cursor_x(struct textlcd_screen *screen, int x);
void textlcd_screen_do_carriage_return(struct textlcd_screen *screen,
				       const struct textlcd_terminal_modes *modes);
void textlcd_screen_save_cursor(struct textlcd_screen *screen);
void textlcd_screen_restore_cursor(struct textlcd_screen *screen,
				   const struct textlcd_terminal_modes *modes);
int textlcd_screen_get_cursor_x(const struct textlcd_screen *screen);
void textlcd_screen_acquire_cursor(struct textlcd_screen *screen,
				   const struct textlcd_terminal_modes *modes);

/* edit.c */

void textlcd_screen_put_cell(struct textlcd_screen *screen,
			     const struct textlcd_terminal_modes *modes, u32 cell);
void textlcd_screen_do_newline(struct textlcd_screen *screen,
			       const struct textlcd_terminal_modes *modes, int erase_start_x);
void textlcd_screen_do_backspace(struct textlcd_screen *screen,
				 const struct textlcd_terminal_modes *modes);
void textlcd_screen_erase_in_row(struct textlcd_screen *screen, enum textlcd_erase_mode erase_mode);
void textlcd_screen_erase_in_display(struct textlcd_screen *screen,
				     enum textlcd_erase_mode erase_mode);
void textlcd_screen_erase_cells(struct textlcd_screen *screen, int cell_count);
void textlcd_screen_delete_cells(struct textlcd_screen *screen, int cell_count);
void textlcd_screen_insert_cells(struct textlcd_screen *screen, int cell_count);
void textlcd_screen_clear(struct textlcd_screen *screen,
			  const struct textlcd_terminal_modes *modes);

/* viewport.c */

void textlcd_screen_set_shift(struct textlcd_screen *screen, int shift);
bool textlcd_screen_is_cell_erased(const struct textlcd_screen *screen, int column, int y);
void textlcd_screen_build_frame(const struct textlcd_screen *screen, struct textlcd_frame *frame);

#endif
