/* SPDX-License-Identifier: GPL-2.0 */
/* Row operations that are private to screen/. The public ones are declared in screen.h. */
#ifndef TEXTLCD_ROWS_H
#define TEXTLCD_ROWS_H

#include <linux/types.h>

#include "screen/screen.h"

void textlcd_screen_blank_row(struct textlcd_screen *screen, int y, bool defer);
void textlcd_screen_clear_boot_message(struct textlcd_screen *screen);
struct textlcd_row *textlcd_screen_begin_row_edit(struct textlcd_screen *screen, int y);
void textlcd_screen_apply_pending_scroll(struct textlcd_screen *screen);

#endif
