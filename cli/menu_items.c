// SPDX-License-Identifier: GPL-2.0

#include "menu_items.h"

#include <stdlib.h>

#include "render/frame.h"
#include "render/text.h"

#define UTF8_BOM	"\xef\xbb\xbf"

bool cli_has_ascii_newline(const char *encoding)
{
	struct cli_buffer output = {};
	struct cli_decoder decoder;
	bool is_newline;

	if (cli_decoder_init(&decoder, encoding, NULL) < 0)
		return false;
	is_newline = cli_decoder_convert(&decoder, "\n", 1, false, &output) == 0 &&
		     output.length == 1 && output.data[0] == '\n';
	cli_decoder_destroy(&decoder);
	free(output.data);
	return is_newline;
}

static int decode_input(struct cli_menu_items *items, const char *encoding)
{
	items->decoded = cli_decode_text(items->bytes.data, items->bytes.length, encoding);
	if (!items->decoded)
		return -1;
	if (cli_has_ascii_newline(encoding))
		return 0;

	items->bytes.length = 0;
	return cli_buffer_append(&items->bytes, items->decoded, strlen(items->decoded));
}

static size_t count_lines(struct tlcd_span text, char separator)
{
	size_t line_count = 1;

	for (size_t i = 0; i < text.length; i++)
		line_count += text.data[i] == separator;
	return line_count;
}

static int allocate_items(struct cli_menu_items *items, size_t item_count)
{
	items->texts = calloc(item_count, sizeof(*items->texts));
	items->originals = calloc(item_count, sizeof(*items->originals));
	if (!items->texts || !items->originals) {
		cli_print_error("out of memory.");
		return -1;
	}
	return 0;
}

static bool is_blank(const char *line)
{
	char buffer[TLCD_ROW_SIZE];

	return !tlcd_sanitize_text(buffer, sizeof(buffer), tlcd_make_span(line), 0).length;
}

int cli_parse_menu_items(struct cli_menu_items *items, const char *encoding)
{
	struct tlcd_span bytes;
	size_t line_count;
	const char *separator;
	char *decoded;

	if (decode_input(items, encoding) < 0)
		return -1;

	bytes = (struct tlcd_span){ items->bytes.data, items->bytes.length };
	if (tlcd_span_starts_with(bytes, UTF8_BOM))
		bytes = tlcd_span_skip(bytes, strlen(UTF8_BOM));

	/* A file name can contain CR, so CR terminates a line only in input without LF. */
	separator = memchr(bytes.data, '\n', bytes.length) ? "\n" : "\r";
	line_count = count_lines(bytes, *separator);
	if (allocate_items(items, line_count) < 0)
		return -1;

	decoded = items->decoded;
	while (decoded && bytes.length) {
		struct tlcd_span original = tlcd_span_split(&bytes, *separator);
		const char *text = strsep(&decoded, separator);

		if (is_blank(text))
			continue;
		while (original.length && original.data[original.length - 1] == '\r')
			original.length--;
		items->texts[items->count] = text;
		items->originals[items->count] = original;
		items->count++;
	}
	return 0;
}

int cli_copy_menu_operands(struct cli_menu_items *items, const struct cli_context *context,
			   const char *encoding)
{
	if (allocate_items(items, context->argument_count) < 0)
		return -1;
	for (int index = 0; index < context->argument_count; index++) {
		items->texts[index] = cli_decode_argument(context->arguments[index], encoding);
		items->originals[index] = tlcd_make_span(context->arguments[index]);
	}
	items->count = context->argument_count;
	return 0;
}

void cli_free_menu_items(struct cli_menu_items *items)
{
	free(items->texts);
	free(items->originals);
	free(items->bytes.data);
	free(items->decoded);
}
