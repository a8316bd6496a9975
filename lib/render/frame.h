/* SPDX-License-Identifier: GPL-2.0 */
/* Frames, and the measurement of sanitized text. A tab is measured and drawn as a space. */
#ifndef TLCD_FRAME_H
#define TLCD_FRAME_H

#include "render/span.h"

#define TLCD_MAX_ROWS		4
#define TLCD_MAX_COLUMNS	80
#define TLCD_GLYPH_COUNT	8
/* The driver scrolls a row that is wider than the panel, up to this many cells. */
#define TLCD_MAX_ROW_WIDTH	256
#define TLCD_ROW_SIZE		2048

/**
 * struct tlcd_layout - the properties of a screen that rendering depends on
 * @column_count: the width in cells
 * @row_count: the height in rows
 * @rom_index: the character ROM, which affects the width of some characters
 * @free_glyph_count: the number of CGRAM slots that hold no custom character
 * @is_rtl: the screen's direction is right to left
 */
struct tlcd_layout {
	int column_count;
	int row_count;
	int rom_index;
	int free_glyph_count;
	bool is_rtl;
};

/* A grapheme cluster: a character with its accents and joined characters. */
struct tlcd_cluster {
	struct tlcd_span text;
	int width;
};

/* @text is NUL-terminated, has @length bytes and occupies @width cells. */
struct tlcd_row {
	int width;
	size_t length;
	char text[TLCD_ROW_SIZE];
};

/**
 * struct tlcd_frame - the text to display
 * @is_partial: only the rows in @row_mask change. Otherwise the frame also resets
 *	the shift and the cursor position.
 * @row_mask: a bit for each row that the frame replaces
 * @rows: the text, which is padded with spaces when it is drawn
 */
struct tlcd_frame {
	bool is_partial;
	unsigned int row_mask;
	struct tlcd_row rows[TLCD_MAX_ROWS];
};

/* Removes the first cluster from @remaining. Returns false if @remaining is empty. */
bool tlcd_next_cluster(const struct tlcd_layout *layout, struct tlcd_span *remaining,
		       struct tlcd_cluster *cluster);
int tlcd_measure_text(const struct tlcd_layout *layout, struct tlcd_span text);
/* Returns the longest prefix of whole clusters that fits in @max_width cells. */
struct tlcd_span tlcd_truncate_text(const struct tlcd_layout *layout, struct tlcd_span text,
				    int max_width);

void tlcd_row_clear(struct tlcd_row *row);
void tlcd_row_copy(struct tlcd_row *destination, const struct tlcd_row *source);
/* Appends clusters of @text while the width of the whole row is at most @max_width. */
void tlcd_row_append(struct tlcd_row *row, const struct tlcd_layout *layout, struct tlcd_span text,
		     int max_width);
/* Appends one character that is known to occupy one cell. */
void tlcd_row_append_cell(struct tlcd_row *row, const char *character);
/* Appends spaces until the row is @width cells wide. */
void tlcd_row_pad(struct tlcd_row *row, int width);

/* Makes @frame a blank full screen; append to frame->rows[] afterwards. */
void tlcd_frame_init(struct tlcd_frame *frame, const struct tlcd_layout *layout);
/* Makes @frame replace only @row_count rows from @first_row, which start blank. */
void tlcd_frame_init_partial(struct tlcd_frame *frame, int first_row, int row_count);
/* Mirrors each row if the layout is right to left. */
void tlcd_frame_apply_direction(struct tlcd_frame *frame, const struct tlcd_layout *layout);
void tlcd_frame_copy(struct tlcd_frame *destination, const struct tlcd_frame *source);
bool tlcd_frame_equals(const struct tlcd_frame *first, const struct tlcd_frame *second);

#endif
