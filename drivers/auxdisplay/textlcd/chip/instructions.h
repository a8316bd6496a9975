/* SPDX-License-Identifier: GPL-2.0 */
/* The HD44780 instruction set, which all supported controllers implement. */
#ifndef TEXTLCD_INSTRUCTIONS_H
#define TEXTLCD_INSTRUCTIONS_H

#include <linux/bits.h>

#define HD44780_CLEAR			0x01
#define HD44780_HOME			0x02

#define HD44780_ENTRY_MODE		0x04
#define   HD44780_INCREMENT		BIT(1)

#define HD44780_DISPLAY_CONTROL		0x08
#define   HD44780_DISPLAY_ON		BIT(2)
#define   HD44780_CURSOR_ON		BIT(1)
#define   HD44780_BLINK_ON		BIT(0)
#define   HD44780_CURSOR_MASK		(HD44780_CURSOR_ON | HD44780_BLINK_ON)

#define HD44780_SHIFT			0x10
#define   HD44780_SHIFT_DISPLAY		BIT(3)
#define   HD44780_SHIFT_RIGHT		BIT(2)

#define HD44780_FUNCTION_SET		0x20
#define   HD44780_8_BITS		BIT(4)
#define   HD44780_TWO_LINES		BIT(3)
#define   HD44780_FONT_5X10		BIT(2)

/*
 * The driver represents an address as the Set CGRAM Address or Set DDRAM Address instruction
 * that selects it, so one byte identifies a location in either memory.
 */
#define HD44780_CGRAM			0x40
#define HD44780_DDRAM			0x80
#define HD44780_ADDRESS_END		0x100
#define HD44780_NO_ADDRESS		0

#define HD44780_BUSY			BIT(7)

#define HD44780_SPACE			0x20
/* Character codes below this value display CGRAM glyphs. */
#define HD44780_FIRST_ROM_CODE		0x10

#endif
