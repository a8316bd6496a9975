/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_UTF8_H
#define TEXTLCD_UTF8_H

#include <linux/types.h>

#include "render/frame.h"

#define TEXTLCD_UTF8_MAX_LENGTH	4

/**
 * struct textlcd_utf8_decoder - state of the incremental UTF-8 decoder; zero-initialized
 * @bytes: bytes of the incomplete sequence
 * @byte_count: number of entries in @bytes; 0 between characters
 * @emoji_state: position within an emoji sequence; private to utf8.c
 * @recent_nul_mask: one bit for each of the last 8 bytes, set if the byte was NUL
 * @invalid_seen: the input contained invalid UTF-8
 * @utf16_seen: the input contained alternating NULs: UTF-16, or glyph 0 between characters
 */
struct textlcd_utf8_decoder {
	u8 bytes[TEXTLCD_UTF8_MAX_LENGTH];
	u8 byte_count;
	u8 emoji_state;
	u8 recent_nul_mask;
	bool invalid_seen;
	bool utf16_seen;
};

int textlcd_decode_byte(struct textlcd_utf8_decoder *decoder, struct textlcd_charset charset,
			u8 byte, u32 cells[TEXTLCD_MAX_DECOMPOSITION]);
void textlcd_utf8_end_emoji(struct textlcd_utf8_decoder *decoder);
bool textlcd_utf8_is_interrupted(const struct textlcd_utf8_decoder *decoder,
				 struct textlcd_charset charset, u8 byte);
int textlcd_utf8_flush(struct textlcd_utf8_decoder *decoder, u32 cells[TEXTLCD_MAX_DECOMPOSITION]);
bool textlcd_combine_mark(u32 *base_cell, u32 cell);
size_t textlcd_encode_cells(const u32 *cells, int cell_count, struct textlcd_charset charset,
			    char *line);

#endif
