/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_INIT_H
#define TEXTLCD_INIT_H

#include "panel/io.h"

int textlcd_init_controllers(struct textlcd_io *io, const struct textlcd_chip_config *config);
int textlcd_resync_controllers(struct textlcd_io *io);
int textlcd_restore_modes(struct textlcd_io *io);
int textlcd_set_contrast(struct textlcd_io *io, u8 contrast);

#endif
