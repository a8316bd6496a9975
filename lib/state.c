// SPDX-License-Identifier: GPL-2.0

#include "driver/cells.h"
#include "state.h"

#define KEY_PREFIX	"lcd-"

void tlcd_state_init(struct tlcd_state *state, int column_count, int row_count)
{
	state->layout = (struct tlcd_layout){
		.column_count = column_count,
		.row_count = row_count,
		.free_glyph_count = TLCD_GLYPH_COUNT,
	};
	state->setting_count = 0;
}

static void update_layout(struct tlcd_layout *layout, const struct tlcd_setting *setting)
{
	if (tlcd_span_equals(setting->name, "rom"))
		layout->rom_index = tlcd_find_rom_index(setting->value);
	else if (tlcd_span_equals(setting->name, "direction"))
		layout->is_rtl = tlcd_span_equals(setting->value, "rtl");
	else if (tlcd_span_starts_with(setting->name, "glyph") && setting->value.length)
		layout->free_glyph_count--;
}

/* Parses the lines of the form "lcd-NAME:\tVALUE". */
void tlcd_state_parse(struct tlcd_state *state, size_t length)
{
	struct tlcd_span remaining = { state->text, length };

	while (remaining.length && state->setting_count < TLCD_MAX_SETTINGS) {
		struct tlcd_span line = tlcd_span_split(&remaining, '\n');
		struct tlcd_setting *setting = &state->settings[state->setting_count];

		if (!tlcd_span_starts_with(line, KEY_PREFIX))
			continue;
		line = tlcd_span_skip(line, strlen(KEY_PREFIX));
		setting->name = tlcd_span_split(&line, ':');
		setting->value = tlcd_span_skip(line, line.length ? 1 : 0);
		update_layout(&state->layout, setting);
		state->setting_count++;
	}
}

const struct tlcd_span *tlcd_state_find(const struct tlcd_state *state, const char *name)
{
	size_t length = strlen(name);

	for (int index = 0; index < state->setting_count; index++) {
		const struct tlcd_setting *setting = &state->settings[index];

		if (setting->name.length == length && !memcmp(setting->name.data, name, length))
			return &setting->value;
	}
	return NULL;
}

const struct tlcd_span *tlcd_state_find_row(const struct tlcd_state *state, int row_index)
{
	const char name[] = { 'r', 'o', 'w', '0' + row_index, '\0' };

	return tlcd_state_find(state, name);
}

unsigned long tlcd_state_get_number(const struct tlcd_state *state, const char *name)
{
	const struct tlcd_span *value = tlcd_state_find(state, name);
	unsigned long number = 0;

	for (size_t index = 0; value && index < value->length; index++) {
		if (value->data[index] < '0' || value->data[index] > '9')
			break;
		number = 10 * number + value->data[index] - '0';
	}
	return number;
}
