/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_NAMED_PARAMS_H
#define TEXTLCD_NAMED_PARAMS_H

#include <kunit/test.h>
#include <linux/string.h>

/*
 * Defines the parameter generator @prefix_gen_params() for the array @prefix_cases of
 * struct @type. The member "name" of each element is its description in the test log.
 */
#define DEFINE_NAMED_PARAMS(prefix, type)					\
	static void prefix##_get_desc(const struct type *param, char *desc)	\
	{									\
		strscpy(desc, param->name, KUNIT_PARAM_DESC_SIZE);		\
	}									\
	KUNIT_ARRAY_PARAM(prefix, prefix##_cases, prefix##_get_desc)

#endif
