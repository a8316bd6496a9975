// SPDX-License-Identifier: GPL-2.0

#include "macros.h"
#include "render/chart.h"

/* Each byte of @top and @bottom is a cell; see get_stroke(). */
struct big_character {
	const char *character;
	const char *top;
	const char *bottom;
	bool needs_gap;
};

static const struct big_character big_font[] = {
	{ "0", "#^#", "#_#", true },
	{ "1", "^# ", "_#_", true },
	{ "2", "==#", "#__", true },
	{ "3", "==#", "__#", true },
	{ "4", "#_#", "  #", true },
	{ "5", "#==", "__#", true },
	{ "6", "#==", "#_#", true },
	{ "7", "^^#", "  #", true },
	{ "8", "#=#", "#_#", true },
	{ "9", "#=#", "__#", true },
	{ "-", "__", "  ", true },
	{ ":", "*", "*", false },
	{ ".", " ", "*", false },
	{ "°", "o", " ", false },
};

static const char *get_stroke(char symbol)
{
	switch (symbol) {
	case '^':
		return "\U0001fb82";
	case '_':
		return "▂";
	case '=':
		return "\U0001fb80";
	case '#':
		return "█";
	case '*':
		return "•";
	case 'o':
		return "°";
	default:
		return " ";
	}
}

/* Returns the big form of the first character of @text, or NULL. */
static const struct big_character *find_big_character(struct tlcd_span text)
{
	for (size_t index = 0; index < ARRAY_SIZE(big_font); index++)
		if (tlcd_span_starts_with(text, big_font[index].character))
			return &big_font[index];
	return NULL;
}

bool tlcd_has_big_character(struct tlcd_span text)
{
	for (size_t offset = 0; offset < text.length; offset++)
		if (find_big_character(tlcd_span_skip(text, offset)))
			return true;
	return !tlcd_span_trim(text).length;
}

static void append_strokes(struct tlcd_row *row, const char *symbols)
{
	for (; *symbols; symbols++)
		tlcd_row_append_cell(row, get_stroke(*symbols));
}

/* Appends @text to two rows of equal width. Returns false if the rows exceed the panel's width. */
static bool append_big_text(struct tlcd_row rows[2], const struct tlcd_layout *layout,
			    struct tlcd_span text)
{
	bool follows_digit = false;
	struct tlcd_cluster cluster;

	while (tlcd_next_cluster(layout, &text, &cluster)) {
		const struct big_character *big = find_big_character(cluster.text);

		if (big && big->needs_gap && follows_digit) {
			append_strokes(&rows[0], " ");
			append_strokes(&rows[1], " ");
		}
		if (big) {
			append_strokes(&rows[0], big->top);
			append_strokes(&rows[1], big->bottom);
		} else {
			tlcd_row_append(&rows[1], layout, cluster.text, TLCD_MAX_ROW_WIDTH);
			tlcd_row_pad(&rows[0], rows[1].width);
		}
		follows_digit = big && big->needs_gap;
		if (rows[0].width > layout->column_count)
			return false;
	}
	return true;
}

bool tlcd_render_big_text(struct tlcd_frame *frame, const struct tlcd_layout *layout,
			  struct tlcd_span text)
{
	struct tlcd_row *rows;
	int padding;

	if (layout->row_count < 2)
		return false;

	/* The first pass measures the text. */
	text = tlcd_span_trim(text);
	rows = &frame->rows[(layout->row_count - 2) / 2];
	tlcd_frame_init(frame, layout);
	if (!append_big_text(rows, layout, text))
		return false;

	padding = (layout->column_count - rows[0].width) / 2;
	tlcd_frame_init(frame, layout);
	tlcd_row_pad(&rows[0], padding);
	tlcd_row_pad(&rows[1], padding);
	return append_big_text(rows, layout, text);
}
