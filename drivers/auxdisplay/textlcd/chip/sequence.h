/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SEQUENCE_H
#define TEXTLCD_SEQUENCE_H

#include <linux/bug.h>
#include <linux/types.h>

#include "op.h"

#define TEXTLCD_MAX_SEQUENCE_STEPS	56

/**
 * struct textlcd_sequence_step - one operation of a sequence
 * @op: operation, encoded as in op.h
 * @may_be_clear_home: the controller may decode @op as Clear Display or Return Home
 * @wait_us: minimum delay after @op, for steps that need more than the default wait
 */
struct textlcd_sequence_step {
	u16 op;
	bool may_be_clear_home;
	u32 wait_us;
};

/**
 * struct textlcd_sequence - operations to send to every controller of a panel
 * @step_count: number of entries in @steps
 * @steps: operations, in transmission order
 */
struct textlcd_sequence {
	unsigned int step_count;
	struct textlcd_sequence_step steps[TEXTLCD_MAX_SEQUENCE_STEPS];
};

static inline void textlcd_sequence_add_step(struct textlcd_sequence *sequence,
					     struct textlcd_sequence_step step)
{
	if (WARN_ON_ONCE(sequence->step_count == TEXTLCD_MAX_SEQUENCE_STEPS))
		return;

	sequence->steps[sequence->step_count] = step;
	sequence->step_count++;
}

static inline void textlcd_sequence_add_op(struct textlcd_sequence *sequence, u16 op)
{
	textlcd_sequence_add_step(sequence, (struct textlcd_sequence_step){ .op = op });
}

static inline void textlcd_sequence_add_op_wait(struct textlcd_sequence *sequence, u16 op,
						u32 wait_us)
{
	textlcd_sequence_add_step(sequence,
				  (struct textlcd_sequence_step){ .op = op, .wait_us = wait_us });
}

#endif
