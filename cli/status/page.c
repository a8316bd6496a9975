// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdio.h>

#include "page.h"
#include "render/pager.h"

#define MAX_WRAPPED_FRAMES	8
#define LINE_SIZE		160

void status_page_clear(struct status_page *page)
{
	page->is_wrapped = false;
	page->length = 0;
}

void status_page_add_line(struct status_page *page, const char *format, ...)
{
	size_t free_size = sizeof(page->text) - page->length;
	char line[LINE_SIZE];
	va_list arguments;

	if (free_size < TLCD_SANITIZED_SIZE(LINE_SIZE))
		return;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);

	page->length += tlcd_sanitize_text(page->text + page->length, free_size,
					   tlcd_make_span(line), 0).length;
	page->text[page->length++] = '\n';
}

void status_page_set_text(struct status_page *page, struct tlcd_span text)
{
	page->is_wrapped = true;
	page->length = tlcd_sanitize_text(page->text, sizeof(page->text), text,
					  TLCD_KEEP_LINES).length;
}

static bool render_wrapped_text(struct tlcd_span text, const struct tlcd_layout *layout,
				int frame_index, struct tlcd_frame *frame)
{
	struct tlcd_pager pager;

	if (frame_index >= MAX_WRAPPED_FRAMES)
		return false;

	tlcd_pager_init(&pager, text, TLCD_ALIGN_LEFT);
	for (int i = 0; i <= frame_index; i++) {
		if (!tlcd_pager_next_page(&pager, layout, frame))
			return false;
	}
	return true;
}

static bool render_lines(struct tlcd_span text, const struct tlcd_layout *layout, int frame_index,
			 struct tlcd_frame *frame)
{
	for (int i = 0; i < frame_index * layout->row_count; i++)
		tlcd_span_split(&text, '\n');
	if (!text.length)
		return false;

	for (int row_index = 0; row_index < layout->row_count; row_index++)
		tlcd_row_append(&frame->rows[row_index], layout, tlcd_span_split(&text, '\n'),
				TLCD_MAX_ROW_WIDTH);
	return true;
}

bool status_page_render(const struct status_page *page, const struct tlcd_layout *layout,
			int frame_index, struct tlcd_frame *frame)
{
	struct tlcd_span text = { page->text, page->length };

	tlcd_frame_init(frame, layout);
	if (page->is_wrapped)
		return render_wrapped_text(text, layout, frame_index, frame);
	return render_lines(text, layout, frame_index, frame);
}

int status_page_count_frames(const struct status_page *page, const struct tlcd_layout *layout)
{
	struct tlcd_frame frame;
	int frame_count = 0;

	while (status_page_render(page, layout, frame_count, &frame))
		frame_count++;
	return frame_count;
}
