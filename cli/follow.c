// SPDX-License-Identifier: GPL-2.0
/* Passes each input line to a stream task. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "drawing.h"
#include "error.h"
#include "render/text.h"

/**
 * struct follower - a stream and its input
 * @task: the stream task
 * @reader: the line reader for the input
 * @last_error: the previous line's error message, used to suppress duplicates
 * @has_invalid_line: whether any line was rejected
 */
struct follower {
	struct tlcd_task *task;
	struct cli_line_reader reader;
	char last_error[TLCD_MESSAGE_SIZE];
	bool has_invalid_line;
};

/* Returns whether @line is empty after sanitizing. */
static bool is_blank(const char *line)
{
	struct tlcd_span text = tlcd_make_span(line);
	size_t size = TLCD_SANITIZED_SIZE(text.length);
	char *sanitized = malloc(size);
	bool is_empty = sanitized && !tlcd_sanitize_text(sanitized, size, text, 0).length;

	free(sanitized);
	return is_empty;
}

static int push_line(struct follower *follower, const char *line)
{
	if (!tlcd_stream_push(follower->task, line)) {
		follower->last_error[0] = '\0';
		return 0;
	}
	if (errno != EINVAL) {
		cli_report_library_error();
		return -1;
	}

	if (strcmp(follower->last_error, tlcd_get_error_message()))
		cli_report_library_error();
	snprintf(follower->last_error, TLCD_MESSAGE_SIZE, "%s", tlcd_get_error_message());
	follower->has_invalid_line = true;
	return 0;
}

/* Pushes all available lines before the next dispatch, which limits the display latency. */
static int push_available_lines(struct follower *follower)
{
	/* An empty record that ends in NUL clears the display. */
	bool accepts_blank = follower->reader.decoder.keeps_nuls;
	const char *line;

	if (cli_line_reader_fill(&follower->reader) < 0)
		return -1;
	while ((line = cli_line_reader_next(&follower->reader)))
		if ((accepts_blank || !is_blank(line)) && push_line(follower, line) < 0)
			return -1;
	return 0;
}

static int forward_input_lines(struct follower *follower)
{
	while (!follower->reader.has_ended) {
		struct pollfd pollfds[1 + TLCD_MAX_POLLFDS];
		int count;

		if (tlcd_task_dispatch(follower->task) < 0) {
			cli_report_library_error();
			return -1;
		}

		pollfds[0] = (struct pollfd){ .fd = follower->reader.fd, .events = POLLIN };
		count = 1 + tlcd_task_get_pollfds(follower->task, pollfds + 1);
		poll(pollfds, count, tlcd_task_get_timeout_ms(follower->task));
		if (pollfds[0].revents && push_available_lines(follower) < 0)
			return -1;
	}
	tlcd_stream_end(follower->task);
	return 0;
}

static int run_stream(struct follower *follower)
{
	int status;

	if (!follower->task)
		return cli_report_library_error();
	if (forward_input_lines(follower) < 0) {
		tlcd_task_free(follower->task);
		return CLI_EXIT_FAILURE;
	}
	status = cli_finish_drawing(0, follower->task);
	return follower->has_invalid_line ? CLI_EXIT_FAILURE : status;
}

int cli_follow_input(const struct cli_context *context, enum tlcd_content_type type,
		     const struct tlcd_show_options *options, const char *path,
		     const char *encoding, bool is_null_terminated)
{
	struct tlcd_panel *panel = cli_open_panel(context);
	int status = CLI_EXIT_FAILURE;
	struct follower follower = {};

	if (panel && !cli_line_reader_open(&follower.reader, path, encoding, is_null_terminated)) {
		follower.task = tlcd_start_stream(panel, type, options);
		status = run_stream(&follower);
		cli_line_reader_close(&follower.reader);
	}
	tlcd_panel_close(panel);
	return status;
}
