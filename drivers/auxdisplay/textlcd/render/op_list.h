/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_OP_LIST_H
#define TEXTLCD_OP_LIST_H

#include <linux/types.h>

#include "render/geometry.h"

/*
 * Worst case: three passes over DDRAM and one over CGRAM, each with one write per address and the
 * Set Address instructions, plus one line length of shifts and the mode instructions.
 */
#define TEXTLCD_MAX_OPS		(3 * (TEXTLCD_DDRAM_SIZE + 4) + 72 + TEXTLCD_DDRAM_LINE_LENGTH + 8)

/**
 * struct textlcd_op_list - operations for one controller to execute
 * @op_count: number of entries in @ops
 * @ops: operations in the encoding of op.h
 */
struct textlcd_op_list {
	u16 op_count;
	u16 ops[TEXTLCD_MAX_OPS];
};

#endif
