// SPDX-License-Identifier: GPL-2.0
/* textlcd adjust */

#include <stdio.h>

#include "commands.h"
#include "input.h"
#include "input_options.h"
#include "key_input.h"
#include "widgets/slider.h"

struct adjust_config {
	struct tlcd_slider_options slider;
	double value;
	bool prints_changes;
};

static void parse_config(struct cli_context *context, struct adjust_config *config)
{
	struct tlcd_slider_options *slider = &config->slider;
	const char *encoding = NULL;
	const struct cli_option options[] = {
		{ "label", "TEXT", "the text before the number", cli_parse_text, &slider->label },
		{ "unit", "TEXT", "the text after the number, such as °C", cli_parse_text,
		  &slider->unit },
		{ "min", "NUMBER", "the lowest value (0)", cli_parse_number, &slider->min },
		{ "max", "NUMBER", "the highest value (100)", cli_parse_number, &slider->max },
		{ "step", "NUMBER", "the change for each press or click (1)", cli_parse_number,
		  &slider->step },
		{ "each", NULL, "also print every change at once", cli_parse_flag,
		  &config->prints_changes },
		CLI_ENCODING_OPTION(&encoding),
		CLI_INPUT_OPTION(&slider->input),
		CLI_TIMEOUT_OPTION(&slider->input),
		{}
	};

	slider->max = TLCD_SLIDER_DEFAULT_MAX;
	slider->step = TLCD_SLIDER_DEFAULT_STEP;
	slider->has_max = true;
	slider->has_step = true;

	cli_parse_options(context, options);
	cli_check_operand_count(context, 1, 1);
	if (tlcd_parse_number(context->arguments[0], NULL, &config->value) < 0 ||
	    tlcd_validate_slider(config->value, slider) < 0)
		cli_exit_with_usage_error(context, "%s", tlcd_get_error_message());
}

/* Prints @value without an exponent or ".0", which shell arithmetic cannot parse. */
static int print_value(double value)
{
	char text[TLCD_SLIDER_NUMBER_SIZE];
	struct tlcd_span number = tlcd_format_slider_value(text, value);

	return cli_print_result(number.data, number.length);
}

/* @user_data is a struct tlcd_task **. The task is canceled if printing @value fails. */
static void print_change(double value, void *user_data)
{
	struct tlcd_task **task = user_data;

	if (!ferror(stdout) && print_value(value) != CLI_EXIT_SUCCESS)
		tlcd_task_cancel(*task);
}

static int wait_for_value(struct tlcd_task *task)
{
	double value;

	cli_begin_key_input(task);
	if (cli_wait_for_task(task) < 0 || tlcd_slider_get_value(task, &value) < 0)
		return cli_report_key_input_error();
	return print_value(value);
}

static int run_adjust(struct cli_context *context)
{
	struct adjust_config config = {};
	struct tlcd_panel *panel;
	struct tlcd_task *task;
	int status;

	parse_config(context, &config);
	if (config.prints_changes) {
		config.slider.on_change = print_change;
		config.slider.user_data = &task;
	}

	cli_cancel_on_signals(NULL);
	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;

	task = tlcd_start_slider(panel, config.value, &config.slider);
	status = task ? wait_for_value(task) : cli_report_library_error();
	cli_end_key_input(task, panel);
	return status;
}

const struct cli_command cli_adjust_command = {
	.name = "adjust",
	.summary = "Let buttons or a rotary encoder change a number, and print it.",
	.operands = "VALUE",
	.description =
		"VALUE is the initial value. Up or a clockwise turn raises it, and enter or right\n"
		"accepts it. Left, escape or a long press of enter cancels. The panel's text\n"
		"returns afterwards.\n",
	.run = run_adjust,
};
