// SPDX-License-Identifier: GPL-2.0
/* The entry point of the textlcd command, which dispatches to a subcommand. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "driver/setting_names.h"
#include "macros.h"

#define MAX_NAME_LENGTH		32
#define WHITESPACE		" \t\n"

static void print_usage(FILE *stream)
{
	fputs("Usage: textlcd [--panel NAME] SUBCOMMAND [ARGUMENT...]\n"
	      "       textlcd --version\n\n", stream);
	for (const struct cli_command *const *command = cli_commands; *command; command++)
		fprintf(stream, "  %-8s%s\n", (*command)->name, (*command)->summary);
	fputs("\nStart with: sudo textlcd setup\n"
	      "--panel, or LCD in the environment, selects another panel by its name or label.\n"
	      "With no panel, try: textlcd --panel preview:20x4 show Hello\n"
	      "\"textlcd SUBCOMMAND --help\" lists the options of a subcommand, such as setup.\n"
	      "The manual page has more: man textlcd\n", stream);
}

static const struct cli_command *find_command(const char *name)
{
	for (const struct cli_command *const *command = cli_commands; *command; command++)
		if (!strcmp((*command)->name, name))
			return *command;
	return NULL;
}

/* Counts insertions, deletions, substitutions and transpositions, ignoring the case of @word. */
static int compute_edit_distance(const char *word, const char *name)
{
	int distances[MAX_NAME_LENGTH + 1][MAX_NAME_LENGTH + 1] = {};
	int word_length = strnlen(word, MAX_NAME_LENGTH);
	int name_length = strnlen(name, MAX_NAME_LENGTH);

	for (int i = 0; i <= word_length; i++) {
		for (int j = 0; j <= name_length; j++) {
			int distance = i + j;

			if (i && j) {
				bool differs = tolower((unsigned char)word[i - 1]) != name[j - 1];

				distance = MIN(distances[i - 1][j], distances[i][j - 1]) + 1;
				distance = MIN(distance, distances[i - 1][j - 1] + differs);
			}
			if (i > 1 && j > 1 &&
			    word[i - 1] == name[j - 2] && word[i - 2] == name[j - 1])
				distance = MIN(distance, distances[i - 2][j - 2] + 1);
			distances[i][j] = distance;
		}
	}
	return distances[word_length][name_length];
}

/* Returns the subcommand name of which @word is a probable misspelling, or NULL. */
static const char *find_similar_name(const char *word)
{
	int best_distance = strlen(word) > 4 ? 3 : 2;
	const char *best_name = NULL;

	for (const struct cli_command *const *command = cli_commands; *command; command++) {
		int distance = compute_edit_distance(word, (*command)->name);

		if (distance < best_distance) {
			best_distance = distance;
			best_name = (*command)->name;
		}
	}
	return best_name;
}

static int report_unknown_command(const char *word)
{
	enum tlcd_setting_access access = tlcd_get_setting_access(word);
	const char *similar_name = find_similar_name(word);

	/* The message omits an option's value, which may be a password. */
	if (word[0] == '-' && strchr(word, '='))
		cli_print_error("there is no option '%.*s' before the subcommand.",
				(int)strcspn(word, "="), word);
	else if (access == TLCD_SETTING_WRITABLE)
		cli_print_error("there is no subcommand '%s'. Did you mean 'set %s VALUE'?", word,
				word);
	else if (access == TLCD_SETTING_READ_ONLY)
		cli_print_error("there is no subcommand '%s'. Did you mean 'get %s'?", word, word);
	else if (similar_name)
		cli_print_error("there is no subcommand '%s'. Did you mean '%s'?", word,
				similar_name);
	else
		cli_print_error("there is no subcommand '%s'.", word);
	fputs("The subcommands are", stderr);
	for (const struct cli_command *const *command = cli_commands; *command; command++)
		fprintf(stderr, " %s%s", (*command)->name, command[1] ? "," : ".");
	fputs("\nSee: textlcd --help\n", stderr);
	return CLI_EXIT_USAGE;
}

static char *take_argument(struct cli_context *context)
{
	if (!context->argument_count)
		return NULL;
	context->argument_count--;
	return *context->arguments++;
}

/*
 * Copies @arguments into @context. A "#!" line passes all text after the program's path as one
 * argument, so @arguments[0] is split at whitespace. The copy is valid until the process exits.
 */
static int copy_arguments(struct cli_context *context, int count, char **arguments)
{
	static char **copy;
	size_t first_size = count ? strlen(arguments[0]) + 1 : 0;
	size_t capacity = count + first_size / 2 + 1;
	char *first;

	copy = calloc(1, capacity * sizeof(*copy) + first_size);
	if (!copy)
		return -1;
	context->arguments = copy;
	if (!count)
		return 0;

	first = memcpy(copy + capacity, arguments[0], first_size);
	for (char *token = strtok(first, WHITESPACE); token; token = strtok(NULL, WHITESPACE))
		copy[context->argument_count++] = token;
	for (int index = 1; index < count; index++)
		copy[context->argument_count++] = arguments[index];
	return 0;
}

static int print_help(struct cli_context *context)
{
	const char *name = take_argument(context);

	context->command = name ? find_command(name) : NULL;
	if (!context->command) {
		print_usage(stdout);
		return CLI_EXIT_SUCCESS;
	}
	/* Overwrite the subcommand's name in the argument array with "--help". */
	*--context->arguments = "--help";
	context->arguments[1] = NULL;
	context->argument_count = 1;
	return context->command->run(context);
}

static int run_command(struct cli_context *context)
{
	const char *name = take_argument(context);

	if (!name) {
		print_usage(stderr);
		return CLI_EXIT_USAGE;
	}
	if (!strcmp(name, "--help") || !strcmp(name, "-h") || !strcmp(name, "help"))
		return print_help(context);
	if (!strcmp(name, "--version")) {
		puts("textlcd " TEXTLCD_VERSION);
		return CLI_EXIT_SUCCESS;
	}

	context->command = find_command(name);
	return context->command ? context->command->run(context) : report_unknown_command(name);
}

int main(int argc, char **argv)
{
	struct cli_context context = { .argv = argv };
	int index = 1;

	cli_install_signal_handlers();
	if (argc > 2 && !strcmp(argv[1], "--panel")) {
		context.panel_name = argv[2];
		index = 3;
	} else if (argc > 1 && !strncmp(argv[1], "--panel=", strlen("--panel="))) {
		context.panel_name = argv[1] + strlen("--panel=");
		index = 2;
	}

	if (copy_arguments(&context, MAX(argc - index, 0), argv + index) < 0) {
		cli_print_error("out of memory.");
		return CLI_EXIT_FAILURE;
	}
	return run_command(&context);
}
