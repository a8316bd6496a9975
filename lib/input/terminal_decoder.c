// SPDX-License-Identifier: GPL-2.0

#include "input/terminal_decoder.h"

#define ESC			0x1b
#define CTRL_D			0x04
#define DEL			0x7f
#define MAX_PARAMETER_LENGTH	16

/* Returns the key that @character represents outside text mode, or TLCD_KEY_NONE. */
enum tlcd_key tlcd_terminal_decode_shortcut(uint32_t character)
{
	if (character >= '0' && character <= '9')
		return tlcd_key_from_character(character);

	switch (character) {
	case 'k':
		return TLCD_KEY_UP;
	case 'j':
		return TLCD_KEY_DOWN;
	case '\n':
	case '\r':
		return TLCD_KEY_ENTER;
	case 'q':
	case CTRL_D:
		return TLCD_KEY_BACK;
	default:
		return TLCD_KEY_NONE;
	}
}

/* An invalid sequence decodes to U+FFFD, so that the error is visible to the user. */
static enum tlcd_key decode_utf8_byte(struct tlcd_terminal_decoder *decoder, unsigned char byte)
{
	bool can_continue = !decoder->utf8_length || tlcd_is_continuation_byte(byte);
	struct tlcd_span bytes = { decoder->utf8_bytes, decoder->utf8_length + 1 };
	uint32_t character;

	decoder->state = TLCD_TERMINAL_UTF8;
	decoder->utf8_bytes[decoder->utf8_length++] = byte;
	if (!tlcd_decode_utf8(bytes, &character) && can_continue && bytes.length < TLCD_UTF8_MAX)
		return TLCD_KEY_NONE;

	tlcd_terminal_flush_decoder(decoder);
	if (!can_continue)
		decoder->pending_byte = byte;
	return tlcd_key_from_character(character);
}

static enum tlcd_key decode_character(struct tlcd_terminal_decoder *decoder, unsigned char byte)
{
	if (decoder->is_text_mode && (byte == '\b' || byte == DEL))
		return TLCD_KEY_BACKSPACE;
	if (decoder->is_text_mode && byte == TLCD_CTRL_U)
		return tlcd_key_from_character(byte);
	if (decoder->is_text_mode && byte >= ' ')
		return decode_utf8_byte(decoder, byte);
	return tlcd_terminal_decode_shortcut(byte);
}

static enum tlcd_key decode_final_byte(unsigned char byte)
{
	switch (byte) {
	case 'A':
		return TLCD_KEY_UP;
	case 'B':
		return TLCD_KEY_DOWN;
	case 'C':
		return TLCD_KEY_RIGHT;
	case 'D':
		return TLCD_KEY_LEFT;
	default:
		return TLCD_KEY_NONE;
	}
}

static enum tlcd_key decode_parameter_byte(struct tlcd_terminal_decoder *decoder,
					   unsigned char byte)
{
	bool is_parameter = (byte >= '0' && byte <= '9') || byte == ';';

	if (byte == '[' && !decoder->parameter_length) {
		decoder->state = TLCD_TERMINAL_FUNCTION_KEY;
		return TLCD_KEY_NONE;
	}
	if (is_parameter && ++decoder->parameter_length <= MAX_PARAMETER_LENGTH)
		return TLCD_KEY_NONE;

	decoder->state = TLCD_TERMINAL_GROUND;
	return decode_final_byte(byte);
}

/* Returns the key that @byte completes, or TLCD_KEY_NONE. */
enum tlcd_key tlcd_terminal_decode_byte(struct tlcd_terminal_decoder *decoder, unsigned char byte)
{
	if (byte == ESC) {
		enum tlcd_key key = tlcd_terminal_flush_decoder(decoder);

		decoder->state = TLCD_TERMINAL_ESCAPE;
		return key;
	}

	switch (decoder->state) {
	case TLCD_TERMINAL_GROUND:
		return decode_character(decoder, byte);
	case TLCD_TERMINAL_UTF8:
		return decode_utf8_byte(decoder, byte);
	case TLCD_TERMINAL_PARAMETERS:
		return decode_parameter_byte(decoder, byte);
	case TLCD_TERMINAL_ESCAPE:
		/* Any other byte is a key pressed together with Alt, which is ignored. */
		if (byte == '[' || byte == 'O') {
			decoder->state = TLCD_TERMINAL_PARAMETERS;
			return TLCD_KEY_NONE;
		}
		break;
	case TLCD_TERMINAL_FUNCTION_KEY:
		break;
	}
	decoder->state = TLCD_TERMINAL_GROUND;
	return TLCD_KEY_NONE;
}

/* Decodes and clears @decoder->pending_byte. Returns its key, or TLCD_KEY_NONE. */
enum tlcd_key tlcd_terminal_decode_pending_byte(struct tlcd_terminal_decoder *decoder)
{
	unsigned char byte = decoder->pending_byte;

	decoder->pending_byte = 0;
	return byte ? tlcd_terminal_decode_byte(decoder, byte) : TLCD_KEY_NONE;
}

/*
 * Ends an incomplete sequence. Returns TLCD_KEY_BACK for a single ESC, U+FFFD for incomplete UTF-8,
 * and otherwise TLCD_KEY_NONE.
 */
enum tlcd_key tlcd_terminal_flush_decoder(struct tlcd_terminal_decoder *decoder)
{
	enum tlcd_terminal_state state = decoder->state;

	*decoder = (struct tlcd_terminal_decoder){ .is_text_mode = decoder->is_text_mode };
	if (state == TLCD_TERMINAL_UTF8)
		return tlcd_key_from_character(TLCD_REPLACEMENT_CHARACTER);
	return state == TLCD_TERMINAL_ESCAPE ? TLCD_KEY_BACK : TLCD_KEY_NONE;
}
