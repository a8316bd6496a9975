// SPDX-License-Identifier: GPL-2.0
/* The frames of bars and graphs: their range, and the title with the label and the value. */

#include <math.h>
#include <stdio.h>

#include "macros.h"
#include "render/chart.h"
#include "render/content.h"
#include "render/number.h"

#define MIN_BAR_WIDTH		3
/* A value without value_text has enough decimals to divide the range into this many steps. */
#define DEFAULT_STEP_COUNT	200
/* A value that is rounded to fit the label keeps at least this many steps in the range. */
#define MIN_STEP_COUNT		10
#define VALUE_SIZE		(2 * TLCD_FIELD_SIZE)

struct range {
	double min;
	double max;
};

static struct range get_specified_range(const struct tlcd_show_options *options)
{
	return (struct range){
		.min = options->has_min ? options->min : 0,
		.max = options->has_max ? options->max : 100,
	};
}

static struct range get_graph_range(const struct tlcd_show_options *options, const double *values,
				    int count)
{
	struct range range = get_specified_range(options);
	struct range extent = { INFINITY, -INFINITY };

	for (int index = 0; index < count; index++) {
		if (isfinite(values[index])) {
			extent.min = MIN(extent.min, values[index]);
			extent.max = MAX(extent.max, values[index]);
		}
	}
	if (extent.min > extent.max)
		return range;

	if (!options->has_min)
		range.min = options->auto_range ? extent.min : MIN(range.min, extent.min);
	if (!options->has_max)
		range.max = options->auto_range ? extent.max : MAX(range.max, extent.max);

	/* The range is empty if all values are equal, or lie beyond the specified limit. */
	if (range.min >= range.max) {
		double limit = options->has_max ? range.max : range.min;

		range.min = options->has_min ? limit : limit - 1;
		range.max = options->has_max ? limit : limit + 1;
	}
	return range;
}

/* Returns the position of @value in @range as a percentage from 0 to 100, or 0 for NaN. */
static double compute_percent(struct range range, double value)
{
	const double resolution = 1e9;
	/* Halving the operands prevents overflow in the subtraction for the widest range. */
	double fraction = (value / 2 - range.min / 2) / (range.max / 2 - range.min / 2);

	if (!(fraction > 0))
		return 0;
	/* Without rounding, 0.3 of 1 would be one pixel short. */
	return (long long)(MIN(fraction, 1) * 100 * resolution + 0.5) / resolution;
}

static int count_decimals(struct range range, int step_count)
{
	/* The margin absorbs the rounding error of the subtraction. */
	double width = (range.max - range.min) * 1.000001;
	int decimal_count = 0;

	for (; width < step_count && decimal_count < TLCD_MAX_DECIMALS; width *= 10)
		decimal_count++;
	return decimal_count;
}

static bool has_suffix(struct tlcd_span text, struct tlcd_span suffix)
{
	return text.length >= suffix.length &&
	       !memcmp(text.data + text.length - suffix.length, suffix.data, suffix.length);
}

/* Formats the value with its unit, and with at most @decimal_count decimals (-1: no limit). */
static struct tlcd_span format_value(char output[VALUE_SIZE], const struct tlcd_content *content,
				     struct tlcd_span number, int decimal_count)
{
	struct tlcd_span unit = tlcd_span_trim(tlcd_make_span(content->unit));
	const char *suffix = content->unit;
	char rounded[TLCD_FIELD_SIZE];

	if (has_suffix(number, unit)) {
		number.length -= unit.length;
		suffix = unit.data;
	}
	if (decimal_count >= 0 &&
	    tlcd_round_number_in_text(rounded, sizeof(rounded), number, decimal_count))
		number = tlcd_make_span(rounded);
	snprintf(output, VALUE_SIZE, "%.*s%s", (int)number.length, number.data, suffix);
	return tlcd_make_span(output);
}

/* Removes decimals until the value fits in @width cells, if possible. */
static struct tlcd_span fit_value(char output[VALUE_SIZE], const struct tlcd_content *content,
				  const struct tlcd_layout *layout, struct range range, int width)
{
	struct tlcd_span number = tlcd_span_trim(tlcd_make_span(content->value_text));
	int default_decimal_count = count_decimals(range, DEFAULT_STEP_COUNT);
	int min_decimal_count = count_decimals(range, MIN_STEP_COUNT);
	char formatted[TLCD_NUMBER_SIZE];
	struct tlcd_span value;

	if (!number.length) {
		tlcd_format_number(formatted, content->values[content->value_count - 1],
				   default_decimal_count);
		number = tlcd_make_span(formatted);
	}

	value = format_value(output, content, number, -1);
	for (int count = TLCD_MAX_DECIMALS; tlcd_measure_text(layout, value) > width; count--) {
		if (count < min_decimal_count)
			return format_value(output, content, number, default_decimal_count);
		value = format_value(output, content, number, count);
	}
	return value;
}

static double get_last_value(const struct tlcd_content *content)
{
	return content->value_count ? content->values[content->value_count - 1] : NAN;
}

static void render_title(struct tlcd_row *row, const struct tlcd_content *content,
			 const struct tlcd_layout *layout, struct range range)
{
	struct tlcd_span label = tlcd_make_span(content->label);
	double value = get_last_value(content);
	int value_width = layout->column_count;
	char text[VALUE_SIZE];

	if (label.length)
		value_width -= tlcd_measure_text(layout, label) + 1;

	if (isnan(value))
		snprintf(text, sizeof(text), TLCD_NO_VALUE);
	else if (tlcd_content_is_percentage(content))
		snprintf(text, sizeof(text), "%d%%", (int)compute_percent(range, value));
	else
		fit_value(text, content, layout, range, value_width);
	tlcd_render_labeled_value(row, layout, label, tlcd_make_span(text));
}

void tlcd_render_bar(const struct tlcd_content *content, const struct tlcd_layout *layout,
		     int row_index, struct tlcd_frame *frame)
{
	struct range range = get_specified_range(&content->options);
	double value = get_last_value(content);
	double percent = compute_percent(range, value);
	struct tlcd_row *row;

	if (row_index < 0 && layout->row_count > 1) {
		tlcd_frame_init_partial(frame, 0, 2);
		render_title(&frame->rows[0], content, layout, range);
		tlcd_row_append_bar(&frame->rows[1], layout, percent, layout->column_count);
		return;
	}

	row_index = MAX(row_index, 0);
	row = &frame->rows[row_index];
	tlcd_frame_init_partial(frame, row_index, 1);
	tlcd_row_append(row, layout, tlcd_make_span(content->label),
			layout->column_count - MIN_BAR_WIDTH - 1);
	if (row->length)
		tlcd_row_append_cell(row, " ");
	if (isnan(value))
		tlcd_row_append(row, layout, tlcd_make_span(TLCD_NO_VALUE), TLCD_MAX_ROW_WIDTH);
	else
		tlcd_row_append_bar(row, layout, percent, layout->column_count - row->width);
}

void tlcd_render_graph(const struct tlcd_content *content, const struct tlcd_layout *layout,
		       int row_index, struct tlcd_frame *frame)
{
	int count = MIN(content->value_count, layout->column_count);
	const double *values = content->values + content->value_count - count;
	struct range range = get_graph_range(&content->options, values, count);
	double percents[TLCD_MAX_COLUMNS];

	for (int index = 0; index < count; index++)
		percents[index] = compute_percent(range, values[index]);

	if (row_index < 0 && layout->row_count > 1) {
		tlcd_frame_init(frame, layout);
		render_title(&frame->rows[0], content, layout, range);
		tlcd_render_columns(&frame->rows[1], layout->row_count - 1, layout, percents,
				    count);
	} else {
		row_index = MAX(row_index, 0);
		tlcd_frame_init_partial(frame, row_index, 1);
		tlcd_render_columns(&frame->rows[row_index], 1, layout, percents, count);
	}
}
