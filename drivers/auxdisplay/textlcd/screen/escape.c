// SPDX-License-Identifier: GPL-2.0
/* State machine that parses escape sequences from a byte stream in constant space. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "compat.h"
#include "screen/escape.h"

#define BEL	0x07
#define SO	0x0e
#define SI	0x0f
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define DEL	0x7f

/* Length in bytes at which charlcd aborts an "ESC [ L" sequence that has no ';' terminator. */
#define MAX_INVALID_LCD_LENGTH	24
#define MAX_PARAM_VALUE		9999
#define MAX_SETTING_LENGTH	(TEXTLCD_ESCAPE_MAX_LENGTH - 1)
#define PALETTE_DIGIT_COUNT	7
#define SETTING_PREFIX		"lcd;"

enum escape_state {
	GROUND,
	AFTER_SGR,
	ESCAPE,
	INTERMEDIATE,
	CSI,
	LCD,
	LCD_MOVE,
	LCD_GLYPH_INDEX,
	LCD_GLYPH_BITMAP,
	OSC,
	PALETTE,
	STRING,
	SETTING,
	SETTING_ESCAPE,
};

static enum textlcd_token escape_set_state(struct textlcd_escape_parser *escape,
					   enum escape_state state)
{
	escape->state = state;
	return TEXTLCD_TOKEN_NONE;
}

static enum textlcd_token escape_end_sequence(struct textlcd_escape_parser *escape,
					      enum textlcd_token token)
{
	escape->state = GROUND;
	return escape->ignored ? TEXTLCD_TOKEN_NONE : token;
}

static enum textlcd_token escape_begin_sequence(struct textlcd_escape_parser *escape)
{
	int i;

	memset(escape, 0, sizeof(*escape));
	for (i = 0; i < TEXTLCD_ESCAPE_MAX_PARAMS; i++)
		escape->params[i] = TEXTLCD_PARAM_OMITTED;
	return escape_set_state(escape, ESCAPE);
}

static void escape_add_digit(struct textlcd_escape_parser *escape, u8 digit)
{
	int *param;

	if (escape->param_index >= TEXTLCD_ESCAPE_MAX_PARAMS)
		return;

	param = &escape->params[escape->param_index];
	*param = min(max(*param, 0) * 10 + digit - '0', MAX_PARAM_VALUE);
}

static bool escape_is_intermediate_byte(u8 byte)
{
	return byte >= ' ' && byte <= '/';
}

static enum textlcd_token escape_parse_introducer(struct textlcd_escape_parser *escape, u8 byte)
{
	switch (byte) {
	case '[':
		return escape_set_state(escape, CSI);
	case ']':
		return escape_set_state(escape, OSC);
	case 'P':
	case 'X':
	case '^':
	case '_':
		return escape_set_state(escape, STRING);
	}
	if (escape_is_intermediate_byte(byte))
		return escape_set_state(escape, INTERMEDIATE);
	return escape_end_sequence(escape, TEXTLCD_TOKEN_ESC);
}

static enum textlcd_token escape_parse_csi(struct textlcd_escape_parser *escape, u8 byte)
{
	bool is_first = escape->length == 2;

	if (is_first && byte == 'L')
		return escape_set_state(escape, LCD);
	if (byte == 'm')
		return escape_set_state(escape, AFTER_SGR);
	if (byte >= '@')
		return escape_end_sequence(escape, escape->is_dec_private ? TEXTLCD_TOKEN_DEC :
									    TEXTLCD_TOKEN_CSI);

	if (isdigit(byte))
		escape_add_digit(escape, byte);
	else if (byte == ';')
		escape->param_index = min(escape->param_index + 1, TEXTLCD_ESCAPE_MAX_PARAMS);
	else if (is_first && byte == '?')
		escape->is_dec_private = true;
	else
		escape->ignored = true;
	return TEXTLCD_TOKEN_NONE;
}

static enum textlcd_token escape_skip_invalid_byte(struct textlcd_escape_parser *escape)
{
	return escape_set_state(escape,
				escape->length < MAX_INVALID_LCD_LENGTH ? escape->state : GROUND);
}

static void escape_select_axis(struct textlcd_escape_parser *escape, u8 axis)
{
	escape->param_index = axis == 'y';
	escape->params[escape->param_index] = TEXTLCD_PARAM_OMITTED;
}

static enum textlcd_token escape_parse_lcd_command(struct textlcd_escape_parser *escape, u8 byte)
{
	if (byte == 'G')
		return escape_set_state(escape, LCD_GLYPH_INDEX);
	if (byte != 'x' && byte != 'y')
		return escape_end_sequence(escape, TEXTLCD_TOKEN_LCD);

	escape_select_axis(escape, byte);
	return escape_set_state(escape, LCD_MOVE);
}

static enum textlcd_token escape_parse_move(struct textlcd_escape_parser *escape, u8 byte)
{
	if (isdigit(byte))
		escape_add_digit(escape, byte);
	else if (escape->params[escape->param_index] == TEXTLCD_PARAM_OMITTED)
		escape->ignored = true;
	else if (byte == 'x' || byte == 'y')
		escape_select_axis(escape, byte);
	else if (byte != ';')
		escape->ignored = true;

	if (byte == ';')
		return escape_end_sequence(escape, TEXTLCD_TOKEN_MOVE);
	return escape->ignored ? escape_skip_invalid_byte(escape) : TEXTLCD_TOKEN_NONE;
}

static enum textlcd_token escape_parse_glyph_index(struct textlcd_escape_parser *escape, u8 byte)
{
	escape->ignored = byte < '0' || byte >= '0' + TEXTLCD_GLYPH_COUNT;
	escape->params[0] = byte - '0';
	return escape_set_state(escape, byte == ';' ? GROUND : LCD_GLYPH_BITMAP);
}

static enum textlcd_token escape_parse_glyph_bitmap(struct textlcd_escape_parser *escape, u8 byte)
{
	unsigned int row_index = escape->nibble_count / 2;
	int digit = hex_to_bin(byte);

	if (byte == ';')
		return escape_end_sequence(escape, TEXTLCD_TOKEN_GLYPH);
	if (digit < 0)
		return escape_skip_invalid_byte(escape);

	if (row_index < ARRAY_SIZE(escape->glyph_bitmap)) {
		escape->glyph_bitmap[row_index] = escape->glyph_bitmap[row_index] << 4 | digit;
		escape->nibble_count++;
	}
	return TEXTLCD_TOKEN_NONE;
}

static enum textlcd_token escape_parse_osc(struct textlcd_escape_parser *escape, u8 byte)
{
	unsigned int matched_length = escape->length - 2;

	if (byte == SETTING_PREFIX[matched_length])
		return escape_set_state(escape, SETTING_PREFIX[matched_length + 1] ? OSC : SETTING);
	if (matched_length)
		return escape_set_state(escape, STRING);

	/* The Linux console's palette sequences, "ESC ] R" and "ESC ] P", have no terminator. */
	if (byte == 'R')
		return escape_set_state(escape, GROUND);
	if (byte == 'P')
		return escape_set_state(escape, PALETTE);
	return escape_set_state(escape, STRING);
}

/*
 * Returns true if @byte indicates that the setting's terminator is missing. A value has the same
 * syntax as in sysfs: a glyph can contain newlines, and a row can contain SGR sequences. No valid
 * value contains both, or contains '\f' or '\b'.
 */
static bool escape_is_setting_aborted(const struct textlcd_escape_parser *escape, u8 byte)
{
	if (byte == '\f' || byte == '\b')
		return true;
	if (!escape->has_newline || byte == BEL)
		return false;
	if (escape->state == SETTING_ESCAPE)
		return byte != '\\';
	return escape->setting_length == MAX_SETTING_LENGTH;
}

static enum textlcd_token escape_parse_setting(struct textlcd_escape_parser *escape, u8 byte)
{
	bool ends_with_escape = escape->state == SETTING_ESCAPE && byte == '\\';

	if (byte == BEL || ends_with_escape) {
		escape->setting_length -= ends_with_escape;
		return escape_end_sequence(escape, TEXTLCD_TOKEN_SETTING_END);
	}
	if (escape->setting_length == MAX_SETTING_LENGTH)
		return escape_end_sequence(escape, TEXTLCD_TOKEN_SETTING_OVERFLOW);

	escape->state = byte == ESC ? SETTING_ESCAPE : SETTING;
	escape->has_newline |= byte == '\n';
	escape->setting_length++;
	return TEXTLCD_TOKEN_SETTING_BYTE;
}

static enum textlcd_token escape_parse_printable(struct textlcd_escape_parser *escape, u8 byte)
{
	switch (escape->state) {
	case ESCAPE:
		return escape_parse_introducer(escape, byte);
	case INTERMEDIATE:
		return escape_set_state(escape,
					escape_is_intermediate_byte(byte) ? INTERMEDIATE : GROUND);
	case CSI:
		return escape_parse_csi(escape, byte);
	case LCD:
		return escape_parse_lcd_command(escape, byte);
	case LCD_MOVE:
		return escape_parse_move(escape, byte);
	case LCD_GLYPH_INDEX:
		return escape_parse_glyph_index(escape, byte);
	case LCD_GLYPH_BITMAP:
		return escape_parse_glyph_bitmap(escape, byte);
	case OSC:
		return escape_parse_osc(escape, byte);
	case PALETTE:
		escape->nibble_count++;
		if (escape->nibble_count < PALETTE_DIGIT_COUNT)
			return TEXTLCD_TOKEN_NONE;
		return escape_set_state(escape, GROUND);
	default:
		return TEXTLCD_TOKEN_NONE;
	}
}

/**
 * textlcd_escape_parse_byte() - advance the escape parser by one byte
 * @escape: parser state; contains the parameters when a sequence is complete
 * @byte: the next input byte
 *
 * Return: the token that @byte completes, or TEXTLCD_TOKEN_NONE.
 */
enum textlcd_token textlcd_escape_parse_byte(struct textlcd_escape_parser *escape, u8 byte)
{
	bool in_string = escape->state == OSC || escape->state == STRING;

	if (escape->state == SETTING || escape->state == SETTING_ESCAPE) {
		if (!escape_is_setting_aborted(escape, byte))
			return escape_parse_setting(escape, byte);

		/* The preceding ESC starts a new sequence instead of a terminator. */
		if (escape->state == SETTING_ESCAPE)
			escape_begin_sequence(escape);
		else
			escape->state = GROUND;
	}

	/* ESC also ends a control string; the terminator "ESC \" is then a no-op sequence. */
	if (byte == ESC)
		return escape_begin_sequence(escape);
	if (escape->state == GROUND)
		return TEXTLCD_TOKEN_BYTE;

	if (escape->state == AFTER_SGR) {
		/* TERM=linux appends SO or SI to sgr and sgr0. Elsewhere they are glyph codes. */
		if (byte == SO || byte == SI)
			return escape_set_state(escape, GROUND);
	} else if (escape->length < TEXTLCD_ESCAPE_MAX_LENGTH) {
		escape->length++;
		if (byte == CAN || byte == SUB || (in_string && byte == BEL))
			return escape_set_state(escape, GROUND);
		if (byte >= ' ' && (byte < DEL || in_string))
			return escape_parse_printable(escape, byte);
	}

	/* A byte that is invalid in the sequence aborts it, and is processed as normal input. */
	escape->state = GROUND;
	return TEXTLCD_TOKEN_BYTE;
}
