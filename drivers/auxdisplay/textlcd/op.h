/* SPDX-License-Identifier: GPL-2.0 */
/* The encoding of a bus operation, and the maximum number of controllers on a bus. */
#ifndef TEXTLCD_OP_H
#define TEXTLCD_OP_H

#include <linux/bits.h>

/*
 * An operation is a u16: a byte in bits 0-7, plus these flags. It is an instruction unless
 * TEXTLCD_OP_DATA is set.
 */
#define TEXTLCD_OP_DATA			BIT(8)
/* On a 4-bit bus, send only the high nibble. */
#define TEXTLCD_OP_HIGH_NIBBLE_ONLY	BIT(9)

#define TEXTLCD_MAX_CONTROLLERS		2

#endif
