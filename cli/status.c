// SPDX-License-Identifier: GPL-2.0
/* textlcd status: the options and the event loop. The pages are in status/. */

#include <errno.h>
#include <stdlib.h>

#include "clock.h"
#include "commands.h"
#include "input_options.h"
#include "macros.h"
#include "status/schedule.h"
#include "status/warnings.h"
#include "task.h"
#include "updater.h"

#define DEFAULT_INTERVAL_MS	5000
/* The driver displays a screen at BACKGROUND_LEVEL only while no other screen has text. */
#define BACKGROUND_LEVEL	0
/* The poll interval is shorter than the 2 s for which the undervoltage alarm remains set. */
#define ALARM_POLL_INTERVAL_MS	1000

struct status_options {
	bool once;
	bool defer;
	int interval_ms;
	struct tlcd_input_options input;
};

/**
 * struct status_service - the state of the event loop
 * @schedule: the page carousel and its timers
 * @updater: draws the pages on the private screen
 * @key_reader: reads keys, and reports the visibility of the private screen
 */
struct status_service {
	struct status_schedule schedule;
	struct tlcd_updater updater;
	struct tlcd_task *key_reader;
};

static int show_first_page(struct tlcd_panel *panel)
{
	struct status_carousel carousel = {};
	struct tlcd_state state;
	struct tlcd_frame frame;

	if (tlcd_panel_read_state(panel, &state) < 0)
		return -1;
	status_carousel_reset(&carousel, &state.layout);
	status_carousel_render(&carousel, &state.layout, &frame);
	return tlcd_panel_draw_frame(panel, &frame);
}

static void print_warning(const char *message, int code, [[maybe_unused]] void *user_data)
{
	/* The driver has already logged a bus error (EIO). */
	if (code != EIO)
		status_warn_once("%s", message);
}

static int render_frame(struct tlcd_updater *updater, const struct tlcd_state *state,
			struct tlcd_frame *frame)
{
	struct status_service *service = container_of(updater, struct status_service, updater);

	status_schedule_update(&service->schedule, state, frame);
	return 0;
}

static int read_key(struct status_service *service)
{
	int task_status = tlcd_task_dispatch(service->key_reader);
	enum tlcd_key key = tlcd_key_simplify(tlcd_task_take_key(service->key_reader));

	if (key == TLCD_KEY_UP || key == TLCD_KEY_BACK)
		service->schedule.key_direction = -1;
	else if (key != TLCD_KEY_NONE)
		service->schedule.key_direction = 1;
	return task_status;
}

static void wait_for_event(struct status_service *service)
{
	struct status_voltage_monitor *monitor = &service->schedule.carousel.voltage_monitor;
	int64_t deadline_ms = status_schedule_get_deadline_ms(&service->schedule);
	int key_timeout_ms = tlcd_task_get_timeout_ms(service->key_reader);
	struct pollfd pollfds[TLCD_MAX_POLLFDS];
	int pollfd_count = tlcd_task_get_pollfds(service->key_reader, pollfds);
	int64_t now_ms = tlcd_get_time_ms();

	/* The schedule does not advance while the screen cannot be opened. */
	if (service->updater.error)
		deadline_ms = now_ms + TLCD_POLL_INTERVAL_MS;
	if (key_timeout_ms >= 0)
		deadline_ms = MIN(deadline_ms, now_ms + key_timeout_ms);
	if (status_poll_voltage_alarm(monitor))
		deadline_ms = MIN(deadline_ms, now_ms + ALARM_POLL_INTERVAL_MS);

	poll(pollfds, pollfd_count, CLAMP(deadline_ms - now_ms, 0, TLCD_MAX_DURATION_MS));
}

/* Returns -1 with errno set; errno is ECANCELED after a termination signal. */
static int run_event_loop(struct status_service *service)
{
	for (;;) {
		int task_status = read_key(service);
		bool is_visible = service->key_reader->screen_status == TLCD_FILE_VISIBLE;

		if (task_status < 0)
			return -1;

		status_schedule_set_visible(&service->schedule, is_visible);
		if (tlcd_updater_update(&service->updater) < 0)
			return -1;
		if (task_status != TLCD_TASK_READY)
			wait_for_event(service);
	}
}

/*
 * Clears @panel and raises @screen: only a new private screen is displayed immediately over a
 * shared screen that has just been cleared.
 */
static int take_over_panel(struct tlcd_panel *panel, struct tlcd_panel *screen)
{
	/* A preview is already blank, and tlcd_clear() would print an extra frame. */
	if (tlcd_panel_is_preview(panel))
		return 0;
	if (tlcd_clear(panel) < 0 && errno != EIO)
		return -1;
	if (tlcd_panel_raise(screen) < 0 && errno != EIO)
		return -1;
	return 0;
}

/* Clears the boot message, which would otherwise reappear when the private screen is closed. */
static void clear_boot_message(struct tlcd_panel *panel)
{
	struct tlcd_state state;

	if (tlcd_panel_read_state(panel, &state) == 0 && tlcd_state_get_number(&state, "greeting"))
		tlcd_clear(panel);
}

static int run_service(struct tlcd_panel *panel, struct status_options *options)
{
	struct tlcd_panel *screen = tlcd_panel_create_private(panel, BACKGROUND_LEVEL, false);
	struct status_service service = {};
	int result = -1;

	if (!screen)
		return -1;

	status_schedule_init(&service.schedule, options->interval_ms);
	tlcd_updater_init(&service.updater, screen, render_frame);
	tlcd_panel_set_warning_callback(panel, print_warning, NULL);
	/* Without --defer, a device that --input names must exist. */
	options->input.is_optional = options->defer || !options->input.device_count;

	cli_cancel_on_signals(NULL);
	service.key_reader = tlcd_start_key_reader(screen, &options->input);
	cli_cancel_on_signals(service.key_reader);
	if (service.key_reader && (options->defer || take_over_panel(panel, screen) == 0))
		result = run_event_loop(&service);
	cli_cancel_on_signals(NULL);

	if (cli_was_interrupted()) {
		clear_boot_message(panel);
		result = 0;
	}
	tlcd_task_free(service.key_reader);
	tlcd_panel_close(screen);
	return result;
}

static int run_status(struct cli_context *context)
{
	struct status_options options = { .interval_ms = DEFAULT_INTERVAL_MS };
	const struct cli_option option_table[] = {
		{ "once", NULL, "draw the first page, and exit", cli_parse_flag, &options.once },
		{ "interval", "SECONDS", "how long each page is shown (5)", cli_parse_seconds,
		  &options.interval_ms },
		{ "defer", NULL, "wait for a panel that is missing or in use, as at boot",
		  cli_parse_flag, &options.defer },
		CLI_INPUT_OPTION(&options.input),
		{}
	};
	int exit_status = CLI_EXIT_SUCCESS;
	struct tlcd_panel *panel;

	cli_parse_options(context, option_table);
	cli_check_operand_count(context, 0, 0);

	if (options.defer && !options.once)
		panel = tlcd_panel_open_deferred(context->panel_name);
	else
		panel = tlcd_panel_open(context->panel_name);

	if (!panel || (options.once ? show_first_page(panel) : run_service(panel, &options)) < 0)
		exit_status = cli_report_library_error();
	tlcd_panel_close(panel);
	return exit_status;
}

const struct cli_command cli_status_command = {
	.name = "status",
	.summary = "Show this machine's IP address and other status pages in turn.",
	.description =
		"Another program's text hides the pages. They return when the panel has been\n"
		"blank for two seconds. Each executable in /etc/textlcd/pages.d adds a page.\n",
	.run = run_status,
};
