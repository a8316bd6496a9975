// SPDX-License-Identifier: GPL-2.0
/* Key events from the controlling terminal or, if there is none, from standard input. */

#include <fcntl.h>
#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

#include "clock.h"
#include "error.h"
#include "input/source.h"
#include "input/terminal_decoder.h"
#include "macros.h"

/* The maximum delay between the bytes of an escape sequence on a network or a serial line. */
#define ESCAPE_TIMEOUT_MS	100
/* A pipe may supply data continuously, so reads are throttled to about a keyboard's rate. */
#define PIPE_KEY_INTERVAL_MS	30
#define MAX_BYTES_PER_READ	32

/**
 * struct terminal_source - a key source that reads standard input
 * @base: the embedded key source
 * @fd: the terminal, or a duplicate of standard input
 * @decoder: the state of the current escape sequence
 * @is_throttled: @fd is not read until @deadline_ms
 * @deadline_ms: the end of throttling, or the timeout of an incomplete sequence
 * @has_saved_modes: this source has changed the terminal's modes
 * @saved_modes: the modes to restore
 */
struct terminal_source {
	struct tlcd_key_source base;
	int fd;
	struct tlcd_terminal_decoder decoder;
	bool is_throttled;
	int64_t deadline_ms;
	bool has_saved_modes;
	struct termios saved_modes;
};

static struct terminal_source *to_terminal(struct tlcd_key_source *source)
{
	return container_of(source, struct terminal_source, base);
}

static int set_no_input_error(void)
{
	return tlcd_set_error(ENXIO,
			      "there are no buttons and no terminal to read keys from. Name a device in /dev/input with --input, and check that you may read it.");
}

/* If several sources share the terminal, only a source that changed the modes restores them. */
static void disable_canonical_mode(struct terminal_source *terminal)
{
	struct termios modes;

	if (!terminal->base.is_terminal || tcgetattr(terminal->fd, &modes) < 0 ||
	    !(modes.c_lflag & (ICANON | ECHO)))
		return;

	terminal->saved_modes = modes;
	terminal->has_saved_modes = true;
	modes.c_lflag &= ~(ICANON | ECHO);
	modes.c_cc[VMIN] = 1;
	modes.c_cc[VTIME] = 0;
	tcsetattr(terminal->fd, TCSANOW, &modes);
}

static bool is_readable(int fd)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, 0) > 0;
}

static bool is_in_sequence(const struct terminal_source *terminal)
{
	return terminal->decoder.state != TLCD_TERMINAL_GROUND;
}

/*
 * Reads one character or escape sequence, one byte at a time, so that type-ahead remains for the
 * next program. Returns 1 and stores the key or TLCD_KEY_NONE in @key. Returns 0 if the sequence is
 * incomplete, or -1 with errno set.
 */
static int read_sequence(struct terminal_source *terminal, int64_t now_ms, enum tlcd_key *key)
{
	if (terminal->decoder.pending_byte) {
		*key = tlcd_terminal_decode_pending_byte(&terminal->decoder);
		return 1;
	}

	for (int i = 0; i < MAX_BYTES_PER_READ; i++) {
		unsigned char byte;
		ssize_t length;

		if (!is_readable(terminal->fd)) {
			if (now_ms < terminal->deadline_ms)
				return 0;
			break;
		}

		length = read(terminal->fd, &byte, 1);
		if (length < 0 && (errno == EINTR || errno == EAGAIN))
			return 0;
		if (length <= 0 && !is_in_sequence(terminal))
			return set_no_input_error();
		if (length <= 0)
			break;

		*key = tlcd_terminal_decode_byte(&terminal->decoder, byte);
		if (*key != TLCD_KEY_NONE || !is_in_sequence(terminal))
			return 1;
		terminal->deadline_ms = now_ms + ESCAPE_TIMEOUT_MS;
	}
	*key = tlcd_terminal_flush_decoder(&terminal->decoder);
	return 1;
}

static int terminal_read_event(struct tlcd_key_source *source, struct tlcd_key_event *event)
{
	struct terminal_source *terminal = to_terminal(source);
	int64_t now_ms = tlcd_get_time_ms();
	int ret;

	disable_canonical_mode(terminal);
	if (terminal->is_throttled) {
		if (now_ms < terminal->deadline_ms)
			return 0;
		terminal->is_throttled = false;
		terminal->deadline_ms = is_in_sequence(terminal) ? now_ms + ESCAPE_TIMEOUT_MS :
								   TLCD_NO_DEADLINE;
	}

	*event = (struct tlcd_key_event){ .action = TLCD_ACTION_TAP, .time_ms = now_ms };
	ret = read_sequence(terminal, now_ms, &event->key);
	if (ret <= 0)
		return ret;

	terminal->is_throttled = true;
	terminal->deadline_ms = now_ms + (source->is_terminal ? 0 : PIPE_KEY_INTERVAL_MS);
	return event->key != TLCD_KEY_NONE;
}

static int64_t terminal_get_deadline_ms(struct tlcd_key_source *source)
{
	return to_terminal(source)->deadline_ms;
}

static int terminal_get_pollfds(struct tlcd_key_source *source, struct pollfd *pollfds)
{
	struct terminal_source *terminal = to_terminal(source);

	if (terminal->is_throttled)
		return 0;
	pollfds[0] = (struct pollfd){ .fd = terminal->fd, .events = POLLIN };
	return 1;
}

/* Discards terminal input received while the reader had no focus. Pipe input is preserved. */
static void terminal_resume(struct tlcd_key_source *source)
{
	struct terminal_source *terminal = to_terminal(source);

	if (source->is_terminal) {
		tcflush(terminal->fd, TCIFLUSH);
		tlcd_terminal_flush_decoder(&terminal->decoder);
	}
}

static void terminal_enable_text_mode(struct tlcd_key_source *source)
{
	to_terminal(source)->decoder.is_text_mode = true;
}

static void terminal_stop(struct tlcd_key_source *source, bool is_inherited)
{
	struct terminal_source *terminal = to_terminal(source);

	if (terminal->has_saved_modes && !is_inherited)
		tcsetattr(terminal->fd, TCSANOW, &terminal->saved_modes);
}

static void terminal_destroy(struct tlcd_key_source *source)
{
	struct terminal_source *terminal = to_terminal(source);

	close(terminal->fd);
	free(terminal);
}

static const struct tlcd_key_source_ops terminal_ops = {
	.read_event = terminal_read_event,
	.get_deadline_ms = terminal_get_deadline_ms,
	.destroy = terminal_destroy,
	.get_pollfds = terminal_get_pollfds,
	.resume = terminal_resume,
	.enable_text_mode = terminal_enable_text_mode,
	.stop = terminal_stop,
};

struct tlcd_key_source *tlcd_create_terminal_source(void)
{
	struct terminal_source *terminal = tlcd_allocate_source(sizeof(*terminal), &terminal_ops);
	struct termios modes;

	if (!terminal)
		return NULL;

	terminal->fd = open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	/* Duplicate the descriptor: an event loop may allow only one reader per descriptor. */
	if (terminal->fd < 0)
		terminal->fd = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0);
	if (terminal->fd < 0) {
		free(terminal);
		set_no_input_error();
		return NULL;
	}

	terminal->base.devices.count = 1;
	terminal->base.is_terminal = tcgetattr(terminal->fd, &modes) == 0;
	terminal->deadline_ms = TLCD_NO_DEADLINE;
	disable_canonical_mode(terminal);
	return &terminal->base;
}
