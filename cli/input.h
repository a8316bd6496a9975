/* SPDX-License-Identifier: GPL-2.0 */
/* Reads text from arguments, files and pipes. On failure, each function prints the error. */
#ifndef CLI_INPUT_H
#define CLI_INPUT_H

#include "decoder.h"
#include "options.h"

#define CLI_MAX_INPUT_SIZE	1000000

/* @target points to a const char *. The parser rejects a name that iconv does not support. */
#define CLI_ENCODING_OPTION(target) \
	{ "encoding", "NAME", "the encoding of the input, by its iconv name (UTF-8)", \
	  cli_parse_encoding, target }

/* Reads all of @path into @bytes. If @path is NULL or "-", reads standard input. */
int cli_read_bytes(const char *path, struct cli_buffer *bytes);

/*
 * Returns the text of @path in UTF-8, which the caller frees, or NULL on failure. An invalid byte
 * sequence in a file is an error.
 */
char *cli_read_text(const char *path, const char *encoding);

/**
 * struct cli_line_reader - input that is split into lines as it arrives
 * @fd: the input file descriptor
 * @path: the input's path, or NULL for standard input
 * @decoder: converts the input to UTF-8
 * @text: the decoded input that has not been consumed
 * @offset: the offset of the next line in @text
 * @search_offset: the offset in @text at which the search for a terminator resumes
 * @has_ended: whether @fd has reached EOF
 */
struct cli_line_reader {
	int fd;
	const char *path;
	struct cli_decoder decoder;
	struct cli_buffer text;
	size_t offset;
	size_t search_offset;
	bool has_ended;
};

/* With @is_null_terminated, only NUL terminates a line, which can then contain CR and LF. */
int cli_line_reader_open(struct cli_line_reader *reader, const char *path, const char *encoding,
			 bool is_null_terminated);
/* Reads one chunk, which invalidates earlier lines. Call only if reader->fd is readable. */
int cli_line_reader_fill(struct cli_line_reader *reader);
/* Returns the next complete line, or NULL. By default, CR and LF each terminate a line. */
const char *cli_line_reader_next(struct cli_line_reader *reader);
void cli_line_reader_close(struct cli_line_reader *reader);

#endif
