/* SPDX-License-Identifier: GPL-2.0 */
/* Bars, graphs and big digits, from characters of the driver's font, in free CGRAM slots. */
#ifndef TLCD_CHART_H
#define TLCD_CHART_H

#include "render/frame.h"

/* The placeholder for a value that is not a number, so that no stale value remains displayed. */
#define TLCD_NO_VALUE	"--"

/* Appends a bar that fills @percent (0 to 100) of @width cells, without padding. */
void tlcd_row_append_bar(struct tlcd_row *row, const struct tlcd_layout *layout, double percent,
			 int width);
/* Replaces @row with as much of @label as fits, a space and @value. */
void tlcd_render_labeled_value(struct tlcd_row *row, const struct tlcd_layout *layout,
			       struct tlcd_span label, struct tlcd_span value);

/*
 * Appends a column for each of @percents to @row_count rows, with the last column at the right
 * edge. @count is at most the panel's width.
 */
void tlcd_render_columns(struct tlcd_row *rows, int row_count, const struct tlcd_layout *layout,
			 const double *percents, int count);

/* Returns whether @text is blank, or contains a character of the big font. */
bool tlcd_has_big_character(struct tlcd_span text);
/* Draws @text two rows high in the center of @frame. Returns false if @text does not fit. */
bool tlcd_render_big_text(struct tlcd_frame *frame, const struct tlcd_layout *layout,
			  struct tlcd_span text);

#endif
