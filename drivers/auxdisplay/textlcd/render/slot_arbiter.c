// SPDX-License-Identifier: GPL-2.0
/*
 * Selects the font characters that get a CGRAM slot when requests exceed the free slots: highest
 * priority first.
 *
 * Off-screen marquee characters are counted too. The number of slots available to each priority is
 * therefore constant while a marquee scrolls, and a visible character never switches between its
 * glyph and its fallback.
 */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "render/slot_arbiter.h"

static int arbiter_find_request(const struct textlcd_slot_requests *requests, u32 ch)
{
	int i;

	for (i = 0; i < requests->request_count; i++)
		if (requests->glyph_char[i] == ch)
			return i;
	return -ENOENT;
}

/**
 * textlcd_add_slot_request() - add a slot request, or merge it with one for the same character
 * @requests: the request list
 * @info: the resolved character; @info.glyph_char must not be 0
 * @rank: rank of this occurrence of the character
 */
void textlcd_add_slot_request(struct textlcd_slot_requests *requests, struct textlcd_char_info info,
			      enum textlcd_slot_rank rank)
{
	int i = arbiter_find_request(requests, info.glyph_char);

	if (i < 0) {
		i = requests->request_count;
		requests->request_count++;
		requests->glyph_char[i] = info.glyph_char;
		requests->priority[i] = info.priority;
		requests->rank[i] = rank;
	} else if (rank >= TEXTLCD_RANK_MARQUEE_ENTERING &&
		   requests->rank[i] >= TEXTLCD_RANK_MARQUEE_ENTERING) {
		/* A slot for the entering occurrence would also change the visible fallback. */
		requests->rank[i] = max_t(u8, requests->rank[i], rank);
	} else {
		requests->rank[i] = min_t(u8, requests->rank[i], rank);
	}
}

/*
 * Denies all but the first @free_slot_count requests with @priority and @rank, or all of them if
 * @rank is TEXTLCD_RANK_MARQUEE_FALLBACK. Returns the number of matching requests, denied or not.
 */
static int arbiter_deny_excess_requests(struct textlcd_slot_requests *requests, int priority,
					int rank, int free_slot_count)
{
	int i, match_count = 0;

	for (i = 0; i < requests->request_count; i++) {
		if (requests->priority[i] != priority || requests->rank[i] != rank)
			continue;
		if (match_count >= free_slot_count || rank == TEXTLCD_RANK_MARQUEE_FALLBACK)
			requests->rank[i] = TEXTLCD_RANK_DENIED;
		match_count++;
	}
	return match_count;
}

/**
 * textlcd_arbitrate_slots() - set TEXTLCD_RANK_DENIED on the requests that get no slot
 * @requests: the request list
 * @marquee: marquee state, with the counts of off-screen characters
 * @free_slot_count: number of slots that no user-defined glyph occupies
 */
void textlcd_arbitrate_slots(struct textlcd_slot_requests *requests,
			     const struct textlcd_marquee_state *marquee, int free_slot_count)
{
	int priority, rank, requested_count = requests->request_count;

	for (priority = TEXTLCD_PRIORITY_LOW; priority < TEXTLCD_PRIORITY_COUNT; priority++)
		requested_count += marquee->offscreen_count[priority];
	if (requested_count <= free_slot_count)
		return;

	for (priority = TEXTLCD_PRIORITY_CRITICAL; priority > TEXTLCD_PRIORITY_NONE; priority--) {
		for (rank = 0; rank < TEXTLCD_RANK_DENIED; rank++)
			free_slot_count -= arbiter_deny_excess_requests(requests, priority, rank,
									free_slot_count);
		free_slot_count -= marquee->offscreen_count[priority];
	}
}
