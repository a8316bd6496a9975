// SPDX-License-Identifier: GPL-2.0
/*
 * Passes libFuzzer's input to the driver's parsers, and renders the result.
 * The first two bytes select the panel and its modes.
 */

#include "fuzz.h"
#include "render/render.h"
#include "screen/marquee_glyphs.h"
#include "screen/terminal.h"
#include "screen/value_parser.h"

static const struct textlcd_geometry geometries[] = {
	{ 1, 1, 1 }, { 80, 1, 1 }, { 16, 1, 1, 0, true }, { 16, 2, 1 },
	{ 40, 2, 1 }, { 12, 3, 1, 20 }, { 20, 4, 1, 20 }, { 40, 4, 2 },
};

static const struct textlcd_geometry *select_geometry(u8 panel)
{
	return &geometries[panel % ARRAY_SIZE(geometries)];
}

static struct textlcd_charset select_charset(u8 modes)
{
	return (struct textlcd_charset){ textlcd_get_rom(modes % 16) ?: textlcd_get_rom(0),
					 modes & BIT(4) };
}

static struct textlcd_charset get_screen_charset(const struct textlcd_screen *screen)
{
	return textlcd_screen_get_charset(screen, &screen->modes);
}

static void init_screen(struct textlcd_screen *screen, struct textlcd_panel_attrs *panel_attrs,
			u8 panel, u8 modes)
{
	textlcd_screen_init(screen, panel_attrs, select_geometry(panel), select_charset(modes),
			    false);
	screen->modes.wrap = panel & BIT(3);
	screen->modes.scroll = panel & BIT(4);
	screen->modes.rtl = panel & BIT(5);
	screen->modes.autoshift = panel & BIT(6);
}

static void fuzz_glyph(const char *text, size_t size, unsigned int row_count)
{
	u8 *rows = malloc(row_count);
	int i, count = textlcd_parse_glyph(text, size, rows, row_count);

	assert(count == row_count || !count || count == -EINVAL || count == -ERANGE);
	for (i = 0; i < count; i++)
		assert(rows[i] <= TEXTLCD_GLYPH_ROW_MASK);
	free(rows);
}

static void fuzz_row(struct textlcd_screen *screen, const char *text, size_t size)
{
	char line[TEXTLCD_MAX_MARQUEE_LENGTH * TEXTLCD_UTF8_MAX_LENGTH + 1];
	u32 cells[TEXTLCD_MAX_MARQUEE_LENGTH];
	struct textlcd_utf8_decoder decoder = {};
	struct textlcd_charset charset = get_screen_charset(screen);
	int count = textlcd_parse_row(&decoder, text, size, charset, cells, size % 2);

	if (count < 0)
		return;
	textlcd_encode_cells(cells, count, charset, line);
	textlcd_screen_set_row(screen, 0, cells, count);
	textlcd_screen_step_marquees(screen, 1, 0);
}

static void render_screen(struct textlcd_renderer *renderer, const struct textlcd_screen *screen,
			  struct textlcd_frame *frame)
{
	char line[TEXTLCD_MAX_CELLS * TEXTLCD_UTF8_MAX_LENGTH + 1];
	struct textlcd_panel_attrs previous = frame->attrs.panel;
	int i;

	textlcd_screen_build_frame(screen, frame);
	textlcd_marquee_fill_state(screen, frame, renderer->char_cache);
	assert(frame->cursor_column < screen->geometry.column_count);
	assert(frame->cursor_row < screen->geometry.row_count);
	textlcd_encode_cells(frame->cells, screen->geometry.column_count *
			     screen->geometry.row_count, get_screen_charset(screen), line);

	/* Reinitialize on a mode change, as panel/ does. The ROM is NULL before the first frame. */
	if (frame->attrs.panel.two_line_mode)
		renderer->layout = (struct textlcd_ddram_layout){ 2, 40, 0x40 };
	else
		renderer->layout = (struct textlcd_ddram_layout){ 1, 80, 0x80 };
	if (!previous.rom || previous.two_line_mode != frame->attrs.panel.two_line_mode ||
	    textlcd_is_font_5x10(&previous) != textlcd_is_font_5x10(&frame->attrs.panel))
		for (i = 0; i < TEXTLCD_MAX_CONTROLLERS; i++)
			textlcd_shadow_record_init(&renderer->shadows[i]);

	if (textlcd_render_frame(renderer, frame))
		assert(!textlcd_render_frame(renderer, frame));
	textlcd_render_frame(renderer, frame);
	assert(!renderer->op_lists[0].op_count && !renderer->op_lists[1].op_count);
}

/* Asserts that the screen is the same whether @text is written whole or in chunks. */
static void fuzz_stream(u8 panel, u8 modes, const char *text, size_t size)
{
	struct textlcd_renderer renderer = { .clear_cost = 6, .hardware_shift_allowed = true };
	struct textlcd_char_cache char_cache = {};
	struct textlcd_terminal whole_terminal = {}, chunked_terminal = {};
	struct textlcd_frame expected = {}, frame = {};
	size_t offset, chunk_size = size / 8 + modes / 32 + 1;
	struct textlcd_screen whole_screen, chunked_screen;
	struct textlcd_panel_attrs panel_attrs[2];

	init_screen(&whole_screen, &panel_attrs[0], panel, modes);
	init_screen(&chunked_screen, &panel_attrs[1], panel, modes);
	fuzz_row(&whole_screen, text, size);
	fuzz_row(&chunked_screen, text, size);
	renderer.char_cache = &char_cache;
	renderer.geometry = chunked_screen.geometry;
	renderer.address_set_is_slow = panel & BIT(7);

	textlcd_terminal_write_text(&whole_terminal, &whole_screen, text, size);
	for (offset = 0; offset < size; offset += chunk_size) {
		textlcd_terminal_write_text(&chunked_terminal, &chunked_screen, text + offset,
					    min(chunk_size, size - offset));
		render_screen(&renderer, &chunked_screen, &frame);
	}
	textlcd_terminal_flush_input(&whole_terminal, &whole_screen, &whole_screen.modes);
	textlcd_terminal_flush_input(&chunked_terminal, &chunked_screen, &chunked_screen.modes);
	render_screen(&renderer, &chunked_screen, &frame);

	textlcd_screen_build_frame(&whole_screen, &expected);
	assert(!memcmp(expected.cells, frame.cells, sizeof(frame.cells)));
	assert(!memcmp(&expected.attrs.screen, &frame.attrs.screen, sizeof(frame.attrs.screen)));
	assert(whole_screen.x == chunked_screen.x && whole_screen.y == chunked_screen.y);
}

int test_one(const u8 *data, size_t size) asm("LLVMFuzzerTestOneInput");

int test_one(const u8 *data, size_t size)
{
	const char *text = (const char *)data + 2;

	if (size < 2)
		return 0;

	fuzz_glyph(text, size - 2, TEXTLCD_GLYPH_HEIGHT);
	fuzz_glyph(text, size - 2, TEXTLCD_5X10_GLYPH_HEIGHT);
	fuzz_stream(data[0], data[1], text, size - 2);
	fuzz_files(select_geometry(data[0]), select_charset(data[1]), text, size - 2);
	return 0;
}
