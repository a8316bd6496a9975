/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SELFTEST_H
#define TEXTLCD_SELFTEST_H

#include "panel/io.h"

int textlcd_verify_sync(struct textlcd_io *io, unsigned int controller_index);
int textlcd_run_selftest(struct textlcd_io *io);

#endif
