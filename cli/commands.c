// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

const struct cli_command *const cli_commands[] = {
	&cli_adjust_command,
	&cli_attach_command,
	&cli_bar_command,
	&cli_big_command,
	&cli_check_command,
	&cli_clear_command,
	&cli_confirm_command,
	&cli_get_command,
	&cli_graph_command,
	&cli_input_command,
	&cli_key_command,
	&cli_legacy_command,
	&cli_menu_command,
	&cli_run_command,
	&cli_set_command,
	&cli_setup_command,
	&cli_show_command,
	&cli_status_command,
	NULL
};
