// SPDX-License-Identifier: GPL-2.0

#include "input_options.h"

#include <assert.h>

#include "input/source.h"

const char *cli_parse_input_device(const char *value, void *target)
{
	static const char *paths[TLCD_MAX_INPUT_DEVICES];
	struct tlcd_input_options *options = target;

	static_assert(TLCD_MAX_INPUT_DEVICES == 32, "the message below names this limit");
	if (!*value)
		return "a path in /dev/input";
	if (options->device_count == TLCD_MAX_INPUT_DEVICES)
		return "at most 32 devices";

	paths[options->device_count++] = value;
	options->devices = paths;
	return NULL;
}
