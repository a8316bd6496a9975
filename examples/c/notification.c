// SPDX-License-Identifier: GPL-2.0
/* notification LINE...: shows the lines on a private screen for five seconds. */

#include <stdio.h>
#include <unistd.h>

#include <textlcd.h>

#define PRIORITY_LEVEL	5
#define DURATION_S	5

int main(int argc, char **argv)
{
	int row, row_count, lcd = textlcd_open(NULL);

	if (lcd < 0 || textlcd_size(lcd, NULL, &row_count) < 0 ||
	    textlcd_cover(lcd, PRIORITY_LEVEL) < 0) {
		perror("cannot open a private screen");
		return 1;
	}

	/* The driver keeps a row that it cannot send, so a bus error is not fatal. */
	for (row = 0; row < row_count && row + 1 < argc; row++)
		if (textlcd_row(lcd, row, argv[row + 1]) < 0)
			perror("cannot write the row");

	/* Closing the descriptor removes the private screen, even if this program is killed. */
	sleep(DURATION_S);
	return 0;
}
