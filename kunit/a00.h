/* SPDX-License-Identifier: GPL-2.0 */
#include "charset/charset.h"

#define UTF8_ON_A00	((struct textlcd_charset){ textlcd_find_rom("a00"), true })
