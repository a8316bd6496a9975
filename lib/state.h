/* SPDX-License-Identifier: GPL-2.0 */
/* A snapshot of a screen's settings, as the driver prints them in fdinfo. */
#ifndef TLCD_STATE_H
#define TLCD_STATE_H

#include <libtextlcd.h>

#include "render/frame.h"

#define TLCD_MAX_SETTINGS	96

struct tlcd_setting {
	struct tlcd_span name;
	struct tlcd_span value;
};

/**
 * struct tlcd_state - a snapshot, which contains internal pointers and must not be copied
 * @layout: the size, and the settings that affect rendering
 * @setting_count: the number of entries in @settings
 * @settings: the names and values in @text
 * @text: the fdinfo text
 */
struct tlcd_state {
	struct tlcd_layout layout;
	int setting_count;
	struct tlcd_setting settings[TLCD_MAX_SETTINGS];
	char text[TLCD_BUFFER_SIZE];
};

/* Initializes @state with @column_count and @row_count, and no settings. */
void tlcd_state_init(struct tlcd_state *state, int column_count, int row_count);
/* Adds the settings in the first @length bytes of state->text to an initialized @state. */
void tlcd_state_parse(struct tlcd_state *state, size_t length);

/* Returns NULL if the screen has no such setting. */
const struct tlcd_span *tlcd_state_find(const struct tlcd_state *state, const char *name);
const struct tlcd_span *tlcd_state_find_row(const struct tlcd_state *state, int row_index);
/* Returns the value of a numeric or boolean setting, or 0 if the screen has no such setting. */
unsigned long tlcd_state_get_number(const struct tlcd_state *state, const char *name);

#endif
