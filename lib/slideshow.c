// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>

#include "clock.h"
#include "macros.h"
#include "slideshow.h"

#define DEFAULT_INTERVAL_MS	3000
/* The minimum page interval when a notification's duration is divided among its pages. */
#define MIN_SHARED_INTERVAL_MS	1000
/* A notification skips a page that would be displayed for less than this duration. */
#define MIN_PAGE_DURATION_MS	200
/* The reconnection timeout for content that has a last page. */
#define RECONNECT_TIMEOUT_MS	30000

static struct tlcd_slideshow *to_slideshow(struct tlcd_task *task)
{
	return container_of(task, struct tlcd_slideshow, task);
}

static bool is_notification(const struct tlcd_slideshow *slideshow)
{
	return slideshow->content.options.duration_ms;
}

int tlcd_check_row(const struct tlcd_content *content, int row_count)
{
	int row = content->options.row;

	if (!content->options.has_row)
		return 0;
	if (tlcd_resolve_row(row, row_count) < 0)
		return -1;
	if (content->type == TLCD_CONTENT_BIG_DIGITS && (row == -1 || row == row_count - 1))
		return tlcd_set_error(EINVAL, "invalid row=%d: big digits need two rows, and that is this panel's last.",
				      row);
	return 0;
}

/* Returns the number of pages, up to @limit. */
static int count_pages(const struct tlcd_content *content, const struct tlcd_layout *layout,
		       int limit)
{
	struct tlcd_frame frame;
	struct tlcd_pager pager;
	int page_count = 1;

	tlcd_content_rewind(content, &pager);
	while (page_count < limit && tlcd_content_render(content, layout, &pager, &frame))
		page_count++;
	return page_count;
}

/*
 * Returns a notification's page interval in milliseconds, and warns if pages exceed its duration.
 */
static int schedule_notification(struct tlcd_slideshow *slideshow, const struct tlcd_layout *layout)
{
	const struct tlcd_show_options *options = &slideshow->content.options;
	int min_interval_ms = options->interval_ms ?: MIN_SHARED_INTERVAL_MS;
	int last_start_ms = MAX(options->duration_ms - MIN_PAGE_DURATION_MS, 0);
	int max_page_count = last_start_ms / min_interval_ms + 1;
	int page_count = count_pages(&slideshow->content, layout, max_page_count + 1);

	if (page_count > max_page_count && !slideshow->has_reported_skipped_pages) {
		slideshow->has_reported_skipped_pages = true;
		tlcd_store_error(EMSGSIZE, "the notification ends after page %d, so the remaining pages are not shown. Increase its duration.",
				 max_page_count);
		tlcd_panel_report_warning(slideshow->task.panel);
	}
	if (options->interval_ms)
		return options->interval_ms;
	return CLAMP(options->duration_ms / page_count, MIN_SHARED_INTERVAL_MS,
		     DEFAULT_INTERVAL_MS);
}

static void advance_page(struct tlcd_slideshow *slideshow, const struct tlcd_layout *layout)
{
	const struct tlcd_content *content = &slideshow->content;
	bool is_first = slideshow->is_new;

	if (is_first || !slideshow->has_next_page)
		tlcd_content_rewind(content, &slideshow->pager);
	slideshow->has_next_page = tlcd_content_render(content, layout, &slideshow->pager,
						       &slideshow->page);
	slideshow->is_new = false;

	if (is_first && slideshow->has_next_page && is_notification(slideshow))
		slideshow->interval_ms = schedule_notification(slideshow, layout);
	if (slideshow->has_next_page || (content->options.loop && !is_first))
		slideshow->page_end_ms = tlcd_get_time_ms() + slideshow->interval_ms;
	else
		slideshow->page_end_ms = TLCD_NO_DEADLINE;
}

static int render_slideshow(struct tlcd_updater *updater, const struct tlcd_state *state,
			    struct tlcd_frame *frame)
{
	struct tlcd_slideshow *slideshow = container_of(updater, struct tlcd_slideshow, updater);

	/* Before a stream's first record, updates only record the screen's history. */
	if (!slideshow->has_content) {
		tlcd_frame_init_partial(frame, 0, 0);
		return 0;
	}

	if (tlcd_check_row(&slideshow->content, state->layout.row_count) < 0)
		return -1;
	if (slideshow->is_new || tlcd_get_time_ms() >= slideshow->page_end_ms)
		advance_page(slideshow, &state->layout);
	tlcd_frame_copy(frame, &slideshow->page);
	return 0;
}

static int create_screen(struct tlcd_slideshow *slideshow)
{
	const struct tlcd_show_options *options = &slideshow->content.options;
	int level = options->has_level ? options->level : TLCD_DEFAULT_LEVEL;

	slideshow->screen = tlcd_panel_create_private(slideshow->task.panel, level, false);
	if (!slideshow->screen)
		return -1;
	slideshow->updater.panel = slideshow->screen;
	slideshow->updater.instance_id = 0;
	return 0;
}

int tlcd_slideshow_open_screen(struct tlcd_slideshow *slideshow)
{
	if (!is_notification(slideshow))
		return 0;
	if (create_screen(slideshow) < 0)
		return -1;
	return tlcd_panel_raise(slideshow->screen);
}

static void close_screen(struct tlcd_slideshow *slideshow)
{
	struct tlcd_panel *screen = slideshow->screen;

	slideshow->screen = NULL;
	slideshow->has_content = false;
	slideshow->end_ms = TLCD_NO_DEADLINE;
	tlcd_panel_close(screen);
}

static int update_notification(struct tlcd_slideshow *slideshow)
{
	if (slideshow->is_submitted) {
		if (!slideshow->screen && create_screen(slideshow) < 0)
			return -1;
		/* Raise a new record above the notifications started since the previous record. */
		if (slideshow->is_stream && !tlcd_updater_is_disconnected(&slideshow->updater))
			tlcd_panel_raise(slideshow->screen);
	} else if (tlcd_get_time_ms() >= slideshow->end_ms) {
		close_screen(slideshow);
	}
	if (!slideshow->has_content)
		return 0;

	if (tlcd_updater_update(&slideshow->updater) < 0)
		return -1;
	if (slideshow->is_submitted)
		slideshow->end_ms = tlcd_get_time_ms() + slideshow->content.options.duration_ms;
	if (slideshow->page_end_ms > slideshow->end_ms - MIN_PAGE_DURATION_MS)
		slideshow->page_end_ms = TLCD_NO_DEADLINE;
	return 0;
}

static int update_pages(struct tlcd_slideshow *slideshow)
{
	if (tlcd_updater_update(&slideshow->updater) < 0)
		return -1;
	if (!tlcd_updater_is_disconnected(&slideshow->updater)) {
		slideshow->connected_time_ms = tlcd_get_time_ms();
		slideshow->has_shown_last_page = slideshow->page_end_ms == TLCD_NO_DEADLINE;
	}
	return 0;
}

bool tlcd_slideshow_is_paging(const struct tlcd_slideshow *slideshow)
{
	return !is_notification(slideshow) && slideshow->has_content &&
	       !slideshow->has_shown_last_page && !slideshow->overwrite_detector.is_overwritten;
}

static int dispatch_slideshow(struct tlcd_task *task)
{
	struct tlcd_slideshow *slideshow = to_slideshow(task);

	if (is_notification(slideshow) ? update_notification(slideshow) : update_pages(slideshow))
		return -1;
	slideshow->was_delayed |= slideshow->is_submitted && slideshow->updater.error;
	slideshow->is_submitted = false;
	slideshow->update_time_ms = tlcd_get_time_ms();

	if (slideshow->accepts_records || (is_notification(slideshow) && slideshow->has_content))
		return TLCD_TASK_RUNNING;
	if (!tlcd_slideshow_is_paging(slideshow))
		return TLCD_TASK_DONE;
	if (!slideshow->content.options.loop &&
	    slideshow->update_time_ms > slideshow->connected_time_ms + RECONNECT_TIMEOUT_MS)
		return tlcd_set_error(ENODEV, "the panel did not reconnect within %d s, so the remaining text is not shown.",
				      RECONNECT_TIMEOUT_MS / 1000);
	return TLCD_TASK_RUNNING;
}

/* No event reports another program's write to the shared screen, so the screen is polled. */
static int64_t get_slideshow_deadline_ms(struct tlcd_task *task)
{
	struct tlcd_slideshow *slideshow = to_slideshow(task);
	int64_t deadline_ms = slideshow->update_time_ms + TLCD_POLL_INTERVAL_MS;

	if (slideshow->is_submitted)
		return 0;
	if (is_notification(slideshow) && !slideshow->has_content)
		return TLCD_NO_DEADLINE;

	if (tlcd_updater_is_disconnected(&slideshow->updater))
		deadline_ms = tlcd_updater_get_deadline_ms(&slideshow->updater);
	else if (!slideshow->overwrite_detector.is_overwritten)
		deadline_ms = MIN(deadline_ms, slideshow->page_end_ms);
	return MIN(deadline_ms, slideshow->end_ms);
}

static void stop_slideshow(struct tlcd_task *task)
{
	close_screen(to_slideshow(task));
}

void tlcd_free_content_text(struct tlcd_content *content)
{
	free(content->text_buffer);
	content->text_buffer = NULL;
	content->text = tlcd_make_span(NULL);
}

static void destroy_slideshow(struct tlcd_task *task)
{
	tlcd_free_content_text(&to_slideshow(task)->content);
	free(to_slideshow(task));
}

static const struct tlcd_task_ops slideshow_ops = {
	.dispatch = dispatch_slideshow,
	.get_deadline_ms = get_slideshow_deadline_ms,
	.stop = stop_slideshow,
	.destroy = destroy_slideshow,
};

struct tlcd_slideshow *tlcd_task_to_slideshow(struct tlcd_task *task)
{
	return task->ops == &slideshow_ops ? to_slideshow(task) : NULL;
}

struct tlcd_slideshow *tlcd_slideshow_create(struct tlcd_panel *panel,
					     const struct tlcd_content *content)
{
	struct tlcd_slideshow *slideshow = calloc(1, sizeof(*slideshow));

	if (!slideshow) {
		tlcd_store_memory_error();
		return NULL;
	}
	if (tlcd_task_init(&slideshow->task, &slideshow_ops, panel) < 0) {
		free(slideshow);
		return NULL;
	}

	slideshow->content = *content;
	slideshow->interval_ms = content->options.interval_ms ?: DEFAULT_INTERVAL_MS;
	slideshow->page_end_ms = TLCD_NO_DEADLINE;
	slideshow->end_ms = TLCD_NO_DEADLINE;
	tlcd_updater_init(&slideshow->updater, panel, render_slideshow);
	if (!is_notification(slideshow))
		slideshow->updater.overwrite_detector = &slideshow->overwrite_detector;
	return slideshow;
}

void tlcd_slideshow_restart(struct tlcd_slideshow *slideshow)
{
	slideshow->has_content = true;
	slideshow->is_submitted = true;
	slideshow->is_new = true;
	slideshow->has_shown_last_page = false;
	slideshow->connected_time_ms = tlcd_get_time_ms();
	slideshow->updater.needs_only_size = tlcd_content_needs_only_size(&slideshow->content);
	tlcd_updater_invalidate(&slideshow->updater);
}

/*
 * Returns whether @newer makes @older obsolete. If @newer is NULL, the new content is text on the
 * handle's own screen.
 */
static bool supersedes_slideshow(const struct tlcd_slideshow *newer,
				 const struct tlcd_slideshow *older)
{
	if (older == newer || older->is_stream)
		return false;
	if (!newer)
		return !is_notification(older);
	return older->screen && older->end_ms <= newer->end_ms &&
	       tlcd_panel_get_level(older->screen) <= tlcd_panel_get_level(newer->screen);
}

static void stop_superseded_slideshows(struct tlcd_panel *panel, const struct tlcd_slideshow *newer)
{
	struct tlcd_task *next;

	for (struct tlcd_task *task = tlcd_panel_get_tasks(panel); task; task = next) {
		struct tlcd_slideshow *older = tlcd_task_to_slideshow(task);

		next = task->next;
		if (older && task->panel == panel && supersedes_slideshow(newer, older))
			tlcd_task_stop(task, 0);
	}
}

void tlcd_stop_slideshows(struct tlcd_panel *panel)
{
	tlcd_panel_lock(panel);
	stop_superseded_slideshows(panel, NULL);
	tlcd_panel_unlock(panel);
}

void tlcd_stop_hidden_notifications(struct tlcd_slideshow *newer)
{
	if (newer->screen)
		stop_superseded_slideshows(newer->task.panel, newer);
}

bool tlcd_task_was_delayed(struct tlcd_task *task)
{
	struct tlcd_slideshow *slideshow = tlcd_task_to_slideshow(task);
	bool was_delayed;

	tlcd_panel_lock(task->panel);
	was_delayed = slideshow && slideshow->was_delayed;
	tlcd_panel_unlock(task->panel);
	return was_delayed;
}
