/* SPDX-License-Identifier: GPL-2.0 */
/* Builds the escape sequences that change settings through an open file. */
#ifndef TLCD_ESCAPE_H
#define TLCD_ESCAPE_H

#include "state.h"

/* The maximum value length in bytes that fits, with the name, in the driver's per-setting limit. */
#define TLCD_MAX_VALUE_LENGTH	4000

/* @data can hold any frame or snapshot. Set @length to 0 to initialize the structure. */
struct tlcd_escapes {
	size_t length;
	char data[TLCD_MAX_ROWS * TLCD_ROW_SIZE + 2048];
};

/* Appends @text verbatim. */
void tlcd_escapes_append(struct tlcd_escapes *escapes, const char *text);
/* Neither @name nor @value may contain a control character. */
void tlcd_escapes_add_setting(struct tlcd_escapes *escapes, const char *name,
			      struct tlcd_span value);
/* Adds the setting @name with its value from @state, if @state contains the setting. */
void tlcd_escapes_copy_setting(struct tlcd_escapes *escapes, const struct tlcd_state *state,
			       const char *name);

/* Adds the escapes that draw @frame on the screen that @state describes, preserving its modes. */
void tlcd_escapes_add_frame(struct tlcd_escapes *escapes, const struct tlcd_state *state,
			    const struct tlcd_frame *frame, bool is_private);
/* Adds the escapes that restore the text and settings in @state on a new private screen. */
void tlcd_escapes_add_snapshot(struct tlcd_escapes *escapes, const struct tlcd_state *state);

#endif
