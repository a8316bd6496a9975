// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "cli.h"
#include "error.h"
#include "warnings.h"

#define MAX_WARNINGS	100

static char printed_warnings[MAX_WARNINGS][TLCD_MESSAGE_SIZE];
static int warning_count;

void status_warn_once(const char *format, ...)
{
	va_list arguments;
	char *message;

	if (warning_count == MAX_WARNINGS)
		return;

	message = printed_warnings[warning_count];
	va_start(arguments, format);
	vsnprintf(message, TLCD_MESSAGE_SIZE, format, arguments);
	va_end(arguments);

	for (int i = 0; i < warning_count; i++) {
		if (!strcmp(printed_warnings[i], message))
			return;
	}
	warning_count++;
	cli_print_error("%s", message);
}
