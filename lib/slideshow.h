/* SPDX-License-Identifier: GPL-2.0 */
/* The task that displays content page by page, on a handle's screen or as a notification. */
#ifndef TLCD_SLIDESHOW_H
#define TLCD_SLIDESHOW_H

#include "render/content.h"
#include "task.h"
#include "updater.h"

/**
 * struct tlcd_slideshow - a slideshow, a notification or a stream
 * @task: the embedded struct tlcd_task
 * @updater: draws on @task.panel, or on @screen
 * @overwrite_detector: ends the pages when other text replaces them
 * @screen: a notification's private screen, while it has content
 * @content: the displayed content. The slideshow owns the content's text.
 * @pager: the position of the next page
 * @page: the current page, unless @is_new
 * @page_end_ms: the start time of the next page, or TLCD_NO_DEADLINE on the last page
 * @interval_ms: the duration of a page
 * @end_ms: the time at which a notification ends, or TLCD_NO_DEADLINE
 * @update_time_ms: the time of the last update
 * @connected_time_ms: the last time that the panel existed or content was submitted
 * @has_content: @content is to be displayed
 * @is_submitted: no update has followed the last tlcd_slideshow_restart()
 * @is_new: no page of @content has been rendered
 * @has_next_page: @pager is not at the end
 * @has_shown_last_page: the last page has been drawn on a screen
 * @has_reported_skipped_pages: the warning about a notification's pages was issued
 * @is_stream: tlcd_start_stream() created the task
 * @accepts_records: the stream has not been ended
 * @was_delayed: see tlcd_task_was_delayed()
 */
struct tlcd_slideshow {
	struct tlcd_task task;
	struct tlcd_updater updater;
	struct tlcd_overwrite_detector overwrite_detector;
	struct tlcd_panel *screen;
	struct tlcd_content content;
	struct tlcd_pager pager;
	struct tlcd_frame page;
	int64_t page_end_ms;
	int interval_ms;
	int64_t end_ms;
	int64_t update_time_ms;
	int64_t connected_time_ms;
	bool has_content;
	bool is_submitted;
	bool is_new;
	bool has_next_page;
	bool has_shown_last_page;
	bool has_reported_skipped_pages;
	bool is_stream;
	bool accepts_records;
	bool was_delayed;
};

/*
 * Creates a task with no content to display yet. On success, the task owns content->text. The
 * caller holds the device lock.
 */
struct tlcd_slideshow *tlcd_slideshow_create(struct tlcd_panel *panel,
					     const struct tlcd_content *content);
/* Returns the slideshow that embeds @task, or NULL if @task is not a slideshow. */
struct tlcd_slideshow *tlcd_task_to_slideshow(struct tlcd_task *task);

/* Makes the next dispatch show the first page of slideshow->content. */
void tlcd_slideshow_restart(struct tlcd_slideshow *slideshow);
/* Opens a notification's screen immediately, so that a failure is an error instead of a warning. */
int tlcd_slideshow_open_screen(struct tlcd_slideshow *slideshow);
/* Returns whether pages remain to be shown on the handle's own screen. */
bool tlcd_slideshow_is_paging(const struct tlcd_slideshow *slideshow);

/* Ends the slideshows on @panel's own screen, but no notification or stream. */
void tlcd_stop_slideshows(struct tlcd_panel *panel);
/*
 * Ends the notifications of the same handle that @newer hides for their remaining duration. The
 * caller holds the device lock.
 */
void tlcd_stop_hidden_notifications(struct tlcd_slideshow *newer);

/* Fails with EINVAL unless the row that @content specifies exists. */
int tlcd_check_row(const struct tlcd_content *content, int row_count);
/* Frees the text of @content. */
void tlcd_free_content_text(struct tlcd_content *content);

#endif
