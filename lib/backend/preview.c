// SPDX-License-Identifier: GPL-2.0
/* The preview backend: emulates the driver without hardware, and prints each new frame as text. */

#include <stdio.h>
#include <stdlib.h>

#include "backend/backend.h"
#include "backend/errors.h"
#include "driver/emulator.h"
#include "error.h"
#include "macros.h"
#include "render/utf8.h"

/* The size of a printed frame: the rows, and a border of three bytes for each cell. */
#define FRAME_SIZE	(2 * TLCD_EMULATOR_DISPLAY_SIZE)

/**
 * struct preview_backend - an emulated panel
 * @backend: the embedded struct tlcd_backend
 * @emulator: the driver's state
 * @column_count: the width in cells
 * @row_count: the height in rows
 * @color: the color of the backlight
 * @last_frame: the last printed frame; empty until a frame is printed
 */
struct preview_backend {
	struct tlcd_backend backend;
	struct tlcd_emulator *emulator;
	int column_count;
	int row_count;
	uint8_t color[3];
	char last_frame[FRAME_SIZE];
};

static struct preview_backend *to_preview(struct tlcd_backend *backend)
{
	return container_of(backend, struct preview_backend, backend);
}

static char *append_border(char *end, const char *left, const char *right, int column_count)
{
	end = stpcpy(end, left);
	while (column_count--)
		end = stpcpy(end, "─");
	return stpcpy(end, right);
}

static void format_frame(struct preview_backend *preview, char frame[FRAME_SIZE])
{
	char display[TLCD_EMULATOR_DISPLAY_SIZE];
	size_t length = tlcd_emulator_read_display(preview->emulator, display);
	struct tlcd_span remaining = { display, length };
	char *end = append_border(frame, "┌", "┐\n", preview->column_count);

	while (remaining.length) {
		struct tlcd_span row = tlcd_span_split(&remaining, '\n');

		end = stpcpy(end, "│");
		while (row.length) {
			uint32_t character = tlcd_take_character(&row);

			/* A control code is a custom character. */
			if (character < ' ' || (character >= 0x7f && character < 0xa0))
				end = stpcpy(end, "▒");
			else
				end += tlcd_encode_utf8(character, end);
		}
		end = stpcpy(end, "│\n");
	}
	append_border(end, "└", "┘\n", preview->column_count);
}

static int print_frame_to_stdout(const char *frame, void *)
{
	return fputs(frame, stdout) < 0 || fflush(stdout) ? -1 : 0;
}

/* Before the first text edit, a settings change does not print the blank frame. */
static int print_changed_frame(struct preview_backend *preview, bool has_edited_text)
{
	struct tlcd_backend *backend = &preview->backend;
	char frame[FRAME_SIZE];

	if (!backend->print_frame || (!has_edited_text && !preview->last_frame[0]))
		return 0;

	format_frame(preview, frame);
	if (!strcmp(frame, preview->last_frame))
		return 0;

	memcpy(preview->last_frame, frame, strlen(frame) + 1);
	if (backend->print_frame(frame, backend->print_data) < 0)
		return tlcd_set_error(errno == EPIPE ? EPIPE : ECOMM,
				      "cannot print the preview: %s.", strerror(errno));
	return 0;
}

static int preview_open(struct tlcd_backend *backend, struct tlcd_file *file)
{
	struct preview_backend *preview = to_preview(backend);

	*file = (struct tlcd_file){
		.fd = -1,
		.emulator_file = tlcd_emulator_open(preview->emulator),
		.column_count = preview->column_count,
		.row_count = preview->row_count,
		.instance_id = 1,
	};
	return file->emulator_file ? 0 : tlcd_set_memory_error();
}

static void preview_close(struct tlcd_backend *backend, struct tlcd_file *file)
{
	tlcd_emulator_close(file->emulator_file);
	print_changed_frame(to_preview(backend), false);
}

static int preview_write(struct tlcd_backend *backend, struct tlcd_file *file, const char *data,
			 size_t length, bool)
{
	bool has_edited_text;
	int ret = tlcd_emulator_write(file->emulator_file, data, length, &has_edited_text);

	if (print_changed_frame(to_preview(backend), has_edited_text) < 0)
		return -1;
	return ret ? tlcd_set_write_error(-ret, backend->name) : 0;
}

static int preview_sync(struct tlcd_backend *backend, struct tlcd_file *file)
{
	tlcd_emulator_sync(file->emulator_file);
	return print_changed_frame(to_preview(backend), false);
}

static int preview_read_settings(struct tlcd_backend *, struct tlcd_file *file, char *buffer,
				 size_t size)
{
	return tlcd_emulator_read_settings(file->emulator_file, buffer, size);
}

static int preview_read_display(struct tlcd_backend *backend, char *buffer, size_t size)
{
	char display[TLCD_EMULATOR_DISPLAY_SIZE];
	size_t length = tlcd_emulator_read_display(to_preview(backend)->emulator, display);

	length = MIN(length, size);
	memcpy(buffer, display, length);
	return length;
}

static unsigned int preview_get_status(struct tlcd_backend *, struct tlcd_file *file)
{
	return tlcd_emulator_is_visible(file->emulator_file) ? TLCD_FILE_VISIBLE : 0;
}

static int preview_get_color(struct tlcd_backend *backend, uint8_t color[3])
{
	memcpy(color, to_preview(backend)->color, 3);
	return 0;
}

static int preview_set_color(struct tlcd_backend *backend, const uint8_t color[3])
{
	memcpy(to_preview(backend)->color, color, 3);
	return 0;
}

static void preview_destroy(struct tlcd_backend *backend)
{
	tlcd_emulator_destroy(to_preview(backend)->emulator);
	free(to_preview(backend));
}

static const struct tlcd_backend_ops preview_ops = {
	.open = preview_open,
	.close = preview_close,
	.write = preview_write,
	.sync = preview_sync,
	.read_settings = preview_read_settings,
	.read_display = preview_read_display,
	.get_status = preview_get_status,
	.get_color = preview_get_color,
	.set_color = preview_set_color,
	.destroy = preview_destroy,
};

static bool parse_size(const char *name, int *column_count, int *row_count)
{
	char canonical_name[TLCD_NAME_SIZE];

	if (sscanf(name, TLCD_PREVIEW_PREFIX "%2dx%1d", column_count, row_count) != 2)
		return false;
	snprintf(canonical_name, sizeof(canonical_name), TLCD_PREVIEW_PREFIX "%dx%d", *column_count,
		 *row_count);
	return !strcmp(name, canonical_name) &&
	       tlcd_emulator_supports_size(*column_count, *row_count);
}

struct tlcd_backend *tlcd_create_preview_backend(const char *name)
{
	char excerpt[TLCD_EXCERPT_SIZE];
	struct preview_backend *preview;
	int column_count;
	int row_count;

	if (!parse_size(name, &column_count, &row_count)) {
		tlcd_store_error(EINVAL, "invalid panel '%s': expected columns and rows, as in preview:20x4, up to 80x1 or 40x4.",
				 tlcd_format_excerpt(excerpt, name));
		return NULL;
	}

	preview = calloc(1, sizeof(*preview));
	if (preview)
		preview->emulator = tlcd_emulator_create(column_count, row_count);
	if (!preview || !preview->emulator) {
		free(preview);
		tlcd_store_memory_error();
		return NULL;
	}

	preview->backend.ops = &preview_ops;
	snprintf(preview->backend.name, TLCD_NAME_SIZE, "%s", name);
	preview->backend.is_preview = true;
	preview->backend.print_frame = print_frame_to_stdout;
	preview->column_count = column_count;
	preview->row_count = row_count;
	memset(preview->color, UINT8_MAX, sizeof(preview->color));
	return &preview->backend;
}
