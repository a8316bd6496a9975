/* SPDX-License-Identifier: GPL-2.0 */
/* Converts the bytes that a terminal sends to keys. No I/O. */
#ifndef TLCD_INPUT_TERMINAL_DECODER_H
#define TLCD_INPUT_TERMINAL_DECODER_H

#include "input/key_event.h"
#include "render/utf8.h"

/**
 * enum tlcd_terminal_state - the position in an escape sequence
 * @TLCD_TERMINAL_GROUND: outside any sequence
 * @TLCD_TERMINAL_ESCAPE: after ESC
 * @TLCD_TERMINAL_PARAMETERS: after ESC [ or ESC O, and before the final byte
 * @TLCD_TERMINAL_FUNCTION_KEY: after ESC [ [, which the Linux console sends for F1 to F5
 * @TLCD_TERMINAL_UTF8: after the first byte of a multibyte character
 */
enum tlcd_terminal_state {
	TLCD_TERMINAL_GROUND,
	TLCD_TERMINAL_ESCAPE,
	TLCD_TERMINAL_PARAMETERS,
	TLCD_TERMINAL_FUNCTION_KEY,
	TLCD_TERMINAL_UTF8,
};

/**
 * struct tlcd_terminal_decoder - the decoder's state; all zeros is the initial state
 * @state: the position in an escape sequence
 * @parameter_length: the number of parameter bytes so far
 * @is_text_mode: each character, including j, k and q, is reported as a distinct key
 * @utf8_length: the number of bytes in @utf8_bytes
 * @utf8_bytes: the incomplete character
 * @pending_byte: the byte that ended an invalid UTF-8 sequence, or 0. The caller must
 *	call tlcd_terminal_decode_pending_byte() before it decodes the next byte.
 */
struct tlcd_terminal_decoder {
	enum tlcd_terminal_state state;
	unsigned int parameter_length;
	bool is_text_mode;
	unsigned int utf8_length;
	char utf8_bytes[TLCD_UTF8_MAX];
	unsigned char pending_byte;
};

enum tlcd_key tlcd_terminal_decode_shortcut(uint32_t character);
enum tlcd_key tlcd_terminal_decode_byte(struct tlcd_terminal_decoder *decoder, unsigned char byte);
enum tlcd_key tlcd_terminal_decode_pending_byte(struct tlcd_terminal_decoder *decoder);
enum tlcd_key tlcd_terminal_flush_decoder(struct tlcd_terminal_decoder *decoder);

#endif
