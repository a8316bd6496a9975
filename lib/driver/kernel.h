/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The kernel interfaces that the driver's screen, settings and writer sources use, implemented on
 * the C library. The compiler includes this file first, instead of the <linux/...> headers.
 */
#ifndef TLCD_KERNEL_H
#define TLCD_KERNEL_H

#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/types.h>

#include "macros.h"

#define u8		uint8_t
#define u16		uint16_t
#define u32		uint32_t
#define u64		unsigned long long
#define s32		int32_t
#define s64		long long
#define ktime_t		s64
#define unicode_t	u32

#define LINUX_VERSION_CODE	0
#define KERNEL_VERSION(...)	1

#undef PAGE_SIZE
#define PAGE_SIZE	4096
#define MSEC_PER_SEC	1000

/* Before GCC 13, static_assert() requires a message. */
#undef static_assert
#define static_assert(condition, ...)	_Static_assert(condition, #condition)

#define BITS_PER_LONG		(CHAR_BIT * sizeof(long))
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((2UL << (high)) - (1UL << (low)))
#define min(a, b)		({ __auto_type x_ = (a); __auto_type y_ = (b); MIN(x_, y_); })
#define max(a, b)		({ __auto_type p_ = (a); __auto_type q_ = (b); MAX(p_, q_); })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define min_not_zero(a, b)	(!(a) ? (b) : !(b) ? (a) : min(a, b))
#define clamp(value, low, high)	min(max(value, low), high)
#define WARN_ON_ONCE(condition)	({ assert(!(condition)); false; })
#define READ_ONCE(value)	(value)

#define kmalloc(size, ...)		malloc(size)
#define kmalloc_array(n, size, ...)	malloc((n) * (size))
#define kfree				free
#define kref_put(kref, release)		release(kref)
#define div_s64_rem(a, b, remainder)	(*(remainder) = (a) % (b))

/* struct textlcd embeds these types. Only files that are not compiled for user space use them. */
#define wait_queue_head_t	int
struct delayed_work {};
struct kref {};
struct miscdevice {};
struct mutex {}; /* The caller serializes all access. */
struct notifier_block {};
struct work_struct {};

/* Bitmaps */

#define DECLARE_BITMAP(name, bits) unsigned long name[((bits) + BITS_PER_LONG - 1) / BITS_PER_LONG]
#define hweight8(byte)		__builtin_popcount(byte)
#define __ffs(word)		__builtin_ctzl(word)
#define for_each_set_bit(bit, word, size) \
	for ((bit) = 0; ((bit) = find_next_bit_in_word(*(word), bit)) < (size); (bit)++)

static inline unsigned int find_next_bit_in_word(unsigned long word, unsigned int bit)
{
	return word >> bit ? bit + __ffs(word >> bit) : BITS_PER_LONG;
}

static inline void __set_bit(unsigned int bit, unsigned long *bitmap)
{
	bitmap[bit / BITS_PER_LONG] |= BIT(bit % BITS_PER_LONG);
}

static inline void __clear_bit(unsigned int bit, unsigned long *bitmap)
{
	bitmap[bit / BITS_PER_LONG] &= ~BIT(bit % BITS_PER_LONG);
}

static inline bool test_bit(unsigned int bit, const unsigned long *bitmap)
{
	return bitmap[bit / BITS_PER_LONG] & BIT(bit % BITS_PER_LONG);
}

static inline void bitmap_set(unsigned long *bitmap, unsigned int first, unsigned int count)
{
	while (count--)
		__set_bit(first++, bitmap);
}

static inline void bitmap_clear(unsigned long *bitmap, unsigned int first, unsigned int count)
{
	while (count--)
		__clear_bit(first++, bitmap);
}

/* Lists */

struct list_head {
	struct list_head *next, *prev;
};

#define list_for_each_entry(entry, head, member)					\
	for (struct list_head *node_ = (head)->next;					\
	     node_ != (head) && ((entry) = container_of(node_, typeof(*(entry)), member), 1); \
	     node_ = node_->next)

static inline void INIT_LIST_HEAD(struct list_head *head)
{
	*head = (struct list_head){ head, head };
}

static inline void list_add(struct list_head *node, struct list_head *head)
{
	*node = (struct list_head){ head->next, head };
	head->next->prev = node;
	head->next = node;
}

static inline void list_del(struct list_head *node)
{
	node->prev->next = node->next;
	node->next->prev = node->prev;
}

static inline void list_move(struct list_head *node, struct list_head *head)
{
	list_del(node);
	list_add(node, head);
}

/* Strings; see kernel.c */

struct seq_file {
	char *buffer;
	size_t size;
	size_t length;
};

#define sysfs_emit(page, ...)	sysfs_emit_at(page, 0, __VA_ARGS__)

void memset16(u16 *destination, u16 value, size_t count);
void memset32(u32 *destination, u32 value, size_t count);
int hex_to_bin(u8 digit);
int utf8_to_utf32(const u8 *bytes, int length, unicode_t *character);
int utf32_to_utf8(unicode_t character, u8 *bytes, int size);
ssize_t strscpy(char *destination, const char *source, size_t size);
char *skip_spaces(const char *text);
char *strim(char *text);
int kstrtos64(const char *text, int base, s64 *value);
int kstrtou32(const char *text, int base, u32 *value);
int kstrtobool(const char *text, bool *value);
int sysfs_emit_at(char *page, int offset, const char *format, ...);
void seq_puts(struct seq_file *seq, const char *text);
void seq_write(struct seq_file *seq, const void *data, size_t length);

#endif
