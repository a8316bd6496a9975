/* SPDX-License-Identifier: GPL-2.0 */
/* Table-driven option parsing and help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli.h"

/**
 * struct cli_option - a long option; an entry with a NULL @name terminates a table
 * @name: the name without "--"
 * @value_name: the value's name in the help, or NULL if the option has no value
 * @help: the option's description in the help
 * @parse: stores @value in @target. Returns NULL, or the expected values, such as "0 to 9".
 * @target: the destination of the parsed value
 */
struct cli_option {
	const char *name;
	const char *value_name;
	const char *help;
	const char *(*parse)(const char *value, void *target);
	void *target;
};

/*
 * Applies @options, --panel and --help, and leaves the operands in @context. An argument such as
 * "-5°C" or "--:--" is an operand. Exits after --help or a usage error.
 */
void cli_parse_options(struct cli_context *context, const struct cli_option *options);

/* Converts each operand in @context from @encoding, which may be NULL, to UTF-8. */
void cli_decode_operands(struct cli_context *context, const char *encoding);

/* Exits with a usage error if the operand count is below @min_count or above @max_count. */
void cli_check_operand_count(const struct cli_context *context, int min_count, int max_count);

/* Parsers for the @parse member of struct cli_option. */

/* Stores true in the bool at @target. */
const char *cli_parse_flag(const char *value, void *target);
/* Stores @value, a path or a name, unconverted in the const char * at @target. */
const char *cli_parse_string(const char *value, void *target);
/* Stores @value in the const char * at @target; cli_parse_options() converts it to UTF-8. */
const char *cli_parse_text(const char *value, void *target);
/* Stores @value, in seconds, in the int at @target as 1 to TLCD_MAX_DURATION_MS milliseconds. */
const char *cli_parse_seconds(const char *value, void *target);
/* Stores @value, a finite number, in the double at @target. */
const char *cli_parse_number(const char *value, void *target);
/* Stores @value, a priority level, in the int at @target. */
const char *cli_parse_level(const char *value, void *target);

#endif
