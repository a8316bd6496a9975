/* SPDX-License-Identifier: GPL-2.0 */
/* Declarations for all subcommands: the subcommand table, diagnostics, panels and signals. */
#ifndef CLI_H
#define CLI_H

#include <libtextlcd.h>

enum cli_exit_status {
	CLI_EXIT_SUCCESS = 0,
	CLI_EXIT_FAILURE = 1,
	CLI_EXIT_USAGE = 2,
	CLI_EXIT_INTERRUPTED = 130,
};

/**
 * struct cli_context - the state of one invocation of the command
 * @command: the table entry of the selected subcommand
 * @argv: the arguments of main(), unmodified
 * @panel_name: the value of --panel, or NULL
 * @argument_count: the number of entries in @arguments
 * @arguments: the arguments after the subcommand's name, NULL-terminated.
 *	cli_parse_options() leaves only the operands.
 */
struct cli_context {
	const struct cli_command *command;
	char **argv;
	const char *panel_name;
	int argument_count;
	char **arguments;
};

/**
 * struct cli_command - a subcommand, which must be listed in commands.c
 * @name: the subcommand's name on the command line
 * @summary: one sentence, for the list of subcommands and the subcommand's help
 * @operands: the operand syntax in the usage line, such as "[TEXT...]", or NULL
 * @description: further lines of help, each ending in a newline, or NULL
 * @usage_status: the exit status of a usage error, or 0 for CLI_EXIT_USAGE
 * @stops_at_operand: whether option parsing stops at the first operand
 * @run: the entry point, which returns the exit status. "textlcd help NAME" passes "--help".
 */
struct cli_command {
	const char *name;
	const char *summary;
	const char *operands;
	const char *description;
	int usage_status;
	bool stops_at_operand;
	int (*run)(struct cli_context *context);
};

/* The subcommands, in alphabetical order. The array is NULL-terminated. */
extern const struct cli_command *const cli_commands[];

/* Prints "textlcd: MESSAGE" and a newline on stderr. Control characters become U+FFFD. */
[[gnu::format(printf, 1, 2)]]
void cli_print_error(const char *format, ...);

/* Prints tlcd_get_error_message(), except after EPIPE. Returns CLI_EXIT_FAILURE. */
int cli_report_library_error(void);

/* Prints "textlcd: MESSAGE. See: textlcd NAME --help", and exits with the usage status. */
[[gnu::format(printf, 2, 3), gnu::noreturn]]
void cli_exit_with_usage_error(const struct cli_context *context, const char *format, ...);

/*
 * Opens context->panel_name, with warnings on stderr. On failure, prints the error and returns
 * NULL.
 */
struct tlcd_panel *cli_open_panel(const struct cli_context *context);

/*
 * Makes SIGINT, SIGTERM and SIGHUP cancel @task, unless they are ignored. Pass NULL before the task
 * starts, so that an early signal is recorded, and again before freeing the task. Without this
 * call, SIGINT exits with CLI_EXIT_INTERRUPTED. SIGPIPE never terminates the process.
 */
void cli_cancel_on_signals(struct tlcd_task *task);

/* Installs the default handlers of SIGINT and SIGPIPE, which exec() resets. */
void cli_install_signal_handlers(void);

/* Returns whether SIGINT, SIGTERM or SIGHUP has arrived since cli_cancel_on_signals(). */
bool cli_was_interrupted(void);

/* Calls tlcd_task_wait() on @task, retries after EINTR, and returns the result. */
int cli_wait_for_task(struct tlcd_task *task);

#endif
