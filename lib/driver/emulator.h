/* SPDX-License-Identifier: GPL-2.0 */
/* The driver's character device without hardware or timers. The interface has no driver types. */
#ifndef TLCD_EMULATOR_H
#define TLCD_EMULATOR_H

#include <stdbool.h>
#include <stddef.h>

/* A buffer of this size holds the rows of any panel. */
#define TLCD_EMULATOR_DISPLAY_SIZE	1024

struct tlcd_emulator;
struct tlcd_emulator_file;

/* Returns whether the driver supports a panel of @column_count by @row_count cells. */
bool tlcd_emulator_supports_size(int column_count, int row_count);

/* tlcd_emulator_create() and tlcd_emulator_open() return NULL if memory is exhausted. */
struct tlcd_emulator *tlcd_emulator_create(int column_count, int row_count);
void tlcd_emulator_destroy(struct tlcd_emulator *emulator);
struct tlcd_emulator_file *tlcd_emulator_open(struct tlcd_emulator *emulator);
void tlcd_emulator_close(struct tlcd_emulator_file *file);

/* Returns 0 or a negative errno. Sets @has_edited_text if text was written or erased. */
int tlcd_emulator_write(struct tlcd_emulator_file *file, const char *data, size_t length,
			bool *has_edited_text);
/* Completes an unfinished character, as fsync() does. */
void tlcd_emulator_sync(struct tlcd_emulator_file *file);
bool tlcd_emulator_is_visible(const struct tlcd_emulator_file *file);

/*
 * These functions store the fdinfo text and the read() text, respectively, in @buffer, and return
 * the length in bytes.
 */
size_t tlcd_emulator_read_settings(struct tlcd_emulator_file *file, char *buffer, size_t size);
size_t tlcd_emulator_read_display(struct tlcd_emulator *emulator, char *buffer);

#endif
