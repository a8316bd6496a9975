/* SPDX-License-Identifier: GPL-2.0 */
/* The conversion of a caller's arguments to content. */
#ifndef TLCD_SHOW_H
#define TLCD_SHOW_H

#include "render/content.h"

/* Fails with EINVAL if @options, which may be NULL, are invalid for any panel. */
int tlcd_check_show_options(enum tlcd_content_type type, const struct tlcd_show_options *options);

/* Checks @options, and initializes @content with them. */
int tlcd_create_content(struct tlcd_content *content, enum tlcd_content_type type,
			const struct tlcd_show_options *options);

/* Stores a sanitized copy of @texts in @content, without freeing the previous text. */
int tlcd_set_content_text(struct tlcd_content *content, const char *const *texts, size_t count);

/* Each function fails with EINVAL and a message that explains why "--" is displayed. */
int tlcd_parse_content_value(const struct tlcd_content *content, const char *text, double *value);
int tlcd_check_big_text(const char *sanitized_text);

#endif
