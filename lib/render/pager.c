// SPDX-License-Identifier: GPL-2.0

#include "macros.h"
#include "render/pager.h"
#include "render/text.h"

enum space_type {
	NOT_SPACE,
	BREAKING_SPACE,
	NO_BREAK_SPACE,
};

static enum space_type classify_cluster(struct tlcd_span cluster)
{
	uint32_t character = tlcd_take_character(&cluster);

	if (cluster.length || !tlcd_is_space(character))
		return NOT_SPACE;
	if (character == 0xa0 || character == 0x2007 || character == 0x202f)
		return NO_BREAK_SPACE;
	return BREAKING_SPACE;
}

static struct tlcd_span skip_spaces(const struct tlcd_layout *layout, struct tlcd_span text)
{
	struct tlcd_span remaining = text;
	struct tlcd_cluster cluster;

	while (tlcd_next_cluster(layout, &remaining, &cluster) &&
	       classify_cluster(cluster.text) != NOT_SPACE)
		text = remaining;
	return text;
}

/*
 * Returns the byte length of the first row of @line, without trailing spaces, or 0 if the row
 * contains only indentation. A row ends at a space or, if it has none, at a no-break space, which
 * is the only word separator on some web pages.
 */
static size_t find_row_length(const struct tlcd_layout *layout, struct tlcd_span line)
{
	size_t length_at_no_break_space = 0;
	size_t length_at_space = 0;
	struct tlcd_span remaining = line;
	struct tlcd_cluster cluster;
	size_t length = 0;
	int width = 0;

	while (tlcd_next_cluster(layout, &remaining, &cluster)) {
		enum space_type type = classify_cluster(cluster.text);

		if (type == BREAKING_SPACE)
			length_at_space = length;
		else if (type == NO_BREAK_SPACE)
			length_at_no_break_space = length;

		width += cluster.width;
		if (width > layout->column_count && cluster.text.data != line.data) {
			if (length_at_space)
				return length_at_space;
			return length_at_no_break_space ? length_at_no_break_space : length;
		}
		if (type == NOT_SPACE)
			length = line.length - remaining.length;
	}
	return length;
}

/*
 * Removes the first row and the following spaces from @line, and returns the row. The row is empty
 * only if @line is blank.
 */
static struct tlcd_span take_row(const struct tlcd_layout *layout, struct tlcd_span *line)
{
	struct tlcd_span row = { line->data, find_row_length(layout, *line) };

	if (!row.length) {
		*line = skip_spaces(layout, *line);
		row = (struct tlcd_span){ line->data, find_row_length(layout, *line) };
	}
	*line = skip_spaces(layout, tlcd_span_skip(*line, row.length));
	return row;
}

/* Returns the panel's width minus the width of @text, which is negative if @text is too wide. */
static int count_free_columns(const struct tlcd_layout *layout, struct tlcd_span text)
{
	text = tlcd_truncate_text(layout, text, TLCD_MAX_ROW_WIDTH);
	return layout->column_count - tlcd_measure_text(layout, text);
}

/* Appends @value at the right edge, separated by at least one space from any text in @row. */
static void append_value(struct tlcd_row *row, const struct tlcd_layout *layout,
			 struct tlcd_span value)
{
	int start_column = count_free_columns(layout, value);

	tlcd_row_pad(row, MAX(start_column, row->width + (row->length ? 1 : 0)));
	tlcd_row_append(row, layout, value, TLCD_MAX_ROW_WIDTH);
}

void tlcd_render_aligned_row(struct tlcd_row *row, const struct tlcd_layout *layout,
			     struct tlcd_span line, enum tlcd_alignment alignment)
{
	struct tlcd_span name;
	struct tlcd_span value;

	tlcd_row_clear(row);
	if (alignment == TLCD_ALIGN_SPREAD && tlcd_split_name_value(line, &name, &value)) {
		tlcd_row_append(row, layout, name, TLCD_MAX_ROW_WIDTH);
		append_value(row, layout, value);
		return;
	}

	if (line.length && (alignment == TLCD_ALIGN_CENTER || alignment == TLCD_ALIGN_RIGHT)) {
		int padding;

		line = tlcd_span_trim_start(line);
		padding = count_free_columns(layout, line);
		tlcd_row_pad(row, alignment == TLCD_ALIGN_CENTER ? padding / 2 : padding);
	}
	tlcd_row_append(row, layout, line, TLCD_MAX_ROW_WIDTH);
}

void tlcd_pager_init(struct tlcd_pager *pager, struct tlcd_span text, enum tlcd_alignment alignment)
{
	*pager = (struct tlcd_pager){ .remaining = text, .alignment = alignment };
}

static void start_next_line(struct tlcd_pager *pager)
{
	pager->line = tlcd_span_split(&pager->remaining, '\n');
	pager->phase = TLCD_PAGER_TEXT;
	if (pager->alignment == TLCD_ALIGN_SPREAD &&
	    tlcd_split_name_value(pager->line, &pager->line, &pager->value))
		pager->phase = TLCD_PAGER_NAME;
}

/* The value is drawn in the last row of the name, or in the next row if the value does not fit. */
static void render_name_row(struct tlcd_pager *pager, const struct tlcd_layout *layout,
			    struct tlcd_row *row)
{
	tlcd_row_append(row, layout, take_row(layout, &pager->line), TLCD_MAX_ROW_WIDTH);
	if (pager->line.length)
		return;

	if (count_free_columns(layout, pager->value) >= row->width + (row->length ? 1 : 0)) {
		append_value(row, layout, pager->value);
		pager->phase = TLCD_PAGER_NEXT_LINE;
	} else {
		pager->line = pager->value;
		pager->phase = TLCD_PAGER_VALUE;
	}
}

bool tlcd_pager_next_row(struct tlcd_pager *pager, const struct tlcd_layout *layout,
			 struct tlcd_row *row)
{
	tlcd_row_clear(row);
	if (pager->phase == TLCD_PAGER_NEXT_LINE) {
		if (!pager->remaining.length)
			return false;
		start_next_line(pager);
	}

	if (pager->phase == TLCD_PAGER_NAME) {
		render_name_row(pager, layout, row);
		if (row->length || pager->phase != TLCD_PAGER_VALUE)
			return true;
	}

	tlcd_render_aligned_row(row, layout, take_row(layout, &pager->line),
				pager->phase == TLCD_PAGER_VALUE ? TLCD_ALIGN_RIGHT :
								   pager->alignment);
	if (!pager->line.length)
		pager->phase = TLCD_PAGER_NEXT_LINE;
	return true;
}

bool tlcd_pager_next_page(struct tlcd_pager *pager, const struct tlcd_layout *layout,
			  struct tlcd_frame *frame)
{
	bool has_more_rows = false;
	bool has_text = false;

	tlcd_frame_init(frame, layout);
	do {
		for (int index = 0; index < layout->row_count; index++) {
			has_more_rows = tlcd_pager_next_row(pager, layout, &frame->rows[index]);
			has_text |= frame->rows[index].length > 0;
		}
	} while (has_more_rows && !has_text);
	return has_text;
}
