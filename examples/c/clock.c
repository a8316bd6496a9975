// SPDX-License-Identifier: GPL-2.0
/* Shows the time and the date, and keeps running while the panel is disconnected. */

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include <textlcd.h>

static void show_time(int lcd)
{
	time_t now = time(NULL);
	char text[32];

	strftime(text, sizeof(text), "%H:%M:%S", localtime(&now));
	textlcd_row(lcd, 0, text);
	strftime(text, sizeof(text), "%a %d %b %Y", localtime(&now));
	textlcd_row(lcd, 1, text);
}

int main(void)
{
	int lcd = textlcd_open(NULL);

	if (lcd < 0) {
		perror("cannot open the panel");
		return 1;
	}

	/* Reopening the panel for each update is cheap, and handles a reload of the driver. */
	for (;; lcd = textlcd_open(NULL)) {
		if (lcd >= 0) {
			show_time(lcd);
			close(lcd);
		}
		sleep(1);
	}
}
