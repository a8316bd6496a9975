/* SPDX-License-Identifier: GPL-2.0 */
/* Conversion of input to UTF-8 without NULs. On failure, each function prints the error. */
#ifndef CLI_DECODER_H
#define CLI_DECODER_H

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>

/*
 * A growable buffer, initially zeroed. @data is NUL-terminated and may contain further NULs. The
 * owner frees @data.
 */
struct cli_buffer {
	char *data;
	size_t length;
	size_t capacity;
};

int cli_buffer_append(struct cli_buffer *buffer, const char *data, size_t length);

/**
 * struct cli_decoder - the state of a conversion
 * @encoding: the iconv name of the input encoding, or NULL for UTF-8
 * @converter: the iconv descriptor, if @encoding is not NULL
 * @unit_size: the size of the encoding's code unit in bytes
 * @strict_path: the file for which an invalid byte is an error. If NULL, an invalid
 *	byte becomes U+FFFD, with one warning for the process.
 * @keeps_nuls: whether NULs are preserved; set this member after cli_decoder_init()
 * @pending: input that has not been converted, such as an incomplete character
 * @offset: the byte offset of @pending in the input
 */
struct cli_decoder {
	const char *encoding;
	iconv_t converter;
	size_t unit_size;
	const char *strict_path;
	bool keeps_nuls;
	struct cli_buffer pending;
	unsigned long long offset;
};

int cli_decoder_init(struct cli_decoder *decoder, const char *encoding, const char *strict_path);
/* Appends @data, converted to UTF-8, to @output. With @is_last, no input remains pending. */
int cli_decoder_convert(struct cli_decoder *decoder, const char *data, size_t length, bool is_last,
			struct cli_buffer *output);
void cli_decoder_destroy(struct cli_decoder *decoder);

/* Converts all of @data with a decoder that has @strict_path. The caller frees the result. */
char *cli_decode_file(const char *data, size_t length, const char *encoding,
		      const char *strict_path);
/* Calls cli_decode_file() without a strict_path, so an invalid byte becomes U+FFFD. */
char *cli_decode_text(const char *data, size_t length, const char *encoding);

/*
 * Returns the command-line @argument in UTF-8, valid until the process exits. If @encoding is
 * NULL, an invalid byte causes a warning, and the library replaces it. Exits on failure.
 */
char *cli_decode_argument(const char *argument, const char *encoding);

/* An option parser for the encoding names that iconv supports. @target points to a const char *. */
const char *cli_parse_encoding(const char *value, void *target);

#endif
