// SPDX-License-Identifier: GPL-2.0
/* Decodes input bytes (UTF-8 or ROM codes) into cells, and encodes cells for read(). */

#include <linux/kernel.h>
#include <linux/nls.h>

#include "screen/utf8.h"

#define FIRST_NON_ASCII		0x80
#define FIRST_ROM_CODE		0x10
#define REPLACEMENT_CHARACTER	0xfffd
#define ZERO_WIDTH_JOINER	0x200d
#define WHITE_FLAG		0x1f3f3
/* Code point of glyph 0, in the Private Use Area. Unlike NUL, it is valid in a shell argument. */
#define FIRST_GLYPH_CHAR	0xe000
/* Value of recent_nul_mask when every second byte is NUL, as in UTF-16 encoded ASCII. */
#define UTF16_NUL_PATTERN	0x15

enum emoji_state {
	EMOJI_NONE,
	EMOJI_AFTER_PICTOGRAPH,
	EMOJI_AFTER_JOINER,
	EMOJI_AFTER_REGIONAL_INDICATOR,
};

/* Returns the sequence length in bytes for @lead_byte, or 1 if it is not a valid lead byte. */
static int utf8_get_sequence_length(u8 lead_byte)
{
	if (lead_byte < 0xc2 || lead_byte > 0xf4)
		return 1;
	if (lead_byte < 0xe0)
		return 2;
	if (lead_byte < 0xf0)
		return 3;
	return 4;
}

static bool utf8_is_regional_indicator(u32 ch)
{
	return ch >= 0x1f1e6 && ch <= 0x1f1ff;
}

static bool utf8_rom_has_kana(const struct textlcd_rom *rom)
{
	return textlcd_rom_find_code(rom, TEXTLCD_VOICED_MARK) >= 0;
}

/* Returns true if @ch continues the preceding emoji sequence, and therefore occupies no cell. */
static bool utf8_update_emoji_state(struct textlcd_utf8_decoder *decoder, u32 ch)
{
	enum emoji_state previous_state = decoder->emoji_state;

	if (ch == ZERO_WIDTH_JOINER && previous_state == EMOJI_AFTER_PICTOGRAPH) {
		decoder->emoji_state = EMOJI_AFTER_JOINER;
	} else if (utf8_is_regional_indicator(ch)) {
		bool completes_pair = previous_state == EMOJI_AFTER_REGIONAL_INDICATOR;

		decoder->emoji_state = completes_pair ? EMOJI_NONE : EMOJI_AFTER_REGIONAL_INDICATOR;
		return completes_pair;
	} else if (!textlcd_is_zero_width(ch)) {
		decoder->emoji_state = textlcd_is_pictograph(ch) ? EMOJI_AFTER_PICTOGRAPH :
								   EMOJI_NONE;
		return previous_state == EMOJI_AFTER_JOINER &&
		       decoder->emoji_state == EMOJI_AFTER_PICTOGRAPH;
	}
	return false;
}

/* Stores the cells that represent @ch in @cells. Returns their number, which can be 0. */
static int utf8_convert_char_to_cells(const struct textlcd_rom *rom, u32 ch, u32 *cells)
{
	int cell_count;

	if (ch >= FIRST_GLYPH_CHAR && ch < FIRST_GLYPH_CHAR + TEXTLCD_GLYPH_COUNT) {
		cells[0] = TEXTLCD_CELL_RAW | (ch - FIRST_GLYPH_CHAR);
		return 1;
	}

	cell_count = textlcd_decompose_char(rom, ch, cells);
	if (cell_count || textlcd_is_zero_width(ch))
		return cell_count;

	cells[0] = textlcd_decompose_voiced_kana(ch, &cells[1]);
	if (cells[0] && utf8_rom_has_kana(rom))
		return 2;

	/* If the ROM has no kana, drop the voicing mark, so that the syllable is a single '?'. */
	if ((ch == TEXTLCD_VOICED_MARK || ch == TEXTLCD_SEMI_VOICED_MARK) &&
	    !utf8_rom_has_kana(rom))
		return 0;

	cells[0] = utf8_is_regional_indicator(ch) ? WHITE_FLAG : ch;
	return 1;
}

/**
 * textlcd_utf8_end_emoji() - terminate the current emoji sequence
 * @decoder: decoder state
 *
 * A joiner or an unpaired regional indicator has no effect across a control character or an escape
 * sequence.
 */
void textlcd_utf8_end_emoji(struct textlcd_utf8_decoder *decoder)
{
	decoder->emoji_state = EMOJI_NONE;
}

/**
 * textlcd_utf8_is_interrupted() - check whether a byte interrupts a UTF-8 sequence
 * @decoder: decoder state
 * @charset: the ROM and the encoding
 * @byte: the next input byte
 *
 * Return: true if a sequence is incomplete and @byte does not continue it.
 */
bool textlcd_utf8_is_interrupted(const struct textlcd_utf8_decoder *decoder,
				 struct textlcd_charset charset, u8 byte)
{
	return decoder->byte_count && (!charset.utf8 || (byte & 0xc0) != 0x80);
}

/**
 * textlcd_utf8_flush() - abort an incomplete UTF-8 sequence and output its bytes as ROM codes
 * @decoder: decoder state
 * @cells: receives one raw cell for each pending byte
 *
 * Return: the number of cells.
 */
int textlcd_utf8_flush(struct textlcd_utf8_decoder *decoder, u32 cells[TEXTLCD_MAX_DECOMPOSITION])
{
	int i, cell_count = decoder->byte_count;

	for (i = 0; i < cell_count; i++)
		cells[i] = TEXTLCD_CELL_RAW | decoder->bytes[i];
	decoder->invalid_seen |= cell_count;
	decoder->byte_count = 0;
	return cell_count;
}

/**
 * textlcd_decode_byte() - decode one byte of text
 * @decoder: decoder state; the caller flushes it first if textlcd_utf8_is_interrupted() is true
 * @charset: the ROM and the encoding
 * @byte: the next input byte
 * @cells: receives the cells of the character that @byte completes
 *
 * Return: the number of cells.
 */
int textlcd_decode_byte(struct textlcd_utf8_decoder *decoder, struct textlcd_charset charset,
			u8 byte, u32 cells[TEXTLCD_MAX_DECOMPOSITION])
{
	unicode_t ch;

	decoder->recent_nul_mask = decoder->recent_nul_mask << 1 | (byte ? 0 : 1);
	decoder->utf16_seen |= (decoder->recent_nul_mask & GENMASK(5, 0)) == UTF16_NUL_PATTERN;

	if (!charset.utf8 || byte < FIRST_NON_ASCII) {
		bool is_printable = charset.utf8 && byte >= ' ' && byte <= '~';

		textlcd_utf8_end_emoji(decoder);
		cells[0] = is_printable ? byte : TEXTLCD_CELL_RAW | byte;
		return 1;
	}

	decoder->bytes[decoder->byte_count] = byte;
	decoder->byte_count++;
	if (decoder->byte_count < utf8_get_sequence_length(decoder->bytes[0]))
		return 0;

	if (decoder->byte_count == 1 || utf8_to_utf32(decoder->bytes, decoder->byte_count, &ch) < 0)
		return textlcd_utf8_flush(decoder, cells);

	decoder->byte_count = 0;
	if (utf8_update_emoji_state(decoder, ch))
		return 0;
	return utf8_convert_char_to_cells(charset.rom, ch, cells);
}

/**
 * textlcd_combine_mark() - compose a combining mark with its base character
 * @base_cell: the preceding cell, or NULL; replaced if a precomposed form exists
 * @cell: the cell to test
 *
 * Return: true if @cell is a combining mark, which has then been composed or discarded.
 */
bool textlcd_combine_mark(u32 *base_cell, u32 cell)
{
	if (cell < FIRST_NON_ASCII || (cell & TEXTLCD_CELL_RAW) || !textlcd_is_combining(cell))
		return false;

	if (base_cell && !(*base_cell & TEXTLCD_CELL_RAW))
		*base_cell = textlcd_compose_char(*base_cell, cell) ?: *base_cell;
	return true;
}

static u8 utf8_convert_cell_to_rom_code(u32 cell, const struct textlcd_rom *rom)
{
	int code;

	if (cell & TEXTLCD_CELL_RAW)
		return cell;

	code = textlcd_rom_find_code(rom, cell);
	return code < 0 ? textlcd_get_fallback_code(rom, cell) : code;
}

static u32 utf8_convert_cell_to_char(u32 cell, const struct textlcd_rom *rom)
{
	u8 code = cell;

	if (!(cell & TEXTLCD_CELL_RAW))
		return cell;
	if (code < FIRST_ROM_CODE)
		return code;
	return textlcd_rom_get_char(rom, code) ?: REPLACEMENT_CHARACTER;
}

/**
 * textlcd_encode_cells() - encode cells as one newline-terminated line
 * @cells: the cells to encode
 * @cell_count: number of entries in @cells
 * @charset: the ROM and the encoding
 * @line: output buffer of at least @cell_count * TEXTLCD_UTF8_MAX_LENGTH + 1 bytes
 *
 * Return: the length of the line in bytes.
 */
size_t textlcd_encode_cells(const u32 *cells, int cell_count, struct textlcd_charset charset,
			    char *line)
{
	u8 *end = (u8 *)line;
	int i;

	for (i = 0; i < cell_count; i++) {
		if (!charset.utf8)
			*end++ = utf8_convert_cell_to_rom_code(cells[i], charset.rom);
		else
			end += utf32_to_utf8(utf8_convert_cell_to_char(cells[i], charset.rom), end,
					     TEXTLCD_UTF8_MAX_LENGTH);
	}
	*end++ = '\n';
	return end - (u8 *)line;
}
