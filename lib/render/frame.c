// SPDX-License-Identifier: GPL-2.0

#include "driver/cells.h"
#include "macros.h"
#include "render/frame.h"
#include "render/utf8.h"

/*
 * A cluster is truncated to this many bytes, so that its marks cannot displace the rest of the row.
 */
#define MAX_CLUSTER_LENGTH	48

bool tlcd_next_cluster(const struct tlcd_layout *layout, struct tlcd_span *remaining,
		       struct tlcd_cluster *cluster)
{
	const char *data = remaining->data;
	size_t length = 1;

	if (!remaining->length)
		return false;

	cluster->width = 1;
	if (!tlcd_is_ascii_byte(data[0]) || (remaining->length > 1 && !tlcd_is_ascii_byte(data[1])))
		length = tlcd_measure_cluster(layout->rom_index, *remaining, &cluster->width);
	cluster->text = (struct tlcd_span){ data, length };
	*remaining = tlcd_span_skip(*remaining, length);
	return true;
}

int tlcd_measure_text(const struct tlcd_layout *layout, struct tlcd_span text)
{
	struct tlcd_cluster cluster;
	int width = 0;

	while (tlcd_next_cluster(layout, &text, &cluster))
		width += cluster.width;
	return width;
}

struct tlcd_span tlcd_truncate_text(const struct tlcd_layout *layout, struct tlcd_span text,
				    int max_width)
{
	struct tlcd_span prefix = { text.data, 0 };
	struct tlcd_cluster cluster;

	while (tlcd_next_cluster(layout, &text, &cluster) && cluster.width <= max_width) {
		max_width -= cluster.width;
		prefix.length += cluster.text.length;
	}
	return prefix;
}

void tlcd_row_clear(struct tlcd_row *row)
{
	row->width = 0;
	row->length = 0;
	row->text[0] = '\0';
}

static bool append_cluster(struct tlcd_row *row, struct tlcd_cluster cluster, int max_width)
{
	if (row->width + cluster.width > MIN(max_width, TLCD_MAX_ROW_WIDTH) ||
	    row->length + cluster.text.length >= TLCD_ROW_SIZE)
		return false;

	for (size_t offset = 0; offset < cluster.text.length; offset++) {
		char byte = cluster.text.data[offset];

		row->text[row->length++] = byte == '\t' ? ' ' : byte;
	}
	row->text[row->length] = '\0';
	row->width += cluster.width;
	return true;
}

static void shorten_cluster(const struct tlcd_layout *layout, struct tlcd_cluster *cluster)
{
	cluster->text.length = MAX_CLUSTER_LENGTH;
	while (cluster->text.length &&
	       tlcd_is_continuation_byte(cluster->text.data[cluster->text.length]))
		cluster->text.length--;
	cluster->width = tlcd_measure_text(layout, cluster->text);
}

void tlcd_row_append(struct tlcd_row *row, const struct tlcd_layout *layout, struct tlcd_span text,
		     int max_width)
{
	struct tlcd_cluster cluster;

	while (tlcd_next_cluster(layout, &text, &cluster)) {
		if (cluster.text.length > MAX_CLUSTER_LENGTH)
			shorten_cluster(layout, &cluster);
		if (!append_cluster(row, cluster, max_width))
			break;
	}
}

void tlcd_row_append_cell(struct tlcd_row *row, const char *character)
{
	struct tlcd_cluster cluster = { tlcd_make_span(character), 1 };

	append_cluster(row, cluster, TLCD_MAX_ROW_WIDTH);
}

void tlcd_row_pad(struct tlcd_row *row, int width)
{
	int count = MIN(width, TLCD_MAX_ROW_WIDTH) - row->width;

	count = MIN(count, (int)(TLCD_ROW_SIZE - 1 - row->length));
	if (count <= 0)
		return;

	memset(row->text + row->length, ' ', count);
	row->length += count;
	row->width += count;
	row->text[row->length] = '\0';
}

void tlcd_frame_init_partial(struct tlcd_frame *frame, int first_row, int row_count)
{
	frame->is_partial = true;
	frame->row_mask = ((1U << row_count) - 1) << first_row;
	for (int index = 0; index < TLCD_MAX_ROWS; index++)
		tlcd_row_clear(&frame->rows[index]);
}

void tlcd_frame_init(struct tlcd_frame *frame, const struct tlcd_layout *layout)
{
	tlcd_frame_init_partial(frame, 0, layout->row_count);
	frame->is_partial = false;
}

static void mirror_row(struct tlcd_row *row, const struct tlcd_layout *layout)
{
	char mirrored[TLCD_ROW_SIZE];
	struct tlcd_cluster cluster;
	struct tlcd_span remaining;

	tlcd_row_pad(row, layout->column_count);
	remaining = (struct tlcd_span){ row->text, row->length };
	while (tlcd_next_cluster(layout, &remaining, &cluster))
		memcpy(mirrored + remaining.length, cluster.text.data, cluster.text.length);
	memcpy(row->text, mirrored, row->length);
}

void tlcd_frame_apply_direction(struct tlcd_frame *frame, const struct tlcd_layout *layout)
{
	for (int index = 0; layout->is_rtl && index < TLCD_MAX_ROWS; index++)
		if (frame->rows[index].length)
			mirror_row(&frame->rows[index], layout);
}

void tlcd_row_copy(struct tlcd_row *destination, const struct tlcd_row *source)
{
	destination->width = source->width;
	destination->length = source->length;
	memcpy(destination->text, source->text, source->length + 1);
}

void tlcd_frame_copy(struct tlcd_frame *destination, const struct tlcd_frame *source)
{
	destination->is_partial = source->is_partial;
	destination->row_mask = source->row_mask;
	for (int index = 0; index < TLCD_MAX_ROWS; index++)
		tlcd_row_copy(&destination->rows[index], &source->rows[index]);
}

bool tlcd_frame_equals(const struct tlcd_frame *first, const struct tlcd_frame *second)
{
	for (int index = 0; index < TLCD_MAX_ROWS; index++)
		if (strcmp(first->rows[index].text, second->rows[index].text))
			return false;
	return first->is_partial == second->is_partial && first->row_mask == second->row_mask;
}
