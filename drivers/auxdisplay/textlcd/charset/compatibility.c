// SPDX-License-Identifier: GPL-2.0
/* Unicode compatibility decompositions, such as 𝐀 to A, ① to 1 and ㎏ to kg. */

#include <linux/bsearch.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "charset/charset.h"
#include "charset/compatibility_tables.h"

static int compat_compare_range(const void *key, const void *entry)
{
	const struct decomposition_range *range = entry;
	const u32 *ch = key;

	if (*ch < range->first_char)
		return -1;
	return *ch - range->first_char >= range->char_count;
}

static const struct decomposition_range *compat_find_range(u32 ch)
{
	return bsearch(&ch, decomposition_ranges, ARRAY_SIZE(decomposition_ranges),
		       sizeof(*decomposition_ranges), compat_compare_range);
}

/**
 * textlcd_get_compat_char() - get a single-character compatibility decomposition
 * @ch: a Unicode code point
 *
 * Return: the decomposition of @ch without accents if its length is 1, otherwise 0.
 */
u32 textlcd_get_compat_char(u32 ch)
{
	const struct decomposition_range *range = compat_find_range(ch);

	if (!range || range->decomposition_length != 1)
		return 0;
	return decomposition_pool[range->pool_offset + ch - range->first_char];
}

/**
 * textlcd_get_compat_decomposition() - get a multi-character compatibility decomposition
 * @ch: a Unicode code point
 * @decomposition: receives the code points
 *
 * Return: the length of the decomposition of @ch without accents if it is at least 2, otherwise 0.
 */
int textlcd_get_compat_decomposition(u32 ch, u32 decomposition[TEXTLCD_MAX_DECOMPOSITION])
{
	const struct decomposition_range *range = compat_find_range(ch);
	int i, offset;

	if (!range || range->decomposition_length == 1)
		return 0;

	offset = range->pool_offset + (ch - range->first_char) * range->decomposition_length;
	for (i = 0; i < range->decomposition_length; i++)
		decomposition[i] = decomposition_pool[offset + i];
	return range->decomposition_length;
}
