/* SPDX-License-Identifier: GPL-2.0 */
/* The two stages of key input: events from a source, and the key presses derived from events. */
#ifndef TLCD_INPUT_KEY_EVENT_H
#define TLCD_INPUT_KEY_EVENT_H

#include <stdbool.h>
#include <stdint.h>

#include <libtextlcd.h>

/* Internal key values at or above this base encode typed characters other than digits. */
#define TLCD_KEY_CHARACTER_BASE	0x100
#define TLCD_KEY_BACKSPACE	((enum tlcd_key)(TLCD_KEY_CHARACTER_BASE + '\b'))
/* The character that clears the text of a prompt. */
#define TLCD_CTRL_U		0x15

enum tlcd_key tlcd_key_from_character(uint32_t character);
/* Returns the character that @key types, or 0. */
uint32_t tlcd_key_get_character(enum tlcd_key key);
/* Returns -1 or 1 if @key moves the selection in a horizontal list, and otherwise 0. */
int tlcd_key_get_direction(enum tlcd_key key);

/**
 * enum tlcd_key_action - the type of a key event
 * @TLCD_ACTION_PRESS: a key that supports repeat or long press was pressed
 * @TLCD_ACTION_RELEASE: a key that supports repeat or long press was released
 * @TLCD_ACTION_TAP: a complete key press, with no release event to follow
 * @TLCD_ACTION_CLICK: one detent of a rotary encoder or a mouse wheel
 * @TLCD_ACTION_RESET: events were lost, so the state of every key is unknown
 */
enum tlcd_key_action {
	TLCD_ACTION_PRESS,
	TLCD_ACTION_RELEASE,
	TLCD_ACTION_TAP,
	TLCD_ACTION_CLICK,
	TLCD_ACTION_RESET,
};

/**
 * struct tlcd_key_event - a device-independent input event
 * @key: the key; TLCD_KEY_NONE for TLCD_ACTION_RESET
 * @action: the type of the event
 * @time_ms: the timestamp, as from tlcd_get_time_ms()
 */
struct tlcd_key_event {
	enum tlcd_key key;
	enum tlcd_key_action action;
	int64_t time_ms;
};

/**
 * struct tlcd_key_press - a key press, as a widget or a program receives it
 * @key: the key code
 * @is_accelerated: the press is part of a fast rotation or of a long auto-repeat
 */
struct tlcd_key_press {
	enum tlcd_key key;
	bool is_accelerated;
};

#endif
