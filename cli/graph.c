// SPDX-License-Identifier: GPL-2.0

#include <limits.h>
#include <math.h>

#include "commands.h"
#include "drawing.h"
#include "macros.h"
#include "render/frame.h"
#include "render/number.h"

[[gnu::noreturn]]
static void reject_operand(const struct cli_context *context,
			   const struct tlcd_show_options *options, const char *text)
{
	double value;

	/* tlcd_parse_number() fails, and stores the error message for @text. */
	tlcd_parse_number(text, options->unit, &value);
	cli_exit_with_invalid_value(context, TLCD_CONTENT_GRAPH, options);
}

/* A non-numeric operand is drawn as a gap. A list or an ambiguous number is a usage error. */
static void check_operands(const struct cli_context *context,
			   const struct tlcd_show_options *options)
{
	bool has_number = false;

	for (int index = 0; index < context->argument_count; index++) {
		const char *text = context->arguments[index];
		enum tlcd_number_syntax syntax;
		double value;

		syntax = tlcd_scan_number(tlcd_make_span(text), tlcd_make_span(options->unit),
					  &value);
		if (syntax == TLCD_NUMBER_AMBIGUOUS || syntax == TLCD_NUMBER_LIST)
			reject_operand(context, options, text);
		has_number |= syntax == TLCD_NUMBER_VALID;
	}
	if (!has_number)
		reject_operand(context, options, context->arguments[0]);
}

static int draw_graph(const struct cli_context *context, struct tlcd_show_options *options)
{
	int count = MIN(context->argument_count, TLCD_MAX_COLUMNS);
	char *const *texts = context->arguments + context->argument_count - count;
	double values[TLCD_MAX_COLUMNS];
	struct tlcd_panel *panel;
	struct tlcd_task *task;
	int status;

	check_operands(context, options);
	for (int index = 0; index < count; index++)
		tlcd_parse_number(texts[index], options->unit, &values[index]);

	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;
	options->value_text = texts[count - 1];
	status = tlcd_start_graph(panel, values, count, options, &task);
	status = cli_finish_drawing(status, task);
	tlcd_panel_close(panel);
	return status;
}

static int run_graph(struct cli_context *context)
{
	struct tlcd_show_options options = {};
	const char *encoding = NULL;
	const struct cli_option table[] = {
		{ "label", "TEXT", "what the graph measures", cli_parse_text, &options.label },
		{ "min", "NUMBER", "the value of an empty column (0, or the lowest value if less)",
		  cli_parse_min, &options },
		{ "max", "NUMBER", "the value of a full column (100, or the highest value if more)",
		  cli_parse_max, &options },
		{ "auto-range", NULL, "take each unspecified limit from the values in view",
		  cli_parse_flag, &options.auto_range },
		CLI_UNIT_OPTION(&options),
		{ "row", "N", "use only this row, counting from 0, without the label and the value",
		  cli_parse_row, &options },
		CLI_FOR_OPTION(&options),
		CLI_LEVEL_OPTION(&options),
		CLI_ENCODING_OPTION(&encoding),
		{}
	};

	cli_parse_options(context, table);
	cli_check_operand_count(context, 1, INT_MAX);
	cli_check_show_options(context, TLCD_CONTENT_GRAPH, &options);
	if (cli_has_stream_operand(context))
		return cli_follow_input(context, TLCD_CONTENT_GRAPH, &options, NULL, encoding,
					false);
	cli_decode_operands(context, encoding);
	return draw_graph(context, &options);
}

const struct cli_command cli_graph_command = {
	.name = "graph",
	.summary = "Draw a column for each of several values.",
	.operands = "VALUE...",
	.description =
		"VALUE is a number, or - for a number on each line of standard input. The last\n"
		"value is at the right edge, and in the top row after the label. A VALUE that is\n"
		"not a number leaves a gap.\n",
	.run = run_graph,
};
