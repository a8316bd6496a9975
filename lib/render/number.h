/* SPDX-License-Identifier: GPL-2.0 */
/* Parsing and formatting of decimal numbers, independent of the locale. */
#ifndef TLCD_NUMBER_H
#define TLCD_NUMBER_H

#include "render/span.h"

#define TLCD_MAX_DECIMALS	15
/* A buffer of this size holds any result of tlcd_format_number(). */
#define TLCD_NUMBER_SIZE	32

enum tlcd_number_syntax {
	TLCD_NUMBER_VALID,
	TLCD_NUMBER_INVALID,
	/* The comma of "10,000" could separate thousands or decimals. */
	TLCD_NUMBER_AMBIGUOUS,
	/* Several groups of digits, as in "20,35,80", "1,000.5" or "1 2". */
	TLCD_NUMBER_LIST,
};

/* Parses @text, which may end in @unit or '%'. @value is NaN unless the syntax is valid. */
enum tlcd_number_syntax tlcd_scan_number(struct tlcd_span text, struct tlcd_span unit,
					 double *value);

/* Returns a description of the expected input, for the error message about @syntax. */
const char *tlcd_describe_expected_number(enum tlcd_number_syntax syntax);

/* Rounds @value half away from zero to @decimal_count decimals, and omits trailing zeros. */
void tlcd_format_number(char output[TLCD_NUMBER_SIZE], double value, int decimal_count);

/*
 * Copies @text, with its number rounded to @decimal_count decimals. Returns false unless @text
 * contains exactly one number, and that number has more than @decimal_count decimals.
 */
bool tlcd_round_number_in_text(char *output, size_t size, struct tlcd_span text, int decimal_count);

#endif
