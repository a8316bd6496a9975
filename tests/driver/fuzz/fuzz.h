/* SPDX-License-Identifier: GPL-2.0 */
#ifndef FUZZ_H
#define FUZZ_H

#include "render/frame.h"

void fuzz_files(const struct textlcd_geometry *geometry, struct textlcd_charset charset,
		const char *text, size_t size);

#endif
