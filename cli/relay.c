// SPDX-License-Identifier: GPL-2.0
/*
 * Curses sends only incremental updates, so no output may be lost. While a private screen is
 * disconnected, the pipe is not read, and the program blocks when the pipe is full.
 */

#include "relay.h"

#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "clock.h"
#include "error.h"

/* The driver makes no short write of up to 4096 bytes, and a chunk in UTF-8 is within that size. */
#define CHUNK_SIZE	1000

int cli_relay_open(struct cli_relay *relay)
{
	int pipe_fds[2];

	if (cli_decoder_init(&relay->decoder, relay->encoding, NULL) < 0)
		return -1;
	if (pipe2(pipe_fds, O_CLOEXEC) < 0) {
		cli_print_error("cannot create a pipe: %s.", strerror(errno));
		cli_decoder_destroy(&relay->decoder);
		return -1;
	}
	relay->read_fd = pipe_fds[0];
	relay->write_fd = pipe_fds[1];
	return 0;
}

static void close_descriptor(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

/* Returns the result of read(). An error closes relay->read_fd, as EOF does. */
static ssize_t read_output(struct cli_relay *relay)
{
	char chunk[CHUNK_SIZE];
	ssize_t length = read(relay->read_fd, chunk, sizeof(chunk));
	int ret = -1;

	if (length >= 0 && relay->encoding)
		ret = cli_decoder_convert(&relay->decoder, chunk, length, !length, &relay->pending);
	else if (length >= 0)
		ret = cli_buffer_append(&relay->pending, chunk, length);

	if (ret < 0 || !length)
		close_descriptor(&relay->read_fd);
	return length;
}

static int write_to_panel(const struct cli_relay *relay)
{
	if (relay->screen)
		return tlcd_write(relay->screen, relay->pending.data, relay->pending.length);
	if (write(relay->panel_fd, relay->pending.data, relay->pending.length) < 0)
		return tlcd_set_error(errno, "cannot write to the panel: %s.", strerror(errno));
	return 0;
}

static void flush_output(struct cli_relay *relay)
{
	bool has_failed, can_retry;

	if (!relay->pending.length)
		return;

	has_failed = write_to_panel(relay) < 0;
	/* After EIO the driver retains the text; EINVAL means an invalid escape sequence. */
	can_retry = has_failed && relay->screen && errno != EIO && errno != EINVAL;
	if (has_failed && !relay->has_warned)
		cli_report_library_error();
	relay->has_warned = has_failed;
	if (!can_retry)
		relay->pending.length = 0;
}

void cli_relay_step(struct cli_relay *relay)
{
	struct pollfd pollfds[1 + TLCD_MAX_POLLFDS] = {
		{ .fd = relay->pending.length ? -1 : relay->read_fd, .events = POLLIN },
	};
	struct timespec timeout;
	int pollfd_count = 1;
	int timeout_ms = -1;
	sigset_t signal_mask;

	close_descriptor(&relay->write_fd);
	if (relay->monitor && tlcd_task_dispatch(relay->monitor) == TLCD_TASK_RUNNING) {
		pollfd_count += tlcd_task_get_pollfds(relay->monitor, pollfds + 1);
		timeout_ms = tlcd_task_get_timeout_ms(relay->monitor);
	}
	if (relay->pending.length)
		timeout_ms = TLCD_POLL_INTERVAL_MS;

	timeout = (struct timespec){
		.tv_sec = timeout_ms / 1000,
		.tv_nsec = timeout_ms % 1000 * 1000000,
	};
	sigemptyset(&signal_mask);
	ppoll(pollfds, pollfd_count, timeout_ms < 0 ? NULL : &timeout, &signal_mask);
	if (pollfds[0].revents)
		read_output(relay);
	flush_output(relay);
}

void cli_relay_close(struct cli_relay *relay)
{
	int remaining_length = 0;

	/* A descendant of the program may continue writing, so do not wait for EOF. */
	ioctl(relay->read_fd, FIONREAD, &remaining_length);
	while (remaining_length > 0 && relay->read_fd >= 0 && !relay->pending.length) {
		remaining_length -= read_output(relay);
		flush_output(relay);
	}
	if (relay->encoding && relay->read_fd >= 0 &&
	    cli_decoder_convert(&relay->decoder, "", 0, true, &relay->pending) == 0)
		flush_output(relay);

	close_descriptor(&relay->read_fd);
	close_descriptor(&relay->write_fd);
	cli_decoder_destroy(&relay->decoder);
	free(relay->pending.data);
}
