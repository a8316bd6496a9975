// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: bench_library OPERATION CALL_COUNT
 *
 * Displays an initial frame, and then repeats one operation for bench_library.py.
 * Each drawing operation changes one digit, and an even CALL_COUNT ends on "Pump 10".
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libtextlcd.h>
#include <textlcd.h>

static struct tlcd_panel *panel;
static int lcd_fd;

static int show_screen(int index)
{
	return tlcd_show_text(panel, index % 2 ? "Kitchen\nPump 10" : "Kitchen\nPump 11", NULL);
}

static int show_row(int index)
{
	struct tlcd_show_options options = { .row = 1, .has_row = true };

	return tlcd_show_text(panel, index % 2 ? "Pump 10" : "Pump 11", &options);
}

static int set_backlight(int index)
{
	return tlcd_set_setting(panel, "backlight", "0");
}

static int write_row_with_header(int index)
{
	return textlcd_row(lcd_fd, 1, index % 2 ? "Pump 10" : "Pump 11");
}

static const struct operation {
	const char *name;
	int (*call)(int index);
} operations[] = {
	{ "screen", show_screen },
	{ "row", show_row },
	{ "backlight", set_backlight },
	{ "header-row", write_row_with_header },
	{}
};

int main(int argc, char **argv)
{
	const struct operation *operation = operations;
	int call_count;

	while (argc == 3 && operation->name && strcmp(operation->name, argv[1]))
		operation++;
	if (argc != 3 || !operation->name) {
		fprintf(stderr, "usage: %s OPERATION CALL_COUNT\n", argv[0]);
		return 2;
	}
	call_count = atoi(argv[2]);

	panel = tlcd_panel_open(NULL);
	lcd_fd = textlcd_open(NULL);
	if (!panel || lcd_fd < 0 || show_screen(1) < 0) {
		perror("initial frame");
		return 1;
	}
	for (int index = 0; index < call_count; index++) {
		if (operation->call(index) < 0) {
			perror(operation->name);
			return 1;
		}
	}
	tlcd_panel_close(panel);
	return 0;
}
