// SPDX-License-Identifier: GPL-2.0
/* The confirmation prompt: a paged question above the answers Yes and No. */

#include <limits.h>
#include <stdlib.h>

#include "clock.h"
#include "error.h"
#include "input/terminal_decoder.h"
#include "macros.h"
#include "render/pager.h"
#include "render/text.h"
#include "widgets/widget.h"

#define PAGE_INTERVAL_MS	2000
#define ANSWERS_WIDTH		8

/**
 * struct yes_no_prompt - state of a confirmation widget
 * @base: the embedded struct tlcd_widget
 * @is_yes: Yes is selected
 * @has_received_key: a key has been pressed
 * @question: the sanitized question, in @buffer
 * @buffer: the storage for @question
 */
struct yes_no_prompt {
	struct tlcd_widget base;
	bool is_yes;
	bool has_received_key;
	struct tlcd_span question;
	char buffer[];
};

static struct yes_no_prompt *to_yes_no_prompt(struct tlcd_widget *widget)
{
	return container_of(widget, struct yes_no_prompt, base);
}

static enum tlcd_widget_result yes_no_handle_key(struct tlcd_widget *widget,
						 struct tlcd_key_press press)
{
	struct yes_no_prompt *prompt = to_yes_no_prompt(widget);
	uint32_t character = tlcd_key_get_character(press.key);
	enum tlcd_key key = character ? tlcd_terminal_decode_shortcut(character) : press.key;

	if (press.key == TLCD_KEY_ENTER)
		return TLCD_WIDGET_ACCEPT;
	if (key == TLCD_KEY_BACK)
		return TLCD_WIDGET_CANCEL;

	prompt->has_received_key = true;
	if (character == 'y' || character == 'Y')
		prompt->is_yes = true;
	else if (character == 'n' || character == 'N')
		prompt->is_yes = false;
	else if (tlcd_key_get_direction(key))
		prompt->is_yes = !prompt->is_yes;
	return TLCD_WIDGET_CONTINUE;
}

/* A right-to-left frame is mirrored afterwards, so the answers are reversed to remain readable. */
static void render_answers(const struct yes_no_prompt *prompt, const struct tlcd_layout *layout,
			   struct tlcd_row *row)
{
	const char *answers = prompt->is_yes ? "No [Yes]" : "[No] Yes";

	if (layout->column_count < ANSWERS_WIDTH)
		answers = prompt->is_yes ? "Yes" : "No";
	for (size_t length = strlen(answers), i = 0; i < length; i++) {
		struct tlcd_span cell = { &answers[layout->is_rtl ? length - 1 - i : i], 1 };

		tlcd_row_append(row, layout, cell, layout->column_count);
	}
}

/* Renders up to @max_count pages successively into @page, and returns the page count. */
static int render_pages(const struct yes_no_prompt *prompt, const struct tlcd_layout *layout,
			int max_count, struct tlcd_frame *page)
{
	struct tlcd_pager pager;
	int page_count = 0;

	tlcd_pager_init(&pager, prompt->question, TLCD_ALIGN_LEFT);
	while (page_count < max_count && tlcd_pager_next_page(&pager, layout, page))
		page_count++;
	return page_count;
}

static int64_t yes_no_render(struct tlcd_widget *widget, const struct tlcd_widget_view *view,
			     struct tlcd_frame *frame)
{
	const struct yes_no_prompt *prompt = to_yes_no_prompt(widget);
	const struct tlcd_layout *layout = view->layout;
	struct tlcd_row *last_row = &frame->rows[layout->row_count - 1];
	int free_width = layout->column_count - tlcd_measure_text(layout, prompt->question);
	int64_t step = view->idle_ms / PAGE_INTERVAL_MS;
	struct tlcd_layout page_layout = *layout;
	int page_count, page_index, period;
	bool has_answer_page, is_animated;
	struct tlcd_frame page;

	page_layout.row_count = MAX(layout->row_count - 1, 1);
	page_count = render_pages(prompt, &page_layout, INT_MAX, &page);

	/*
	 * If a single row cannot hold the question and the answers, the answers are a separate page
	 * after the question.
	 */
	has_answer_page = layout->row_count == 1 &&
			  (page_count != 1 || free_width <= ANSWERS_WIDTH);
	period = MAX(page_count + has_answer_page, 1);
	is_animated = period > 1 && !(step >= period && view->has_backlight_timeout);
	page_index = is_animated ? step % period : 0;
	if (has_answer_page && prompt->has_received_key)
		page_index = (page_index + page_count) % period;

	if (page_index < page_count) {
		render_pages(prompt, &page_layout, page_index + 1, &page);
		for (int i = 0; i < page_layout.row_count; i++)
			tlcd_row_copy(&frame->rows[i], &page.rows[i]);
	}
	if (!has_answer_page || page_index == page_count) {
		if (last_row->width)
			tlcd_row_pad(last_row, layout->column_count - ANSWERS_WIDTH);
		render_answers(prompt, layout, last_row);
	}
	return is_animated ? (step + 1) * PAGE_INTERVAL_MS : TLCD_NO_DEADLINE;
}

/* The prompt has no keyboard state; defining this operation enables the y and n keys. */
static void yes_no_attach_keyboard(struct tlcd_widget *)
{
}

static void yes_no_destroy(struct tlcd_widget *widget)
{
	free(to_yes_no_prompt(widget));
}

static const struct tlcd_widget_ops yes_no_ops = {
	.handle_key = yes_no_handle_key,
	.render = yes_no_render,
	.attach_keyboard = yes_no_attach_keyboard,
	.destroy = yes_no_destroy,
};

struct tlcd_task *tlcd_start_yes_no_prompt(struct tlcd_panel *panel, const char *question,
					   const struct tlcd_yes_no_options *options)
{
	static const struct tlcd_yes_no_options default_options;
	struct tlcd_span text = tlcd_make_span(question);
	size_t size = TLCD_SANITIZED_SIZE(text.length);
	struct yes_no_prompt *prompt = calloc(1, sizeof(*prompt) + size);

	if (!prompt) {
		tlcd_store_memory_error();
		return NULL;
	}
	if (!options)
		options = &default_options;

	prompt->base = (struct tlcd_widget){
		.ops = &yes_no_ops,
		.follows_direction = true,
		.stays = options->stay,
	};
	prompt->question = tlcd_sanitize_text(prompt->buffer, size, text, TLCD_KEEP_LINES);
	return tlcd_start_widget(panel, &prompt->base, &options->input);
}

int tlcd_yes_no_prompt_get_answer(struct tlcd_task *task)
{
	struct tlcd_widget *widget = tlcd_task_get_widget(task, &yes_no_ops);

	return widget ? to_yes_no_prompt(widget)->is_yes : -1;
}

int tlcd_prompt_yes_no(struct tlcd_panel *panel, const char *question,
		       const struct tlcd_yes_no_options *options)
{
	struct tlcd_task *task = tlcd_start_yes_no_prompt(panel, question, options);
	int ret;

	if (!task)
		return -1;
	ret = tlcd_task_wait(task) < 0 ? -1 : tlcd_yes_no_prompt_get_answer(task);
	tlcd_task_free(task);
	return ret;
}
