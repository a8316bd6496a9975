// SPDX-License-Identifier: GPL-2.0
/* Compares the character cache with the uncached results of the charset functions. */

#include <kunit/test.h>

#include "charset/cache.h"

/* Latin, Greek and Cyrillic: five times as many characters as the cache has entries. */
#define ALPHABETS_END	(5 * TEXTLCD_CHAR_CACHE_SIZE)

static struct textlcd_char_info get_uncached_info(const struct textlcd_rom *rom, u32 ch)
{
	u32 displayable = textlcd_find_displayable_char(rom, ch);
	int code = textlcd_rom_find_code(rom, displayable);
	struct textlcd_char_info info = {
		.code = code >= 0 ? code : textlcd_get_fallback_code(rom, ch),
	};

	if (code < 0 && textlcd_font_get_bitmap(displayable, NULL)) {
		info.glyph_char = displayable;
		info.priority = textlcd_get_glyph_priority(rom, displayable);
	}
	return info;
}

static void assert_lookup(struct kunit *test, const struct textlcd_rom *rom, u32 ch)
{
	struct textlcd_char_info actual = textlcd_char_cache_lookup(test->priv, rom, ch);
	struct textlcd_char_info expected = get_uncached_info(rom, ch);
	const char *name = textlcd_rom_get_name(rom);

	KUNIT_ASSERT_EQ_MSG(test, actual.code, expected.code, "U+%04X on %s", ch, name);
	KUNIT_ASSERT_EQ_MSG(test, actual.glyph_char, expected.glyph_char, "U+%04X on %s", ch, name);
	KUNIT_ASSERT_EQ_MSG(test, actual.priority, expected.priority, "U+%04X on %s", ch, name);
}

static void test_lookup_equals_uncached_result_beyond_capacity(struct kunit *test)
{
	static const struct {
		u32 start, end;
	} ranges[] = {
		{ 0, ALPHABETS_END },
		{ 0x2500, 0x2600 },	/* box drawing and blocks */
		{ 0x3040, 0x3100 },	/* kana */
		{ 0x10400, 0x10440 },	/* the same low 16 bits as Cyrillic */
		{ 0x1f500, 0x1f540 },	/* emoji */
	};
	const struct textlcd_rom *rom;
	unsigned int rom_index, i;
	u32 ch;

	for (rom_index = 0; (rom = textlcd_get_rom(rom_index)); rom_index++) {
		for (i = 0; i < ARRAY_SIZE(ranges); i++) {
			for (ch = ranges[i].start; ch < ranges[i].end; ch++) {
				/* A miss, a hit, and an older entry that may have been evicted. */
				assert_lookup(test, rom, ch);
				assert_lookup(test, rom, ch);
				assert_lookup(test, rom, (ranges[i].start + ch) / 2);
			}
		}
	}
}

static void test_rom_change_invalidates_entries(struct kunit *test)
{
	/* Too few to fill the cache, so that only a change of ROM can invalidate them. */
	static const u32 chars[] = { '\\', 0x00b0, 0x00e9, 0x03a9, 0x0416, 0x2588, 0x30ab };
	const struct textlcd_rom *old_rom, *new_rom;
	unsigned int old_index, new_index, i;

	for (old_index = 0; (old_rom = textlcd_get_rom(old_index)); old_index++) {
		for (new_index = 0; (new_rom = textlcd_get_rom(new_index)); new_index++) {
			for (i = 0; i < ARRAY_SIZE(chars); i++)
				assert_lookup(test, old_rom, chars[i]);
			for (i = 0; i < ARRAY_SIZE(chars); i++)
				assert_lookup(test, new_rom, chars[i]);
		}
	}
}

static int cache_test_init(struct kunit *test)
{
	test->priv = kunit_kzalloc(test, sizeof(struct textlcd_char_cache), GFP_KERNEL);
	return test->priv ? 0 : -ENOMEM;
}

static struct kunit_case cache_cases[] = {
	KUNIT_CASE(test_lookup_equals_uncached_result_beyond_capacity),
	KUNIT_CASE(test_rom_change_invalidates_entries),
	{ }
};

static struct kunit_suite cache_suite = {
	.name = "textlcd-cache",
	.init = cache_test_init,
	.test_cases = cache_cases,
};

kunit_test_suite(cache_suite);
