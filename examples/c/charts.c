// SPDX-License-Identifier: GPL-2.0
/*
 * charts PERCENT: shows the number in digits two rows high, and then as a bar.
 * Build with: cc charts.c $(pkg-config --cflags --libs textlcd)
 */

#include <stdio.h>
#include <unistd.h>

#include <libtextlcd.h>

static int show_charts(struct tlcd_panel *panel, const char *text)
{
	double percent;

	if (tlcd_parse_number(text, NULL, &percent) < 0)
		return -1;
	if (tlcd_show_big_digits(panel, text, NULL) < 0)
		return -1;
	sleep(2);
	return tlcd_show_bar(panel, percent, NULL);
}

int main(int argc, char **argv)
{
	struct tlcd_panel *panel;
	int exit_status = 0;

	if (argc != 2) {
		fputs("usage: charts PERCENT\n", stderr);
		return 2;
	}

	panel = tlcd_panel_open(NULL);
	if (!panel || show_charts(panel, argv[1]) < 0) {
		fprintf(stderr, "charts: %s\n", tlcd_get_error_message());
		exit_status = 1;
	}
	tlcd_panel_close(panel);
	return exit_status;
}
