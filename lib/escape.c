// SPDX-License-Identifier: GPL-2.0

#include <stdio.h>

#include "escape.h"
#include "macros.h"
#include "render/text.h"

#define SETTING_START	"\033]lcd;"
#define SETTING_END	"\a"

static const char *const row_names[TLCD_MAX_ROWS] = { "row0", "row1", "row2", "row3" };

/* The settings of a private screen other than its rows, in the order of restoration. */
static const char *const screen_settings[] = {
	"glyph0", "glyph1", "glyph2", "glyph3", "glyph4", "glyph5", "glyph6", "glyph7",
	"cursor", "blink", "autoshift", "wrap", "scroll", "direction", "shift", "position",
};

static void append_span(struct tlcd_escapes *escapes, struct tlcd_span text)
{
	size_t length = MIN(text.length, sizeof(escapes->data) - escapes->length);

	memcpy(escapes->data + escapes->length, text.data, length);
	escapes->length += length;
}

void tlcd_escapes_append(struct tlcd_escapes *escapes, const char *text)
{
	append_span(escapes, tlcd_make_span(text));
}

void tlcd_escapes_add_setting(struct tlcd_escapes *escapes, const char *name,
			      struct tlcd_span value)
{
	tlcd_escapes_append(escapes, SETTING_START);
	tlcd_escapes_append(escapes, name);
	tlcd_escapes_append(escapes, "=");
	append_span(escapes, value);
	tlcd_escapes_append(escapes, SETTING_END);
}

void tlcd_escapes_copy_setting(struct tlcd_escapes *escapes, const struct tlcd_state *state,
			       const char *name)
{
	const struct tlcd_span *value = tlcd_state_find(state, name);

	if (value)
		tlcd_escapes_add_setting(escapes, name, *value);
}

static bool has_raw_charset(const struct tlcd_state *state)
{
	const struct tlcd_span *charset = tlcd_state_find(state, "charset");

	return charset && tlcd_span_equals(*charset, "raw");
}

/*
 * Pads each row with spaces, which are displayed immediately, whereas the driver defers erasing the
 * remainder of a shorter row.
 */
static void add_rows(struct tlcd_escapes *escapes, const struct tlcd_layout *layout,
		     const struct tlcd_frame *frame)
{
	struct tlcd_row row;

	for (int index = 0; index < MIN(layout->row_count, TLCD_MAX_ROWS); index++) {
		if (!(frame->row_mask & 1U << index))
			continue;
		tlcd_row_copy(&row, &frame->rows[index]);
		tlcd_row_pad(&row, layout->column_count);
		tlcd_escapes_add_setting(escapes, row_names[index],
					 (struct tlcd_span){ row.text, row.length });
	}
}

static void add_cursor_home(struct tlcd_escapes *escapes, const struct tlcd_layout *layout)
{
	char position[16] = "0 0";

	if (layout->is_rtl)
		snprintf(position, sizeof(position), "%d 0", layout->column_count - 1);
	tlcd_escapes_add_setting(escapes, "position", tlcd_make_span(position));
}

void tlcd_escapes_add_frame(struct tlcd_escapes *escapes, const struct tlcd_state *state,
			    const struct tlcd_frame *frame, bool is_private)
{
	bool switches_charset = is_private && has_raw_charset(state);
	const struct tlcd_span *rom = switches_charset ? tlcd_state_find(state, "rom") : NULL;

	/* The text is UTF-8, regardless of the screen's modes. */
	if (!is_private)
		tlcd_escapes_add_setting(escapes, "own_modes", tlcd_make_span("1"));
	if (rom)
		tlcd_escapes_add_setting(escapes, "charset", *rom);

	if (!frame->is_partial)
		tlcd_escapes_add_setting(escapes, "shift", tlcd_make_span("0"));
	add_rows(escapes, &state->layout, frame);
	if (!frame->is_partial)
		add_cursor_home(escapes, &state->layout);

	/* Restore the shared modes, so that fdinfo encodes the rows as for any other file. */
	if (!is_private)
		tlcd_escapes_add_setting(escapes, "own_modes", tlcd_make_span("0"));
	if (rom)
		tlcd_escapes_copy_setting(escapes, state, "charset");
}

void tlcd_escapes_add_snapshot(struct tlcd_escapes *escapes, const struct tlcd_state *state)
{
	for (int index = 0; index < TLCD_MAX_ROWS; index++) {
		const struct tlcd_span *value = tlcd_state_find_row(state, index);
		char imported[TLCD_ROW_SIZE];
		char sanitized[TLCD_ROW_SIZE];
		struct tlcd_span text;

		if (!value)
			continue;
		text = tlcd_import_row_text(imported, sizeof(imported), *value);
		text = tlcd_sanitize_text(sanitized, sizeof(sanitized), text, 0);
		/* A private screen becomes visible at its first text write; a space suffices. */
		if (!text.length && tlcd_state_get_number(state, "showing"))
			text = tlcd_make_span(" ");
		tlcd_escapes_add_setting(escapes, row_names[index], text);
	}

	for (size_t index = 0; index < ARRAY_SIZE(screen_settings); index++)
		tlcd_escapes_copy_setting(escapes, state, screen_settings[index]);
	if (has_raw_charset(state))
		tlcd_escapes_copy_setting(escapes, state, "charset");
}
