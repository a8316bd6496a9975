// SPDX-License-Identifier: GPL-2.0
/*
 * Applies random edits on every geometry, and executes the rendered operations on a
 * controller model. The model uses the datasheet's opcodes, not the driver's macros.
 */

#include <kunit/test.h>
#include <linux/prandom.h>

#include "a00.h"
#include "named_params.h"
#include "render/render.h"
#include "screen/terminal.h"

#define ITERATION_COUNT	400

/* @row_addresses holds each row's DDRAM address, plus 0x100 on the second controller. */
struct geometry_case {
	const char *name;
	struct textlcd_geometry geometry;
	u16 row_addresses[4];
};

static const struct geometry_case geometry_cases[] = {
	{ "8x1", { 8, 1, 1 } },
	{ "80x1", { 80, 1, 1 } },
	{ "16x1 split", { 16, 1, 1, 0, true } },
	{ "8x2", { 8, 2, 1 }, { 0, 0x40 } },
	{ "16x2", { 16, 2, 1 }, { 0, 0x40 } },
	{ "20x2", { 20, 2, 1 }, { 0, 0x40 } },
	{ "24x2", { 24, 2, 1 }, { 0, 0x40 } },
	{ "40x2", { 40, 2, 1 }, { 0, 0x40 } },
	{ "12x3", { 12, 3, 1, 12 }, { 0, 0x40, 0x0c } },
	{ "16x4", { 16, 4, 1, 16 }, { 0, 0x40, 0x10, 0x50 } },
	{ "16x4 on 20", { 16, 4, 1, 20 }, { 0, 0x40, 0x14, 0x54 } },
	{ "20x4", { 20, 4, 1, 20 }, { 0, 0x40, 0x14, 0x54 } },
	{ "27x3", { 27, 3, 2 }, { 0, 0x40, 0x100 } },
	{ "40x4", { 40, 4, 2 }, { 0, 0x40, 0x100, 0x140 } },
};

DEFINE_NAMED_PARAMS(geometry, geometry_case);

struct controller_model {
	u8 ddram[128];
	u8 cgram[64];
	int address_counter;
	bool in_cgram;
	int shift;
	u8 display_control;
};

struct render_fixture {
	struct kunit *test;
	const struct geometry_case *param;
	struct rnd_state random_state;
	struct textlcd_panel_attrs panel_attrs;
	struct textlcd_screen screen;
	struct textlcd_terminal terminal;
	struct textlcd_char_cache char_cache;
	struct textlcd_renderer renderer;
	struct textlcd_frame frame;
	struct controller_model models[2];
	bool two_line_mode;
	bool font_5x10;
};

static void execute_op(struct render_fixture *ctx, struct controller_model *model, u16 op)
{
	if (op & 0x100 && model->in_cgram) {
		model->cgram[model->address_counter++ % 64] = op;
	} else if (op & 0x100) {
		model->ddram[model->address_counter++] = op;
		if (ctx->two_line_mode && model->address_counter == 0x28)
			model->address_counter = 0x40;
		else if (model->address_counter == (ctx->two_line_mode ? 0x68 : 0x50))
			model->address_counter = 0;
	} else if (op >= 0x40) {
		model->in_cgram = op < 0x80;
		model->address_counter = op - (model->in_cgram ? 0x40 : 0x80);
	} else if (op == 0x18 || op == 0x1c) {
		model->shift = (model->shift + (op == 0x18 ? 1 : 79)) % 80;
	} else if (op >= 0x08 && op <= 0x0f) {
		model->display_control = op;
	} else {
		KUNIT_ASSERT_TRUE_MSG(ctx->test, op == 1 || op == 2,
				      "unexpected instruction %#x", op);
		if (op == 1)
			memset(model->ddram, ' ', sizeof(model->ddram));
		model->shift = 0;
		/* Some clones do not reset the address counter; 7 is arbitrary. */
		model->address_counter = 7;
	}
}

static void init_controllers(struct render_fixture *ctx)
{
	int index;

	ctx->two_line_mode = ctx->frame.attrs.panel.two_line_mode;
	ctx->font_5x10 = ctx->frame.attrs.panel.font_5x10 && !ctx->two_line_mode;
	if (ctx->two_line_mode)
		ctx->renderer.layout = (struct textlcd_ddram_layout){ 2, 40, 0x40 };
	else
		ctx->renderer.layout = (struct textlcd_ddram_layout){ 1, 80, 0x80 };
	for (index = 0; index < 2; index++) {
		prandom_bytes_state(&ctx->random_state, ctx->models[index].cgram, 64);
		execute_op(ctx, &ctx->models[index], 0x08);
		execute_op(ctx, &ctx->models[index], 0x01);
		textlcd_shadow_record_init(&ctx->renderer.shadows[index]);
	}
}

/* Renders ctx->frame and executes the operations. Returns the operation count. */
static int flush_frame(struct render_fixture *ctx)
{
	int index, i, op_count = 0;
	bool needs_another_pass;

	do {
		needs_another_pass = textlcd_render_frame(&ctx->renderer, &ctx->frame);
		for (index = 0; index < ctx->param->geometry.controller_count; index++) {
			const struct textlcd_op_list *op_list = &ctx->renderer.op_lists[index];

			KUNIT_ASSERT_LT(ctx->test, op_list->op_count, TEXTLCD_MAX_OPS);
			for (i = 0; i < op_list->op_count; i++)
				execute_op(ctx, &ctx->models[index], op_list->ops[i]);
			op_count += op_list->op_count;
		}
	} while (needs_another_pass);
	return op_count;
}

/* Returns the DDRAM address displayed at a cell, or -1 if the line mode disables the cell. */
static int get_cell_address(struct render_fixture *ctx, int column, int row,
			    struct controller_model **model)
{
	const struct textlcd_geometry *geometry = &ctx->param->geometry;
	int start = ctx->param->row_addresses[row], line_length = ctx->two_line_mode ? 40 : 80;

	if (geometry->split_row && column >= geometry->column_count / 2) {
		start = 0x40;
		column -= geometry->column_count / 2;
	}
	*model = &ctx->models[start >> 8];
	column += start & 0x3f;
	if (column >= line_length || (!ctx->two_line_mode && start & 0x40))
		return -1;
	return (start & 0x40) + (column + (*model)->shift) % line_length;
}

static bool has_cgram_bitmap(struct render_fixture *ctx, struct controller_model *model,
			     u8 code, const u8 *bitmap)
{
	return code < 8 && !memcmp(model->cgram + 8 * code, bitmap, ctx->font_5x10 ? 11 : 8);
}

static bool is_cell_displayed(struct render_fixture *ctx, struct controller_model *model,
			      u8 code, u32 cell)
{
	const struct textlcd_shadow *shadow = &ctx->renderer.shadows[model - ctx->models];
	const struct textlcd_frame_attrs *attrs = &ctx->frame.attrs;
	u8 bitmap[11] = {}, byte = cell, glyph = byte % (ctx->font_5x10 ? 4 : 8);

	if (cell & TEXTLCD_CELL_RAW && byte >= 0x10)
		return code == byte;
	if (cell & TEXTLCD_CELL_RAW && attrs->screen.defined_glyph_mask & BIT(glyph))
		return has_cgram_bitmap(ctx, model, code, attrs->screen.glyphs[glyph]);
	if (cell & TEXTLCD_CELL_RAW)
		return code == ' ';
	if (textlcd_rom_find_code(attrs->panel.rom, cell) >= 0)
		return code == textlcd_rom_find_code(attrs->panel.rom, cell);
	if (textlcd_font_get_bitmap(cell, bitmap) && has_cgram_bitmap(ctx, model, code, bitmap))
		return true;

	/* A fallback is correct only if the font has no bitmap or no CGRAM slot is free. */
	return code == textlcd_get_fallback_code(attrs->panel.rom, cell) &&
	       (!textlcd_font_get_bitmap(cell, bitmap) ||
		shadow->cgram.in_use_mask == (ctx->font_5x10 ? 0x0f : 0xff));
}

static void expect_frame(struct render_fixture *ctx, int iteration)
{
	const struct textlcd_geometry *geometry = &ctx->param->geometry;
	const struct textlcd_frame *frame = &ctx->frame;
	int cursor = frame->attrs.screen.cursor_on << 1 | frame->attrs.screen.blink_on;
	struct controller_model *model;
	int column, row, address, i;
	u8 code;

	for (row = 0; row < geometry->row_count; row++) {
		for (column = 0; column < geometry->column_count; column++) {
			u32 cell = frame->cells[row * geometry->column_count + column];

			address = get_cell_address(ctx, column, row, &model);
			if (address < 0)
				continue;
			code = model->ddram[address];
			KUNIT_ASSERT_TRUE_MSG(ctx->test, is_cell_displayed(ctx, model, code, cell),
					      "iteration %d, cell %d,%d: expected %#x",
						      iteration, column, row, cell);
		}
	}

	address = get_cell_address(ctx, frame->cursor_column, frame->cursor_row, &model);
	if (address < 0)
		cursor = 0;
	for (i = 0; i < geometry->controller_count; i++)
		KUNIT_ASSERT_EQ(ctx->test, ctx->models[i].display_control,
				8 | frame->attrs.panel.display_on << 2 |
				(model == &ctx->models[i] ? cursor : 0));
	if (cursor) {
		KUNIT_ASSERT_FALSE(ctx->test, model->in_cgram);
		KUNIT_ASSERT_EQ(ctx->test, model->address_counter, address);
	}
}

static u32 get_random_below(struct render_fixture *ctx, u32 limit)
{
	return prandom_u32_state(&ctx->random_state) % limit;
}

static u32 get_random_cell(struct render_fixture *ctx)
{
	switch (get_random_below(ctx, 12)) {
	case 0:
		return TEXTLCD_CELL_RAW | get_random_below(ctx, 0x20);
	case 1:
		return 0x100 + get_random_below(ctx, 24);
	case 2:
		return 0x4e00;
	case 3:
		return ' ';
	default:
		return 'a' + get_random_below(ctx, 6);
	}
}

static void apply_random_edit(struct render_fixture *ctx)
{
	static const char * const escapes[] = {
		"\n", "\n", "\f", "\b", "\033[LL", "\033[LL", "\033[LR", "\033[Lk", "\033[1J",
		"\033[LC", "\033[Lc", "\033[LB", "\033[Lb", "\033[LD", "\033[Ld",
		"\033[LF", "\033[Lf", "\033[LN", "\033[Ln", "\033c",
	};
	struct textlcd_screen *screen = &ctx->screen;
	const char *escape = escapes[get_random_below(ctx, ARRAY_SIZE(escapes))];
	int i, count = get_random_below(ctx, 90);
	u32 cells[90];

	for (i = 0; i < count; i++)
		cells[i] = get_random_cell(ctx);

	switch (get_random_below(ctx, 16)) {
	case 0 ... 3:
		for (i = 0; i < count / 4; i++)
			textlcd_screen_put_cell(screen, &screen->modes, cells[i]);
		break;
	case 4:
		textlcd_screen_set_row(screen, get_random_below(ctx, screen->geometry.row_count),
				       cells, count);
		break;
	case 5 ... 6:
		textlcd_screen_step_marquees(screen, 1, 0);
		break;
	case 7:
		textlcd_screen_set_cursor(screen, get_random_below(ctx, 50),
					  get_random_below(ctx, 4));
		break;
	case 8:
		textlcd_screen_set_shift(screen, screen->attrs.shift + count % 21 - 10);
		break;
	case 9:
		prandom_bytes_state(&ctx->random_state, cells, 11);
		if (count % 2)
			textlcd_screen_set_glyph(screen, get_random_below(ctx, 8), (u8 *)cells, 11);
		else
			textlcd_screen_free_glyph(screen, get_random_below(ctx, 8));
		break;
	case 10:
		screen->modes.wrap = count & 1;
		screen->modes.scroll = count & 2;
		screen->modes.rtl = !get_random_below(ctx, 4);
		screen->modes.autoshift = !get_random_below(ctx, 4);
		screen->panel_attrs->rom = textlcd_get_rom(get_random_below(ctx, 2));
		screen->modes.utf8 = get_random_below(ctx, 3);
		break;
	case 11:
		ctx->renderer.hardware_shift_allowed = get_random_below(ctx, 4);
		ctx->renderer.address_set_is_slow = count & 1;
		ctx->renderer.clear_cost = count & 2 ? 6 : 42;
		if (count < 20)
			textlcd_shadow_invalidate(&ctx->renderer.shadows[get_random_below(ctx, 2)]);
		break;
	default:
		textlcd_terminal_write_text(&ctx->terminal, screen, escape, strlen(escape));
	}
}

static void run_iterations(struct render_fixture *ctx, u64 seed)
{
	int iteration, edit_count;

	prandom_seed_state(&ctx->random_state, seed);
	textlcd_screen_init(&ctx->screen, &ctx->panel_attrs, &ctx->param->geometry,
			    UTF8_ON_A00, false);
	ctx->renderer = (struct textlcd_renderer) {
		.char_cache = &ctx->char_cache,
		.geometry = ctx->param->geometry,
		.clear_cost = 6,
		.hardware_shift_allowed = true,
	};

	for (iteration = 0; iteration < ITERATION_COUNT; iteration++) {
		for (edit_count = 1 + get_random_below(ctx, 3); edit_count; edit_count--)
			apply_random_edit(ctx);

		textlcd_screen_build_frame(&ctx->screen, &ctx->frame);
		if (!iteration || ctx->two_line_mode != ctx->frame.attrs.panel.two_line_mode ||
		    ctx->font_5x10 != textlcd_is_font_5x10(&ctx->frame.attrs.panel))
			init_controllers(ctx);
		flush_frame(ctx);
		expect_frame(ctx, iteration);
		KUNIT_ASSERT_EQ_MSG(ctx->test, flush_frame(ctx), 0,
				    "iteration %d: the second flush emitted operations", iteration);
	}
}

static void test_controller_displays_frame_after_random_edits(struct kunit *test)
{
	struct render_fixture *ctx = kunit_kzalloc(test, sizeof(*ctx), GFP_KERNEL);
	u64 seed;

	KUNIT_ASSERT_NOT_NULL(test, ctx);
	ctx->test = test;
	ctx->param = test->param_value;
	for (seed = 1; seed <= 4; seed++)
		run_iterations(ctx, seed);
}

static struct kunit_case render_cases[] = {
	KUNIT_CASE_PARAM(test_controller_displays_frame_after_random_edits, geometry_gen_params),
	{ }
};

static struct kunit_suite render_suite = {
	.name = "textlcd-render",
	.test_cases = render_cases,
};

kunit_test_suite(render_suite);
