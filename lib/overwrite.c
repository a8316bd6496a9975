// SPDX-License-Identifier: GPL-2.0

#include "clock.h"
#include "macros.h"
#include "overwrite.h"

#define ALL_ROWS_MASK		((1U << TLCD_MAX_ROWS) - 1)
/* A released panel's text is restored within this time of the reconnection. */
#define RESTORE_TIMEOUT_MS	5000

/* FNV-1a, with the length instead of the offset basis. */
static uint32_t hash_text(struct tlcd_span text)
{
	uint32_t hash = text.length;

	for (size_t offset = 0; offset < text.length; offset++)
		hash = (hash ^ (uint8_t)text.data[offset]) * 16777619U;
	return hash;
}

static struct tlcd_row_hashes hash_rows(const struct tlcd_state *state)
{
	struct tlcd_row_hashes hashes = {};

	for (int index = 0; index < state->layout.row_count; index++) {
		const struct tlcd_span *text = tlcd_state_find_row(state, index);

		if (text)
			hashes.rows[index] = hash_text(*text);
	}
	return hashes;
}

static bool are_rows_equal(const struct tlcd_row_hashes *first,
			   const struct tlcd_row_hashes *second, unsigned int row_mask)
{
	for (int index = 0; index < TLCD_MAX_ROWS; index++)
		if ((row_mask & 1U << index) && first->rows[index] != second->rows[index])
			return false;
	return true;
}

static bool matches_newest_entry(const struct tlcd_screen_history *history,
				 const struct tlcd_row_hashes *hashes, unsigned int row_mask)
{
	return history->count &&
	       are_rows_equal(&history->entries[(history->count - 1) % TLCD_HISTORY_LENGTH], hashes,
			      row_mask);
}

static bool matches_any_entry(const struct tlcd_screen_history *history,
			      const struct tlcd_row_hashes *hashes, unsigned int row_mask)
{
	for (uint64_t index = 0; index < MIN(history->count, TLCD_HISTORY_LENGTH); index++)
		if (are_rows_equal(&history->entries[index], hashes, row_mask))
			return true;
	return false;
}

void tlcd_overwrite_detector_record(struct tlcd_overwrite_detector *detector,
				    const struct tlcd_state *state)
{
	struct tlcd_screen_history *history = &detector->history;
	struct tlcd_row_hashes hashes = hash_rows(state);

	if (!matches_newest_entry(history, &hashes, ALL_ROWS_MASK))
		history->entries[history->count++ % TLCD_HISTORY_LENGTH] = hashes;
	detector->edit_count = tlcd_state_get_number(state, "text_edits");
}

static bool is_reconnection_text(struct tlcd_overwrite_detector *detector,
				 const struct tlcd_state *state, unsigned int row_mask,
				 bool has_reconnected)
{
	const struct tlcd_row_hashes blank = {};
	struct tlcd_row_hashes hashes = hash_rows(state);
	bool is_restored;

	if (has_reconnected &&
	    (tlcd_state_get_number(state, "greeting") || are_rows_equal(&hashes, &blank, row_mask)))
		return true;

	is_restored = tlcd_get_time_ms() < detector->reconnect_time_ms + RESTORE_TIMEOUT_MS &&
		      matches_any_entry(&detector->history_before_reconnect, &hashes, row_mask);
	/* The text is restored at most once. */
	detector->history_before_reconnect.count = 0;
	return is_restored;
}

/*
 * Any text edit, even with identical text, overwrites a full frame. Only a change in the frame's
 * rows overwrites a partial frame.
 */
static bool has_text_changed(const struct tlcd_overwrite_detector *detector,
			     const struct tlcd_state *state, const struct tlcd_frame *frame)
{
	struct tlcd_row_hashes hashes;

	if (!frame || !frame->is_partial)
		return tlcd_state_get_number(state, "text_edits") != detector->edit_count;

	hashes = hash_rows(state);
	return !matches_newest_entry(&detector->history, &hashes, frame->row_mask);
}

bool tlcd_overwrite_detector_check(struct tlcd_overwrite_detector *detector,
				   const struct tlcd_state *state, const struct tlcd_frame *frame,
				   bool has_reconnected)
{
	unsigned int row_mask = frame ? frame->row_mask : ALL_ROWS_MASK;
	bool is_lost = has_reconnected || has_text_changed(detector, state, frame);

	if (has_reconnected) {
		detector->history_before_reconnect = detector->history;
		detector->reconnect_time_ms = tlcd_get_time_ms();
	}
	if (is_lost && !is_reconnection_text(detector, state, row_mask, has_reconnected) && frame)
		detector->is_overwritten = true;
	tlcd_overwrite_detector_record(detector, state);
	return is_lost;
}
