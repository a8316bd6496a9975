/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_UPDATE_H
#define TEXTLCD_UPDATE_H

#include "device/core.h"

void textlcd_updates_init(struct textlcd *lcd);
void textlcd_start_updates(struct textlcd *lcd);
int textlcd_lock_screen(struct textlcd *lcd);
void textlcd_unlock_screen(struct textlcd *lcd);
void textlcd_commit_edit(struct textlcd *lcd, struct textlcd_screen *screen,
			 unsigned int request_mask);
void textlcd_set_interval(struct textlcd *lcd, enum textlcd_interval_type type, u32 interval_ms);
void textlcd_set_auto_refresh(struct textlcd *lcd);
void textlcd_flush_deferred_erase(struct textlcd *lcd, struct textlcd_screen *screen);
int textlcd_update_panel(struct textlcd *lcd);
void textlcd_schedule_update(struct textlcd *lcd);
void textlcd_schedule_redraw(struct textlcd *lcd);
void textlcd_mark_unregistered(struct textlcd *lcd, const struct textlcd_screen *final_screen);
void textlcd_stop_updates(struct textlcd *lcd);

#endif
