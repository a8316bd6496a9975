// SPDX-License-Identifier: GPL-2.0
/* Runs the driver's writer, settings and screen code in user space. */

#include "device/encoding_warning.h"
#include "device/update.h"
#include "device/writer.h"
#include "driver/emulator.h"

#define MAX_CONTRAST		63
#define MARQUEE_INTERVAL_MS	400
#define ERASE_DELAY_MS		50

struct tlcd_emulator {
	struct textlcd lcd;
};

struct tlcd_emulator_file {
	struct textlcd_writer writer;
};

static_assert(TEXTLCD_MAX_CELLS * TEXTLCD_UTF8_MAX_LENGTH + TEXTLCD_MAX_ROWS <=
	      TLCD_EMULATOR_DISPLAY_SIZE);

/* Replacements for the driver symbols that writer.c and settings.c reference. */

const char * const textlcd_shutdown_action_names[TEXTLCD_SHUTDOWN_ACTION_COUNT] = {
	[TEXTLCD_SHUTDOWN_MESSAGE] = "message",
	[TEXTLCD_SHUTDOWN_KEEP] = "keep",
	[TEXTLCD_SHUTDOWN_OFF] = "off",
};

int textlcd_parse_shutdown_action(const char *name)
{
	for (int index = 0; index < TEXTLCD_SHUTDOWN_ACTION_COUNT; index++)
		if (!strcasecmp(name, textlcd_shutdown_action_names[index]))
			return index;
	return -EINVAL;
}

void textlcd_warn_invalid_utf8(struct textlcd *lcd, const struct textlcd_screen *screen,
			       const struct textlcd_utf8_decoder *decoder)
{
}

void textlcd_set_interval(struct textlcd *lcd, enum textlcd_interval_type type, u32 interval_ms)
{
	lcd->interval_ms[type] = interval_ms;
	if (type == TEXTLCD_INTERVAL_REFRESH)
		lcd->refresh_auto = false;
}

void textlcd_set_auto_refresh(struct textlcd *lcd)
{
	lcd->interval_ms[TEXTLCD_INTERVAL_REFRESH] = TEXTLCD_WRITE_ONLY_REFRESH_MS;
	lcd->refresh_auto = true;
}

/*
 * The emulator has no timer, so a screen at level 0 is restored as soon as the shared screen is
 * blank.
 */
void textlcd_commit_edit(struct textlcd *lcd, struct textlcd_screen *screen,
			 unsigned int request_mask)
{
	lcd->edit_seq++;
	if (textlcd_stack_preempt_idle_layers(&lcd->stack))
		textlcd_stack_restore_idle_layers(&lcd->stack);
	lcd->active_screen = textlcd_stack_get_top_screen(&lcd->stack);
}

bool tlcd_emulator_supports_size(int column_count, int row_count)
{
	int max_column_count = row_count == 1 ? TEXTLCD_DDRAM_SIZE : TEXTLCD_DDRAM_LINE_LENGTH;

	return row_count >= 1 && row_count <= TEXTLCD_MAX_ROWS &&
	       column_count >= 1 && column_count <= max_column_count;
}

struct tlcd_emulator *tlcd_emulator_create(int column_count, int row_count)
{
	static const struct textlcd_chip chip = { .max_contrast = MAX_CONTRAST };
	struct textlcd_charset charset = { textlcd_get_rom(0), true };
	struct tlcd_emulator *emulator = calloc(1, sizeof(*emulator));
	bool needs_two_controllers = row_count > 2 && 2 * column_count > TEXTLCD_DDRAM_LINE_LENGTH;
	struct textlcd_geometry *geometry;
	struct textlcd *lcd;

	if (!emulator)
		return NULL;

	lcd = &emulator->lcd;
	geometry = &lcd->config.hardware.geometry;
	geometry->column_count = column_count;
	geometry->row_count = row_count;
	geometry->controller_count = needs_two_controllers ? 2 : 1;
	geometry->lower_row_offset = column_count;
	lcd->config.hardware.chip = &chip;
	lcd->config.label = "";
	lcd->interval_ms[TEXTLCD_INTERVAL_MARQUEE_STEP] = MARQUEE_INTERVAL_MS;
	lcd->interval_ms[TEXTLCD_INTERVAL_ERASE_DELAY] = ERASE_DELAY_MS;
	textlcd_set_auto_refresh(lcd);
	textlcd_stack_init(&lcd->stack, geometry, charset, false);
	lcd->stack.panel_attrs.backlight_on = true;
	lcd->active_screen = &lcd->stack.shared_screen;
	return emulator;
}

void tlcd_emulator_destroy(struct tlcd_emulator *emulator)
{
	free(emulator);
}

struct tlcd_emulator_file *tlcd_emulator_open(struct tlcd_emulator *emulator)
{
	struct tlcd_emulator_file *file = calloc(1, sizeof(*file));

	if (file)
		file->writer.lcd = &emulator->lcd;
	return file;
}

void tlcd_emulator_close(struct tlcd_emulator_file *file)
{
	textlcd_writer_detach_screen(&file->writer);
	textlcd_writer_free(&file->writer);
	free(file);
}

int tlcd_emulator_write(struct tlcd_emulator_file *file, const char *data, size_t length,
			bool *has_edited_text)
{
	const struct textlcd_screen *screen = textlcd_writer_get_screen(&file->writer);
	u32 edit_count = screen->text_edit_count;
	int ret = textlcd_writer_process_input(&file->writer, data, length);

	*has_edited_text = screen->text_edit_count != edit_count ||
			   (file->writer.layer && file->writer.layer->screen.text_written);
	return ret;
}

void tlcd_emulator_sync(struct tlcd_emulator_file *file)
{
	textlcd_writer_flush_input(&file->writer);
}

bool tlcd_emulator_is_visible(const struct tlcd_emulator_file *file)
{
	return file->writer.lcd->active_screen == textlcd_writer_get_screen(&file->writer);
}

size_t tlcd_emulator_read_settings(struct tlcd_emulator_file *file, char *buffer, size_t size)
{
	struct seq_file seq = { .buffer = buffer, .size = size };
	char page[PAGE_SIZE];

	textlcd_writer_print_fdinfo(&file->writer, &seq, page, true);
	return seq.length;
}

size_t tlcd_emulator_read_display(struct tlcd_emulator *emulator, char *buffer)
{
	/* A file with no prior write reads the visible screen. has_own_modes selects UTF-8. */
	struct textlcd_writer reader = {
		.lcd = &emulator->lcd,
		.terminal.has_own_modes = true,
		.terminal.own_modes = TEXTLCD_DEFAULT_MODES,
	};

	return textlcd_writer_read_screen(&reader, buffer);
}
