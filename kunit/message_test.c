// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>

#include "a00.h"
#include "screen/message.h"
#include "screen/utf8.h"

#define RELEASE	"6.12.47+rpt-rpi-v8"
/* Selects the boot message instead of a TEXTLCD_MESSAGE_* shutdown message. */
#define BOOT_MESSAGE	(-1)

/*
 * Writes @custom_text to a new screen or, if that is NULL, the built-in @message.
 * Returns the rows without trailing spaces, each preceded by '|'.
 */
static const char *render_message(struct kunit *test, u8 column_count, u8 row_count, int message,
				  const char *custom_text)
{
	struct textlcd_geometry geometry = { column_count, row_count, 1, column_count };
	struct textlcd_screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);
	char *text = kunit_kzalloc(test, 256, GFP_KERNEL), *end = text;
	struct textlcd_panel_attrs panel_attrs;
	const u32 *cells;
	int row, cell_count;

	KUNIT_ASSERT_TRUE(test, screen && text);
	textlcd_screen_init(screen, &panel_attrs, &geometry, UTF8_ON_A00, false);
	if (custom_text)
		textlcd_write_message(screen, custom_text);
	else if (message == BOOT_MESSAGE)
		textlcd_write_boot_message(screen, RELEASE);
	else
		textlcd_write_shutdown_message(screen, message);

	for (row = 0; row < row_count; row++) {
		cell_count = textlcd_screen_get_row(screen, row, &cells);
		KUNIT_EXPECT_LE(test, cell_count, column_count);
		*end++ = '|';
		end += textlcd_encode_cells(cells, cell_count, UTF8_ON_A00, end) - 1;
	}
	*end = '\0';
	return text;
}

static const char *render_builtin_message(struct kunit *test, u8 column_count, u8 row_count,
					  int message)
{
	return render_message(test, column_count, row_count, message, NULL);
}

static void test_custom_message_wraps_at_word_boundaries(struct kunit *test)
{
	static const struct {
		u8 column_count, row_count;
		const char *text, *expected;
	} cases[] = {
		{ 16, 2, "Welcome to the boiler room", "|Welcome to the|boiler room" },
		{ 8, 2, "exactly8 and more", "|exactly8|and more" },
		{ 8, 2, "über größer", "|über|größer" },
		{ 8, 2, "  two  gaps", "|  two|gaps" },
		{ 8, 2, "a exactly8", "|a|exactly8" },
		{ 8, 4, "a raspberrypi b", "|a raspbe|rrypi b||" },
		{ 16, 2, "IP 192.168.100.100:8080", "|IP 192.168.100.1|00:8080" },
		{ 40, 2, "0123456789 0123456789 0123456789 0123456789",
		  "|0123456789 0123456789 0123456789|0123456789" },
		{ 8, 2, "its\nown rows", "|its|own rows" },
	};
	int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		const char *actual = render_message(test, cases[i].column_count, cases[i].row_count,
						    0, cases[i].text);

		KUNIT_EXPECT_STREQ(test, actual, cases[i].expected);
	}
}

static void test_builtin_messages_fit_every_size(struct kunit *test)
{
	int column_count, row_count, message;

	for (column_count = 1; column_count <= 24; column_count++) {
		for (row_count = 1; row_count <= 2; row_count++) {
			for (message = BOOT_MESSAGE; message <= TEXTLCD_MESSAGE_UNLOAD; message++) {
				const char *text = render_builtin_message(test, column_count,
									  row_count, message);

				KUNIT_EXPECT_TRUE(test,
						  strlen(text) > row_count || column_count < 8);
			}
		}
	}
}

static void test_shutdown_message_variants(struct kunit *test)
{
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 8, 2, TEXTLCD_MESSAGE_HALT),
			   "|System|Halted.");
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 8, 1, TEXTLCD_MESSAGE_POWER_OFF),
			   "|Off.");
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 8, 2, TEXTLCD_MESSAGE_RESTART),
			   "|Reboot|");
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 20, 1, TEXTLCD_MESSAGE_RESTART),
			   "|Reloading System...");
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 20, 2, TEXTLCD_MESSAGE_UNLOAD),
			   "|LCD driver unloaded.|");
}

static void test_boot_message_variants(struct kunit *test)
{
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 24, 2, BOOT_MESSAGE),
			   "|Linux-" RELEASE "|");
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 20, 2, BOOT_MESSAGE),
			   "|Linux|" RELEASE);
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 16, 2, BOOT_MESSAGE),
			   "|Linux-6.12.47|");
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 8, 2, BOOT_MESSAGE),
			   "|Linux|6.12.47");
	KUNIT_EXPECT_STREQ(test, render_builtin_message(test, 8, 1, BOOT_MESSAGE), "|Linux");
}

static struct kunit_case message_cases[] = {
	KUNIT_CASE(test_builtin_messages_fit_every_size),
	KUNIT_CASE(test_shutdown_message_variants),
	KUNIT_CASE(test_boot_message_variants),
	KUNIT_CASE(test_custom_message_wraps_at_word_boundaries),
	{ }
};

static struct kunit_suite message_suite = {
	.name = "textlcd-message",
	.test_cases = message_cases,
};

kunit_test_suite(message_suite);
