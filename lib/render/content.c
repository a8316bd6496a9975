// SPDX-License-Identifier: GPL-2.0

#include "macros.h"
#include "render/chart.h"
#include "render/content.h"
#include "render/number.h"
#include "render/text.h"

#define NO_ROW	(-1)

static void copy_field(char field[TLCD_FIELD_SIZE], const char *text)
{
	tlcd_sanitize_text(field, TLCD_FIELD_SIZE, tlcd_make_span(text), 0);
}

void tlcd_content_init(struct tlcd_content *content, enum tlcd_content_type type,
		       const struct tlcd_show_options *options)
{
	content->type = type;
	content->options = *options;
	content->options.label = NULL;
	content->options.unit = NULL;
	content->options.value_text = NULL;
	content->text = tlcd_make_span(NULL);
	content->text_buffer = NULL;
	copy_field(content->label, options->label);
	copy_field(content->unit, options->unit);
	content->has_unit = options->unit;
	content->value_text[0] = '\0';
	content->value_count = 0;
}

void tlcd_content_add_value(struct tlcd_content *content, double value, const char *text)
{
	int capacity = content->type == TLCD_CONTENT_GRAPH ? TLCD_MAX_COLUMNS : 1;

	if (content->value_count == capacity) {
		content->value_count--;
		memmove(content->values, content->values + 1,
			content->value_count * sizeof(*content->values));
	}
	content->values[content->value_count++] = value;
	copy_field(content->value_text, text);
}

bool tlcd_content_is_percentage(const struct tlcd_content *content)
{
	return content->type == TLCD_CONTENT_BAR && !content->has_unit &&
	       !content->options.has_min && !content->options.has_max;
}

bool tlcd_content_needs_only_size(const struct tlcd_content *content)
{
	if (content->type == TLCD_CONTENT_TEXT)
		return content->options.has_row && tlcd_is_ascii_text(content->text);
	return content->type == TLCD_CONTENT_BAR &&
	       tlcd_is_ascii_text(tlcd_make_span(content->label)) &&
	       tlcd_is_ascii_text(tlcd_make_span(content->unit)) &&
	       tlcd_is_ascii_text(tlcd_make_span(content->value_text));
}

void tlcd_content_rewind(const struct tlcd_content *content, struct tlcd_pager *pager)
{
	if (content->type != TLCD_CONTENT_BIG_DIGITS)
		tlcd_pager_init(pager, content->text, content->options.alignment);
	else if (tlcd_has_big_character(content->text))
		tlcd_pager_init(pager, content->text, TLCD_ALIGN_CENTER);
	else
		tlcd_pager_init(pager, tlcd_make_span(TLCD_NO_VALUE), TLCD_ALIGN_CENTER);
}

static bool render_page(const struct tlcd_layout *layout, struct tlcd_pager *pager,
			struct tlcd_frame *frame)
{
	struct tlcd_frame next_page;
	struct tlcd_pager lookahead;

	tlcd_pager_next_page(pager, layout, frame);
	tlcd_frame_apply_direction(frame, layout);
	lookahead = *pager;
	return tlcd_pager_next_page(&lookahead, layout, &next_page);
}

static bool render_text(const struct tlcd_content *content, const struct tlcd_layout *layout,
			int row_index, struct tlcd_pager *pager, struct tlcd_frame *frame)
{
	enum tlcd_alignment alignment = content->options.alignment;
	struct tlcd_span lines = content->text;

	if (row_index != NO_ROW) {
		tlcd_frame_init_partial(frame, row_index, 1);
		tlcd_render_aligned_row(&frame->rows[row_index], layout, lines, alignment);
		return false;
	}
	if (!content->options.marquee)
		return render_page(layout, pager, frame);

	tlcd_frame_init(frame, layout);
	for (int index = 0; index < layout->row_count; index++)
		tlcd_render_aligned_row(&frame->rows[index], layout, tlcd_span_split(&lines, '\n'),
					alignment);
	tlcd_frame_apply_direction(frame, layout);
	return false;
}

/* Removes decimals until the text fits, but not the last significant digit. */
static bool render_rounded_big_text(struct tlcd_frame *frame, const struct tlcd_layout *layout,
				    struct tlcd_span text)
{
	char rounded[TLCD_FIELD_SIZE];

	if (tlcd_render_big_text(frame, layout, text))
		return true;

	for (int decimal_count = TLCD_MAX_DECIMALS; decimal_count >= 0; decimal_count--) {
		if (!tlcd_round_number_in_text(rounded, sizeof(rounded), text, decimal_count))
			continue;
		if (!strpbrk(rounded, "123456789") && strpbrk(text.data, "123456789"))
			break;
		if (tlcd_render_big_text(frame, layout, tlcd_make_span(rounded)))
			return true;
	}
	return false;
}

static void move_frame_to_row(struct tlcd_frame *frame, int row_index)
{
	struct tlcd_frame source;

	tlcd_frame_copy(&source, frame);
	tlcd_frame_init_partial(frame, row_index, 2);
	tlcd_row_copy(&frame->rows[row_index], &source.rows[0]);
	tlcd_row_copy(&frame->rows[row_index + 1], &source.rows[1]);
}

/* Text that does not fit in big digits is paged at the normal size. */
static bool render_big_digits(const struct tlcd_layout *layout, int row_index,
			      struct tlcd_pager *pager, struct tlcd_frame *frame)
{
	/* The text is one line, so the pager is inside that line after the first page. */
	bool is_first_page = pager->phase == TLCD_PAGER_NEXT_LINE;
	struct tlcd_layout area = *layout;
	bool has_next_page = false;

	if (row_index != NO_ROW)
		area.row_count = 2;
	if (!is_first_page || !render_rounded_big_text(frame, &area, pager->remaining))
		has_next_page = render_page(&area, pager, frame);
	if (row_index != NO_ROW)
		move_frame_to_row(frame, row_index);
	return has_next_page;
}

bool tlcd_content_render(const struct tlcd_content *content, const struct tlcd_layout *layout,
			 struct tlcd_pager *pager, struct tlcd_frame *frame)
{
	int row_index = NO_ROW;

	if (content->options.has_row)
		row_index = (content->options.row + layout->row_count) % layout->row_count;

	switch (content->type) {
	case TLCD_CONTENT_BAR:
		tlcd_render_bar(content, layout, row_index, frame);
		return false;
	case TLCD_CONTENT_GRAPH:
		tlcd_render_graph(content, layout, row_index, frame);
		return false;
	case TLCD_CONTENT_BIG_DIGITS:
		return render_big_digits(layout, row_index, pager, frame);
	default:
		return render_text(content, layout, row_index, pager, frame);
	}
}
