// SPDX-License-Identifier: GPL-2.0
/* The menu: a list with a selection pointer. Only the visible items are sanitized and measured. */

#include "widgets/menu.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

#include "clock.h"
#include "error.h"
#include "macros.h"
#include "panel.h"
#include "render/chart.h"
#include "render/text.h"
#include "task.h"

#define POINTER			">"
#define POINTER_WIDTH		1
/* Items are truncated to this many characters, which already require minutes to scroll. */
#define MAX_ITEM_LENGTH		500
#define ITEM_SIZE		(MAX_ITEM_LENGTH * TLCD_UTF8_MAX + 1)
#define SCROLL_INTERVAL_MS	400
/* A selected item that is too wide pauses for this many intervals at each end. */
#define PAUSE_STEP_COUNT	3

/**
 * struct menu - state of a menu widget
 * @base: the embedded struct tlcd_widget
 * @items: the caller's items
 * @item_count: the number of entries in @items
 * @selected_index: the index of the selected item
 * @top_index: the index of the first visible item
 * @view_height: the number of item rows in the last frame
 * @title: the sanitized title
 * @selected_text: a copy of the selected item, used to find that item in a replacement list
 */
struct menu {
	struct tlcd_widget base;
	const char *const *items;
	int item_count;
	int selected_index;
	int top_index;
	int view_height;
	char title[TLCD_ROW_SIZE];
	char selected_text[ITEM_SIZE];
};

/**
 * struct item_layout - the parts of an item's row
 * @name: the text after the pointer, which scrolls if it is too wide
 * @value: the text at the right edge; may be empty
 * @name_end: the column at which the field of @name ends
 * @buffer: the sanitized item
 */
struct item_layout {
	struct tlcd_span name;
	struct tlcd_span value;
	int name_end;
	char buffer[ITEM_SIZE];
};

static struct menu *to_menu(struct tlcd_widget *widget)
{
	return container_of(widget, struct menu, base);
}

static void scroll_to_selection(struct menu *menu)
{
	menu->top_index = CLAMP(menu->top_index, menu->selected_index - menu->view_height + 1,
				menu->selected_index);
}

static void select_item(struct menu *menu, int index)
{
	menu->selected_index = index;
	if (menu->item_count)
		snprintf(menu->selected_text, ITEM_SIZE, "%.*s", ITEM_SIZE - 1, menu->items[index]);
}

/* The selection wraps around, so that a single button can reach every item. */
static enum tlcd_widget_result menu_handle_key(struct tlcd_widget *widget,
					       struct tlcd_key_press press)
{
	struct menu *menu = to_menu(widget);
	enum tlcd_key key = tlcd_key_simplify(press.key);
	int index = menu->selected_index;

	if (!menu->item_count && key != TLCD_KEY_BACK)
		return TLCD_WIDGET_CONTINUE;

	switch (key) {
	case TLCD_KEY_ENTER:
		return TLCD_WIDGET_ACCEPT;
	case TLCD_KEY_BACK:
		return TLCD_WIDGET_CANCEL;
	case TLCD_KEY_DOWN:
		select_item(menu, (index + 1) % menu->item_count);
		break;
	case TLCD_KEY_UP:
		select_item(menu, (index ? index : menu->item_count) - 1);
		break;
	default:
		break;
	}
	scroll_to_selection(menu);
	return TLCD_WIDGET_CONTINUE;
}

static struct tlcd_span limit_item_length(const char *item)
{
	struct tlcd_span text = { item, strnlen(item, MAX_ITEM_LENGTH * TLCD_UTF8_MAX) };
	size_t length = 0;

	for (int i = 0; i < MAX_ITEM_LENGTH && length < text.length; i++) {
		uint32_t character;
		size_t size = tlcd_decode_utf8(tlcd_span_skip(text, length), &character);

		length += MAX(size, 1);
	}
	text.length = length;
	return text;
}

static void lay_out_item(struct item_layout *item, const struct tlcd_layout *layout,
			 const char *text)
{
	struct tlcd_span name, value;
	int name_end;

	item->name = tlcd_sanitize_text(item->buffer, sizeof(item->buffer),
					limit_item_length(text), TLCD_KEEP_TABS);
	item->value = tlcd_make_span(NULL);
	item->name_end = layout->column_count;
	if (!tlcd_split_name_value(item->name, &name, &value))
		return;

	/* If the value would leave no cell for the name, the name and value scroll together. */
	name_end = layout->column_count - tlcd_measure_text(layout, value) - 1;
	if (name_end > POINTER_WIDTH) {
		item->name = name;
		item->value = value;
		item->name_end = name_end;
	}
}

/* Returns the number of clusters that must scroll out before the end of the name is visible. */
static int count_scroll_steps(const struct item_layout *item, const struct tlcd_layout *layout)
{
	int excess_width = POINTER_WIDTH + tlcd_measure_text(layout, item->name) - item->name_end;
	struct tlcd_span remaining = item->name;
	struct tlcd_cluster cluster;
	int step_count = 0;

	while (excess_width > 0 && tlcd_next_cluster(layout, &remaining, &cluster)) {
		excess_width -= cluster.width;
		step_count++;
	}
	return step_count;
}

/*
 * Removes the clusters that have scrolled out of the name. Returns the value of view->idle_ms at
 * which the frame next changes, or TLCD_NO_DEADLINE.
 */
static int64_t scroll_item(struct item_layout *item, const struct tlcd_widget_view *view)
{
	int step_count = count_scroll_steps(item, view->layout);
	int period = step_count + 2 * PAUSE_STEP_COUNT;
	int64_t step = view->idle_ms / SCROLL_INTERVAL_MS;
	struct tlcd_cluster cluster;
	int skip_count;

	if (!step_count || (step >= period && view->has_backlight_timeout))
		return TLCD_NO_DEADLINE;

	skip_count = CLAMP(step % period - PAUSE_STEP_COUNT + 1, 0, step_count);
	for (int i = 0; i < skip_count; i++)
		tlcd_next_cluster(view->layout, &item->name, &cluster);
	return (step + 1) * SCROLL_INTERVAL_MS;
}

static void render_item(struct tlcd_row *row, const struct tlcd_layout *layout,
			const struct item_layout *item, bool is_selected)
{
	tlcd_row_append(row, layout, tlcd_make_span(is_selected ? POINTER : " "), POINTER_WIDTH);
	tlcd_row_append(row, layout, item->name, item->name_end);
	if (item->value.length) {
		tlcd_row_pad(row, item->name_end + 1);
		tlcd_row_append(row, layout, item->value, layout->column_count);
	}
}

static int64_t menu_render(struct tlcd_widget *widget, const struct tlcd_widget_view *view,
			   struct tlcd_frame *frame)
{
	const struct tlcd_layout *layout = view->layout;
	int64_t next_idle_ms = TLCD_NO_DEADLINE;
	struct menu *menu = to_menu(widget);
	struct tlcd_row *rows = frame->rows;

	menu->view_height = layout->row_count;
	if (menu->title[0] && layout->row_count > 1) {
		/* The driver scrolls a row that is wider than the panel. */
		tlcd_row_append(rows++, layout, tlcd_make_span(menu->title), TLCD_MAX_ROW_WIDTH);
		menu->view_height--;
	}
	scroll_to_selection(menu);
	if (!menu->item_count)
		tlcd_row_append(rows, layout, tlcd_make_span(TLCD_NO_VALUE), layout->column_count);

	for (int i = 0; i < MIN(menu->view_height, menu->item_count - menu->top_index); i++) {
		bool is_selected = menu->top_index + i == menu->selected_index;
		struct item_layout item;

		lay_out_item(&item, layout, menu->items[menu->top_index + i]);
		if (is_selected)
			next_idle_ms = scroll_item(&item, view);
		render_item(&rows[i], layout, &item, is_selected);
	}
	return next_idle_ms;
}

static void menu_destroy(struct tlcd_widget *widget)
{
	free(to_menu(widget));
}

static const struct tlcd_widget_ops menu_ops = {
	.handle_key = menu_handle_key,
	.render = menu_render,
	.destroy = menu_destroy,
};

static int validate_items(size_t item_count, size_t start_index)
{
	if (!item_count || item_count > INT_MAX)
		return tlcd_set_error(EINVAL, "a menu needs a list of one item or more.");
	if (start_index >= item_count)
		return tlcd_set_error(EINVAL, "invalid start=%zu: expected an index from 0 to %zu.",
				      start_index, item_count - 1);
	return 0;
}

struct tlcd_widget *tlcd_create_menu(const char *const *items, size_t item_count,
				     const struct tlcd_menu_options *options)
{
	struct menu *menu;

	if ((item_count || !options->is_live) &&
	    validate_items(item_count, options->start_index) < 0)
		return NULL;
	menu = calloc(1, sizeof(*menu));
	if (!menu) {
		tlcd_store_memory_error();
		return NULL;
	}

	menu->base = (struct tlcd_widget){
		.ops = &menu_ops,
		.follows_direction = true,
		.clears_parent = !options->keep,
		.stays = options->stay,
	};
	menu->items = items;
	menu->item_count = item_count;
	select_item(menu, MIN(options->start_index, INT_MAX - 1));
	menu->view_height = 1;
	tlcd_sanitize_text(menu->title, sizeof(menu->title), tlcd_make_span(options->title), 0);
	return &menu->base;
}

struct tlcd_task *tlcd_start_menu(struct tlcd_panel *panel, const char *const *items,
				  size_t item_count, const struct tlcd_menu_options *options)
{
	static const struct tlcd_menu_options default_options;
	struct tlcd_widget *widget;

	if (!options)
		options = &default_options;
	widget = tlcd_create_menu(items, item_count, options);
	return widget ? tlcd_start_widget(panel, widget, &options->input) : NULL;
}

int tlcd_menu_get_index(struct tlcd_task *task)
{
	struct tlcd_widget *widget = tlcd_task_get_widget(task, &menu_ops);

	return widget ? to_menu(widget)->selected_index : -1;
}

/* Returns the comparison key of @item: the whole text, or only the name if @is_name_only. */
static struct tlcd_span get_item_key(const char *item, bool is_name_only)
{
	struct tlcd_span text = { item, strnlen(item, ITEM_SIZE - 1) };
	struct tlcd_span name, value;

	return is_name_only && tlcd_split_name_value(text, &name, &value) ? name : text;
}

/* Returns the index of the match for selected_text that is nearest to selected_index, or -1. */
static int find_selected_item(const struct menu *menu, bool is_name_only)
{
	struct tlcd_span selected_key = get_item_key(menu->selected_text, is_name_only);
	int min_distance = INT_MAX;
	int nearest_index = -1;

	for (int index = 0; selected_key.length && index < menu->item_count; index++) {
		struct tlcd_span key = get_item_key(menu->items[index], is_name_only);
		int distance = abs(index - menu->selected_index);

		if (distance < min_distance && key.length == selected_key.length &&
		    !memcmp(key.data, selected_key.data, key.length)) {
			min_distance = distance;
			nearest_index = index;
		}
	}
	return nearest_index;
}

static void replace_items(struct menu *menu, const char *const *items, int item_count)
{
	int pointer_row = menu->selected_index - menu->top_index;
	int index;

	menu->items = items;
	menu->item_count = item_count;
	if (!item_count)
		return;

	index = find_selected_item(menu, false);
	if (index < 0)
		index = find_selected_item(menu, true);
	if (index < 0)
		index = MIN(menu->selected_index, item_count - 1);
	select_item(menu, index);

	/* The pointer remains in the same row, unless rows would then be blank. */
	menu->top_index = MIN(index - pointer_row, item_count - menu->view_height);
	menu->top_index = MAX(menu->top_index, 0);
}

int tlcd_menu_set_items(struct tlcd_task *task, const char *const *items, size_t item_count)
{
	struct tlcd_widget *widget = tlcd_task_get_widget(task, &menu_ops);
	int ret;

	if (!widget || (item_count && validate_items(item_count, 0) < 0))
		return -1;

	tlcd_panel_lock(task->panel);
	if (task->has_ended) {
		ret = tlcd_set_error(EBADF, "cannot replace the items: the menu has ended.");
	} else {
		replace_items(to_menu(widget), items, item_count);
		ret = tlcd_task_redraw_widget(task);
	}
	tlcd_panel_unlock(task->panel);
	return ret;
}

int tlcd_run_menu(struct tlcd_panel *panel, const char *const *items, size_t item_count,
		  const struct tlcd_menu_options *options)
{
	struct tlcd_task *task = tlcd_start_menu(panel, items, item_count, options);
	int ret;

	if (!task)
		return -1;
	ret = tlcd_task_wait(task) < 0 ? -1 : tlcd_menu_get_index(task);
	tlcd_task_free(task);
	return ret;
}
