/* SPDX-License-Identifier: GPL-2.0 */
/* A source of key events: evdev devices, a terminal or injected keys. */
#ifndef TLCD_INPUT_SOURCE_H
#define TLCD_INPUT_SOURCE_H

#include <sys/types.h>

#include "input/key_event.h"

#define TLCD_MAX_INPUT_DEVICES	32

/**
 * struct tlcd_device_set - identifies the devices that a source reads
 * @count: the number of entries in @numbers
 * @numbers: the device numbers. The terminal and injected keys have the number 0.
 */
struct tlcd_device_set {
	int count;
	dev_t numbers[TLCD_MAX_INPUT_DEVICES];
};

struct tlcd_key_source;

/**
 * struct tlcd_key_source_ops - the operations, none of which waits for input
 * @read_event: stores the oldest event and returns 1. Returns 0 if no event is pending,
 *	or -1 with errno set. Later events remain in the source for the next reader.
 * @get_deadline_ms: returns the time at which @read_event must be called even if no
 *	descriptor is readable, or TLCD_NO_DEADLINE
 * @destroy: frees the source
 * @get_pollfds: optional; stores the descriptors, and returns their count
 * @is_key_down: required if the source produces TLCD_ACTION_PRESS
 * @grab: optional; withholds the events from other programs. Returns false if
 *	another program has grabbed a device.
 * @discard_events: optional; makes @read_event skip the events up to @time_ms
 * @suspend: optional; releases the devices while the screen is not visible
 * @resume: optional; called when the reader regains the focus, with or without @suspend
 * @enable_text_mode: optional; makes a terminal report each character as a key
 * @stop: optional; undoes the source's effects when its task ends. See struct
 *	tlcd_task for @is_inherited.
 */
struct tlcd_key_source_ops {
	int (*read_event)(struct tlcd_key_source *source, struct tlcd_key_event *event);
	int64_t (*get_deadline_ms)(struct tlcd_key_source *source);
	void (*destroy)(struct tlcd_key_source *source);
	int (*get_pollfds)(struct tlcd_key_source *source, struct pollfd *pollfds);
	bool (*is_key_down)(struct tlcd_key_source *source, enum tlcd_key key);
	bool (*grab)(struct tlcd_key_source *source);
	void (*discard_events)(struct tlcd_key_source *source, int64_t time_ms);
	void (*suspend)(struct tlcd_key_source *source);
	void (*resume)(struct tlcd_key_source *source);
	void (*enable_text_mode)(struct tlcd_key_source *source);
	void (*stop)(struct tlcd_key_source *source, bool is_inherited);
};

/**
 * struct tlcd_key_source - the first member of every source
 * @ops: the table of callbacks
 * @devices: the devices that the source read most recently; empty if none was found
 * @is_terminal: the source reads a terminal, not a pipe or a device
 */
struct tlcd_key_source {
	const struct tlcd_key_source_ops *ops;
	struct tlcd_device_set devices;
	bool is_terminal;
};

/*
 * Allocates @size zeroed bytes that start with a struct tlcd_key_source. Returns a pointer to
 * release with free(), or NULL with errno set.
 */
void *tlcd_allocate_source(size_t size, const struct tlcd_key_source_ops *ops);

/*
 * Opens options->devices or, if that list is empty, the discovered buttons and rotary encoders. If
 * a device cannot be opened, stores the errno value in @open_error and sets the error message;
 * otherwise stores 0. Warnings are reported to @panel, which may be NULL.
 */
struct tlcd_key_source *tlcd_create_evdev_source(const struct tlcd_input_options *options,
						 struct tlcd_panel *panel, int *open_error);

/* Reads the controlling terminal or, if there is none, standard input. */
struct tlcd_key_source *tlcd_create_terminal_source(void);

struct tlcd_key_source *tlcd_create_injected_source(struct tlcd_input_context *context);

#endif
