// SPDX-License-Identifier: GPL-2.0
/* Tests of the key filter, the terminal decoder and the evdev decoder. */

#include "../expect.h"
#include "input/evdev_decoder.h"
#include "input/key_filter.h"
#include "input/terminal_decoder.h"
#include "macros.h"

#define NAMES_SIZE	256
#define MAX_EVENT_COUNT	8

#define PRESS(key, time_ms)	{ TLCD_KEY_##key, TLCD_ACTION_PRESS, time_ms }
#define RELEASE(key, time_ms)	{ TLCD_KEY_##key, TLCD_ACTION_RELEASE, time_ms }
#define CLICK(key, time_ms)	{ TLCD_KEY_##key, TLCD_ACTION_CLICK, time_ms }
#define RESET(time_ms)		{ TLCD_KEY_NONE, TLCD_ACTION_RESET, time_ms }
/* A pseudo-event that makes the test check the filter's deadline at @time_ms. */
#define TIMER(time_ms)		{ TLCD_KEY_NONE, TLCD_ACTION_TAP, time_ms }

/* Appends the name of @key to @names, with the suffix "+" if @is_accelerated. */
static void append_name(char names[NAMES_SIZE], enum tlcd_key key, bool is_accelerated)
{
	size_t length = strlen(names);

	if (key != TLCD_KEY_NONE)
		snprintf(names + length, NAMES_SIZE - length, "%s%s%s", length ? " " : "",
			 tlcd_key_get_name(key), is_accelerated ? "+" : "");
}

static void filter_event(struct tlcd_key_filter *filter, const struct tlcd_key_event *event,
			 char names[NAMES_SIZE])
{
	struct tlcd_key_press press = {};

	if (event->action != TLCD_ACTION_TAP) {
		if (!tlcd_key_filter_handle_event(filter, event, &press))
			return;
	} else if (event->time_ms >= tlcd_key_filter_get_deadline_ms(filter)) {
		press = tlcd_key_filter_handle_deadline(filter, event->time_ms);
	}
	append_name(names, press.key, press.is_accelerated);
}

static void test_filter_converts_events_to_presses(void)
{
	static const struct {
		const char *expected;
		struct tlcd_key_event events[MAX_EVENT_COUNT];
	} cases[] = {
		{ "enter", { PRESS(ENTER, 1), RELEASE(ENTER, 900) } },
		{ "back", { PRESS(ENTER, 1), RELEASE(ENTER, 2000) } },
		{ "back", { PRESS(ENTER, 1), TIMER(1001), TIMER(1500), RELEASE(ENTER, 2000) } },
		{ "", { RELEASE(ENTER, 1), TIMER(5000) } },
		{ "", { PRESS(ENTER, 1), RESET(100), RELEASE(ENTER, 200), TIMER(5000) } },
		{ "enter clockwise", { PRESS(ENTER, 1), CLICK(CLOCKWISE, 100), RELEASE(ENTER, 200),
				       CLICK(CLOCKWISE, 300) } },
		{ "down", { PRESS(DOWN, 1), TIMER(400), RELEASE(DOWN, 450), TIMER(5000) } },
		{ "down down down", { PRESS(DOWN, 1), TIMER(501), TIMER(550), TIMER(700) } },
		{ "down down+", { PRESS(DOWN, 1), TIMER(9000), TIMER(9010) } },
		{ "down up up", { PRESS(DOWN, 1), PRESS(UP, 100), RELEASE(DOWN, 200),
				  TIMER(700) } },
		{ "clockwise clockwise+ clockwise anticlockwise",
		  { CLICK(CLOCKWISE, 1), CLICK(CLOCKWISE, 26), CLICK(CLOCKWISE, 226),
		    CLICK(ANTICLOCKWISE, 230) } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct tlcd_key_filter filter = {};
		char names[NAMES_SIZE] = "";

		for (const struct tlcd_key_event *event = cases[i].events; event->time_ms; event++)
			filter_event(&filter, event, names);
		EXPECT_STREQ(names, cases[i].expected);
	}
}

static void test_terminal_bytes_decode_to_keys(void)
{
	static const struct {
		const char *bytes;
		const char *expected;
	} cases[] = {
		{ "\033[A\033OB\033[1;5C\033[D", "up down right left" },
		{ "k\rq\n\004xj", "up enter back enter back down" },
		{ "\033[5~\033[[A\033j\033[", "" },
		{ "\033", "back" },
		{ "\033\033[A", "back up" },
		{ "\033[1\033[B", "down" },
		{ "\033[11111111111111111111j", "1 1 1 down" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct tlcd_terminal_decoder decoder = {};
		char names[NAMES_SIZE] = "";

		for (const char *byte = cases[i].bytes; *byte; byte++)
			append_name(names, tlcd_terminal_decode_byte(&decoder, *byte), false);
		append_name(names, tlcd_terminal_flush_decoder(&decoder), false);
		EXPECT_STREQ(names, cases[i].expected);
	}
}

static void test_text_mode_replaces_invalid_utf8(void)
{
	struct tlcd_terminal_decoder decoder = { .is_text_mode = true };

	EXPECT_EQ(tlcd_terminal_decode_byte(&decoder, 0xe9), TLCD_KEY_NONE);
	EXPECT_EQ(tlcd_key_get_character(tlcd_terminal_flush_decoder(&decoder)), 0xfffd);
	EXPECT_EQ(tlcd_key_get_character(tlcd_terminal_decode_byte(&decoder, 'q')), 'q');
}

static struct tlcd_evdev_decoder create_decoder(unsigned int key_code, unsigned long relative_mask,
						unsigned long absolute_mask)
{
	struct tlcd_evdev_capabilities capabilities = {
		.relative_axes = { relative_mask },
		.absolute_axes = { absolute_mask },
	};
	struct tlcd_evdev_decoder decoder;

	if (key_code)
		capabilities.keys[key_code / TLCD_BITS_PER_LONG] =
			1UL << key_code % TLCD_BITS_PER_LONG;
	tlcd_evdev_init_decoder(&decoder, &capabilities);
	return decoder;
}

/* Returns the number of events, negated for down and anticlockwise. */
static int decode_event(struct tlcd_evdev_decoder *decoder, int type, int code, int value)
{
	const struct input_event input = { .type = type, .code = code, .value = value };
	struct tlcd_key_event event;
	int count = tlcd_evdev_decode_event(decoder, &input, &event);

	return event.key == TLCD_KEY_DOWN || event.key == TLCD_KEY_ANTICLOCKWISE ? -count : count;
}

static void test_devices_are_classified_by_capabilities(void)
{
	static const struct {
		unsigned int key_code;
		unsigned long relative_mask;
		unsigned long absolute_mask;
		bool is_usable;
		bool is_dedicated;
	} cases[] = {
		{ KEY_OK, 0, 0, true, true },
		{ KEY_POWER, 0, 0, false, false },
		{ 0, 1 << REL_DIAL, 0, true, true },
		{ 0, 0, 1 << ABS_X, true, true },
		{ KEY_PLAY, 1 << REL_DIAL, 0, true, false },
		{ 0, 1 << REL_X | 1 << REL_Y | 1 << REL_WHEEL, 0, true, false },
		{ 0, 0, 1 << ABS_X | 1 << ABS_Y, false, false },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct tlcd_evdev_decoder decoder;

		decoder = create_decoder(cases[i].key_code, cases[i].relative_mask,
					 cases[i].absolute_mask);
		EXPECT_EQ(decoder.is_usable, cases[i].is_usable);
		EXPECT_EQ(decoder.is_dedicated, cases[i].is_dedicated);
	}
}

static void test_relative_axes_produce_clicks(void)
{
	const unsigned long wheel_mask = 1 << REL_WHEEL | 1 << REL_WHEEL_HI_RES;
	struct tlcd_evdev_decoder encoder = create_decoder(0, 1 << REL_X, 0);
	struct tlcd_evdev_decoder dial = create_decoder(0, wheel_mask, 0);
	struct tlcd_evdev_decoder mouse = create_decoder(BTN_LEFT, wheel_mask | 1 << REL_X, 0);

	EXPECT_EQ(decode_event(&encoder, EV_REL, REL_X, 2), 2);
	EXPECT_EQ(decode_event(&encoder, EV_REL, REL_X, INT32_MIN), -TLCD_MAX_CLICK_COUNT);
	EXPECT_EQ(decode_event(&dial, EV_REL, REL_WHEEL, 1), 1);
	EXPECT_EQ(decode_event(&dial, EV_REL, REL_WHEEL_HI_RES, 120), 0);
	EXPECT_EQ(decode_event(&mouse, EV_REL, REL_WHEEL, -1), -1);
	EXPECT_EQ(decode_event(&mouse, EV_REL, REL_WHEEL_HI_RES, -120), 0);
	EXPECT_EQ(decode_event(&mouse, EV_REL, REL_X, 5), 0);
}

static void test_absolute_axis_rolls_over(void)
{
	struct tlcd_evdev_decoder decoder = create_decoder(0, 0, 1 << ABS_X);

	tlcd_evdev_set_position(&decoder, &(struct input_absinfo){ .value = 22, .maximum = 24 });
	EXPECT_EQ(decode_event(&decoder, EV_ABS, ABS_X, 23), 1);
	EXPECT_EQ(decode_event(&decoder, EV_ABS, ABS_X, 0), 1);
	EXPECT_EQ(decode_event(&decoder, EV_ABS, ABS_X, 23), -1);
	EXPECT_EQ(decode_event(&decoder, EV_ABS, ABS_X, 20), -3);
}

static void test_syn_dropped_discards_report_and_position(void)
{
	struct tlcd_evdev_decoder decoder = create_decoder(KEY_OK, 0, 1 << ABS_X);

	tlcd_evdev_set_position(&decoder, &(struct input_absinfo){ .maximum = 24 });
	EXPECT_EQ(decode_event(&decoder, EV_SYN, SYN_DROPPED, 0), 1);
	EXPECT_EQ(decode_event(&decoder, EV_KEY, KEY_OK, 1), 0);
	EXPECT_EQ(decode_event(&decoder, EV_SYN, SYN_REPORT, 0), 0);
	EXPECT_EQ(decode_event(&decoder, EV_ABS, ABS_X, 9), 0);
	EXPECT_EQ(decode_event(&decoder, EV_ABS, ABS_X, 10), 1);
	EXPECT_EQ(decode_event(&decoder, EV_KEY, KEY_OK, 1), 1);
}

int main(void)
{
	test_filter_converts_events_to_presses();
	test_terminal_bytes_decode_to_keys();
	test_text_mode_replaces_invalid_utf8();
	test_devices_are_classified_by_capabilities();
	test_relative_axes_produce_clicks();
	test_absolute_axis_rolls_over();
	test_syn_dropped_discards_report_and_position();
	return 0;
}
