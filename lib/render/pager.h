/* SPDX-License-Identifier: GPL-2.0 */
/* Word wrap, alignment and paging of sanitized text. */
#ifndef TLCD_PAGER_H
#define TLCD_PAGER_H

#include <libtextlcd.h>

#include "render/frame.h"

/**
 * struct tlcd_pager - a position in a text; copy it to look ahead
 * @remaining: the lines that have not been started
 * @line: the remainder of the current line, or of the line's name if the line has a value
 * @value: under TLCD_ALIGN_SPREAD, the text after the current line's last tab
 * @alignment: the alignment of the text
 * @phase: the part of the current line from which the next row is rendered
 */
struct tlcd_pager {
	struct tlcd_span remaining;
	struct tlcd_span line;
	struct tlcd_span value;
	enum tlcd_alignment alignment;
	enum {
		TLCD_PAGER_NEXT_LINE,
		TLCD_PAGER_TEXT,
		TLCD_PAGER_NAME,
		TLCD_PAGER_VALUE,
	} phase;
};

/* @text has lines that are separated by '\n', and must outlive the pager. */
void tlcd_pager_init(struct tlcd_pager *pager, struct tlcd_span text,
		     enum tlcd_alignment alignment);
/* Renders the next row. Returns false, with @row blank, at the end of the text. */
bool tlcd_pager_next_row(struct tlcd_pager *pager, const struct tlcd_layout *layout,
			 struct tlcd_row *row);
/* Renders the next non-blank page. Returns false, with @frame blank, if no such page remains. */
bool tlcd_pager_next_page(struct tlcd_pager *pager, const struct tlcd_layout *layout,
			  struct tlcd_frame *frame);

/* Replaces @row with @line, without wrapping. A row that is wider than the panel scrolls. */
void tlcd_render_aligned_row(struct tlcd_row *row, const struct tlcd_layout *layout,
			     struct tlcd_span line, enum tlcd_alignment alignment);

#endif
