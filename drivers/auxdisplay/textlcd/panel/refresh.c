// SPDX-License-Identifier: GPL-2.0
/*
 * Detects corruption, with no visible effect on an uncorrupted panel. A refresh only
 * invalidates the shadows; the following render rewrites the memory.
 */

#include <linux/bitmap.h>
#include <linux/delay.h>
#include <linux/kernel.h>

#include "panel/init.h"
#include "panel/refresh.h"
#include "panel/selftest.h"

/* Number of refreshes over which the entire memory is read. */
#define REFRESH_SLICE_COUNT	9
/* Above this number of reads, a full rewrite is faster than verification on every bus. */
#define REFRESH_MAX_READ_COUNT	26
/* Approximate number of addresses still read in that case, so that corruption is detected. */
#define REFRESH_SAMPLE_COUNT	6
/*
 * Number of consecutive repairs after which the safe timing is selected. Interference is
 * transient, so persistent corruption indicates that the timing is too fast for the panel.
 */
#define SAFE_TIMING_REPAIR_THRESHOLD	3

/**
 * textlcd_refresh_record_repair() - count a repair, and select the safe timing if it recurs
 * @refresh: refresh state
 *
 * Context: The caller holds panel_lock.
 */
void textlcd_refresh_record_repair(struct textlcd_refresh_state *refresh)
{
	refresh->repair_count++;
	refresh->consecutive_repair_count++;
	if (refresh->consecutive_repair_count == SAFE_TIMING_REPAIR_THRESHOLD)
		textlcd_io_select_safe_timing(refresh->io);
}

static int refresh_disable_cursor(struct textlcd_refresh_state *refresh,
				  unsigned int controller_index)
{
	struct textlcd_shadow *shadow = &refresh->shadows[controller_index];

	/* Send unconditionally, to also revert a spurious Display Control instruction. */
	shadow->display_control &= ~HD44780_CURSOR_MASK;
	shadow->address = HD44780_NO_ADDRESS;
	return textlcd_io_send_op(refresh->io, controller_index, shadow->display_control);
}

/*
 * Returns true if the shadow has a value for @address. If the controller has more than
 * TEXTLCD_DDRAM_SIZE cells, the part of each line that cannot be displayed is excluded.
 */
static bool refresh_is_verifiable(struct textlcd_refresh_state *refresh,
				  unsigned int controller_index, unsigned int address)
{
	const struct textlcd_ddram_layout *layout = textlcd_io_get_layout(refresh->io);

	if (*textlcd_shadow_get_entry(&refresh->shadows[controller_index], address) ==
	    TEXTLCD_SHADOW_UNKNOWN)
		return false;
	return address < HD44780_DDRAM ||
	       (address - HD44780_DDRAM) % layout->stride < TEXTLCD_DDRAM_SIZE / layout->line_count;
}

/*
 * Marks the current slice of CGRAM or DDRAM in unverified_mask, plus one nonblank sentinel
 * address that detects a spurious Clear Display or a power loss. After a repair, marks every
 * address, to verify the repair.
 */
static void refresh_mark_addresses(struct textlcd_refresh_state *refresh,
				   unsigned int controller_index, unsigned int start_address,
				   unsigned int end_address, unsigned int size)
{
	struct textlcd_shadow *shadow = &refresh->shadows[controller_index];
	unsigned int slice_size = DIV_ROUND_UP(size, REFRESH_SLICE_COUNT);
	unsigned int address, sentinel_address = 0, address_count = 0;
	u16 blank_value = start_address == HD44780_DDRAM ? HD44780_SPACE : 0;

	for (address = start_address; address < end_address; address++) {
		u16 value = *textlcd_shadow_get_entry(shadow, address);

		if (!refresh_is_verifiable(refresh, controller_index, address)) {
			__clear_bit(address, shadow->unverified_mask);
			continue;
		}
		if (refresh->consecutive_repair_count ||
		    address_count / slice_size == refresh->slice_index)
			__set_bit(address, shadow->unverified_mask);
		address_count++;
		if (!sentinel_address && value != blank_value)
			sentinel_address = address;
	}
	if (sentinel_address)
		__set_bit(sentinel_address, shadow->unverified_mask);
}

/*
 * Returns the byte at @address, or a negative errno. @is_sequential means that the previous
 * operation read @address - 1.
 */
static int refresh_read_byte(struct textlcd_io *io, unsigned int controller_index, u8 address,
			     bool is_sequential)
{
	int ret;

	if (!is_sequential || io->bus->needs_address_per_read) {
		ret = textlcd_io_send_op(io, controller_index, address);
		if (ret)
			return ret;
	}
	return textlcd_io_read_byte(io, controller_index, TEXTLCD_READ_DATA);
}

/* Returns 1 if the byte at @address matches the shadow, 0 if not, or a negative errno. */
static int refresh_compare_byte(struct textlcd_refresh_state *refresh,
				unsigned int controller_index, u8 address, bool is_sequential)
{
	int value = refresh_read_byte(refresh->io, controller_index, address, is_sequential);

	if (value < 0)
		return value;
	if (address < HD44780_DDRAM)
		value &= TEXTLCD_GLYPH_ROW_MASK;
	return value == *textlcd_shadow_get_entry(&refresh->shadows[controller_index], address);
}

/*
 * Returns 1 if all addresses in unverified_mask match the shadow, 0 if not, or a negative
 * errno. Retries a mismatch once, because the read itself may have been corrupted.
 */
static int refresh_compare_marked_bytes(struct textlcd_refresh_state *refresh,
					unsigned int controller_index)
{
	struct textlcd_shadow *shadow = &refresh->shadows[controller_index];
	unsigned int address, next_address = HD44780_NO_ADDRESS;
	int matches;

	for_each_set_bit(address, shadow->unverified_mask, HD44780_ADDRESS_END) {
		bool is_sequential = address == next_address && address != HD44780_DDRAM;

		matches = refresh_compare_byte(refresh, controller_index, address, is_sequential);
		if (matches == 0)
			matches = refresh_compare_byte(refresh, controller_index, address, false);
		if (matches <= 0)
			return matches;
		next_address = address + 1;
	}
	return 1;
}

static void refresh_select_samples(unsigned long *address_mask)
{
	unsigned int stride = bitmap_weight(address_mask, HD44780_ADDRESS_END) /
			      REFRESH_SAMPLE_COUNT;
	unsigned int address, address_count = 0;

	for_each_set_bit(address, address_mask, HD44780_ADDRESS_END) {
		address_count++;
		if (address_count % stride)
			__clear_bit(address, address_mask);
	}
}

/*
 * A spurious E pulse during an update can corrupt cells without a loss of sync. Therefore
 * verify every address written since the last refresh, in addition to the current slice.
 */
static int refresh_verify_memory(struct textlcd_refresh_state *refresh,
				 unsigned int controller_index, bool *corrupted)
{
	struct textlcd_shadow *shadow = &refresh->shadows[controller_index];
	bool is_sampled;
	int matches;

	__clear_bit(HD44780_NO_ADDRESS, shadow->unverified_mask);
	refresh_mark_addresses(refresh, controller_index, HD44780_CGRAM, HD44780_DDRAM,
			       HD44780_DDRAM - HD44780_CGRAM);
	refresh_mark_addresses(refresh, controller_index, HD44780_DDRAM, HD44780_ADDRESS_END,
			       TEXTLCD_DDRAM_SIZE);

	is_sampled = !refresh->consecutive_repair_count &&
		     bitmap_weight(shadow->unverified_mask, HD44780_ADDRESS_END) >
		     REFRESH_MAX_READ_COUNT;
	if (is_sampled)
		refresh_select_samples(shadow->unverified_mask);

	matches = refresh_compare_marked_bytes(refresh, controller_index);
	if (matches < 0)
		return matches;

	/* Addresses that were not read may be corrupted too, so rewrite all of them. */
	if (!matches || is_sampled)
		textlcd_shadow_invalidate(shadow);
	*corrupted |= !matches;
	return 0;
}

static int refresh_test_sync_once(struct textlcd_refresh_state *refresh,
				  unsigned int controller_index)
{
	int ret = refresh_disable_cursor(refresh, controller_index);

	if (ret)
		return ret;

	return textlcd_verify_sync(refresh->io, controller_index);
}

/* Reinitialization blanks the display, so retry once before returning TEXTLCD_EDESYNC. */
static int refresh_verify_sync(struct textlcd_refresh_state *refresh, unsigned int controller_index)
{
	int ret = refresh_test_sync_once(refresh, controller_index);

	if (ret != TEXTLCD_EDESYNC)
		return ret;

	/* If sync was lost, the controller may have executed the test as data writes. */
	textlcd_shadow_invalidate(&refresh->shadows[controller_index]);
	return refresh_test_sync_once(refresh, controller_index);
}

static int refresh_run_read_back(struct textlcd_refresh_state *refresh)
{
	struct textlcd_io *io = refresh->io;
	bool corrupted = false;
	int i, ret = 0;

	for (i = 0; i < io->bus->controller_count; i++) {
		ret = refresh_verify_sync(refresh, i);
		if (ret)
			break;

		ret = refresh_verify_memory(refresh, i, &corrupted);
		if (ret)
			break;
	}
	refresh->slice_index = (refresh->slice_index + 1) % REFRESH_SLICE_COUNT;
	if (ret)
		return ret;

	/* A brownout would also have reset the ROM selection, which only init restores. */
	if (corrupted && io->config.rom_index && io->chip->rom_select_needs_init)
		return TEXTLCD_EDESYNC;

	if (corrupted)
		textlcd_refresh_record_repair(refresh);
	else
		refresh->consecutive_repair_count = 0;
	return 0;
}

/*
 * Resynchronizes the controllers and invalidates the shadows unconditionally. Also repeats the
 * self-test, to detect that read-back has started to work.
 */
static int refresh_run_write_only(struct textlcd_refresh_state *refresh, bool backlight_on)
{
	struct textlcd_io *io = refresh->io;
	int i, ret;

	ret = textlcd_bus_init_lines(io->bus, backlight_on);
	if (ret)
		return ret;

	ret = textlcd_resync_controllers(io);
	if (ret)
		return ret;

	for (i = 0; i < io->bus->controller_count; i++) {
		textlcd_shadow_invalidate(&refresh->shadows[i]);
		ret = refresh_disable_cursor(refresh, i);
		if (ret)
			return ret;
	}

	if (io->chip->display_on_ms)
		msleep(io->chip->display_on_ms);
	if (io->readback_state == TEXTLCD_READBACK_UNAVAILABLE)
		return 0;

	return textlcd_run_selftest(io);
}

/**
 * textlcd_refresh_panel() - run one read-back or write-only refresh
 * @refresh: refresh state
 * @backlight_on: backlight state to apply if the bus lines are reinitialized
 *
 * The caller must render a frame afterward, which rewrites the invalidated memory.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the panel must be reinitialized, or a negative errno from the
 * bus.
 */
int textlcd_refresh_panel(struct textlcd_refresh_state *refresh, bool backlight_on)
{
	struct textlcd_io *io = refresh->io;
	int controller_index, ret;

	if (textlcd_io_is_readback_enabled(io)) {
		ret = refresh_run_read_back(refresh);
		if (ret)
			return ret;

		ret = textlcd_restore_modes(io);
	} else {
		ret = refresh_run_write_only(refresh, backlight_on);
	}
	if (ret)
		return ret;

	/* The display shift cannot be read, so reset it with Return Home. */
	for (controller_index = 0; controller_index < TEXTLCD_MAX_CONTROLLERS; controller_index++)
		textlcd_shadow_record_home(&refresh->shadows[controller_index]);
	return textlcd_io_broadcast_op(io, HD44780_HOME);
}

/**
 * textlcd_refresh_read_memory() - read DDRAM or CGRAM from a controller
 * @refresh: refresh state; read-back must be enabled
 * @controller_index: controller index, 0 or 1
 * @address: start address, encoded as in instructions.h
 * @bytes: output buffer
 * @byte_count: number of bytes to read
 *
 * Turns the cursor off. The next update restores it.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_refresh_read_memory(struct textlcd_refresh_state *refresh,
				unsigned int controller_index, u8 address, u8 *bytes,
				unsigned int byte_count)
{
	int ret = refresh_disable_cursor(refresh, controller_index);
	unsigned int i;

	if (ret)
		return ret;

	for (i = 0; i < byte_count; i++) {
		ret = refresh_read_byte(refresh->io, controller_index, address + i, i > 0);
		if (ret < 0)
			return ret;

		bytes[i] = ret;
	}
	return 0;
}
