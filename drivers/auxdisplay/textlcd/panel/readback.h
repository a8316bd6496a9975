/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_READBACK_H
#define TEXTLCD_READBACK_H

#include "panel/io.h"

/**
 * enum textlcd_readback_result - result of a read-back test
 * @TEXTLCD_READBACK_RESULT_PASS: the self-test passed
 * @TEXTLCD_READBACK_RESULT_FAIL: the self-test failed, or the busy flag is stuck
 * @TEXTLCD_READBACK_RESULT_SLOW_EDGES: the self-test passed with long pulses but failed with
 *	short pulses
 */
enum textlcd_readback_result {
	TEXTLCD_READBACK_RESULT_PASS,
	TEXTLCD_READBACK_RESULT_FAIL,
	TEXTLCD_READBACK_RESULT_SLOW_EDGES,
};

void textlcd_readback_record_result(struct textlcd_io *io, enum textlcd_readback_result result,
				    const char *cause);
bool textlcd_readback_is_usable(const struct textlcd_io *io);

#endif
