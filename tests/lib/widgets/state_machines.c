// SPDX-License-Identifier: GPL-2.0
/* Tests of the frames that the menu and the slider render, without a panel. */

#include <errno.h>
#include <math.h>

#include "../expect.h"
#include "clock.h"
#include "macros.h"
#include "widgets/menu.h"
#include "widgets/slider.h"

#define SCROLL_INTERVAL_MS	400

static struct tlcd_layout layout;
static struct tlcd_widget_view view;
static int64_t next_idle_ms;

static void set_size(int column_count, int row_count)
{
	layout = (struct tlcd_layout){ .column_count = column_count, .row_count = row_count };
	view = (struct tlcd_widget_view){ .layout = &layout };
}

/* Returns the rendered rows of @widget, separated by "|". */
static const char *render_rows(struct tlcd_widget *widget)
{
	static char text[TLCD_MAX_ROWS * TLCD_ROW_SIZE];
	struct tlcd_frame frame;
	int length = 0;

	tlcd_frame_init(&frame, &layout);
	next_idle_ms = widget->ops->render(widget, &view, &frame);
	for (int i = 0; i < layout.row_count; i++) {
		struct tlcd_span row = tlcd_span_trim_end(tlcd_make_span(frame.rows[i].text));

		length += sprintf(text + length, "%s%.*s", i ? "|" : "", (int)row.length, row.data);
	}
	return text;
}

static const char *press_key(struct tlcd_widget *widget, enum tlcd_key key)
{
	EXPECT_EQ(widget->ops->handle_key(widget, (struct tlcd_key_press){ .key = key }),
		  TLCD_WIDGET_CONTINUE);
	return render_rows(widget);
}

static void test_menu_scrolls_and_wraps_around(void)
{
	static const char *const items[] = { "one", "two", "three" };
	struct tlcd_widget *menu = tlcd_create_menu(items, 3, &(struct tlcd_menu_options){});

	set_size(8, 2);
	EXPECT_STREQ(render_rows(menu), ">one| two");
	EXPECT_STREQ(press_key(menu, TLCD_KEY_DOWN), " one|>two");
	EXPECT_STREQ(press_key(menu, TLCD_KEY_CLOCKWISE), " two|>three");
	EXPECT_STREQ(press_key(menu, TLCD_KEY_UP), ">two| three");
	EXPECT_STREQ(press_key(menu, TLCD_KEY_ANTICLOCKWISE), ">one| two");
	EXPECT_STREQ(press_key(menu, TLCD_KEY_UP), " two|>three");
	EXPECT_STREQ(press_key(menu, TLCD_KEY_DOWN), ">one| two");
	menu->ops->destroy(menu);
}

static void test_menu_renders_title_and_values(void)
{
	static const char *const items[] = { "Pump\toff", "Fan\ton", "Mode\tautomatic" };
	static const struct tlcd_menu_options options = {
		.title = "Settings\nmenu",
		.start_index = 1,
	};
	static const char *const expected[] = {
		">Fan  on",
		"Settings menu|>Fan  on",
		"Settings menu| Pum off|>Fan  on",
		"Settings menu| Pum off|>Fan  on| Mode au",
	};

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		struct tlcd_widget *menu = tlcd_create_menu(items, ARRAY_SIZE(items), &options);

		set_size(8, i + 1);
		EXPECT_STREQ(render_rows(menu), expected[i]);
		menu->ops->destroy(menu);
	}
}

static void test_only_selected_item_scrolls(bool has_backlight_timeout, const char *expected)
{
	static const char *const items[] = { "abcdefghi", "also too wide" };
	struct tlcd_widget *menu = tlcd_create_menu(items, 2, &(struct tlcd_menu_options){});
	char first_letters[17] = "";

	set_size(8, 2);
	view.has_backlight_timeout = has_backlight_timeout;
	for (size_t step = 0; step < sizeof(first_letters) - 1; step++) {
		const char *rows;

		view.idle_ms = step * SCROLL_INTERVAL_MS + 100;
		rows = render_rows(menu);
		first_letters[step] = rows[1];
		EXPECT_STREQ(strchr(rows, '|'), "| also to");
	}
	EXPECT_STREQ(first_letters, expected);
	EXPECT_EQ(next_idle_ms, has_backlight_timeout ? TLCD_NO_DEADLINE : 16 * SCROLL_INTERVAL_MS);
	menu->ops->destroy(menu);
}

static void test_slider_arithmetic_is_exact(void)
{
	static const struct {
		double value, min, max, step;
		int up_count;
		const char *expected;
	} cases[] = {
		{ 0, 0, 1, 0.1, 3, "Heat 0.3|████▉" },
		{ 19.5, 5, 30, 0.5, 1, "Heat 20.0|█████████▋" },
		{ 98, 0, 100, 5, 2, "Heat 100|████████████████" },
		{ -150, 0, 100, 1, 0, "Heat 0|" },
		{ -0.5, -1, 1, 0.5, 0, "Heat -0.5|████" },
		{ -0.5, -1, 1, 0.5, 1, "Heat 0.0|████████" },
		{ -0.0, 0, 9, 1, 0, "Heat 0|" },
	};

	set_size(16, 2);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct tlcd_slider_options options = {
			.label = "Heat",
			.min = cases[i].min,
			.max = cases[i].max,
			.step = cases[i].step,
		};
		struct tlcd_widget *slider = tlcd_create_slider(cases[i].value, &options);

		for (int j = 0; j < cases[i].up_count; j++)
			press_key(slider, TLCD_KEY_UP);
		EXPECT_STREQ(render_rows(slider), cases[i].expected);
		slider->ops->destroy(slider);
	}
}

static void test_slider_accelerates_on_large_range(double max, const char *expected)
{
	const struct tlcd_key_press press = { TLCD_KEY_CLOCKWISE, .is_accelerated = true };
	const struct tlcd_slider_options options = { .max = max };
	struct tlcd_widget *slider = tlcd_create_slider(0, &options);

	set_size(3, 2);
	slider->ops->handle_key(slider, press);
	EXPECT_STREQ(render_rows(slider), expected);
	slider->ops->destroy(slider);
}

static void test_slider_fits_in_one_row(int column_count, double value, const char *expected)
{
	const struct tlcd_slider_options options = { .label = "Vol" };
	struct tlcd_widget *slider = tlcd_create_slider(value, &options);

	set_size(column_count, 1);
	EXPECT_STREQ(render_rows(slider), expected);
	slider->ops->destroy(slider);
}

static void test_invalid_slider_is_rejected(void)
{
	static const struct tlcd_slider_options cases[] = {
		{ .min = 5, .max = 5 }, { .has_max = true }, { .has_step = true }, { .step = -1 },
		{ .step = 0.0000001 }, { .max = 1e300 }, { .min = NAN }, { .max = INFINITY },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		errno = 0;
		EXPECT_EQ(tlcd_validate_slider(0, &cases[i]), -1);
		EXPECT_EQ(errno, EINVAL);
	}
}

int main(void)
{
	test_menu_scrolls_and_wraps_around();
	test_menu_renders_title_and_values();
	test_only_selected_item_scrolls(false, "aaabccccaaabcccc");
	test_only_selected_item_scrolls(true, "aaabccccaaaaaaaa");
	test_slider_arithmetic_is_exact();
	test_slider_accelerates_on_large_range(100, "1|");
	test_slider_accelerates_on_large_range(101, "5|");
	test_slider_fits_in_one_row(16, 50, "Vol  50 ████");
	test_slider_fits_in_one_row(16, 100, "Vol 100 ████████");
	test_slider_fits_in_one_row(8, 100, "Vol 100");
	test_slider_fits_in_one_row(6, 5, "Vo   5");
	test_invalid_slider_is_rejected();
	return 0;
}
