// SPDX-License-Identifier: GPL-2.0
/* textlcd input and textlcd confirm: the text prompt and the yes/no prompt. */

#include <assert.h>
#include <math.h>
#include <stdio.h>

#include "commands.h"
#include "input.h"
#include "input_options.h"
#include "key_input.h"
#include "widgets/text_prompt.h"

static_assert(TLCD_MAX_TEXT_LENGTH == 1024, "parse_max_length() names this limit");

/* @target points to a size_t. */
static const char *parse_max_length(const char *value, void *target)
{
	double length;

	if (cli_parse_number(value, &length) || length < 1 || length > TLCD_MAX_TEXT_LENGTH ||
	    length != floor(length))
		return "an integer from 1 to 1024";
	*(size_t *)target = length;
	return NULL;
}

static void parse_input_options(struct cli_context *context,
				struct tlcd_text_prompt_options *prompt)
{
	const char *encoding = NULL;
	const struct cli_option options[] = {
		{ "label", "TEXT", "the text that says what to enter", cli_parse_text,
		  &prompt->label },
		{ "initial", "TEXT", "start with this text", cli_parse_text,
		  &prompt->initial_text },
		{ "digits", NULL, "accept only 0 to 9", cli_parse_flag, &prompt->digits },
		{ "hidden", NULL, "display each entered character as *", cli_parse_flag,
		  &prompt->hidden },
		{ "max-length", "N", "accept at most this many characters (1024)", parse_max_length,
		  &prompt->max_length },
		CLI_ENCODING_OPTION(&encoding),
		CLI_INPUT_OPTION(&prompt->input),
		CLI_TIMEOUT_OPTION(&prompt->input),
		{}
	};

	cli_parse_options(context, options);
	cli_check_operand_count(context, 0, 0);
	if (tlcd_validate_text_prompt(prompt) < 0)
		cli_exit_with_usage_error(context, "%s", tlcd_get_error_message());
}

/* Prints @instructions if @task reads keys from a terminal. */
static int wait_for_prompt(struct tlcd_task *task, const char *instructions)
{
	if (!task)
		return cli_report_library_error();

	cli_cancel_on_signals(task);
	if (tlcd_task_uses_terminal(task))
		fputs(instructions, stderr);
	return cli_wait_for_task(task) < 0 ? cli_report_key_input_error() : CLI_EXIT_SUCCESS;
}

static int run_input(struct cli_context *context)
{
	struct tlcd_text_prompt_options prompt = {};
	struct tlcd_panel *panel;
	struct tlcd_task *task;
	int status;

	parse_input_options(context, &prompt);
	cli_cancel_on_signals(NULL);
	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;

	task = tlcd_start_text_prompt(panel, &prompt);
	status = wait_for_prompt(task, "Type the text or use the arrow keys, and press Enter.\n");
	if (status == CLI_EXIT_SUCCESS) {
		struct tlcd_span text = tlcd_make_span(tlcd_text_prompt_get_text(task));

		status = cli_print_result(text.data, text.length);
	}
	cli_end_key_input(task, panel);
	return status;
}

static int run_confirm(struct cli_context *context)
{
	struct tlcd_yes_no_options prompt = {};
	const char *encoding = NULL;
	const struct cli_option options[] = {
		CLI_ENCODING_OPTION(&encoding),
		CLI_INPUT_OPTION(&prompt.input),
		CLI_TIMEOUT_OPTION(&prompt.input),
		{}
	};
	struct tlcd_panel *panel;
	struct tlcd_task *task;
	int status;

	cli_parse_options(context, options);
	cli_check_operand_count(context, 1, 1);
	cli_decode_operands(context, encoding);
	cli_cancel_on_signals(NULL);
	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;

	task = tlcd_start_yes_no_prompt(panel, context->arguments[0], &prompt);
	status = wait_for_prompt(task, "Type y or n or use the arrow keys, and press Enter.\n");
	if (status == CLI_EXIT_SUCCESS && tlcd_yes_no_prompt_get_answer(task) != 1)
		status = CLI_EXIT_FAILURE;
	cli_end_key_input(task, panel);
	return status;
}

const struct cli_command cli_input_command = {
	.name = "input",
	.summary = "Let the user enter a line of text, and print it.",
	.description =
		"Choose a group of characters (a, A, 1 or #), and then characters from it. Back\n"
		"leaves the group, Del deletes the last character, and OK finishes. A keypad's\n"
		"digits and a terminal's characters are entered directly. Outside a group, escape\n"
		"or a long press of enter cancels.\n",
	.run = run_input,
};

const struct cli_command cli_confirm_command = {
	.name = "confirm",
	.summary = "Ask a question, and exit with 0 if the answer is yes.",
	.operands = "TEXT",
	.description =
		"No is selected at first. The exit status is 1 for no, for cancellation and for a\n"
		"timeout. A question that does not fit is shown a page at a time.\n",
	.run = run_confirm,
};
