/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_TERMINAL_H
#define TEXTLCD_TERMINAL_H

#include <linux/bits.h>
#include <linux/types.h>

#include "screen/escape.h"
#include "screen/screen.h"
#include "screen/utf8.h"

/**
 * enum textlcd_request - bits for the actions of an edit that are not screen state
 * @TEXTLCD_REQUEST_FLASH: switch the backlight on until TEXTLCD_DEADLINE_FLASH_END
 * @TEXTLCD_REQUEST_RESET: reinitialize the controller
 * @TEXTLCD_REQUEST_BACKLIGHT: the backlight has been switched on or off
 * @TEXTLCD_REQUEST_WAKE: restart the backlight timeout
 * @TEXTLCD_REQUEST_DISPLAY_ON: the display has been switched on
 */
enum textlcd_request {
	TEXTLCD_REQUEST_FLASH = BIT(0),
	TEXTLCD_REQUEST_RESET = BIT(1),
	TEXTLCD_REQUEST_BACKLIGHT = BIT(2),
	TEXTLCD_REQUEST_WAKE = BIT(3),
	TEXTLCD_REQUEST_DISPLAY_ON = BIT(4),
};

/**
 * enum textlcd_event - parser events that the caller of textlcd_terminal_process_byte() handles
 * @TEXTLCD_EVENT_NONE: the terminal has handled the byte
 * @TEXTLCD_EVENT_LEVEL: a private screen is requested at the priority level in the
 *	escape's first parameter
 * @TEXTLCD_EVENT_SETTING_BYTE: the byte is part of a setting's "name=value"
 * @TEXTLCD_EVENT_SETTING_END: the setting is complete
 * @TEXTLCD_EVENT_SETTING_OVERFLOW: the setting exceeded TEXTLCD_ESCAPE_MAX_LENGTH and was aborted
 */
enum textlcd_event {
	TEXTLCD_EVENT_NONE,
	TEXTLCD_EVENT_LEVEL,
	TEXTLCD_EVENT_SETTING_BYTE,
	TEXTLCD_EVENT_SETTING_END,
	TEXTLCD_EVENT_SETTING_OVERFLOW,
};

/**
 * struct textlcd_terminal - one writer's parser state and modes; zero-initialized
 * @escape: escape parser state
 * @decoder: UTF-8 decoder state
 * @after_carriage_return: the previous token, ignoring SGR sequences, was '\r'
 * @carriage_return_x: cell index of the cursor before that '\r'
 * @request_mask: accumulated enum textlcd_request bits; the caller clears them
 * @has_own_modes: the writer's bytes are interpreted in @own_modes, not in its screen's modes
 * @own_modes: modes that are private to this writer
 * @has_used_cursor: input has read or moved the cursor since @has_own_modes was set
 */
struct textlcd_terminal {
	struct textlcd_escape_parser escape;
	struct textlcd_utf8_decoder decoder;
	bool after_carriage_return;
	int carriage_return_x;
	unsigned int request_mask;
	bool has_own_modes;
	struct textlcd_terminal_modes own_modes;
	bool has_used_cursor;
};

enum textlcd_event textlcd_terminal_process_byte(struct textlcd_terminal *terminal,
						 struct textlcd_screen *screen,
						 struct textlcd_terminal_modes *modes, u8 byte);
void textlcd_terminal_set_own_modes(struct textlcd_terminal *terminal,
				    struct textlcd_screen *screen, bool enable);
void textlcd_terminal_write_text(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
				 const char *bytes, size_t byte_count);
bool textlcd_terminal_flush_input(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
				  const struct textlcd_terminal_modes *modes);

#endif
