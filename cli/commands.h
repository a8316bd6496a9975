/* SPDX-License-Identifier: GPL-2.0 */
/* The subcommands. Subcommand NAME is defined in NAME.c, prompts.c, python.c or settings.c. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli.h"

extern const struct cli_command cli_adjust_command;
extern const struct cli_command cli_attach_command;
extern const struct cli_command cli_bar_command;
extern const struct cli_command cli_big_command;
extern const struct cli_command cli_check_command;
extern const struct cli_command cli_clear_command;
extern const struct cli_command cli_confirm_command;
extern const struct cli_command cli_get_command;
extern const struct cli_command cli_graph_command;
extern const struct cli_command cli_input_command;
extern const struct cli_command cli_key_command;
extern const struct cli_command cli_legacy_command;
extern const struct cli_command cli_menu_command;
extern const struct cli_command cli_run_command;
extern const struct cli_command cli_set_command;
extern const struct cli_command cli_setup_command;
extern const struct cli_command cli_show_command;
extern const struct cli_command cli_status_command;

#endif
