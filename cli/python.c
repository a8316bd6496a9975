// SPDX-License-Identifier: GPL-2.0
/* The subcommands that the Python package implements. */

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands.h"
#include "macros.h"

#define SYSTEM_PYTHON	"/usr/bin/python3"
/* The number of arguments before the user's arguments: interpreter, -I, launcher, executable. */
#define PREFIX_COUNT	4

/* The launcher's paths, relative to an executable in the package or in PREFIX/bin. */
static const char *const launcher_paths[] = {
	"_launcher.py",
	"../lib/textlcd/textlcd/_launcher.py",
};

static bool find_launcher(const char *executable, char launcher[PATH_MAX])
{
	int directory_length = strrchr(executable, '/') - executable;

	for (size_t i = 0; i < ARRAY_SIZE(launcher_paths); i++) {
		char path[2 * PATH_MAX];

		snprintf(path, sizeof(path), "%.*s/%s", directory_length, executable,
			 launcher_paths[i]);
		if (realpath(path, launcher))
			return true;
	}
	return false;
}

/*
 * -I prevents a subcommand that runs as root from importing modules through the environment or the
 * working directory. For the same reason, PATH is searched only if no system interpreter exists.
 */
static void exec_launcher(char *launcher, char *executable, char **argv)
{
	size_t argument_count = 0;
	char **arguments;

	while (argv[argument_count + 1])
		argument_count++;
	arguments = calloc(PREFIX_COUNT + argument_count + 1, sizeof(*arguments));
	if (!arguments)
		return;

	arguments[0] = access(SYSTEM_PYTHON, X_OK) == 0 ? SYSTEM_PYTHON : "python3";
	arguments[1] = "-I";
	arguments[2] = launcher;
	arguments[3] = executable;
	memcpy(&arguments[PREFIX_COUNT], &argv[1], argument_count * sizeof(*arguments));
	execvp(arguments[0], arguments);
	free(arguments);
}

static int run_python_command(struct cli_context *context)
{
	const char *name = context->command->name;
	char executable[PATH_MAX];
	char launcher[PATH_MAX];

	if (!realpath("/proc/self/exe", executable)) {
		cli_print_error("cannot resolve /proc/self/exe: %s. Is /proc mounted?",
				strerror(errno));
		return CLI_EXIT_FAILURE;
	}
	if (!find_launcher(executable, launcher)) {
		cli_print_error("%s requires Python 3 and the Python package textlcd, %s", name,
				"which is not installed with this executable.");
		return CLI_EXIT_FAILURE;
	}

	exec_launcher(launcher, executable, context->argv);
	cli_print_error("%s requires Python 3, and python3 cannot be run: %s.", name,
			strerror(errno));
	return CLI_EXIT_FAILURE;
}

const struct cli_command cli_attach_command = {
	.name = "attach",
	.summary = "Add a saved panel on a system without config.txt; udev runs this at boot.",
	.run = run_python_command,
};

const struct cli_command cli_check_command = {
	.name = "check",
	.summary = "Diagnose the installation and the panel, and print the fix for a problem.",
	.run = run_python_command,
};

const struct cli_command cli_legacy_command = {
	.name = "legacy",
	.summary = "Run a program that drives the panel directly, as with RPLCD.",
	.run = run_python_command,
};

const struct cli_command cli_setup_command = {
	.name = "setup",
	.summary = "Detect a panel, test it, and save its configuration.",
	.run = run_python_command,
};
