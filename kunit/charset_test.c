// SPDX-License-Identifier: GPL-2.0
/* Tests of the charset functions: individual characters, then invariants of the tables. */

#include <kunit/test.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "charset/charset.h"
#include "named_params.h"

#define A00 textlcd_find_rom("a00")
#define A02 textlcd_find_rom("a02")

/* Code point ranges that the tests iterate over. Each _END is exclusive. */
#define LETTERS_END	0x2000
#define HAN_FIRST	0x3400
#define HAN_END		0xfb00
#define BMP_END	0x10000
#define EMOJI_FIRST	0x1f000
#define EMOJI_END	0x1fb00

/* Returns the code point after @ch, skipping the large ranges that no table covers. */
static u32 get_next_char(u32 ch)
{
	if (++ch == HAN_FIRST)
		return HAN_END;
	return ch == BMP_END ? EMOJI_FIRST : ch;
}

struct code_case {
	const char *name;
	u32 ch;
	int a00_code;
	int a02_code;
};

static const struct code_case rom_code_cases[] = {
	{ "ASCII", 'A', 'A', 'A' },
	{ "backslash", '\\', -ENOENT, 0x5c },
	{ "tilde", '~', -ENOENT, 0x7e },
	{ "NUL", 0, -ENOENT, -ENOENT },
	{ "DEL", 0x7f, -ENOENT, -ENOENT },
	{ "yen", 0x00a5, 0x5c, 0xa5 },
	{ "degree", 0x00b0, 0xdf, 0xb0 },
	{ "o diaeresis", 0x00f6, 0xef, 0xf6 },
	{ "u diaeresis", 0x00fc, 0xf5, 0xfc },
	{ "a diaeresis", 0x00e4, 0xe1, 0xe4 },
	{ "e acute", 0x00e9, -ENOENT, 0xe9 },
	{ "Greek Omicron", 0x039f, 'O', 'O' },
	{ "Cyrillic A", 0x0410, 'A', 'A' },
	{ "Cyrillic Io", 0x0401, -ENOENT, 0xcb },
	{ "katakana ka", 0x30ab, 0xb6, -ENOENT },
	{ "half-width ka", 0xff76, 0xb6, -ENOENT },
	{ "hiragana ka", 0x304b, 0xb6, -ENOENT },
	{ "small ka", 0x30f5, 0xb6, -ENOENT },
	{ "voiced ga", 0x30ac, -ENOENT, -ENOENT },
	{ "dakuten", 0x3099, 0xde, -ENOENT },
	{ "handakuten", 0x309a, 0xdf, -ENOENT },
	{ "half-width handakuten", 0xff9f, 0xdf, -ENOENT },
	{ "ideographic space", 0x3000, ' ', ' ' },
	{ "ideographic full stop", 0x3002, 0xa1, -ENOENT },
	{ "full-width digit", 0xff15, '5', '5' },
	{ "full-width backslash", 0xff3c, -ENOENT, 0x5c },
	{ "bell", 0x1f514, -ENOENT, 0x98 },
	{ "not truncated to 16 bits", 0x10410, -ENOENT, -ENOENT },
	{ "above U+10FFFF", 0xffffffff, -ENOENT, -ENOENT },
};

DEFINE_NAMED_PARAMS(rom_code, code_case);

static void test_rom_find_code(struct kunit *test)
{
	const struct code_case *param = test->param_value;

	KUNIT_EXPECT_EQ(test, textlcd_rom_find_code(A00, param->ch), param->a00_code);
	KUNIT_EXPECT_EQ(test, textlcd_rom_find_code(A02, param->ch), param->a02_code);
}

static const struct code_case fallback_cases[] = {
	{ "accent", 0x0119, 'e', 'e' },
	{ "stroke", 0x0142, 'l', 'l' },
	{ "two accents", 0x1ebf, 'e', 0xea },
	{ "double acute", 0x0151, 0xef, 0xf6 },
	{ "comma below", 0x0219, 's', 's' },
	{ "Greek with two accents", 0x0390, 'i', 'i' },
	{ "Cyrillic small ya", 0x044f, 'R', 0xad },
	{ "opening quote", 0x201c, '"', 0x12 },
	{ "thin space", 0x2009, ' ', ' ' },
	{ "ellipsis", 0x2026, '.', '.' },
	{ "not equal", 0x2260, '#', '#' },
	{ "line", 0x2500, '-', '-' },
	{ "corner", 0x250c, '+', '+' },
	{ "low block", 0x2581, '_', '_' },
	{ "high block", 0x2587, 0xff, '#' },
	{ "no fallback", 0x4e2d, '?', '?' },
	{ "not truncated to 16 bits", 0x10119, '?', '?' },
};

DEFINE_NAMED_PARAMS(fallback, code_case);

static void test_get_fallback_code(struct kunit *test)
{
	const struct code_case *param = test->param_value;

	KUNIT_EXPECT_EQ(test, textlcd_get_fallback_code(A00, param->ch), param->a00_code);
	KUNIT_EXPECT_EQ(test, textlcd_get_fallback_code(A02, param->ch), param->a02_code);
}

static const struct class_case {
	const char *name;
	u32 ch;
	bool is_zero_width;
	bool is_combining;
} class_cases[] = {
	{ "letter", 'a', false, false },
	{ "no-break space", 0x00a0, false, false },
	{ "C1 control", 0x009f, true, false },
	{ "soft hyphen", 0x00ad, true, false },
	{ "joiner", 0x200d, true, false },
	{ "variation selector", 0xfe0f, true, false },
	{ "byte-order mark", 0xfeff, true, false },
	{ "acute", 0x0301, false, true },
	{ "keycap", 0x20e3, false, true },
	{ "dakuten", 0x3099, false, false },
};

DEFINE_NAMED_PARAMS(class, class_case);

static void test_char_classification(struct kunit *test)
{
	const struct class_case *param = test->param_value;

	KUNIT_EXPECT_EQ(test, textlcd_is_zero_width(param->ch), param->is_zero_width);
	KUNIT_EXPECT_EQ(test, textlcd_is_combining(param->ch), param->is_combining);
}

struct mark_case {
	const char *name;
	u32 base;
	u32 mark;
	u32 ch;
};

static const struct mark_case compose_cases[] = {
	{ "e acute", 'e', 0x0301, 0x00e9 },
	{ "a ogonek", 'a', 0x0328, 0x0105 },
	{ "Greek second accent", 0x03ca, 0x0301, 0x0390 },
	{ "Cyrillic short i", 0x0438, 0x0306, 0x0439 },
	{ "Vietnamese second accent", 0x1eb9, 0x0302, 0x1ec7 },
	{ "Vietnamese in keyboard order", 0x00ea, 0x0323, 0x1ec7 },
	{ "no precomposed form", 'q', 0x0301, 0 },
	{ "not truncated to 16 bits", 0x10065, 0x0301, 0 },
};

DEFINE_NAMED_PARAMS(compose, mark_case);

static void test_compose_char(struct kunit *test)
{
	const struct mark_case *param = test->param_value;

	KUNIT_EXPECT_EQ(test, textlcd_compose_char(param->base, param->mark), param->ch);
}

static const struct mark_case voiced_cases[] = {
	{ "ga", 0x30ab, 0x3099, 0x30ac },
	{ "du", 0x30c4, 0x3099, 0x30c5 },
	{ "pa", 0x30cf, 0x309a, 0x30d1 },
	{ "vu", 0x30a6, 0x3099, 0x30f4 },
	{ "vo", 0x30f2, 0x3099, 0x30fa },
	{ "hiragana po", 0x307b, 0x309a, 0x307d },
	{ "hiragana vu", 0x3046, 0x3099, 0x3094 },
	{ "unvoiced", 0, 0, 0x30ab },
	{ "small tu", 0, 0, 0x30c3 },
	{ "voicing mark", 0, 0, 0x3099 },
};

DEFINE_NAMED_PARAMS(voiced, mark_case);

static void test_decompose_voiced_kana(struct kunit *test)
{
	const struct mark_case *param = test->param_value;
	u32 mark = 0;

	KUNIT_EXPECT_EQ(test, textlcd_decompose_voiced_kana(param->ch, &mark), param->base);
	KUNIT_EXPECT_EQ(test, mark, param->mark);
}

static void test_font_bitmap_orientation(struct kunit *test)
{
	static const u8 expected[TEXTLCD_FONT_HEIGHT] = { 0x04, 0x04, 0x04, 0x07 };
	u8 bitmap[TEXTLCD_FONT_HEIGHT];

	KUNIT_ASSERT_TRUE(test, textlcd_font_get_bitmap(0x2514, bitmap));
	KUNIT_EXPECT_EQ(test, memcmp(bitmap, expected, sizeof(bitmap)), 0);
}

static void test_font_lookup_fails_for_missing_chars(struct kunit *test)
{
	u8 bitmap[TEXTLCD_FONT_HEIGHT];

	KUNIT_EXPECT_FALSE(test, textlcd_font_get_bitmap(0, bitmap));
	KUNIT_EXPECT_FALSE(test, textlcd_font_get_bitmap(0x4e2d, bitmap));
	KUNIT_EXPECT_FALSE(test, textlcd_font_get_bitmap(0x100e9, bitmap));
}

static const struct rom_case {
	const char *name;
	unsigned int code_count;
	unsigned int alias_count;
} rom_cases[] = {
	{ "A00", 183, 300 },
	{ "A02", 240, 179 },
};

DEFINE_NAMED_PARAMS(rom, rom_case);

static void test_rom_codes_round_trip(struct kunit *test)
{
	const struct rom_case *param = test->param_value;
	const struct textlcd_rom *rom = textlcd_find_rom(param->name);
	unsigned int code_count = 0;
	int code;

	for (code = 0; code <= 0xff; code++) {
		u32 ch = textlcd_rom_get_char(rom, code);

		if (!ch)
			continue;
		code_count++;
		KUNIT_EXPECT_EQ(test, textlcd_rom_find_code(rom, ch), code);
	}
	KUNIT_EXPECT_EQ(test, code_count, param->code_count);
}

/* The binary search misses an unsorted alias, which lowers alias_count. */
static void test_rom_aliases_are_sorted(struct kunit *test)
{
	const struct rom_case *param = test->param_value;
	const struct textlcd_rom *rom = textlcd_find_rom(param->name);
	unsigned int alias_count = 0;
	u32 ch;

	for (ch = 0; ch < BMP_END; ch = get_next_char(ch)) {
		int code = textlcd_rom_find_code(rom, ch);

		if (code < 0)
			continue;
		KUNIT_EXPECT_NE_MSG(test, textlcd_rom_get_char(rom, code), 0, "U+%04X", ch);
		alias_count += textlcd_rom_get_char(rom, code) != ch;
	}
	KUNIT_EXPECT_EQ(test, alias_count, param->alias_count);
}

static void test_every_font_char_has_fallback(struct kunit *test)
{
	const struct textlcd_rom *rom;
	u8 bitmap[TEXTLCD_FONT_HEIGHT];
	u32 ch, i;

	for (ch = 0; ch < EMOJI_END; ch = get_next_char(ch)) {
		/* '?' is the correct fallback for U+00BF, the inverted question mark. */
		if (ch == 0x00bf || !textlcd_font_get_bitmap(ch, bitmap))
			continue;
		for (i = 0; (rom = textlcd_get_rom(i)); i++)
			KUNIT_EXPECT_NE_MSG(test, textlcd_get_fallback_code(rom, ch), '?',
					    "U+%04X on %s", ch, textlcd_rom_get_name(rom));
	}
}

static const struct range_case {
	const char *name;
	u32 first;
	u32 last;
} supported_cases[] = {
	{ "ASCII", 0x0020, 0x007e },
	{ "Latin-1 letters and Latin Extended-A", 0x00c0, 0x017f },
	{ "Romanian", 0x0218, 0x021b },
	{ "Greek Alpha with tonos", 0x0386, 0x0386 },
	{ "Greek Epsilon to Iota with tonos", 0x0388, 0x038a },
	{ "Greek Omicron with tonos", 0x038c, 0x038c },
	{ "Greek up to Rho", 0x038e, 0x03a1 },
	{ "Greek from Sigma", 0x03a3, 0x03ce },
	{ "Russian Io", 0x0401, 0x0401 },
	{ "Ukrainian Ie", 0x0404, 0x0404 },
	{ "Ukrainian I and Yi", 0x0406, 0x0407 },
	{ "Russian", 0x0410, 0x044f },
	{ "Russian io", 0x0451, 0x0451 },
	{ "Ukrainian ie", 0x0454, 0x0454 },
	{ "Ukrainian i and yi", 0x0456, 0x0457 },
	{ "Ukrainian Ghe", 0x0490, 0x0491 },
	{ "Hebrew", 0x05d0, 0x05ea },
	{ "degree", 0x00b0, 0x00b0 },
	{ "euro", 0x20ac, 0x20ac },
	{ "arrows", 0x2190, 0x2199 },
	{ "horizontal line", 0x2500, 0x2500 },
	{ "vertical line", 0x2502, 0x2502 },
	{ "top left corner", 0x250c, 0x250c },
	{ "top right corner", 0x2510, 0x2510 },
	{ "bottom left corner", 0x2514, 0x2514 },
	{ "bottom right corner", 0x2518, 0x2518 },
	{ "left tee", 0x251c, 0x251c },
	{ "right tee", 0x2524, 0x2524 },
	{ "top tee", 0x252c, 0x252c },
	{ "bottom tee", 0x2534, 0x2534 },
	{ "cross", 0x253c, 0x253c },
	{ "blocks", 0x2580, 0x2593 },
};

DEFINE_NAMED_PARAMS(supported, range_case);

static void test_supported_chars_are_in_font_or_rom(struct kunit *test)
{
	const struct range_case *param = test->param_value;
	const struct textlcd_rom *rom;
	u8 bitmap[TEXTLCD_FONT_HEIGHT];
	u32 ch, i;

	for (ch = param->first; ch <= param->last; ch++) {
		if (textlcd_font_get_bitmap(ch, bitmap))
			continue;
		for (i = 0; (rom = textlcd_get_rom(i)); i++)
			KUNIT_EXPECT_GE_MSG(test, textlcd_rom_find_code(rom, ch), 0, "U+%04X on %s",
					    ch, textlcd_rom_get_name(rom));
	}
}

static const struct range_case kana_cases[] = {
	{ "hiragana", 0x3041, 0x3096 },
	{ "voicing and iteration marks", 0x3099, 0x309e },
	{ "katakana", 0x30a1, 0x30fe },
	{ "half-width", 0xff61, 0xff9f },
};

DEFINE_NAMED_PARAMS(kana, range_case);

static void test_kana_have_a00_codes(struct kunit *test)
{
	const struct range_case *param = test->param_value;
	u32 ch, mark;

	for (ch = param->first; ch <= param->last; ch++) {
		u32 unvoiced = textlcd_decompose_voiced_kana(ch, &mark) ?: ch;

		KUNIT_EXPECT_GE_MSG(test, textlcd_rom_find_code(A00, unvoiced), 0xa1, "U+%04X", ch);
	}
}

/* textlcd_strip_accent() uses a binary search, so it inverts only a sorted table. */
static void test_compositions_are_sorted(struct kunit *test)
{
	u32 base, mark;

	for (base = 'A'; base <= 'z'; base++) {
		for (mark = 0x0300; mark <= 0x0331; mark++) {
			u32 ch = textlcd_compose_char(base, mark);

			if (ch)
				KUNIT_EXPECT_EQ(test, textlcd_strip_accent(ch), base);
		}
	}
}

/* Returns the letter whose bitmap @ch intentionally shares, or @ch if there is none. */
static u32 get_canonical_homoglyph(u32 ch)
{
	static const u16 homoglyphs[][2] = {
		{ 0x0110, 0x00d0 },	/* Đ Ð */
		{ 0x03aa, 0x00cf },	/* Ϊ Ï */
		{ 0x03ab, 0x0178 },	/* Ϋ Ÿ */
		{ 0x03ba, 0x0138 },	/* κ ĸ */
		{ 0x03cc, 0x00f3 },	/* ό ó */
		{ 0x0400, 0x00c8 },	/* Ѐ È */
		{ 0x0401, 0x00cb },	/* Ё Ë */
		{ 0x0407, 0x00cf },	/* Ї Ï */
		{ 0x0413, 0x0393 },	/* Г Γ */
		{ 0x041f, 0x03a0 },	/* П Π */
		{ 0x0424, 0x03a6 },	/* Ф Φ */
		{ 0x043a, 0x0138 },	/* к ĸ */
		{ 0x0450, 0x00e8 },	/* ѐ è */
		{ 0x0451, 0x00eb },	/* ё ë */
		{ 0x0457, 0x00ef },	/* ї ï */
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(homoglyphs); i++) {
		if (homoglyphs[i][0] == ch)
			return homoglyphs[i][1];
	}

	return ch;
}

static void test_letter_bitmaps_are_distinct(struct kunit *test)
{
	struct letter {
		u32 ch;
		u8 bitmap[TEXTLCD_FONT_HEIGHT];
	} *letters, *next, *other;
	u32 ch;

	letters = kunit_kcalloc(test, LETTERS_END, sizeof(*letters), GFP_KERNEL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, letters);

	for (ch = 0, next = letters; ch < LETTERS_END; ch++) {
		if (!textlcd_font_get_bitmap(ch, next->bitmap))
			continue;
		next->ch = ch;
		for (other = letters; other < next; other++) {
			if (!memcmp(other->bitmap, next->bitmap, sizeof(next->bitmap)))
				KUNIT_EXPECT_EQ(test, get_canonical_homoglyph(other->ch),
						get_canonical_homoglyph(ch));
		}
		next++;
	}
}

static struct kunit_case charset_cases[] = {
	KUNIT_CASE_PARAM(test_rom_find_code, rom_code_gen_params),
	KUNIT_CASE_PARAM(test_get_fallback_code, fallback_gen_params),
	KUNIT_CASE_PARAM(test_char_classification, class_gen_params),
	KUNIT_CASE_PARAM(test_compose_char, compose_gen_params),
	KUNIT_CASE_PARAM(test_decompose_voiced_kana, voiced_gen_params),
	KUNIT_CASE(test_font_bitmap_orientation),
	KUNIT_CASE(test_font_lookup_fails_for_missing_chars),
	KUNIT_CASE_PARAM(test_rom_codes_round_trip, rom_gen_params),
	KUNIT_CASE_PARAM(test_rom_aliases_are_sorted, rom_gen_params),
	KUNIT_CASE(test_every_font_char_has_fallback),
	KUNIT_CASE_PARAM(test_supported_chars_are_in_font_or_rom, supported_gen_params),
	KUNIT_CASE_PARAM(test_kana_have_a00_codes, kana_gen_params),
	KUNIT_CASE(test_compositions_are_sorted),
	KUNIT_CASE(test_letter_bitmaps_are_distinct),
	{}
};

static struct kunit_suite charset_suite = {
	.name = "textlcd-charset",
	.test_cases = charset_cases,
};

kunit_test_suite(charset_suite);
