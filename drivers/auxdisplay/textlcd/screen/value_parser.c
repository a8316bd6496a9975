// SPDX-License-Identifier: GPL-2.0
/* Parsers for the values of the glyph and row settings. */

#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "compat.h"
#include "screen/escape.h"
#include "screen/utf8.h"
#include "screen/value_parser.h"

#define GLYPH_WIDTH	5
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

struct text_span {
	const char *text;
	size_t length;
};

static bool value_strip_prefix(struct text_span *token, const char *prefix)
{
	size_t length = strlen(prefix);

	if (token->length < length || strncasecmp(token->text, prefix, length))
		return false;

	token->text += length;
	token->length -= length;
	return true;
}

static bool value_strip_delimiters(struct text_span *token, char opening, char closing)
{
	if (token->length < 2 || token->text[0] != opening ||
	    token->text[token->length - 1] != closing)
		return false;

	token->text++;
	token->length -= 2;
	return true;
}

/* Braces and semicolons are separators so that a C array initializer is a valid value. */
static bool value_is_separator(char c)
{
	return (isascii(c) && isspace(c)) || c == ',' || c == '{' || c == '}' || c == ';';
}

/* Strips the brackets of a Python list or tuple from @text. Returns true if it had them. */
static bool value_strip_python_brackets(struct text_span *text)
{
	while (text->length && value_is_separator(text->text[text->length - 1]))
		text->length--;
	for (; text->length && value_is_separator(*text->text); text->length--)
		text->text++;
	return value_strip_delimiters(text, '[', ']') || value_strip_delimiters(text, '(', ')');
}

static bool value_get_next_token(struct text_span *remaining, struct text_span *token)
{
	const char *end = remaining->text + remaining->length;

	while (remaining->text < end && value_is_separator(*remaining->text))
		remaining->text++;
	token->text = remaining->text;
	while (remaining->text < end && !value_is_separator(*remaining->text))
		remaining->text++;

	token->length = remaining->text - token->text;
	remaining->length = end - remaining->text;
	return token->length;
}

static int value_parse_pixels(struct text_span token)
{
	int pixels = 0;

	for (; token.length; token.length--, token.text++) {
		if (*token.text == '#' || *token.text == '1')
			pixels = pixels << 1 | 1;
		else if (*token.text == '.' || *token.text == '0')
			pixels = pixels << 1;
		else
			return -EINVAL;
	}
	return pixels;
}

static int value_parse_hex(struct text_span token)
{
	int pixels = 0;

	if (!token.length || token.length > 2)
		return -EINVAL;

	for (; token.length; token.length--, token.text++) {
		if (!isxdigit(*token.text))
			return -EINVAL;
		pixels = pixels << 4 | hex_to_bin(*token.text);
	}
	return pixels & ~TEXTLCD_GLYPH_ROW_MASK ? -ERANGE : pixels;
}

static int value_parse_glyph_row(struct text_span token)
{
	/* Arduino glyph editors output binary literals as B01110 or 0b01110. */
	if (token.length > GLYPH_WIDTH && !value_strip_prefix(&token, "0b"))
		value_strip_prefix(&token, "b");
	if (token.length == GLYPH_WIDTH)
		return value_parse_pixels(token);

	value_strip_prefix(&token, "0x");
	return value_parse_hex(token);
}

/* Strips the prefix of a Python integer literal from @token. Returns the literal's base. */
static int value_strip_base_prefix(struct text_span *token)
{
	if (value_strip_prefix(token, "0b"))
		return 2;
	if (value_strip_prefix(token, "0o"))
		return 8;
	if (value_strip_prefix(token, "0x"))
		return 16;
	return 10;
}

/*
 * Parses one element of a Python list: an integer literal (decimal if it has no prefix) or a quoted
 * pixel string. Returns the row's pixels, -ERANGE or -EINVAL.
 */
static int value_parse_python_row(struct text_span token)
{
	int base, digit, pixels = 0;

	if (value_strip_delimiters(&token, '"', '"') || value_strip_delimiters(&token, '\'', '\''))
		return token.length == GLYPH_WIDTH ? value_parse_pixels(token) : -EINVAL;

	base = value_strip_base_prefix(&token);
	if (!token.length)
		return -EINVAL;

	for (; token.length; token.length--, token.text++) {
		digit = hex_to_bin(*token.text);
		if (digit < 0 || digit >= base)
			return -EINVAL;
		pixels = pixels * base + digit;
		if (pixels & ~TEXTLCD_GLYPH_ROW_MASK)
			return -ERANGE;
		/* Reject leading zeros as Python does: 00010 could be binary or decimal. */
		if (base == 10 && !pixels && token.length > 1 && token.text[1] != '0')
			return -EINVAL;
	}
	return pixels;
}

/**
 * textlcd_parse_glyph() - parse a glyph bitmap in any supported notation
 * @text: the setting's value
 * @length: length of @text in bytes
 * @bitmap: receives @row_count pixel rows
 * @row_count: glyph height in pixels
 *
 * Return: @row_count, 0 for an empty value, -ERANGE for a row wider than 5 pixels, or -EINVAL.
 */
int textlcd_parse_glyph(const char *text, size_t length, u8 *bitmap, unsigned int row_count)
{
	struct text_span token, remaining = { text, length };
	unsigned int parsed_count = 0;
	bool is_python;

	value_strip_prefix(&remaining, BYTE_ORDER_MARK);
	if (!memchr(remaining.text, '{', remaining.length) !=
	    !memchr(remaining.text, '}', remaining.length))
		return -EINVAL;
	is_python = value_strip_python_brackets(&remaining);

	while (value_get_next_token(&remaining, &token)) {
		size_t i, row_length = token.length;

		/* A single token can contain all rows, as hex digit pairs or as pixels. */
		if (!is_python &&
		    (token.length == 2 * row_count || token.length == GLYPH_WIDTH * row_count))
			row_length /= row_count;

		for (i = 0; i < token.length; i += row_length) {
			struct text_span row_token = { token.text + i, row_length };
			int pixels = is_python ? value_parse_python_row(row_token) :
						 value_parse_glyph_row(row_token);

			if (pixels < 0)
				return pixels;
			if (parsed_count == row_count)
				return -EINVAL;
			bitmap[parsed_count] = pixels;
			parsed_count++;
		}
	}
	if (parsed_count)
		return parsed_count == row_count ? parsed_count : -EINVAL;

	/* Only a blank value deletes a glyph; "{}" is rejected as a probable mistake. */
	while (length && isspace(text[length - 1]))
		length--;
	return length ? -EINVAL : 0;
}

struct row_buffer {
	u32 *cells;
	int cell_count;
};

/*
 * Appends the @cell_count cells of one character to @row. Returns 0, or -ERANGE with no cell
 * appended if the length would exceed TEXTLCD_MAX_MARQUEE_LENGTH.
 */
static int value_append_cells(struct row_buffer *row, const u32 *cells, int cell_count)
{
	int i, initial_count = row->cell_count;

	for (i = 0; i < cell_count; i++) {
		if (textlcd_combine_mark(row->cell_count ? &row->cells[row->cell_count - 1] : NULL,
					 cells[i]))
			continue;
		if (row->cell_count == TEXTLCD_MAX_MARQUEE_LENGTH) {
			row->cell_count = initial_count;
			return -ERANGE;
		}
		row->cells[row->cell_count] = cells[i];
		row->cell_count++;
	}
	return 0;
}

/* Decodes @text into @row up to the first error. Returns 0, -ERANGE or -EINVAL. */
static int value_decode_row(struct row_buffer *row, struct textlcd_utf8_decoder *decoder,
			    const char *text, size_t length, struct textlcd_charset charset)
{
	struct textlcd_escape_parser escape = {};
	u32 decoded[TEXTLCD_MAX_DECOMPOSITION];
	int cell_count, ret;
	size_t i;

	for (i = 0; i < length; i++) {
		u8 byte = text[i];

		if (textlcd_utf8_is_interrupted(decoder, charset, byte)) {
			cell_count = textlcd_utf8_flush(decoder, decoded);
			ret = value_append_cells(row, decoded, cell_count);
			if (ret)
				return ret;
		}
		if (textlcd_escape_parse_byte(&escape, byte) != TEXTLCD_TOKEN_BYTE)
			continue;

		if (byte == '\n' || byte == '\r' || byte == '\b' || byte == '\f')
			return -EINVAL;
		if (byte == '\t')
			byte = ' ';
		cell_count = textlcd_decode_byte(decoder, charset, byte, decoded);
		ret = value_append_cells(row, decoded, cell_count);
		if (ret)
			return ret;
	}
	cell_count = textlcd_utf8_flush(decoder, decoded);
	return value_append_cells(row, decoded, cell_count);
}

/**
 * textlcd_parse_row() - decode one line of text into cells, discarding escape sequences
 * @decoder: zero-initialized decoder state
 * @text: the setting's value, with or without a line terminator
 * @length: length of @text in bytes
 * @charset: the ROM and the encoding
 * @cells: receives the decoded cells
 * @truncate: stop at the first character that does not fit, instead of returning -ERANGE
 *
 * Return: the number of cells, -ERANGE if it exceeds TEXTLCD_MAX_MARQUEE_LENGTH, or -EINVAL if
 * @text contains a control character that moves the cursor.
 */
int textlcd_parse_row(struct textlcd_utf8_decoder *decoder, const char *text, size_t length,
		      struct textlcd_charset charset, u32 cells[TEXTLCD_MAX_MARQUEE_LENGTH],
		      bool truncate)
{
	struct row_buffer row = { cells, 0 };
	int ret;

	while (length && (text[length - 1] == '\n' || text[length - 1] == '\r'))
		length--;

	ret = value_decode_row(&row, decoder, text, length, charset);
	if (ret == -ERANGE && truncate)
		return row.cell_count;
	if (ret)
		return ret;
	return row.cell_count;
}
