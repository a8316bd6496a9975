// SPDX-License-Identifier: GPL-2.0

#include "commands.h"
#include "options.h"

static int run_clear(struct cli_context *context)
{
	const struct cli_option table[] = { {} };
	int status = CLI_EXIT_SUCCESS;
	struct tlcd_panel *panel;

	cli_parse_options(context, table);
	cli_check_operand_count(context, 0, 0);

	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;
	if (tlcd_restore_defaults(panel) < 0)
		status = cli_report_library_error();
	tlcd_panel_close(panel);
	return status;
}

const struct cli_command cli_clear_command = {
	.name = "clear",
	.summary = "Blank the panel, free its custom characters, and switch its display on.",
	.description =
		"It also restores the initial font and line mode. Use it when an earlier program\n"
		"has left the panel in an unwanted state. It does not remove another program's\n"
		"private screen, such as a menu.\n",
	.run = run_clear,
};
