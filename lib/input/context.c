// SPDX-License-Identifier: GPL-2.0
/* The lifetime of an input context, and the focus among its readers. */

#include "input/context.h"

#include <stdlib.h>

#include "clock.h"
#include "task.h"

struct tlcd_input_context *tlcd_input_context_new(bool is_virtual)
{
	struct tlcd_input_context *context = calloc(1, sizeof(*context));

	if (!context) {
		tlcd_store_memory_error();
		return NULL;
	}
	context->is_virtual = is_virtual;
	pthread_mutex_init(&context->lock, NULL);
	return context;
}

void tlcd_input_context_free(struct tlcd_input_context *context)
{
	if (!context)
		return;
	pthread_mutex_destroy(&context->lock);
	free(context->keys);
	free(context);
}

static bool has_common_device(const struct tlcd_device_set *first,
			      const struct tlcd_device_set *second)
{
	for (int i = 0; i < first->count; i++)
		for (int j = 0; j < second->count; j++)
			if (first->numbers[i] == second->numbers[j])
				return true;
	return false;
}

static bool is_preempted_by(const struct tlcd_focus_entry *entry,
			    const struct tlcd_focus_entry *other)
{
	return other->is_visible && other->priority > entry->priority &&
	       has_common_device(&entry->devices, &other->devices);
}

/* Wakes the task of each reader in @context. The caller holds context->lock. */
void tlcd_input_context_wake_readers(struct tlcd_input_context *context)
{
	for (struct tlcd_focus_entry *entry = context->entries; entry; entry = entry->next)
		tlcd_task_wake(entry->task);
}

/* Records that the keys received so far belong to @entry, not to the readers that it preempts. */
static void release_focus(struct tlcd_input_context *context, struct tlcd_focus_entry *entry)
{
	for (struct tlcd_focus_entry *other = context->entries; other; other = other->next)
		if (is_preempted_by(other, entry))
			other->handoff_time_ms = tlcd_get_time_ms();
	entry->is_visible = false;
}

void tlcd_focus_add(struct tlcd_input_context *context, struct tlcd_focus_entry *entry)
{
	pthread_mutex_lock(&context->lock);
	entry->next = context->entries;
	context->entries = entry;
	pthread_mutex_unlock(&context->lock);
}

void tlcd_focus_remove(struct tlcd_input_context *context, struct tlcd_focus_entry *entry)
{
	struct tlcd_focus_entry **link = &context->entries;

	/* A thread that fork() did not copy may have held the lock. */
	if (entry->task && entry->task->is_inherited)
		pthread_mutex_init(&context->lock, NULL);

	pthread_mutex_lock(&context->lock);
	while (*link && *link != entry)
		link = &(*link)->next;
	/* @entry is not in the list if fork() has copied the process during tlcd_reader_init(). */
	if (*link)
		*link = entry->next;
	release_focus(context, entry);
	/* A reader that shares the terminal must also reapply the terminal modes. */
	tlcd_input_context_wake_readers(context);
	pthread_mutex_unlock(&context->lock);
}

/*
 * Publishes a reader's visibility and devices, and returns whether the reader has the focus. Stores
 * in @handoff_time_ms the time up to which another reader has consumed keys since the last call, or
 * 0.
 */
bool tlcd_focus_update(struct tlcd_input_context *context, struct tlcd_focus_entry *entry,
		       bool is_visible, const struct tlcd_device_set *devices,
		       int64_t *handoff_time_ms)
{
	bool has_focus = is_visible;

	pthread_mutex_lock(&context->lock);
	entry->devices = *devices;
	if (is_visible != entry->is_visible) {
		release_focus(context, entry);
		entry->is_visible = is_visible;
		tlcd_input_context_wake_readers(context);
	}

	for (struct tlcd_focus_entry *other = context->entries; other; other = other->next)
		if (is_preempted_by(entry, other))
			has_focus = false;
	*handoff_time_ms = entry->handoff_time_ms;
	entry->handoff_time_ms = 0;
	pthread_mutex_unlock(&context->lock);
	return has_focus;
}
