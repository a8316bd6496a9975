// SPDX-License-Identifier: GPL-2.0

#include "key_input.h"

#include <stdio.h>

#include "error.h"

void cli_begin_key_input(struct tlcd_task *task)
{
	cli_cancel_on_signals(task);
	if (tlcd_task_uses_terminal(task))
		fputs("Use the arrow keys and Enter in place of the panel's buttons.\n", stderr);
}

void cli_end_key_input(struct tlcd_task *task, struct tlcd_panel *panel)
{
	cli_cancel_on_signals(NULL);
	tlcd_task_free(task);
	tlcd_panel_close(panel);
}

int cli_report_key_input_error(void)
{
	if (cli_was_interrupted())
		return CLI_EXIT_INTERRUPTED;
	if (errno == ECANCELED || errno == ETIMEDOUT)
		return CLI_EXIT_FAILURE;
	return cli_report_library_error();
}

int cli_print_result(const char *data, size_t length)
{
	if (fwrite(data, 1, length, stdout) == length && putchar('\n') != EOF && !fflush(stdout))
		return CLI_EXIT_SUCCESS;

	tlcd_store_error(errno, "cannot write to standard output: %s.", strerror(errno));
	return cli_report_key_input_error();
}
