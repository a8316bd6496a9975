/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_CALIBRATE_H
#define TEXTLCD_CALIBRATE_H

#include "panel/io.h"

int textlcd_calibrate_controller(struct textlcd_io *io, unsigned int controller_index);

#endif
