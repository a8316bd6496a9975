/* SPDX-License-Identifier: GPL-2.0 */
/* Helper functions for the subcommands that read keys. */
#ifndef CLI_KEY_INPUT_H
#define CLI_KEY_INPUT_H

#include "cli.h"

/* Makes signals cancel @task, and prints key instructions if @task reads a terminal. */
void cli_begin_key_input(struct tlcd_task *task);

/* Frees @task, which may be NULL, and closes @panel. */
void cli_end_key_input(struct tlcd_task *task, struct tlcd_panel *panel);

/* Returns the exit status of a failed task. Cancellation and timeouts print no message. */
int cli_report_key_input_error(void);

/* Prints @length bytes of @data and a newline, and flushes stdout. Returns the exit status. */
int cli_print_result(const char *data, size_t length);

#endif
