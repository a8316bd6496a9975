/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_ESCAPE_H
#define TEXTLCD_ESCAPE_H

#include <linux/types.h>

#include "render/frame.h"

#define TEXTLCD_ESCAPE_MAX_PARAMS	4
#define TEXTLCD_PARAM_OMITTED		(-1)
/* Maximum sequence length in bytes; sufficient for the OSC 8 hyperlinks of "ls --hyperlink". */
#define TEXTLCD_ESCAPE_MAX_LENGTH	4096

/**
 * enum textlcd_token - classification of an input byte
 * @TEXTLCD_TOKEN_NONE: part of an escape sequence; requires no action
 * @TEXTLCD_TOKEN_BYTE: text or a control character
 * @TEXTLCD_TOKEN_ESC: the final byte of "ESC final"
 * @TEXTLCD_TOKEN_CSI: the final byte of "ESC [ params final"
 * @TEXTLCD_TOKEN_DEC: the final byte of "ESC [ ? params final"
 * @TEXTLCD_TOKEN_LCD: the final byte of "ESC [ L final"
 * @TEXTLCD_TOKEN_MOVE: the terminator of "ESC [ L x n y n ;"; params[0] is x and params[1] is y
 * @TEXTLCD_TOKEN_GLYPH: the terminator of "ESC [ L G index hex ;"; params[0] is the index
 * @TEXTLCD_TOKEN_SETTING_BYTE: part of the "name=value" in "ESC ] lcd ; name=value BEL"
 * @TEXTLCD_TOKEN_SETTING_END: the terminator of a setting
 * @TEXTLCD_TOKEN_SETTING_OVERFLOW: the byte exceeds the maximum setting length and aborts it
 */
enum textlcd_token {
	TEXTLCD_TOKEN_NONE,
	TEXTLCD_TOKEN_BYTE,
	TEXTLCD_TOKEN_ESC,
	TEXTLCD_TOKEN_CSI,
	TEXTLCD_TOKEN_DEC,
	TEXTLCD_TOKEN_LCD,
	TEXTLCD_TOKEN_MOVE,
	TEXTLCD_TOKEN_GLYPH,
	TEXTLCD_TOKEN_SETTING_BYTE,
	TEXTLCD_TOKEN_SETTING_END,
	TEXTLCD_TOKEN_SETTING_OVERFLOW,
};

/**
 * struct textlcd_escape_parser - state of the escape parser; zero-initialized
 * @state: current state; private to escape.c
 * @is_dec_private: the parameter string starts with '?'
 * @ignored: the sequence is invalid or unsupported, and produces no token
 * @has_newline: the sequence is a setting that contains a newline
 * @param_index: index in @params of the parameter being parsed
 * @nibble_count: number of hex digits parsed in a glyph or palette sequence
 * @length: number of bytes after ESC
 * @setting_length: number of setting bytes parsed; less than TEXTLCD_ESCAPE_MAX_LENGTH
 * @params: numeric parameters; TEXTLCD_PARAM_OMITTED for each omitted one
 * @glyph_bitmap: pixel rows of a glyph definition
 */
struct textlcd_escape_parser {
	u8 state;
	bool is_dec_private;
	bool ignored;
	bool has_newline;
	u8 param_index;
	u8 nibble_count;
	u16 length;
	u16 setting_length;
	int params[TEXTLCD_ESCAPE_MAX_PARAMS];
	u8 glyph_bitmap[TEXTLCD_5X10_GLYPH_HEIGHT];
};

enum textlcd_token textlcd_escape_parse_byte(struct textlcd_escape_parser *escape, u8 byte);

#endif
