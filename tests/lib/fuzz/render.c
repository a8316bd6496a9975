// SPDX-License-Identifier: GPL-2.0
/* Fuzzes the sanitizer, the number parser and the renderers. The first bytes select options. */

#include <assert.h>
#include <math.h>
#include <stdlib.h>

#include "render/number.h"
#include "render/text.h"
#include "show.h"

#define HEADER_SIZE	4
#define MAX_PAGE_COUNT	20

/* Asserts that @text is valid UTF-8, and that no character can start or end an escape sequence. */
static void check_printable(struct tlcd_span text)
{
	while (text.length) {
		uint32_t character;
		size_t length = tlcd_decode_utf8(text, &character);

		assert(length);
		assert(character >= ' ' && (character < 0x7f || character >= 0xa0));
		text = tlcd_span_skip(text, length);
	}
}

static void fuzz_sanitizer(struct tlcd_span text, size_t short_size)
{
	size_t size = TLCD_SANITIZED_SIZE(text.length);
	char *truncated = malloc(short_size);
	char *sanitized = malloc(size);
	struct tlcd_span result = tlcd_sanitize_text(sanitized, size, text, 0);

	check_printable(result);
	check_printable(tlcd_sanitize_text(truncated, short_size, text, 0));
	assert(tlcd_span_starts_with(result, truncated));
	assert(tlcd_sanitize_text(sanitized, size, result, 0).length == result.length);
	free(sanitized);
	free(truncated);
}

static double fuzz_number_parser(struct tlcd_span text, const char *unit)
{
	char formatted[TLCD_NUMBER_SIZE];
	double parsed;
	double value;
	bool is_valid = tlcd_scan_number(text, tlcd_make_span(unit), &value) == TLCD_NUMBER_VALID;

	assert(is_valid == !isnan(value));
	tlcd_format_number(formatted, value, 3);
	if (fabs(value) < 1e9) {
		assert(!tlcd_parse_number(formatted, NULL, &parsed));
		assert(fabs(parsed - value) < 0.000501);
	}
	return value;
}

static void fuzz_renderer(const struct tlcd_content *content, const struct tlcd_layout *layout)
{
	bool has_next_page = true;
	struct tlcd_frame frame;
	struct tlcd_pager pager;

	tlcd_content_rewind(content, &pager);
	for (int page = 0; has_next_page && page < MAX_PAGE_COUNT; page++) {
		has_next_page = tlcd_content_render(content, layout, &pager, &frame);
		assert(frame.row_mask && frame.row_mask < 1U << layout->row_count);
		for (int index = 0; index < layout->row_count; index++) {
			const struct tlcd_row *row = &frame.rows[index];

			assert(row->length == strlen(row->text));
			assert(row->width <= TLCD_MAX_ROW_WIDTH);
			check_printable(tlcd_make_span(row->text));
		}
	}
}

/* The byte 0xff, which UTF-8 never contains, separates the strings. */
static char *take_string(struct tlcd_span *input)
{
	struct tlcd_span field = tlcd_span_split(input, (char)0xff);

	return strndup(field.data, field.length);
}

static void fuzz_content(const uint8_t header[HEADER_SIZE], const char *text, const char *label,
			 const char *unit, double limit)
{
	struct tlcd_layout layout = {
		.column_count = header[0] % 40 + 1,
		.row_count = header[1] % TLCD_MAX_ROWS + 1,
		.rom_index = header[1] >> 2 & 3,
		.free_glyph_count = (header[1] >> 4) % (TLCD_GLYPH_COUNT + 1),
		.is_rtl = header[2] & 0x80,
	};
	struct tlcd_show_options options = {
		.label = label,
		.unit = *unit ? unit : NULL,
		.alignment = header[2] >> 2 & 3,
		.marquee = header[2] & 0x10,
		.has_row = (header[2] & 0x20) && layout.row_count > 1,
		.auto_range = header[2] & 0x40,
		.has_min = header[3] & 1,
		.has_max = (header[3] & 3) == 2,
		.min = limit,
		.max = limit,
	};
	double value = fuzz_number_parser(tlcd_make_span(text), unit);
	struct tlcd_content content;

	if (tlcd_create_content(&content, header[2] & 3, &options) < 0 ||
	    tlcd_set_content_text(&content, &text, 1) < 0)
		return;
	tlcd_content_add_value(&content, -limit, NULL);
	tlcd_content_add_value(&content, value, header[3] & 4 ? text : NULL);
	fuzz_renderer(&content, &layout);
	free(content.text_buffer);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct tlcd_span input = { (const char *)data, size };
	char *text;
	char *label;
	char *unit;

	if (size < HEADER_SIZE)
		return 0;
	input = tlcd_span_skip(input, HEADER_SIZE);
	fuzz_sanitizer(input, data[3] + 1);

	text = take_string(&input);
	label = take_string(&input);
	unit = take_string(&input);
	fuzz_content(data, text, label, unit, fuzz_number_parser(input, unit));
	free(text);
	free(label);
	free(unit);
	return 0;
}
