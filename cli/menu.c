// SPDX-License-Identifier: GPL-2.0
/* textlcd menu: displays a list, and prints the selected item. */

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "commands.h"
#include "input_options.h"
#include "key_input.h"
#include "menu_feed.h"

/**
 * struct menu_config - the menu's options and items
 * @menu: the library's options; --follow sets is_live
 * @encoding: the value of --encoding, or NULL
 * @prints_index: whether --index was specified
 * @items: the texts to display, which are @input_items.texts
 * @item_count: the number of entries in @items
 * @input_items: the operands or, if there are none, the lines of standard input
 * @feed: the source of @input_items with --follow
 */
struct menu_config {
	struct tlcd_menu_options menu;
	const char *encoding;
	bool prints_index;
	const char *const *items;
	size_t item_count;
	struct cli_menu_items input_items;
	struct cli_menu_feed feed;
};

/* @target points to a size_t. */
static const char *parse_index(const char *value, void *target)
{
	const char *digits = value + strspn(value, " \t");
	char *end;

	errno = 0;
	*(size_t *)target = strtoul(digits, &end, 10);
	if (!isdigit((unsigned char)*digits) || errno || end[strspn(end, " \t\r\n")])
		return "the index of an item, counting from 0";
	return NULL;
}

static void parse_config(struct cli_context *context, struct menu_config *config)
{
	struct tlcd_menu_options *menu = &config->menu;
	const struct cli_option options[] = {
		{ "title", "TEXT", "keep the top row for this", cli_parse_text, &menu->title },
		{ "start", "N", "select this item at first, counting from 0", parse_index,
		  &menu->start_index },
		{ "index", NULL, "print the item's index, counting from 0, and not its text",
		  cli_parse_flag, &config->prints_index },
		{ "keep", NULL, "after a choice, restore the text that was on the panel",
		  cli_parse_flag, &menu->keep },
		{ "follow", NULL, "replace the items with each list that arrives on standard input; an empty line ends a list",
		  cli_parse_flag, &menu->is_live },
		CLI_ENCODING_OPTION(&config->encoding),
		CLI_INPUT_OPTION(&menu->input),
		CLI_TIMEOUT_OPTION(&menu->input),
		{}
	};

	cli_parse_options(context, options);
}

static int open_feed(const struct cli_context *context, struct menu_config *config)
{
	if (context->argument_count || isatty(STDIN_FILENO))
		cli_exit_with_usage_error(context, "--follow needs the items in a pipe on standard input");
	if (!cli_has_ascii_newline(config->encoding))
		cli_exit_with_usage_error(context, "--follow cannot split the lines of %s; convert them with iconv",
					  config->encoding);
	return cli_menu_feed_open(&config->feed, config->encoding);
}

static int load_items(const struct cli_context *context, struct menu_config *config)
{
	struct cli_menu_items *operands = &config->input_items;

	if (context->argument_count &&
	    cli_copy_menu_operands(operands, context, config->encoding) < 0)
		return -1;
	config->items = operands->texts;
	config->item_count = operands->count;

	if (!config->item_count && !isatty(STDIN_FILENO)) {
		if (cli_read_bytes(NULL, &config->input_items.bytes) < 0 ||
		    cli_parse_menu_items(&config->input_items, config->encoding) < 0)
			return -1;
		config->items = config->input_items.texts;
		config->item_count = config->input_items.count;
	}

	if (!config->item_count)
		cli_exit_with_usage_error(context, "menu needs at least one item");
	if (config->menu.start_index >= config->item_count)
		cli_exit_with_usage_error(context, "invalid --start %zu: expected 0 to %zu",
					  config->menu.start_index, config->item_count - 1);
	return 0;
}

static int print_choice(const struct menu_config *config, int index)
{
	struct tlcd_span result = config->input_items.originals[index];
	char number[16];

	if (config->prints_index) {
		snprintf(number, sizeof(number), "%d", index);
		result = tlcd_make_span(number);
	}
	return cli_print_result(result.data, result.length);
}

static int update_items(struct tlcd_task *task, struct menu_config *config)
{
	int ret = cli_menu_feed_read(&config->feed, &config->input_items);

	if (ret < 0)
		return -1;
	config->items = config->input_items.texts;
	config->item_count = config->input_items.count;
	if (ret && tlcd_menu_set_items(task, config->items, config->item_count) < 0) {
		cli_report_library_error();
		return -1;
	}
	if (config->feed.fd < 0 && !config->item_count) {
		cli_print_error("the input has ended without an item.");
		return -1;
	}
	return 0;
}

/* Returns 0 when the input or the task has ended, or -1 after printing an error. */
static int follow_feed(struct tlcd_task *task, struct menu_config *config)
{
	while (config->feed.fd >= 0 && tlcd_task_dispatch(task) == TLCD_TASK_RUNNING) {
		struct pollfd pollfds[1 + TLCD_MAX_POLLFDS] = {
			{ .fd = config->feed.fd, .events = POLLIN },
		};
		int pollfd_count = 1 + tlcd_task_get_pollfds(task, pollfds + 1);

		poll(pollfds, pollfd_count, tlcd_task_get_timeout_ms(task));
		if (pollfds[0].revents && update_items(task, config) < 0)
			return -1;
	}
	return 0;
}

static int wait_for_choice(struct tlcd_task *task, struct menu_config *config)
{
	cli_begin_key_input(task);
	if (follow_feed(task, config) < 0)
		return CLI_EXIT_FAILURE;
	if (cli_wait_for_task(task) < 0)
		return cli_report_key_input_error();
	return print_choice(config, tlcd_menu_get_index(task));
}

static int show_menu(const struct cli_context *context, struct menu_config *config)
{
	struct tlcd_panel *panel;
	struct tlcd_task *task;
	int status;

	cli_cancel_on_signals(NULL);
	panel = cli_open_panel(context);
	if (!panel)
		return CLI_EXIT_FAILURE;

	task = tlcd_start_menu(panel, config->items, config->item_count, &config->menu);
	status = task ? wait_for_choice(task, config) : cli_report_library_error();
	cli_end_key_input(task, panel);
	return status;
}

static int run_menu(struct cli_context *context)
{
	struct menu_config config = { .feed.fd = -1 };
	int status = CLI_EXIT_FAILURE;

	parse_config(context, &config);
	if ((config.menu.is_live ? open_feed(context, &config) : load_items(context, &config)) == 0)
		status = show_menu(context, &config);
	cli_menu_feed_close(&config.feed);
	cli_free_menu_items(&config.input_items);
	return status;
}

const struct cli_command cli_menu_command = {
	.name = "menu",
	.summary = "Show a list, and print the item that is chosen.",
	.operands = "[ITEM...]",
	.description =
		"Without an ITEM, each line of standard input is one. What follows a tab in an\n"
		"item is shown at the right edge.\n"
		"\n"
		"Up and down move the pointer, and enter or right chooses. Left, escape or a long\n"
		"press of enter cancels. It reads the panel's buttons and those of the gpio-key\n"
		"and rotary-encoder overlays, or else the terminal.\n",
	.run = run_menu,
};
