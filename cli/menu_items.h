/* SPDX-License-Identifier: GPL-2.0 */
/* The items of a menu, from the operands or the lines of standard input. */
#ifndef CLI_MENU_ITEMS_H
#define CLI_MENU_ITEMS_H

#include "input.h"
#include "render/span.h"

/**
 * struct cli_menu_items - the non-blank input lines
 * @count: the number of entries in @texts and in @originals
 * @texts: each line in UTF-8, for display, as a pointer into @decoded
 * @originals: each line as it was read, so that a file of that name can be opened;
 *	the spans point into @bytes
 * @bytes: the undecoded input
 * @decoded: the input in UTF-8
 */
struct cli_menu_items {
	size_t count;
	const char **texts;
	struct tlcd_span *originals;
	struct cli_buffer bytes;
	char *decoded;
};

/* Returns whether @encoding encodes a newline as the byte 0x0a. UTF-16 does not. */
bool cli_has_ascii_newline(const char *encoding);

/*
 * Parses items->bytes into the other members of @items, which must be zeroed. Returns 0, or -1
 * after printing the error.
 */
int cli_parse_menu_items(struct cli_menu_items *items, const char *encoding);
void cli_free_menu_items(struct cli_menu_items *items);

/* Fills a zeroed @items with the operands in @context. Returns 0, or -1 after printing an error. */
int cli_copy_menu_operands(struct cli_menu_items *items, const struct cli_context *context,
			   const char *encoding);

#endif
