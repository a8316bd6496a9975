// SPDX-License-Identifier: GPL-2.0
/* Tests of the public functions for keys and widgets, on a preview with injected keys. */

#include <errno.h>
#include <libtextlcd.h>
#include <pthread.h>

#include "../expect.h"
#include "macros.h"

#define EXPECT_ERROR(result, code)		\
	do {					\
		EXPECT_EQ(result, -1);		\
		EXPECT_EQ(errno, code);		\
	} while (0)

static const char *const items[] = { "Play", "Stop" };
static struct tlcd_panel *panel;
static struct tlcd_input_options input;

static void inject_key(enum tlcd_key key)
{
	EXPECT_EQ(tlcd_input_context_inject_key(input.context, key), 0);
}

static const char *get_displayed_text(void)
{
	static char text[TLCD_BUFFER_SIZE];

	EXPECT_EQ(tlcd_get_displayed_text(panel, text, sizeof(text)) >= 0, true);
	return text;
}

static int run_menu(bool keep, bool stay)
{
	const struct tlcd_menu_options options = { .input = input, .keep = keep, .stay = stay };

	return tlcd_run_menu(panel, items, ARRAY_SIZE(items), &options);
}

static struct tlcd_task *start_menu(void)
{
	const struct tlcd_menu_options options = { .input = input };

	return tlcd_start_menu(panel, items, ARRAY_SIZE(items), &options);
}

static enum tlcd_key dispatch_key(struct tlcd_task *reader)
{
	EXPECT_EQ(tlcd_task_dispatch(reader) > 0, true);
	return tlcd_task_take_key(reader);
}

static void test_each_call_reads_only_its_own_keys(void)
{
	struct tlcd_slider_options slider_options = { .input = input };
	double value = 40;

	input.timeout_when_empty = true;
	inject_key(TLCD_KEY_DOWN);
	inject_key(TLCD_KEY_ENTER);
	inject_key(TLCD_KEY_CLOCKWISE);
	inject_key(TLCD_KEY_RIGHT);
	inject_key(TLCD_KEY_LEFT);

	EXPECT_EQ(run_menu(false, false), 1);
	EXPECT_EQ(tlcd_run_slider(panel, &value, &slider_options), 0);
	EXPECT_EQ(value, 41);
	EXPECT_EQ(tlcd_read_key(panel, &input), TLCD_KEY_LEFT);
	EXPECT_ERROR(tlcd_read_key(NULL, &input), ETIMEDOUT);
}

static void test_only_choice_without_keep_clears_text(void)
{
	input.timeout_ms = 1;
	EXPECT_ERROR(run_menu(false, false), ETIMEDOUT);
	input.timeout_ms = 0;
	inject_key(TLCD_KEY_BACK);
	EXPECT_ERROR(run_menu(false, false), ECANCELED);
	inject_key(TLCD_KEY_ENTER);
	EXPECT_EQ(run_menu(true, false), 0);
	EXPECT_STREQ(get_displayed_text(), "Title\n\n");

	inject_key(TLCD_KEY_ENTER);
	EXPECT_EQ(run_menu(false, false), 0);
	EXPECT_STREQ(get_displayed_text(), "\n\n");
}

static void test_stay_leaves_last_frame(void)
{
	input.timeout_when_empty = true;
	inject_key(TLCD_KEY_DOWN);
	EXPECT_ERROR(run_menu(false, true), ETIMEDOUT);
	EXPECT_STREQ(get_displayed_text(), " Play\n>Stop\n");
}

static void test_widget_takes_focus_from_key_reader(void)
{
	struct tlcd_task *reader = tlcd_start_key_reader(panel, &input);
	struct tlcd_task *menu = start_menu();

	inject_key(TLCD_KEY_ENTER);
	inject_key(TLCD_KEY_UP);
	EXPECT_EQ(dispatch_key(reader), TLCD_KEY_NONE);
	EXPECT_EQ(tlcd_task_get_timeout_ms(reader), -1);
	EXPECT_EQ(tlcd_task_dispatch(menu), TLCD_TASK_DONE);
	EXPECT_EQ(tlcd_task_wait(reader), TLCD_TASK_READY);
	EXPECT_EQ(tlcd_task_take_key(reader), TLCD_KEY_UP);

	EXPECT_ERROR(tlcd_menu_get_index(reader), EINVAL);
	tlcd_task_free(menu);
	tlcd_task_free(reader);
}

static void test_only_visible_screen_receives_keys(void)
{
	struct tlcd_panel *alarm = tlcd_panel_open_private_screen(panel, 9);
	struct tlcd_task *shared_reader = tlcd_start_key_reader(panel, &input);
	struct tlcd_task *alarm_reader = tlcd_start_key_reader(alarm, &input);
	struct tlcd_task *menu = start_menu();

	EXPECT_EQ(tlcd_show_text(alarm, "Alarm", NULL), 0);
	EXPECT_EQ(dispatch_key(alarm_reader), TLCD_KEY_NONE);
	inject_key(TLCD_KEY_ENTER);
	EXPECT_EQ(tlcd_task_dispatch(menu), TLCD_TASK_RUNNING);
	EXPECT_EQ(dispatch_key(shared_reader), TLCD_KEY_NONE);
	EXPECT_EQ(dispatch_key(alarm_reader), TLCD_KEY_ENTER);

	tlcd_panel_close(alarm);
	EXPECT_ERROR(tlcd_task_dispatch(alarm_reader), ECANCELED);
	inject_key(TLCD_KEY_DOWN);
	inject_key(TLCD_KEY_ENTER);
	EXPECT_EQ(tlcd_task_wait(menu), TLCD_TASK_DONE);
	EXPECT_EQ(tlcd_menu_get_index(menu), 1);

	tlcd_task_free(menu);
	tlcd_task_free(alarm_reader);
	tlcd_task_free(shared_reader);
}

static void *wait_for_task(void *task)
{
	return tlcd_task_wait(task) == TLCD_TASK_DONE ? task : NULL;
}

static void test_other_thread_ends_menu(bool injects_key)
{
	struct tlcd_task *menu = start_menu();
	pthread_t thread;
	void *result;

	EXPECT_EQ(pthread_create(&thread, NULL, wait_for_task, menu), 0);
	poll(NULL, 0, 20);
	if (injects_key)
		inject_key(TLCD_KEY_ENTER);
	else
		tlcd_panel_shutdown(panel);
	pthread_join(thread, &result);

	EXPECT_EQ(result == menu, injects_key);
	EXPECT_STREQ(get_displayed_text(), injects_key ? "\n\n" : "Title\n\n");
	tlcd_task_free(menu);
}

static void test_injection_wakes_other_thread(void)
{
	test_other_thread_ends_menu(true);
}

static void test_shutdown_wakes_other_thread(void)
{
	test_other_thread_ends_menu(false);
}

static void shut_down_panel(double value, void *user_data)
{
	*(double *)user_data = value;
	tlcd_panel_shutdown(panel);
}

static void test_callback_may_shut_down_panel(void)
{
	double value = 5, changed_value = 0;
	const struct tlcd_slider_options options = {
		.input = input,
		.on_change = shut_down_panel,
		.user_data = &changed_value,
	};

	inject_key(TLCD_KEY_UP);
	inject_key(TLCD_KEY_ENTER);
	EXPECT_ERROR(tlcd_run_slider(panel, &value, &options), ECANCELED);
	EXPECT_EQ(changed_value, 6);
	EXPECT_EQ(value, 5);
}

static void test_invalid_arguments_are_rejected(void)
{
	struct tlcd_panel *screen = tlcd_panel_open_private_screen(panel, TLCD_DEFAULT_LEVEL);

	tlcd_panel_shutdown(screen);
	EXPECT_ERROR(tlcd_run_menu(screen, items, 2, NULL), EBADF);
	EXPECT_ERROR(tlcd_read_key(screen, &input), EBADF);
	tlcd_panel_close(screen);

	EXPECT_ERROR(tlcd_run_menu(panel, items, 0, NULL), EINVAL);
	EXPECT_ERROR(tlcd_input_context_inject_key(input.context, TLCD_KEY_NONE), EINVAL);
	input.timeout_ms = -1;
	EXPECT_ERROR(run_menu(false, false), EINVAL);
	EXPECT_STREQ(get_displayed_text(), "Title\n\n");
}

int main(void)
{
	static void (*const tests[])(void) = {
		test_each_call_reads_only_its_own_keys,
		test_only_choice_without_keep_clears_text,
		test_stay_leaves_last_frame,
		test_widget_takes_focus_from_key_reader,
		test_only_visible_screen_receives_keys,
		test_injection_wakes_other_thread,
		test_shutdown_wakes_other_thread,
		test_callback_may_shut_down_panel,
		test_invalid_arguments_are_rejected,
	};

	for (size_t i = 0; i < ARRAY_SIZE(tests); i++) {
		input = (struct tlcd_input_options){ .context = tlcd_input_context_new(true) };
		panel = tlcd_panel_open("preview:16x2");
		tlcd_panel_set_preview_callback(panel, NULL, NULL);
		EXPECT_EQ(tlcd_show_text(panel, "Title", NULL), 0);
		tests[i]();
		tlcd_panel_close(panel);
		tlcd_input_context_free(input.context);
	}
	return 0;
}
