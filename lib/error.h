/* SPDX-License-Identifier: GPL-2.0 */
/* Error reporting: errno, and a message for the calling thread. */
#ifndef TLCD_ERROR_H
#define TLCD_ERROR_H

#include <errno.h>

#include "render/span.h"

#define TLCD_MESSAGE_SIZE	512
#define TLCD_EXCERPT_SIZE	192

/* The arguments may include tlcd_get_error_message(). Messages end with a period. */
[[gnu::format(printf, 2, 3)]]
void tlcd_store_error(int code, const char *format, ...);

/*
 * Sets errno and the message, and evaluates to -1. A macro exposes that value to the static
 * analyzer.
 */
#define tlcd_set_error(code, ...)	(tlcd_store_error(code, __VA_ARGS__), -1)
#define tlcd_store_memory_error()	tlcd_store_error(ENOMEM, "out of memory.")
#define tlcd_set_memory_error()		(tlcd_store_memory_error(), -1)

/* Preserves errno and the message across cleanup that may overwrite them. */
struct tlcd_saved_error {
	int code;
	char message[TLCD_MESSAGE_SIZE];
};

void tlcd_save_error(struct tlcd_saved_error *saved);
void tlcd_restore_error(const struct tlcd_saved_error *saved);

/*
 * Moves the first character of @remaining to @output, and returns the number of bytes written. A
 * control character or an invalid byte is replaced with U+FFFD.
 */
size_t tlcd_copy_printable_character(struct tlcd_span *remaining, char *output);

/* Copies the first 40 characters of a user's @text for a message, without control characters. */
const char *tlcd_format_excerpt(char excerpt[TLCD_EXCERPT_SIZE], const char *text);

#endif
