// SPDX-License-Identifier: GPL-2.0
/* Initialization and reset of a screen, and its scroll mode and glyph definitions. */

#include <linux/bits.h>
#include <linux/string.h>

#include "screen/screen.h"

/**
 * textlcd_screen_init() - initialize a panel's shared screen
 * @screen: the screen
 * @panel_attrs: attributes that all screens of the panel share; also initialized
 * @geometry: the panel's geometry
 * @charset: the initial ROM and encoding
 * @font_5x10: whether the default font is 5x10
 */
void textlcd_screen_init(struct textlcd_screen *screen, struct textlcd_panel_attrs *panel_attrs,
			 const struct textlcd_geometry *geometry, struct textlcd_charset charset,
			 bool font_5x10)
{
	*panel_attrs = (struct textlcd_panel_attrs){ .backlight_on = true, .rom = charset.rom };
	memset(screen, 0, sizeof(*screen));
	screen->geometry = *geometry;
	screen->panel_attrs = panel_attrs;
	screen->level = TEXTLCD_LEVEL_SHARED;
	screen->default_font_5x10 = font_5x10;
	screen->modes.utf8 = charset.utf8;
	textlcd_screen_reset(screen, &screen->modes);
}

/**
 * textlcd_screen_init_private() - initialize a private screen at priority level 0
 * @screen: the screen
 * @shared_screen: the panel's shared screen, whose glyphs are copied
 */
void textlcd_screen_init_private(struct textlcd_screen *screen,
				 const struct textlcd_screen *shared_screen)
{
	memset(screen, 0, sizeof(*screen));
	screen->geometry = shared_screen->geometry;
	screen->panel_attrs = shared_screen->panel_attrs;
	screen->attrs = shared_screen->attrs;
	screen->modes = TEXTLCD_DEFAULT_MODES;
	textlcd_screen_reset(screen, &screen->modes);
}

/**
 * textlcd_screen_reset() - clear a screen and restore the default controller modes
 * @screen: the screen
 * @modes: the writer's terminal modes
 *
 * Glyphs, the encoding, and the wrap and scroll modes are preserved.
 */
void textlcd_screen_reset(struct textlcd_screen *screen, struct textlcd_terminal_modes *modes)
{
	if (!textlcd_screen_is_private(screen)) {
		screen->panel_attrs->display_on = true;
		screen->panel_attrs->two_line_mode = !textlcd_is_one_line_mode(&screen->geometry);
		screen->panel_attrs->font_5x10 = screen->default_font_5x10;
	}
	screen->attrs.cursor_on = false;
	screen->attrs.blink_on = false;
	modes->rtl = false;
	modes->autoshift = false;
	memset(&screen->saved_cursor, 0, sizeof(screen->saved_cursor));
	textlcd_screen_clear(screen, modes);
}

/**
 * textlcd_screen_set_scroll() - enable or disable vertical scrolling
 * @screen: the screen
 * @modes: the writer's terminal modes
 * @enable: the new value of @modes->scroll
 */
void textlcd_screen_set_scroll(struct textlcd_screen *screen, struct textlcd_terminal_modes *modes,
			       bool enable)
{
	modes->scroll = enable;
	/* Without scrolling, the cursor wraps from the last row to row 0. */
	if (!enable && screen->scroll_pending)
		textlcd_screen_set_cursor(screen, screen->x, 0);
}

/**
 * textlcd_screen_set_glyph() - define a custom character
 * @screen: the screen
 * @glyph_index: 0 to TEXTLCD_GLYPH_COUNT - 1
 * @bitmap: pixel rows, top first
 * @row_count: number of entries in @bitmap; the glyph's other rows are unchanged
 */
void textlcd_screen_set_glyph(struct textlcd_screen *screen, unsigned int glyph_index,
			      const u8 *bitmap, unsigned int row_count)
{
	unsigned int i;

	for (i = 0; i < row_count; i++)
		screen->attrs.glyphs[glyph_index][i] = bitmap[i] & TEXTLCD_GLYPH_ROW_MASK;
	screen->attrs.defined_glyph_mask |= BIT(glyph_index);
}

/**
 * textlcd_screen_free_glyph() - delete a custom character, which releases its CGRAM slot
 * @screen: the screen
 * @glyph_index: 0 to TEXTLCD_GLYPH_COUNT - 1
 */
void textlcd_screen_free_glyph(struct textlcd_screen *screen, unsigned int glyph_index)
{
	memset(screen->attrs.glyphs[glyph_index], 0, sizeof(screen->attrs.glyphs[glyph_index]));
	screen->attrs.defined_glyph_mask &= ~BIT(glyph_index);
}
