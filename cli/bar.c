// SPDX-License-Identifier: GPL-2.0

#include "commands.h"
#include "drawing.h"
#include "show.h"

static int draw_bar(const struct cli_context *context, struct tlcd_show_options *options)
{
	const char *text = context->arguments[0];
	struct tlcd_content content;
	struct tlcd_panel *panel;
	struct tlcd_task *task;
	double value;
	int status;

	tlcd_content_init(&content, TLCD_CONTENT_BAR, options);
	if (tlcd_parse_content_value(&content, text, &value) < 0)
		cli_exit_with_invalid_value(context, TLCD_CONTENT_BAR, options);

	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;
	options->value_text = text;
	status = tlcd_start_bar(panel, value, options, &task);
	status = cli_finish_drawing(status, task);
	tlcd_panel_close(panel);
	return status;
}

static int run_bar(struct cli_context *context)
{
	struct tlcd_show_options options = {};
	const char *encoding = NULL;
	const struct cli_option table[] = {
		{ "label", "TEXT", "what the bar measures", cli_parse_text, &options.label },
		{ "min", "NUMBER", "the value of an empty bar (0)", cli_parse_min, &options },
		{ "max", "NUMBER", "the value of a full bar (100)", cli_parse_max, &options },
		CLI_UNIT_OPTION(&options),
		{ "row", "N", "use only this row, counting from 0, with the label beside the bar",
		  cli_parse_row, &options },
		CLI_FOR_OPTION(&options),
		CLI_LEVEL_OPTION(&options),
		CLI_ENCODING_OPTION(&encoding),
		{}
	};

	cli_parse_options(context, table);
	cli_check_operand_count(context, 1, 1);
	cli_check_show_options(context, TLCD_CONTENT_BAR, &options);
	if (cli_has_stream_operand(context))
		return cli_follow_input(context, TLCD_CONTENT_BAR, &options, NULL, encoding, false);
	cli_decode_operands(context, encoding);
	return draw_bar(context, &options);
}

const struct cli_command cli_bar_command = {
	.name = "bar",
	.summary = "Draw a bar graph of a percentage.",
	.operands = "PERCENT",
	.description =
		"PERCENT is 0 to 100, or - for a value on each line of standard input. The bar\n"
		"is in row 1, below its label and its value. With --min, --max or --unit, the\n"
		"value is displayed as specified. One that is not a number is displayed as --.\n",
	.run = run_bar,
};
