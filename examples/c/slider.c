// SPDX-License-Identifier: GPL-2.0
/*
 * slider [/dev/input/eventN...]: sets a volume with buttons or a rotary encoder.
 * Build with: cc slider.c $(pkg-config --cflags --libs textlcd)
 */

#include <errno.h>
#include <stdio.h>

#include <libtextlcd.h>

/* A real program would pass each value to its mixer. */
static void set_volume(double volume, void *user_data)
{
	fprintf(user_data, "%g\n", volume);
	fflush(user_data);
}

int main(int argc, const char *argv[])
{
	const struct tlcd_slider_options options = {
		.input = { .devices = argv + 1, .device_count = argc - 1 },
		.label = "Volume",
		.on_change = set_volume,
		.user_data = stdout,
	};
	struct tlcd_panel *panel = tlcd_panel_open(NULL);
	double volume = 50;
	int status = 0;

	if (!panel || tlcd_run_slider(panel, &volume, &options) < 0) {
		if (errno != ECANCELED)
			fprintf(stderr, "slider: %s\n", tlcd_get_error_message());
		status = 1;
	}
	tlcd_panel_close(panel);
	return status;
}
