// SPDX-License-Identifier: GPL-2.0
/*
 * Substitutes for characters that are not in the ROM: the bitmap of an equivalent character, or a
 * fallback ROM character if there is no bitmap or no free CGRAM slot.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/types.h>

#include "charset/charset.h"
#include "charset/fallback_tables.h"

/* Maximum length of a substitution chain, such as 🌤 to ⛅ to '='. */
#define MAX_SUBSTITUTION_DEPTH	6

struct fallback_entry {
	u16 ch;
	u16 fallback;
};

struct fallback_range {
	u16 first_char;
	u16 last_char;
	u16 fallback;
};

/*
 * The first matching entry whose fallback is in the ROM is used, so ROM-specific fallbacks precede
 * ASCII ones. Accented letters need no entry.
 */
static const struct fallback_entry fallback_entries[] = {
	/* ASCII that A00 lacks */
	{ '\\', '/' }, { '~', '-' }, { 0x301c, '-' }, { 0xff3c, '/' }, /* \ ~ 〜 ＼ */
	{ 0xff5e, '-' }, /* ～ */

	/* Latin-1 */
	{ 0x00a1, '!' }, { 0x00a4, '*' }, { 0x00a6, '|' }, { 0x00a7, 'S' }, /* ¡ ¤ ¦ § */
	{ 0x00a8, '"' }, { 0x00a9, 'C' }, { 0x00aa, 'a' }, { 0x00ab, '<' }, /* ¨ © ª « */
	{ 0x00ac, '-' }, { 0x00ae, 'R' }, { 0x00af, '-' }, { 0x00b1, '+' }, /* ¬ ® ¯ ± */
	{ 0x00b2, '2' }, { 0x00b3, '3' }, { 0x00b4, '\'' }, { 0x00b6, 'P' }, /* ² ³ ´ ¶ */
	{ 0x00b8, ',' }, { 0x00b9, '1' }, { 0x00ba, 0x00b0 }, /* ¸ ¹ º→° */
	{ 0x00bb, '>' }, { 0x00bf, '?' }, { 0x00c6, 'A' }, { 0x00d0, 'D' }, /* » ¿ Æ Ð */
	{ 0x00d7, 'x' }, { 0x00d8, 'O' }, { 0x00de, 'P' }, { 0x00e6, 'a' }, /* × Ø Þ æ */
	{ 0x00f0, 'd' }, { 0x00f8, 'o' }, { 0x00fe, 'p' }, /* ð ø þ */

	/* Other Latin letters with no accent to strip */
	{ 0x0110, 'D' }, { 0x0111, 'd' }, { 0x0126, 'H' }, { 0x0127, 'h' }, /* Đ đ Ħ ħ */
	{ 0x0131, 'i' }, { 0x0132, 'Y' }, { 0x0133, 'y' }, { 0x0138, 'k' }, /* ı Ĳ ĳ ĸ */
	{ 0x013f, 'L' }, { 0x0140, 'l' }, { 0x0141, 'L' }, { 0x0142, 'l' }, /* Ŀ ŀ Ł ł */
	{ 0x0149, 'n' }, { 0x014a, 'N' }, { 0x014b, 'n' }, { 0x0152, 'O' }, /* ŉ Ŋ ŋ Œ */
	{ 0x0153, 'o' }, { 0x0166, 'T' }, { 0x0167, 't' }, { 0x017f, 's' }, /* œ Ŧ ŧ ſ */
	{ 0x018f, 'E' }, { 0x0192, 'f' }, { 0x01b7, '3' }, { 0x0259, 'e' }, /* Ə ƒ Ʒ ə */
	{ 0x0292, '3' }, { 0x1e9e, 0x00df }, { 0x212b, 'A' }, /* ʒ ẞ→ß Å */

	/* Double acute accents, replaced by a diaeresis instead of being stripped */
	{ 0x0150, 0x00d6 }, { 0x0151, 0x00f6 }, { 0x0170, 0x00dc }, /* Ő→Ö ő→ö Ű→Ü */
	{ 0x0171, 0x00fc }, /* ű→ü */

	/* Greek */
	{ 0x037e, ';' }, { 0x0384, '\'' }, { 0x0387, 0x00b7 }, /* ; ΄ ·→· */
	{ 0x0393, 'G' }, { 0x0394, 'D' }, { 0x039b, 'L' }, { 0x039e, 'X' }, /* Γ Δ Λ Ξ */
	{ 0x03a0, 'P' }, { 0x03a6, 'F' }, { 0x03a8, 'Y' }, { 0x03b3, 'y' }, /* Π Φ Ψ γ */
	{ 0x03b4, 'd' }, { 0x03b6, 'z' }, { 0x03b7, 'n' }, { 0x03b9, 'i' }, /* δ ζ η ι */
	{ 0x03ba, 'k' }, { 0x03bb, 'l' }, { 0x03bd, 'v' }, { 0x03be, 'x' }, /* κ λ ν ξ */
	{ 0x03c1, 'p' }, { 0x03c2, 's' }, { 0x03c4, 't' }, { 0x03c5, 'u' }, /* ρ ς τ υ */
	{ 0x03c6, 'f' }, { 0x03c7, 'x' }, { 0x03c8, 'y' }, { 0x03c9, 'w' }, /* φ χ ψ ω */
	{ 0x03b2, 'b' }, { 0x03d5, 'f' }, /* β ϕ */

	/* Cyrillic: uppercase if A02 has it, else a similar shape, else a transliteration */
	{ 0x0402, 'D' }, { 0x0404, 'E' }, { 0x0409, 'L' }, { 0x040a, 'N' }, /* Ђ Є Љ Њ */
	{ 0x040b, 'C' }, { 0x040f, 'D' }, { 0x0411, '6' }, { 0x0413, 'G' }, /* Ћ Џ Б Г */
	{ 0x0414, 'D' }, { 0x0416, '*' }, { 0x0417, '3' }, { 0x0418, 'U' }, /* Д Ж З И */
	{ 0x041b, 'L' }, { 0x041f, 'P' }, { 0x0423, 'Y' }, { 0x0424, 'F' }, /* Л П У Ф */
	{ 0x0426, 'C' }, { 0x0427, '4' }, { 0x042d, 'E' }, { 0x042e, 'U' }, /* Ц Ч Э Ю */
	{ 0x042f, 'R' }, { 0x0431, '6' }, { 0x0432, 'B' }, { 0x0433, 'r' }, /* Я б в г */
	{ 0x0434, 0x0414 }, { 0x0434, 'g' }, { 0x0436, 0x0416 }, /* д→Д д ж→Ж */
	{ 0x0436, '*' }, { 0x0437, 0x0417 }, { 0x0437, '3' }, /* ж з→З з */
	{ 0x0438, 0x0418 }, { 0x0438, 'u' }, { 0x0439, 0x0419 }, /* и→И и й→Й */
	{ 0x043a, 'k' }, { 0x043b, 0x041b }, { 0x043b, 'l' }, /* к л→Л л */
	{ 0x043c, 'M' }, { 0x043d, 'H' }, { 0x043f, 'n' }, { 0x0442, 'T' }, /* м н п т */
	{ 0x0444, 0x0424 }, { 0x0444, 'f' }, { 0x0446, 0x0426 }, /* ф→Ф ф ц→Ц */
	{ 0x0446, 'u' }, { 0x0447, 0x0427 }, { 0x0447, '4' }, /* ц ч→Ч ч */
	{ 0x0448, 0x0428 }, { 0x0449, 0x0429 }, { 0x044a, 0x042a }, /* ш→Ш щ→Щ ъ→Ъ */
	{ 0x044b, 0x042b }, { 0x044d, 0x042d }, { 0x044d, 'e' }, /* ы→Ы э→Э э */
	{ 0x044e, 0x042e }, { 0x044e, 'u' }, { 0x044f, 0x042f }, /* ю→Ю ю я→Я */
	{ 0x044f, 'R' }, { 0x0452, 'd' }, { 0x0454, 'e' }, { 0x0459, 'l' }, /* я ђ є љ */
	{ 0x045a, 'n' }, { 0x045b, 'h' }, { 0x045f, 'u' }, /* њ ћ џ */
	{ 0x0490, 0x0413 }, { 0x0490, 'G' }, { 0x0491, 'r' }, /* Ґ→Г Ґ ґ */

	/* Spaces and punctuation */
	{ 0x02b9, '\'' }, { 0x02ba, '"' }, { 0x02c6, '^' }, /* ʹ ʺ ˆ */
	{ 0x02da, 0x00b0 }, { 0x02dc, '-' }, { 0x2016, '|' }, /* ˚→° ˜ ‖ */
	{ 0x2018, '\'' }, { 0x201a, ',' }, { 0x201b, '\'' }, /* ‘ ‚ ‛ */
	{ 0x2022, 0x00b7 }, { 0x2023, '>' }, { 0x202f, ' ' }, /* •→· ‣ space */
	{ 0x2030, '%' }, { 0x2032, '\'' }, { 0x2033, '"' }, { 0x2039, '<' }, /* ‰ ′ ″ ‹ */
	{ 0x203a, '>' }, { 0x203c, '!' }, { 0x2043, '-' }, { 0x2044, '/' }, /* › ‼ ⁃ ⁄ */
	{ 0x205f, ' ' }, /* space */

	/* Currency, letterlike and mathematical symbols */
	{ 0x20a4, 0x00a3 }, { 0x20a7, 'P' }, { 0x20ac, 'E' }, /* ₤→£ ₧ € */
	{ 0x20b4, 'G' }, { 0x20b9, 'R' }, { 0x20bd, 'P' }, { 0x2103, 'C' }, /* ₴ ₹ ₽ ℃ */
	{ 0x2109, 'F' }, { 0x2113, 'l' }, { 0x2116, 'N' }, { 0x2122, 'T' }, /* ℉ ℓ № ™ */
	{ 0x2206, 'D' }, { 0x2215, '/' }, { 0x2217, '*' }, /* ∆ ∕ ∗ */
	{ 0x2218, 0x00b0 }, { 0x2219, 0x00b7 }, { 0x221a, 'V' }, /* ∘→° ∙→· √ */
	{ 0x2229, 'n' }, { 0x223c, '-' }, { 0x2248, '=' }, { 0x2260, '#' }, /* ∩ ∼ ≈ ≠ */
	{ 0x2261, '=' }, { 0x2264, '<' }, { 0x2265, '>' }, /* ≡ ≤ ≥ */
	{ 0x22c5, 0x00b7 }, { 0x2302, '^' }, /* ⋅→· ⌂ */

	/* Arrows */
	{ 0x2191, '^' }, { 0x2193, 'v' }, { 0x2194, '-' }, { 0x2195, '|' }, /* ↑ ↓ ↔ ↕ */
	{ 0x21b2, 0x2190 }, { 0x21b5, 0x2190 }, { 0x21d0, 0x2190 }, /* ↲ ↵ ⇐ */
	{ 0x21d1, '^' }, { 0x21d2, 0x2192 }, { 0x21d3, 'v' }, /* ⇑ ⇒ ⇓ */
	{ 0x23ce, 0x2190 }, { 0x23eb, '^' }, { 0x23ec, 'v' }, { 0x23f8, '|' }, /* ⏎ ⏫ ⏬ ⏸ */
	{ 0x2794, 0x2192 }, { 0x27a1, 0x2192 }, { 0x2b05, 0x2190 }, /* ➔ ➡ ⬅ */
	{ 0x2b06, '^' }, { 0x2b07, 'v' }, /* ⬆ ⬇ */

	/* Box drawing */
	{ 0x2550, '=' }, { 0x2551, '|' }, { 0x2571, '/' }, { 0x2573, 'X' }, /* ═ ║ ╱ ╳ */

	/* Blocks */
	{ 0x2591, ':' }, { 0x2592, '#' }, { 0x2594, '-' }, { 0x2595, '|' }, /* ░ ▒ ▔ ▕ */

	/* Shapes and symbols */
	{ 0x25a1, 'o' }, { 0x25aa, 0x00b7 }, { 0x25ae, '#' }, /* □ ▪→· ▮ */
	{ 0x25c6, '*' }, { 0x25cb, 'o' }, { 0x25cf, '*' }, /* ◆ ○ ● */
	{ 0x25e6, 0x00b0 }, { 0x2661, '*' }, { 0x2665, '*' }, /* ◦→° ♡ ♥ */
	{ 0x2764, '*' }, /* ❤ */

	/* Japanese punctuation, for A02 */
	{ 0x3001, ',' }, { 0x3002, '.' }, { 0x30fb, 0x00b7 }, /* 、 。 ・→· */
	{ 0x30fc, '-' }, { 0xff61, '.' }, { 0xff64, ',' }, /* ー ｡ ､ */
	{ 0xff65, 0x00b7 }, { 0xff70, '-' }, { 0xffe0, 0x00a2 }, /* ･→· ｰ ￠→¢ */
	{ 0xffe1, 0x00a3 }, { 0xffe5, 0x00a5 }, /* ￡→£ ￥→¥ */
};

/* Searched in order, after fallback_entries[]. */
static const struct fallback_range fallback_ranges[] = {
	{ 0x00bc, 0x00be, '/' },	/* ¼ ½ ¾ */
	{ 0x0428, 0x0429, 'W' },	/* Ш Щ */
	{ 0x042a, 0x042b, 'b' },	/* Ъ Ы */
	{ 0x0448, 0x0449, 'w' },	/* ш щ */
	{ 0x044a, 0x044c, 'b' },	/* ъ ы ь */
	{ 0x02bb, 0x02bd, '\'' },	/* ʻ ʼ ʽ */
	{ 0x2000, 0x200a, ' ' },	/* spaces */
	{ 0x201c, 0x201f, '"' },	/* “ ” „ ‟ */
	{ 0x2020, 0x2021, '+' },	/* † ‡ */
	{ 0x2024, 0x2026, '.' },	/* ․ ‥ … */
	{ 0x2028, 0x2029, ' ' },	/* spaces */
	{ 0x2196, 0x2197, '^' },	/* ↖ ↗ */
	{ 0x2198, 0x2199, 'v' },	/* ↘ ↙ */
	{ 0x2500, 0x2501, '-' },	/* ─ ━ */
	{ 0x2502, 0x2503, '|' },	/* │ ┃ */
	{ 0x2504, 0x2505, '-' },	/* ┄ ┅ */
	{ 0x2506, 0x2507, '|' },	/* ┆ ┇ */
	{ 0x2508, 0x2509, '-' },	/* ┈ ┉ */
	{ 0x250a, 0x250b, '|' },	/* ┊ ┋ */
	{ 0x2500, 0x257f, '+' },	/* all other box drawing */
	{ 0x2581, 0x2583, '_' },	/* ▁ ▂ ▃ */
	{ 0x258d, 0x258f, '|' },	/* ▍ ▎ ▏ */
	{ 0x2580, 0x259f, 0x2588 },	/* at least 50% filled; preserves a bar's length */
	{ 0x2580, 0x25a0, '#' },	/* the same blocks, if the ROM has no █ */
	{ 0x25b2, 0x25b5, '^' },	/* ▲ △ ▴ ▵ */
	{ 0x25b6, 0x25bb, '>' },	/* ▶ to ▻ */
	{ 0x25bc, 0x25bf, 'v' },	/* ▼ ▽ ▾ ▿ */
	{ 0x25c0, 0x25c5, '<' },	/* ◀ to ◅ */
	{ 0x2605, 0x2606, '*' },	/* ★ ☆ */
	{ 0x266a, 0x266c, 'd' },	/* ♪ ♫ ♬ */
	{ 0x2713, 0x2714, 'v' },	/* ✓ ✔ */
	{ 0x2715, 0x2718, 'x' },	/* ✕ ✖ ✗ ✘ */
	{ 0x300c, 0x300f, '"' },	/* 「 」 『 』 */
	{ 0xff62, 0xff63, '"' },	/* ｢ ｣ */
};

static bool fallback_is_displayable(const struct textlcd_rom *rom, u32 ch)
{
	return textlcd_rom_find_code(rom, ch) >= 0 || textlcd_font_get_bitmap(ch, NULL);
}

/*
 * Returns the glyph alias, the base letter or the compatibility form of @ch, or 0 if it has none.
 */
static u32 fallback_get_equivalent_char(u32 ch)
{
	u32 alias = textlcd_lookup_pair(textlcd_glyph_aliases, ch);

	if (alias)
		return alias;
	return textlcd_strip_accent(ch) ?: textlcd_get_compat_char(ch);
}

/**
 * textlcd_find_displayable_char() - find the closest equivalent that the ROM or the font contains
 * @rom: the panel's ROM
 * @ch: a Unicode code point
 *
 * Return: the equivalent character, or @ch if there is none.
 */
u32 textlcd_find_displayable_char(const struct textlcd_rom *rom, u32 ch)
{
	u32 candidate = ch;
	int depth;

	/* Stop at U+0020: a spacing accent decomposes to it, but has a better table fallback. */
	for (depth = 0; depth < MAX_SUBSTITUTION_DEPTH && candidate > ' '; depth++) {
		if (fallback_is_displayable(rom, candidate))
			return candidate;
		candidate = fallback_get_equivalent_char(candidate);
	}
	return ch;
}

/*
 * Returns the ROM code of @ch or of its first table fallback in @rom, or -ENOENT. @table_fallback
 * receives the last fallback that was tried, if any.
 */
static int fallback_lookup_code(const struct textlcd_rom *rom, u32 ch, u32 *table_fallback)
{
	int code = textlcd_rom_find_code(rom, ch);
	unsigned int i;

	for (i = 0; code < 0 && i < ARRAY_SIZE(fallback_entries); i++) {
		if (ch == fallback_entries[i].ch) {
			*table_fallback = fallback_entries[i].fallback;
			code = textlcd_rom_find_code(rom, *table_fallback);
		}
	}

	for (i = 0; code < 0 && i < ARRAY_SIZE(fallback_ranges); i++) {
		if (ch >= fallback_ranges[i].first_char && ch <= fallback_ranges[i].last_char) {
			*table_fallback = fallback_ranges[i].fallback;
			code = textlcd_rom_find_code(rom, *table_fallback);
		}
	}

	return code;
}

/*
 * Returns the character to try after @ch, or 0. In order of precedence: its ASCII fallback, its
 * base letter, @table_fallback, or an equivalent character.
 */
static u32 fallback_get_next_candidate(u32 ch, u32 table_fallback)
{
	u32 candidate = textlcd_lookup_pair(textlcd_ascii_fallbacks, ch);

	if (candidate)
		return candidate;
	candidate = textlcd_strip_accent(ch);
	if (candidate)
		return candidate;
	return table_fallback ?: fallback_get_equivalent_char(ch);
}

static int fallback_find_code(const struct textlcd_rom *rom, u32 ch)
{
	int depth;

	/* Strip one accent per iteration: ế becomes ê if the ROM has it, otherwise e. */
	for (depth = 0; depth < MAX_SUBSTITUTION_DEPTH && ch; depth++) {
		u32 table_fallback = 0;
		int code = fallback_lookup_code(rom, ch, &table_fallback);

		if (code >= 0)
			return code;
		ch = fallback_get_next_candidate(ch, table_fallback);
	}
	return -ENOENT;
}

/**
 * textlcd_get_fallback_code() - get the ROM code that best approximates a character
 * @rom: the panel's ROM
 * @ch: a Unicode code point
 *
 * Return: the ROM code; that of '?' if @ch has no fallback.
 */
u8 textlcd_get_fallback_code(const struct textlcd_rom *rom, u32 ch)
{
	int code = fallback_find_code(rom, ch);

	return code < 0 ? textlcd_rom_find_code(rom, '?') : code;
}

/**
 * textlcd_decompose_char() - decompose a character that has no single-cell representation
 * @rom: the panel's ROM
 * @ch: a Unicode code point
 * @decomposition: receives the code points
 *
 * For example, ㎏ decomposes to k and g.
 *
 * Return: the length of the decomposition, or 0 if @ch is not to be decomposed.
 */
int textlcd_decompose_char(const struct textlcd_rom *rom, u32 ch,
			   u32 decomposition[TEXTLCD_MAX_DECOMPOSITION])
{
	int i, length = textlcd_get_compat_decomposition(ch, decomposition);

	if (!length || fallback_is_displayable(rom, ch) || fallback_find_code(rom, ch) >= 0)
		return 0;

	for (i = 0; i < length; i++)
		if (fallback_find_code(rom, decomposition[i]) < 0)
			return 0;
	return length;
}
