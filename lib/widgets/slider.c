// SPDX-License-Identifier: GPL-2.0
/*
 * The slider: a number above a bar. Its numbers are fixed-point, in millionths, so that three
 * steps of 0.1 give exactly 0.3.
 */

#include "widgets/slider.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "clock.h"
#include "error.h"
#include "macros.h"
#include "render/chart.h"
#include "render/text.h"

#define MAX_DECIMAL_COUNT	6
#define FIXED_ONE		1000000
/* With this limit, a double represents every fixed-point number exactly. */
#define MAX_MAGNITUDE		1e9

/*
 * If the range exceeds ACCELERATION_THRESHOLD steps, an accelerated key press moves
 * ACCELERATION_FACTOR steps.
 */
#define ACCELERATION_THRESHOLD	100
#define ACCELERATION_FACTOR	5

#define UNIT_SIZE		256

struct slider_range {
	int64_t min;
	int64_t max;
	int64_t step;
	int64_t value;
};

/**
 * struct slider - state of a slider widget
 * @base: the embedded struct tlcd_widget
 * @range: the limits, the step and the current value
 * @decimal_count: the number of decimals required to display the reachable values
 * @on_change: as in struct tlcd_slider_options
 * @user_data: passed to @on_change
 * @label: the sanitized label
 * @unit: the sanitized unit
 */
struct slider {
	struct tlcd_widget base;
	struct slider_range range;
	int decimal_count;
	void (*on_change)(double value, void *user_data);
	void *user_data;
	char label[TLCD_ROW_SIZE];
	char unit[UNIT_SIZE];
};

static struct slider *to_slider(struct tlcd_widget *widget)
{
	return container_of(widget, struct slider, base);
}

static double convert_to_double(int64_t number)
{
	return (double)number / FIXED_ONE;
}

static int count_decimals(int64_t number)
{
	int decimal_count = MAX_DECIMAL_COUNT;

	for (; decimal_count && number % 10 == 0; number /= 10)
		decimal_count--;
	return decimal_count;
}

/* Uses no floating-point conversion, so the decimal point does not depend on the locale. */
static struct tlcd_span format_number(char text[TLCD_SLIDER_NUMBER_SIZE], int64_t number,
				      int decimal_count)
{
	int length = snprintf(text, TLCD_SLIDER_NUMBER_SIZE, "%s%lld.%0*lld", number < 0 ? "-" : "",
			      llabs(number) / FIXED_ONE, MAX_DECIMAL_COUNT,
			      llabs(number) % FIXED_ONE);

	length -= MAX_DECIMAL_COUNT - decimal_count;
	if (!decimal_count)
		length--;
	text[length] = '\0';
	return tlcd_make_span(text);
}

struct tlcd_span tlcd_format_slider_value(char text[TLCD_SLIDER_NUMBER_SIZE], double value)
{
	int64_t number = llround(value * FIXED_ONE);

	return format_number(text, number, count_decimals(number));
}

static void move_value(struct slider *slider, int direction, bool is_accelerated)
{
	struct slider_range *range = &slider->range;
	int64_t distance = direction * range->step;
	int64_t previous_value = range->value;

	if (is_accelerated && range->max - range->min > ACCELERATION_THRESHOLD * range->step)
		distance *= ACCELERATION_FACTOR;
	range->value = CLAMP(previous_value + distance, range->min, range->max);
	if (slider->on_change && range->value != previous_value)
		slider->on_change(convert_to_double(range->value), slider->user_data);
}

static enum tlcd_widget_result slider_handle_key(struct tlcd_widget *widget,
						 struct tlcd_key_press press)
{
	switch (press.key) {
	case TLCD_KEY_ENTER:
	case TLCD_KEY_RIGHT:
		return TLCD_WIDGET_ACCEPT;
	case TLCD_KEY_BACK:
	case TLCD_KEY_LEFT:
		return TLCD_WIDGET_CANCEL;
	case TLCD_KEY_UP:
	case TLCD_KEY_CLOCKWISE:
		move_value(to_slider(widget), 1, press.is_accelerated);
		break;
	case TLCD_KEY_DOWN:
	case TLCD_KEY_ANTICLOCKWISE:
		move_value(to_slider(widget), -1, press.is_accelerated);
		break;
	default:
		break;
	}
	return TLCD_WIDGET_CONTINUE;
}

/* The value is right-aligned in a field that fits both limits, so the bar's width is constant. */
static void render_single_row(const struct slider *slider, const struct tlcd_layout *layout,
			      struct tlcd_span value, double percent, struct tlcd_row *row)
{
	char buffer[TLCD_SLIDER_NUMBER_SIZE];
	int min_width = format_number(buffer, slider->range.min, slider->decimal_count).length;
	int max_width = format_number(buffer, slider->range.max, slider->decimal_count).length;
	int unit_width = tlcd_measure_text(layout, tlcd_make_span(slider->unit));
	int value_width = MAX(min_width, max_width) + unit_width;
	int value_end;

	tlcd_row_append(row, layout, tlcd_span_trim_start(tlcd_make_span(slider->label)),
			layout->column_count - value_width - 1);
	value_end = (row->width ? row->width + 1 : 0) + value_width;
	tlcd_row_pad(row, value_end - tlcd_measure_text(layout, value));
	tlcd_row_append(row, layout, value, TLCD_MAX_ROW_WIDTH);

	if (value_end + 1 < layout->column_count) {
		tlcd_row_pad(row, value_end + 1);
		tlcd_row_append_bar(row, layout, percent, layout->column_count - row->width);
	}
}

static int64_t slider_render(struct tlcd_widget *widget, const struct tlcd_widget_view *view,
			     struct tlcd_frame *frame)
{
	const struct tlcd_layout *layout = view->layout;
	const struct slider *slider = to_slider(widget);
	const struct slider_range *range = &slider->range;
	double percent = 100.0 * (range->value - range->min) / (range->max - range->min);
	char buffer[TLCD_SLIDER_NUMBER_SIZE + UNIT_SIZE];
	struct tlcd_span value = format_number(buffer, range->value, slider->decimal_count);

	value.length += snprintf(buffer + value.length, UNIT_SIZE, "%s", slider->unit);
	if (layout->row_count == 1) {
		render_single_row(slider, layout, value, percent, &frame->rows[0]);
	} else {
		tlcd_render_labeled_value(&frame->rows[0], layout, tlcd_make_span(slider->label),
					  value);
		tlcd_row_append_bar(&frame->rows[1], layout, percent, layout->column_count);
	}
	return TLCD_NO_DEADLINE;
}

static void slider_destroy(struct tlcd_widget *widget)
{
	free(to_slider(widget));
}

static const struct tlcd_widget_ops slider_ops = {
	.handle_key = slider_handle_key,
	.render = slider_render,
	.destroy = slider_destroy,
};

static int convert_to_fixed_point(const char *name, double number, int64_t *result)
{
	if (!(fabs(number) < MAX_MAGNITUDE))
		return tlcd_set_error(EINVAL,
				      "invalid %s=%.15g: expected a number of at most nine digits.",
				      name, number);
	*result = llround(number * FIXED_ONE);
	return 0;
}

static int init_range(struct slider_range *range, double value,
		      const struct tlcd_slider_options *options)
{
	double max = options->has_max || options->max ? options->max : TLCD_SLIDER_DEFAULT_MAX;
	double step = options->has_step || options->step ? options->step : TLCD_SLIDER_DEFAULT_STEP;

	if (convert_to_fixed_point("value", value, &range->value) < 0 ||
	    convert_to_fixed_point("min", options->min, &range->min) < 0 ||
	    convert_to_fixed_point("max", max, &range->max) < 0 ||
	    convert_to_fixed_point("step", step, &range->step) < 0)
		return -1;
	if (range->min >= range->max)
		return tlcd_set_error(EINVAL,
				      "invalid range: min=%.15g must be less than max=%.15g.",
				      convert_to_double(range->min), convert_to_double(range->max));
	if (range->step <= 0)
		return tlcd_set_error(EINVAL, "invalid step=%.15g: expected at least 0.000001.",
				      step);

	range->value = CLAMP(range->value, range->min, range->max);
	return 0;
}

int tlcd_validate_slider(double value, const struct tlcd_slider_options *options)
{
	struct slider_range range;

	return init_range(&range, value, options);
}

static int count_range_decimals(const struct slider_range *range)
{
	const int64_t numbers[] = { range->min, range->max, range->step, range->value };
	int decimal_count = 0;

	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		decimal_count = MAX(decimal_count, count_decimals(numbers[i]));
	return decimal_count;
}

struct tlcd_widget *tlcd_create_slider(double value, const struct tlcd_slider_options *options)
{
	struct slider_range range;
	struct slider *slider;

	if (init_range(&range, value, options) < 0)
		return NULL;
	slider = calloc(1, sizeof(*slider));
	if (!slider) {
		tlcd_store_memory_error();
		return NULL;
	}

	slider->base = (struct tlcd_widget){ .ops = &slider_ops, .stays = options->stay };
	slider->range = range;
	slider->decimal_count = count_range_decimals(&range);
	slider->on_change = options->on_change;
	slider->user_data = options->user_data;
	tlcd_sanitize_text(slider->label, sizeof(slider->label), tlcd_make_span(options->label), 0);
	tlcd_sanitize_text(slider->unit, sizeof(slider->unit), tlcd_make_span(options->unit), 0);
	return &slider->base;
}

struct tlcd_task *tlcd_start_slider(struct tlcd_panel *panel, double value,
				    const struct tlcd_slider_options *options)
{
	static const struct tlcd_slider_options default_options;
	struct tlcd_widget *widget;

	if (!options)
		options = &default_options;
	widget = tlcd_create_slider(value, options);
	return widget ? tlcd_start_widget(panel, widget, &options->input) : NULL;
}

int tlcd_slider_get_value(struct tlcd_task *task, double *value)
{
	struct tlcd_widget *widget = tlcd_task_get_widget(task, &slider_ops);

	if (!widget)
		return -1;
	*value = convert_to_double(to_slider(widget)->range.value);
	return to_slider(widget)->decimal_count;
}

int tlcd_run_slider(struct tlcd_panel *panel, double *value,
		    const struct tlcd_slider_options *options)
{
	struct tlcd_task *task = tlcd_start_slider(panel, *value, options);
	int ret;

	if (!task)
		return -1;
	ret = tlcd_task_wait(task);
	if (ret == TLCD_TASK_DONE)
		tlcd_slider_get_value(task, value);
	tlcd_task_free(task);
	return ret;
}
