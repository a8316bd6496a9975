/* SPDX-License-Identifier: GPL-2.0 */
/* A view of part of a string. */
#ifndef TLCD_SPAN_H
#define TLCD_SPAN_H

#include <stdbool.h>
#include <string.h>

struct tlcd_span {
	const char *data;
	size_t length;
};

/* Returns an empty span if @text is NULL. */
static inline struct tlcd_span tlcd_make_span(const char *text)
{
	return (struct tlcd_span){ text ? text : "", text ? strlen(text) : 0 };
}

static inline struct tlcd_span tlcd_span_skip(struct tlcd_span span, size_t byte_count)
{
	return (struct tlcd_span){ span.data + byte_count, span.length - byte_count };
}

static inline struct tlcd_span tlcd_span_trim_start(struct tlcd_span span)
{
	while (span.length && span.data[0] == ' ')
		span = tlcd_span_skip(span, 1);
	return span;
}

static inline struct tlcd_span tlcd_span_trim_end(struct tlcd_span span)
{
	while (span.length && span.data[span.length - 1] == ' ')
		span.length--;
	return span;
}

static inline struct tlcd_span tlcd_span_trim(struct tlcd_span span)
{
	return tlcd_span_trim_end(tlcd_span_trim_start(span));
}

static inline bool tlcd_span_starts_with(struct tlcd_span span, const char *prefix)
{
	size_t length = strlen(prefix);

	return span.length >= length && !memcmp(span.data, prefix, length);
}

static inline bool tlcd_span_equals(struct tlcd_span span, const char *text)
{
	return span.length == strlen(text) && tlcd_span_starts_with(span, text);
}

/* Removes the text up to the first @separator from @remaining, and returns the removed text. */
static inline struct tlcd_span tlcd_span_split(struct tlcd_span *remaining, char separator)
{
	const char *end = memchr(remaining->data, separator, remaining->length);
	struct tlcd_span field = *remaining;

	if (end)
		field.length = end - field.data;
	*remaining = tlcd_span_skip(*remaining, field.length + (end ? 1 : 0));
	return field;
}

#endif
