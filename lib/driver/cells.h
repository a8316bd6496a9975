/* SPDX-License-Identifier: GPL-2.0 */
/* Text width in cells, as the driver computes it. The interface has no driver types. */
#ifndef TLCD_CELLS_H
#define TLCD_CELLS_H

#include "render/span.h"

/* Returns the index of the character ROM @name, or 0 (the most common ROM) if @name is unknown. */
int tlcd_find_rom_index(struct tlcd_span name);

/*
 * Returns the byte length of the first grapheme cluster of @text, and stores the cluster's width in
 * cells in @width.
 */
size_t tlcd_measure_cluster(int rom_index, struct tlcd_span text, int *width);

#endif
