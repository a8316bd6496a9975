// SPDX-License-Identifier: GPL-2.0
/* Lists are split before decoding, so that the selected item is printed as its original bytes. */

#include "menu_feed.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define CHUNK_SIZE	65536

static int report_read_error(void)
{
	cli_print_error("cannot read standard input: %s.", strerror(errno));
	return -1;
}

int cli_menu_feed_open(struct cli_menu_feed *feed, const char *encoding)
{
	*feed = (struct cli_menu_feed){
		.fd = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0),
		.encoding = encoding,
		.is_line_empty = true,
	};
	if (feed->fd < 0 || !freopen("/dev/null", "r", stdin))
		return report_read_error();
	return 0;
}

/* Transfers ownership of feed->pending to @items, without copying the bytes. */
static void end_list(struct cli_menu_feed *feed, struct cli_menu_items *items)
{
	cli_free_menu_items(items);
	*items = (struct cli_menu_items){ .bytes = feed->pending };
	feed->pending = (struct cli_buffer){};
}

static int append_byte(struct cli_menu_feed *feed, char byte)
{
	if (feed->pending.length == CLI_MAX_INPUT_SIZE) {
		cli_print_error("a list is more than 1 MB, which is the limit. End each list with an empty line.");
		return -1;
	}
	if (byte != '\r')
		feed->is_line_empty = byte == '\n';
	return cli_buffer_append(&feed->pending, &byte, 1);
}

int cli_menu_feed_read(struct cli_menu_feed *feed, struct cli_menu_items *items)
{
	char chunk[CHUNK_SIZE];
	ssize_t length = read(feed->fd, chunk, sizeof(chunk));
	bool has_list = false;

	if (length < 0)
		return errno == EINTR || errno == EAGAIN ? 0 : report_read_error();

	for (ssize_t offset = 0; offset < length; offset++) {
		bool ends_list = chunk[offset] == '\n' && feed->is_line_empty;

		if (append_byte(feed, chunk[offset]) < 0)
			return -1;
		if (ends_list)
			end_list(feed, items);
		has_list |= ends_list;
	}
	if (!length) {
		close(feed->fd);
		feed->fd = -1;
		has_list = feed->pending.length;
		if (has_list)
			end_list(feed, items);
	}

	if (!has_list)
		return 0;
	return cli_parse_menu_items(items, feed->encoding) < 0 ? -1 : 1;
}

void cli_menu_feed_close(struct cli_menu_feed *feed)
{
	if (feed->fd >= 0)
		close(feed->fd);
	free(feed->pending.data);
}
