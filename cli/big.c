// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <stdlib.h>

#include "commands.h"
#include "drawing.h"
#include "render/text.h"
#include "show.h"

/* Returns the operands as one sanitized line, which the caller frees, or NULL on failure. */
static char *join_operands(const struct cli_context *context, const char *encoding)
{
	struct cli_buffer joined = {};
	char *decoded = NULL;
	int ret = 0;

	for (int index = 0; !ret && index < context->argument_count; index++) {
		const char *argument = context->arguments[index];

		ret = cli_buffer_append(&joined, " ", index ? 1 : 0);
		if (!ret)
			ret = cli_buffer_append(&joined, argument, strlen(argument));
	}
	if (!ret)
		decoded = cli_decode_text(joined.data, joined.length, encoding);
	free(joined.data);

	/* Sanitizing never lengthens valid UTF-8, so the input buffer can be the output buffer. */
	if (decoded)
		tlcd_sanitize_text(decoded, strlen(decoded) + 1, tlcd_make_span(decoded), 0);
	return decoded;
}

static int draw_big_digits(const struct cli_context *context,
			   const struct tlcd_show_options *options, const char *encoding)
{
	struct tlcd_panel *panel = cli_open_panel(context);
	char *text = panel ? join_operands(context, encoding) : NULL;
	int status = CLI_EXIT_FAILURE;

	if (text) {
		struct tlcd_task *task;
		int ret = tlcd_start_big_digits(panel, text, options, &task);

		status = cli_finish_drawing(ret, task);
		if (!ret && tlcd_check_big_text(text) < 0)
			status = cli_report_library_error();
	}
	free(text);
	tlcd_panel_close(panel);
	return status;
}

static int run_big(struct cli_context *context)
{
	struct tlcd_show_options options = {};
	const char *encoding = NULL;
	const struct cli_option table[] = {
		{ "row", "N", "use only this row and the next, counting from 0",
		  cli_parse_row, &options },
		CLI_FOR_OPTION(&options),
		CLI_LEVEL_OPTION(&options),
		CLI_ENCODING_OPTION(&encoding),
		{}
	};

	cli_parse_options(context, table);
	cli_check_operand_count(context, 1, INT_MAX);
	cli_check_show_options(context, TLCD_CONTENT_BIG_DIGITS, &options);
	if (cli_has_stream_operand(context))
		return cli_follow_input(context, TLCD_CONTENT_BIG_DIGITS, &options, NULL, encoding,
					false);
	return draw_big_digits(context, &options, encoding);
}

const struct cli_command cli_big_command = {
	.name = "big",
	.summary = "Show digits two rows high.",
	.operands = "TEXT...",
	.description =
		"TEXT is a number or a time such as 12:30, or - for each line of standard input.\n"
		"Digits, \":\", \".\", \"-\" and \"°\" are big, and other characters are small. If the\n"
		"text does not fit even without its decimals, all of it is small. Text with none\n"
		"of those characters is displayed as --.\n",
	.run = run_big,
};
