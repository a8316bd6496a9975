// SPDX-License-Identifier: GPL-2.0
/* A guest program that draws once on two private screens, and holds them open until killed. */

#include <libtextlcd.h>

#include "expect.h"

int main(void)
{
	struct tlcd_panel *panel = tlcd_panel_open(NULL);
	struct tlcd_panel *lower = tlcd_panel_open_private_screen(panel, TLCD_DEFAULT_LEVEL);
	struct tlcd_panel *upper = tlcd_panel_open_private_screen(lower, TLCD_DEFAULT_LEVEL);
	char text[TLCD_BUFFER_SIZE];

	EXPECT_EQ(tlcd_show_text(lower, "hidden", NULL), 0);
	EXPECT_EQ(tlcd_set_setting(upper, "glyph0", "00 0a 1f 1f 0e 04 00 00"), 0);
	EXPECT_EQ(tlcd_show_text(upper, "I \ue000 21°C", NULL), 0);
	EXPECT_EQ(tlcd_write(upper, "\033[2Hraw", 7), 0);
	EXPECT_EQ(tlcd_get_displayed_text(panel, text, sizeof(text)) > 0, true);
	EXPECT_STREQ(text, "I \ue000 21°C\nraw\n");
	return tlcd_task_wait(tlcd_start_screen_monitor(upper));
}
