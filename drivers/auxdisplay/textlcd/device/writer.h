/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_WRITER_H
#define TEXTLCD_WRITER_H

#include <linux/types.h>

#include "device/core.h"
#include "screen/terminal.h"

struct seq_file;

/**
 * struct textlcd_writer - the input state of an open file; initially zero except for @lcd
 * @lcd: the display, whose screen_lock protects the other members
 * @terminal: the parser state, and the file's own terminal modes
 * @setting_buffer: the "name=value" text of the current setting escape; allocated on first use
 * @layer: the file's private screen, or NULL
 * @sticky_error: the errno of a failed request for a private screen, or 0. All later writes
 *	fail with it, so that their text is not written to the shared screen.
 * @last_edit_seq: &textlcd.edit_seq after this file's last write; 0 before the first
 */
struct textlcd_writer {
	struct textlcd *lcd;
	struct textlcd_terminal terminal;
	char *setting_buffer;
	struct textlcd_layer *layer;
	int sticky_error;
	u64 last_edit_seq;
};

static inline struct textlcd_screen *textlcd_writer_get_screen(const struct textlcd_writer *writer)
{
	return writer->layer ? &writer->layer->screen : &writer->lcd->stack.shared_screen;
}

int textlcd_writer_process_input(struct textlcd_writer *writer, const char *bytes,
				 size_t byte_count);
bool textlcd_writer_flush_input(struct textlcd_writer *writer);
bool textlcd_writer_detach_screen(struct textlcd_writer *writer);
size_t textlcd_writer_read_screen(struct textlcd_writer *writer, char *text);
void textlcd_writer_print_fdinfo(struct textlcd_writer *writer, struct seq_file *seq, char *page,
				 bool may_read);
void textlcd_writer_free(struct textlcd_writer *writer);

#endif
