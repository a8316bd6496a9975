/* SPDX-License-Identifier: GPL-2.0 OR MIT */
/*
 * Header-only interface to the textlcd driver, for C99 and C++.
 *
 * textlcd_open() returns a file descriptor, which write(), poll() and close() also accept.
 * On failure, each function returns -1 and sets errno. Two errors can be transient:
 * a bus error, such as EIO, after which the driver keeps the text until the panel
 * responds; and ENODEV, after which the program must reopen the panel.
 */
#ifndef TEXTLCD_H
#define TEXTLCD_H

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* poll() event: the descriptor's screen is visible. Equals POLLRDBAND, which C99 mode omits. */
#define TEXTLCD_POLL_SHOWING	0x080
/* poll() event: the descriptor has a private screen, which is hidden. */
#define TEXTLCD_POLL_COVERED	POLLPRI

/* Names that begin with textlcd_priv_ or TEXTLCD_PRIV_ are internal. */
#define TEXTLCD_PRIV_MAX_WRITE	4096
#define TEXTLCD_PRIV_PATH_SIZE	320

/* In strict C99, glibc defines only its internal name for this flag. */
#ifdef O_CLOEXEC
#define TEXTLCD_PRIV_O_CLOEXEC	O_CLOEXEC
#else
#define TEXTLCD_PRIV_O_CLOEXEC	__O_CLOEXEC
#endif

/* Sets errno to @error and returns -1. */
static inline int textlcd_priv_set_errno(int error)
{
	errno = error;
	return -1;
}

/* Writes @escape. The driver has no short writes up to TEXTLCD_PRIV_MAX_WRITE bytes. */
static inline int textlcd_priv_write_escape(int fd, const char *escape)
{
	return write(fd, escape, strlen(escape)) < 0 ? -1 : 0;
}

static inline int textlcd_priv_is_ascii_control(char byte)
{
	return (byte & 0xff) < 0x20 || byte == 0x7f;
}

/* Returns the length in bytes of the UTF-8 control character at @text, or 0 if there is none. */
static inline size_t textlcd_priv_get_control_length(const char *text)
{
	if ((text[0] & 0xff) == 0xc2)
		return (text[1] & 0xe0) == 0x80 ? 2 : 0;
	return textlcd_priv_is_ascii_control(text[0]) ? 1 : 0;
}

static inline int textlcd_priv_has_control(const char *text)
{
	while (*text && !textlcd_priv_get_control_length(text))
		text++;
	return *text != '\0';
}

static inline int textlcd_priv_is_continuation_byte(char byte)
{
	return (byte & 0xc0) == 0x80;
}

/* Gets the panel's size in character cells. Either pointer may be NULL. */
static inline int textlcd_size(int fd, int *column_count, int *row_count)
{
	struct winsize size;

	if (ioctl(fd, TIOCGWINSZ, &size) < 0)
		return -1;
	if (column_count)
		*column_count = size.ws_col;
	if (row_count)
		*row_count = size.ws_row;
	return 0;
}

/*
 * Sets the sysfs attribute @name to @value, on the screen that @fd edits. Fails with
 * EINVAL if @name or @value contains a control character.
 */
static inline int textlcd_set(int fd, const char *name, const char *value)
{
	char escape[TEXTLCD_PRIV_MAX_WRITE];

	if (strchr(name, '=') || textlcd_priv_has_control(name) || textlcd_priv_has_control(value))
		return textlcd_priv_set_errno(EINVAL);
	if (snprintf(escape, sizeof(escape), "\033]lcd;%s=%s\a", name, value) >=
	    TEXTLCD_PRIV_MAX_WRITE)
		return textlcd_priv_set_errno(ERANGE);
	return textlcd_priv_write_escape(fd, escape);
}

/* Positions the fdinfo @file at the value of the setting @name. Returns 0 if it is missing. */
static inline int textlcd_priv_seek_setting(FILE *file, const char *name)
{
	char key[32];

	rewind(file);
	while (!feof(file) && !ferror(file)) {
		int byte;

		if (fscanf(file, "lcd-%31[^:]:", key) == 1 && !strcmp(key, name))
			return getc(file) == '\t';
		do {
			byte = getc(file);
		} while (byte != '\n' && byte != EOF);
	}
	return 0;
}

/* Returns whether the setting @name in the fdinfo @file is a row whose text is UTF-8. */
static inline int textlcd_priv_is_utf8_row(FILE *file, const char *name)
{
	char charset[8];

	if (strncmp(name, "row", 3) || !textlcd_priv_seek_setting(file, "charset"))
		return 0;
	return fgets(charset, sizeof(charset), file) && strcmp(charset, "raw\n");
}

/* Stores @byte at index *@length if that is less than @size, and always increments *@length. */
static inline void textlcd_priv_append_byte(char *buffer, size_t size, size_t *length, int byte)
{
	if (*length < size)
		buffer[*length] = (char)byte;
	++*length;
}

/*
 * Reads the setting @name into @value as a string, without its newline, and returns its
 * length. In a row, custom characters are U+E000 to U+E007. Fails with ERANGE if the string
 * needs more than @size bytes, and with EINVAL if there is no such setting. Requires /proc.
 */
static inline int textlcd_get(int fd, const char *name, char *value, size_t size)
{
	char path[TEXTLCD_PRIV_PATH_SIZE];
	int byte, found, is_utf8_row;
	size_t length = 0;
	FILE *file;

	if (textlcd_size(fd, NULL, NULL) < 0)
		return -1;
	snprintf(path, sizeof(path), "/proc/self/fdinfo/%d", fd);
	file = fopen(path, "re");
	if (!file)
		return -1;

	is_utf8_row = textlcd_priv_is_utf8_row(file, name);
	found = textlcd_priv_seek_setting(file, name);
	while (found && (byte = getc(file)) != '\n' && byte != EOF) {
		/* The driver reports custom character n as the byte n or n + 8. */
		if (is_utf8_row && byte < 0x10) {
			textlcd_priv_append_byte(value, size, &length, 0xee);
			textlcd_priv_append_byte(value, size, &length, 0x80);
			byte = 0x80 + byte % 8;
		}
		textlcd_priv_append_byte(value, size, &length, byte);
	}
	fclose(file);

	if (!found)
		return textlcd_priv_set_errno(EINVAL);
	if (length >= size)
		return textlcd_priv_set_errno(ERANGE);
	value[length] = '\0';
	return (int)length;
}

/* Returns the first byte of @text that is not between @min and @max, or is its terminator. */
static inline const char *textlcd_priv_skip_range(const char *text, char min, char max)
{
	while (*text >= min && *text <= max)
		text++;
	return text;
}

/* Returns the end of the escape sequence at @text, which begins with ESC. */
static inline const char *textlcd_priv_skip_escape(const char *text)
{
	text++;
	/* A control string, such as a title or a hyperlink, ends at BEL or at the next escape. */
	if (*text && strchr("]PX^_", *text))
		return text + strcspn(text, "\a\033");

	if (strncmp(text, "[L", 2) == 0) {
		/* The in-tree driver's escapes are one character, or arguments up to a ';'. */
		text += 2;
		if (*text && strchr("Gxy", *text))
			text += 1 + strspn(text + 1, "0123456789abcdefABCDEFxy");
	} else if (*text == '[') {
		text = textlcd_priv_skip_range(text + 1, ' ', '?');
	} else {
		text = textlcd_priv_skip_range(text, ' ', '/');
	}
	return *text > ' ' && *text <= '~' ? text + 1 : text;
}

/*
 * Replaces row @row, counting from 0, with @text, which scrolls if it is wider than the panel.
 * Any text is safe: a tab becomes a space, escape sequences and other control characters are
 * removed, and text beyond the row's 256 cells is dropped.
 */
static inline int textlcd_row(int fd, int row, const char *text)
{
	char name[32], sanitized[TEXTLCD_PRIV_MAX_WRITE - 2 * sizeof(name)];
	size_t length = 0;

	while (*text && length < sizeof(sanitized) - 1) {
		if (*text == '\033') {
			text = textlcd_priv_skip_escape(text);
			continue;
		}

		sanitized[length++] = *text == '\t' ? ' ' : *text;
		text++;
		/* Checking the output also catches invalid UTF-8 that a removal has joined. */
		if (length >= 2 && textlcd_priv_get_control_length(sanitized + length - 2) == 2)
			length -= 2;
		else if (textlcd_priv_is_ascii_control(sanitized[length - 1]))
			length--;
	}

	/* Drop a character of which only a part fits in the buffer. */
	if (textlcd_priv_is_continuation_byte(*text)) {
		while (length && textlcd_priv_is_continuation_byte(sanitized[length - 1]))
			length--;
		if (length)
			length--;
	}
	sanitized[length] = '\0';

	/* Only the driver knows the cell count: U+338F, for example, is displayed as "kg". */
	snprintf(name, sizeof(name), "row%d_truncated", row);
	return textlcd_set(fd, name, sanitized);
}

/*
 * Creates a private screen for @fd, which is active from its first text until @fd is closed.
 * @level is its priority level, 0 to 9 and typically 5. The highest active screen is visible.
 */
static inline int textlcd_cover(int fd, int level)
{
	char escape[16];

	/* The driver would reject an invalid @level too, but then fail every later write. */
	if (level < 0 || level > 9)
		return textlcd_priv_set_errno(EINVAL);
	snprintf(escape, sizeof(escape), "\033[?%dz", level);
	return textlcd_priv_write_escape(fd, escape);
}

/* Fails unless @fd is a panel. A terminal supports TIOCGWINSZ too, so TIOCGETD excludes it. */
static inline int textlcd_priv_check_panel(int fd)
{
	int discipline;

	if (!ioctl(fd, TIOCGETD, &discipline))
		return textlcd_priv_set_errno(ENODEV);
	return textlcd_size(fd, NULL, NULL);
}

static inline int textlcd_priv_open_node(const char *directory, const char *name)
{
	char path[TEXTLCD_PRIV_PATH_SIZE];
	int fd, error;

	if (snprintf(path, sizeof(path), "%s%s", directory, name) >= TEXTLCD_PRIV_PATH_SIZE)
		return textlcd_priv_set_errno(ENAMETOOLONG);
	/* With O_NONBLOCK, a bus error does not fail the write of own_modes below. */
	fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | TEXTLCD_PRIV_O_CLOEXEC);
	if (fd < 0)
		return -1;

	/* Check the file type first, so that the escape is never written to another file. */
	if (!textlcd_priv_check_panel(fd) && !textlcd_set(fd, "own_modes", "1") &&
	    !fcntl(fd, F_SETFL, 0))
		return fd;

	error = errno == ENOTTY ? ENODEV : errno;
	close(fd);
	return textlcd_priv_set_errno(error);
}

static inline int textlcd_priv_is_node_name(const char *name)
{
	return !strncmp(name, "lcd", 3) && !name[3 + strspn(name + 3, "0123456789")];
}

/* Compares @label with that of each panel, for systems without udev's links in /dev/textlcd. */
static inline int textlcd_priv_open_by_label(const char *label)
{
	int fd = -1, error = ENOENT;
	char value[TEXTLCD_PRIV_PATH_SIZE];
	DIR *directory = opendir("/dev");
	struct dirent *entry;

	if (!directory)
		return -1;
	while (fd < 0 && (entry = readdir(directory))) {
		if (!textlcd_priv_is_node_name(entry->d_name))
			continue;
		fd = textlcd_priv_open_node("/dev/", entry->d_name);
		if (fd < 0) {
			error = errno == EACCES ? EACCES : error;
		} else if (textlcd_get(fd, "label", value, sizeof(value)) < 0 ||
			   strcmp(value, label)) {
			close(fd);
			fd = -1;
		}
	}
	closedir(directory);
	return fd < 0 ? textlcd_priv_set_errno(error) : fd;
}

/*
 * Opens the panel @name: a node name such as "lcd1", a path or a label. NULL selects $LCD, or
 * the first panel if that is not set. Never creates a file. The descriptor is close-on-exec,
 * and accepts UTF-8 regardless of the modes that other programs have set.
 */
static inline int textlcd_open(const char *name)
{
	int fd;

	if (!name || !*name)
		name = getenv("LCD");
	if (!name || !*name)
		name = "lcd";
	if (name[0] == '/')
		return textlcd_priv_open_node("", name);
	if (textlcd_priv_is_node_name(name))
		return textlcd_priv_open_node("/dev/", name);

	fd = textlcd_priv_open_node("/dev/textlcd/", name);
	return fd < 0 && errno == ENOENT ? textlcd_priv_open_by_label(name) : fd;
}

#endif
