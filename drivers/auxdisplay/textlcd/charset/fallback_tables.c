// SPDX-License-Identifier: GPL-2.0
/* Character substitution tables. */

#include "charset/fallback_tables.h"

/* sparse cannot parse UTF-32 string literals. */
#ifndef __CHECKER__

/* Pairs in the format of &textlcd_rom.aliases that apply to every ROM. */
const u32 textlcd_homoglyphs[] =
	/* Greek, Cyrillic and punctuation homoglyphs of ASCII characters */
	U"\u00a0  ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP "
	U"ΤT ΥY ΧX οo ЅS ІI ЈJ АA ВB ЕE КK МM "
	U"НH ОO РP СC ТT ХX Ьb аa еe оo рp сc "
	U"уy хx ѕs іi јj ‐- ‑- ‒- –- —- ―- ’' "
	U"\u212aK −- \u3000  〈< 〉> 《< 》> 【[ 】] 〔[ 〕] "
	/* Japanese punctuation and voicing marks */
	U"、､ 。｡ 「｢ 」｣ 『｢ 』｣ \u3099ﾞ ゛ﾞ "
	U"ゝ､ ・･ ーｰ ヽ､ \u309aﾟ ゜ﾟ";

/*
 * Half-width forms of U+30A1 (ァ) to U+30F6 (ヶ). Voiced kana occupy two cells and have the
 * placeholder ␀. ヮヰヱヵヶ map to the forms of ワイエカケ.
 */
const u32 textlcd_half_width_kana[] =
	U"ｧｱｨｲｩｳｪｴｫｵｶ␀ｷ␀ｸ␀"
	U"ｹ␀ｺ␀ｻ␀ｼ␀ｽ␀ｾ␀ｿ␀ﾀ␀"
	U"ﾁ␀ｯﾂ␀ﾃ␀ﾄ␀ﾅﾆﾇﾈﾉﾊ␀"
	U"␀ﾋ␀␀ﾌ␀␀ﾍ␀␀ﾎ␀␀ﾏﾐﾑ"
	U"ﾒﾓｬﾔｭﾕｮﾖﾗﾘﾙﾚﾛﾜﾜｲ"
	U"ｴｦﾝ␀ｶｹ";

/* Pairs of characters that are indistinguishable at 5x8 pixels; the first maps to the second. */
const u32 textlcd_glyph_aliases[] =
	/* Weather sites use these as degree signs */
	U"⁰° ˚° "
	/* Weather */
	U"☼☀ 🌞☀ 🔆☀ 🌤⛅ 🌥⛅ 🌦🌧 ⛆🌧 ☔☂ 🌂☂ ⛈🌩 "
	U"☈🌩 ☃❄ ⛄❄ ❅❄ ❆❄ 🌁🌫 🌬💨 🌪💨 🌀💨 💦💧 "
	U"🌢💧 ☽🌙 ☾🌙 🌛🌙 🌜🌙 🌑● 🌒◐ 🌓◐ 🌔◐ 🌕○ "
	U"🌖◑ 🌗◑ 🌘◑ ☆★ ⭐★ 🌟★ ✨★ "
	/* Media controls */
	U"⏵▶ ►▶ ▸▶ ⏴◀ ◄◀ ◂◀ ⏶▲ ⏷▼ ⏺● 🔂🔁 🔄🔁 "
	U"🔉🔊 🔕🔇 📢🔊 ♩♪ ♫♪ ♬♪ 🎵♪ 🎶♪ "
	/* Arrows */
	U"⬅← ➡→ ➔→ ⬆↑ ⬇↓ "
	/* Power, signal and warnings */
	U"🗲⚡ 📡🛜 🚨⚠ 🚫⛔ 🛑⛔ ❗! ❕! ❓? ✔✓ ✅✓ ☑✓ ✕✗ "
	U"✖✗ ✘✗ ❌✗ ❎✗ 🔐🔒 ⏱⏰ ⏲⏰ ⌚⏰ ⏳⌛ 🏠⌂ 🏡⌂ "
	U"❤♥ ⚫● 🔴● 🟢● ⚪○ "
	/* People and flags */
	U"👥👤 👦👤 👧👤 👨👤 👩👤 👪👤 🧑👤 🧒👤 ⚐⚑ "
	U"🏁⚑ 🏳⚑ 🏴⚑ 🚩⚑";

/*
 * Lowest-precedence fallback pairs. Each chain of substitutions ends in a character of every ROM.
 */
const u32 textlcd_ascii_fallbacks[] =
	/* Characters that are missing from some ROMs */
	U"`' {( |! }) ¢c £L ¥Y °o ·. ßB ÷/ ΘO ΣS ΩO αa εe θO μu πn σo ←< "
	U"→> ∞8 █# "
	/* Hebrew, transliterated */
	U"\u05d0A \u05d1B \u05d2G \u05d3D \u05d4H \u05d5V \u05d6Z \u05d7X \u05d8T \u05d9Y "
	U"\u05daK \u05dbK \u05dcL \u05ddM \u05deM \u05dfN \u05e0N \u05e1S \u05e2E \u05e3F "
	U"\u05e4P \u05e5C \u05e6C \u05e7Q \u05e8R \u05e9S \u05eaT \u05be- \u05f3' \u05f4\" "
	/* Currencies */
	U"₩W ₪S ₫d ₺L ₿B "
	/* Weather */
	U"☀* ☁= ⛅= 🌧/ 🌨* 🌩! 🌫= ❄* ☂/ 💧o 💨= 🌡T 🌙C ◐( ◑) "
	/* Media controls */
	U"⏹# ⏯> ⏩> ⏪< ⏭> ⏮< ⏏^ 🔀X 🔁R 🔈< 🔊< 🔇x "
	/* Power, signal and warnings */
	U"🔋B 🪫b 🔌Y ⚡! 📶Y 🛜Y ⚠! ⛔! 🔔! 🔒L 🔓U 🔥! ⏰@ ⌛X "
	U"👤i ⚑P "
	/* The strokes of large digits */
	U"\U0001fb82^ \U0001fb80=";

/* Characters whose fallback is a simplified form of the same letter or symbol. Model-labelled. */
const u32 textlcd_low_priority_chars[] =
	U"ÐðØøĐđĦħıĸĿŀŁłŉŊŋŦŧªº"
	U"×«»¡¦`…•·─│гкУєЄґικνρυχ";

/* Characters whose fallback has a similar shape or is the conventional ASCII substitute. */
const u32 textlcd_medium_priority_chars[] =
	U"БбЗзипьћÆæŒœĲĳßβγημτω€₽©®"
	U"²³¹⁴⁵⁶⁷⁸⁹₀₁₂₃₄₅₆₇₈₉℃℉°|{}"
	U"←→↑↓▲▶▼◀┌┐└┘├┤┬┴┼";

#endif
