// SPDX-License-Identifier: GPL-2.0
/* Character ROM tables, model-labelled from the bitmaps in the datasheets. */

#include <linux/stddef.h>

#include "charset/rom.h"

/* sparse cannot parse UTF-32 string literals. */
#ifndef __CHECKER__

/* HD44780U ROM A00 (Japanese), which most clones also use. */
static const struct textlcd_rom rom_a00 = {
	.name = "a00",
	.code_points =
		/* 1_ */ U"␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[¥]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz{|}→←"
		/* 8_ */ U"␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀"
		/* 9_ */ U"␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀"
		/* A_ */ U"␀｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		/* B_ */ U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		/* C_ */ U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		/* D_ */ U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞ°"
		/* E_ */ U"αäβεμσρ␀√␀␀ˣ¢£ñö"
		/* F_ */ U"␀␀θ∞ΩüΣπ␀␀千万円÷␀█",
	.aliases = U"µμ ·･ ßβ Θθ ϴθ ₤£ \u2126Ω ∑Σ ■█ ▮█ "
		   U"Ⱡ£ ﾟ° ￠¢ ￡£ ￥¥",
};

/* HD44780U ROM A02 (European). */
static const struct textlcd_rom rom_a02 = {
	.name = "a02",
	.code_points =
		/* 1_ */ U"▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[\\]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz{|}~⌂"
		/* 8_ */ U"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
		/* 9_ */ U"α♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
		/* A_ */ U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
		/* B_ */ U"°±²³₧µ¶·ω¹º»¼½¾¿"
		/* C_ */ U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		/* D_ */ U"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
		/* E_ */ U"àáâãäåæçèéêëìíîï"
		/* F_ */ U"ðñòóôõö÷øùúûüýþÿ",
	.aliases = U"ĐÐ ΠП ΦØ ΪÏ θΘ μµ όó ϕø ϴΘ ЁË "
		   U"ЇÏ ГΓ ФØ ёë їï \u2126Ω \u212bÅ ↵↲ ∑Σ ⏎↲ "
		   U"⏸‖ ►▶ ◄◀ ♫♬ ❤♥ 〜~",
};

/* The Cyrillic ROM of Winstar, MELT and others. */
static const struct textlcd_rom rom_cyrillic = {
	.name = "cyrillic",
	.code_points =
		/* 1_ */ U"␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[¢]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz␀␀␀↲␀"
		/* 8_ */ U"␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀"
		/* 9_ */ U"␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀"
		/* A_ */ U"БГЁЖЗИЙЛПУФЧШЪЫЭ"
		/* B_ */ U"ЮЯбвгёжзийклмнпт"
		/* C_ */ U"чшъыьэюя«»„”№¿ƒ£"
		/* D_ */ U"␀␀␀␀␀␀␀␀␀↑↓⇤⇥␀␀·"
		/* E_ */ U"ДЦЩдфцщ´¨˜éçĳ🔔␀○"
		/* F_ */ U"¼⅓½¾␀␀␀␀␀␀␀␀␀§¶█",
	.aliases = U"‐- ‑- ‒- –- —- ―- −- АA ΑA ВB "
		   U"ΒB СC ЕE ΕE НH ΗH ІI ΙI ЈJ КK "
		   U"ΚK \u212aK МM ΜM ΝN ОO ΟO РP ΡP ЅS "
		   U"ТT ΤT ХX ΧX ΥY ΖZ аa Ьb сc еe "
		   U"іi јj оo οo рp ѕs хx уy ↵↲ ⏎↲ "
		   U"ΓГ ËЁ ΠП ΦФ ëё •· ~˜ ■█ ▮█",
};

/* The ROM of most modules that are sold as "European". */
static const struct textlcd_rom rom_western = {
	.name = "western",
	.code_points =
		/* 1_ */ U"±≡⎲⎳⎛⎝⎞⎠⎰⎱≈∫₌∼²³"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[\\]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz{|}~∆"
		/* 8_ */ U"ÇüéâäàåçêëèïîìÄÅ"
		/* 9_ */ U"ÉæÆôöòûùÿÖÜñÑªº¿"
		/* A_ */ U"áíóú¢£¥₧ƒ¡ÃãÕõØø"
		/* B_ */ U"˙¨°ˋ´½¼×÷≤≥«»≠√‾"
		/* C_ */ U"⌠⌡∞◸↲↑↓→←┌┐└┘·®©"
		/* D_ */ U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
		/* E_ */ U"βγδεζηθικλμνξπρσ"
		/* F_ */ U"τυχψω▼▶◀␀↤␀⇥□␀␀␀",
	.aliases = U"⎧⎛ ⎩⎝ ⎫⎞ ⎭⎠ ‐- ‑- ‒- –- —- ―- "
		   U"−- АA ΑA ВB ΒB СC ЕE ΕE НH ΗH "
		   U"ІI ΙI ЈJ КK ΚK \u212aK МM ΜM ΝN ОO "
		   U"ΟO РP ΡP ЅS ТT ΤT ХX ΧX ΖZ ‘` "
		   U"аa Ьb сc еe іi јj оo οo рp ѕs "
		   U"хx уy ёë їï \u212bÅ ˚° ¯‾ ↵↲ ⏎↲ •· "
		   U"ГΓ ϴΘ ПΠ ∑Σ ФΦ \u2126Ω ßβ µμ ►▶ ◄◀ "
		   U"☐□",
};

/* ST7032 ROM. */
static const struct textlcd_rom rom_st7032 = {
	.name = "st7032",
	.code_points =
		/* 1_ */ U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[¥]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz{|}→←"
		/* 8_ */ U"ÇüéâäàåçêëèïîìÄÅ"
		/* 9_ */ U"ÉæÆôöòûùÿÖÜñÑªº¿"
		/* A_ */ U"␀｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		/* B_ */ U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		/* C_ */ U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		/* D_ */ U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
		/* E_ */ U"áíóú¢£␀₧ƒ¡ÃãÕõØø"
		/* F_ */ U"˙¨˚ˋ´½¼×÷≤≥«»≠√‾",
	.aliases = U"ГΓ ∆Δ ϴΘ ПΠ ∑Σ ФΦ \u2126Ω ‐- ‑- ‒- "
		   U"–- —- ―- −- АA ΑA ВB ΒB СC ЕE "
		   U"ΕE НH ΗH ІI ΙI ЈJ КK ΚK \u212aK МM "
		   U"ΜM ΝN ОO ΟO РP ΡP ЅS ТT ΤT ХX "
		   U"ΧX ΖZ ￥¥ аa Ьb сc еe іi јj оo "
		   U"οo рp ѕs хx уy ёë їï \u212bÅ ·･ °ﾟ "
		   U"≪« ≫» ¯‾",
};

/* WS0010 font table Western European I. */
static const struct textlcd_rom rom_ws0010_western = {
	.name = "ws0010-western",
	.code_points =
		/* 1_ */ U"␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀␀"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[¥]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz{|}→←"
		/* 8_ */ U"ÛÙÚÜûùúÔÒÓºôòóö¿"
		/* 9_ */ U"ÊÈÉËêèéëÅÄåâàáä␀"
		/* A_ */ U"ªîìíï¡Ññ␀␀␀␀␀␀␀Æ"
		/* B_ */ U"§±ĳ↑↓↲ƒ£⇥⤈⤉⤓¶½⅓¼"
		/* C_ */ U"øĿÐßÇ␀¤␀µØÿÃ¢ãÕõ"
		/* D_ */ U"˙¨°ˋ´˜÷«»ŀ\\×®©␀≡"
		/* E_ */ U"α␀␀␀␀¾ρ␀␀␀␀␀␀␀Ю␀"
		/* F_ */ U"␀␀θ∞ΩβΣ␀␀␀␀␀й␀␀█",
	.aliases = U"‐- ‑- ‒- –- —- ―- −- АA ΑA ВB "
		   U"ΒB СC ЕE ΕE НH ΗH ІI ΙI ЈJ КK "
		   U"ΚK \u212aK МM ΜM ΝN ОO ΟO РP ΡP ЅS "
		   U"ТT ΤT ХX ΧX ΥY ΖZ ￥¥ аa Ьb сc "
		   U"еe іi јj оo οo рp ѕs хx уy ЁË "
		   U"ёë \u212bÅ їï ↵↲ ⏎↲ ĐÐ çÇ μµ ˚° ~˜ "
		   U"Ξ≡ Θθ ϴθ \u2126Ω ∑Σ ■█ ▮█",
};

/* WS0010 Russian font table. */
static const struct textlcd_rom rom_ws0010_russian = {
	.name = "ws0010-russian",
	.code_points =
		/* 1_ */ U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[¢]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz␀␀␀↲␀"
		/* 8_ */ U"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
		/* 9_ */ U"àáâãäåæçèéêëìíîï"
		/* A_ */ U"БГЁЖЗИЙЛПУФЧШЪЫЭ"
		/* B_ */ U"ЮЯбвгёжзийклмнпт"
		/* C_ */ U"чшъыьэюя«»„”№¿ƒ£"
		/* D_ */ U"␀␀␀␀␀␀␀␀␀↑↓⇤⇥␀␀·"
		/* E_ */ U"ДЦЩдфцщ´¨˜␀␀ĳ🔔␀○"
		/* F_ */ U"¼⅓½¾␀␀␀␀␀␀␀␀␀§¶█",
	.aliases = U"\u212bÅ ЇÏ ΪÏ ‐- ‑- ‒- –- —- ―- −- "
		   U"АA ΑA ВB ΒB СC ЕE ΕE НH ΗH ІI "
		   U"ΙI ЈJ КK ΚK \u212aK МM ΜM ΝN ОO ΟO "
		   U"РP ΡP ЅS ТT ΤT ХX ΧX ΥY ΖZ аa "
		   U"Ьb сc еe іi јj оo οo рp ѕs хx "
		   U"уy ↵↲ ⏎↲ ĐÐ ôÔ õÕ öÖ βß їï ΓГ "
		   U"ΠП ΦФ •· ~˜ ■█ ▮█",
};

/* US2066 ROM A and KS0073 ROM. Some ASCII characters are not at their ASCII codes. */
static const struct textlcd_rom rom_us2066_a = {
	.name = "us2066-a",
	.code_points =
		/* 1_ */ U"▶◀⏫⏬«»↖↗↙↘▲▼↲^ˇ␀"
		/* 2_ */ U" !\"#¤%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"¡ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZÄÖÑÜ§"
		/* 6_ */ U"¿abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyzäöñüà"
		/* 8_ */ U"⁰¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤μ"
		/* 9_ */ U"♪♫🔔♥♦␀｢｣“”␀␀αεδ∞"
		/* A_ */ U"@£$¥èéùìòÇ␀Øø␀Åå"
		/* B_ */ U"Δ¢ΦτλΩπΨΣΘΞ●ÆæßÉ"
		/* C_ */ U"ΓΛΠΥ_ÈÊêçğŞşİı~◇"
		/* D_ */ U"■␀␀␀␀ƒ█▉▋▍▏₧□·↑→"
		/* E_ */ U"↓←ÁÍÓÚÝáíóúýÔôŮů"
		/* F_ */ U"ČĚŘŠŽčěřšž[\\]{|}",
	.aliases = U"►▶ ◄◀ ↵↲ ⏎↲ ‐- ‑- ‒- –- —- ―- "
		   U"−- АA ΑA ВB ΒB СC ЕE ΕE НH ΗH "
		   U"ІI ΙI ЈJ КK ΚK \u212aK МM ΜM ΝN ОO "
		   U"ΟO РP ΡP ЅS ТT ΤT ХX ΧX ΖZ аa "
		   U"Ьb сc еe іi јj оo οo рp ѕs хx "
		   U"уy °⁰ µμ ♬♫ ❤♥ ◆♦ \u212bÅ ⌂Δ ∆Δ ФΦ "
		   U"\u2126Ω ∑Σ ϴΘ βß ГΓ ПΠ ȘŞ șş ▮█ ▊▉ "
		   U"▎▏ •· ¦|",
};

/* US2066 ROM B. */
static const struct textlcd_rom rom_us2066_b = {
	.name = "us2066-b",
	.code_points =
		/* 1_ */ U"▶◀⏫⏬£¿¡♪␀␀✓␀␀␀␀␀"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[\\]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz{|}~¦"
		/* 8_ */ U"АБВГДЕЖЗИЙКЛМНОП"
		/* 9_ */ U"РСТУФХЦЧШЩЪЫЬЭЮЯ"
		/* A_ */ U"ĂĄĆČĎĚĘĞğıİłŃŇŐŘ"
		/* B_ */ U"ŚŞşŠŢŤŮŰŹŻŽ␀␀␀␀␀"
		/* C_ */ U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ"
		/* D_ */ U"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
		/* E_ */ U"àáâãäåæçèéêëìíîï"
		/* F_ */ U"ðñòóôõö÷øùúûüýþÿ",
	.aliases = U"►▶ ◄◀ ‐- ‑- ‒- –- —- ―- −- ΑA "
		   U"ΒB ΕE ΗH ІI ΙI ЈJ ΚK \u212aK ΜM ΝN "
		   U"ΟO ΡP ЅS ΤT ΧX ΥY ΖZ аa сc еe "
		   U"іi јj оo οo рp ѕs хx уy ΓГ ΠП "
		   U"ΦФ ȘŞ șş ȚŢ \u212bÅ ЁË ЇÏ ΪÏ ĐÐ βß "
		   U"ёë їï",
};

/* US2066 ROM C. */
static const struct textlcd_rom rom_us2066_c = {
	.name = "us2066-c",
	.code_points =
		/* 1_ */ U"™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
		/* 2_ */ U" !\"#$%&'()*+,-./"
		/* 3_ */ U"0123456789:;<=>?"
		/* 4_ */ U"@ABCDEFGHIJKLMNO"
		/* 5_ */ U"PQRSTUVWXYZ[¥]^_"
		/* 6_ */ U"`abcdefghijklmno"
		/* 7_ */ U"pqrstuvwxyz{|}→←"
		/* 8_ */ U"ÇüéâäàåçêëèïîìÄÅ"
		/* 9_ */ U"ÉæÆôöòûùÿÖÜñÑªº¿"
		/* A_ */ U"␀｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ"
		/* B_ */ U"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		/* C_ */ U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ"
		/* D_ */ U"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
		/* E_ */ U"áíóú¢£␀₧ƒ¡ÃãÕõØø"
		/* F_ */ U"˙¨˚ˋ´½¼×÷≥≤«»≠√‾",
	.aliases = U"ГΓ ∆Δ ϴΘ ПΠ ∑Σ ФΦ \u2126Ω ‐- ‑- ‒- "
		   U"–- —- ―- −- АA ΑA ВB ΒB СC ЕE "
		   U"ΕE НH ΗH ІI ΙI ЈJ КK ΚK \u212aK МM "
		   U"ΜM ΝN ОO ΟO РP ΡP ЅS ТT ΤT ХX "
		   U"ΧX ΖZ ￥¥ аa Ьb сc еe іi јj оo "
		   U"οo рp ѕs хx уy ёë їï \u212bÅ ·･ °ﾟ "
		   U"≪« ≫» ¯‾",
};

const struct textlcd_rom * const textlcd_roms[] = {
	&rom_a00,
	&rom_a02,
	&rom_cyrillic,
	&rom_western,
	&rom_st7032,
	&rom_ws0010_western,
	&rom_ws0010_russian,
	&rom_us2066_a,
	&rom_us2066_b,
	&rom_us2066_c,
	NULL
};

#endif
