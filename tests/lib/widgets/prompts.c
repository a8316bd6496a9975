// SPDX-License-Identifier: GPL-2.0
/* Tests of the blocking functions for prompts and live menus, on a preview with injected keys. */

#include <errno.h>
#include <libtextlcd.h>

#include "../expect.h"

static struct tlcd_panel *panel;
static struct tlcd_input_options input = { .timeout_ms = 30000 };

static void inject_key(enum tlcd_key key)
{
	EXPECT_EQ(tlcd_input_context_inject_key(input.context, key), 0);
}

static void test_buffer_size_limits_text_at_character_boundary(void)
{
	char buffer[5] = "ab";
	const struct tlcd_text_prompt_options options = { .input = input, .initial_text = buffer };

	EXPECT_EQ(tlcd_input_context_inject_text(input.context, "cëde"), 0);
	inject_key(TLCD_KEY_ENTER);
	EXPECT_EQ(tlcd_prompt_text(panel, buffer, sizeof(buffer), &options), 4);
	EXPECT_STREQ(buffer, "abcd");

	EXPECT_EQ(tlcd_prompt_text(panel, buffer, 4, &options), -1);
	EXPECT_EQ(errno, EINVAL);
}

static void test_confirmation_distinguishes_no_from_back(void)
{
	const struct tlcd_yes_no_options options = { .input = input };

	inject_key(TLCD_KEY_ENTER);
	EXPECT_EQ(tlcd_prompt_yes_no(panel, "", &options), 0);
	inject_key(TLCD_KEY_BACK);
	EXPECT_EQ(tlcd_prompt_yes_no(panel, "Sure?", &options), -1);
	EXPECT_EQ(errno, ECANCELED);
}

/* Swaps the two items in the same array on the second call, and fails on every later call. */
static int get_swapped_items(const char *const **items, void *user_data)
{
	static const char *texts[2];
	int *call_count = user_data;

	if (++*call_count > 2) {
		errno = ENETDOWN;
		return -1;
	}
	texts[0] = *call_count == 1 ? "first" : "second";
	texts[1] = *call_count == 1 ? "second" : "first";
	if (*call_count == 2)
		inject_key(TLCD_KEY_ENTER);
	*items = texts;
	return 2;
}

static void test_live_menu_follows_item_and_reports_callback_error(void)
{
	const struct tlcd_menu_options options = { .input = input };
	int call_count = 0;

	EXPECT_EQ(tlcd_run_live_menu(panel, get_swapped_items, &call_count, &options), 1);
	EXPECT_EQ(tlcd_run_live_menu(panel, get_swapped_items, &call_count, &options), -1);
	EXPECT_EQ(errno, ENETDOWN);
}

int main(void)
{
	panel = tlcd_panel_open("preview:16x2");
	tlcd_panel_set_preview_callback(panel, NULL, NULL);
	input.context = tlcd_input_context_new(true);

	test_buffer_size_limits_text_at_character_boundary();
	test_confirmation_distinguishes_no_from_back();
	test_live_menu_follows_item_and_reports_callback_error();

	tlcd_panel_close(panel);
	tlcd_input_context_free(input.context);
	return 0;
}
