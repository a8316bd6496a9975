// SPDX-License-Identifier: GPL-2.0

#include <stdarg.h>
#include <stdio.h>
#include <sys/utsname.h>

#include "builtin_pages.h"
#include "network.h"

#define COMBINED_ROW_COUNT	4
#define FIELD_SIZE		64

/* If the formatted line fits the panel width, appends the line to @page and returns true. */
[[gnu::format(printf, 3, 4)]]
static bool add_line_if_fits(struct status_page *page, const struct tlcd_layout *layout,
			     const char *format, ...)
{
	char line[FIELD_SIZE];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(line, sizeof(line), format, arguments);
	va_end(arguments);

	if (tlcd_measure_text(layout, tlcd_make_span(line)) > layout->column_count)
		return false;
	status_page_add_line(page, "%s", line);
	return true;
}

static bool do_named_addresses_fit(const struct status_address *addresses, int address_count,
				   int column_count)
{
	for (int i = 0; i < address_count; i++) {
		int width = strlen(addresses[i].interface) + 1 + strlen(addresses[i].text);

		if (width > column_count)
			return false;
	}
	return true;
}

/* Each frame contains @host_name, and each address is labeled with its interface name. */
static void add_named_addresses(struct status_page *page, const struct tlcd_layout *layout,
				const char *host_name, const struct status_address *addresses,
				int address_count)
{
	bool is_fitting = do_named_addresses_fit(addresses, address_count, layout->column_count);
	int addresses_per_frame = layout->row_count - 1;

	for (int i = 0; i < address_count; i++) {
		const struct status_address *address = &addresses[i];

		if (layout->row_count == 1) {
			status_page_add_line(page, "%s %s %s", host_name, address->interface,
					     address->text);
		} else if (layout->row_count == 2 && !is_fitting) {
			/* An address is easier to read if its row does not scroll. */
			status_page_add_line(page, "%s %s", host_name, address->interface);
			status_page_add_line(page, "%s", address->text);
		} else {
			if (i % addresses_per_frame == 0)
				status_page_add_line(page, "%s", host_name);
			status_page_add_line(page, "%s %s", address->interface, address->text);
		}
	}

	/* Pad the last frame, so that the CPU lines start a new frame. */
	if (layout->row_count >= COMBINED_ROW_COUNT) {
		for (int i = address_count; i % addresses_per_frame; i++)
			status_page_add_line(page, "%s", "");
	}
}

static void add_host_lines(struct status_page *page, const struct tlcd_layout *layout)
{
	struct status_address addresses[STATUS_MAX_ADDRESSES];
	int address_count = status_list_addresses(addresses);
	const char *address = "no network";
	struct utsname system = {};

	uname(&system);
	system.nodename[strcspn(system.nodename, ".")] = '\0';
	if (address_count > 1) {
		add_named_addresses(page, layout, system.nodename, addresses, address_count);
		return;
	}

	if (address_count == 1)
		address = addresses[0].text;
	else if ((int)strlen(address) > layout->column_count)
		address = "no net";

	if (layout->row_count == 1) {
		status_page_add_line(page, "%s %s", system.nodename, address);
	} else {
		status_page_add_line(page, "%s", system.nodename);
		status_page_add_line(page, "%s", address);
	}
}

static void add_cpu_lines(struct status_page *page, const struct tlcd_layout *layout)
{
	double degrees, load;

	if (status_read_temperature(&degrees) &&
	    !add_line_if_fits(page, layout, "CPU %.1f°C", degrees))
		status_page_add_line(page, "CPU %.0f°C", degrees);

	if (!status_read_load_average(&load))
		status_page_add_line(page, "Load ?");
	else if (!add_line_if_fits(page, layout, "Load %.2f", load) &&
		 !add_line_if_fits(page, layout, "Load %.1f", load))
		status_page_add_line(page, "Load %.0f", load);
}

/* Formats @byte_count with a binary unit and at most three digits, such as "7.6G" or "29G". */
static void format_size(char text[FIELD_SIZE], uint64_t byte_count)
{
	double value = byte_count / 1024.0;
	const char *unit = "KMGT";

	for (; value >= 999.5 && unit[1]; unit++)
		value /= 1024;
	snprintf(text, FIELD_SIZE, "%.*f%c", value < 9.95 ? 1 : 0, value, *unit);
}

static void add_usage_line(struct status_page *page, const struct tlcd_layout *layout,
			   const char *name, bool (*read_usage)(struct status_usage *usage))
{
	struct status_usage usage;
	char size[FIELD_SIZE];
	double percent;

	if (!read_usage(&usage)) {
		status_page_add_line(page, "%s ?", name);
		return;
	}

	percent = 100.0 * usage.used_bytes / usage.total_bytes;
	format_size(size, usage.total_bytes);
	if (!add_line_if_fits(page, layout, "%-4s %.0f%% of %s", name, percent, size) &&
	    !add_line_if_fits(page, layout, "%s %.0f%%", name, percent))
		status_page_add_line(page, "%s%.0f%%", name, percent);
}

/* Formats @timestamp into @text, and returns @text. localtime() detects a new time zone. */
static const char *format_time(char text[FIELD_SIZE], const char *format, time_t timestamp)
{
	const struct tm *local_time = localtime(&timestamp);

	if (!local_time || !strftime(text, FIELD_SIZE, format, local_time))
		return "?";
	return text;
}

static void add_clock_lines(struct status_page *page, const struct tlcd_layout *layout)
{
	time_t now = time(NULL);
	char text[FIELD_SIZE];

	status_page_add_line(page, "%s", format_time(text, "%H:%M", now));
	if (!add_line_if_fits(page, layout, "%s", format_time(text, "%a %-d %b %Y", now)) &&
	    !add_line_if_fits(page, layout, "%s", format_time(text, "%a %-d %b", now)))
		status_page_add_line(page, "%s", format_time(text, "%-d %b", now));
}

static void add_voltage_lines(struct status_page *page, const struct tlcd_layout *layout,
			      const struct status_voltage_monitor *monitor)
{
	char text[FIELD_SIZE];
	const char *alarm_time = format_time(text, "%H:%M", monitor->last_alarm_time);

	if (!add_line_if_fits(page, layout, "Under-voltage!"))
		status_page_add_line(page, "Power!");
	if (!add_line_if_fits(page, layout, "Last at %s", alarm_time))
		status_page_add_line(page, "at %s", alarm_time);
}

bool status_has_builtin_page(enum status_page_type type, const struct tlcd_layout *layout,
			     const struct status_voltage_monitor *monitor)
{
	switch (type) {
	case STATUS_PAGE_VOLTAGE:
		return status_has_voltage_warning(monitor);
	case STATUS_PAGE_CPU:
	case STATUS_PAGE_CLOCK:
		return layout->row_count < COMBINED_ROW_COUNT;
	default:
		return true;
	}
}

void status_format_builtin_page(struct status_page *page, enum status_page_type type,
				const struct tlcd_layout *layout,
				const struct status_voltage_monitor *monitor)
{
	bool is_combined = layout->row_count >= COMBINED_ROW_COUNT;

	status_page_clear(page);
	switch (type) {
	case STATUS_PAGE_HOST:
		add_host_lines(page, layout);
		if (is_combined)
			add_cpu_lines(page, layout);
		break;
	case STATUS_PAGE_VOLTAGE:
		add_voltage_lines(page, layout, monitor);
		break;
	case STATUS_PAGE_CPU:
		add_cpu_lines(page, layout);
		break;
	case STATUS_PAGE_STORAGE:
		add_usage_line(page, layout, "Mem", status_read_memory_usage);
		add_usage_line(page, layout, "Disk", status_read_disk_usage);
		if (is_combined)
			add_clock_lines(page, layout);
		break;
	default:
		add_clock_lines(page, layout);
		break;
	}
}
