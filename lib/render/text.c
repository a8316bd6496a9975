// SPDX-License-Identifier: GPL-2.0

#include "render/frame.h"
#include "render/text.h"

#define ESCAPE			0x1b
#define CSI			0x9b
#define BYTE_ORDER_MARK		0xfeff
#define FIRST_GLYPH_CHARACTER	0xe000
/* The controller maps the codes below this limit to its CGRAM slots. */
#define FIRST_ROM_CODE		0x10

/* An output buffer. After the first character that does not fit, all input is discarded. */
struct output {
	char *data;
	size_t size;
	size_t length;
	bool is_full;
};

static void append_character(struct output *output, uint32_t character)
{
	char bytes[TLCD_UTF8_MAX];
	size_t length = tlcd_encode_utf8(character, bytes);

	output->is_full |= output->length + length >= output->size;
	if (output->is_full)
		return;
	for (size_t index = 0; index < length; index++)
		output->data[output->length++] = bytes[index];
}

static struct tlcd_span terminate_output(struct output *output)
{
	output->data[output->length] = '\0';
	return (struct tlcd_span){ output->data, output->length };
}

static bool is_byte_in_range(struct tlcd_span text, size_t offset, char first, char last)
{
	return offset < text.length && text.data[offset] >= first && text.data[offset] <= last;
}

static bool is_byte_in_set(struct tlcd_span text, size_t offset, const char *characters)
{
	return offset < text.length && text.data[offset] && strchr(characters, text.data[offset]);
}

static size_t skip_range(struct tlcd_span text, size_t offset, char first, char last)
{
	while (is_byte_in_range(text, offset, first, last))
		offset++;
	return offset;
}

/*
 * The measure_*() functions return the byte length of the sequence after an introducer, or 0 if the
 * sequence is invalid.
 */

/* Measures the command of the kernel's charlcd driver that follows ESC [ L. */
static size_t measure_lcd_command(struct tlcd_span text)
{
	size_t length = 1;

	if (is_byte_in_set(text, 0, "Gxy")) {
		while (is_byte_in_set(text, length, "0123456789abcdefABCDEFxy"))
			length++;
		if (is_byte_in_set(text, length, ";"))
			return length + 1;
	}
	return is_byte_in_range(text, 0, '!', '~') ? 1 : 0;
}

/* Measures the ECMA-48 parameters, intermediate bytes and final byte that follow CSI. */
static size_t measure_control_sequence(struct tlcd_span text)
{
	size_t length = skip_range(text, skip_range(text, 0, '0', '?'), ' ', '/');

	return is_byte_in_range(text, length, '@', '~') ? length + 1 : 0;
}

/* Measures the sequence that follows ESC. A control string's terminator is removed separately. */
static size_t measure_escape_sequence(struct tlcd_span text)
{
	size_t length;

	if (tlcd_span_starts_with(text, "[L"))
		return 2 + measure_lcd_command(tlcd_span_skip(text, 2));
	if (is_byte_in_set(text, 0, "["))
		return 1 + measure_control_sequence(tlcd_span_skip(text, 1));

	if (is_byte_in_set(text, 0, "]PX^_")) {
		for (length = 1; length < text.length; length++)
			if (is_byte_in_set(text, length, "\a\033"))
				break;
		return length;
	}
	length = skip_range(text, 0, ' ', '/');
	return is_byte_in_range(text, length, '0', '~') ? length + 1 : 0;
}

static bool is_control_character(uint32_t character)
{
	return (character < ' ' && character != '\t') || (character >= 0x7f && character < 0xa0) ||
	       character == BYTE_ORDER_MARK;
}

static void append_line(struct output *output, struct tlcd_span line, unsigned int flags)
{
	size_t trimmed_length = output->length;

	while (line.length && !output->is_full) {
		uint32_t character = tlcd_take_character(&line);
		/* nroff encodes an underlined x as "_ BS x". */
		bool is_overstruck = line.length && line.data[0] == '\b';

		if (character == ESCAPE) {
			line = tlcd_span_skip(line, measure_escape_sequence(line));
		} else if (character == CSI) {
			line = tlcd_span_skip(line, measure_control_sequence(line));
		} else if (!is_control_character(character) && !is_overstruck) {
			if (character == '\t' && !(flags & TLCD_KEEP_TABS))
				character = ' ';
			append_character(output, character);
			if (character != ' ' && character != '\t')
				trimmed_length = output->length;
		}
	}
	output->length = trimmed_length;
}

static bool is_line_break(uint32_t character)
{
	return character == '\n' || character == '\r' || character == 0x85 ||
	       character == 0x2028 || character == 0x2029;
}

/*
 * Removes a line and its terminator from @remaining. Any number of CRs before an LF are part of
 * that terminator; otherwise each CR is a line break. Stores the number of line breaks in
 * @break_count.
 */
static struct tlcd_span take_line(struct tlcd_span *remaining, size_t *break_count)
{
	struct tlcd_span line = { remaining->data, 0 };
	uint32_t character = 0;

	while (remaining->length) {
		character = tlcd_take_character(remaining);
		if (is_line_break(character))
			break;
		line.length = remaining->data - line.data;
	}

	*break_count = 1;
	if (character == '\r') {
		size_t return_count = skip_range(*remaining, 0, '\r', '\r');
		bool has_line_feed = is_byte_in_set(*remaining, return_count, "\n");

		*remaining = tlcd_span_skip(*remaining, return_count + has_line_feed);
		if (!has_line_feed)
			*break_count += return_count;
	}
	return line;
}

struct tlcd_span tlcd_sanitize_text(char *data, size_t size, struct tlcd_span text,
				    unsigned int flags)
{
	struct output output = { .data = data, .size = size };
	size_t trimmed_length = 0;

	while (text.length && !output.is_full) {
		size_t line_start = output.length;
		size_t break_count;

		append_line(&output, take_line(&text, &break_count), flags);
		if (output.length > line_start)
			trimmed_length = output.length;

		if (flags & TLCD_KEEP_LINES) {
			while (break_count--)
				append_character(&output, '\n');
		} else if (output.length > line_start) {
			append_character(&output, ' ');
		}
	}
	output.length = trimmed_length;
	return terminate_output(&output);
}

struct tlcd_span tlcd_import_row_text(char *data, size_t size, struct tlcd_span text)
{
	struct output output = { .data = data, .size = size };

	while (text.length) {
		uint32_t character = tlcd_take_character(&text);

		if (character < FIRST_ROM_CODE)
			character = FIRST_GLYPH_CHARACTER + character % TLCD_GLYPH_COUNT;
		append_character(&output, character);
	}
	return terminate_output(&output);
}

bool tlcd_split_name_value(struct tlcd_span line, struct tlcd_span *name, struct tlcd_span *value)
{
	size_t length = line.length;

	while (length && line.data[length - 1] != '\t')
		length--;
	if (!length)
		return false;

	*value = tlcd_span_trim_start(tlcd_span_skip(line, length));
	while (length && is_byte_in_set(line, length - 1, " \t"))
		length--;
	*name = (struct tlcd_span){ line.data, length };
	return true;
}

bool tlcd_is_space(uint32_t character)
{
	switch (character) {
	case '\t' ... '\r':
	case ' ':
	case 0x85:
	case 0xa0:
	case 0x1680:
	case 0x2000 ... 0x200a:
	case 0x2028 ... 0x2029:
	case 0x202f:
	case 0x205f:
	case 0x3000:
		return true;
	default:
		return false;
	}
}

bool tlcd_is_ascii_text(struct tlcd_span text)
{
	for (size_t offset = 0; offset < text.length; offset++)
		if (!tlcd_is_ascii_byte(text.data[offset]))
			return false;
	return true;
}
