// SPDX-License-Identifier: GPL-2.0

#include <libtextlcd.h>
#include <stdarg.h>
#include <stdio.h>

#include "error.h"
#include "render/utf8.h"

#define MAX_EXCERPT_CHARACTERS	40

static __thread char error_message[TLCD_MESSAGE_SIZE];

const char *tlcd_get_error_message(void)
{
	return error_message;
}

void tlcd_store_error(int code, const char *format, ...)
{
	char message[TLCD_MESSAGE_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);
	memcpy(error_message, message, strlen(message) + 1);
	errno = code;
}

size_t tlcd_copy_printable_character(struct tlcd_span *remaining, char *output)
{
	uint32_t character = tlcd_take_character(remaining);

	if (character < ' ' || (character >= 0x7f && character < 0xa0))
		character = TLCD_REPLACEMENT_CHARACTER;
	return tlcd_encode_utf8(character, output);
}

const char *tlcd_format_excerpt(char excerpt[TLCD_EXCERPT_SIZE], const char *text)
{
	struct tlcd_span remaining = tlcd_make_span(text);
	size_t length = 0;

	for (int count = 0; remaining.length && count < MAX_EXCERPT_CHARACTERS; count++)
		length += tlcd_copy_printable_character(&remaining, excerpt + length);
	snprintf(excerpt + length, TLCD_EXCERPT_SIZE - length, "%s", remaining.length ? "..." : "");
	return excerpt;
}

void tlcd_save_error(struct tlcd_saved_error *saved)
{
	saved->code = errno;
	memcpy(saved->message, error_message, strlen(error_message) + 1);
}

void tlcd_restore_error(const struct tlcd_saved_error *saved)
{
	memcpy(error_message, saved->message, strlen(saved->message) + 1);
	errno = saved->code;
}
