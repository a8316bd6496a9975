/* SPDX-License-Identifier: GPL-2.0 */
/* The options --input and --timeout. The target of both is a struct tlcd_input_options. */
#ifndef CLI_INPUT_OPTIONS_H
#define CLI_INPUT_OPTIONS_H

#include "options.h"

#define CLI_INPUT_OPTION(target) \
	{ "input", "DEVICE", "read only this device in /dev/input; may be repeated", \
	  cli_parse_input_device, target }
#define CLI_TIMEOUT_OPTION(target) \
	{ "timeout", "SECONDS", "cancel after this long without a key", cli_parse_seconds, \
	  &(target)->timeout_ms }

/* Stores the device paths in a static array, so a process can use only one @target. */
const char *cli_parse_input_device(const char *value, void *target);

#endif
