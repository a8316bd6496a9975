/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_VALUE_PARSER_H
#define TEXTLCD_VALUE_PARSER_H

#include <linux/types.h>

#include "screen/screen.h"
#include "screen/utf8.h"

int textlcd_parse_glyph(const char *text, size_t length, u8 *bitmap, unsigned int row_count);
int textlcd_parse_row(struct textlcd_utf8_decoder *decoder, const char *text, size_t length,
		      struct textlcd_charset charset, u32 cells[TEXTLCD_MAX_MARQUEE_LENGTH],
		      bool truncate);

#endif
