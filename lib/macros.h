/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TLCD_MACROS_H
#define TLCD_MACROS_H

#include <stddef.h>

#define MIN(a, b)		((a) < (b) ? (a) : (b))
#define MAX(a, b)		((a) > (b) ? (a) : (b))
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define CLAMP(value, low, high)	MIN(MAX(value, low), high)
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))

#endif
