// SPDX-License-Identifier: GPL-2.0
/* Key events from the queue of a virtual input context. */

#include <stdlib.h>

#include "clock.h"
#include "error.h"
#include "input/context.h"
#include "macros.h"
#include "render/utf8.h"

#define MIN_KEY_CAPACITY	16

struct injected_source {
	struct tlcd_key_source base;
	struct tlcd_input_context *context;
};

static struct injected_source *to_injected(struct tlcd_key_source *source)
{
	return container_of(source, struct injected_source, base);
}

static int append_key(struct tlcd_input_context *context, enum tlcd_key key)
{
	if (context->key_index == context->key_count) {
		context->key_index = 0;
		context->key_count = 0;
	}
	if (context->key_count == context->key_capacity) {
		size_t capacity = MAX(2 * context->key_capacity, MIN_KEY_CAPACITY);
		enum tlcd_key *keys = reallocarray(context->keys, capacity, sizeof(*keys));

		if (!keys)
			return tlcd_set_memory_error();
		context->keys = keys;
		context->key_capacity = capacity;
	}
	context->keys[context->key_count++] = key;
	return 0;
}

static int inject_key(struct tlcd_input_context *context, enum tlcd_key key)
{
	int ret;

	if (!context->is_virtual)
		return tlcd_set_error(EINVAL, "invalid context: expected a virtual input context.");

	pthread_mutex_lock(&context->lock);
	ret = append_key(context, key);
	tlcd_input_context_wake_readers(context);
	pthread_mutex_unlock(&context->lock);
	return ret;
}

int tlcd_input_context_inject_key(struct tlcd_input_context *context, enum tlcd_key key)
{
	if (!tlcd_key_get_name(key))
		return tlcd_set_error(EINVAL, "invalid key=%d: expected an enum tlcd_key.", key);
	return inject_key(context, key);
}

int tlcd_input_context_inject_text(struct tlcd_input_context *context, const char *text)
{
	struct tlcd_span remaining = tlcd_make_span(text);

	while (remaining.length)
		if (inject_key(context, tlcd_key_from_character(tlcd_take_character(&remaining))))
			return -1;
	return 0;
}

bool tlcd_input_context_has_keys(struct tlcd_input_context *context)
{
	bool has_keys;

	pthread_mutex_lock(&context->lock);
	has_keys = context->key_index < context->key_count;
	pthread_mutex_unlock(&context->lock);
	return has_keys;
}

static int injected_read_event(struct tlcd_key_source *source, struct tlcd_key_event *event)
{
	struct tlcd_input_context *context = to_injected(source)->context;

	*event = (struct tlcd_key_event){
		.action = TLCD_ACTION_TAP,
		.time_ms = tlcd_get_time_ms(),
	};

	pthread_mutex_lock(&context->lock);
	if (context->key_index < context->key_count)
		event->key = context->keys[context->key_index++];
	pthread_mutex_unlock(&context->lock);
	return event->key != TLCD_KEY_NONE;
}

static int64_t injected_get_deadline_ms(struct tlcd_key_source *source)
{
	return tlcd_input_context_has_keys(to_injected(source)->context) ? 0 : TLCD_NO_DEADLINE;
}

static void injected_destroy(struct tlcd_key_source *source)
{
	free(to_injected(source));
}

static const struct tlcd_key_source_ops injected_ops = {
	.read_event = injected_read_event,
	.get_deadline_ms = injected_get_deadline_ms,
	.destroy = injected_destroy,
};

struct tlcd_key_source *tlcd_create_injected_source(struct tlcd_input_context *context)
{
	struct injected_source *injected = tlcd_allocate_source(sizeof(*injected), &injected_ops);

	if (!injected)
		return NULL;
	injected->base.devices.count = 1;
	injected->context = context;
	return &injected->base;
}
