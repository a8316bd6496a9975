/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_MESSAGE_H
#define TEXTLCD_MESSAGE_H

#include "screen/screen.h"

enum textlcd_message_id {
	TEXTLCD_MESSAGE_HALT,
	TEXTLCD_MESSAGE_POWER_OFF,
	TEXTLCD_MESSAGE_RESTART,
	TEXTLCD_MESSAGE_UNLOAD,
};

void textlcd_write_message(struct textlcd_screen *screen, const char *text);
void textlcd_write_shutdown_message(struct textlcd_screen *screen,
				    enum textlcd_message_id message_id);
void textlcd_write_boot_message(struct textlcd_screen *screen, const char *kernel_release);

#endif
