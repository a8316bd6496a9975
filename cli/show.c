// SPDX-License-Identifier: GPL-2.0

#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "drawing.h"

struct config {
	struct tlcd_show_options options;
	const char *path;
	const char *encoding;
	bool follows;
	bool is_null_terminated;
};

static void parse_config(struct cli_context *context, struct config *config)
{
	struct tlcd_show_options *options = &config->options;
	bool is_center = false;
	bool is_right = false;
	bool is_spread = false;
	const struct cli_option table[] = {
		{ "file", "F", "read the text from this file", cli_parse_string, &config->path },
		CLI_ENCODING_OPTION(&config->encoding),
		{ "center", NULL, "center each row", cli_parse_flag, &is_center },
		{ "right", NULL, "align each row to the right", cli_parse_flag, &is_right },
		{ "spread", NULL, "move what follows a tab to the right edge",
		  cli_parse_flag, &is_spread },
		{ "row", "N", "change only this row, counting from 0; wide text scrolls",
		  cli_parse_row, options },
		{ "marquee", NULL, "give each line one row, and scroll those that are too wide",
		  cli_parse_flag, &options->marquee },
		{ "interval", "SECONDS", "the duration of each page (3)",
		  cli_parse_seconds, &options->interval_ms },
		{ "loop", NULL, "repeat the pages until stopped", cli_parse_flag, &options->loop },
		{ "follow", NULL, "show each input line as it arrives, replacing the previous one",
		  cli_parse_flag, &config->follows },
		{ "null", NULL, "with --follow: each record ends in NUL, and can have several lines",
		  cli_parse_flag, &config->is_null_terminated },
		CLI_FOR_OPTION(options),
		CLI_LEVEL_OPTION(options),
		{}
	};

	cli_parse_options(context, table);
	if (is_center + is_right + is_spread > 1)
		cli_exit_with_usage_error(context, "more than one of --center, --right and --spread is not allowed");
	if (context->argument_count && (config->path || config->follows))
		cli_exit_with_usage_error(context, "specify the text as arguments or as input, not both");
	if (options->loop && config->follows)
		cli_exit_with_usage_error(context, "--loop is not allowed with --follow");
	if (config->is_null_terminated && !config->follows)
		cli_exit_with_usage_error(context, "--null needs --follow");

	if (is_center)
		options->alignment = TLCD_ALIGN_CENTER;
	else if (is_right)
		options->alignment = TLCD_ALIGN_RIGHT;
	else if (is_spread)
		options->alignment = TLCD_ALIGN_SPREAD;
	cli_check_show_options(context, TLCD_CONTENT_TEXT, options);
}

/* Stores each operand in @texts as UTF-8, or the whole input if there are no operands. */
static int read_texts(const struct cli_context *context, const struct config *config, char **texts)
{
	if (!context->argument_count) {
		texts[0] = cli_read_text(config->path, config->encoding);
		return texts[0] ? 0 : -1;
	}

	for (int index = 0; index < context->argument_count; index++) {
		const char *argument = context->arguments[index];

		texts[index] = cli_decode_text(argument, strlen(argument), config->encoding);
		if (!texts[index])
			return -1;
	}
	return 0;
}

static int show_texts(const struct cli_context *context, const struct config *config,
		      struct tlcd_panel *panel)
{
	int count = context->argument_count ?: 1;
	char **texts = calloc(count, sizeof(*texts));
	int status = CLI_EXIT_FAILURE;

	if (!texts) {
		cli_print_error("out of memory.");
		return status;
	}

	if (!read_texts(context, config, texts)) {
		struct tlcd_task *task;
		int ret = tlcd_start_text(panel, (const char *const *)texts, count,
					  &config->options, &task);

		status = cli_finish_drawing(ret, task);
	}
	for (int index = 0; index < count; index++)
		free(texts[index]);
	free(texts);
	return status;
}

static int run_show(struct cli_context *context)
{
	struct config config = {};
	struct tlcd_panel *panel;
	int status;

	parse_config(context, &config);
	if (config.follows)
		return cli_follow_input(context, TLCD_CONTENT_TEXT, &config.options, config.path,
					config.encoding, config.is_null_terminated);

	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;
	status = show_texts(context, &config, panel);
	tlcd_panel_close(panel);
	return status;
}

const struct cli_command cli_show_command = {
	.name = "show",
	.summary = "Show text, wrapped at words.",
	.operands = "[TEXT...]",
	.description = "Each TEXT is a line. With none, the text is read from standard input.\n",
	.run = run_show,
};
