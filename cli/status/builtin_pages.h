/* SPDX-License-Identifier: GPL-2.0 */
/* The built-in status pages. Each line uses the longest format that fits the panel width. */
#ifndef STATUS_BUILTIN_PAGES_H
#define STATUS_BUILTIN_PAGES_H

#include "metrics.h"
#include "page.h"

/* The built-in pages, in display order. */
enum status_page_type {
	STATUS_PAGE_HOST,
	STATUS_PAGE_VOLTAGE,
	STATUS_PAGE_CPU,
	STATUS_PAGE_STORAGE,
	STATUS_PAGE_CLOCK,
	STATUS_BUILTIN_PAGE_COUNT,
};

/* On a four-row panel, the CPU and clock pages are merged into the host and storage pages. */
bool status_has_builtin_page(enum status_page_type type, const struct tlcd_layout *layout,
			     const struct status_voltage_monitor *monitor);

void status_format_builtin_page(struct status_page *page, enum status_page_type type,
				const struct tlcd_layout *layout,
				const struct status_voltage_monitor *monitor);

#endif
