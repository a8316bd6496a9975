/* SPDX-License-Identifier: GPL-2.0 */
/* Reads the lists of menu --follow from stdin. On failure, each function prints the error. */
#ifndef CLI_MENU_FEED_H
#define CLI_MENU_FEED_H

#include "menu_items.h"

/**
 * struct cli_menu_feed - a sequence of lists, each of which ends in an empty line
 * @fd: the input file descriptor, or -1 after EOF
 * @encoding: the input encoding, or NULL for UTF-8
 * @pending: the bytes of the unterminated list
 * @is_line_empty: whether the last line of @pending is empty
 */
struct cli_menu_feed {
	int fd;
	const char *encoding;
	struct cli_buffer pending;
	bool is_line_empty;
};

/* Duplicates stdin to feed->fd and reopens stdin on /dev/null, so no item is read as a key. */
int cli_menu_feed_open(struct cli_menu_feed *feed, const char *encoding);
/*
 * Reads one chunk. If the chunk completes a list, replaces @items and returns 1. Otherwise returns
 * 0, or -1 on failure.
 */
int cli_menu_feed_read(struct cli_menu_feed *feed, struct cli_menu_items *items);
void cli_menu_feed_close(struct cli_menu_feed *feed);

#endif
