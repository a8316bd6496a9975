// SPDX-License-Identifier: GPL-2.0

#include "carousel.h"
#include "macros.h"
#include "scripts.h"

static bool is_script_selected(const struct status_carousel *carousel)
{
	return carousel->page_index >= STATUS_BUILTIN_PAGE_COUNT;
}

static void load_page(struct status_carousel *carousel, const struct tlcd_layout *layout)
{
	if (is_script_selected(carousel))
		status_run_script(carousel->page_index - STATUS_BUILTIN_PAGE_COUNT, layout,
				  &carousel->page);
	else
		status_format_builtin_page(&carousel->page, carousel->page_index, layout,
					   &carousel->voltage_monitor);
	carousel->frame_count = status_page_count_frames(&carousel->page, layout);
}

/* Loads the selected page, at its last frame if @direction is negative. */
static void enter_page(struct status_carousel *carousel, const struct tlcd_layout *layout,
		       int direction)
{
	if (carousel->page_index == STATUS_PAGE_HOST)
		status_find_voltage_alarm(&carousel->voltage_monitor);

	load_page(carousel, layout);
	carousel->frame_index = direction > 0 ? 0 : carousel->frame_count - 1;
	carousel->pending_direction = 0;
}

static void select_next_page(struct status_carousel *carousel, const struct tlcd_layout *layout,
			     int direction)
{
	int page_count = STATUS_BUILTIN_PAGE_COUNT + status_count_scripts();

	do {
		carousel->page_index = (carousel->page_index + page_count + direction) % page_count;
		if (is_script_selected(carousel)) {
			carousel->pending_direction = direction;
			return;
		}
	} while (!status_has_builtin_page(carousel->page_index, layout,
					  &carousel->voltage_monitor));

	enter_page(carousel, layout, direction);
}

void status_carousel_reset(struct status_carousel *carousel, const struct tlcd_layout *layout)
{
	carousel->page_index = STATUS_PAGE_HOST;
	enter_page(carousel, layout, 1);
}

void status_carousel_step(struct status_carousel *carousel, const struct tlcd_layout *layout,
			  int direction)
{
	int frame_index = carousel->frame_index + direction;

	if (!carousel->pending_direction && frame_index >= 0 && frame_index < carousel->frame_count)
		carousel->frame_index = frame_index;
	else
		select_next_page(carousel, layout, direction);
}

void status_carousel_run_pending(struct status_carousel *carousel,
				 const struct tlcd_layout *layout)
{
	while (carousel->pending_direction) {
		int direction = carousel->pending_direction;

		enter_page(carousel, layout, direction);
		if (!carousel->frame_count)
			select_next_page(carousel, layout, direction);
	}
}

void status_carousel_refresh(struct status_carousel *carousel, const struct tlcd_layout *layout)
{
	if (is_script_selected(carousel))
		return;

	load_page(carousel, layout);
	carousel->frame_index = MIN(carousel->frame_index, carousel->frame_count - 1);
}

void status_carousel_render(const struct status_carousel *carousel,
			    const struct tlcd_layout *layout, struct tlcd_frame *frame)
{
	status_page_render(&carousel->page, layout, carousel->frame_index, frame);
	tlcd_frame_apply_direction(frame, layout);
}
