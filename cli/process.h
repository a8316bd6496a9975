/* SPDX-License-Identifier: GPL-2.0 */
/* Spawns child processes whose output is displayed on the panel. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include <stdbool.h>
#include <sys/types.h>

/* Returns whether @path is a regular file that the current user may execute. */
bool cli_is_executable(const char *path);

/* Sets COLUMNS and LINES for the processes that are spawned afterwards. */
void cli_export_size(int column_count, int row_count);

/*
 * Starts @path with @output_fd as its standard output, and no blocked signals. If @is_detached,
 * the child leads a new session and reads /dev/null. Returns its PID, or -1 with errno set.
 */
pid_t cli_spawn_program(const char *path, char *const arguments[], int output_fd,
			bool is_detached);

#endif
