// SPDX-License-Identifier: GPL-2.0
/* Streams: slideshows in which each record replaces the content. */

#include <stdlib.h>

#include "render/text.h"
#include "show.h"
#include "slideshow.h"

struct tlcd_task *tlcd_start_stream(struct tlcd_panel *panel, enum tlcd_content_type type,
				    const struct tlcd_show_options *options)
{
	struct tlcd_slideshow *slideshow;
	struct tlcd_content content;
	struct tlcd_state state;

	if (tlcd_create_content(&content, type, options) < 0 ||
	    tlcd_panel_read_state(panel, &state) < 0 ||
	    tlcd_check_row(&content, state.layout.row_count) < 0)
		return NULL;

	tlcd_panel_lock(panel);
	slideshow = tlcd_slideshow_create(panel, &content);
	if (slideshow) {
		slideshow->is_stream = true;
		slideshow->accepts_records = true;
	}
	tlcd_panel_unlock(panel);
	return slideshow ? &slideshow->task : NULL;
}

static int push_value(struct tlcd_slideshow *slideshow, const char *record)
{
	/*
	 * The double size makes an overlong record invalid, instead of truncating it to a number.
	 */
	char text[2 * TLCD_FIELD_SIZE];
	double value;
	int ret;

	tlcd_sanitize_text(text, sizeof(text), tlcd_make_span(record), 0);
	ret = tlcd_parse_content_value(&slideshow->content, text, &value);
	tlcd_content_add_value(&slideshow->content, value, text);
	tlcd_slideshow_restart(slideshow);
	return ret;
}

/*
 * Returns whether @text is already being paged. Restarting at each repetition of a long line would
 * display only the line's first page.
 */
static bool has_pending_pages(struct tlcd_slideshow *slideshow, struct tlcd_span text)
{
	if (!tlcd_span_equals(slideshow->content.text, text.data) ||
	    !tlcd_slideshow_is_paging(slideshow))
		return false;

	/* Another program may have replaced the pages since the last dispatch. */
	if (!slideshow->is_submitted)
		tlcd_task_dispatch(&slideshow->task);
	return tlcd_slideshow_is_paging(slideshow);
}

static int push_text(struct tlcd_slideshow *slideshow, const char *record)
{
	struct tlcd_content *content = &slideshow->content;
	struct tlcd_content next;

	tlcd_content_init(&next, content->type, &content->options);
	if (tlcd_set_content_text(&next, &record, 1) < 0)
		return -1;

	if (has_pending_pages(slideshow, next.text)) {
		tlcd_free_content_text(&next);
	} else {
		tlcd_free_content_text(content);
		content->text = next.text;
		content->text_buffer = next.text_buffer;
		tlcd_slideshow_restart(slideshow);
	}
	return content->type == TLCD_CONTENT_TEXT ? 0 : tlcd_check_big_text(content->text.data);
}

static int push_record(struct tlcd_slideshow *slideshow, const char *record)
{
	enum tlcd_content_type type = slideshow->content.type;
	struct tlcd_saved_error saved_error;
	int ret;

	if (type == TLCD_CONTENT_BAR || type == TLCD_CONTENT_GRAPH)
		ret = push_value(slideshow, record);
	else
		ret = push_text(slideshow, record);

	/* The preview has no bus latency, so it prints every record. */
	if (tlcd_panel_is_preview(slideshow->task.panel)) {
		tlcd_save_error(&saved_error);
		tlcd_task_dispatch(&slideshow->task);
		tlcd_restore_error(&saved_error);
	}
	return ret;
}

int tlcd_stream_push(struct tlcd_task *task, const char *record)
{
	struct tlcd_slideshow *slideshow = tlcd_task_to_slideshow(task);
	int ret;

	tlcd_panel_lock(task->panel);
	if (task->has_ended && task->error) {
		ret = tlcd_task_dispatch(task);
	} else if (!slideshow || !slideshow->accepts_records) {
		ret = tlcd_set_error(EBADF, "the task is not a stream that accepts records.");
	} else {
		/* One wakeup suffices for all records pushed before the next dispatch. */
		if (!slideshow->is_submitted)
			tlcd_task_wake(task);
		ret = push_record(slideshow, record);
	}
	tlcd_panel_unlock(task->panel);
	return ret;
}

void tlcd_stream_end(struct tlcd_task *task)
{
	struct tlcd_slideshow *slideshow = tlcd_task_to_slideshow(task);

	tlcd_panel_lock(task->panel);
	if (slideshow)
		slideshow->accepts_records = false;
	tlcd_task_wake(task);
	tlcd_panel_unlock(task->panel);
}
