// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input.h"

#define CHUNK_SIZE	65536

/* Returns @path, or NULL if @path denotes standard input. */
static const char *normalize_path(const char *path)
{
	return path && strcmp(path, "-") ? path : NULL;
}

static int report_read_error(const char *path)
{
	cli_print_error("cannot read %s: %s.", path ?: "standard input", strerror(errno));
	return -1;
}

static int report_size_error(const char *subject)
{
	cli_print_error("%s is more than 1 MB, which is the limit. Select a part with head or tail.",
			subject);
	return -1;
}

static int open_input(const char *path)
{
	int fd = path ? open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC) :
			fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);

	return fd < 0 ? report_read_error(path) : fd;
}

/* Blocks until @fd has data, even if the parent process has set O_NONBLOCK on @fd. */
static ssize_t read_chunk(int fd, const char *path, char chunk[CHUNK_SIZE])
{
	ssize_t length;

	while ((length = read(fd, chunk, CHUNK_SIZE)) < 0 && errno == EAGAIN)
		poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, -1);
	return length < 0 ? report_read_error(path) : length;
}

static int read_all_chunks(int fd, const char *path, struct cli_buffer *bytes)
{
	char chunk[CHUNK_SIZE];
	ssize_t length;

	do {
		length = read_chunk(fd, path, chunk);
		if (length < 0 || cli_buffer_append(bytes, chunk, length) < 0)
			return -1;
		if (bytes->length > CLI_MAX_INPUT_SIZE)
			return report_size_error(path ?: "the text");
	} while (length);
	return 0;
}

int cli_read_bytes(const char *path, struct cli_buffer *bytes)
{
	int fd;
	int ret;

	*bytes = (struct cli_buffer){};
	path = normalize_path(path);
	fd = open_input(path);
	if (fd < 0)
		return -1;

	ret = read_all_chunks(fd, path, bytes);
	close(fd);
	if (ret < 0) {
		free(bytes->data);
		*bytes = (struct cli_buffer){};
	}
	return ret;
}

char *cli_read_text(const char *path, const char *encoding)
{
	struct cli_buffer bytes;
	char *text;

	if (cli_read_bytes(path, &bytes) < 0)
		return NULL;
	text = cli_decode_file(bytes.data, bytes.length, encoding, normalize_path(path));
	free(bytes.data);
	return text;
}

int cli_line_reader_open(struct cli_line_reader *reader, const char *path, const char *encoding,
			 bool is_null_terminated)
{
	struct stat status;
	bool is_regular;

	*reader = (struct cli_line_reader){ .path = normalize_path(path) };
	reader->fd = open_input(reader->path);
	if (reader->fd < 0)
		return -1;

	/*
	 * An invalid byte is fatal only in a regular file, not on stdin, a FIFO or a serial port.
	 */
	is_regular = !fstat(reader->fd, &status) && S_ISREG(status.st_mode);
	if (cli_decoder_init(&reader->decoder, encoding, is_regular ? reader->path : NULL) < 0) {
		close(reader->fd);
		return -1;
	}
	reader->decoder.keeps_nuls = is_null_terminated;
	return 0;
}

/* Returns the offset of the next terminator, or the text length if no terminator follows. */
static size_t find_terminator(const struct cli_line_reader *reader)
{
	const char *start = reader->text.data + reader->search_offset;

	return reader->search_offset + strcspn(start, reader->decoder.keeps_nuls ? "" : "\r\n");
}

int cli_line_reader_fill(struct cli_line_reader *reader)
{
	struct cli_buffer *text = &reader->text;
	char chunk[CHUNK_SIZE];
	ssize_t length;

	if (reader->offset) {
		text->length -= reader->offset;
		memmove(text->data, text->data + reader->offset, text->length);
		reader->offset = 0;
	}
	reader->search_offset = text->length;

	length = read_chunk(reader->fd, reader->path, chunk);
	reader->has_ended = !length;
	if (length < 0 || cli_decoder_convert(&reader->decoder, chunk, length, !length, text) < 0)
		return -1;

	/* Only the first line can be longer than a chunk. */
	reader->search_offset = find_terminator(reader);
	if (reader->search_offset > CLI_MAX_INPUT_SIZE)
		return report_size_error("a line");

	/* The last line may be unterminated, but CR or LF after the last NUL is not a record. */
	if (!reader->has_ended || !text->data[strspn(text->data, "\r\n")])
		return 0;
	return cli_buffer_append(text, reader->decoder.keeps_nuls ? "" : "\n", 1);
}

const char *cli_line_reader_next(struct cli_line_reader *reader)
{
	char *line = reader->text.data + reader->offset;
	size_t end_offset = find_terminator(reader);

	if (end_offset == reader->text.length)
		return NULL;
	reader->text.data[end_offset] = '\0';
	reader->offset = end_offset + 1;
	reader->search_offset = reader->offset;
	return line;
}

void cli_line_reader_close(struct cli_line_reader *reader)
{
	cli_decoder_destroy(&reader->decoder);
	free(reader->text.data);
	close(reader->fd);
}
