// SPDX-License-Identifier: GPL-2.0

#include <math.h>

#include "drawing.h"
#include "error.h"
#include "show.h"

const char *cli_parse_row(const char *value, void *target)
{
	struct tlcd_show_options *options = target;

	if (value[0] < '0' || value[0] >= '0' + TLCD_MAX_ROWS || value[1])
		return "0 to 3";
	options->row = value[0] - '0';
	options->has_row = true;
	return NULL;
}

const char *cli_parse_notification_level(const char *value, void *target)
{
	struct tlcd_show_options *options = target;

	options->has_level = true;
	return cli_parse_level(value, &options->level);
}

const char *cli_parse_min(const char *value, void *target)
{
	struct tlcd_show_options *options = target;

	options->has_min = true;
	return cli_parse_number(value, &options->min);
}

const char *cli_parse_max(const char *value, void *target)
{
	struct tlcd_show_options *options = target;

	options->has_max = true;
	return cli_parse_number(value, &options->max);
}

void cli_check_show_options(const struct cli_context *context, enum tlcd_content_type type,
			    const struct tlcd_show_options *options)
{
	if (options->has_level && !options->duration_ms)
		cli_exit_with_usage_error(context, "--level needs --for, because a private screen ends with its command");
	if (tlcd_check_show_options(type, options) < 0)
		cli_exit_with_usage_error(context, "%s", tlcd_get_error_message());
}

bool cli_has_stream_operand(const struct cli_context *context)
{
	return context->argument_count == 1 && !strcmp(context->arguments[0], "-");
}

void cli_exit_with_invalid_value(const struct cli_context *context, enum tlcd_content_type type,
				 const struct tlcd_show_options *options)
{
	struct tlcd_panel *panel = NULL;
	struct tlcd_saved_error error;

	tlcd_save_error(&error);
	if (!options->duration_ms)
		panel = tlcd_panel_open(context->panel_name);
	if (panel && type == TLCD_CONTENT_BAR)
		tlcd_show_bar(panel, NAN, options);
	else if (panel)
		tlcd_show_graph(panel, NULL, 0, options);
	tlcd_panel_close(panel);
	cli_exit_with_usage_error(context, "%s", error.message);
}

int cli_finish_drawing(int start_result, struct tlcd_task *task)
{
	int status = CLI_EXIT_SUCCESS;

	if (start_result < 0 || (task && cli_wait_for_task(task) < 0))
		status = cli_report_library_error();
	else if (task && tlcd_task_was_delayed(task))
		status = CLI_EXIT_FAILURE;
	tlcd_task_free(task);
	return status;
}
