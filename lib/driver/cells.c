// SPDX-License-Identifier: GPL-2.0
/* Measures text with the driver's own decoder. */

#include <libtextlcd.h>

#include "driver/cells.h"
#include "render/utf8.h"
#include "screen/utf8.h"

#define HALFWIDTH_VOICED_MARK		0xff9e
#define HALFWIDTH_SEMI_VOICED_MARK	0xff9f

int tlcd_find_rom_index(struct tlcd_span name)
{
	for (int index = 0; textlcd_get_rom(index); index++)
		if (tlcd_span_equals(name, textlcd_rom_get_name(textlcd_get_rom(index))))
			return index;
	return 0;
}

uint32_t tlcd_get_rom_character(const char *rom_name, uint8_t code)
{
	int rom_index = tlcd_find_rom_index(tlcd_make_span(rom_name));

	return textlcd_rom_get_char(textlcd_get_rom(rom_index), code);
}

/* A voicing mark occupies a separate cell, but must be in the same row as the preceding kana. */
static bool is_voicing_mark(u32 character)
{
	return character == TEXTLCD_VOICED_MARK || character == TEXTLCD_SEMI_VOICED_MARK ||
	       character == HALFWIDTH_VOICED_MARK || character == HALFWIDTH_SEMI_VOICED_MARK;
}

static int count_cells(struct textlcd_utf8_decoder *decoder, struct textlcd_charset charset,
		       u32 character)
{
	char bytes[TLCD_UTF8_MAX];
	size_t length = tlcd_encode_utf8(character, bytes);
	u32 cells[TEXTLCD_MAX_DECOMPOSITION];
	int width = 0;

	for (size_t offset = 0; offset < length; offset++) {
		int cell_count = textlcd_decode_byte(decoder, charset, bytes[offset], cells);

		for (int index = 0; index < cell_count; index++)
			width += !textlcd_combine_mark(NULL, cells[index]);
	}
	return width;
}

size_t tlcd_measure_cluster(int rom_index, struct tlcd_span text, int *width)
{
	struct textlcd_charset charset = { textlcd_get_rom(rom_index), true };
	struct textlcd_utf8_decoder decoder = {};
	struct tlcd_span remaining = text;

	*width = count_cells(&decoder, charset, tlcd_take_character(&remaining));
	while (remaining.length && !tlcd_is_ascii_byte(remaining.data[0])) {
		struct tlcd_span next = remaining;
		u32 character = tlcd_take_character(&next);
		int cell_count = count_cells(&decoder, charset, character);

		if (cell_count && !is_voicing_mark(character))
			break;
		*width += cell_count;
		remaining = next;
	}
	return text.length - remaining.length;
}
