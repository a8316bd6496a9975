// SPDX-License-Identifier: GPL-2.0
/*
 * Programs commonly clear the screen in one write and redraw it in the next. To prevent flicker, an
 * erased cell displays its previous character until the erase delay expires.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen/deferred_erase.h"

/*
 * Time spent updating the panel does not count toward the erase delay. This limit on the excluded
 * time ensures that the delay also expires on a continuously busy bus.
 */
#define MAX_BUS_TIME_CREDIT_MS	500

/**
 * textlcd_deferred_erase_init() - record a blank frame as displayed
 * @deferred_erase: zero-initialized deferred erase state
 */
void textlcd_deferred_erase_init(struct textlcd_deferred_erase *deferred_erase)
{
	memset32(deferred_erase->displayed_cells, TEXTLCD_CELL_BLANK, TEXTLCD_MAX_CELLS);
}

/**
 * textlcd_deferred_erase_switch_screen() - reset the state when the active screen changes
 * @deferred_erase: deferred erase state
 * @screen: the new active screen
 *
 * Discards the pending erases, and records the text of @screen as displayed, so that the next frame
 * does not report it as changed.
 */
void textlcd_deferred_erase_switch_screen(struct textlcd_deferred_erase *deferred_erase,
					  struct textlcd_screen *screen)
{
	struct textlcd_frame frame;

	textlcd_screen_build_frame(screen, &frame);
	textlcd_apply_deferred_erase(deferred_erase, screen, &frame, (struct textlcd_timestamp){},
				     0);
}

/*
 * Starts the erase timer of cell @cell_index unless it is running, so a repeated erase does not
 * restart it. Returns true, and updates remaining_ms, if the timer has not expired.
 */
static bool deferred_erase_update_timer(struct textlcd_deferred_erase *deferred_erase,
					int cell_index, struct textlcd_timestamp now, u32 delay_ms)
{
	u32 idle_ms, elapsed_ms, remaining_ms;

	if (!(deferred_erase->displayed_cells[cell_index] & TEXTLCD_CELL_ERASE_PENDING))
		deferred_erase->erase_times[cell_index] = now;

	idle_ms = now.idle_ms - deferred_erase->erase_times[cell_index].idle_ms;
	elapsed_ms = now.monotonic_ms - deferred_erase->erase_times[cell_index].monotonic_ms;
	if (idle_ms >= delay_ms || elapsed_ms >= delay_ms + MAX_BUS_TIME_CREDIT_MS)
		return false;

	remaining_ms = min(delay_ms - idle_ms, delay_ms + MAX_BUS_TIME_CREDIT_MS - elapsed_ms);
	if (!deferred_erase->remaining_ms || remaining_ms < deferred_erase->remaining_ms)
		deferred_erase->remaining_ms = remaining_ms;
	return true;
}

/**
 * textlcd_apply_deferred_erase() - restore the erased cells whose delay has not expired
 * @deferred_erase: state of the previous frame; updated to @frame
 * @screen: the active screen
 * @frame: the result of textlcd_screen_build_frame() for @screen; modified in place
 * @now: current time
 * @delay_ms: the erase delay
 */
void textlcd_apply_deferred_erase(struct textlcd_deferred_erase *deferred_erase,
				  struct textlcd_screen *screen, struct textlcd_frame *frame,
				  struct textlcd_timestamp now, u32 delay_ms)
{
	int x, y, i = 0;

	deferred_erase->remaining_ms = 0;
	deferred_erase->text_changed = screen->marquee_changed;
	screen->marquee_changed = false;

	for (y = 0; y < screen->geometry.row_count; y++) {
		bool is_static = !textlcd_screen_is_marquee_row(screen, y);

		for (x = 0; x < screen->geometry.column_count; x++, i++) {
			u32 previous = deferred_erase->displayed_cells[i] &
				       ~TEXTLCD_CELL_ERASE_PENDING;
			u32 *cell = &frame->cells[i];

			if (!textlcd_cell_is_blank(*cell))
				deferred_erase->text_changed |= is_static && *cell != previous;
			else if (!textlcd_cell_is_blank(previous) &&
				 textlcd_screen_is_cell_erased(screen, x, y) &&
				 deferred_erase_update_timer(deferred_erase, i, now, delay_ms))
				*cell = previous | TEXTLCD_CELL_ERASE_PENDING;
			else
				deferred_erase->text_changed |= is_static &&
								!textlcd_cell_is_blank(previous);
			deferred_erase->displayed_cells[i] = *cell;
		}
	}
}
