// SPDX-License-Identifier: GPL-2.0
/*
 * Counts the off-screen glyphs of marquees, so that the renderer can reserve CGRAM slots for them.
 */

#include <linux/kernel.h>

#include "screen/marquee_glyphs.h"

/**
 * struct glyph_set - the distinct font characters found in one controller's rows
 * @char_cache: character lookup cache
 * @rom: the panel's ROM
 * @glyph_count: number of entries in @glyph_chars
 * @glyph_chars: the visible characters, followed by at most TEXTLCD_GLYPH_COUNT off-screen
 *	characters of each priority
 */
struct glyph_set {
	struct textlcd_char_cache *char_cache;
	const struct textlcd_rom *rom;
	int glyph_count;
	u32 glyph_chars[TEXTLCD_DDRAM_SIZE + TEXTLCD_PRIORITY_COUNT * TEXTLCD_GLYPH_COUNT];
};

static void marquee_add_glyph(struct glyph_set *glyphs, u32 glyph_char)
{
	glyphs->glyph_chars[glyphs->glyph_count] = glyph_char;
	glyphs->glyph_count++;
}

/* Returns true, with @info set, if @cell needs a font character that is not in @glyphs. */
static bool marquee_find_new_glyph(const struct glyph_set *glyphs, u32 cell,
				   struct textlcd_char_info *info)
{
	int i;

	if (cell & TEXTLCD_CELL_RAW)
		return false;

	*info = textlcd_char_cache_lookup(glyphs->char_cache, glyphs->rom, cell);
	if (!info->glyph_char)
		return false;

	for (i = 0; i < glyphs->glyph_count; i++)
		if (glyphs->glyph_chars[i] == info->glyph_char)
			return false;
	return true;
}

static void marquee_count_offscreen_glyphs(struct textlcd_marquee_state *state,
					   struct glyph_set *glyphs, const u32 *text, int length)
{
	struct textlcd_char_info info;
	int i;

	for (i = 0; i < length; i++) {
		if (!marquee_find_new_glyph(glyphs, text[i], &info))
			continue;
		if (state->offscreen_count[info.priority] == TEXTLCD_GLYPH_COUNT)
			continue;
		marquee_add_glyph(glyphs, info.glyph_char);
		state->offscreen_count[info.priority]++;
	}
}

static void marquee_fill_controller_state(const struct textlcd_screen *screen,
					  struct textlcd_char_cache *char_cache,
					  struct textlcd_marquee_state *state,
					  const u32 *visible_cells, int first_row, int row_count)
{
	struct textlcd_char_info info;
	struct glyph_set glyphs;
	const u32 *text;
	int i, length;

	for (i = 0; i < row_count; i++) {
		if (textlcd_screen_is_marquee_row(screen, first_row + i))
			state->row_mask |= BIT(i);
		if (textlcd_screen_is_marquee_started(screen, first_row + i))
			state->started_mask |= BIT(i);
	}
	if (!state->row_mask)
		return;

	glyphs.char_cache = char_cache;
	glyphs.rom = screen->panel_attrs->rom;
	glyphs.glyph_count = 0;
	for (i = 0; i < row_count * screen->geometry.column_count; i++)
		if (marquee_find_new_glyph(&glyphs, visible_cells[i], &info))
			marquee_add_glyph(&glyphs, info.glyph_char);

	for (i = 0; i < row_count; i++) {
		length = textlcd_screen_get_row(screen, first_row + i, &text);
		if (state->row_mask & BIT(i))
			marquee_count_offscreen_glyphs(state, &glyphs, text, length);
	}
}

/**
 * textlcd_marquee_fill_state() - set the marquee state of a frame
 * @screen: the screen
 * @frame: the result of textlcd_screen_build_frame() for @screen
 * @char_cache: character lookup cache
 */
void textlcd_marquee_fill_state(const struct textlcd_screen *screen, struct textlcd_frame *frame,
				struct textlcd_char_cache *char_cache)
{
	const struct textlcd_geometry *geometry = &screen->geometry;
	int y, row_count = textlcd_get_rows_per_controller(geometry);

	for (y = 0; y < geometry->row_count; y += row_count)
		marquee_fill_controller_state(screen, char_cache,
					      &frame->marquee[y / row_count],
					      frame->cells + y * geometry->column_count, y,
					      min(row_count, geometry->row_count - y));
}
