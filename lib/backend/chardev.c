// SPDX-License-Identifier: GPL-2.0
/* The backend for a real panel: its character device, and that file's fdinfo. */

#include <limits.h>
#include <sys/epoll.h>
#include <sys/stat.h>
#include <textlcd.h>

#include "backend/backend.h"
#include "backend/errors.h"
#include "backend/leds.h"
#include "error.h"
#include "macros.h"
#include "render/frame.h"

#define FDINFO_DIRECTORY	"/proc/self/fdinfo"

/**
 * struct chardev_backend - the backend of a real panel, which may be disconnected
 * @backend: the embedded struct tlcd_backend
 * @label: the label that selects the panel, or NULL
 * @path: the device node; empty until @label, if set, is resolved
 * @inode: the node's inode at the last open, or 0
 */
struct chardev_backend {
	struct tlcd_backend backend;
	char *label;
	char path[PATH_MAX];
	ino_t inode;
};

static struct chardev_backend *to_chardev(struct tlcd_backend *backend)
{
	return container_of(backend, struct chardev_backend, backend);
}

/* Stores the path of the node that @fd has open. Returns false if /proc is not mounted. */
static bool read_node_path(int fd, char path[PATH_MAX])
{
	char link_path[32];
	ssize_t length;

	snprintf(link_path, sizeof(link_path), "/proc/self/fd/%d", fd);
	length = readlink(link_path, path, PATH_MAX - 1);
	path[MAX(length, 0)] = '\0';
	return length > 0;
}

static void set_name_from_path(struct tlcd_backend *backend, const char *path)
{
	const char *slash = strrchr(path, '/');

	snprintf(backend->name, sizeof(backend->name), "%.*s", TLCD_NAME_SIZE - 1,
		 slash ? slash + 1 : path);
}

static int set_missing_proc_error(void)
{
	return tlcd_set_error(ENOTSUP, "textlcd needs /proc, which is not mounted.");
}

/* textlcd_open() enables own_modes on its descriptor, so only the descriptor's path is kept. */
static int resolve_label(struct chardev_backend *chardev)
{
	char excerpt[TLCD_EXCERPT_SIZE];
	int fd = textlcd_open(chardev->label);
	bool has_path;

	chardev->path[0] = '\0';
	if (fd < 0 && errno == EACCES)
		return tlcd_set_open_error(errno, "the panels in /dev");
	if (fd < 0)
		return tlcd_set_error(ENODEV, "no panel has the name or the label '%s'. See: ls /dev/lcd* /dev/textlcd",
				      tlcd_format_excerpt(excerpt, chardev->label));

	has_path = read_node_path(fd, chardev->path);
	close(fd);
	return has_path ? 0 : set_missing_proc_error();
}

/* Fills in @file. Fails if file->fd does not refer to a panel. */
static int query_node(struct chardev_backend *chardev, struct tlcd_file *file)
{
	char path[PATH_MAX];
	struct stat status;

	if (fstat(file->fd, &status) < 0 ||
	    textlcd_size(file->fd, &file->column_count, &file->row_count) < 0)
		return tlcd_set_open_error(errno, chardev->path);
	/* devtmpfs creates a new inode each time the driver binds the panel. */
	file->instance_id = status.st_ino;
	if (status.st_ino == chardev->inode)
		return 0;

	/*
	 * A terminal also has a window size. Unlike isatty() in musl, TIOCGETD distinguishes a
	 * terminal from a panel.
	 */
	if (!ioctl(file->fd, TIOCGETD, &(int){ 0 }) ||
	    file->column_count > TLCD_MAX_COLUMNS || file->row_count > TLCD_MAX_ROWS)
		return tlcd_set_open_error(ENOTTY, chardev->path);
	if (read_node_path(file->fd, path))
		set_name_from_path(&chardev->backend, path);
	return 0;
}

static int open_node(struct chardev_backend *chardev, struct tlcd_file *file)
{
	file->is_nonblocking = false;
	file->fd = open(chardev->path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (file->fd < 0)
		return tlcd_set_open_error(errno, chardev->path);

	if (query_node(chardev, file) < 0) {
		close(file->fd);
		return -1;
	}
	return 0;
}

static int chardev_open(struct tlcd_backend *backend, struct tlcd_file *file)
{
	struct chardev_backend *chardev = to_chardev(backend);

	/* After a reconnection, the label may belong to another node. */
	if (chardev->label) {
		if (chardev->path[0] && !open_node(chardev, file)) {
			if (file->instance_id == chardev->inode)
				return 0;
			close(file->fd);
		}
		if (resolve_label(chardev) < 0)
			return -1;
	}

	if (open_node(chardev, file) < 0)
		return -1;
	chardev->inode = file->instance_id;
	return 0;
}

static void chardev_close(struct tlcd_backend *, struct tlcd_file *file)
{
	close(file->fd);
}

static void set_nonblocking(struct tlcd_file *file, bool is_nonblocking)
{
	if (file->is_nonblocking != is_nonblocking)
		fcntl(file->fd, F_SETFL, is_nonblocking ? O_NONBLOCK : 0);
	file->is_nonblocking = is_nonblocking;
}

static int chardev_write(struct tlcd_backend *backend, struct tlcd_file *file, const char *data,
			 size_t length, bool is_blocking)
{
	set_nonblocking(file, !is_blocking);
	while (length) {
		ssize_t written = write(file->fd, data, length);

		if (written < 0)
			return tlcd_set_write_error(errno, to_chardev(backend)->path);
		data += written;
		length -= written;
	}
	return 0;
}

static int chardev_sync(struct tlcd_backend *backend, struct tlcd_file *file)
{
	return fsync(file->fd) < 0 ? tlcd_set_write_error(errno, to_chardev(backend)->path) : 0;
}

static unsigned int chardev_get_status(struct tlcd_backend *, struct tlcd_file *file)
{
	struct pollfd pollfd = { .fd = file->fd, .events = TEXTLCD_POLL_SHOWING | POLLIN };

	/* The file is always readable, so a signal cannot interrupt poll(). */
	poll(&pollfd, 1, 0);
	if (pollfd.revents & POLLHUP)
		return TLCD_FILE_DISCONNECTED;
	return (pollfd.revents & TEXTLCD_POLL_SHOWING ? TLCD_FILE_VISIBLE : 0) |
	       (pollfd.revents & POLLERR ? TLCD_FILE_BUS_ERROR : 0);
}

/* Returns the length in bytes, or -1 with errno set. A single read() is a consistent snapshot. */
static ssize_t read_file(const char *path, char *buffer, size_t size)
{
	int fd = open(path, O_RDONLY | O_NOCTTY | O_CLOEXEC);
	ssize_t length;
	int code;

	if (fd < 0)
		return -1;
	length = read(fd, buffer, size);
	code = errno;
	close(fd);
	errno = code;
	return length;
}

static int chardev_read_settings(struct tlcd_backend *backend, struct tlcd_file *file, char *buffer,
				 size_t size)
{
	char path[sizeof(FDINFO_DIRECTORY) + 16];
	ssize_t length;

	snprintf(path, sizeof(path), FDINFO_DIRECTORY "/%d", file->fd);
	length = read_file(path, buffer, size);
	if (length < 0 && errno == ENOENT)
		return set_missing_proc_error();
	if (length < 0)
		return tlcd_set_open_error(errno, path);
	if (memmem(buffer, length, "\nlcd-", strlen("\nlcd-")))
		return length;

	if (chardev_get_status(backend, file) & TLCD_FILE_DISCONNECTED)
		return tlcd_set_open_error(ENODEV, to_chardev(backend)->path);
	return tlcd_set_error(ENOTSUP, "the loaded textlcd module is too old. After an upgrade, reboot to load the new one.");
}

/* read() on a file with no prior write returns the visible screen. */
static int chardev_read_display(struct tlcd_backend *backend, char *buffer, size_t size)
{
	const char *path = to_chardev(backend)->path;
	ssize_t length = read_file(path, buffer, size);

	return length < 0 ? tlcd_set_open_error(errno, path) : length;
}

/*
 * Event loops wait only for POLLIN, which the device always reports. An epoll descriptor converts
 * the visibility event to POLLIN.
 */
static bool chardev_watch(struct tlcd_file *file, struct tlcd_watch *watch, unsigned int status)
{
	struct epoll_event event = {
		.events = status & TLCD_FILE_VISIBLE ? TEXTLCD_POLL_COVERED : TEXTLCD_POLL_SHOWING,
	};

	if (watch->fd < 0)
		watch->fd = epoll_create1(EPOLL_CLOEXEC);
	if (watch->fd < 0)
		return false;

	/* POLLERR remains set while the bus error persists. */
	if (status & (TLCD_FILE_BUS_ERROR | TLCD_FILE_DISCONNECTED)) {
		epoll_ctl(watch->fd, EPOLL_CTL_DEL, file->fd, NULL);
		return false;
	}
	return !epoll_ctl(watch->fd, EPOLL_CTL_MOD, file->fd, &event) ||
	       !epoll_ctl(watch->fd, EPOLL_CTL_ADD, file->fd, &event);
}

static int chardev_get_color(struct tlcd_backend *backend, uint8_t color[3])
{
	return tlcd_read_led_color(backend->name, color);
}

static int chardev_set_color(struct tlcd_backend *backend, const uint8_t color[3])
{
	return tlcd_write_led_color(backend->name, color);
}

static void chardev_destroy(struct tlcd_backend *backend)
{
	free(to_chardev(backend)->label);
	free(to_chardev(backend));
}

static const struct tlcd_backend_ops chardev_ops = {
	.open = chardev_open,
	.close = chardev_close,
	.write = chardev_write,
	.sync = chardev_sync,
	.read_settings = chardev_read_settings,
	.read_display = chardev_read_display,
	.get_status = chardev_get_status,
	.watch = chardev_watch,
	.get_color = chardev_get_color,
	.set_color = chardev_set_color,
	.destroy = chardev_destroy,
};

/* Returns whether @name is "lcd" followed by zero or more digits. */
static bool is_node_name(const char *name)
{
	return !strncmp(name, "lcd", 3) && !name[3 + strspn(name + 3, "0123456789")];
}

struct tlcd_backend *tlcd_create_chardev_backend(const char *name)
{
	struct chardev_backend *chardev = calloc(1, sizeof(*chardev));
	bool is_label = name[0] != '/' && !is_node_name(name);

	if (chardev && is_label)
		chardev->label = strdup(name);
	if (!chardev || (is_label && !chardev->label)) {
		free(chardev);
		tlcd_store_memory_error();
		return NULL;
	}

	if (!is_label)
		snprintf(chardev->path, PATH_MAX, "%s%s", name[0] == '/' ? "" : "/dev/", name);
	set_name_from_path(&chardev->backend, name);
	chardev->backend.ops = &chardev_ops;
	return &chardev->backend;
}
