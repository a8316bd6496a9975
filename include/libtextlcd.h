/* SPDX-License-Identifier: GPL-2.0 */
/*
 * libtextlcd: text, charts, notifications and menus on a character LCD.
 * Build with: cc program.c $(pkg-config --cflags --libs textlcd)
 */
#ifndef LIBTEXTLCD_H
#define LIBTEXTLCD_H

#include <poll.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/**
 * DOC: Conventions
 *
 * Text is UTF-8. Except in tlcd_write(), escape sequences and control characters are
 * removed from the text, and an invalid byte is replaced with U+FFFD.
 *
 * A NULL options pointer selects the defaults, and so does each member that is
 * zero. Initialize options with designated initializers or memset(), so that the
 * reserved members are zero too.
 *
 * Several threads may use a panel concurrently. The library creates no thread, installs
 * no signal handler and prints no diagnostic.
 *
 * A function that fails returns -1 or NULL, sets errno, and stores a message for
 * tlcd_get_error_message(). These values of errno have a fixed meaning:
 *
 * * EINVAL    - an argument or a setting's value is invalid
 * * ENODEV    - the panel does not exist, or the driver has unbound it
 * * EIO       - the bus failed; the driver keeps the text and retries
 * * EACCES    - the user has no permission to use the panel
 * * ENOTSUP   - the panel or the loaded driver lacks the feature
 * * EBADF     - the private screen is closed
 * * ECANCELED - the user or the program canceled the operation
 * * ETIMEDOUT - the timeout expired
 * * EINTR     - a signal handler interrupted a blocking function
 */

struct tlcd_panel;
struct tlcd_task;

/**
 * tlcd_get_error_message() - describe the calling thread's last failure
 *
 * Return: a message without a newline, valid until the thread's next library call.
 */
const char *tlcd_get_error_message(void);

/* Panels */

#define TLCD_MAX_LEVEL		9
/* Selects priority level 5, or the parent screen's level if that level is higher. */
#define TLCD_DEFAULT_LEVEL	(-1)

/**
 * tlcd_panel_open() - open the shared screen of a panel
 * @name: a name such as "lcd1", a path, a label, or "preview:20x4". NULL selects $LCD,
 *	or the first panel if $LCD is not set.
 *
 * The handle remains valid if the panel disconnects, and is usable again after
 * reconnection. The handle keeps no file open between calls, so the driver can be
 * unloaded.
 *
 * Return: a handle for tlcd_panel_close(), or NULL with errno set.
 */
struct tlcd_panel *tlcd_panel_open(const char *name);

/**
 * tlcd_panel_open_private_screen() - open a screen that no other program can change
 * @parent: any handle of the panel
 * @level: the priority level, 0 to TLCD_MAX_LEVEL, or TLCD_DEFAULT_LEVEL
 *
 * The screen hides screens of lower levels from its first text write until it is
 * closed. After a disconnection, the next call on the handle restores the screen's
 * contents; see also tlcd_start_screen_monitor().
 *
 * Return: a handle for tlcd_panel_close(), or NULL with errno set.
 */
struct tlcd_panel *tlcd_panel_open_private_screen(struct tlcd_panel *parent, int level);

/**
 * tlcd_panel_shutdown() - cancel a handle's tasks, and remove its private screen
 * @panel: the handle, which other threads may be using
 *
 * The tasks end with ECANCELED. Later calls on a private screen fail with EBADF;
 * a handle of the shared screen remains usable.
 */
void tlcd_panel_shutdown(struct tlcd_panel *panel);

/**
 * tlcd_panel_remove_private_screen() - tlcd_panel_shutdown(), except that notifications continue
 * @panel: the handle, which other threads may be using
 */
void tlcd_panel_remove_private_screen(struct tlcd_panel *panel);

/**
 * tlcd_panel_close() - shut a handle down and free it
 * @panel: the handle, or NULL. Text on the shared screen persists.
 */
void tlcd_panel_close(struct tlcd_panel *panel);

/**
 * tlcd_panel_reset_after_fork() - release the private screens that a child inherited
 * @panel: any handle of the panel, in the child process
 *
 * The inherited tasks end with ECANCELED. The parent process is not affected.
 */
void tlcd_panel_reset_after_fork(struct tlcd_panel *panel);

/**
 * tlcd_prepare_fork() - lock every panel, so that fork() copies no partial update
 *
 * A program that uses panels in other threads calls this function before fork(), and
 * tlcd_finish_fork_in_parent() or tlcd_finish_fork_in_child() afterwards. The three
 * functions can be registered with pthread_atfork().
 */
void tlcd_prepare_fork(void);

/**
 * tlcd_finish_fork_in_parent() - release the locks that tlcd_prepare_fork() acquired
 */
void tlcd_finish_fork_in_parent(void);

/**
 * tlcd_finish_fork_in_child() - call tlcd_panel_reset_after_fork() for every panel
 */
void tlcd_finish_fork_in_child(void);

/**
 * tlcd_panel_get_name() - get the panel's name in /dev, or the preview's name
 * @panel: the panel handle
 *
 * Return: a name such as "lcd1" or "preview:16x2", owned by @panel.
 */
const char *tlcd_panel_get_name(struct tlcd_panel *panel);

/**
 * tlcd_panel_is_preview() - check whether the library emulates the panel
 * @panel: the panel handle
 *
 * Return: true for a preview, false for a real panel.
 */
bool tlcd_panel_is_preview(const struct tlcd_panel *panel);

/**
 * tlcd_panel_get_size() - get the size in character cells
 * @panel: the panel handle
 * @column_count: receives the number of columns, unless it is NULL
 * @row_count: receives the number of rows, unless it is NULL
 */
void tlcd_panel_get_size(struct tlcd_panel *panel, int *column_count, int *row_count);

/**
 * tlcd_panel_set_warning_callback() - receive the errors that do not end a task
 * @panel: any handle of the panel; the callback applies to all of the panel's handles
 * @callback: called with a message, an errno value and @user_data, for example
 *	once for each disconnection. NULL discards warnings, which is the default.
 * @user_data: passed to @callback
 */
void tlcd_panel_set_warning_callback(struct tlcd_panel *panel,
				     void (*callback)(const char *message, int code,
						      void *user_data),
				     void *user_data);

/**
 * tlcd_panel_set_preview_callback() - redirect a preview from standard output
 * @panel: any handle of the preview. A real panel ignores the call.
 * @callback: called with each new frame, as lines of text inside a border, and
 *	@user_data. NULL discards the frames.
 * @user_data: passed to @callback
 */
void tlcd_panel_set_preview_callback(struct tlcd_panel *panel,
				     void (*callback)(const char *frame, void *user_data),
				     void *user_data);

/* Functions that read or write a screen's settings and text directly */

/* The size in bytes of a buffer that holds any setting, all settings, or the displayed text. */
#define TLCD_BUFFER_SIZE	8192

/**
 * tlcd_get_setting() - read a setting of the handle's screen
 * @panel: the panel handle
 * @name: a sysfs attribute such as "backlight" or "row0", or an fdinfo key
 * @buffer: receives the value, without a newline. In a row, custom characters are
 *	U+E000 to U+E007.
 * @size: the size of @buffer
 *
 * Return: the length of the value in bytes, or -1 with errno set: ENOTSUP if the panel
 * has no such setting, ERANGE if @buffer is too small.
 */
int tlcd_get_setting(struct tlcd_panel *panel, const char *name, char *buffer, size_t size);

/**
 * tlcd_get_row() - read the whole text of a row of the handle's screen
 * @panel: the panel handle
 * @row: the row's index; -1 is the last row
 * @buffer: receives the text, as for tlcd_get_setting()
 * @size: the size of @buffer
 *
 * Return: the length of the text in bytes, or -1 with errno set: EINVAL if @row does not exist.
 */
int tlcd_get_row(struct tlcd_panel *panel, int row, char *buffer, size_t size);

/**
 * tlcd_list_settings() - read all settings of the handle's screen in one call
 * @panel: the panel handle
 * @buffer: receives a line "NAME=VALUE" for each setting
 * @size: the size of @buffer
 *
 * Return: the length of the text in bytes, or -1 with errno set.
 */
int tlcd_list_settings(struct tlcd_panel *panel, char *buffer, size_t size);

/**
 * tlcd_set_setting() - change a setting of the handle's screen
 * @panel: the panel handle
 * @name: a sysfs attribute
 * @value: a value that the attribute @name accepts, without control characters
 *
 * Return: 0, or -1 with errno set: ENOTSUP if the panel has no such setting.
 */
int tlcd_set_setting(struct tlcd_panel *panel, const char *name, const char *value);

/**
 * tlcd_get_color() - read the color of an RGB backlight
 * @panel: the panel handle
 * @color: receives red, green and blue
 *
 * Return: 0, or -1 with errno set: ENOTSUP if the panel has no RGB backlight.
 */
int tlcd_get_color(struct tlcd_panel *panel, uint8_t color[3]);

/**
 * tlcd_set_color() - change the color of an RGB backlight
 * @panel: the panel handle
 * @color: red, green and blue
 *
 * Return: as for tlcd_get_color().
 */
int tlcd_set_color(struct tlcd_panel *panel, const uint8_t color[3]);

/**
 * tlcd_get_displayed_text() - read the rows of the visible screen
 * @panel: the panel handle
 * @buffer: receives a line for each row, without trailing spaces
 * @size: the size of @buffer
 *
 * Return: the length of the text in bytes, or -1 with errno set.
 */
int tlcd_get_displayed_text(struct tlcd_panel *panel, char *buffer, size_t size);

/**
 * tlcd_get_text_width() - count the cells that @text occupies on @panel
 * @panel: the panel handle
 * @text: the text; its lines are joined with spaces
 *
 * Return: the number of cells, or -1 with errno set.
 */
int tlcd_get_text_width(struct tlcd_panel *panel, const char *text);

/**
 * tlcd_get_rom_character() - look up a code in a character ROM
 * @rom_name: a value of the setting "rom"; an unknown name selects a00
 * @code: the ROM code
 *
 * Return: the Unicode code point, or 0 if @code has no Unicode mapping.
 */
uint32_t tlcd_get_rom_character(const char *rom_name, uint8_t code);

/**
 * tlcd_write() - write bytes at the cursor, as to /dev/lcd
 * @panel: the panel handle
 * @data: the bytes; escape sequences and control characters take effect
 * @length: the number of bytes
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_write(struct tlcd_panel *panel, const void *data, size_t length);

/**
 * tlcd_sync() - wait until the panel displays all written data
 * @panel: the panel handle
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_sync(struct tlcd_panel *panel);

/**
 * tlcd_clear() - blank the screen, and end the handle's slideshow
 * @panel: the panel handle
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_clear(struct tlcd_panel *panel);

/**
 * tlcd_restore_defaults() - reset the screen's state, as `textlcd clear` does
 * @panel: the panel handle
 *
 * Blanks the screen, frees the custom characters, switches the display on, and
 * restores the initial font and line mode.
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_restore_defaults(struct tlcd_panel *panel);

/* Tasks */

/**
 * DOC: Tasks
 *
 * A task is an operation in progress. To run a task in an event loop, wait until a
 * descriptor from tlcd_task_get_pollfds() is readable or the timeout from
 * tlcd_task_get_timeout_ms() expires, call tlcd_task_dispatch(), and repeat while the
 * result is TLCD_TASK_RUNNING. Query the descriptors and the timeout before each wait.
 */

#define TLCD_MAX_POLLFDS	64

/**
 * enum tlcd_task_status - the result of a dispatch that did not fail
 * @TLCD_TASK_DONE: the task has ended
 * @TLCD_TASK_RUNNING: the task requires another dispatch
 * @TLCD_TASK_READY: the task has an intermediate result, such as a key, and continues
 */
enum tlcd_task_status {
	TLCD_TASK_DONE,
	TLCD_TASK_RUNNING,
	TLCD_TASK_READY,
};

/**
 * tlcd_task_get_pollfds() - get the descriptors that a task waits for
 * @task: the task handle
 * @pollfds: receives the descriptors, with events set to POLLIN
 *
 * Return: the number of descriptors.
 */
int tlcd_task_get_pollfds(struct tlcd_task *task, struct pollfd pollfds[TLCD_MAX_POLLFDS]);

/**
 * tlcd_task_get_timeout_ms() - get the time until a task's next dispatch is due
 * @task: the task handle
 *
 * Return: the timeout for poll() in milliseconds, or -1 for no timeout.
 */
int tlcd_task_get_timeout_ms(struct tlcd_task *task);

/**
 * tlcd_task_dispatch() - process a task's pending events and timers
 * @task: the task. It may be dispatched at any time, also after it has ended.
 *
 * Return: an enum tlcd_task_status, or -1 with errno set if the task has ended with an error.
 */
int tlcd_task_dispatch(struct tlcd_task *task);

/**
 * tlcd_task_wait() - poll and dispatch a task while it is TLCD_TASK_RUNNING
 * @task: the task handle
 *
 * Return: as for tlcd_task_dispatch(). After EINTR, the task is still running.
 */
int tlcd_task_wait(struct tlcd_task *task);

/**
 * tlcd_task_cancel() - make the next dispatch end a task with ECANCELED
 * @task: the task handle
 *
 * Context: Any thread, or a signal handler.
 */
void tlcd_task_cancel(struct tlcd_task *task);

/**
 * tlcd_task_free() - end a task if it is running, and free it
 * @task: the task, which no other thread is using, or NULL
 */
void tlcd_task_free(struct tlcd_task *task);

/**
 * tlcd_start_screen_monitor() - restore a private screen after each disconnection
 * @panel: the private screen
 *
 * Return: a task that runs until @panel is shut down, or NULL with errno set.
 */
struct tlcd_task *tlcd_start_screen_monitor(struct tlcd_panel *panel);

/* Text and charts */

#define TLCD_MAX_DURATION_MS	1000000000

/**
 * enum tlcd_alignment - the horizontal position of text in its row
 * @TLCD_ALIGN_LEFT: at the left edge
 * @TLCD_ALIGN_CENTER: in the middle
 * @TLCD_ALIGN_RIGHT: at the right edge
 * @TLCD_ALIGN_SPREAD: at the left edge, with the text after the last tab at the right edge
 */
enum tlcd_alignment {
	TLCD_ALIGN_LEFT,
	TLCD_ALIGN_CENTER,
	TLCD_ALIGN_RIGHT,
	TLCD_ALIGN_SPREAD,
};

/**
 * struct tlcd_show_options - the options of text, charts and big digits
 * @min: charts: the value at which the chart is empty; 0 by default
 * @max: charts: the value at which the chart is full; 100 by default
 * @label: charts: the text before the value
 * @unit: charts: the text after the value. Without @unit, @min and @max, the
 *	value of a bar is a percentage.
 * @value_text: charts: the display text of the value, or of a graph's last value. By
 *	default, the range determines the number of decimals.
 * @alignment: text: the position in each row
 * @row: the index of the only row to change, or of the first of two rows for big
 *	digits; -1 is the last row
 * @interval_ms: the duration of each page; by default 3 s, or shorter if @duration_ms
 *	is insufficient for all pages
 * @duration_ms: if nonzero, shows a notification: a private screen with this lifetime
 * @level: the notification's priority level
 * @has_min: @min is specified. A graph extends each unspecified limit to include all values.
 * @has_max: @max is specified
 * @has_row: @row is specified
 * @has_level: @level is specified
 * @marquee: text: each line occupies one row, and scrolls if it is wider than the panel
 * @loop: the first page follows the last
 * @auto_range: graph: each unspecified limit is computed from the visible values
 * @reserved: zero
 */
struct tlcd_show_options {
	double min;
	double max;
	const char *label;
	const char *unit;
	const char *value_text;
	enum tlcd_alignment alignment;
	int row;
	int interval_ms;
	int duration_ms;
	int level;
	bool has_min;
	bool has_max;
	bool has_row;
	bool has_level;
	bool marquee;
	bool loop;
	bool auto_range;
	uint64_t reserved[8];
};

/**
 * tlcd_show_text() - replace the screen with word-wrapped text
 * @panel: the panel handle
 * @text: one line or more
 * @options: the options, or NULL
 *
 * Text that does not fit is shown one page at a time. The call returns at the last
 * page, when other text replaces the pages, or at the end of a notification.
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_show_text(struct tlcd_panel *panel, const char *text,
		   const struct tlcd_show_options *options);

/**
 * tlcd_show_bar() - draw a label and a value in row 0, and a bar in row 1
 * @panel: the panel handle
 * @value: the value; NaN is displayed as "--"
 * @options: the options, or NULL
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_show_bar(struct tlcd_panel *panel, double value, const struct tlcd_show_options *options);

/**
 * tlcd_show_graph() - draw a column for each value, with the last value at the right edge
 * @panel: the panel handle
 * @values: the values; NaN leaves a gap
 * @value_count: the number of values
 * @options: the options, or NULL
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_show_graph(struct tlcd_panel *panel, const double *values, size_t value_count,
		    const struct tlcd_show_options *options);

/**
 * tlcd_show_big_digits() - replace the screen with digits two rows high
 * @panel: the panel handle
 * @text: a number or a time. Text without a digit, ':', '.', '-' or '°' is
 *	displayed as "--".
 * @options: the options, or NULL
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_show_big_digits(struct tlcd_panel *panel, const char *text,
			 const struct tlcd_show_options *options);

/**
 * tlcd_start_text() - tlcd_show_text() without blocking
 * @panel: the panel handle
 * @texts: the texts, each of which starts a new line
 * @text_count: the number of texts
 * @options: the options, or NULL
 * @task: receives the task that shows the remaining pages or ends the
 *	notification, or NULL if the first frame completed the operation
 *
 * This function, tlcd_start_bar(), tlcd_start_graph() and tlcd_start_big_digits() draw
 * the first frame and copy their arguments. Each call ends the handle's earlier
 * slideshow or, for a notification, the handle's earlier notifications that could never
 * become visible again.
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_start_text(struct tlcd_panel *panel, const char *const *texts, size_t text_count,
		    const struct tlcd_show_options *options, struct tlcd_task **task);

/**
 * tlcd_start_bar() - tlcd_show_bar() without blocking
 * @panel: the panel handle
 * @value: the number to display
 * @options: the options, or NULL
 * @task: receives the task handle; see tlcd_start_text()
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_start_bar(struct tlcd_panel *panel, double value, const struct tlcd_show_options *options,
		   struct tlcd_task **task);

/**
 * tlcd_start_graph() - tlcd_show_graph() without blocking
 * @panel: the panel handle
 * @values: the array of numbers to display
 * @value_count: the number of values
 * @options: the options, or NULL
 * @task: receives the task handle; see tlcd_start_text()
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_start_graph(struct tlcd_panel *panel, const double *values, size_t value_count,
		     const struct tlcd_show_options *options, struct tlcd_task **task);

/**
 * tlcd_start_big_digits() - tlcd_show_big_digits() without blocking
 * @panel: the panel handle
 * @text: the UTF-8 text to display
 * @options: the options, or NULL
 * @task: receives the task handle; see tlcd_start_text()
 *
 * Return: 0, or -1 with errno set.
 */
int tlcd_start_big_digits(struct tlcd_panel *panel, const char *text,
			  const struct tlcd_show_options *options, struct tlcd_task **task);

/**
 * enum tlcd_content_type - how a stream displays its records
 * @TLCD_CONTENT_TEXT: as tlcd_show_text()
 * @TLCD_CONTENT_BAR: as tlcd_show_bar()
 * @TLCD_CONTENT_GRAPH: as tlcd_show_graph(), with a column for each record
 * @TLCD_CONTENT_BIG_DIGITS: as tlcd_show_big_digits()
 */
enum tlcd_content_type {
	TLCD_CONTENT_TEXT,
	TLCD_CONTENT_BAR,
	TLCD_CONTENT_GRAPH,
	TLCD_CONTENT_BIG_DIGITS,
};

/**
 * tlcd_start_stream() - display the newest of a sequence of records
 * @panel: the panel handle
 * @type: how to display each record
 * @options: the options, or NULL
 *
 * Return: a task that draws the newest record at each dispatch and after each
 * disconnection, or NULL with errno set.
 */
struct tlcd_task *tlcd_start_stream(struct tlcd_panel *panel, enum tlcd_content_type type,
				    const struct tlcd_show_options *options);

/**
 * tlcd_stream_push() - add a record for the next dispatch to draw
 * @task: a task from tlcd_start_stream()
 * @record: a text, or a value as text
 *
 * Return: 0, or -1 with errno set. After EINVAL, the record is displayed as "--" and
 * the stream continues.
 */
int tlcd_stream_push(struct tlcd_task *task, const char *record);

/**
 * tlcd_stream_end() - make a stream's task end after its last record is shown
 * @task: a task from tlcd_start_stream()
 */
void tlcd_stream_end(struct tlcd_task *task);

/**
 * tlcd_task_was_delayed() - check whether a disconnection delayed any content
 * @task: a task for text, a chart, big digits or a stream
 *
 * Return: true if the panel was disconnected when some content was submitted.
 */
bool tlcd_task_was_delayed(struct tlcd_task *task);

/**
 * tlcd_parse_number() - convert text to a number, in any locale
 * @text: a decimal number such as "-21.5", "21,5", "1e3" or "65%"
 * @unit: a suffix that may follow the number, or NULL
 * @value: receives the number, or NaN after a failure
 *
 * Return: 0, or -1 with errno set to EINVAL if @text is not a number or is ambiguous,
 * such as "10,000".
 */
int tlcd_parse_number(const char *text, const char *unit, double *value);

/* Keys and widgets */

/**
 * enum tlcd_key - a key, or one click of a rotary encoder
 * @TLCD_KEY_NONE: no key
 * @TLCD_KEY_UP: up; auto-repeats while held
 * @TLCD_KEY_DOWN: down; auto-repeats while held
 * @TLCD_KEY_LEFT: left
 * @TLCD_KEY_RIGHT: right
 * @TLCD_KEY_ENTER: enter
 * @TLCD_KEY_BACK: back, escape, or enter held for a second
 * @TLCD_KEY_CLOCKWISE: a clockwise click
 * @TLCD_KEY_ANTICLOCKWISE: an anticlockwise click
 * @TLCD_KEY_0: the digit 0 of a keypad or a terminal; TLCD_KEY_0 + n is the digit n
 * @TLCD_KEY_9: the digit 9
 */
enum tlcd_key {
	TLCD_KEY_NONE,
	TLCD_KEY_UP,
	TLCD_KEY_DOWN,
	TLCD_KEY_LEFT,
	TLCD_KEY_RIGHT,
	TLCD_KEY_ENTER,
	TLCD_KEY_BACK,
	TLCD_KEY_CLOCKWISE,
	TLCD_KEY_ANTICLOCKWISE,
	TLCD_KEY_0,
	TLCD_KEY_9 = TLCD_KEY_0 + 9,
};

/**
 * tlcd_key_simplify() - map a key to its function in a list
 * @key: the key code
 *
 * Return: up for anticlockwise, down for clockwise, enter for right, back for left,
 * TLCD_KEY_NONE for a digit, and otherwise @key.
 */
enum tlcd_key tlcd_key_simplify(enum tlcd_key key);

/**
 * tlcd_key_get_name() - get the name that `textlcd key --detail` prints
 * @key: the key code
 *
 * Return: a static string, or NULL if @key is TLCD_KEY_NONE or out of range.
 */
const char *tlcd_key_get_name(enum tlcd_key key);

/**
 * DOC: Input focus
 *
 * A task on a private screen, which includes every widget, receives keys only while the
 * panel displays that screen. Among the tasks of one input context that read the same
 * device, a visible widget preempts all key readers, and a key reader on a visible
 * private screen preempts key readers on the shared screen. By default, the handles
 * derived from one tlcd_panel_open() share an input context.
 *
 * Closing an input device can sleep for tens of milliseconds, so a task keeps its
 * devices open until tlcd_task_free(), which any thread may call.
 */
struct tlcd_input_context;

/**
 * tlcd_input_context_new() - create an input context
 * @is_virtual: the context's tasks read only the keys from
 *	tlcd_input_context_inject_key(), and no device or terminal
 *
 * Return: a context for tlcd_input_context_free(), or NULL with errno set.
 */
struct tlcd_input_context *tlcd_input_context_new(bool is_virtual);

/**
 * tlcd_input_context_free() - free an input context
 * @context: the context, whose tasks have all been freed, or NULL
 */
void tlcd_input_context_free(struct tlcd_input_context *context);

/**
 * tlcd_input_context_inject_key() - queue a key for the next task that has the focus
 * @context: a virtual input context
 * @key: the key code
 *
 * Context: Any thread.
 * Return: 0, or -1 with errno set.
 */
int tlcd_input_context_inject_key(struct tlcd_input_context *context, enum tlcd_key key);

/**
 * tlcd_input_context_inject_text() - queue characters, as if they were typed on a terminal
 * @context: a virtual input context
 * @text: the characters for a text prompt
 *
 * Context: Any thread.
 * Return: 0, or -1 with errno set.
 */
int tlcd_input_context_inject_text(struct tlcd_input_context *context, const char *text);

/**
 * struct tlcd_input_options - the options of every operation that reads keys
 * @devices: the paths of the evdev devices to read. The default is the system's GPIO
 *	buttons and rotary encoders or, if the system has none, the terminal.
 * @device_count: the number of paths
 * @context: the input context; by default the panel's context
 * @timeout_ms: the inactivity timeout; the operation fails with ETIMEDOUT if no key
 *	arrives within this time. By default there is no timeout.
 * @is_optional: for a service: the panel and the devices may appear later, and
 *	the terminal is never read. A path that cannot be opened is only a warning.
 * @timeout_when_empty: in a virtual context, the operation fails with ETIMEDOUT as soon
 *	as the queue of injected keys is empty
 * @reserved: zero
 */
struct tlcd_input_options {
	const char *const *devices;
	size_t device_count;
	struct tlcd_input_context *context;
	int timeout_ms;
	bool is_optional;
	bool timeout_when_empty;
	uint64_t reserved[4];
};

/**
 * tlcd_read_key() - wait for one key
 * @panel: the handle, or NULL. A key restarts the panel's backlight timeout; if the
 *	timeout had expired, the key only switches the backlight on.
 * @options: the options, or NULL
 *
 * Keys that are pressed between two calls are lost; see tlcd_start_key_reader().
 *
 * Return: an enum tlcd_key, or -1 with errno set.
 */
int tlcd_read_key(struct tlcd_panel *panel, const struct tlcd_input_options *options);

/**
 * tlcd_start_key_reader() - read a sequence of keys without blocking
 * @panel: the panel handle; see tlcd_read_key()
 * @options: the options, or NULL. The timeout is suspended from the delivery of a key
 *	until the next dispatch.
 *
 * Return: a task whose dispatch returns TLCD_TASK_READY while a key is available to
 * tlcd_task_take_key(), or NULL with errno set.
 */
struct tlcd_task *tlcd_start_key_reader(struct tlcd_panel *panel,
					const struct tlcd_input_options *options);

/**
 * tlcd_task_take_key() - remove the key that the last dispatch has read
 * @task: a task from tlcd_start_key_reader()
 *
 * Return: the key, or TLCD_KEY_NONE.
 */
enum tlcd_key tlcd_task_take_key(struct tlcd_task *task);

/**
 * tlcd_task_uses_terminal() - check whether a task reads its keys from a terminal
 * @task: the task handle
 *
 * The terminal is in non-canonical mode until the task ends, so a program should
 * cancel the task when it receives a termination signal.
 *
 * Return: true for a terminal, and false for a device, a pipe or injected keys.
 */
bool tlcd_task_uses_terminal(struct tlcd_task *task);

/**
 * struct tlcd_menu_options - the options of a menu
 * @input: the source of the keys, and the timeout
 * @title: the text of the top row, on a panel of two rows or more
 * @start_index: the index of the initially selected item
 * @keep: after a choice, the text that the menu hid is displayed again instead of being cleared
 * @stay: after a choice, the back key or a timeout, the last frame remains on the
 *	handle's screen, which prevents flicker before the next widget
 * @is_live: the menu may start without items; see tlcd_menu_set_items()
 * @reserved: zero
 */
struct tlcd_menu_options {
	struct tlcd_input_options input;
	const char *title;
	size_t start_index;
	bool keep;
	bool stay;
	bool is_live;
	uint64_t reserved[8];
};

/**
 * tlcd_run_menu() - let the user choose an item from a list
 * @panel: the handle. The menu uses a separate private screen, at the handle's priority
 *	level or, for the shared screen, at level 5.
 * @items: the items. The text after an item's last tab is shown at the right edge.
 * @item_count: the number of items; at least 1
 * @options: the options, or NULL
 *
 * Return: the index of the chosen item, or -1 with errno set: ECANCELED after the back key.
 */
int tlcd_run_menu(struct tlcd_panel *panel, const char *const *items, size_t item_count,
		  const struct tlcd_menu_options *options);

/**
 * tlcd_start_menu() - tlcd_run_menu() without blocking
 * @panel: the panel handle
 * @items: the items. They are not copied, and must be valid until the task ends.
 * @item_count: the number of items
 * @options: the options, or NULL
 *
 * Return: a task that has drawn its first frame and ends after a choice, or NULL with
 * errno set.
 */
struct tlcd_task *tlcd_start_menu(struct tlcd_panel *panel, const char *const *items,
				  size_t item_count, const struct tlcd_menu_options *options);

/**
 * tlcd_menu_get_index() - get the selected item, also after the task has ended
 * @task: a task from tlcd_start_menu()
 *
 * Return: the index of the item, or -1 with errno set if @task is not a menu.
 */
int tlcd_menu_get_index(struct tlcd_task *task);

/**
 * tlcd_menu_set_items() - replace the items of a running menu
 * @task: a task from tlcd_start_menu()
 * @items: as for tlcd_start_menu(). The previous items are not read again.
 * @item_count: the number of items. A menu without items ignores the enter key.
 *
 * The selection moves to the nearest item with the same text or, if none matches, with
 * the same text before the last tab. Otherwise the selected index is unchanged.
 *
 * Return: 0, or -1 with errno set: EBADF if the task has ended.
 */
int tlcd_menu_set_items(struct tlcd_task *task, const char *const *items, size_t item_count);

/* The interval at which a live menu requests its items. */
#define TLCD_MENU_UPDATE_INTERVAL_MS	500

/**
 * tlcd_run_live_menu() - tlcd_run_menu() for a list that changes
 * @panel: the panel handle
 * @get_items: called with @user_data at the start, and then twice a second. The
 *	callback stores an array that is valid until its next call, and returns the
 *	number of items, or -1 with errno set to end the menu. Keys remain queued while
 *	the callback runs.
 * @user_data: passed to @get_items
 * @options: the options, or NULL
 *
 * Return: the index of the chosen item in the last array, or -1 with errno set.
 */
int tlcd_run_live_menu(struct tlcd_panel *panel,
		       int (*get_items)(const char *const **items, void *user_data),
		       void *user_data, const struct tlcd_menu_options *options);

/**
 * struct tlcd_slider_options - the options of a slider
 * @input: the source of the keys, and the timeout
 * @min: the lowest value
 * @max: the highest value; 100 by default
 * @step: the increment for each key press; 1 by default. On a range of more than 100
 *	steps, a fast rotation or a long auto-repeat moves five steps at a time.
 * @label: the text before the value
 * @on_change: called during a dispatch with each new value and @user_data
 * @user_data: passed to @on_change
 * @has_max: @max is specified even if it is zero
 * @has_step: @step is specified even if it is zero
 * @stay: as in struct tlcd_menu_options
 * @unit: the text after the value
 * @reserved: zero
 *
 * Numbers are rounded to six decimals, and may have nine digits before the point.
 */
struct tlcd_slider_options {
	struct tlcd_input_options input;
	double min;
	double max;
	double step;
	const char *label;
	void (*on_change)(double value, void *user_data);
	void *user_data;
	bool has_max;
	bool has_step;
	bool stay;
	const char *unit;
	uint64_t reserved[8];
};

/**
 * tlcd_run_slider() - let the user adjust a number that is shown above a bar
 * @panel: the panel handle; see tlcd_run_menu()
 * @value: the initial value, which is clamped to the range. Receives the result after
 *	the enter key.
 * @options: the options, or NULL
 *
 * Return: 0, or -1 with errno set: ECANCELED after the back key.
 */
int tlcd_run_slider(struct tlcd_panel *panel, double *value,
		    const struct tlcd_slider_options *options);

/**
 * tlcd_start_slider() - tlcd_run_slider() without blocking
 * @panel: the panel handle
 * @value: the initial value
 * @options: the options, or NULL
 *
 * Return: a task that has drawn its first frame and ends after the enter key, or NULL
 * with errno set.
 */
struct tlcd_task *tlcd_start_slider(struct tlcd_panel *panel, double value,
				    const struct tlcd_slider_options *options);

/**
 * tlcd_slider_get_value() - get the current value, also after the task has ended
 * @task: a task from tlcd_start_slider()
 * @value: receives the value
 *
 * Return: the number of decimals that the slider displays, which is 0 if all reachable
 * values are integers, or -1 with errno set if @task is not a slider.
 */
int tlcd_slider_get_value(struct tlcd_task *task, double *value);

/* The maximum number of characters in a text prompt. */
#define TLCD_MAX_TEXT_LENGTH	1024

/**
 * struct tlcd_text_prompt_options - the options of a text prompt
 * @input: the source of the keys, and the timeout
 * @label: the prompt that describes the expected input
 * @initial_text: the initial contents of the field, which must be valid input for the prompt
 * @max_length: the maximum number of characters; TLCD_MAX_TEXT_LENGTH by default
 * @digits: accepts only 0 to 9
 * @hidden: displays each character of the text as '*'
 * @stay: as in struct tlcd_menu_options
 * @reserved: zero
 */
struct tlcd_text_prompt_options {
	struct tlcd_input_options input;
	const char *label;
	const char *initial_text;
	size_t max_length;
	bool digits;
	bool hidden;
	bool stay;
	uint64_t reserved[8];
};

/**
 * tlcd_prompt_text() - let the user enter a line of text
 * @panel: the panel handle; see tlcd_run_menu()
 * @buffer: receives the text; may alias @options->initial_text
 * @size: the size of @buffer in bytes, which also limits the length of the input
 * @options: the options, or NULL
 *
 * Buttons and rotary encoders select printable ASCII characters from groups. A
 * keypad's digits and a terminal's characters are appended directly.
 *
 * Return: the length of the text in bytes, or -1 with errno set: ECANCELED after the back key.
 */
int tlcd_prompt_text(struct tlcd_panel *panel, char *buffer, size_t size,
		     const struct tlcd_text_prompt_options *options);

/**
 * tlcd_start_text_prompt() - tlcd_prompt_text() without blocking
 * @panel: the panel handle
 * @options: the options, or NULL
 *
 * Return: a task that has drawn its first frame and ends when the user selects OK, or
 * NULL with errno set.
 */
struct tlcd_task *tlcd_start_text_prompt(struct tlcd_panel *panel,
					 const struct tlcd_text_prompt_options *options);

/**
 * tlcd_text_prompt_get_text() - get the current text, also after the task has ended
 * @task: a task from tlcd_start_text_prompt()
 *
 * Return: a string that @task owns, or NULL with errno set if @task is not a text prompt.
 */
const char *tlcd_text_prompt_get_text(struct tlcd_task *task);

/**
 * struct tlcd_yes_no_options - the options of a confirmation
 * @input: the source of the keys, and the timeout
 * @stay: as in struct tlcd_menu_options
 * @reserved: zero
 */
struct tlcd_yes_no_options {
	struct tlcd_input_options input;
	bool stay;
	uint64_t reserved[8];
};

/**
 * tlcd_prompt_yes_no() - let the user answer a question, with No initially selected
 * @panel: the panel handle; see tlcd_run_menu()
 * @question: the text, which is word-wrapped, and paged if it does not fit
 * @options: the options, or NULL
 *
 * Return: 1 for yes, 0 for no, or -1 with errno set, so compare the result with 1.
 * errno is ECANCELED after the back key.
 */
int tlcd_prompt_yes_no(struct tlcd_panel *panel, const char *question,
		       const struct tlcd_yes_no_options *options);

/**
 * tlcd_start_yes_no_prompt() - tlcd_prompt_yes_no() without blocking
 * @panel: the panel handle
 * @question: the text, which is copied
 * @options: the options, or NULL
 *
 * Return: a task that has drawn its first frame and ends after the enter key, or NULL
 * with errno set.
 */
struct tlcd_task *tlcd_start_yes_no_prompt(struct tlcd_panel *panel, const char *question,
					   const struct tlcd_yes_no_options *options);

/**
 * tlcd_yes_no_prompt_get_answer() - get the selected answer, also after the task has ended
 * @task: a task from tlcd_start_yes_no_prompt()
 *
 * Return: 1 for yes, 0 for no, or -1 with errno set if @task is not a confirmation.
 */
int tlcd_yes_no_prompt_get_answer(struct tlcd_task *task);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif
