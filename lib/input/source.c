// SPDX-License-Identifier: GPL-2.0

#include "input/source.h"

#include <stdlib.h>

#include "error.h"

void *tlcd_allocate_source(size_t size, const struct tlcd_key_source_ops *ops)
{
	struct tlcd_key_source *source = calloc(1, size);

	if (source)
		source->ops = ops;
	else
		tlcd_store_memory_error();
	return source;
}
