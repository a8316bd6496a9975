/* SPDX-License-Identifier: GPL-2.0 */
/* The character picker of a text prompt: a circular list of groups, each a list of characters. */
#ifndef TLCD_WIDGETS_PICKER_H
#define TLCD_WIDGETS_PICKER_H

#include "render/frame.h"

/* The width of the widest entry, with its brackets. */
#define TLCD_PICKER_MIN_WIDTH	6

/* The entries that tlcd_picker_activate() returns in addition to printable characters. */
enum tlcd_picker_command {
	TLCD_PICKER_NONE = 0,
	TLCD_PICKER_DELETE = '\b',
	TLCD_PICKER_ACCEPT = '\n',
};

/**
 * struct tlcd_picker - the selection; the first entry if every member but @is_numeric is zero
 * @is_numeric: the top level has the digits, and there are no groups
 * @is_in_group: the characters of the group @top_index are displayed
 * @top_index: the selected entry of the top level
 * @character_index: the selected entry of the group
 */
struct tlcd_picker {
	bool is_numeric;
	bool is_in_group;
	int top_index;
	int character_index;
};

/* Moves the selection by @direction, which is -1, 0 or 1. */
void tlcd_picker_move(struct tlcd_picker *picker, int direction);
/* Enters or leaves a group, or returns the selected character or command. */
char tlcd_picker_activate(struct tlcd_picker *picker);
/* Leaves the group, and selects TLCD_PICKER_ACCEPT. */
void tlcd_picker_select_accept(struct tlcd_picker *picker);
/* Appends the entries around the selection, in the remaining columns of @row. */
void tlcd_picker_render(const struct tlcd_picker *picker, const struct tlcd_layout *layout,
			struct tlcd_row *row);

#endif
