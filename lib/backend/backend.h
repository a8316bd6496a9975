/* SPDX-License-Identifier: GPL-2.0 */
/* The file operations of a panel, which the character device and the preview both implement. */
#ifndef TLCD_BACKEND_H
#define TLCD_BACKEND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TLCD_NAME_SIZE		64
#define TLCD_PREVIEW_PREFIX	"preview:"

/**
 * struct tlcd_file - an open file, which edits the shared screen or a private screen
 * @fd: the character device's descriptor
 * @is_nonblocking: @fd has O_NONBLOCK
 * @emulator_file: the preview's equivalent of @fd
 * @column_count: the panel's width
 * @row_count: the panel's height
 * @instance_id: changes when the panel reconnects, which erases the panel's text
 */
struct tlcd_file {
	int fd;
	bool is_nonblocking;
	struct tlcd_emulator_file *emulator_file;
	int column_count;
	int row_count;
	uint64_t instance_id;
};

enum tlcd_file_status {
	TLCD_FILE_VISIBLE = 1,
	TLCD_FILE_BUS_ERROR = 2,
	TLCD_FILE_DISCONNECTED = 4,
};

/* @fd is -1, or becomes readable when the status of the watched file changes. */
struct tlcd_watch {
	int fd;
};

struct tlcd_backend;

/**
 * struct tlcd_backend_ops - backend operations; int results report failure via tlcd_set_error()
 * @open: opens a file on the shared screen
 * @close: closes the file, which removes the file's private screen
 * @write: writes all of @data; with @is_blocking, also waits for the bus
 * @sync: waits until the panel displays all written data
 * @read_settings: stores the file's fdinfo text, and returns its length
 * @read_display: stores the rows of the visible screen, and returns their length
 * @get_status: returns a mask of enum tlcd_file_status
 * @watch: optional; makes @watch report a change of visibility from @status, a bus
 *	error or a disconnection. Returns false if @watch cannot report these events;
 *	the caller must then poll.
 * @get_color: reads the color of an RGB backlight
 * @set_color: sets the color of an RGB backlight
 * @destroy: frees the backend
 */
struct tlcd_backend_ops {
	int (*open)(struct tlcd_backend *backend, struct tlcd_file *file);
	void (*close)(struct tlcd_backend *backend, struct tlcd_file *file);
	int (*write)(struct tlcd_backend *backend, struct tlcd_file *file, const char *data,
		     size_t length, bool is_blocking);
	int (*sync)(struct tlcd_backend *backend, struct tlcd_file *file);
	int (*read_settings)(struct tlcd_backend *backend, struct tlcd_file *file, char *buffer,
			     size_t size);
	int (*read_display)(struct tlcd_backend *backend, char *buffer, size_t size);
	unsigned int (*get_status)(struct tlcd_backend *backend, struct tlcd_file *file);
	bool (*watch)(struct tlcd_file *file, struct tlcd_watch *watch, unsigned int status);
	int (*get_color)(struct tlcd_backend *backend, uint8_t color[3]);
	int (*set_color)(struct tlcd_backend *backend, const uint8_t color[3]);
	void (*destroy)(struct tlcd_backend *backend);
};

/**
 * struct tlcd_backend - the base structure that both backends embed
 * @ops: the table of callbacks
 * @name: the name in /dev, or the preview's name
 * @is_preview: frames are drawn instantly, and no other process can write
 * @print_frame: the preview's output callback, or NULL
 * @print_data: the last argument of @print_frame
 */
struct tlcd_backend {
	const struct tlcd_backend_ops *ops;
	char name[TLCD_NAME_SIZE];
	bool is_preview;
	int (*print_frame)(const char *frame, void *print_data);
	void *print_data;
};

/* @name is a name in /dev, a path or a label. The panel need not exist. */
struct tlcd_backend *tlcd_create_chardev_backend(const char *name);
/* @name starts with TLCD_PREVIEW_PREFIX. */
struct tlcd_backend *tlcd_create_preview_backend(const char *name);

#endif
