// SPDX-License-Identifier: GPL-2.0
/* Marquees: rows whose text is wider than the panel and scrolls horizontally. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen/marquee.h"
#include "screen/screen.h"

/* Number of blank cells between the end of a marquee's text and its next repetition. */
#define MARQUEE_GAP	4

/**
 * textlcd_marquee_get_cell() - get a cell of a static or marquee row
 * @row: the row
 * @x: cell index, less than the row length
 *
 * Return: cell @x, with the scroll offset applied if @row is a marquee.
 */
u32 textlcd_marquee_get_cell(const struct textlcd_row *row, unsigned int x)
{
	unsigned int period = row->marquee.length + MARQUEE_GAP;

	if (!row->marquee.length)
		return row->cells[x];
	if (x >= period)
		return TEXTLCD_CELL_BLANK;

	x = (x + row->marquee.offset) % period;
	return x < row->marquee.length ? row->cells[x] : TEXTLCD_CELL_BLANK;
}

/**
 * textlcd_marquee_count_changes() - compare new text with the marquee text of a row
 * @row: the row; a static row is treated as empty
 * @cells: the new text
 * @cell_count: number of entries in @cells
 *
 * Return: the number of indexes at which the texts differ. Every index past the end of the
 * shorter text counts as a difference.
 */
int textlcd_marquee_count_changes(const struct textlcd_row *row, const u32 *cells, int cell_count)
{
	int i, change_count = max_t(int, cell_count, row->marquee.length);

	for (i = 0; i < cell_count && i < row->marquee.length; i++)
		change_count -= cells[i] == row->cells[i];
	return change_count;
}

/**
 * textlcd_marquee_start() - start or continue scrolling after a row's text is replaced
 * @marquee: the row's marquee state
 * @length: length of the new text in cells
 * @previous_length: length of the previous marquee text in cells; 0 if the row was static
 * @change_count: the result of textlcd_marquee_count_changes() for the two texts
 */
void textlcd_marquee_start(struct textlcd_marquee *marquee, int length, int previous_length,
			   int change_count)
{
	marquee->length = length;

	/*
	 * Keep the offset if at most 25% of the cells changed, so that text that is updated every
	 * second, such as a title with its elapsed time, still scrolls to its end.
	 */
	if (change_count <= max(length, previous_length) / 4) {
		marquee->offset %= length + MARQUEE_GAP;
		return;
	}
	marquee->offset = 0;
	marquee->paused_ms = 0;
	marquee->started = false;
}

/**
 * textlcd_marquee_stop() - convert a marquee to static text at its current offset
 * @row: a marquee row
 * @row_length: length of a static row in cells, at most TEXTLCD_DDRAM_SIZE
 */
void textlcd_marquee_stop(struct textlcd_row *row, int row_length)
{
	u32 snapshot[TEXTLCD_DDRAM_SIZE];
	int x;

	for (x = 0; x < row_length; x++)
		snapshot[x] = textlcd_marquee_get_cell(row, x);
	memcpy(row->cells, snapshot, row_length * sizeof(*snapshot));
	row->marquee.length = 0;
}

/**
 * textlcd_screen_is_marquee_row() - check whether a row is a marquee
 * @screen: the screen
 * @y: row index
 *
 * Return: true if row @y is a marquee.
 */
bool textlcd_screen_is_marquee_row(const struct textlcd_screen *screen, int y)
{
	return screen->rows[textlcd_screen_get_row_index(screen, y)].marquee.length;
}

/**
 * textlcd_screen_is_marquee_started() - check whether a marquee has started to scroll
 * @screen: the screen
 * @y: row index
 *
 * Return: true if row @y has advanced since its marquee was last restarted.
 */
bool textlcd_screen_is_marquee_started(const struct textlcd_screen *screen, int y)
{
	return screen->rows[textlcd_screen_get_row_index(screen, y)].marquee.started;
}

/**
 * textlcd_screen_has_marquee() - check whether a screen contains a marquee
 * @screen: the screen
 *
 * Return: true if any row is a marquee.
 */
bool textlcd_screen_has_marquee(const struct textlcd_screen *screen)
{
	int y;

	for (y = 0; y < screen->geometry.row_count; y++)
		if (textlcd_screen_is_marquee_row(screen, y))
			return true;
	return false;
}

/**
 * textlcd_screen_step_marquees() - advance each marquee of a screen by one cell
 * @screen: the screen
 * @step_ms: time since the previous step
 * @pause_ms: time for which a marquee pauses at offset 0
 */
void textlcd_screen_step_marquees(struct textlcd_screen *screen, u32 step_ms, u32 pause_ms)
{
	int i;

	for (i = 0; i < screen->geometry.row_count; i++) {
		struct textlcd_row *row = &screen->rows[i];

		row->marquee.paused_ms += step_ms;
		if (!row->marquee.offset && row->marquee.paused_ms < pause_ms)
			continue;

		row->marquee.paused_ms = 0;
		row->marquee.started = true;
		row->marquee.offset++;
		row->marquee.offset %= row->marquee.length + MARQUEE_GAP;
	}
}
