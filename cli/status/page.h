/* SPDX-License-Identifier: GPL-2.0 */
/* The text of a status page. A page with more rows than the panel has several frames. */
#ifndef STATUS_PAGE_H
#define STATUS_PAGE_H

#include "render/frame.h"
#include "render/text.h"

#define STATUS_MAX_SCRIPT_OUTPUT	4096

/**
 * struct status_page - the text of one status page
 * @is_wrapped: whether @text is word-wrapped. If false, each line is a row, which scrolls
 *	if it is wider than the panel.
 * @length: the length of @text in bytes
 * @text: sanitized lines, which '\n' separates or terminates
 */
struct status_page {
	bool is_wrapped;
	size_t length;
	char text[TLCD_SANITIZED_SIZE(STATUS_MAX_SCRIPT_OUTPUT)];
};

/* Makes @page empty, for status_page_add_line(). */
void status_page_clear(struct status_page *page);
/* Appends a formatted line to @page, unless @page is full. */
[[gnu::format(printf, 2, 3)]]
void status_page_add_line(struct status_page *page, const char *format, ...);
/* Replaces @page with word-wrapped @text. */
void status_page_set_text(struct status_page *page, struct tlcd_span text);

int status_page_count_frames(const struct status_page *page, const struct tlcd_layout *layout);
/* Returns false, with @frame blank, if @frame_index is out of range for @page. */
bool status_page_render(const struct status_page *page, const struct tlcd_layout *layout,
			int frame_index, struct tlcd_frame *frame);

#endif
