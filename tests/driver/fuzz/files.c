// SPDX-License-Identifier: GPL-2.0
/* Writes the input to two open files of one panel, to fuzz settings and private screens. */

#include "device/encoding_warning.h"
#include "device/update.h"
#include "device/writer.h"
#include "fuzz.h"

/* After this input byte, the following bytes go to the other writer. */
#define SWITCH_WRITER_BYTE	0xff

const char * const textlcd_shutdown_action_names[] = { "message", "keep", "off" };

int textlcd_parse_shutdown_action(const char *name)
{
	return strcmp(name, "off") ? -EINVAL : TEXTLCD_SHUTDOWN_OFF;
}

void textlcd_warn_invalid_utf8(struct textlcd *lcd, const struct textlcd_screen *screen,
			       const struct textlcd_utf8_decoder *decoder)
{
}

void textlcd_set_interval(struct textlcd *lcd, enum textlcd_interval_type type, u32 interval_ms)
{
	lcd->interval_ms[type] = interval_ms;
}

void textlcd_set_auto_refresh(struct textlcd *lcd)
{
	lcd->refresh_auto = true;
}

/* Stub of the function in update.c, without its timers. */
void textlcd_commit_edit(struct textlcd *lcd, struct textlcd_screen *screen,
			 unsigned int request_mask)
{
	lcd->edit_seq++;
	textlcd_stack_preempt_idle_layers(&lcd->stack);
	lcd->active_screen = textlcd_stack_get_top_screen(&lcd->stack);
}

/* Asserts that @writer displays text after a newline and a full reset, in any parser state. */
static void assert_reset_recovers(struct textlcd_writer *writer)
{
	static const char reset_input[] = "\n\033ck";
	struct textlcd_screen *screen;
	const u32 *cells;
	int row, match_count = 0;

	textlcd_writer_process_input(writer, reset_input, strlen(reset_input));
	if (writer->sticky_error)
		return;

	screen = textlcd_writer_get_screen(writer);
	for (row = 0; row < screen->geometry.row_count; row++)
		if (textlcd_screen_get_row(screen, row, &cells))
			match_count += (cells[0] & ~TEXTLCD_CELL_RAW) == 'k';
	assert(match_count == 1);
}

static void read_screen_and_fdinfo(struct textlcd_writer *writer)
{
	char *rows = malloc(TEXTLCD_MAX_CELLS * TEXTLCD_UTF8_MAX_LENGTH + TEXTLCD_MAX_ROWS);
	char *page = malloc(PAGE_SIZE);
	char fdinfo[4 * PAGE_SIZE];
	struct seq_file seq = { .buffer = fdinfo, .size = sizeof(fdinfo) };

	assert(textlcd_writer_read_screen(writer, rows));
	textlcd_writer_print_fdinfo(writer, &seq, page, true);
	assert(seq.length < seq.size);
	free(page);
	free(rows);
}

void fuzz_files(const struct textlcd_geometry *geometry, struct textlcd_charset charset,
		const char *text, size_t size)
{
	static const struct textlcd_chip chip = { .max_contrast = 63 };
	struct textlcd lcd = { .config = { { &chip, *geometry }, .label = "" } };
	struct textlcd_writer writers[] = { { &lcd }, { &lcd } };
	unsigned int i;

	textlcd_stack_init(&lcd.stack, geometry, charset, false);
	lcd.active_screen = &lcd.stack.shared_screen;

	for (i = 0; size; i++) {
		const char *end = memchr(text, SWITCH_WRITER_BYTE, size);
		size_t length = end ? end + 1 - text : size;

		textlcd_writer_process_input(&writers[i % 2], text, length);
		text += length;
		size -= length;
	}
	for (i = 0; i < ARRAY_SIZE(writers); i++) {
		read_screen_and_fdinfo(&writers[i]);
		assert_reset_recovers(&writers[i]);
		textlcd_writer_detach_screen(&writers[i]);
		textlcd_writer_free(&writers[i]);
	}
	assert(lcd.active_screen == &lcd.stack.shared_screen && !lcd.stack.layer_count);
}
