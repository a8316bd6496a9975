// SPDX-License-Identifier: GPL-2.0
/* Passes an open file's input to its terminal, and handles the resulting parser events. */

#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "device/encoding_warning.h"
#include "device/settings.h"
#include "device/update.h"
#include "device/writer.h"

/* Returns the terminal modes that apply to this file's input. */
static struct textlcd_terminal_modes *writer_get_modes(struct textlcd_writer *writer)
{
	if (writer->terminal.has_own_modes)
		return &writer->terminal.own_modes;
	return &textlcd_writer_get_screen(writer)->modes;
}

static struct textlcd_setting_context writer_get_context(struct textlcd_writer *writer,
							 const struct textlcd_setting *setting)
{
	return (struct textlcd_setting_context) {
		.setting = setting,
		.lcd = writer->lcd,
		.screen = textlcd_writer_get_screen(writer),
		.modes = writer_get_modes(writer),
		.terminal = &writer->terminal,
		.request_mask = &writer->terminal.request_mask,
	};
}

static int writer_add_layer(struct textlcd_writer *writer)
{
	struct textlcd_layer *layer = kmalloc(sizeof(*layer), GFP_KERNEL_ACCOUNT);
	int ret;

	if (!layer)
		return -ENOMEM;

	ret = textlcd_stack_add_layer(&writer->lcd->stack, layer);
	if (ret) {
		kfree(layer);
		return ret;
	}
	textlcd_terminal_set_own_modes(&writer->terminal, &writer->lcd->stack.shared_screen, false);
	/* Commit the preceding bytes of this write, which edited the shared screen. */
	textlcd_commit_edit(writer->lcd, &writer->lcd->stack.shared_screen, 0);
	writer->layer = layer;
	return 0;
}

static int writer_set_level(struct textlcd_writer *writer, int level)
{
	if (level > TEXTLCD_MAX_LEVEL) {
		if (!writer->layer)
			writer->sticky_error = -EINVAL;
		return -EINVAL;
	}

	if (!writer->layer) {
		writer->sticky_error = writer_add_layer(writer);
		if (writer->sticky_error)
			return writer->sticky_error;
	}

	textlcd_stack_set_level(&writer->lcd->stack, writer->layer, level);
	return 0;
}

static int writer_store_setting_byte(struct textlcd_writer *writer, char byte)
{
	const struct textlcd_escape_parser *escape = &writer->terminal.escape;

	if (escape->setting_length == 1 && !writer->setting_buffer)
		writer->setting_buffer = kmalloc(TEXTLCD_ESCAPE_MAX_LENGTH, GFP_KERNEL_ACCOUNT);
	if (!writer->setting_buffer)
		return -ENOMEM;

	writer->setting_buffer[escape->setting_length - 1] = byte;
	return 0;
}

static int writer_apply_setting(struct textlcd_writer *writer)
{
	size_t count = writer->terminal.escape.setting_length;
	char *name = writer->setting_buffer, *value = name;
	const struct textlcd_setting *setting;
	struct textlcd_setting_context ctx;
	int ret;

	if (!name)
		return count ? -ENOMEM : -EINVAL;

	name[count] = '\0';
	strsep(&value, "=");
	if (!value)
		return -EINVAL;

	count -= value - name;
	setting = textlcd_find_setting(writer->lcd, name);
	if (!setting || !setting->set)
		return -EINVAL;
	ctx = writer_get_context(writer, setting);
	ret = setting->set(&ctx, value, count);
	if (ret)
		return ret;

	if (setting->flags & TEXTLCD_SETTING_MOVES_CURSOR)
		writer->terminal.has_used_cursor = true;
	return 0;
}

/* Parses @byte and handles the event that it completes. Returns 0 or a negative errno. */
static int writer_process_byte(struct textlcd_writer *writer, char byte)
{
	struct textlcd_terminal *terminal = &writer->terminal;
	struct textlcd_screen *screen = textlcd_writer_get_screen(writer);

	switch (textlcd_terminal_process_byte(terminal, screen, writer_get_modes(writer), byte)) {
	case TEXTLCD_EVENT_NONE:
		break;
	case TEXTLCD_EVENT_LEVEL:
		return writer_set_level(writer, terminal->escape.params[0]);
	case TEXTLCD_EVENT_SETTING_BYTE:
		return writer_store_setting_byte(writer, byte);
	case TEXTLCD_EVENT_SETTING_END:
		return writer_apply_setting(writer);
	case TEXTLCD_EVENT_SETTING_OVERFLOW:
		return -ERANGE;
	}
	return 0;
}

static void writer_check_encoding(struct textlcd_writer *writer)
{
	if (writer_get_modes(writer)->utf8)
		textlcd_warn_invalid_utf8(writer->lcd, textlcd_writer_get_screen(writer),
					  &writer->terminal.decoder);
}

/**
 * textlcd_writer_process_input() - apply written bytes to the file's screen
 * @writer: the open file's writer
 * @bytes: the input
 * @byte_count: number of bytes in @bytes
 *
 * Processing continues after a rejected setting, and stops at a sticky error.
 *
 * Context: Process context. The caller holds screen_lock.
 * Return: the sticky error if there is one, otherwise the first error, otherwise 0.
 */
int textlcd_writer_process_input(struct textlcd_writer *writer, const char *bytes,
				 size_t byte_count)
{
	struct textlcd *lcd = writer->lcd;
	int ret, error = 0;
	size_t i;

	if (writer->sticky_error || !byte_count)
		return writer->sticky_error;

	for (i = 0; i < byte_count && !writer->sticky_error; i++) {
		ret = writer_process_byte(writer, bytes[i]);
		if (!error)
			error = ret;
	}
	writer_check_encoding(writer);

	textlcd_commit_edit(lcd, textlcd_writer_get_screen(writer), writer->terminal.request_mask);
	writer->terminal.request_mask = 0;
	writer->last_edit_seq = lcd->edit_seq;
	if (writer->sticky_error)
		return writer->sticky_error;
	return error;
}

/**
 * textlcd_writer_flush_input() - write an incomplete UTF-8 sequence to the screen
 * @writer: the open file's writer
 *
 * Context: Process context. The caller holds screen_lock.
 * Return: true if there was such a sequence.
 */
bool textlcd_writer_flush_input(struct textlcd_writer *writer)
{
	struct textlcd_screen *screen = textlcd_writer_get_screen(writer);
	bool edited;

	edited = textlcd_terminal_flush_input(&writer->terminal, screen, writer_get_modes(writer));
	writer_check_encoding(writer);

	if (edited)
		textlcd_commit_edit(writer->lcd, screen, 0);
	return edited;
}

/**
 * textlcd_writer_detach_screen() - detach a closing file from its screen
 * @writer: the open file's writer
 *
 * Removes a private screen from the stack. On the shared screen, flushes pending input and
 * discards the file's own modes.
 *
 * Context: Process context. The caller holds screen_lock.
 * Return: true if the panel needs an update.
 */
bool textlcd_writer_detach_screen(struct textlcd_writer *writer)
{
	struct textlcd_screen *screen = textlcd_writer_get_screen(writer);
	struct textlcd *lcd = writer->lcd;
	bool edited, was_active;
	int x, y;

	if (writer->layer) {
		was_active = lcd->active_screen == screen;
		textlcd_stack_remove_layer(&lcd->stack, writer->layer);
		if (was_active)
			textlcd_commit_edit(lcd, NULL, 0);
		return was_active;
	}

	edited = textlcd_writer_flush_input(writer);
	x = screen->x;
	y = screen->y;
	textlcd_terminal_set_own_modes(&writer->terminal, screen, false);
	if (x != screen->x || y != screen->y) {
		textlcd_commit_edit(lcd, screen, 0);
		edited = true;
	}
	return edited;
}

/**
 * textlcd_writer_free() - free the writer's private screen and setting buffer
 * @writer: the open file's writer
 *
 * Context: After textlcd_writer_detach_screen(), or after the display is unregistered.
 */
void textlcd_writer_free(struct textlcd_writer *writer)
{
	kfree(writer->layer);
	kfree(writer->setting_buffer);
}

/**
 * textlcd_writer_read_screen() - encode the visible rows of a screen as text
 * @writer: the open file's writer
 * @text: output buffer for TEXTLCD_UTF8_MAX_LENGTH bytes per cell and a newline per row
 *
 * Reads the file's screen, or the active screen if the file has not written yet.
 *
 * Context: Process context. The caller holds screen_lock.
 * Return: the number of bytes in @text.
 */
size_t textlcd_writer_read_screen(struct textlcd_writer *writer, char *text)
{
	struct textlcd_screen *screen = textlcd_writer_get_screen(writer);
	struct textlcd_charset charset = textlcd_screen_get_charset(screen,
								    writer_get_modes(writer));
	unsigned int row, column_count = screen->geometry.column_count;
	struct textlcd_frame frame;
	char *end = text;

	textlcd_screen_build_frame(writer->last_edit_seq ? screen : writer->lcd->active_screen,
				   &frame);
	for (row = 0; row < screen->geometry.row_count; row++)
		end += textlcd_encode_cells(frame.cells + row * column_count, column_count,
					    charset, end);
	return end - text;
}

/**
 * textlcd_writer_print_fdinfo() - print one fdinfo line for each readable setting
 * @writer: the open file's writer
 * @seq: the fdinfo file
 * @page: a scratch page for the getters
 * @may_read: include the settings that have TEXTLCD_SETTING_CONTENT
 *
 * Context: Process context. The caller holds screen_lock.
 */
void textlcd_writer_print_fdinfo(struct textlcd_writer *writer, struct seq_file *seq, char *page,
				 bool may_read)
{
	const struct textlcd_setting *setting;
	struct textlcd_setting_context ctx;
	ssize_t length;

	for (setting = textlcd_settings; setting->name; setting++) {
		if (!setting->get || !textlcd_has_setting(writer->lcd, setting))
			continue;
		if ((setting->flags & TEXTLCD_SETTING_CONTENT) && !may_read)
			continue;
		ctx = writer_get_context(writer, setting);
		length = setting->get(&ctx, page);
		if (length > 0) {
			seq_puts(seq, "lcd-");
			seq_puts(seq, setting->name);
			seq_puts(seq, ":\t");
			seq_write(seq, page, length);
		}
	}
}
