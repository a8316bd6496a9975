/* SPDX-License-Identifier: GPL-2.0 */
/* Assertions for C test programs. A failure prints both values and exits with status 1. */
#ifndef TESTS_EXPECT_H
#define TESTS_EXPECT_H

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT_EQ(actual, expected)	expect_equal(__FILE__, __LINE__, actual, expected)
#define EXPECT_STREQ(actual, expected)	expect_string(__FILE__, __LINE__, actual, expected)

static inline void expect_equal(const char *file, int line, double actual, double expected)
{
	if (actual != expected) {
		fprintf(stderr, "%s:%d: got %.17g, expected %.17g\n", file, line, actual, expected);
		exit(EXIT_FAILURE);
	}
}

static inline void expect_string(const char *file, int line, const char *actual,
				 const char *expected)
{
	if (strcmp(actual, expected)) {
		fprintf(stderr, "%s:%d: got \"%s\", expected \"%s\"\n", file, line, actual,
			expected);
		exit(EXIT_FAILURE);
	}
}

#endif
