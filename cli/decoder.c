// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

#include "cli.h"
#include "decoder.h"
#include "macros.h"
#include "render/utf8.h"

/* GCC's analyzer treats the non-NULL failure value of iconv_open() as an allocation. */
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wanalyzer-malloc-leak"
#endif

#define INVALID_CONVERTER	((iconv_t)-1)
#define BLOCK_SIZE		4096

int cli_buffer_append(struct cli_buffer *buffer, const char *data, size_t length)
{
	size_t size = buffer->length + length + 1;

	if (!buffer->data || size > buffer->capacity) {
		size_t capacity = MAX(size, 2 * buffer->capacity);
		char *resized = realloc(buffer->data, capacity);

		if (!resized) {
			cli_print_error("out of memory.");
			return -1;
		}
		buffer->data = resized;
		buffer->capacity = capacity;
	}
	memcpy(buffer->data + buffer->length, data, length);
	buffer->length += length;
	buffer->data[buffer->length] = '\0';
	return 0;
}

static void warn_about_invalid_input(const char *encoding)
{
	static bool has_warned;

	if (!has_warned)
		cli_print_error("the input is not valid %s, so U+FFFD replaces each invalid byte. Specify its encoding with --encoding.",
				encoding ?: "UTF-8");
	has_warned = true;
}

static void warn_if_invalid_utf8(const char *text)
{
	struct tlcd_span remaining = tlcd_make_span(text);
	uint32_t character;

	while (remaining.length) {
		size_t length = tlcd_decode_utf8(remaining, &character);

		if (!length) {
			warn_about_invalid_input(NULL);
			return;
		}
		remaining = tlcd_span_skip(remaining, length);
	}
}

const char *cli_parse_encoding(const char *value, void *target)
{
	iconv_t converter = *value ? iconv_open("UTF-8", value) : INVALID_CONVERTER;

	if (converter == INVALID_CONVERTER)
		return "a name that \"iconv --list\" prints, such as ISO-8859-1";
	iconv_close(converter);
	*(const char **)target = value;
	return NULL;
}

/*
 * Returns the code unit size in bytes. NUL is one code unit in every encoding, so the size is the
 * number of zero bytes that @converter decodes to one NUL.
 */
static size_t measure_code_unit(iconv_t converter)
{
	size_t unit_size;

	for (unit_size = 1; unit_size < 4; unit_size *= 2) {
		char zeros[4] = {};
		char converted[16];
		char *input = zeros;
		char *output = converted;
		size_t input_length = unit_size;
		size_t output_size = sizeof(converted);

		iconv(converter, &input, &input_length, &output, &output_size);
		if (output != converted)
			break;
	}
	return unit_size;
}

int cli_decoder_init(struct cli_decoder *decoder, const char *encoding, const char *strict_path)
{
	*decoder = (struct cli_decoder){
		.encoding = encoding,
		.converter = INVALID_CONVERTER,
		.unit_size = 1,
		.strict_path = strict_path,
	};
	if (!encoding)
		return 0;

	/* Measure with a separate converter: the zero bytes would set UTF-16's byte order. */
	decoder->converter = iconv_open("UTF-8", encoding);
	if (decoder->converter != INVALID_CONVERTER) {
		decoder->unit_size = measure_code_unit(decoder->converter);
		iconv_close(decoder->converter);
		decoder->converter = iconv_open("UTF-8", encoding);
	}
	if (decoder->converter == INVALID_CONVERTER) {
		cli_print_error("cannot convert from %s: %s.", encoding, strerror(errno));
		return -1;
	}
	return 0;
}

void cli_decoder_destroy(struct cli_decoder *decoder)
{
	if (decoder->converter != INVALID_CONVERTER)
		iconv_close(decoder->converter);
	free(decoder->pending.data);
}

/* Returns whether @text could be the prefix of a multibyte UTF-8 sequence. */
static bool is_incomplete_utf8(struct tlcd_span text)
{
	for (size_t offset = 1; offset < text.length; offset++)
		if (offset == TLCD_UTF8_MAX - 1 || !tlcd_is_continuation_byte(text.data[offset]))
			return false;
	return true;
}

/* Equivalent to iconv() from UTF-8 to UTF-8, without loading libc's conversion tables. */
static int copy_utf8(struct tlcd_span *input, char *block, size_t *length)
{
	while (input->length) {
		uint32_t character;
		size_t character_length = tlcd_decode_utf8(*input, &character);

		if (!character_length)
			return is_incomplete_utf8(*input) ? EINVAL : EILSEQ;
		if (*length + character_length > BLOCK_SIZE)
			return E2BIG;
		*length += tlcd_encode_utf8(character, block + *length);
		*input = tlcd_span_skip(*input, character_length);
	}
	return 0;
}

/* Converts the start of @input. Returns 0, or the errno of iconv(). */
static int convert_block(struct cli_decoder *decoder, struct tlcd_span *input, bool is_last,
			 char block[BLOCK_SIZE], size_t *length)
{
	char *input_data = (char *)input->data;
	size_t free_size = BLOCK_SIZE;
	size_t result;

	*length = 0;
	if (!decoder->encoding)
		return copy_utf8(input, block, length);

	result = iconv(decoder->converter, &input_data, &input->length, &block, &free_size);
	/* Some converters buffer a character, in case a combining accent follows. */
	if (result != (size_t)-1 && is_last)
		result = iconv(decoder->converter, NULL, NULL, &block, &free_size);
	input->data = input_data;
	*length = BLOCK_SIZE - free_size;
	return result == (size_t)-1 ? errno : 0;
}

/* Returns the length of @block after removing NULs, which a power failure leaves in log files. */
static size_t remove_nuls(char *block, size_t length)
{
	size_t kept_length = 0;

	for (size_t offset = 0; offset < length; offset++)
		if (block[offset])
			block[kept_length++] = block[offset];
	return kept_length;
}

static int replace_invalid_unit(struct cli_decoder *decoder, struct tlcd_span *input,
				struct cli_buffer *output)
{
	if (decoder->strict_path) {
		cli_print_error("%s is not valid %s at byte offset %llu. Specify its encoding with --encoding.",
				decoder->strict_path, decoder->encoding ?: "UTF-8",
				decoder->offset + decoder->pending.length - input->length);
		return -1;
	}
	warn_about_invalid_input(decoder->encoding);
	*input = tlcd_span_skip(*input, MIN(decoder->unit_size, input->length));
	return cli_buffer_append(output, "\ufffd", strlen("\ufffd"));
}

int cli_decoder_convert(struct cli_decoder *decoder, const char *data, size_t length, bool is_last,
			struct cli_buffer *output)
{
	struct cli_buffer *pending = &decoder->pending;
	struct tlcd_span input;
	int code;

	if (cli_buffer_append(pending, data, length) < 0)
		return -1;

	input = (struct tlcd_span){ pending->data, pending->length };
	do {
		char block[BLOCK_SIZE];
		size_t block_length;

		code = convert_block(decoder, &input, is_last, block, &block_length);
		if (!decoder->keeps_nuls)
			block_length = remove_nuls(block, block_length);
		if (cli_buffer_append(output, block, block_length) < 0)
			return -1;
		if (code == EINVAL && !is_last)
			break;
		if (code && code != E2BIG && replace_invalid_unit(decoder, &input, output) < 0)
			return -1;
	} while (code);

	decoder->offset += pending->length - input.length;
	memmove(pending->data, input.data, input.length);
	pending->length = input.length;
	return 0;
}

char *cli_decode_file(const char *data, size_t length, const char *encoding,
		      const char *strict_path)
{
	struct cli_buffer text = {};
	struct cli_decoder decoder;

	if (cli_decoder_init(&decoder, encoding, strict_path) < 0)
		return NULL;
	if (cli_decoder_convert(&decoder, data, length, true, &text) < 0) {
		free(text.data);
		text.data = NULL;
	}
	cli_decoder_destroy(&decoder);
	return text.data;
}

char *cli_decode_text(const char *data, size_t length, const char *encoding)
{
	return cli_decode_file(data, length, encoding, NULL);
}

/* An argument cannot contain NUL bytes, so it is never in UTF-16 or UTF-32. */
static bool can_encode_argument(const char *encoding)
{
	struct cli_decoder decoder;

	if (cli_decoder_init(&decoder, encoding, NULL) < 0)
		exit(CLI_EXIT_FAILURE);
	cli_decoder_destroy(&decoder);
	return decoder.unit_size == 1;
}

char *cli_decode_argument(const char *argument, const char *encoding)
{
	/* The results array keeps every returned string reachable until the process exits. */
	static struct cli_buffer results;
	char *text;

	if (!encoding || !can_encode_argument(encoding)) {
		warn_if_invalid_utf8(argument);
		return (char *)argument;
	}

	text = cli_decode_text(argument, strlen(argument), encoding);
	if (!text || cli_buffer_append(&results, (const char *)&text, sizeof(text)) < 0)
		exit(CLI_EXIT_FAILURE);
	return text;
}
