// SPDX-License-Identifier: GPL-2.0
/* calls PANEL CALL...: calls each named function of textlcd.h, and prints its result. */

#include <textlcd.h>

static void print_result(int result)
{
	if (result < 0)
		printf("E%d\n", errno);
	else
		printf("%d\n", result);
}

/* Runs the call that starts at @args. Returns the number of arguments consumed. */
static int run_call(int fd, char **args)
{
	struct pollfd pollfd = { fd, TEXTLCD_POLL_SHOWING | TEXTLCD_POLL_COVERED, 0 };
	int length, column_count = 0, row_count = 0;
	char value[2048];

	switch (args[0][0]) {
	case 'r':
		print_result(textlcd_row(fd, atoi(args[1]), args[2]));
		return 3;
	case 's':
		print_result(textlcd_set(fd, args[1], args[2]));
		return 3;
	case 'g':
		length = textlcd_get(fd, args[1], value, strtoul(args[2], NULL, 10));
		print_result(length);
		if (length >= 0)
			puts(value);
		return 3;
	case 'c':
		print_result(textlcd_cover(fd, atoi(args[1])));
		return 2;
	case 'w':
		print_result((int)write(fd, args[1], strlen(args[1])));
		return 2;
	case 'p':
		poll(&pollfd, 1, 0);
		if (pollfd.revents == TEXTLCD_POLL_SHOWING)
			puts("visible");
		else if (pollfd.revents == TEXTLCD_POLL_COVERED)
			puts("hidden");
		else
			printf("revents=%#x\n", (unsigned int)pollfd.revents);
		return 1;
	default:
		textlcd_size(fd, &column_count, &row_count);
		printf("%dx%d\n", column_count, row_count);
		return 1;
	}
}

int main(int argc, char **argv)
{
	int arg_index = 2, fd = textlcd_open(strcmp(argv[1], "-") ? argv[1] : NULL);

	if (fd < 0)
		print_result(fd);
	while (fd >= 0 && arg_index < argc)
		arg_index += run_call(fd, argv + arg_index);
	return 0;
}
