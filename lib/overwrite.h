/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Distinguishes another program's text on a screen from the effects of a reconnection.
 *
 * A panel reconnects blank or with its boot message. If `textlcd legacy --direct` had released the
 * panel, the command then restores the text that it saved shortly before the disconnection.
 */
#ifndef TLCD_OVERWRITE_H
#define TLCD_OVERWRITE_H

#include "state.h"

#define TLCD_HISTORY_LENGTH	32

/* A hash of each row; 0 for an empty row. */
struct tlcd_row_hashes {
	uint32_t rows[TLCD_MAX_ROWS];
};

/* A ring buffer, whose newest entry has the index (@count - 1) % TLCD_HISTORY_LENGTH. */
struct tlcd_screen_history {
	struct tlcd_row_hashes entries[TLCD_HISTORY_LENGTH];
	uint64_t count;
};

/**
 * struct tlcd_overwrite_detector - the recent contents of a screen; initially zero
 * @history: the most recent contents
 * @history_before_reconnect: the contents that may still be restored
 * @edit_count: the screen's text_edits at the last observation
 * @reconnect_time_ms: the time of the last reconnection
 * @is_overwritten: another program has replaced the frame
 */
struct tlcd_overwrite_detector {
	struct tlcd_screen_history history;
	struct tlcd_screen_history history_before_reconnect;
	unsigned long edit_count;
	int64_t reconnect_time_ms;
	bool is_overwritten;
};

/* Records @state as the expected contents, which do not count as an overwrite. */
void tlcd_overwrite_detector_record(struct tlcd_overwrite_detector *detector,
				    const struct tlcd_state *state);

/*
 * Compares @state with the last observation, and records @state. @frame is the last drawn frame, or
 * NULL. Returns whether the screen no longer contains @frame, for any reason.
 */
bool tlcd_overwrite_detector_check(struct tlcd_overwrite_detector *detector,
				   const struct tlcd_state *state, const struct tlcd_frame *frame,
				   bool has_reconnected);

#endif
