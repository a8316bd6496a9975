/* SPDX-License-Identifier: GPL-2.0 */
/* Sanitizing: the removal of everything that the driver could interpret as a command. */
#ifndef TLCD_TEXT_H
#define TLCD_TEXT_H

#include "render/utf8.h"

/* The output buffer size that holds @length input bytes after sanitizing, without truncation. */
#define TLCD_SANITIZED_SIZE(length)	(3 * (length) + 1)

enum tlcd_sanitize_flags {
	/* Preserve tabs. Otherwise each tab is replaced with a space. */
	TLCD_KEEP_TABS = 1,
	/* Separate lines with '\n'. Otherwise the non-empty lines are joined with spaces. */
	TLCD_KEEP_LINES = 2,
};

/*
 * Copies @text without escape sequences, control characters, blanks at the end of a line, and
 * empty lines at the end. An invalid byte becomes U+FFFD. The result is NUL-terminated, and is
 * truncated at a character boundary if @size is too small. Valid UTF-8 may be sanitized in place.
 */
struct tlcd_span tlcd_sanitize_text(char *output, size_t size, struct tlcd_span text,
				    unsigned int flags);

/*
 * Splits @line at its last tab, and trims the blanks around the tab. Returns false if @line has no
 * tab.
 */
bool tlcd_split_name_value(struct tlcd_span line, struct tlcd_span *name, struct tlcd_span *value);

/* Copies text that the driver printed, with custom characters as U+E000 to U+E007. */
struct tlcd_span tlcd_import_row_text(char *output, size_t size, struct tlcd_span text);

/* Returns whether @character has Unicode's White_Space property. */
bool tlcd_is_space(uint32_t character);
bool tlcd_is_ascii_text(struct tlcd_span text);

#endif
