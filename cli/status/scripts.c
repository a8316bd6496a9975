// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glob.h>
#include <signal.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli.h"
#include "clock.h"
#include "macros.h"
#include "process.h"
#include "scripts.h"
#include "warnings.h"

#define SCRIPT_PATTERN		"/etc/textlcd/pages.d/*"
#define SCRIPT_TIMEOUT_MS	3000
/* The maximum wait after SIGKILL, which does not terminate a process in uninterruptible sleep. */
#define KILL_TIMEOUT_MS		1000

/**
 * struct script_process - a running script
 * @pid: the script's process ID, which is also its process group ID
 * @pidfd: a descriptor that becomes readable when the script exits
 * @output_fd: the pipe from the script's standard output
 * @deadline_ms: the time at which the script is killed
 */
struct script_process {
	pid_t pid;
	int pidfd;
	int output_fd;
	int64_t deadline_ms;
};

/* Name patterns of the backup files of editors and of dpkg. */
static const char *const ignored_patterns[] = {
	"*~", "*.bak", "*.save", "*.swp", "*.dpkg-old", "*.dpkg-new", "*.dpkg-dist",
};

static bool is_script(const char *path)
{
	for (size_t i = 0; i < ARRAY_SIZE(ignored_patterns); i++) {
		if (fnmatch(ignored_patterns[i], path, 0) == 0)
			return false;
	}
	return cli_is_executable(path);
}

int status_count_scripts(void)
{
	int script_count = 0;
	glob_t paths = {};

	glob(SCRIPT_PATTERN, GLOB_NOSORT, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc; i++)
		script_count += is_script(paths.gl_pathv[i]);
	globfree(&paths);
	return script_count;
}

/* Returns false if @deadline_ms expires or a termination signal arrives before @fd is readable. */
static bool wait_until_readable(int fd, int64_t deadline_ms)
{
	struct pollfd pollfd = { .fd = fd, .events = POLLIN };

	return !cli_was_interrupted() &&
	       poll(&pollfd, 1, CLAMP(deadline_ms - tlcd_get_time_ms(), 0, SCRIPT_TIMEOUT_MS)) > 0;
}

static size_t read_output(const struct script_process *process, char *output, size_t size)
{
	size_t length = 0;

	while (length < size && wait_until_readable(process->output_fd, process->deadline_ms)) {
		ssize_t read_count = read(process->output_fd, output + length, size - length);

		if (read_count <= 0)
			break;
		length += read_count;
	}
	return length;
}

/* Kills the process group, and returns the script's wait status. */
static int stop_script(const struct script_process *process)
{
	struct pollfd pollfd = { .fd = process->pidfd, .events = POLLIN };
	int wait_status = 0;

	kill(-process->pid, SIGKILL);
	poll(&pollfd, 1, KILL_TIMEOUT_MS);
	waitpid(process->pid, &wait_status, WNOHANG);
	return wait_status;
}

static void collect_page(const struct script_process *process, const char *path,
			 struct status_page *page)
{
	char output[STATUS_MAX_SCRIPT_OUTPUT];
	size_t length = read_output(process, output, sizeof(output));
	/* A script that fills the buffer is not waited for: it may block on the pipe. */
	bool is_truncated = length == sizeof(output);
	bool has_exited = wait_until_readable(process->pidfd,
					      is_truncated ? 0 : process->deadline_ms);
	int wait_status = stop_script(process);

	if (cli_was_interrupted())
		return;

	if (!has_exited && !is_truncated)
		status_warn_once("%s took more than %d seconds, so its page is skipped.", path,
				 SCRIPT_TIMEOUT_MS / 1000);
	else if (has_exited && WIFSIGNALED(wait_status))
		status_warn_once("%s ended with signal %d, so its page is skipped.", path,
				 WTERMSIG(wait_status));
	else if (has_exited && WEXITSTATUS(wait_status))
		status_warn_once("%s ended with status %d, so its page is skipped.", path,
				 WEXITSTATUS(wait_status));
	else
		status_page_set_text(page, (struct tlcd_span){ output, length });
}

static void run_script(char *path, struct status_page *page)
{
	struct script_process process = { .deadline_ms = tlcd_get_time_ms() + SCRIPT_TIMEOUT_MS };
	char *const arguments[] = { path, NULL };
	int pipe_fds[2];

	if (pipe2(pipe_fds, O_CLOEXEC) < 0) {
		status_warn_once("cannot create a pipe for %s: %s.", path, strerror(errno));
		return;
	}

	process.output_fd = pipe_fds[0];
	process.pid = cli_spawn_program(path, arguments, pipe_fds[1], true);
	if (process.pid < 0)
		status_warn_once("cannot run %s: %s. Does it begin with a valid #! line?", path,
				 strerror(errno));
	close(pipe_fds[1]);

	if (process.pid > 0) {
		/* glibc has no pidfd_open() wrapper before 2.36, and musl has none. */
		process.pidfd = syscall(SYS_pidfd_open, process.pid, 0);
		if (process.pidfd >= 0) {
			collect_page(&process, path, page);
			close(process.pidfd);
		} else {
			status_warn_once("pidfd_open() failed for %s, so its page is skipped: %s.",
					 path, strerror(errno));
			stop_script(&process);
		}
	}
	close(pipe_fds[0]);
}

void status_run_script(int script_index, const struct tlcd_layout *layout,
		       struct status_page *page)
{
	glob_t paths = {};

	status_page_clear(page);
	if (cli_was_interrupted())
		return;

	cli_export_size(layout->column_count, layout->row_count);
	glob(SCRIPT_PATTERN, 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		if (is_script(paths.gl_pathv[i]) && script_index-- == 0)
			run_script(paths.gl_pathv[i], page);
	}
	globfree(&paths);
}
