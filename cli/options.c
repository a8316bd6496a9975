// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "error.h"
#include "input.h"
#include "options.h"
#include "render/number.h"

#define MAX_OPTION_COUNT	32
#define HELP_COLUMN		22
#define LINE_WIDTH		80
/* getopt_long() returns FIRST_OPTION_CODE plus the option's index. */
#define FIRST_OPTION_CODE	256

static void print_wrapped_help(int column, const char *text)
{
	struct tlcd_span remaining = tlcd_make_span(text);

	if (column >= HELP_COLUMN - 1)
		column = printf("\n") - 1;
	while (remaining.length) {
		struct tlcd_span word = tlcd_span_split(&remaining, ' ');

		if (column + 1 + word.length >= LINE_WIDTH)
			column = printf("\n") - 1;
		column += printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "",
				 (int)word.length, word.data);
	}
	putchar('\n');
}

static void print_help(const struct cli_command *command, const struct cli_option *options)
{
	printf("Usage: textlcd %s [OPTION...]%s%s\n\n%s\n\n", command->name,
	       command->operands ? " " : "", command->operands ?: "", command->summary);
	if (command->description)
		printf("%s\n", command->description);

	puts("Options:");
	for (const struct cli_option *option = options; option->name; option++) {
		int column = printf("  --%s", option->name);

		if (option->value_name)
			column += printf(" %s", option->value_name);
		print_wrapped_help(column, option->help);
	}
}

/*
 * An option is dashes and a name that starts with a letter and extends to "=" or the end of
 * @argument. Any other argument is an operand.
 */
static bool is_option(const char *argument)
{
	const char *name = argument + strspn(argument, "-");

	if (name == argument || !isalpha((unsigned char)*name))
		return false;
	while (isalnum((unsigned char)*name) || *name == '-')
		name++;
	return !*name || *name == '=';
}

static void apply_option(const struct cli_context *context, const struct cli_option *option,
			 const char *value)
{
	const char *expected = option->parse(value, option->target);
	char excerpt[TLCD_EXCERPT_SIZE];

	if (expected)
		cli_exit_with_usage_error(context, "invalid --%s '%s': expected %s", option->name,
					  tlcd_format_excerpt(excerpt, value), expected);
}

/* Applies the option in @arguments[0]. Returns the number of arguments consumed. */
static int parse_option(const struct cli_context *context, const struct cli_option *options,
			char *const *arguments)
{
	char *vector[4] = { context->argv[0], arguments[0], arguments[1] };
	struct option long_options[MAX_OPTION_COUNT + 1] = {};
	const struct cli_option *option = NULL;
	size_t name_length;
	int code;

	for (int index = 0; options[index].name; index++) {
		long_options[index].name = options[index].name;
		long_options[index].has_arg = options[index].value_name ? required_argument :
									  no_argument;
		long_options[index].val = FIRST_OPTION_CODE + index;
	}

	if (!strcmp(vector[1], "-h"))
		vector[1] = "--help";
	name_length = strcspn(vector[1], "=");
	optind = 0;
	code = getopt_long(arguments[1] ? 3 : 2, vector, "+:", long_options, NULL);
	if (code == ':')
		cli_exit_with_usage_error(context, "%s needs a value", vector[1]);
	if (code >= FIRST_OPTION_CODE)
		option = &options[code - FIRST_OPTION_CODE];
	else if (optopt >= FIRST_OPTION_CODE)
		cli_exit_with_usage_error(context, "--%s takes no value",
					  options[optopt - FIRST_OPTION_CODE].name);

	/*
	 * Reject abbreviated names, which a new option could make ambiguous. The message omits the
	 * value, which may be a password.
	 */
	if (!option || name_length != strlen("--") + strlen(option->name))
		cli_exit_with_usage_error(context, "%s has no option '%.*s'",
					  context->command->name, (int)name_length, vector[1]);
	apply_option(context, option, option->value_name ? optarg : NULL);
	return optind - 1;
}

/* Runs after parsing, because --encoding may follow the options that it applies to. */
static void decode_text_options(const struct cli_option *options)
{
	const char *encoding = NULL;

	for (const struct cli_option *option = options; option->name; option++) {
		if (option->parse == cli_parse_encoding)
			encoding = *(const char **)option->target;
	}
	for (const struct cli_option *option = options; option->name; option++) {
		const char **text = option->target;

		if (option->parse == cli_parse_text && *text)
			*text = cli_decode_argument(*text, encoding);
	}
}

void cli_parse_options(struct cli_context *context, const struct cli_option *command_options)
{
	struct cli_option options[MAX_OPTION_COUNT + 1] = {};
	char **arguments = context->arguments;
	bool accepts_options = true;
	bool prints_help = false;
	int count = 0;

	for (; command_options[count].name && count < MAX_OPTION_COUNT - 2; count++)
		options[count] = command_options[count];
	options[count++] = (struct cli_option){
		"panel", "NAME", "use another panel, such as lcd1, a label or preview:20x4",
		cli_parse_string, &context->panel_name
	};
	options[count++] = (struct cli_option){
		"help", NULL, "print this help", cli_parse_flag, &prints_help
	};

	context->argument_count = 0;
	while (*arguments && !prints_help) {
		if (accepts_options && !strcmp(*arguments, "--")) {
			accepts_options = false;
			arguments++;
		} else if (accepts_options && is_option(*arguments)) {
			arguments += parse_option(context, options, arguments);
		} else {
			context->arguments[context->argument_count++] = *arguments++;
			accepts_options &= !context->command->stops_at_operand;
		}
	}
	context->arguments[context->argument_count] = NULL;

	if (prints_help) {
		print_help(context->command, options);
		exit(CLI_EXIT_SUCCESS);
	}
	decode_text_options(options);
}

void cli_decode_operands(struct cli_context *context, const char *encoding)
{
	char **operands = context->arguments;

	for (int index = 0; index < context->argument_count; index++)
		operands[index] = cli_decode_argument(operands[index], encoding);
}

void cli_check_operand_count(const struct cli_context *context, int min_count, int max_count)
{
	const struct cli_command *command = context->command;
	char excerpt[TLCD_EXCERPT_SIZE];

	if (context->argument_count < min_count)
		cli_exit_with_usage_error(context, "%s needs an argument: %s", command->name,
					  command->operands);
	if (context->argument_count > max_count)
		cli_exit_with_usage_error(context, "unexpected argument '%s'",
					  tlcd_format_excerpt(excerpt,
							      context->arguments[max_count]));
}

const char *cli_parse_flag(const char *, void *target)
{
	*(bool *)target = true;
	return NULL;
}

const char *cli_parse_string(const char *value, void *target)
{
	*(const char **)target = value;
	return NULL;
}

const char *cli_parse_text(const char *value, void *target)
{
	return cli_parse_string(value, target);
}

const char *cli_parse_number(const char *value, void *target)
{
	enum tlcd_number_syntax syntax = tlcd_scan_number(tlcd_make_span(value),
							  tlcd_make_span(NULL), target);

	return isfinite(*(double *)target) ? NULL : tlcd_describe_expected_number(syntax);
}

const char *cli_parse_seconds(const char *value, void *target)
{
	double seconds;
	enum tlcd_number_syntax syntax = tlcd_scan_number(tlcd_make_span(value),
							  tlcd_make_span(NULL), &seconds);

	if (syntax == TLCD_NUMBER_AMBIGUOUS)
		return tlcd_describe_expected_number(syntax);
	if (!(seconds > 0 && seconds * 1000 <= TLCD_MAX_DURATION_MS))
		return "a number of seconds above 0 and at most 1000000";
	*(int *)target = (int)(seconds * 1000 + 0.5) ?: 1;
	return NULL;
}

const char *cli_parse_level(const char *value, void *target)
{
	if (!isdigit((unsigned char)value[0]) || value[1])
		return "0 to 9";
	*(int *)target = value[0] - '0';
	return NULL;
}
