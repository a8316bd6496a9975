// SPDX-License-Identifier: GPL-2.0
/* textlcd key: prints the names of pressed keys. */

#include <errno.h>
#include <string.h>

#include "commands.h"
#include "input_options.h"
#include "key_input.h"

struct key_config {
	struct tlcd_input_options input;
	bool follows;
	bool is_detailed;
};

static void parse_config(struct cli_context *context, struct key_config *config)
{
	const struct cli_option options[] = {
		{ "follow", NULL, "print every key, and not only the first", cli_parse_flag,
		  &config->follows },
		{ "detail", NULL, "also print left, right, clockwise, anticlockwise and 0 to 9",
		  cli_parse_flag, &config->is_detailed },
		CLI_INPUT_OPTION(&config->input),
		CLI_TIMEOUT_OPTION(&config->input),
		{}
	};

	cli_parse_options(context, options);
	cli_check_operand_count(context, 0, 0);
}

static int print_keys(struct tlcd_task *task, const struct key_config *config)
{
	bool has_printed = false;

	cli_begin_key_input(task);
	while (cli_wait_for_task(task) == TLCD_TASK_READY) {
		enum tlcd_key key = tlcd_task_take_key(task);
		const char *name = tlcd_key_get_name(config->is_detailed ? key :
						     tlcd_key_simplify(key));
		int status;

		/* A digit has no simplified form. */
		if (!name)
			continue;
		status = cli_print_result(name, strlen(name));
		if (status != CLI_EXIT_SUCCESS || !config->follows)
			return status;
		has_printed = true;
	}
	if (has_printed && errno == ETIMEDOUT)
		return CLI_EXIT_SUCCESS;
	return cli_report_key_input_error();
}

static int run_key(struct cli_context *context)
{
	struct key_config config = {};
	struct tlcd_panel *panel;
	struct tlcd_task *task;
	int status;

	parse_config(context, &config);
	cli_cancel_on_signals(NULL);

	/* The panel is used only to wake the backlight, so it is optional without --panel. */
	panel = tlcd_panel_open(context->panel_name);
	if (!panel && (context->panel_name || errno == EINVAL))
		return cli_report_library_error();

	task = tlcd_start_key_reader(panel, &config.input);
	status = task ? print_keys(task, &config) : cli_report_library_error();
	cli_end_key_input(task, panel);
	return status;
}

const struct cli_command cli_key_command = {
	.name = "key",
	.summary = "Wait for a button or a rotary encoder, and print the key's name.",
	.description =
		"The names are up, down, enter and back. A clockwise turn is down, right is\n"
		"enter, and left, escape or a long press of enter is back. It draws nothing.\n",
	.run = run_key,
};
