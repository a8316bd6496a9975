// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>

#include "named_params.h"
#include "screen/deadlines.h"

#define U32_OVERFLOW	BIT_ULL(32)

struct deadline_case {
	const char *name;
	struct textlcd_deadlines initial;
	u64 now;
	unsigned int expected_mask;
	u64 expected_earliest;
};

static const struct deadline_case deadline_cases[] = {
	{ "no deadline set", { }, 100, 0, TEXTLCD_NO_DEADLINE },
	{ "none expired", { { 0, 30, 20, 0 } }, 19, 0, 20 },
	{ "deadline equals now", { { 0, 30, 20, 0 } }, 20, BIT(2), 30 },
	{ "several expired", { { 10, 30, 20, 40 } }, 35, BIT(0) | BIT(1) | BIT(2), 40 },
	{ "last deadline expired", { { 0, 0, 0, 5 } }, 6, BIT(3), TEXTLCD_NO_DEADLINE },
	{ "32-bit overflow between deadlines", { { U32_OVERFLOW + 1, U32_MAX } }, U32_MAX, BIT(1),
	  U32_OVERFLOW + 1 },
};

DEFINE_NAMED_PARAMS(deadline, deadline_case);

static void test_each_deadline_expires_once(struct kunit *test)
{
	const struct deadline_case *param = test->param_value;
	struct textlcd_deadlines deadlines = param->initial;

	KUNIT_EXPECT_EQ(test, textlcd_deadlines_pop_expired(&deadlines, param->now),
			param->expected_mask);
	KUNIT_EXPECT_EQ(test, textlcd_deadlines_get_earliest(&deadlines),
			param->expected_earliest);
	KUNIT_EXPECT_EQ(test, textlcd_deadlines_pop_expired(&deadlines, param->now), 0);
}

static struct kunit_case deadlines_cases[] = {
	KUNIT_CASE_PARAM(test_each_deadline_expires_once, deadline_gen_params),
	{ }
};

static struct kunit_suite deadlines_suite = {
	.name = "textlcd-deadlines",
	.test_cases = deadlines_cases,
};

kunit_test_suite(deadlines_suite);
