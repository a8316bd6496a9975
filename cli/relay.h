/* SPDX-License-Identifier: GPL-2.0 */
/* Copies a program's output from a pipe to the panel, for run --level and run --encoding. */
#ifndef CLI_RELAY_H
#define CLI_RELAY_H

#include "cli.h"
#include "decoder.h"

/**
 * struct cli_relay - a pipe and its destination. The caller sets the first four members.
 * @encoding: the encoding of the output, or NULL to copy its bytes
 * @screen: the private screen to write to, or NULL
 * @monitor: the task that restores @screen after a disconnection, or NULL
 * @panel_fd: the descriptor to write to if @screen is NULL
 * @read_fd: the relay's end of the pipe, or -1 after EOF
 * @write_fd: the program's end of the pipe, or -1 once the relay runs
 * @decoder: converts the output to UTF-8
 * @pending: output that is buffered until @screen reconnects
 * @has_warned: whether the failure of the last write has been reported
 */
struct cli_relay {
	const char *encoding;
	struct tlcd_panel *screen;
	struct tlcd_task *monitor;
	int panel_fd;
	int read_fd;
	int write_fd;
	struct cli_decoder decoder;
	struct cli_buffer pending;
	bool has_warned;
};

/* Creates the pipe. Returns 0, or -1 after printing the error. */
int cli_relay_open(struct cli_relay *relay);
/* Closes relay->write_fd, waits once with all signals unblocked, and copies any output. */
void cli_relay_step(struct cli_relay *relay);
/* Copies the output that is buffered in the pipe, and releases the resources of @relay. */
void cli_relay_close(struct cli_relay *relay);

#endif
