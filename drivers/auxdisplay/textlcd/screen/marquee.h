/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_MARQUEE_H
#define TEXTLCD_MARQUEE_H

#include <linux/types.h>

#define TEXTLCD_MAX_MARQUEE_LENGTH	256

struct textlcd_row;
struct textlcd_screen;

/**
 * struct textlcd_marquee - scroll state of one row
 * @length: length of the marquee text in cells; 0 for a static row
 * @offset: scroll offset in cells
 * @started: the marquee has advanced since it was last restarted
 * @paused_ms: time that the marquee has been paused at offset 0 in this cycle
 */
struct textlcd_marquee {
	u16 length;
	u16 offset;
	bool started;
	u32 paused_ms;
};

u32 textlcd_marquee_get_cell(const struct textlcd_row *row, unsigned int x);
int textlcd_marquee_count_changes(const struct textlcd_row *row, const u32 *cells, int cell_count);
void textlcd_marquee_start(struct textlcd_marquee *marquee, int length, int previous_length,
			   int change_count);
void textlcd_marquee_stop(struct textlcd_row *row, int row_length);

bool textlcd_screen_is_marquee_row(const struct textlcd_screen *screen, int y);
bool textlcd_screen_is_marquee_started(const struct textlcd_screen *screen, int y);
bool textlcd_screen_has_marquee(const struct textlcd_screen *screen);
void textlcd_screen_step_marquees(struct textlcd_screen *screen, u32 step_ms, u32 pause_ms);

#endif
