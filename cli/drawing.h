/* SPDX-License-Identifier: GPL-2.0 */
/* Options and helper functions for show, bar, graph and big. */
#ifndef CLI_DRAWING_H
#define CLI_DRAWING_H

#include "input.h"

/* The @target of each option parser below is a struct tlcd_show_options. */
const char *cli_parse_row(const char *value, void *target);
const char *cli_parse_notification_level(const char *value, void *target);
const char *cli_parse_min(const char *value, void *target);
const char *cli_parse_max(const char *value, void *target);

#define CLI_FOR_OPTION(show_options) \
	{ "for", "SECONDS", "show a notification for this long, and then the previous text", \
	  cli_parse_seconds, &(show_options)->duration_ms }
#define CLI_LEVEL_OPTION(show_options) \
	{ "level", "N", "with --for: the priority level, 0 to 9; the highest is visible (5)", \
	  cli_parse_notification_level, show_options }
#define CLI_UNIT_OPTION(show_options) \
	{ "unit", "TEXT", "the text after the value, such as °C", \
	  cli_parse_text, &(show_options)->unit }

/* Exits with a usage error if @options are inconsistent. */
void cli_check_show_options(const struct cli_context *context, enum tlcd_content_type type,
			    const struct tlcd_show_options *options);

/* Returns whether the only operand is "-", which selects a stream on standard input. */
bool cli_has_stream_operand(const struct cli_context *context);

/*
 * Displays "--" instead of a chart, so that no stale value remains displayed, and exits with the
 * library's last error as a usage error.
 */
[[gnu::noreturn]]
void cli_exit_with_invalid_value(const struct cli_context *context, enum tlcd_content_type type,
				 const struct tlcd_show_options *options);

/*
 * Runs and frees @task, unless it is NULL. @start_result is the return value of the tlcd_start_*()
 * call. Returns the exit status, which also indicates failure if the panel was disconnected when
 * the task started.
 */
int cli_finish_drawing(int start_result, struct tlcd_task *task);

/* Displays each line of @path, or of standard input, as it arrives. Returns the exit status. */
int cli_follow_input(const struct cli_context *context, enum tlcd_content_type type,
		     const struct tlcd_show_options *options, const char *path,
		     const char *encoding, bool is_null_terminated);

#endif
