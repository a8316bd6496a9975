// SPDX-License-Identifier: GPL-2.0
/* textlcd get and textlcd set: read and write the driver's settings. */

#include <errno.h>
#include <string.h>

#include "commands.h"
#include "driver/setting_names.h"
#include "key_input.h"
#include "options.h"

static int run_get(struct cli_context *context)
{
	const struct cli_option options[] = { {} };
	char text[TLCD_BUFFER_SIZE];
	struct tlcd_panel *panel;
	const char *name;
	int length, status;

	cli_parse_options(context, options);
	cli_check_operand_count(context, 0, 1);
	name = context->arguments[0];

	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;
	length = name ? tlcd_get_setting(panel, name, text, sizeof(text)) :
			tlcd_list_settings(panel, text, sizeof(text));
	/* The list of all settings already ends in a newline. */
	if (!name && length > 0)
		length--;
	status = length < 0 ? cli_report_library_error() : cli_print_result(text, length);
	tlcd_panel_close(panel);
	return status;
}

/* sysfs accepts the line ending that echo or a file adds to a value. */
static void remove_line_ending(char *value)
{
	size_t length = strlen(value);

	while (length && strchr("\r\n", value[length - 1]))
		value[--length] = '\0';
}

static int run_set(struct cli_context *context)
{
	const struct cli_option options[] = { {} };
	int status = CLI_EXIT_SUCCESS;
	struct tlcd_panel *panel;
	const char *name;

	cli_parse_options(context, options);
	cli_check_operand_count(context, 2, 2);
	name = context->arguments[0];
	if (tlcd_get_setting_access(name) == TLCD_SETTING_READ_ONLY)
		cli_exit_with_usage_error(context, "the setting '%s' is read-only", name);
	remove_line_ending(context->arguments[1]);

	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;
	if (tlcd_set_setting(panel, name, context->arguments[1]) < 0) {
		status = errno == EINVAL ? CLI_EXIT_USAGE : CLI_EXIT_FAILURE;
		cli_report_library_error();
	}
	tlcd_panel_close(panel);
	return status;
}

const struct cli_command cli_get_command = {
	.name = "get",
	.summary = "Print the value of a setting.",
	.operands = "[NAME]",
	.description = "Without NAME, it prints NAME=VALUE for each setting.\n",
	.run = run_get,
};

const struct cli_command cli_set_command = {
	.name = "set",
	.summary = "Change a setting, such as the backlight.",
	.operands = "NAME VALUE",
	.description =
		"The names and values are those of sysfs, and \"textlcd get\" lists them.\n"
		"Example: textlcd set backlight off\n",
	.run = run_set,
};
