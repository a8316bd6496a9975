// SPDX-License-Identifier: GPL-2.0
/* Boot and shutdown messages, word-wrapped or abbreviated to fit the panel's geometry. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "screen/message.h"
#include "screen/terminal.h"

#define MAX_MESSAGE_VARIANTS	6
#define SYSTEM_NAME		"Linux"

/* Variants of each message in order of preference. Index 0 is the text that charlcd uses. */
static const char * const message_variants[][MAX_MESSAGE_VARIANTS] = {
	[TEXTLCD_MESSAGE_HALT] = { "System Halted.", "System\nHalted.", "Halted." },
	[TEXTLCD_MESSAGE_POWER_OFF] = { "Power off.", "Power\noff.", "Off." },
	[TEXTLCD_MESSAGE_RESTART] = { "Reloading\nSystem...", "Reloading System...", "Reloading...",
				      "Reboot" },
	[TEXTLCD_MESSAGE_UNLOAD] = { "LCD driver unloaded.", "LCD driver\nunloaded.",
				     "LCD unloaded.", "LCD\nunloaded", "Unloaded" },
};

/* Writes @length bytes of @word, with wrapping enabled in every row except the last. */
static void message_write_word(struct textlcd_terminal *terminal, struct textlcd_screen *screen,
			       const char *word, size_t length)
{
	struct textlcd_terminal_modes modes = screen->modes;
	size_t i;

	for (i = 0; i < length; i++) {
		modes.wrap = screen->y < screen->geometry.row_count - 1;
		textlcd_terminal_process_byte(terminal, screen, &modes, word[i]);
	}
	textlcd_terminal_flush_input(terminal, screen, &modes);
}

/*
 * Writes @text with word wrap. The width of a word is known only after decoding, so each word is
 * first written at the cursor, and then moved to the next row if necessary.
 */
static void message_write_wrapped_text(struct textlcd_terminal *terminal,
				       struct textlcd_screen *screen, const char *text)
{
	while (*text) {
		size_t length = strcspn(text, " ");
		int x = screen->x, y = screen->y;

		message_write_word(terminal, screen, text, length);
		/*
		 * The word was split across two rows, but fits in one: rewrite it on the next row.
		 */
		if (x && screen->y == y + 1 && screen->x <= x) {
			textlcd_screen_set_cursor(screen, x, y);
			textlcd_screen_do_newline(screen, &screen->modes, x);
			message_write_word(terminal, screen, text, length);
		}
		for (text += length; *text == ' '; text++)
			textlcd_terminal_write_text(terminal, screen, text, 1);
	}
}

/**
 * textlcd_write_message() - replace the screen's text with a message that the next edit clears
 * @screen: the screen
 * @text: NUL-terminated message; word-wrapped unless it contains cursor controls or escapes
 */
void textlcd_write_message(struct textlcd_screen *screen, const char *text)
{
	bool has_cursor_controls = strpbrk(text, "\b\f\n\r\033");
	struct textlcd_terminal terminal = {};

	textlcd_screen_reset(screen, &screen->modes);
	if (has_cursor_controls)
		textlcd_terminal_write_text(&terminal, screen, text, strlen(text));
	else
		message_write_wrapped_text(&terminal, screen, text);
	textlcd_terminal_flush_input(&terminal, screen, &screen->modes);
	textlcd_screen_set_cursor(screen, 0, 0);
	textlcd_screen_commit_erase(screen);
	screen->shows_boot_message = true;
}

/* Writes the ASCII string @text if it fits without wrapping. Returns true if it was written. */
static bool message_try_write_text(struct textlcd_screen *screen, const char *text)
{
	unsigned int row_count = 1, row_length = 0;
	const char *next;

	for (next = text; *next; next++) {
		row_count += *next == '\n';
		row_length = *next == '\n' ? 0 : row_length + 1;
		if (row_count > screen->geometry.row_count ||
		    row_length > screen->geometry.column_count)
			return false;
	}
	textlcd_write_message(screen, text);
	return true;
}

/**
 * textlcd_write_shutdown_message() - write the first variant of a shutdown message that fits
 * @screen: the screen
 * @message_id: the message to write
 *
 * The screen is cleared if no variant fits.
 */
void textlcd_write_shutdown_message(struct textlcd_screen *screen,
				    enum textlcd_message_id message_id)
{
	int i;

	for (i = 0; i < MAX_MESSAGE_VARIANTS && message_variants[message_id][i]; i++)
		if (message_try_write_text(screen, message_variants[message_id][i]))
			return;
	textlcd_write_message(screen, "");
}

/*
 * Writes "Linux" and @length bytes of @release on one row, or else on two rows. Returns false if
 * neither layout fits.
 */
static bool message_try_write_release(struct textlcd_screen *screen, const char *release,
				      size_t length)
{
	char text[TEXTLCD_DDRAM_SIZE + 1] = SYSTEM_NAME "-";
	size_t prefix_length = strlen(text);

	if (prefix_length + length >= sizeof(text))
		return false;
	memcpy(text + prefix_length, release, length);
	if (message_try_write_text(screen, text))
		return true;

	text[prefix_length - 1] = '\n';
	return message_try_write_text(screen, text);
}

/**
 * textlcd_write_boot_message() - write the default boot message
 * @screen: the screen
 * @kernel_release: release string, such as "6.12.47+rpt-rpi-v8"
 *
 * Writes the first of these that fits: "Linux" with the full release, "Linux" with the numeric
 * version only, "Linux", or an empty message.
 */
void textlcd_write_boot_message(struct textlcd_screen *screen, const char *kernel_release)
{
	size_t version_length = 0;

	while (isdigit(kernel_release[version_length]) || kernel_release[version_length] == '.')
		version_length++;
	if (message_try_write_release(screen, kernel_release, strlen(kernel_release)))
		return;
	if (message_try_write_release(screen, kernel_release, version_length))
		return;
	if (message_try_write_text(screen, SYSTEM_NAME))
		return;
	textlcd_write_message(screen, "");
}
