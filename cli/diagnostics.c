// SPDX-License-Identifier: GPL-2.0
/* Prints diagnostics on standard error. */

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "error.h"
#include "render/text.h"

#define MESSAGE_SIZE	8192

void cli_print_error(const char *format, ...)
{
	char printable[TLCD_SANITIZED_SIZE(MESSAGE_SIZE)];
	char message[MESSAGE_SIZE];
	struct tlcd_span remaining;
	va_list arguments;
	size_t length = 0;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);

	remaining = tlcd_make_span(message);
	while (remaining.length)
		length += tlcd_copy_printable_character(&remaining, printable + length);
	printable[length] = '\0';
	fprintf(stderr, "textlcd: %s\n", printable);
}

int cli_report_library_error(void)
{
	if (errno != EPIPE)
		cli_print_error("%s", tlcd_get_error_message());
	return CLI_EXIT_FAILURE;
}

void cli_exit_with_usage_error(const struct cli_context *context, const char *format, ...)
{
	char message[MESSAGE_SIZE];
	va_list arguments;
	size_t length;

	va_start(arguments, format);
	vsnprintf(message, sizeof(message), format, arguments);
	va_end(arguments);

	length = strlen(message);
	cli_print_error("%s%s See: textlcd %s --help", message,
			length && message[length - 1] == '.' ? "" : ".", context->command->name);
	exit(context->command->usage_status ?: CLI_EXIT_USAGE);
}

static void print_warning(const char *message, int, void *)
{
	cli_print_error("%s", message);
}

struct tlcd_panel *cli_open_panel(const struct cli_context *context)
{
	struct tlcd_panel *panel = tlcd_panel_open(context->panel_name);

	if (panel)
		tlcd_panel_set_warning_callback(panel, print_warning, NULL);
	else
		cli_report_library_error();
	return panel;
}
