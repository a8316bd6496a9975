// SPDX-License-Identifier: GPL-2.0
/* Each list is a string with one byte for each entry. Control characters are the commands. */

#include "widgets/picker.h"

#include "macros.h"

#define DELETE		"\b"
#define ACCEPT		"\n"
#define LEAVE_GROUP	"\033"

/* The entry at index n represents groups[n]. With its brackets, the list fits in 16 columns. */
static const char group_entries[] = "aA1#" DELETE ACCEPT;
static const char numeric_entries[] = "0123456789" DELETE ACCEPT;

static const char *const groups[] = {
	"abcdefghijklmnopqrstuvwxyz" LEAVE_GROUP,
	"ABCDEFGHIJKLMNOPQRSTUVWXYZ" LEAVE_GROUP,
	"0123456789" LEAVE_GROUP,
	" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~" LEAVE_GROUP,
};

static const char *get_entries(const struct tlcd_picker *picker)
{
	if (picker->is_in_group)
		return groups[picker->top_index];
	return picker->is_numeric ? numeric_entries : group_entries;
}

static int get_selected_index(const struct tlcd_picker *picker)
{
	return picker->is_in_group ? picker->character_index : picker->top_index;
}

void tlcd_picker_move(struct tlcd_picker *picker, int direction)
{
	int *index = picker->is_in_group ? &picker->character_index : &picker->top_index;
	int entry_count = strlen(get_entries(picker));

	*index = (*index + direction + entry_count) % entry_count;
}

char tlcd_picker_activate(struct tlcd_picker *picker)
{
	char entry = get_entries(picker)[get_selected_index(picker)];
	bool is_group = !picker->is_in_group && !picker->is_numeric &&
			picker->top_index < (int)ARRAY_SIZE(groups);

	if (!is_group && entry != *LEAVE_GROUP)
		return entry;

	picker->is_in_group = is_group;
	picker->character_index = 0;
	return TLCD_PICKER_NONE;
}

void tlcd_picker_select_accept(struct tlcd_picker *picker)
{
	picker->is_in_group = false;
	picker->top_index = strlen(get_entries(picker)) - 1;
}

static struct tlcd_span get_label(const char *entry)
{
	switch (*entry) {
	case TLCD_PICKER_DELETE:
		return tlcd_make_span("Del");
	case TLCD_PICKER_ACCEPT:
		return tlcd_make_span("OK");
	case ' ':
		return tlcd_make_span("Spc");
	default:
		if (*entry == *LEAVE_GROUP)
			return tlcd_make_span("Back");
		return (struct tlcd_span){ entry, 1 };
	}
}

/* Returns the width of the first @entry_count entries, including each entry's leading separator. */
static int measure_entries(const char *entries, int entry_count)
{
	int width = 0;

	for (int index = 0; index < entry_count; index++)
		width += 1 + get_label(&entries[index]).length;
	return width;
}

/* Copies @text to @column of the @width bytes at @cells, unless @text would be truncated. */
static void draw_text(char *cells, int width, int column, struct tlcd_span text)
{
	if (column >= 0 && column + (int)text.length <= width)
		memcpy(cells + column, text.data, text.length);
}

void tlcd_picker_render(const struct tlcd_picker *picker, const struct tlcd_layout *layout,
			struct tlcd_row *row)
{
	const char *entries = get_entries(picker);
	int entry_count = strlen(entries);
	int selected_index = get_selected_index(picker);
	int selected_width = get_label(&entries[selected_index]).length;
	int selected_offset = measure_entries(entries, selected_index) + 1;
	int list_width = measure_entries(entries, entry_count);
	int width = CLAMP(layout->column_count - row->width, 0, TLCD_MAX_COLUMNS);
	bool scrolls = list_width >= width;
	/* A list that does not fit rotates, with the selection at the center. */
	int selected_column = scrolls ? (width - selected_width + 1) / 2 : selected_offset;
	int column = selected_column - selected_offset + 1;
	char cells[TLCD_MAX_COLUMNS];

	memset(cells, ' ', sizeof(cells));
	for (int index = 0; index < entry_count; index++) {
		struct tlcd_span label = get_label(&entries[index]);

		draw_text(cells, width, column, label);
		if (scrolls) {
			draw_text(cells, width, column - list_width, label);
			draw_text(cells, width, column + list_width, label);
		}
		column += label.length + 1;
	}
	draw_text(cells, width, selected_column - 1, tlcd_make_span("["));
	draw_text(cells, width, selected_column + selected_width, tlcd_make_span("]"));
	tlcd_row_append(row, layout, (struct tlcd_span){ cells, width }, layout->column_count);
}
