// SPDX-License-Identifier: GPL-2.0
/* The kernel's string functions that kernel.h declares. */

#include <stdarg.h>

#include "render/utf8.h"

/* The only extension of the kernel's printf() that the settings use: bytes in hexadecimal. */
#define HEX_FORMAT	"%*ph\n"

void memset16(u16 *destination, u16 value, size_t count)
{
	while (count--)
		*destination++ = value;
}

void memset32(u32 *destination, u32 value, size_t count)
{
	while (count--)
		*destination++ = value;
}

int hex_to_bin(u8 digit)
{
	if (isdigit(digit))
		return digit - '0';
	return isxdigit(digit) ? tolower(digit) - 'a' + 10 : -1;
}

int utf8_to_utf32(const u8 *bytes, int length, unicode_t *character)
{
	struct tlcd_span text = { (const char *)bytes, length };

	return (int)tlcd_decode_utf8(text, character) ?: -1;
}

int utf32_to_utf8(unicode_t character, u8 *bytes, int size)
{
	assert(size >= TLCD_UTF8_MAX && character <= 0x10ffff);
	return tlcd_encode_utf8(character, (char *)bytes);
}

ssize_t strscpy(char *destination, const char *source, size_t size)
{
	size_t length = strnlen(source, size - 1);

	memcpy(destination, source, length);
	destination[length] = '\0';
	return source[length] ? -E2BIG : (ssize_t)length;
}

char *skip_spaces(const char *text)
{
	return (char *)text + strspn(text, " \t\n\v\f\r");
}

char *strim(char *text)
{
	size_t length = strlen(text);

	while (length && isspace(text[length - 1]))
		text[--length] = '\0';
	return skip_spaces(text);
}

int kstrtos64(const char *text, int base, s64 *value)
{
	char *end;

	errno = 0;
	*value = strtoll(text, &end, base);
	return end == text || *end || isspace(*text) ? -EINVAL : -errno;
}

int kstrtou32(const char *text, int base, u32 *value)
{
	s64 wide_value;
	int ret = *text == '-' ? -EINVAL : kstrtos64(text, base, &wide_value);

	if (ret)
		return ret;
	if (wide_value > UINT32_MAX)
		return -ERANGE;
	*value = wide_value;
	return 0;
}

int kstrtobool(const char *text, bool *value)
{
	if (strspn(text, "1yYtT") || !strncasecmp(text, "on", 2))
		*value = true;
	else if (strspn(text, "0nNfF") || !strncasecmp(text, "of", 2))
		*value = false;
	else
		return -EINVAL;
	return 0;
}

static int format_hex_line(char *output, int count, const u8 *bytes)
{
	int length = 0;

	for (int index = 0; index < count; index++)
		length += sprintf(output + length, "%s%02x", index ? " " : "", bytes[index]);
	return length + sprintf(output + length, "\n");
}

int sysfs_emit_at(char *page, int offset, const char *format, ...)
{
	va_list arguments;
	int length;

	va_start(arguments, format);
	if (!strcmp(format, HEX_FORMAT)) {
		int count = va_arg(arguments, int);

		length = format_hex_line(page + offset, count, va_arg(arguments, const u8 *));
	} else {
		length = vsnprintf(page + offset, PAGE_SIZE - offset, format, arguments);
	}
	va_end(arguments);
	return min(length, PAGE_SIZE - offset - 1);
}

void seq_puts(struct seq_file *seq, const char *text)
{
	seq_write(seq, text, strlen(text));
}

void seq_write(struct seq_file *seq, const void *data, size_t length)
{
	length = min(length, seq->size - seq->length);
	memcpy(seq->buffer + seq->length, data, length);
	seq->length += length;
}
