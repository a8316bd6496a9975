/* SPDX-License-Identifier: GPL-2.0 */
/* The position in the cycle of pages: the built-in pages, and then the scripts. */
#ifndef STATUS_CAROUSEL_H
#define STATUS_CAROUSEL_H

#include "builtin_pages.h"

/**
 * struct status_carousel - the current page; must be zero-initialized
 * @voltage_monitor: determines whether the undervoltage page is included
 * @page_index: an enum status_page_type, or STATUS_BUILTIN_PAGE_COUNT plus a script's index
 * @pending_direction: 0, or the direction of the step that selected a script not yet run.
 *	@page is then still the previous page.
 * @frame_index: the index of the frame of @page to display
 * @frame_count: the number of frames in @page
 * @page: the text of the current page
 */
struct status_carousel {
	struct status_voltage_monitor voltage_monitor;
	int page_index;
	int pending_direction;
	int frame_index;
	int frame_count;
	struct status_page page;
};

/* Selects the first frame of the first page. */
void status_carousel_reset(struct status_carousel *carousel, const struct tlcd_layout *layout);

/* Moves by one frame in @direction, 1 or -1. A selected script is marked pending, not run. */
void status_carousel_step(struct status_carousel *carousel, const struct tlcd_layout *layout,
			  int direction);

/* Runs the pending script, if any, and skips each script that produces no output. */
void status_carousel_run_pending(struct status_carousel *carousel,
				 const struct tlcd_layout *layout);

/* Updates the values on a built-in page. A script runs only when it is selected. */
void status_carousel_refresh(struct status_carousel *carousel, const struct tlcd_layout *layout);

void status_carousel_render(const struct status_carousel *carousel,
			    const struct tlcd_layout *layout, struct tlcd_frame *frame);

#endif
