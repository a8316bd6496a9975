// SPDX-License-Identifier: GPL-2.0
/*
 * Terminal emulation: translates text, control characters and escape sequences into screen edits.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen/terminal.h"

#define DEC_MODE_CURSOR	25

static void terminal_put_cells(struct textlcd_screen *screen,
			       const struct textlcd_terminal_modes *modes, const u32 *cells,
			       int cell_count)
{
	int i;

	for (i = 0; i < cell_count; i++)
		textlcd_screen_put_cell(screen, modes, cells[i]);
}

static void terminal_handle_text_byte(struct textlcd_terminal *terminal,
				      struct textlcd_screen *screen,
				      const struct textlcd_terminal_modes *modes, u8 byte)
{
	struct textlcd_charset charset = textlcd_screen_get_charset(screen, modes);
	/* "\r\n" erases the same cells as "\n", so use the cursor position before '\r'. */
	int text_end_x = terminal->after_carriage_return ? terminal->carriage_return_x : screen->x;
	u32 cells[TEXTLCD_MAX_DECOMPOSITION];

	terminal->after_carriage_return = byte == '\r';
	switch (byte) {
	case '\n':
		textlcd_screen_do_newline(screen, modes, text_end_x);
		break;
	case '\r':
		terminal->carriage_return_x = text_end_x;
		textlcd_screen_do_carriage_return(screen, modes);
		break;
	case '\b':
		textlcd_screen_do_backspace(screen, modes);
		break;
	case '\t':
		textlcd_screen_put_cell(screen, modes, TEXTLCD_CELL_BLANK);
		break;
	case '\f':
		textlcd_screen_clear(screen, modes);
		break;
	default:
		terminal_put_cells(screen, modes, cells,
				   textlcd_decode_byte(&terminal->decoder, charset, byte, cells));
	}
}

static void terminal_handle_esc(struct textlcd_screen *screen, struct textlcd_terminal_modes *modes,
				u8 final_byte)
{
	switch (final_byte) {
	case '7':
		textlcd_screen_save_cursor(screen);
		break;
	case '8':
		textlcd_screen_restore_cursor(screen, modes);
		break;
	case 'c':
		textlcd_screen_reset(screen, modes);
		break;
	}
}

static void terminal_handle_csi(struct textlcd_screen *screen,
				const struct textlcd_terminal_modes *modes, const int *params,
				u8 final_byte)
{
	int count = max(params[0], 1);
	int erase_mode = max(params[0], 0);
	bool has_no_params = params[0] == TEXTLCD_PARAM_OMITTED &&
			     params[1] == TEXTLCD_PARAM_OMITTED;

	switch (final_byte) {
	case 'H':
	case 'f':
		textlcd_screen_set_cursor(screen, params[1] - 1, params[0] - 1);
		/* The home position depends on the text direction. */
		if (has_no_params)
			textlcd_screen_do_carriage_return(screen, modes);
		break;
	case 's':
		/* With parameters, this is DECSLRM (set margins), which is ignored. */
		if (has_no_params)
			textlcd_screen_save_cursor(screen);
		break;
	case 'u':
		textlcd_screen_restore_cursor(screen, modes);
		break;
	case 'A':
		textlcd_screen_move_cursor(screen, 0, -count);
		break;
	case 'B':
		textlcd_screen_move_cursor(screen, 0, count);
		break;
	case 'C':
		textlcd_screen_move_cursor(screen, count, 0);
		break;
	case 'D':
		textlcd_screen_move_cursor(screen, -count, 0);
		break;
	case 'E':
	case 'F':
		textlcd_screen_move_cursor(screen, 0, final_byte == 'E' ? count : -count);
		textlcd_screen_do_carriage_return(screen, modes);
		break;
	case 'd':
		textlcd_screen_set_cursor(screen, screen->x, count - 1);
		break;
	case 'X':
		textlcd_screen_erase_cells(screen, count);
		break;
	case 'P':
		textlcd_screen_delete_cells(screen, count);
		break;
	case '@':
		textlcd_screen_insert_cells(screen, count);
		break;
	case 'G':
		textlcd_screen_set_cursor_x(screen, count - 1);
		break;
	case 'J':
		if (erase_mode == TEXTLCD_ERASE_ALL)
			textlcd_screen_clear(screen, modes);
		else if (erase_mode < TEXTLCD_ERASE_ALL)
			textlcd_screen_erase_in_display(screen, erase_mode);
		break;
	case 'K':
		if (erase_mode <= TEXTLCD_ERASE_ALL)
			textlcd_screen_erase_in_row(screen, erase_mode);
		break;
	}
}

static void terminal_handle_dec_mode(struct textlcd_screen *screen, const int *params,
				     u8 final_byte)
{
	int i;

	if (final_byte != 'h' && final_byte != 'l')
		return;

	for (i = 0; i < TEXTLCD_ESCAPE_MAX_PARAMS; i++) {
		if (params[i] != DEC_MODE_CURSOR)
			continue;
		screen->attrs.cursor_on = final_byte == 'h';
		screen->attrs.blink_on &= final_byte == 'h';
	}
}

/* Executes "ESC [ L @final_byte". Returns a mask of enum textlcd_request bits. */
static unsigned int terminal_handle_lcd_command(struct textlcd_screen *screen,
						struct textlcd_terminal_modes *modes, u8 final_byte)
{
	struct textlcd_panel_attrs *panel_attrs = screen->panel_attrs;
	struct textlcd_screen_attrs *attrs = &screen->attrs;

	switch (final_byte) {
	case 'D':
		panel_attrs->display_on = true;
		return TEXTLCD_REQUEST_DISPLAY_ON;
	case 'd':
		panel_attrs->display_on = false;
		break;
	case 'C':
	case 'c':
		attrs->cursor_on = final_byte == 'C';
		break;
	case 'B':
	case 'b':
		attrs->blink_on = final_byte == 'B';
		break;
	case '+':
		panel_attrs->backlight_on = true;
		return TEXTLCD_REQUEST_BACKLIGHT | TEXTLCD_REQUEST_WAKE;
	case '-':
		panel_attrs->backlight_on = false;
		return TEXTLCD_REQUEST_BACKLIGHT;
	case 'F':
	case 'f':
		panel_attrs->font_5x10 = final_byte == 'F' && !screen->geometry.font_5x8_only;
		break;
	case 'N':
	case 'n':
		panel_attrs->two_line_mode = final_byte == 'N';
		break;
	case 'l':
	case 'r':
		textlcd_screen_move_cursor(screen, final_byte == 'r' ? 1 : -1, 0);
		break;
	case 'L':
	case 'R':
		textlcd_screen_set_shift(screen, attrs->shift + (final_byte == 'L' ? 1 : -1));
		break;
	case 'k':
		textlcd_screen_erase_in_row(screen, TEXTLCD_ERASE_FROM_CURSOR);
		break;
	case '*':
		return TEXTLCD_REQUEST_FLASH;
	case 'I':
		textlcd_screen_reset(screen, modes);
		attrs->cursor_on = true;
		attrs->blink_on = true;
		if (textlcd_screen_is_private(screen))
			break;
		panel_attrs->backlight_on = false;
		return TEXTLCD_REQUEST_RESET;
	}
	return 0;
}

static void terminal_handle_move(struct textlcd_screen *screen, int x, int y)
{
	if (x == TEXTLCD_PARAM_OMITTED)
		x = screen->x;

	if (y == TEXTLCD_PARAM_OMITTED)
		textlcd_screen_set_cursor_x(screen, x);
	else
		textlcd_screen_set_cursor(screen, x, y);
}

static void terminal_handle_glyph(struct textlcd_screen *screen,
				  const struct textlcd_escape_parser *escape)
{
	unsigned int row_count =
		min(escape->nibble_count / 2U, textlcd_get_glyph_height(screen->panel_attrs));

	if (row_count)
		textlcd_screen_set_glyph(screen, escape->params[0], escape->glyph_bitmap,
					 row_count);
}

/* Returns true if @token, whose last byte is @byte, reads or moves the cursor. */
static bool terminal_is_cursor_token(enum textlcd_token token, u8 byte)
{
	switch (token) {
	case TEXTLCD_TOKEN_BYTE:
	case TEXTLCD_TOKEN_MOVE:
		return true;
	case TEXTLCD_TOKEN_ESC:
		return strchr("78c", byte);
	case TEXTLCD_TOKEN_CSI:
		return strchr("@ABCDEFGHJKPXdfsu", byte);
	case TEXTLCD_TOKEN_LCD:
		return strchr("Iklr", byte);
	default:
		return false;
	}
}

/**
 * textlcd_terminal_process_byte() - parse one input byte and apply it to a screen
 * @terminal: the writer's terminal
 * @screen: the screen that the writer edits
 * @modes: the writer's terminal modes
 * @byte: the next input byte
 *
 * Return: the event that the caller must handle, or TEXTLCD_EVENT_NONE.
 */
enum textlcd_event textlcd_terminal_process_byte(struct textlcd_terminal *terminal,
						 struct textlcd_screen *screen,
						 struct textlcd_terminal_modes *modes, u8 byte)
{
	struct textlcd_escape_parser *escape = &terminal->escape;
	enum textlcd_token token = textlcd_escape_parse_byte(escape, byte);

	if (textlcd_utf8_is_interrupted(&terminal->decoder,
					textlcd_screen_get_charset(screen, modes), byte))
		textlcd_terminal_flush_input(terminal, screen, modes);
	if (byte < ' ')
		textlcd_utf8_end_emoji(&terminal->decoder);

	if (token != TEXTLCD_TOKEN_NONE && token != TEXTLCD_TOKEN_BYTE)
		terminal->after_carriage_return = false;
	if (terminal_is_cursor_token(token, byte)) {
		textlcd_screen_acquire_cursor(screen, modes);
		terminal->has_used_cursor = true;
	}

	switch (token) {
	case TEXTLCD_TOKEN_NONE:
		break;
	case TEXTLCD_TOKEN_BYTE:
		terminal_handle_text_byte(terminal, screen, modes, byte);
		break;
	case TEXTLCD_TOKEN_ESC:
		terminal_handle_esc(screen, modes, byte);
		break;
	case TEXTLCD_TOKEN_CSI:
		terminal_handle_csi(screen, modes, escape->params, byte);
		break;
	case TEXTLCD_TOKEN_DEC:
		if (byte == 'z' && escape->params[0] != TEXTLCD_PARAM_OMITTED)
			return TEXTLCD_EVENT_LEVEL;
		terminal_handle_dec_mode(screen, escape->params, byte);
		break;
	case TEXTLCD_TOKEN_LCD:
		terminal->request_mask |= terminal_handle_lcd_command(screen, modes, byte);
		break;
	case TEXTLCD_TOKEN_MOVE:
		terminal_handle_move(screen, escape->params[0], escape->params[1]);
		break;
	case TEXTLCD_TOKEN_GLYPH:
		terminal_handle_glyph(screen, escape);
		break;
	case TEXTLCD_TOKEN_SETTING_BYTE:
		return TEXTLCD_EVENT_SETTING_BYTE;
	case TEXTLCD_TOKEN_SETTING_END:
		return TEXTLCD_EVENT_SETTING_END;
	case TEXTLCD_TOKEN_SETTING_OVERFLOW:
		return TEXTLCD_EVENT_SETTING_OVERFLOW;
	}
	return TEXTLCD_EVENT_NONE;
}

/**
 * textlcd_terminal_set_own_modes() - select per-writer modes or the screen's modes
 * @terminal: the writer's terminal
 * @screen: the screen that the writer edits
 * @enable: true to use own modes, reset to TEXTLCD_DEFAULT_MODES; false to use @screen->modes
 *
 * If the writer has used the cursor with own modes, disabling them adjusts the cursor to the
 * direction and scroll mode of @screen. Otherwise @screen is unchanged.
 */
void textlcd_terminal_set_own_modes(struct textlcd_terminal *terminal,
				    struct textlcd_screen *screen, bool enable)
{
	if (!terminal->has_own_modes)
		terminal->has_used_cursor = false;

	if (!enable && terminal->has_used_cursor) {
		textlcd_screen_acquire_cursor(screen, &screen->modes);
		textlcd_screen_set_scroll(screen, &terminal->own_modes, screen->modes.scroll);
	}
	terminal->has_own_modes = enable;
	terminal->own_modes = TEXTLCD_DEFAULT_MODES;
}

/**
 * textlcd_terminal_write_text() - process a buffer in the screen's modes and discard its events
 * @terminal: the writer's terminal
 * @screen: the screen to edit
 * @bytes: text, which can contain escape sequences
 * @byte_count: length of @bytes
 */
void textlcd_terminal_write_text(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
				 const char *bytes, size_t byte_count)
{
	size_t i;

	for (i = 0; i < byte_count; i++)
		textlcd_terminal_process_byte(terminal, screen, &screen->modes, bytes[i]);
}

/**
 * textlcd_terminal_flush_input() - write the bytes of an incomplete UTF-8 sequence as ROM codes
 * @terminal: the writer's terminal
 * @screen: the screen that the writer edits
 * @modes: the writer's terminal modes
 *
 * Return: true if any bytes were pending.
 */
bool textlcd_terminal_flush_input(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
				  const struct textlcd_terminal_modes *modes)
{
	u32 cells[TEXTLCD_MAX_DECOMPOSITION];
	int cell_count = textlcd_utf8_flush(&terminal->decoder, cells);

	terminal_put_cells(screen, modes, cells, cell_count);
	return cell_count;
}
