// SPDX-License-Identifier: GPL-2.0
/* textlcd run: starts a program with the panel as its standard output. */

#include <limits.h>
#include <signal.h>
#include <sys/wait.h>
#include <textlcd.h>

#include "commands.h"
#include "input.h"
#include "macros.h"
#include "panel.h"
#include "process.h"
#include "relay.h"
#include "render/span.h"

/* The exit statuses that a shell uses. */
#define EXIT_NOT_FOUND		127
#define EXIT_SIGNAL_BASE	128

#define DEFAULT_PATH		"/bin:/usr/bin"
/* Debian omits /usr/sbin and /sbin from an unprivileged user's PATH; LCDd is in /usr/sbin. */
#define SYSTEM_PATH		"/usr/sbin:/sbin"

#define SETTING_SIZE		16

/* @level is TLCD_SHARED_LEVEL without --level, and @encoding is NULL without --encoding. */
struct run_config {
	int level;
	const char *encoding;
};

/* The settings to restore after the program exits, because curses enables the cursor on exit. */
static const char *const cursor_settings[] = { "cursor", "blink" };

static int extend_search_path(void)
{
	char *search_path;
	int result;

	if (asprintf(&search_path, "%s:" SYSTEM_PATH, getenv("PATH") ?: DEFAULT_PATH) < 0)
		return -1;
	result = setenv("PATH", search_path, 1);
	free(search_path);
	return result;
}

/* Stores the path of the executable @name in @path, resolving @name as a shell does. */
static bool find_program(const char *name, char path[PATH_MAX])
{
	struct tlcd_span directories = tlcd_make_span(getenv("PATH"));

	if (strchr(name, '/'))
		return snprintf(path, PATH_MAX, "%s", name) < PATH_MAX && cli_is_executable(path);

	while (directories.length) {
		struct tlcd_span directory = tlcd_span_split(&directories, ':');
		int length = snprintf(path, PATH_MAX, "%.*s%s%s", (int)directory.length,
				      directory.data, directory.length ? "/" : "", name);

		if (length < PATH_MAX && cli_is_executable(path))
			return true;
	}
	return false;
}

static void print_not_found_error(const char *name)
{
	const char *suffix = strrchr(name, '.');

	if (suffix && !strcmp(suffix, ".py") && access(name, F_OK) == 0)
		cli_print_error("cannot run %s: it is not an executable in PATH. Use 'python3 %s' as the command.",
				name, name);
	else
		cli_print_error("cannot run %s: there is no such program, or it is not executable.",
				name);
}

/*
 * Clears the screen. Returns a descriptor with the default terminal modes that curses expects, or
 * -1 on failure. With @keeps_raw, the descriptor inherits the raw charset if @panel uses it.
 */
static int open_terminal(struct tlcd_panel *panel, const char *panel_name, bool keeps_raw)
{
	char charset[SETTING_SIZE] = "";
	int fd = textlcd_open(panel_name);

	if (fd < 0)
		return -1;

	if (keeps_raw)
		tlcd_get_setting(panel, "charset", charset, sizeof(charset));
	if ((!strcmp(charset, "raw") && textlcd_set(fd, "charset", charset) < 0) ||
	    write(fd, "\f", 1) < 0) {
		close(fd);
		return -1;
	}
	return fd;
}

/* Raises the signal that interrupted the relay's ppoll() again, for sigtimedwait(). */
static void requeue_signal(int signal_number)
{
	raise(signal_number);
}

/*
 * Returns one of the blocked @signals, or -1 with errno set. Calls cli_relay_step() unless @relay
 * is NULL. Avoids signalfd(), which a kernel without CONFIG_SIGNALFD lacks.
 */
static int wait_for_signal(const sigset_t *signals, struct cli_relay *relay)
{
	if (!relay)
		return sigwaitinfo(signals, NULL);
	cli_relay_step(relay);
	return sigtimedwait(signals, NULL, &(struct timespec){});
}

/* Forwards SIGTERM and SIGHUP to @pid. The terminal delivers SIGINT to the child directly. */
static int wait_for_child(pid_t pid, const sigset_t *signals, struct cli_relay *relay)
{
	int status = 0;

	while (waitpid(pid, &status, WNOHANG) == 0) {
		int signal_number = wait_for_signal(signals, relay);

		if (signal_number == SIGTERM || signal_number == SIGHUP)
			kill(pid, signal_number);
	}
	return WIFSIGNALED(status) ? EXIT_SIGNAL_BASE + WTERMSIG(status) : WEXITSTATUS(status);
}

static int run_program(const char *path, char **arguments, int output_fd, struct cli_relay *relay)
{
	static const int signal_numbers[] = { SIGCHLD, SIGHUP, SIGINT, SIGTERM };
	struct sigaction action = { .sa_handler = requeue_signal };
	sigset_t signals;
	pid_t pid;

	sigemptyset(&signals);
	for (size_t i = 0; i < ARRAY_SIZE(signal_numbers); i++)
		sigaddset(&signals, signal_numbers[i]);
	sigprocmask(SIG_BLOCK, &signals, NULL);

	pid = cli_spawn_program(path, arguments, output_fd, false);
	if (pid < 0) {
		cli_print_error("cannot run %s: %s.", path, strerror(errno));
		return CLI_EXIT_FAILURE;
	}
	/* sa_mask prevents a handler from returning into another with its signal unblocked. */
	action.sa_mask = signals;
	for (size_t i = 0; relay && i < ARRAY_SIZE(signal_numbers); i++)
		sigaction(signal_numbers[i], &action, NULL);
	return wait_for_child(pid, &signals, relay);
}

static int run_with_relay(const char *path, char **arguments, struct cli_relay *relay)
{
	int exit_status;

	if (cli_relay_open(relay) < 0)
		return CLI_EXIT_FAILURE;
	exit_status = run_program(path, arguments, relay->write_fd, relay);
	cli_relay_close(relay);
	return exit_status;
}

static int run_on_private_screen(struct cli_context *context, const struct run_config *config,
				 struct tlcd_panel *panel, const char *path)
{
	struct cli_relay relay = { .encoding = config->encoding };
	int exit_status;

	relay.screen = tlcd_panel_open_private_screen(panel, config->level);
	if (relay.screen)
		relay.monitor = tlcd_start_screen_monitor(relay.screen);
	exit_status = relay.monitor ? run_with_relay(path, context->arguments, &relay) :
				      cli_report_library_error();
	tlcd_task_free(relay.monitor);
	tlcd_panel_close(relay.screen);
	return exit_status;
}

static int run_on_shared_screen(struct cli_context *context, const struct run_config *config,
				struct tlcd_panel *panel, const char *path)
{
	char saved_values[ARRAY_SIZE(cursor_settings)][SETTING_SIZE] = {};
	int exit_status, fd;

	for (size_t i = 0; i < ARRAY_SIZE(cursor_settings); i++)
		tlcd_get_setting(panel, cursor_settings[i], saved_values[i], SETTING_SIZE);

	fd = open_terminal(panel, context->panel_name, !config->encoding);
	if (fd < 0) {
		cli_print_error("cannot write to /dev/%s: %s. Run: textlcd check",
				tlcd_panel_get_name(panel), strerror(errno));
		return CLI_EXIT_FAILURE;
	}

	if (config->encoding) {
		struct cli_relay relay = { .encoding = config->encoding, .panel_fd = fd };

		exit_status = run_with_relay(path, context->arguments, &relay);
	} else {
		exit_status = run_program(path, context->arguments, fd, NULL);
	}

	for (size_t i = 0; i < ARRAY_SIZE(cursor_settings); i++) {
		char value[SETTING_SIZE];

		if (textlcd_get(fd, cursor_settings[i], value, sizeof(value)) > 0 &&
		    saved_values[i][0] && strcmp(value, saved_values[i]))
			textlcd_set(fd, cursor_settings[i], saved_values[i]);
	}
	close(fd);
	return exit_status;
}

static int run_on_panel(struct cli_context *context, const struct run_config *config,
			struct tlcd_panel *panel, const char *path)
{
	int column_count, row_count;

	tlcd_panel_get_size(panel, &column_count, &row_count);
	cli_export_size(column_count, row_count);
	setenv("TERM", "textlcd", 1);

	if (config->level == TLCD_SHARED_LEVEL)
		return run_on_shared_screen(context, config, panel, path);
	return run_on_private_screen(context, config, panel, path);
}

static int run_command(struct cli_context *context)
{
	struct run_config config = { .level = TLCD_SHARED_LEVEL };
	const struct cli_option options[] = {
		{ "level", "N", "use a private screen at this priority level, 0 to 9, which other programs cannot change",
		  cli_parse_level, &config.level },
		{ "encoding", "NAME", "the encoding of the program's output, by its iconv name (UTF-8)",
		  cli_parse_encoding, &config.encoding },
		{}
	};
	int exit_status = CLI_EXIT_FAILURE;
	struct tlcd_panel *panel;
	char path[PATH_MAX];

	cli_parse_options(context, options);
	if (!context->argument_count)
		cli_exit_with_usage_error(context, "run needs a command, such as: %s",
					  "textlcd run watch -t date");

	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;

	if (tlcd_panel_is_preview(panel) && config.level == TLCD_SHARED_LEVEL) {
		cli_print_error("run needs a real panel, because %s has no device file.",
				tlcd_panel_get_name(panel));
	} else if (extend_search_path() < 0) {
		cli_print_error("cannot set PATH: %s.", strerror(errno));
	} else if (!find_program(context->arguments[0], path)) {
		print_not_found_error(context->arguments[0]);
		exit_status = EXIT_NOT_FOUND;
	} else {
		exit_status = run_on_panel(context, &config, panel, path);
	}
	tlcd_panel_close(panel);
	return exit_status;
}

const struct cli_command cli_run_command = {
	.name = "run",
	.summary = "Run a curses program, or watch, with its output on the panel.",
	.operands = "COMMAND...",
	.usage_status = CLI_EXIT_FAILURE,
	.stops_at_operand = true,
	.run = run_command,
};
