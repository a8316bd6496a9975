// SPDX-License-Identifier: GPL-2.0
/* The text prompt: a text field that is edited at its end, and a character picker. */

#include <stdlib.h>

#include "clock.h"
#include "error.h"
#include "macros.h"
#include "render/text.h"
#include "widgets/picker.h"
#include "widgets/text_prompt.h"

#define TEXT_SIZE		(TLCD_MAX_TEXT_LENGTH * TLCD_UTF8_MAX + 1)
#define CURSOR			"_"
#define TRUNCATION_MARK		"<"
#define MASK_CHARACTER		'*'

/**
 * struct text_field - the text and its constraints
 * @is_numeric: only digits are accepted
 * @max_character_count: the limit of @character_count
 * @max_length: the limit of @length
 * @character_count: the number of code points in @text
 * @length: the number of bytes in @text
 * @text: valid UTF-8 without control characters, NUL-terminated
 */
struct text_field {
	bool is_numeric;
	size_t max_character_count;
	size_t max_length;
	size_t character_count;
	size_t length;
	char text[TEXT_SIZE];
};

/**
 * struct text_prompt - state of a text entry widget
 * @base: the embedded struct tlcd_widget
 * @field: the editable text field
 * @picker: the selection of characters and commands
 * @is_hidden: the text is masked
 * @label: the sanitized label
 */
struct text_prompt {
	struct tlcd_widget base;
	struct text_field field;
	struct tlcd_picker picker;
	bool is_hidden;
	char label[TLCD_ROW_SIZE];
};

static struct text_prompt *to_text_prompt(struct tlcd_widget *widget)
{
	return container_of(widget, struct text_prompt, base);
}

static bool is_allowed(const struct text_field *field, uint32_t character)
{
	if (field->is_numeric)
		return character >= '0' && character <= '9';
	/* U+007F to U+009F are control characters too. */
	return character >= ' ' && (character < 0x7f || character > 0x9f);
}

static bool is_full(const struct text_field *field)
{
	return field->character_count == field->max_character_count ||
	       field->length == field->max_length;
}

/* Returns false if @character does not fit. */
static bool append_character(struct text_field *field, uint32_t character)
{
	char bytes[TLCD_UTF8_MAX];
	size_t length = tlcd_encode_utf8(character, bytes);

	if (is_full(field) || field->length + length > field->max_length)
		return false;

	memcpy(field->text + field->length, bytes, length);
	field->length += length;
	field->text[field->length] = '\0';
	field->character_count++;
	return true;
}

static void delete_character(struct text_field *field)
{
	if (!field->length)
		return;

	do {
		field->length--;
	} while (tlcd_is_continuation_byte(field->text[field->length]));
	field->text[field->length] = '\0';
	field->character_count--;
}

static void clear_text(struct text_field *field)
{
	explicit_bzero(field->text, field->length);
	field->length = 0;
	field->character_count = 0;
}

static void edit_text(struct text_prompt *prompt, uint32_t character)
{
	if (character == TLCD_PICKER_DELETE) {
		delete_character(&prompt->field);
	} else if (character == TLCD_CTRL_U) {
		clear_text(&prompt->field);
	} else if (is_allowed(&prompt->field, character)) {
		append_character(&prompt->field, character);
		if (is_full(&prompt->field))
			tlcd_picker_select_accept(&prompt->picker);
	}
}

static enum tlcd_widget_result text_prompt_handle_key(struct tlcd_widget *widget,
						      struct tlcd_key_press press)
{
	struct text_prompt *prompt = to_text_prompt(widget);
	uint32_t character = tlcd_key_get_character(press.key);

	if (character) {
		/* After a typed character, enter accepts the text, as in a terminal. */
		tlcd_picker_select_accept(&prompt->picker);
		edit_text(prompt, character);
	} else if (press.key == TLCD_KEY_ENTER) {
		character = tlcd_picker_activate(&prompt->picker);
		if (character == TLCD_PICKER_ACCEPT)
			return TLCD_WIDGET_ACCEPT;
		edit_text(prompt, character);
	} else if (press.key == TLCD_KEY_BACK) {
		if (!prompt->picker.is_in_group)
			return TLCD_WIDGET_CANCEL;
		prompt->picker.is_in_group = false;
	} else {
		tlcd_picker_move(&prompt->picker, tlcd_key_get_direction(press.key));
	}
	return TLCD_WIDGET_CONTINUE;
}

/* Appends @label if it fits, then the end of the text and the cursor, up to @end_column. */
static void render_field(const struct text_prompt *prompt, const struct tlcd_layout *layout,
			 struct tlcd_span label, int end_column, struct tlcd_row *row)
{
	struct tlcd_span cursor = tlcd_make_span(is_full(&prompt->field) ? "" : CURSOR);
	struct tlcd_span text = { prompt->field.text, prompt->field.length };
	char mask[TLCD_MAX_TEXT_LENGTH];
	struct tlcd_cluster cluster;
	int width;

	if (prompt->is_hidden) {
		memset(mask, MASK_CHARACTER, sizeof(mask));
		text = (struct tlcd_span){ mask, prompt->field.character_count };
	}
	width = tlcd_measure_text(layout, text) + cursor.length;

	if (label.length && tlcd_measure_text(layout, label) + 1 + width <= end_column) {
		tlcd_row_append(row, layout, label, end_column);
		tlcd_row_pad(row, row->width + 1);
	} else if (label.length && !text.length) {
		/*
		 * The driver scrolls a label that occupies its own row and exceeds the row width.
		 */
		tlcd_row_append(row, layout, label,
				layout->row_count > 1 ? TLCD_MAX_ROW_WIDTH : end_column);
		return;
	}

	if (width > end_column)
		tlcd_row_append(row, layout, tlcd_make_span(TRUNCATION_MARK), end_column);
	while (row->width + width > end_column && tlcd_next_cluster(layout, &text, &cluster))
		width -= cluster.width;
	tlcd_row_append(row, layout, text, end_column);
	tlcd_row_append(row, layout, cursor, end_column);
}

static int64_t text_prompt_render(struct tlcd_widget *widget, const struct tlcd_widget_view *view,
				  struct tlcd_frame *frame)
{
	const struct text_prompt *prompt = to_text_prompt(widget);
	const struct tlcd_layout *layout = view->layout;
	struct tlcd_span label = tlcd_make_span(prompt->label);
	struct tlcd_row *row = frame->rows;

	if (layout->row_count > 2 && label.length) {
		tlcd_row_append(row++, layout, label, TLCD_MAX_ROW_WIDTH);
		label.length = 0;
	}

	if (layout->row_count > 1) {
		render_field(prompt, layout, label, layout->column_count, row++);
	} else {
		int picker_width = MAX(layout->column_count * 2 / 5, TLCD_PICKER_MIN_WIDTH);
		int picker_column = layout->column_count - picker_width;

		/* A space separates the field from the picker if the field is not too narrow. */
		render_field(prompt, layout, label,
			     picker_column - (picker_column > TLCD_PICKER_MIN_WIDTH), row);
		tlcd_row_pad(row, picker_column);
	}
	tlcd_picker_render(&prompt->picker, layout, row);
	return TLCD_NO_DEADLINE;
}

static void text_prompt_attach_keyboard(struct tlcd_widget *widget)
{
	tlcd_picker_select_accept(&to_text_prompt(widget)->picker);
}

/* The picker's selection is the last entered character, or its group. */
static void text_prompt_mask_secret(struct tlcd_widget *widget)
{
	struct text_prompt *prompt = to_text_prompt(widget);

	if (prompt->is_hidden)
		tlcd_picker_select_accept(&prompt->picker);
}

static void text_prompt_destroy(struct tlcd_widget *widget)
{
	struct text_prompt *prompt = to_text_prompt(widget);

	explicit_bzero(&prompt->field, sizeof(prompt->field));
	free(prompt);
}

static const struct tlcd_widget_ops text_prompt_ops = {
	.handle_key = text_prompt_handle_key,
	.render = text_prompt_render,
	.attach_keyboard = text_prompt_attach_keyboard,
	.mask_secret = text_prompt_mask_secret,
	.destroy = text_prompt_destroy,
};

/* The messages omit the initial text, which may be a password. */
static int init_field(struct text_field *field, size_t size,
		      const struct tlcd_text_prompt_options *options)
{
	struct tlcd_span remaining = tlcd_make_span(options->initial_text);

	if (!size)
		return tlcd_set_error(EINVAL, "invalid size=0: expected at least 1.");
	if (options->max_length > TLCD_MAX_TEXT_LENGTH)
		return tlcd_set_error(EINVAL, "invalid max_length=%zu: expected at most %d.",
				      options->max_length, TLCD_MAX_TEXT_LENGTH);

	*field = (struct text_field){
		.is_numeric = options->digits,
		.max_character_count = options->max_length ?: TLCD_MAX_TEXT_LENGTH,
		.max_length = MIN(size, TEXT_SIZE) - 1,
	};
	while (remaining.length) {
		uint32_t character;
		size_t length = tlcd_decode_utf8(remaining, &character);

		if (!length || !is_allowed(field, character))
			return tlcd_set_error(EINVAL, "invalid initial text: expected %s.",
					      options->digits ? "only digits" :
					      "UTF-8 without control characters");
		if (!append_character(field, character))
			return tlcd_set_error(EINVAL, "invalid initial text: expected at most %zu characters.",
					      field->character_count);
		remaining = tlcd_span_skip(remaining, length);
	}
	return 0;
}

int tlcd_validate_text_prompt(const struct tlcd_text_prompt_options *options)
{
	struct text_field field;

	return init_field(&field, TEXT_SIZE, options);
}

static struct tlcd_task *start_text_prompt(struct tlcd_panel *panel, size_t size,
					   const struct tlcd_text_prompt_options *options)
{
	static const struct tlcd_text_prompt_options default_options;
	struct text_prompt *prompt = calloc(1, sizeof(*prompt));

	if (!prompt) {
		tlcd_store_memory_error();
		return NULL;
	}
	if (!options)
		options = &default_options;
	if (init_field(&prompt->field, size, options) < 0) {
		text_prompt_destroy(&prompt->base);
		return NULL;
	}

	prompt->base = (struct tlcd_widget){ .ops = &text_prompt_ops, .stays = options->stay };
	prompt->picker.is_numeric = options->digits;
	prompt->is_hidden = options->hidden;
	tlcd_sanitize_text(prompt->label, sizeof(prompt->label), tlcd_make_span(options->label), 0);
	return tlcd_start_widget(panel, &prompt->base, &options->input);
}

struct tlcd_task *tlcd_start_text_prompt(struct tlcd_panel *panel,
					 const struct tlcd_text_prompt_options *options)
{
	return start_text_prompt(panel, TEXT_SIZE, options);
}

const char *tlcd_text_prompt_get_text(struct tlcd_task *task)
{
	struct tlcd_widget *widget = tlcd_task_get_widget(task, &text_prompt_ops);

	return widget ? to_text_prompt(widget)->field.text : NULL;
}

int tlcd_prompt_text(struct tlcd_panel *panel, char *buffer, size_t size,
		     const struct tlcd_text_prompt_options *options)
{
	struct tlcd_task *task = start_text_prompt(panel, size, options);
	int ret;

	if (!task)
		return -1;
	ret = tlcd_task_wait(task);
	if (ret == TLCD_TASK_DONE) {
		struct tlcd_span text = tlcd_make_span(tlcd_text_prompt_get_text(task));

		memcpy(buffer, text.data, text.length + 1);
		ret = text.length;
	}
	tlcd_task_free(task);
	return ret;
}
