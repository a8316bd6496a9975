// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>

#include "a00.h"
#include "named_params.h"
#include "screen/value_parser.h"

static const u8 heart_bitmap[] = { 0x00, 0x0a, 0x1f, 0x1f, 0x0e, 0x04, 0x00, 0x00 };

struct glyph_case {
	const char *name;
	const char *text;
	int expected;
};

static const struct glyph_case glyph_cases[] = {
	{ "hex without separators", "000a1f1f0e040000\n", 8 },
	{ "C list", "0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00", 8 },
	{ "C array", "{0X0,0xA,0x1F,0x1F,0xE,0x4,0x0,0x0,};", 8 },
	{ "hex without prefix", "0 a 1f 1F 0e 4 00 0", 8 },
	{ "pixels", "..... .#.#. ##### ##### .###. ..#.. ..... .....", 8 },
	{ "pixels without separators", "......#.#.##########.###...#............", 8 },
	{ "bits", "00000,01010,11111,11111,01110,00100,00000,00000", 8 },
	{ "Arduino", "B00000, B01010, 0b11111, 0b11111, B01110, B00100, B00000, B00000", 8 },
	{ "Windows file", "\357\273\27700\r\n0a\r\n1f\r\n1f\r\n0e\r\n04\r\n00\r\n00\r\n", 8 },
	{ "Python list", "[0, 10, 31, 31, 14, 4, 0, 0]\n", 8 },
	{ "Python tuple", "( 0b00000,0b01010,0b11111,0b11111,0b1110,0B100,0b0,00, )", 8 },
	{ "Python hex and octal", "[0x0, 0x0A, 0x1f, 0o37, 0xe, 4, 0, 0],", 8 },
	{ "Python strings", "['.....', \".#.#.\", '#####', 31, 14, 4, 0, 0]", 8 },
	{ "hex in a Python list", "[0, a, 1f, 1f, e, 4, 0, 0]", -EINVAL },
	{ "bits in a Python list", "[0, 00010, 0, 0, 0, 0, 0, 0]", -EINVAL },
	{ "Python row above 31", "[32, 0, 0, 0, 0, 0, 0, 0]", -ERANGE },
	{ "mismatched brackets", "[0, 0, 0, 0, 0, 0, 0, 0)", -EINVAL },
	{ "empty list", "[]", -EINVAL },
	{ "empty line", "\n", 0 },
	{ "empty braces", "{}", -EINVAL },
	{ "unclosed brace", "{0 0 0 0 0 0 0 0", -EINVAL },
	{ "seven rows", "0 0 0 0 0 0 0", -EINVAL },
	{ "nine rows", "0 0 0 0 0 0 0 0 0", -EINVAL },
	{ "odd digit count", "000a1f1f0e04000", -EINVAL },
	{ "six pixels", "...... 0 0 0 0 0 0 0", -EINVAL },
	{ "row above 0x1f", "20 0 0 0 0 0 0 0", -ERANGE },
	{ "prefix without digits", "0x 0 0 0 0 0 0 0", -EINVAL },
	{ "trailing garbage", "0 0 0 0 0 0 0 0g", -EINVAL },
};

DEFINE_NAMED_PARAMS(glyph, glyph_case);

static void test_parse_glyph_notations(struct kunit *test)
{
	const struct glyph_case *param = test->param_value;
	u8 bitmap[TEXTLCD_GLYPH_HEIGHT];
	int ret;

	ret = textlcd_parse_glyph(param->text, strlen(param->text), bitmap, sizeof(bitmap));
	KUNIT_ASSERT_EQ(test, ret, param->expected);
	if (param->expected > 0)
		KUNIT_EXPECT_EQ(test, memcmp(bitmap, heart_bitmap, sizeof(heart_bitmap)), 0);
}

static int parse_row(const char *text, size_t length, u32 *cells)
{
	struct textlcd_utf8_decoder decoder = {};

	return textlcd_parse_row(&decoder, text, length, UTF8_ON_A00, cells, false);
}

static void test_row_limit_is_256_cells(struct kunit *test)
{
	u32 *cells = kunit_kcalloc(test, 256, sizeof(*cells), GFP_KERNEL);
	char *text = kunit_kzalloc(test, 257 * 2, GFP_KERNEL);
	int i;

	for (i = 0; i < 257; i++)
		memcpy(text + 2 * i, "é", 2);
	KUNIT_EXPECT_EQ(test, parse_row(text, 512, cells), 256);
	KUNIT_EXPECT_EQ(test, cells[255], 0xe9);
	KUNIT_EXPECT_EQ(test, parse_row(text, 514, cells), -ERANGE);
	KUNIT_EXPECT_EQ(test, parse_row(text, 513, cells), -ERANGE);
}

static void test_row_strips_escapes_and_composes_accents(struct kunit *test)
{
	static const char text[] = "\033[1me\xcc\x81\033[m\t\xdf\r\n";
	u32 *cells = kunit_kcalloc(test, 256, sizeof(*cells), GFP_KERNEL);

	KUNIT_ASSERT_EQ(test, parse_row(text, strlen(text), cells), 3);
	KUNIT_EXPECT_EQ(test, cells[0], 0xe9);
	KUNIT_EXPECT_EQ(test, cells[1], ' ');
	KUNIT_EXPECT_EQ(test, cells[2], TEXTLCD_CELL_RAW | 0xdf);
	KUNIT_EXPECT_EQ(test, parse_row("a\nb", 3, cells), -EINVAL);
}

/* The input is 'x' in all but the last @free_count cells, followed by @suffix. */
struct truncation_case {
	const char *name;
	int free_count;
	const char *suffix;
	u32 expected_cells[3];
};

static const struct truncation_case truncation_cases[] = {
	{ "shorter than the limit", 3, "a", { 'a' } },
	{ "exact fit", 2, "ab", { 'a', 'b' } },
	{ "one character too many", 2, "abc", { 'a', 'b' } },
	{ "multibyte character in the last cell", 1, "€é", { 0x20ac } },
	{ "multibyte character after the last cell", 0, "€" },
	{ "decomposition fits", 2, "㎏a", { 'k', 'g' } },
	{ "decomposition does not fit", 1, "㎏" },
	{ "text after a dropped character", 1, "㎏a" },
	{ "voiced kana fits", 2, "ガa", { 0x30ab, TEXTLCD_VOICED_MARK } },
	{ "voiced kana does not fit", 1, "ガ" },
	{ "accent on the last cell", 1, "e\xcc\x81z", { 0xe9 } },
	{ "accent on a dropped character", 1, "ae\xcc\x81", { 'a' } },
	{ "incomplete UTF-8 after the last cell", 0, "\xe2\x82" },
};

DEFINE_NAMED_PARAMS(truncation, truncation_case);

static void test_row_truncates_at_character_boundary(struct kunit *test)
{
	const struct truncation_case *param = test->param_value;
	int prefix_length = TEXTLCD_MAX_MARQUEE_LENGTH - param->free_count;
	size_t length = prefix_length + strlen(param->suffix);
	u32 *cells = kunit_kcalloc(test, TEXTLCD_MAX_MARQUEE_LENGTH, sizeof(*cells), GFP_KERNEL);
	char *text = kunit_kzalloc(test, length, GFP_KERNEL);
	struct textlcd_utf8_decoder decoder = {};
	int cell_count, i;

	KUNIT_ASSERT_TRUE(test, cells && text);
	memset(text, 'x', prefix_length);
	memcpy(text + prefix_length, param->suffix, length - prefix_length);

	cell_count = textlcd_parse_row(&decoder, text, length, UTF8_ON_A00, cells, true);
	for (i = 0; i < prefix_length; i++)
		KUNIT_ASSERT_EQ(test, cells[i], 'x');
	for (i = 0; param->expected_cells[i]; i++)
		KUNIT_EXPECT_EQ(test, cells[prefix_length + i], param->expected_cells[i]);
	KUNIT_EXPECT_EQ(test, cell_count, prefix_length + i);
}

static struct kunit_case value_parser_cases[] = {
	KUNIT_CASE_PARAM(test_parse_glyph_notations, glyph_gen_params),
	KUNIT_CASE(test_row_limit_is_256_cells),
	KUNIT_CASE(test_row_strips_escapes_and_composes_accents),
	KUNIT_CASE_PARAM(test_row_truncates_at_character_boundary, truncation_gen_params),
	{ }
};

static struct kunit_suite value_parser_suite = {
	.name = "textlcd-value_parser",
	.test_cases = value_parser_cases,
};

kunit_test_suite(value_parser_suite);
