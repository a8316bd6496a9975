/* SPDX-License-Identifier: GPL-2.0 */
/* The input focus among the key readers of one program, and its queue of injected keys. */
#ifndef TLCD_INPUT_CONTEXT_H
#define TLCD_INPUT_CONTEXT_H

#include <pthread.h>

#include "input/source.h"

/* A visible reader preempts lower-priority readers of the same device. */
enum tlcd_focus_priority {
	TLCD_FOCUS_SHARED_SCREEN,
	TLCD_FOCUS_PRIVATE_SCREEN,
	TLCD_FOCUS_WIDGET,
};

/**
 * struct tlcd_focus_entry - a reader's entry in its context, which the context's lock protects
 * @task: woken when the focus may have changed, and when a key is injected
 * @priority: the reader's priority
 * @next: the next entry of the context
 * @is_visible: the reader's screen was visible at its last update
 * @devices: the devices that the reader had at its last update
 * @handoff_time_ms: the time at which a higher-priority reader last released the focus,
 *	or 0 if tlcd_focus_update() has already reported the handoff
 */
struct tlcd_focus_entry {
	struct tlcd_task *task;
	enum tlcd_focus_priority priority;
	struct tlcd_focus_entry *next;
	bool is_visible;
	struct tlcd_device_set devices;
	int64_t handoff_time_ms;
};

/**
 * struct tlcd_input_context - input state that key readers share
 * @is_virtual: the context's readers read only @keys
 * @lock: protects the other members. No other lock is acquired while @lock is held.
 * @entries: the running readers
 * @keys: the injected keys
 * @key_capacity: the number of allocated entries in @keys
 * @key_count: the number of used entries in @keys
 * @key_index: the index of the first unread entry
 */
struct tlcd_input_context {
	bool is_virtual;
	pthread_mutex_t lock; /* protects the other members */
	struct tlcd_focus_entry *entries;
	enum tlcd_key *keys;
	size_t key_capacity;
	size_t key_count;
	size_t key_index;
};

void tlcd_input_context_wake_readers(struct tlcd_input_context *context);
bool tlcd_input_context_has_keys(struct tlcd_input_context *context);

void tlcd_focus_add(struct tlcd_input_context *context, struct tlcd_focus_entry *entry);
void tlcd_focus_remove(struct tlcd_input_context *context, struct tlcd_focus_entry *entry);
bool tlcd_focus_update(struct tlcd_input_context *context, struct tlcd_focus_entry *entry,
		       bool is_visible, const struct tlcd_device_set *devices,
		       int64_t *handoff_time_ms);

#endif
