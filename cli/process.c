// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "process.h"

bool cli_is_executable(const char *path)
{
	struct stat status;

	return stat(path, &status) == 0 && S_ISREG(status.st_mode) && access(path, X_OK) == 0;
}

static void export_number(const char *name, int value)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", value);
	setenv(name, text, 1);
}

void cli_export_size(int column_count, int row_count)
{
	export_number("COLUMNS", column_count);
	export_number("LINES", row_count);
}

static void init_attributes(posix_spawnattr_t *attributes, bool is_detached)
{
	short flags = POSIX_SPAWN_SETSIGMASK;
	sigset_t signals;

	posix_spawnattr_init(attributes);
	posix_spawnattr_setflags(attributes, flags | (is_detached ? POSIX_SPAWN_SETSID : 0));
	sigemptyset(&signals);
	posix_spawnattr_setsigmask(attributes, &signals);
}

pid_t cli_spawn_program(const char *path, char *const arguments[], int output_fd,
			bool is_detached)
{
	posix_spawn_file_actions_t actions;
	posix_spawnattr_t attributes;
	pid_t pid = -1;
	int error;

	/* If SIGCHLD is ignored, the kernel discards the exit status. */
	signal(SIGCHLD, SIG_DFL);

	init_attributes(&attributes, is_detached);
	posix_spawn_file_actions_init(&actions);
	error = posix_spawn_file_actions_adddup2(&actions, output_fd, STDOUT_FILENO);
	if (!error && is_detached)
		error = posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null",
							 O_RDONLY, 0);
	if (!error)
		error = posix_spawn(&pid, path, &actions, &attributes, arguments, environ);
	posix_spawn_file_actions_destroy(&actions);
	posix_spawnattr_destroy(&attributes);

	errno = error;
	return error ? -1 : pid;
}
