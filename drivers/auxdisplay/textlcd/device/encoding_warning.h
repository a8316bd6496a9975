/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_ENCODING_WARNING_H
#define TEXTLCD_ENCODING_WARNING_H

#include "device/core.h"
#include "screen/utf8.h"

void textlcd_warn_invalid_utf8(struct textlcd *lcd, const struct textlcd_screen *screen,
			       const struct textlcd_utf8_decoder *decoder);

#endif
