// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "macros.h"
#include "render/chart.h"

#define CELL_WIDTH_PIXELS	5
#define CELL_HEIGHT_PIXELS	8

void tlcd_row_append_bar(struct tlcd_row *row, const struct tlcd_layout *layout, double percent,
			 int width)
{
	static const char *const cells[] = { "", "▏", "▍", "▋", "▉", "█" };
	int pixel_count = percent * MIN(width, layout->column_count) * CELL_WIDTH_PIXELS / 100;

	for (; pixel_count > 0; pixel_count -= CELL_WIDTH_PIXELS)
		tlcd_row_append_cell(row, cells[MIN(pixel_count, CELL_WIDTH_PIXELS)]);
}

void tlcd_render_labeled_value(struct tlcd_row *row, const struct tlcd_layout *layout,
			       struct tlcd_span label, struct tlcd_span value)
{
	int label_width = layout->column_count - tlcd_measure_text(layout, value) - 1;

	label = tlcd_span_trim_start(tlcd_truncate_text(layout, label, label_width));
	tlcd_row_clear(row);
	tlcd_row_append(row, layout, label, label_width);
	if (row->length)
		tlcd_row_append_cell(row, " ");
	else
		value = tlcd_span_trim_start(value);
	tlcd_row_append(row, layout, value, TLCD_MAX_ROW_WIDTH);
}

/*
 * Rounds @height to one of @free_glyph_count evenly spaced heights; in some ROMs the full cell also
 * requires a CGRAM slot. Without a slot the driver displays a low cell as "_", so one intermediate
 * height is always available.
 */
static int quantize_height(int height, int free_glyph_count)
{
	const int underscore_height = 2;
	int step_count = MAX(free_glyph_count, 2);
	int nearest = 0;

	for (int step = 1; step <= step_count; step++) {
		int candidate = (2 * CELL_HEIGHT_PIXELS * step + step_count) / (2 * step_count);

		if (free_glyph_count < 2 && step == 1)
			candidate = underscore_height;
		if (abs(candidate - height) <= abs(nearest - height))
			nearest = candidate;
	}
	return nearest;
}

void tlcd_render_columns(struct tlcd_row *rows, int row_count, const struct tlcd_layout *layout,
			 const double *percents, int count)
{
	static const char *const cells[] = {
		" ", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"
	};

	for (int row_index = 0; row_index < row_count; row_index++) {
		int pixels_below = (row_count - 1 - row_index) * CELL_HEIGHT_PIXELS;

		tlcd_row_pad(&rows[row_index], layout->column_count - count);
		for (int index = 0; index < count; index++) {
			int height = percents[index] * row_count * CELL_HEIGHT_PIXELS / 100;

			height = quantize_height(height - pixels_below, layout->free_glyph_count);
			tlcd_row_append_cell(&rows[row_index], cells[height]);
		}
	}
}
