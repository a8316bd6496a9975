// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>
#include <linux/module.h>

#include "a00.h"
#include "named_params.h"
#include "screen/terminal.h"

#define E "\033"

enum { WRAP = 1, SCROLL = 2, RTL = 4, AUTOSHIFT = 8 };

/* The expected rows and cursor position of a 4x3 screen after @input. '|' ends a row. */
struct stream_case {
	const char *name;
	const char *input;
	const char *expected_rows;
	int column;
	int row;
	unsigned int mode_mask;
};

static const struct stream_case stream_cases[] = {
	{ "newline erases", "abcd\ra\nx", "a   |x   |    |", 1, 1 },
	{ "color within CRLF", "ab\r" E "[m\nx", "ab  |x   |    |", 1, 1 },
	{ "move within CRLF", "abc\r" E "[C\nx", "a   |x   |    |", 1, 1 },
	{ "newline from the last row", "a\nb\nc\nd", "d   |b   |c   |", 1, 0 },
	{ "CRLF", "wxyz" E "[Hab\r\nc\r\r\n", "ab  |c   |    |", 0, 2 },
	{ "carriage return", "abc\rx", "xbc |    |    |", 1, 0 },
	{ "backspace", "abc\b\b", "a   |    |    |", 1, 0 },
	{ "backspace in column 0", "abc\r\b", " bc |    |    |", 0, 0 },
	{ "tab", "a\tb", "a b |    |    |", 3, 0 },
	{ "form feed resets the shift", "ab" E "[LL\fc", "c   |    |    |", 1, 0 },
	{ "home keeps the shift", "ab" E "[LL" E "[H", "b   |    |    |", 0, 0 },
	{ "shift left", "abcdef" E "[LL" E "[LL", "cdef|    |    |", 3, 0 },
	{ "shift right", "ab" E "[LR", " ab |    |    |", 3, 0 },
	{ "past the last cell", E "[Lx39;abc" E "[LR", "a   |    |    |", 0, 0 },
	{ "move", E "[Ly2x1;a" E "[Lx3;b" E "[Ly0x1x0;c", "c   |    | a b|", 1, 0 },
	{ "move out of range", E "[Lx1y99999999999999999999999999;a", "    |    | a  |", 2, 2 },
	{ "malformed moves", E "[Lx;a" E "[Lxy1;b" E "[Lx1z;c", "abc |    |    |", 3, 0 },
	{ "unterminated move", E "[Lx1?2345678901234567890ab", "ab  |    |    |", 2, 0 },
	{ "newline ends an escape", "a" E "[Lx1\nb", "a   |b   |    |", 1, 1 },
	{ "left, right, kill", "abc" E "[Ll" E "[Ll" E "[Lr" E "[Lk", "ab  |    |    |", 2, 0 },
	{ "CUP", E "[2;3Ha" E "[;2fb" E "[3Hc", " b  |  a |c   |", 1, 2 },
	{ "relative moves", E "[2B" E "[3Ca" E "[A" E "[0D" E "[Db" E "[1Gc",
	  "    |c b |   a|", 1, 1 },
	{ "erase below", "aaa\nbbb\nccc" E "[2;2H" E "[J", "aaa |b   |    |", 1, 1 },
	{ "erase above", "aaa\nbbb\nccc" E "[2;2H" E "[1J", "    |  b |ccc |", 1, 1 },
	{ "erase rows", "aaa\nbbb" E "[2K" E "[1;2H" E "[1K", "  a |    |    |", 1, 0 },
	{ "VPA", "abc" E "[2dX" E "[dY", "abc |   X|    |", 3, 0 },
	{ "next and previous line", "ab" E "[2Ec" E "[Fd" E "[9Fe", "eb  |d   |c   |", 1, 0 },
	{ "erase cells", "abcd\r" E "[2X" E "[4G" E "[X", "  c |    |    |", 3, 0 },
	{ "erase cells to the edge", "abcde\r" E "[9X" E "[LL", "   e|    |    |", 0, 0 },
	{ "delete cells", "abcdef" E "[2G" E "[2P", "ad  |    |    |", 1, 0 },
	{ "delete too many", "abcd" E "[2G" E "[99P", "a   |    |    |", 1, 0 },
	{ "insert cells", "abcd" E "[2G" E "[@", "a bc|    |    |", 1, 0 },
	{ "insert discards overflow", "abcd\r" E "[2@" E "[2P", "ab  |    |    |", 0, 0 },
	{ "edits past the end", E "[Lx39;a" E "[P" E "[@" E "[X" E "[LR", "a   |    |    |", 0, 0 },
	{ "save, restore", "a" E "7\n\nb" E "8c", "ac  |    |b   |", 2, 0 },
	{ "SCO save, restore", "a" E "[s\n\nb" E "[uc", "ac  |    |b   |", 2, 0 },
	{ "single save slot", "a" E "[s\nb" E "[1;3s" E "8c", "ac  |b   |    |", 2, 0 },
	{ "full reset", "a\nb" E "[LL" E "cc", "c   |    |    |", 1, 0 },
	{ "colors", E "[38;2;1;2;3;4;5ma" E "(B" E "[m\017b", "ab  |    |    |", 2, 0 },
	{ "control strings", E "]0;é\007a" E "]8;;x" E "\\b" E "Pq" E "\\c",
	  "abc |    |    |", 3, 0 },
	{ "settings", E "]lcd;row0=é\007a" E "]lcd;x" E "\\b" E "]lc\007c" E "[?5z",
	  "abc |    |    |", 3, 0 },
	{ "a newline ends a value", E "]lcd;row0=x\n\007a" E "]lcd;row0=x\r\n" E "\\b",
	  "ab  |    |    |", 2, 0 },
	{ "clear aborts a setting", "a" E "]lcd;row0=x\fb", "b   |    |    |", 1, 0 },
	{ "escape aborts a setting", "a" E "]lcd;row0=x\ny" E "[2Gb", "ab  |    |    |", 2, 0 },
	{ "private use glyphs", "\xee\x80\x81\xee\x80\x87\xee\x80\x88",
	  "\1\7\xee\x80\x88 |    |    |", 3, 0 },
	{ "palette", E "]Ra" E "]P1aabbccb", "ab  |    |    |", 2, 0 },
	{ "unknown escapes", "a" E "[3J" E "[?1c" E "[2 q" E "[>2J" E "[LZ" E "=b",
	  "ab  |    |    |", 2, 0 },
	{ "cancel", E "[1\030a" E "[1" E "[mb", "ab  |    |    |", 2, 0 },
	{ "accents", "e\xcc\x81" E "[2H\xcc\x81q\xcc\x81", "é   |q   |    |", 1, 1 },
	{ "zero width", "\357\273\277a\342\200\213b", "ab  |    |    |", 2, 0 },
	{ "ROM code", "\337C\341" E "[m", "°Cä |    |    |", 3, 0 },
	{ "wrap", "abcdefgh\nx", "abcd|efgh|x   |", 1, 2, WRAP },
	{ "wrap to the top", "aaaabbbbccccd", "daaa|bbbb|cccc|", 1, 0, WRAP },
	{ "accent at the edge", "abce\xcc\x81x", "abcé|x   |    |", 1, 1, WRAP },
	{ "scroll is deferred", "1\n2\n3\n4\n", "2   |3   |4   |", 0, 2, SCROLL },
	{ "scroll a blank line", "1\n2\n3\n\n4", "3   |    |4   |", 1, 2, SCROLL },
	{ "grep --color", "1\n2\n3\n" E "[31m" E "[K4", "2   |3   |4   |", 1, 2, SCROLL },
	{ "home cancels a scroll", "1\n2\n3\n" E "[H4", "4   |2   |3   |", 1, 0, SCROLL },
	{ "status line", "1\n2\n3\n" E "7" E "[2;4Hs" E "84", "2  s|3   |4   |", 1, 2, SCROLL },
	{ "wrap and scroll", "aaaabbbbccccd", "bbbb|cccc|d   |", 1, 2, WRAP | SCROLL },
	{ "right to left", "\fabcde\nfg\b", "dcba|   f|    |", 2, 1, RTL },
	{ "right to left home", E "[2Ha" E "[Hbc", "  cb|a   |    |", 1, 0, RTL },
	{ "right to left wrap", "\fabcde", "dcba|   e|    |", 2, 1, RTL | WRAP },
	{ "autoshift", E "[4Gab", " ab |    |    |", 3, 0, AUTOSHIFT },
};

DEFINE_NAMED_PARAMS(stream, stream_case);

static struct textlcd_screen *create_screen(struct kunit *test, unsigned int mode_mask)
{
	static const struct textlcd_geometry geometry = { 4, 3, 1, 4 };
	struct textlcd_screen *screen = kunit_kzalloc(test, sizeof(*screen), GFP_KERNEL);
	struct textlcd_panel_attrs *panel_attrs = kunit_kzalloc(test, sizeof(*panel_attrs),
								GFP_KERNEL);

	KUNIT_ASSERT_TRUE(test, screen && panel_attrs);
	textlcd_screen_init(screen, panel_attrs, &geometry, UTF8_ON_A00, false);
	screen->modes.wrap = mode_mask & WRAP;
	screen->modes.scroll = mode_mask & SCROLL;
	screen->modes.rtl = mode_mask & RTL;
	screen->modes.autoshift = mode_mask & AUTOSHIFT;
	return screen;
}

static void expect_screen(struct kunit *test, const struct textlcd_screen *screen,
			  const char *expected_rows, int column, int row)
{
	struct textlcd_frame frame;
	char text[64], *end = text;
	int y;

	textlcd_screen_build_frame(screen, &frame);
	for (y = 0; y < 3; y++) {
		end += textlcd_encode_cells(frame.cells + 4 * y, 4, UTF8_ON_A00, end);
		end[-1] = '|';
	}
	*end = '\0';
	KUNIT_EXPECT_STREQ(test, text, expected_rows);
	KUNIT_EXPECT_EQ(test, frame.cursor_column, column);
	KUNIT_EXPECT_EQ(test, frame.cursor_row, row);
}

static void test_stream_split_at_every_offset(struct kunit *test)
{
	const struct stream_case *param = test->param_value;
	size_t offset, length = strlen(param->input);

	for (offset = 0; offset < length; offset++) {
		struct textlcd_screen *screen = create_screen(test, param->mode_mask);
		struct textlcd_terminal terminal = {};

		textlcd_terminal_write_text(&terminal, screen, param->input, offset);
		textlcd_terminal_write_text(&terminal, screen, param->input + offset,
					    length - offset);
		expect_screen(test, screen, param->expected_rows, param->column, param->row);
	}
}

static void test_unterminated_escape_ends_at_length_limit(struct kunit *test)
{
	static const char * const prefixes[] = { E "[", E "]", E "P", E "[Lx", E "[LG0",
					       E "]lcd;", E "]lcd;row0=\n" };
	int i, byte_count;

	for (i = 0; i < ARRAY_SIZE(prefixes); i++) {
		struct textlcd_screen *screen = create_screen(test, 0);
		struct textlcd_terminal terminal = {};

		textlcd_terminal_write_text(&terminal, screen, prefixes[i], strlen(prefixes[i]));
		for (byte_count = 0; byte_count < 4100; byte_count++)
			textlcd_terminal_write_text(&terminal, screen, "9", 1);
		expect_screen(test, screen, "9999|    |    |", 3, 0);
	}
}

static void test_write_to_row_stops_marquee(struct kunit *test)
{
	static const u32 text[] = { 'a', 'b', 'c', 'd', 'e' };
	struct textlcd_screen *screen = create_screen(test, 0);
	struct textlcd_terminal terminal = {};
	int step;

	textlcd_screen_set_row(screen, 1, text, ARRAY_SIZE(text));
	textlcd_screen_step_marquees(screen, 1, 0);
	textlcd_screen_set_row(screen, 1, text, ARRAY_SIZE(text));
	expect_screen(test, screen, "    |bcde|    |", 0, 0);

	for (step = 0; step < 6; step++)
		textlcd_screen_step_marquees(screen, 1, 0);
	expect_screen(test, screen, "    |  ab|    |", 0, 0);

	textlcd_terminal_write_text(&terminal, screen, "\nx", 2);
	textlcd_screen_step_marquees(screen, 1, 0);
	expect_screen(test, screen, "    |x ab|    |", 1, 1);
}

static void set_first_row(struct textlcd_screen *screen, const char *text)
{
	u32 cells[16];
	int cell_count;

	for (cell_count = 0; text[cell_count]; cell_count++)
		cells[cell_count] = text[cell_count];
	textlcd_screen_set_row(screen, 0, cells, cell_count);
}

static void test_marquee_keeps_offset_after_small_change(struct kunit *test)
{
	struct textlcd_screen *screen = create_screen(test, 0);

	set_first_row(screen, "abcdefgh");
	textlcd_screen_step_marquees(screen, 1, 0);
	set_first_row(screen, "abXdefgY");
	expect_screen(test, screen, "bXde|    |    |", 0, 0);
	set_first_row(screen, "abXdef");
	expect_screen(test, screen, "bXde|    |    |", 0, 0);
	set_first_row(screen, "aBCdef");
	expect_screen(test, screen, "aBCd|    |    |", 0, 0);
}

static struct kunit_case terminal_cases[] = {
	KUNIT_CASE_PARAM(test_stream_split_at_every_offset, stream_gen_params),
	KUNIT_CASE(test_unterminated_escape_ends_at_length_limit),
	KUNIT_CASE(test_write_to_row_stops_marquee),
	KUNIT_CASE(test_marquee_keeps_offset_after_small_change),
	{ }
};

static struct kunit_suite terminal_suite = {
	.name = "textlcd-terminal",
	.test_cases = terminal_cases,
};

kunit_test_suite(terminal_suite);

MODULE_DESCRIPTION("KUnit tests for textlcd");
MODULE_LICENSE("GPL");
