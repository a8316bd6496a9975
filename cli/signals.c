// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "cli.h"

static struct tlcd_task *_Atomic current_task;
static atomic_bool was_interrupted;

/* A signal that the parent process has set to SIG_IGN, as nohup does, remains ignored. */
static void install_handler(int signal_number, void (*handler)(int signal_number))
{
	struct sigaction action;

	if (!sigaction(signal_number, NULL, &action) && action.sa_handler == SIG_IGN)
		return;
	action = (struct sigaction){ .sa_handler = handler };
	sigaction(signal_number, &action, NULL);
}

static void exit_on_sigint(int)
{
	_exit(CLI_EXIT_INTERRUPTED);
}

/* Unlike SIG_IGN, a handler is not inherited by the programs that the command starts. */
static void ignore_signal(int)
{
}

static void cancel_current_task(int)
{
	struct tlcd_task *task = current_task;

	was_interrupted = true;
	if (task)
		tlcd_task_cancel(task);
}

void cli_install_signal_handlers(void)
{
	install_handler(SIGINT, exit_on_sigint);
	install_handler(SIGPIPE, ignore_signal);
}

void cli_cancel_on_signals(struct tlcd_task *task)
{
	current_task = task;
	install_handler(SIGINT, cancel_current_task);
	install_handler(SIGTERM, cancel_current_task);
	install_handler(SIGHUP, cancel_current_task);
	if (task && was_interrupted)
		tlcd_task_cancel(task);
}

bool cli_was_interrupted(void)
{
	return was_interrupted;
}

int cli_wait_for_task(struct tlcd_task *task)
{
	int status;

	do {
		status = tlcd_task_wait(task);
	} while (status < 0 && errno == EINTR);
	return status;
}
