// SPDX-License-Identifier: GPL-2.0
/* Tests of the public API on the preview. argv[1] is a locale with a decimal comma. */

#include <errno.h>
#include <libtextlcd.h>
#include <locale.h>
#include <math.h>
#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include "expect.h"
#include "macros.h"

#define LONG_DURATION_MS	900000
#define RAIN			"Rain later tonight then clear"

#define EXPECT_ERROR(call, code)		\
	do {					\
		EXPECT_EQ(call, -1);		\
		EXPECT_EQ(errno, code);		\
	} while (0)

static const char *read_display(struct tlcd_panel *panel)
{
	static char text[TLCD_BUFFER_SIZE];

	EXPECT_EQ(tlcd_get_displayed_text(panel, text, sizeof(text)) >= 0, true);
	return text;
}

static const char *read_setting(struct tlcd_panel *panel, const char *name)
{
	static char value[TLCD_BUFFER_SIZE];

	EXPECT_EQ(tlcd_get_setting(panel, name, value, sizeof(value)) >= 0, true);
	return value;
}

static struct tlcd_task *start_text(struct tlcd_panel *panel, const char *text,
				    struct tlcd_show_options options)
{
	struct tlcd_task *task;

	EXPECT_EQ(tlcd_start_text(panel, &text, 1, &options, &task), 0);
	return task;
}

static struct tlcd_task *start_notification(struct tlcd_panel *panel, const char *text,
					    int duration_ms, int level)
{
	struct tlcd_show_options options = {
		.duration_ms = duration_ms,
		.has_level = true,
		.level = level,
	};

	return start_text(panel, text, options);
}

static void test_settings_use_driver_rules(struct tlcd_panel *panel)
{
	char text[TLCD_BUFFER_SIZE];

	EXPECT_STREQ(read_setting(panel, "backlight"), "1");
	EXPECT_EQ(tlcd_set_setting(panel, "backlight", "Off"), 0);
	EXPECT_STREQ(read_setting(panel, "backlight"), "0");
	EXPECT_EQ(tlcd_set_setting(panel, "glyph1", "[0, 10, 31, 31, 14, 4, 0, 0]"), 0);
	EXPECT_STREQ(read_setting(panel, "glyph1"), "00 0a 1f 1f 0e 04 00 00");
	EXPECT_EQ(tlcd_set_setting(panel, "row0", "\ue000 hi"), 0);
	EXPECT_STREQ(read_setting(panel, "row0"), "\ue000 hi");
	EXPECT_EQ(tlcd_list_settings(panel, text, sizeof(text)) > 0, true);
	EXPECT_EQ(!!strstr(text, "\nbacklight=0\n"), true);

	EXPECT_ERROR(tlcd_set_setting(panel, "direction", "up"), EINVAL);
	EXPECT_ERROR(tlcd_set_setting(panel, "reset", "10"), EINVAL);
	EXPECT_ERROR(tlcd_set_setting(panel, "row1", "a\ab"), EINVAL);
	EXPECT_ERROR(tlcd_set_setting(panel, "row2", "x"), ENOTSUP);
	EXPECT_ERROR(tlcd_set_setting(panel, "row1=x\a", ""), ENOTSUP);
	EXPECT_ERROR(tlcd_get_setting(panel, "nosuch", text, sizeof(text)), ENOTSUP);
	EXPECT_ERROR(tlcd_get_setting(panel, "columns", text, 2), ERANGE);
	EXPECT_STREQ(read_display(panel), "\ue000 hi\n\n");
}

static void test_write_obeys_escapes(struct tlcd_panel *panel)
{
	static const char data[] = "Temp 21\nHumidity\033[1;6H22";

	EXPECT_EQ(tlcd_write(panel, data, strlen(data)), 0);
	EXPECT_STREQ(read_display(panel), "Temp 22\nHumidity\n");
	EXPECT_EQ(tlcd_get_text_width(panel, "e\u0301\033[1mガ㎏"), 5);
}

static void test_frames_ignore_and_keep_modes(struct tlcd_panel *panel)
{
	struct tlcd_panel *screen = tlcd_panel_open_private_screen(panel, TLCD_DEFAULT_LEVEL);
	struct tlcd_panel *handles[] = { panel, screen };

	for (size_t index = 0; index < ARRAY_SIZE(handles); index++) {
		tlcd_set_setting(handles[index], "charset", "raw");
		tlcd_set_setting(handles[index], "direction", "rtl");
		EXPECT_EQ(tlcd_show_text(handles[index], "a€㎏", NULL), 0);
		EXPECT_STREQ(read_display(panel), "            kg€a\n\n");
		EXPECT_STREQ(read_setting(handles[index], "charset"), "raw");
		EXPECT_STREQ(read_setting(handles[index], "position"), "15 0");
	}
	tlcd_panel_close(screen);
}

static void test_numbers_ignore_locale(struct tlcd_panel *panel)
{
	struct tlcd_show_options options = {
		.label = "Room",
		.unit = "°C",
		.has_min = true,
		.min = 10,
		.has_max = true,
		.max = 30,
	};
	double value;

	EXPECT_STREQ(localeconv()->decimal_point, ",");
	EXPECT_EQ(tlcd_parse_number("21.5", NULL, &value), 0);
	EXPECT_EQ(value, 21.5);
	EXPECT_ERROR(tlcd_parse_number("1,000", NULL, &value), EINVAL);
	EXPECT_EQ(tlcd_show_bar(panel, 64.0 / 3, &options), 0);
	EXPECT_STREQ(read_setting(panel, "row0"), "Room 21.3°C");
	EXPECT_EQ(tlcd_show_bar(panel, NAN, &options), 0);
	EXPECT_STREQ(read_display(panel), "Room --\n\n");
}

static void test_graph_extends_range_and_uses_free_glyphs(struct tlcd_panel *panel)
{
	struct tlcd_show_options options = { .auto_range = true };
	const double values[] = { 20, 20.5, 21, NAN, 22 };

	EXPECT_EQ(tlcd_show_graph(panel, values, ARRAY_SIZE(values), &options), 0);
	EXPECT_STREQ(read_display(panel), "22\n            ▂▄ █\n");
	EXPECT_EQ(tlcd_show_graph(panel, values, 1, &options), 0);
	EXPECT_STREQ(read_display(panel), "20\n               ▄\n");

	for (char name[] = "glyph0"; name[5] < '8'; name[5]++)
		tlcd_set_setting(panel, name, "1f 1f 1f 1f 1f 1f 1f 1f");
	EXPECT_EQ(tlcd_show_graph(panel, values, ARRAY_SIZE(values), &options), 0);
	EXPECT_STREQ(read_display(panel), "22\n            ▂▂ █\n");
}

static void test_invalid_options_are_rejected(struct tlcd_panel *panel)
{
	const struct tlcd_show_options cases[] = {
		{ .has_row = true, .row = -3 },
		{ .has_level = true, .level = 1 },
		{ .has_level = true, .level = 10, .duration_ms = 1 },
		{ .duration_ms = -1 },
		{ .has_min = true, .min = 100 },
		{ .has_max = true, .max = NAN },
		{ .alignment = TLCD_ALIGN_SPREAD + 1 },
	};

	for (size_t index = 0; index < ARRAY_SIZE(cases); index++)
		EXPECT_ERROR(tlcd_show_bar(panel, 1, &cases[index]), EINVAL);
	EXPECT_STREQ(read_display(panel), "\n\n");
}

static void test_other_text_ends_slideshow(struct tlcd_panel *panel)
{
	struct tlcd_show_options options = { .interval_ms = LONG_DURATION_MS };
	struct tlcd_task *first = start_text(panel, RAIN, options);
	struct tlcd_task *second = start_text(panel, RAIN, options);

	EXPECT_EQ(tlcd_task_dispatch(first), TLCD_TASK_DONE);
	EXPECT_EQ(tlcd_task_dispatch(second), TLCD_TASK_RUNNING);
	tlcd_write(panel, "\fother", 6);
	EXPECT_EQ(tlcd_task_dispatch(second), TLCD_TASK_DONE);
	EXPECT_STREQ(read_display(panel), "other\n\n");
	EXPECT_EQ(!start_text(panel, "one page", options), true);
	tlcd_task_free(first);
	tlcd_task_free(second);
}

static void test_raw_charset_does_not_trigger_overwrite_detection(struct tlcd_panel *panel)
{
	struct tlcd_show_options options = { .has_row = true, .interval_ms = LONG_DURATION_MS };
	struct tlcd_task *task;

	tlcd_set_setting(panel, "charset", "raw");
	EXPECT_EQ(tlcd_start_big_digits(panel, "21°C " RAIN, &options, &task), 0);
	EXPECT_EQ(tlcd_task_dispatch(task), TLCD_TASK_RUNNING);
	tlcd_task_free(task);
}

static void test_notification_ends_only_fully_hidden_notifications(struct tlcd_panel *panel)
{
	struct tlcd_task *tasks[] = {
		start_notification(panel, "high", LONG_DURATION_MS / 2, 6),
		start_notification(panel, "long", 2 * LONG_DURATION_MS, 5),
		start_notification(panel, "hidden", LONG_DURATION_MS, 5),
		start_notification(panel, "newest", LONG_DURATION_MS, 5),
	};

	for (size_t index = 0; index < ARRAY_SIZE(tasks); index++)
		EXPECT_EQ(tlcd_task_dispatch(tasks[index]),
			  index == 2 ? TLCD_TASK_DONE : TLCD_TASK_RUNNING);
	EXPECT_STREQ(read_display(panel), "high\n\n");
	tlcd_task_cancel(tasks[0]);
	EXPECT_ERROR(tlcd_task_wait(tasks[0]), ECANCELED);
	EXPECT_STREQ(read_display(panel), "newest\n\n");

	for (size_t index = 0; index < ARRAY_SIZE(tasks); index++)
		tlcd_task_free(tasks[index]);
	EXPECT_STREQ(read_display(panel), "\n\n");
}

static void test_private_screen_ends_with_its_handle(struct tlcd_panel *panel)
{
	struct tlcd_panel *parent = tlcd_panel_open_private_screen(panel, 8);
	struct tlcd_panel *child = tlcd_panel_open_private_screen(parent, TLCD_DEFAULT_LEVEL);
	struct tlcd_task *monitor = tlcd_start_screen_monitor(parent);

	tlcd_show_text(child, "child", NULL);
	tlcd_show_text(parent, "parent", NULL);
	EXPECT_STREQ(read_display(panel), "child\n\n");
	EXPECT_EQ(tlcd_task_dispatch(monitor), TLCD_TASK_RUNNING);

	tlcd_panel_shutdown(parent);
	EXPECT_ERROR(tlcd_task_dispatch(monitor), ECANCELED);
	EXPECT_ERROR(tlcd_show_text(parent, "late", NULL), EBADF);
	tlcd_panel_close(parent);
	EXPECT_STREQ(read_setting(child, "level"), "8");
	tlcd_panel_close(child);
	tlcd_task_free(monitor);
	EXPECT_STREQ(read_display(panel), "\n\n");
}

static void *wait_for_cancellation(void *task)
{
	EXPECT_ERROR(tlcd_task_wait(task), ECANCELED);
	return NULL;
}

static void test_shutdown_wakes_other_thread(struct tlcd_panel *panel)
{
	for (int attempt = 0; attempt < 100; attempt++) {
		struct tlcd_panel *screen = tlcd_panel_open_private_screen(panel, 1);
		struct tlcd_task *task = tlcd_start_screen_monitor(screen);
		pthread_t thread;

		pthread_create(&thread, NULL, wait_for_cancellation, task);
		usleep(attempt * 10);
		tlcd_panel_close(screen);
		pthread_join(thread, NULL);
		tlcd_task_free(task);
	}
}

static void shut_down_while_printing(const char *, void *panel)
{
	tlcd_panel_shutdown(panel);
}

static void test_callback_may_shut_panel_down(struct tlcd_panel *panel)
{
	struct tlcd_show_options options = { .duration_ms = LONG_DURATION_MS };

	tlcd_panel_set_preview_callback(panel, shut_down_while_printing, panel);
	EXPECT_ERROR(tlcd_show_text(panel, "Doorbell", &options), ECANCELED);
	EXPECT_STREQ(read_display(panel), "\n\n");
}

static void test_child_process_releases_private_screens(struct tlcd_panel *panel)
{
	struct tlcd_task *task = start_notification(panel, "Doorbell", LONG_DURATION_MS, 5);
	int status;

	if (!fork()) {
		tlcd_panel_reset_after_fork(panel);
		EXPECT_ERROR(tlcd_task_dispatch(task), ECANCELED);
		EXPECT_STREQ(read_display(panel), "\n\n");
		_exit(EXIT_SUCCESS);
	}
	wait(&status);
	EXPECT_EQ(status, 0);
	EXPECT_EQ(tlcd_task_dispatch(task), TLCD_TASK_RUNNING);
	tlcd_task_free(task);
}

static void test_stream_displays_pushed_records(struct tlcd_panel *panel)
{
	struct tlcd_task *task = tlcd_start_stream(panel, TLCD_CONTENT_TEXT, NULL);

	EXPECT_EQ(tlcd_stream_push(task, "Inside\nOutside"), 0);
	EXPECT_STREQ(read_display(panel), "Inside\nOutside\n");
	EXPECT_EQ(tlcd_stream_push(task, ""), 0);
	EXPECT_STREQ(read_display(panel), "\n\n");
	EXPECT_EQ(tlcd_task_dispatch(task), TLCD_TASK_RUNNING);
	tlcd_stream_end(task);
	EXPECT_ERROR(tlcd_stream_push(task, "late"), EBADF);
	EXPECT_EQ(tlcd_task_wait(task), TLCD_TASK_DONE);
	tlcd_task_free(task);
}

int main(int, char **argv)
{
	static void (*const tests[])(struct tlcd_panel *panel) = {
		test_settings_use_driver_rules,
		test_write_obeys_escapes,
		test_frames_ignore_and_keep_modes,
		test_numbers_ignore_locale,
		test_graph_extends_range_and_uses_free_glyphs,
		test_invalid_options_are_rejected,
		test_other_text_ends_slideshow,
		test_raw_charset_does_not_trigger_overwrite_detection,
		test_notification_ends_only_fully_hidden_notifications,
		test_private_screen_ends_with_its_handle,
		test_shutdown_wakes_other_thread,
		test_callback_may_shut_panel_down,
		test_child_process_releases_private_screens,
		test_stream_displays_pushed_records,
	};

	setlocale(LC_NUMERIC, argv[1]);
	for (size_t index = 0; index < ARRAY_SIZE(tests); index++) {
		struct tlcd_panel *panel = tlcd_panel_open("preview:16x2");

		tlcd_panel_set_preview_callback(panel, NULL, NULL);
		tests[index](panel);
		tlcd_panel_close(panel);
	}
	return EXIT_SUCCESS;
}
