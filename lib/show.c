// SPDX-License-Identifier: GPL-2.0
/* The public functions that display one text, chart or number. */

#include <math.h>
#include <stdlib.h>

#include "device.h"
#include "macros.h"
#include "render/chart.h"
#include "render/number.h"
#include "render/text.h"
#include "show.h"
#include "slideshow.h"

static const struct tlcd_show_options default_options;

static int check_duration(const char *name, int duration_ms)
{
	if (duration_ms < 0 || duration_ms > TLCD_MAX_DURATION_MS)
		return tlcd_set_error(EINVAL, "invalid %s=%d: expected 0 to %d.", name, duration_ms,
				      TLCD_MAX_DURATION_MS);
	return 0;
}

static int check_range(enum tlcd_content_type type, const struct tlcd_show_options *options)
{
	double min = options->has_min ? options->min : 0;
	double max = options->has_max ? options->max : 100;
	/* A graph extends a limit that is not specified. */
	bool is_fixed = type == TLCD_CONTENT_BAR || (options->has_min && options->has_max);

	if (!isfinite(min) || !isfinite(max))
		return tlcd_set_error(EINVAL, "invalid range: min=%g and max=%g must be finite.",
				      min, max);
	if (is_fixed && min >= max)
		return tlcd_set_error(EINVAL, "invalid range: min=%g must be less than max=%g.",
				      min, max);
	return 0;
}

int tlcd_check_show_options(enum tlcd_content_type type, const struct tlcd_show_options *options)
{
	if ((unsigned int)type > TLCD_CONTENT_BIG_DIGITS)
		return tlcd_set_error(EINVAL, "invalid type=%d: expected an enum tlcd_content_type.",
				      type);
	if (!options)
		return 0;

	if ((unsigned int)options->alignment > TLCD_ALIGN_SPREAD)
		return tlcd_set_error(EINVAL, "invalid alignment=%d: expected an enum tlcd_alignment.",
				      options->alignment);
	if (options->has_level && !options->duration_ms)
		return tlcd_set_error(EINVAL, "level applies only to a notification, which needs a duration.");
	if (options->has_level && tlcd_check_level(options->level) < 0)
		return -1;
	if (check_duration("interval_ms", options->interval_ms) < 0)
		return -1;
	if (check_duration("duration_ms", options->duration_ms) < 0)
		return -1;
	return check_range(type, options);
}

int tlcd_create_content(struct tlcd_content *content, enum tlcd_content_type type,
			const struct tlcd_show_options *options)
{
	if (tlcd_check_show_options(type, options) < 0)
		return -1;
	tlcd_content_init(content, type, options ?: &default_options);
	return 0;
}

int tlcd_set_content_text(struct tlcd_content *content, const char *const *texts, size_t count)
{
	bool is_text = content->type == TLCD_CONTENT_TEXT;
	bool keeps_lines = is_text && !content->options.has_row;
	unsigned int flags = keeps_lines ? TLCD_KEEP_LINES : 0;
	size_t length = 0;
	size_t size = 1;
	char *buffer;

	if (is_text && content->options.alignment == TLCD_ALIGN_SPREAD)
		flags |= TLCD_KEEP_TABS;
	for (size_t index = 0; index < count; index++)
		size += TLCD_SANITIZED_SIZE(tlcd_make_span(texts[index]).length) + 1;
	buffer = malloc(size);
	if (!buffer)
		return tlcd_set_memory_error();

	/* A separator is appended to each text, and the last separator is removed. */
	for (size_t index = 0; index < count; index++) {
		struct tlcd_span text = tlcd_sanitize_text(buffer + length, size - length,
							   tlcd_make_span(texts[index]), flags);

		length += text.length;
		if (keeps_lines || text.length)
			buffer[length++] = keeps_lines ? '\n' : ' ';
	}
	length = length ? length - 1 : 0;
	buffer[length] = '\0';

	content->text_buffer = buffer;
	content->text = (struct tlcd_span){ buffer, length };
	return 0;
}

static int parse_value(const char *text, const char *unit, bool is_percentage, double *value)
{
	enum tlcd_number_syntax syntax = tlcd_scan_number(tlcd_make_span(text),
							  tlcd_make_span(unit), value);
	const char *expected = tlcd_describe_expected_number(syntax);
	char excerpt[TLCD_EXCERPT_SIZE];

	if (syntax == TLCD_NUMBER_VALID)
		return 0;
	if (syntax == TLCD_NUMBER_INVALID && is_percentage)
		expected = "a percentage from 0 to 100";
	return tlcd_set_error(EINVAL, "invalid value '%s': expected %s.",
			      tlcd_format_excerpt(excerpt, text), expected);
}

int tlcd_parse_number(const char *text, const char *unit, double *value)
{
	return parse_value(text, unit, false, value);
}

int tlcd_parse_content_value(const struct tlcd_content *content, const char *text, double *value)
{
	return parse_value(text, content->unit, tlcd_content_is_percentage(content), value);
}

int tlcd_check_big_text(const char *sanitized_text)
{
	char excerpt[TLCD_EXCERPT_SIZE];

	if (tlcd_has_big_character(tlcd_make_span(sanitized_text)))
		return 0;
	return tlcd_set_error(EINVAL, "invalid text '%s': expected a digit, ':', '.', '-' or '°'.",
			      tlcd_format_excerpt(excerpt, sanitized_text));
}

/*
 * Draws single-page @content. Returns 1 without drawing if @content has several pages. The caller
 * has called tlcd_panel_acquire_file().
 */
static int draw_single_page(struct tlcd_panel *panel, const struct tlcd_content *content)
{
	struct tlcd_state state;
	struct tlcd_frame frame;
	struct tlcd_pager pager;

	if (tlcd_panel_prepare_state(panel, &state, tlcd_content_needs_only_size(content)) < 0 ||
	    tlcd_check_row(content, state.layout.row_count) < 0)
		return -1;

	tlcd_stop_slideshows(panel);
	tlcd_content_rewind(content, &pager);
	if (tlcd_content_render(content, &state.layout, &pager, &frame))
		return 1;
	return tlcd_panel_write_frame(panel, &state, &frame, true);
}

static int start_slideshow(struct tlcd_panel *panel, struct tlcd_content *content,
			   struct tlcd_task **task)
{
	struct tlcd_slideshow *slideshow = tlcd_slideshow_create(panel, content);

	if (!slideshow)
		return -1;
	content->text_buffer = NULL;

	tlcd_slideshow_restart(slideshow);
	if (tlcd_slideshow_open_screen(slideshow) < 0 || tlcd_task_dispatch(&slideshow->task) < 0) {
		tlcd_task_free(&slideshow->task);
		return -1;
	}
	/* Hidden notifications would otherwise exhaust the panel's private screens. */
	tlcd_stop_hidden_notifications(slideshow);
	*task = &slideshow->task;
	return 0;
}

/* Takes ownership of the text of @content. */
static int start_content(struct tlcd_panel *panel, struct tlcd_content *content,
			 struct tlcd_task **task)
{
	int ret = 1;

	tlcd_panel_lock(panel);
	if (!content->options.duration_ms) {
		ret = tlcd_panel_acquire_file(panel);
		if (!ret) {
			ret = draw_single_page(panel, content);
			tlcd_panel_release_file(panel);
		}
	}
	if (ret > 0)
		ret = start_slideshow(panel, content, task);
	tlcd_panel_unlock(panel);

	tlcd_free_content_text(content);
	return ret;
}

static int start_texts(struct tlcd_panel *panel, enum tlcd_content_type type,
		       const char *const *texts, size_t count,
		       const struct tlcd_show_options *options, struct tlcd_task **task)
{
	struct tlcd_content content;

	*task = NULL;
	if (tlcd_create_content(&content, type, options) < 0 ||
	    tlcd_set_content_text(&content, texts, count) < 0)
		return -1;
	return start_content(panel, &content, task);
}

static int start_values(struct tlcd_panel *panel, enum tlcd_content_type type, const double *values,
			size_t count, const struct tlcd_show_options *options,
			struct tlcd_task **task)
{
	const char *last_text = options ? options->value_text : NULL;
	struct tlcd_content content;

	*task = NULL;
	if (tlcd_create_content(&content, type, options) < 0)
		return -1;
	for (size_t index = count - MIN(count, TLCD_MAX_COLUMNS); index < count; index++)
		tlcd_content_add_value(&content, values[index],
				       index == count - 1 ? last_text : NULL);
	return start_content(panel, &content, task);
}

int tlcd_start_text(struct tlcd_panel *panel, const char *const *texts, size_t text_count,
		    const struct tlcd_show_options *options, struct tlcd_task **task)
{
	return start_texts(panel, TLCD_CONTENT_TEXT, texts, text_count, options, task);
}

int tlcd_start_bar(struct tlcd_panel *panel, double value, const struct tlcd_show_options *options,
		   struct tlcd_task **task)
{
	return start_values(panel, TLCD_CONTENT_BAR, &value, 1, options, task);
}

int tlcd_start_graph(struct tlcd_panel *panel, const double *values, size_t value_count,
		     const struct tlcd_show_options *options, struct tlcd_task **task)
{
	return start_values(panel, TLCD_CONTENT_GRAPH, values, value_count, options, task);
}

int tlcd_start_big_digits(struct tlcd_panel *panel, const char *text,
			  const struct tlcd_show_options *options, struct tlcd_task **task)
{
	return start_texts(panel, TLCD_CONTENT_BIG_DIGITS, &text, 1, options, task);
}

static int finish_task(struct tlcd_task *task)
{
	int ret = task ? tlcd_task_wait(task) : 0;

	tlcd_task_free(task);
	return ret;
}

int tlcd_show_text(struct tlcd_panel *panel, const char *text,
		   const struct tlcd_show_options *options)
{
	struct tlcd_task *task;

	if (tlcd_start_text(panel, &text, 1, options, &task) < 0)
		return -1;
	return finish_task(task);
}

int tlcd_show_bar(struct tlcd_panel *panel, double value, const struct tlcd_show_options *options)
{
	struct tlcd_task *task;

	if (tlcd_start_bar(panel, value, options, &task) < 0)
		return -1;
	return finish_task(task);
}

int tlcd_show_graph(struct tlcd_panel *panel, const double *values, size_t value_count,
		    const struct tlcd_show_options *options)
{
	struct tlcd_task *task;

	if (tlcd_start_graph(panel, values, value_count, options, &task) < 0)
		return -1;
	return finish_task(task);
}

int tlcd_show_big_digits(struct tlcd_panel *panel, const char *text,
			 const struct tlcd_show_options *options)
{
	struct tlcd_task *task;

	if (tlcd_start_big_digits(panel, text, options, &task) < 0)
		return -1;
	return finish_task(task);
}
