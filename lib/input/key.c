// SPDX-License-Identifier: GPL-2.0
/* The names and the basic functions of the keys. */

#include "input/key_event.h"
#include "macros.h"

static const char *const key_names[] = {
	[TLCD_KEY_UP] = "up",
	[TLCD_KEY_DOWN] = "down",
	[TLCD_KEY_LEFT] = "left",
	[TLCD_KEY_RIGHT] = "right",
	[TLCD_KEY_ENTER] = "enter",
	[TLCD_KEY_BACK] = "back",
	[TLCD_KEY_CLOCKWISE] = "clockwise",
	[TLCD_KEY_ANTICLOCKWISE] = "anticlockwise",
	[TLCD_KEY_0] = "0", "1", "2", "3", "4", "5", "6", "7", "8", "9",
};

const char *tlcd_key_get_name(enum tlcd_key key)
{
	return (size_t)key < ARRAY_SIZE(key_names) ? key_names[key] : NULL;
}

enum tlcd_key tlcd_key_simplify(enum tlcd_key key)
{
	switch (key) {
	case TLCD_KEY_ANTICLOCKWISE:
		return TLCD_KEY_UP;
	case TLCD_KEY_CLOCKWISE:
		return TLCD_KEY_DOWN;
	case TLCD_KEY_RIGHT:
		return TLCD_KEY_ENTER;
	case TLCD_KEY_LEFT:
		return TLCD_KEY_BACK;
	default:
		return tlcd_key_get_character(key) ? TLCD_KEY_NONE : key;
	}
}

enum tlcd_key tlcd_key_from_character(uint32_t character)
{
	if (character >= '0' && character <= '9')
		return TLCD_KEY_0 + character - '0';
	return TLCD_KEY_CHARACTER_BASE + character;
}

uint32_t tlcd_key_get_character(enum tlcd_key key)
{
	if (key >= TLCD_KEY_0 && key <= TLCD_KEY_9)
		return '0' + key - TLCD_KEY_0;
	return key >= TLCD_KEY_CHARACTER_BASE ? key - TLCD_KEY_CHARACTER_BASE : 0;
}

int tlcd_key_get_direction(enum tlcd_key key)
{
	if (key == TLCD_KEY_LEFT || tlcd_key_simplify(key) == TLCD_KEY_UP)
		return -1;
	return key == TLCD_KEY_RIGHT || tlcd_key_simplify(key) == TLCD_KEY_DOWN;
}
