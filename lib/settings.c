// SPDX-License-Identifier: GPL-2.0
/* The public functions that read or write a screen directly. */

#include <stdio.h>
#include <stdlib.h>

#include "device.h"
#include "error.h"
#include "render/text.h"
#include "slideshow.h"

#define NAME_CHARACTERS	"abcdefghijklmnopqrstuvwxyz0123456789_"
#define MAX_NAME_LENGTH	64

static int set_unknown_setting_error(const char *name)
{
	char excerpt[TLCD_EXCERPT_SIZE];

	return tlcd_set_error(ENOTSUP, "this panel has no setting '%s'.",
			      tlcd_format_excerpt(excerpt, name));
}

/* Appends @text and @terminator to the *@length bytes in @buffer, or fails with ERANGE. */
static int append_text(char *buffer, size_t size, int *length, struct tlcd_span text,
		       const char *terminator)
{
	char imported[TLCD_BUFFER_SIZE];

	tlcd_import_row_text(imported, sizeof(imported), text);
	*length += snprintf(buffer + *length, size - *length, "%s%s", imported, terminator);
	if ((size_t)*length >= size)
		return tlcd_set_error(ERANGE, "invalid size=%zu: the buffer is too small.", size);
	return 0;
}

int tlcd_get_setting(struct tlcd_panel *panel, const char *name, char *buffer, size_t size)
{
	const struct tlcd_span *value;
	struct tlcd_state state;
	int length = 0;

	if (tlcd_panel_read_state(panel, &state) < 0)
		return -1;
	value = tlcd_state_find(&state, name);
	if (!value)
		return set_unknown_setting_error(name);
	if (append_text(buffer, size, &length, *value, "") < 0)
		return -1;
	return length;
}

int tlcd_get_row(struct tlcd_panel *panel, int row, char *buffer, size_t size)
{
	char name[] = "row0";
	int row_count;
	int row_index;

	tlcd_panel_get_size(panel, NULL, &row_count);
	row_index = tlcd_resolve_row(row, row_count);
	if (row_index < 0)
		return -1;
	name[strlen("row")] += row_index;
	return tlcd_get_setting(panel, name, buffer, size);
}

int tlcd_list_settings(struct tlcd_panel *panel, char *buffer, size_t size)
{
	struct tlcd_state state;
	int length = 0;

	if (tlcd_panel_read_state(panel, &state) < 0)
		return -1;
	for (int index = 0; index < state.setting_count; index++)
		if (append_text(buffer, size, &length, state.settings[index].name, "=") < 0 ||
		    append_text(buffer, size, &length, state.settings[index].value, "\n") < 0)
			return -1;
	return length;
}

static bool has_control_character(const char *text)
{
	for (; *text; text++)
		if ((unsigned char)*text < ' ' || *text == 0x7f)
			return true;
	return false;
}

/* The driver reports an unknown name and an invalid value with the same errno. */
static int set_rejection_error(struct tlcd_panel *panel, const char *name, const char *value)
{
	bool is_write_only = !strcmp(name, "clear") || !strcmp(name, "reset") ||
			     !strcmp(name, "wake");
	char excerpt[TLCD_EXCERPT_SIZE];
	struct tlcd_state state;

	if (tlcd_panel_read_state(panel, &state) < 0)
		return -1;
	if (!is_write_only && !tlcd_state_find(&state, name))
		return set_unknown_setting_error(name);
	return tlcd_set_error(EINVAL, "invalid %s='%s': the setting does not accept this value.",
			      name, tlcd_format_excerpt(excerpt, value));
}

int tlcd_set_setting(struct tlcd_panel *panel, const char *name, const char *value)
{
	struct tlcd_escapes escapes;

	if (name[strspn(name, NAME_CHARACTERS)] || strlen(name) > MAX_NAME_LENGTH)
		return set_unknown_setting_error(name);
	/* A control character would end the escape, and the rest of @value would be displayed. */
	if (has_control_character(value) || strlen(value) > TLCD_MAX_VALUE_LENGTH)
		return set_rejection_error(panel, name, value);

	escapes.length = 0;
	tlcd_escapes_add_setting(&escapes, name, tlcd_make_span(value));
	if (tlcd_write(panel, escapes.data, escapes.length) < 0)
		return errno == EINVAL ? set_rejection_error(panel, name, value) : -1;
	return 0;
}

int tlcd_get_color(struct tlcd_panel *panel, uint8_t color[3])
{
	struct tlcd_backend *backend = panel->device->backend;
	int ret;

	if (tlcd_panel_acquire_file(panel) < 0)
		return -1;
	ret = backend->ops->get_color(backend, color);
	tlcd_panel_release_file(panel);
	return ret;
}

int tlcd_set_color(struct tlcd_panel *panel, const uint8_t color[3])
{
	struct tlcd_backend *backend = panel->device->backend;
	int ret;

	if (tlcd_panel_acquire_file(panel) < 0)
		return -1;
	ret = backend->ops->set_color(backend, color);
	tlcd_panel_release_file(panel);
	return ret;
}

int tlcd_get_displayed_text(struct tlcd_panel *panel, char *buffer, size_t size)
{
	struct tlcd_backend *backend = panel->device->backend;
	char display[TLCD_BUFFER_SIZE];
	struct tlcd_span remaining;
	int display_length;
	int length = 0;

	if (tlcd_panel_acquire_file(panel) < 0)
		return -1;
	display_length = backend->ops->read_display(backend, display, sizeof(display));
	tlcd_panel_release_file(panel);
	if (display_length < 0)
		return -1;

	remaining = (struct tlcd_span){ display, display_length };
	while (remaining.length) {
		struct tlcd_span row = tlcd_span_trim_end(tlcd_span_split(&remaining, '\n'));

		if (append_text(buffer, size, &length, row, "\n") < 0)
			return -1;
	}
	return length;
}

int tlcd_get_text_width(struct tlcd_panel *panel, const char *text)
{
	struct tlcd_span input = tlcd_make_span(text);
	size_t size = TLCD_SANITIZED_SIZE(input.length);
	struct tlcd_state state;
	char *sanitized;
	int width;

	if (tlcd_panel_read_state(panel, &state) < 0)
		return -1;
	sanitized = malloc(size);
	if (!sanitized)
		return tlcd_set_memory_error();
	width = tlcd_measure_text(&state.layout, tlcd_sanitize_text(sanitized, size, input, 0));
	free(sanitized);
	return width;
}

int tlcd_write(struct tlcd_panel *panel, const void *data, size_t length)
{
	int ret;

	if (tlcd_panel_acquire_file(panel) < 0)
		return -1;
	ret = tlcd_panel_write_file(panel, data, length, true);
	tlcd_panel_release_file(panel);
	return ret;
}

int tlcd_sync(struct tlcd_panel *panel)
{
	int ret;

	if (tlcd_panel_acquire_file(panel) < 0)
		return -1;
	ret = tlcd_panel_sync_file(panel);
	tlcd_panel_release_file(panel);
	return ret;
}

int tlcd_clear(struct tlcd_panel *panel)
{
	tlcd_stop_slideshows(panel);
	return tlcd_write(panel, "\f", 1);
}

int tlcd_restore_defaults(struct tlcd_panel *panel)
{
	struct tlcd_escapes escapes;
	struct tlcd_state state;

	tlcd_stop_slideshows(panel);
	if (tlcd_panel_read_state(panel, &state) < 0)
		return -1;

	/* With own_modes set, the reset does not change the shared screen's modes. */
	escapes.length = 0;
	if (panel->level == TLCD_SHARED_LEVEL)
		tlcd_escapes_add_setting(&escapes, "own_modes", tlcd_make_span("1"));
	tlcd_escapes_append(&escapes, "\033c");
	tlcd_escapes_add_setting(&escapes, "clear", tlcd_make_span("1"));
	for (int index = 0; index < TLCD_GLYPH_COUNT; index++) {
		char name[] = "glyph0";

		name[strlen("glyph")] += index;
		tlcd_escapes_add_setting(&escapes, name, tlcd_make_span(""));
	}
	tlcd_escapes_add_setting(&escapes, "display", tlcd_make_span("1"));
	/* The reset disables cursor and blink, which are user preferences; restore them. */
	tlcd_escapes_copy_setting(&escapes, &state, "cursor");
	tlcd_escapes_copy_setting(&escapes, &state, "blink");
	return tlcd_write(panel, escapes.data, escapes.length);
}
