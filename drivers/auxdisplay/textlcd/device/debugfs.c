// SPDX-License-Identifier: GPL-2.0
/* Statistics and a dump of controller memory, in /sys/kernel/debug/textlcd. Not a stable ABI. */

#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "device/interfaces.h"
#include "device/update.h"

static struct dentry *debugfs_root;

static int memory_dump_range(struct seq_file *seq, struct textlcd_panel *panel,
			     unsigned int controller_index, u8 address, int byte_count)
{
	u8 bytes[TEXTLCD_DDRAM_LINE_LENGTH];
	bool is_ddram = address >= HD44780_DDRAM;
	int ret = textlcd_panel_read_memory(panel, controller_index, address, bytes, byte_count);

	if (ret)
		return ret;

	seq_printf(seq, "E%u %s %02x: %*ph\n", controller_index + 1,
		   is_ddram ? "ddram" : "cgram",
		   address - (is_ddram ? HD44780_DDRAM : HD44780_CGRAM), byte_count, bytes);
	return 0;
}

static int memory_dump_controller(struct seq_file *seq, struct textlcd_panel *panel,
				  unsigned int controller_index)
{
	const struct textlcd_ddram_layout *layout = textlcd_io_get_layout(&panel->io);
	int line_length = TEXTLCD_DDRAM_SIZE / layout->line_count;
	int chunk_size = min(line_length, TEXTLCD_DDRAM_LINE_LENGTH);
	int offset, glyph_index, ret;

	for (offset = 0; offset < TEXTLCD_DDRAM_SIZE; offset += chunk_size) {
		u8 line_address = textlcd_get_line_address(layout, offset / line_length);

		ret = memory_dump_range(seq, panel, controller_index,
					line_address + offset % line_length, chunk_size);
		if (ret)
			return ret;
	}
	for (glyph_index = 0; glyph_index < TEXTLCD_GLYPH_COUNT; glyph_index++) {
		ret = memory_dump_range(seq, panel, controller_index,
					HD44780_CGRAM + glyph_index * TEXTLCD_GLYPH_HEIGHT,
					TEXTLCD_GLYPH_HEIGHT);
		if (ret)
			return ret;
	}
	return 0;
}

/* debugfs_remove() waits for this function to return, so the bus remains valid. */
static int memory_show(struct seq_file *seq, void *unused)
{
	struct textlcd *lcd = seq->private;
	unsigned int controller_count = lcd->config.hardware.geometry.controller_count;
	unsigned int controller_index;
	int ret;

	ret = mutex_lock_interruptible(&lcd->panel_lock);
	if (ret)
		return ret;
	for (controller_index = 0; controller_index < controller_count; controller_index++) {
		ret = memory_dump_controller(seq, &lcd->panel, controller_index);
		if (ret)
			break;
	}
	mutex_unlock(&lcd->panel_lock);

	textlcd_schedule_redraw(lcd);
	return ret;
}
DEFINE_SHOW_ATTRIBUTE(memory);

/**
 * textlcd_debugfs_add_device() - create a display's debugfs directory and files
 * @lcd: the display, whose name is already assigned
 *
 * Context: Process context.
 */
void textlcd_debugfs_add_device(struct textlcd *lcd)
{
	struct textlcd_panel *panel = &lcd->panel;

	lcd->debugfs_dir = debugfs_create_dir(lcd->name, debugfs_root);
	debugfs_create_ulong("instructions", 0444, lcd->debugfs_dir, &panel->io.instruction_count);
	debugfs_create_ulong("timeouts", 0444, lcd->debugfs_dir, &panel->io.timeout_count);
	debugfs_create_ulong("repairs", 0444, lcd->debugfs_dir, &panel->refresh.repair_count);
	debugfs_create_ulong("bus_errors", 0444, lcd->debugfs_dir, &panel->bus_error_count);
	if (lcd->config.hardware.read_back)
		debugfs_create_file("memory", 0400, lcd->debugfs_dir, lcd, &memory_fops);
}

/**
 * textlcd_debugfs_init() - create the driver's debugfs directory
 *
 * Context: Module initialization.
 */
void textlcd_debugfs_init(void)
{
	debugfs_root = debugfs_create_dir("textlcd", NULL);
}

/**
 * textlcd_debugfs_exit() - remove the driver's debugfs directory
 *
 * Context: Module exit, or failed module initialization.
 */
void textlcd_debugfs_exit(void)
{
	debugfs_remove(debugfs_root);
}
