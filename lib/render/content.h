/* SPDX-License-Identifier: GPL-2.0 */
/* The content of the show, bar, graph and big subcommands, as a sequence of pages. */
#ifndef TLCD_CONTENT_H
#define TLCD_CONTENT_H

#include "render/pager.h"

/* The buffer size in bytes of a sanitized label, unit or value; longer text is truncated. */
#define TLCD_FIELD_SIZE	512

/**
 * struct tlcd_content - sanitized text or values, and valid options
 * @type: the renderer
 * @options: the options, with NULL strings; @label, @unit and @value_text replace the strings
 * @text: text and big digits: the lines, NUL-terminated
 * @text_buffer: the allocation for @text, which the owner of the structure frees, or NULL
 * @label: charts: the label
 * @unit: charts: the unit
 * @has_unit: charts: a unit was specified, even if it is empty
 * @value_text: charts: the last value as it was specified, or empty
 * @values: charts: the newest values, oldest first
 * @value_count: the number of entries in @values
 */
struct tlcd_content {
	enum tlcd_content_type type;
	struct tlcd_show_options options;
	struct tlcd_span text;
	char *text_buffer;
	char label[TLCD_FIELD_SIZE];
	char unit[TLCD_FIELD_SIZE];
	bool has_unit;
	char value_text[TLCD_FIELD_SIZE];
	double values[TLCD_MAX_COLUMNS];
	int value_count;
};

/* Initializes @content without text or values. */
void tlcd_content_init(struct tlcd_content *content, enum tlcd_content_type type,
		       const struct tlcd_show_options *options);
/* Appends @value. @text is the value as the caller specified it, or NULL. */
void tlcd_content_add_value(struct tlcd_content *content, double value, const char *text);

/* Returns whether a bar's values are interpreted and displayed as percentages. */
bool tlcd_content_is_percentage(const struct tlcd_content *content);
/* Returns whether the frame is independent of the ROM, direction and custom characters. */
bool tlcd_content_needs_only_size(const struct tlcd_content *content);

/* Positions @pager at the first page. */
void tlcd_content_rewind(const struct tlcd_content *content, struct tlcd_pager *pager);
/*
 * Renders the page at @pager, and advances @pager. options.row must be valid for @layout. Returns
 * whether another page follows.
 */
bool tlcd_content_render(const struct tlcd_content *content, const struct tlcd_layout *layout,
			 struct tlcd_pager *pager, struct tlcd_frame *frame);

/* The renderers of the charts, which have one page. @row_index is -1 without options.row. */
void tlcd_render_bar(const struct tlcd_content *content, const struct tlcd_layout *layout,
		     int row_index, struct tlcd_frame *frame);
void tlcd_render_graph(const struct tlcd_content *content, const struct tlcd_layout *layout,
		       int row_index, struct tlcd_frame *frame);

#endif
