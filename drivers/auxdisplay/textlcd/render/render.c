// SPDX-License-Identifier: GPL-2.0
/*
 * Generates the operations that update each controller from its shadow to a frame, at minimal cost
 * and without flicker. No I/O; the caller serializes access.
 */

#include <linux/bitmap.h>
#include <linux/bug.h>
#include <linux/kernel.h>

#include "render/render.h"

/**
 * struct cell_address - DDRAM location of a visible cell
 * @line_address: start address of the DDRAM line that contains the cell
 * @offset: offset within that line when the hardware shift is 0
 * @index: index of the cell in the controller's frame slice
 */
struct cell_address {
	u8 line_address;
	u8 offset;
	u8 index;
};

/**
 * struct render_context - state for rendering one controller's frame slice
 * @renderer: costs and geometry
 * @attrs: the frame's attributes
 * @shadow: the controller's state after the operations in @op_list
 * @op_list: the operations generated so far
 * @slice: the controller's part of the frame
 * @codes: target character code of each cell in @slice
 * @cells: locations of the cells that the controller drives, in address order
 * @cell_count: number of entries in @cells
 * @line_length: DDRAM line length, at which a hardware shift wraps
 */
struct render_context {
	const struct textlcd_renderer *renderer;
	const struct textlcd_frame_attrs *attrs;
	struct textlcd_shadow *shadow;
	struct textlcd_op_list *op_list;
	struct textlcd_frame_slice slice;
	u8 codes[TEXTLCD_DDRAM_SIZE];
	struct cell_address cells[TEXTLCD_DDRAM_SIZE];
	unsigned int cell_count;
	int line_length;
};

#define for_each_cell(cell_, ctx) \
	for (cell_ = (ctx)->cells; cell_ < (ctx)->cells + (ctx)->cell_count; cell_++)

static void render_add_cell_addresses(struct render_context *ctx, u8 line_address, int offset,
				      int first_index, int cell_count)
{
	int i;

	/* After "ESC [ L N", the columns of a one-row panel past line_length are not driven. */
	for (i = 0; i < min(cell_count, ctx->line_length - offset); i++) {
		struct cell_address *cell = &ctx->cells[ctx->cell_count];

		cell->line_address = line_address;
		cell->offset = offset + i;
		cell->index = first_index + i;
		ctx->cell_count++;
	}
}

static void render_map_cells(struct render_context *ctx)
{
	const struct textlcd_geometry *geometry = &ctx->renderer->geometry;
	int width = geometry->split_row ? geometry->column_count / 2 : geometry->column_count;
	const struct textlcd_ddram_layout *layout = &ctx->renderer->layout;
	/* In one-line mode, the rows of the second DDRAM line are not driven. */
	int row_step = max_t(int, layout->line_count, 2);
	int line_index, y, row_count = ctx->slice.cell_count / width;

	ctx->cell_count = 0;
	for (line_index = 0; line_index < layout->line_count; line_index++) {
		u8 line_address = textlcd_get_line_address(layout, line_index);

		for (y = line_index; y < row_count; y += row_step) {
			int offset = y < row_step ? 0 : geometry->lower_row_offset;

			render_add_cell_addresses(ctx, line_address, offset, y * width, width);
		}
	}
}

static u8 render_get_cell_address(const struct render_context *ctx, const struct cell_address *cell,
				  int shift)
{
	int offset = cell->offset + shift;

	if (offset >= ctx->line_length)
		offset -= ctx->line_length;
	return cell->line_address + offset;
}

static u16 render_get_shadow_byte(const struct render_context *ctx, u8 address)
{
	return *textlcd_shadow_get_entry(ctx->shadow, address);
}

static u16 render_get_visible_code(const struct render_context *ctx,
				   const struct cell_address *cell)
{
	return render_get_shadow_byte(ctx, render_get_cell_address(ctx, cell, ctx->shadow->shift));
}

static void render_emit_op(struct render_context *ctx, u16 op)
{
	struct textlcd_op_list *op_list = ctx->op_list;

	if (WARN_ON_ONCE(op_list->op_count == TEXTLCD_MAX_OPS))
		return;
	op_list->ops[op_list->op_count] = op;
	op_list->op_count++;
}

static void render_set_display_control(struct render_context *ctx, u8 control)
{
	if (ctx->shadow->display_control != control)
		render_emit_op(ctx, control);
	ctx->shadow->display_control = control;
}

/* The cursor is displayed at the address counter, so disable it before the address changes. */
static void render_hide_cursor(struct render_context *ctx)
{
	render_set_display_control(ctx, ctx->shadow->display_control & ~HD44780_CURSOR_MASK);
}

static void render_set_address(struct render_context *ctx, u8 address)
{
	render_emit_op(ctx, address);
	ctx->shadow->address = address;
}

/* Returns true if the last operation is a data write that left the address counter at @address. */
static bool render_is_sequential_write(const struct render_context *ctx, u8 address)
{
	const struct textlcd_op_list *op_list = ctx->op_list;

	return ctx->shadow->address == address && op_list->op_count &&
	       (op_list->ops[op_list->op_count - 1] & TEXTLCD_OP_DATA);
}

static void render_write_data(struct render_context *ctx, u8 value)
{
	struct textlcd_shadow *shadow = ctx->shadow;
	u8 address = shadow->address;
	u8 next_address = textlcd_get_next_address(&ctx->renderer->layout, address);

	render_emit_op(ctx, TEXTLCD_OP_DATA | value);
	*textlcd_shadow_get_entry(shadow, address) = value;
	__set_bit(address, shadow->unverified_mask);
	/* A spurious enable pulse would repeat this write at next_address. */
	__set_bit(next_address, shadow->unverified_mask);
	/* Not every controller increments from the end of one line to the start of the next. */
	shadow->address = next_address == address + 1 ? next_address : HD44780_NO_ADDRESS;
}

/*
 * Writes @value to @address unless the shadow already contains it. Each sequence of data writes
 * starts with Set Address, so a corrupted address counter affects only one sequence.
 */
static void render_update_byte(struct render_context *ctx, u8 address, u8 value)
{
	u8 current_address = ctx->shadow->address;

	if (render_get_shadow_byte(ctx, address) == value)
		return;

	if (current_address != address)
		render_hide_cursor(ctx);
	if (ctx->renderer->address_set_is_slow && render_is_sequential_write(ctx, address - 1) &&
	    render_get_shadow_byte(ctx, current_address) != TEXTLCD_SHADOW_UNKNOWN)
		render_write_data(ctx, render_get_shadow_byte(ctx, current_address));
	if (!render_is_sequential_write(ctx, address))
		render_set_address(ctx, address);
	render_write_data(ctx, value);
}

/*
 * Returns the number of operations needed to draw the slice at hardware shift @shift, starting from
 * blank DDRAM if @after_clear is true and from the shadow otherwise.
 */
static unsigned int render_get_draw_cost(const struct render_context *ctx, int shift,
					 bool after_clear)
{
	unsigned int cost = 0, next_address = HD44780_NO_ADDRESS;
	const struct cell_address *cell;

	for_each_cell(cell, ctx) {
		u8 address = render_get_cell_address(ctx, cell, shift);
		u16 code = after_clear ? HD44780_SPACE : render_get_shadow_byte(ctx, address);

		if (code == ctx->codes[cell->index])
			continue;
		cost += address == next_address ? 1 : 2;
		next_address = address + 1;
	}
	return cost;
}

/*
 * Returns true if Clear Display lowers the cost. It blanks the display for milliseconds, so it is
 * used only if no visible character remains unchanged.
 */
static bool render_is_clear_faster(const struct render_context *ctx)
{
	unsigned int cost = render_get_draw_cost(ctx, ctx->shadow->shift, false);
	const struct cell_address *cell;

	if (cost <= ctx->renderer->clear_cost)
		return false;

	for_each_cell(cell, ctx) {
		u16 code = render_get_visible_code(ctx, cell);

		if (code == TEXTLCD_SHADOW_UNKNOWN)
			return false;
		if (code == ctx->codes[cell->index] && code != HD44780_SPACE)
			return false;
	}
	return ctx->renderer->clear_cost + render_get_draw_cost(ctx, 0, true) < cost;
}

static u8 render_get_visible_slots(const struct render_context *ctx)
{
	const struct cell_address *cell;
	u8 visible_mask = 0;

	if (!ctx->shadow->cgram.in_use_mask)
		return 0;

	for_each_cell(cell, ctx)
		visible_mask |=
			textlcd_get_slot_mask(ctx->attrs, render_get_visible_code(ctx, cell));
	return visible_mask;
}

/* Returns the ROM code that cell @index displays while its slot is being loaded. */
static u8 render_get_placeholder_code(const struct render_context *ctx, unsigned int index)
{
	u32 cell = ctx->slice.cells[index] & ~TEXTLCD_CELL_ERASE_PENDING;

	if (cell & TEXTLCD_CELL_RAW)
		return HD44780_SPACE;
	return textlcd_char_cache_lookup(ctx->slice.char_cache, ctx->attrs->panel.rom, cell).code;
}

/* Overwrites the cells that display a reassigned slot, so that none displays the new bitmap. */
static void render_hide_reassigned_slots(struct render_context *ctx)
{
	u8 reassigned_mask = ctx->shadow->cgram.reassigned_mask;
	const struct cell_address *cell;

	for_each_cell(cell, ctx) {
		u8 code = ctx->codes[cell->index];

		if (!(textlcd_get_slot_mask(ctx->attrs, render_get_visible_code(ctx, cell)) &
		      reassigned_mask))
			continue;
		if (textlcd_get_slot_mask(ctx->attrs, code))
			code = render_get_placeholder_code(ctx, cell->index);
		render_update_byte(ctx, render_get_cell_address(ctx, cell, ctx->shadow->shift),
				   code);
	}
}

static void render_load_slots(struct render_context *ctx)
{
	unsigned long in_use_mask = ctx->shadow->cgram.in_use_mask;
	u8 bitmap[TEXTLCD_5X10_GLYPH_HEIGHT];
	unsigned int slot_index, row_index;

	for_each_set_bit(slot_index, &in_use_mask, TEXTLCD_GLYPH_COUNT) {
		u8 base_address = HD44780_CGRAM +
			textlcd_get_slot_code(ctx->attrs, slot_index) * TEXTLCD_GLYPH_HEIGHT;

		textlcd_cgram_get_bitmap(&ctx->shadow->cgram, ctx->attrs, slot_index, bitmap);
		for (row_index = 0; row_index < textlcd_get_glyph_height(&ctx->attrs->panel);
		     row_index++)
			render_update_byte(ctx, base_address + row_index, bitmap[row_index]);
	}
}

/* Returns the hardware shift after @step_count further steps to the left. */
static int render_get_shift_after(const struct render_context *ctx, int step_count)
{
	return (ctx->shadow->shift + step_count + ctx->line_length) % ctx->line_length;
}

/* Returns true if a shift by @step_count moves an off-screen DDRAM address into @cell. */
static bool render_is_cell_shifted_in(const struct render_context *ctx,
				      const struct cell_address *cell, int step_count)
{
	return (cell->offset + step_count + ctx->line_length) % ctx->line_length >=
	       ctx->renderer->geometry.column_count;
}

/*
 * A hardware shift moves every row. Returns false if a shift by @step_count would temporarily
 * change a cell that is already correct, or display a wrong non-blank character.
 */
static bool render_is_shift_flicker_free(const struct render_context *ctx, int step_count)
{
	const struct cell_address *cell;

	for_each_cell(cell, ctx) {
		u8 address = render_get_cell_address(ctx, cell,
						     render_get_shift_after(ctx, step_count));
		u16 shifted_code = render_get_shadow_byte(ctx, address);
		u16 visible_code = render_get_visible_code(ctx, cell);
		u8 target_code = ctx->codes[cell->index];

		if (shifted_code == target_code || render_is_cell_shifted_in(ctx, cell, step_count))
			continue;
		if (visible_code == target_code ||
		    (shifted_code != visible_code && shifted_code != HD44780_SPACE))
			return false;
	}
	return true;
}

/* A hardware shift rotates whole DDRAM lines, so each line must map to exactly one row. */
static bool render_can_use_hardware_shift(const struct render_context *ctx)
{
	const struct textlcd_geometry *geometry = &ctx->renderer->geometry;

	return ctx->renderer->hardware_shift_allowed && !geometry->split_row &&
	       ctx->slice.cell_count <= 2 * geometry->column_count;
}

/*
 * Applies a change of the screen's shift with Display Shift instructions, if that lowers the cost.
 * They are not used for other text movement, because one lost instruction would offset all later
 * text.
 */
static void render_apply_hardware_shift(struct render_context *ctx)
{
	const struct textlcd_renderer *renderer = ctx->renderer;
	int row_length = textlcd_get_row_length(&renderer->geometry);
	int shift_delta =
		(ctx->attrs->screen.shift - renderer->previous_screen_shift + row_length) %
		row_length;
	int step_count = shift_delta > row_length / 2 ? shift_delta - row_length : shift_delta;
	u8 op = HD44780_SHIFT | HD44780_SHIFT_DISPLAY | (step_count < 0 ? HD44780_SHIFT_RIGHT : 0);
	int i, shift = render_get_shift_after(ctx, step_count);
	const struct cell_address *cell;

	/* A shift by more than column_count would display cells that are in neither frame. */
	if (!step_count || abs(step_count) > renderer->geometry.column_count ||
	    !render_is_shift_flicker_free(ctx, step_count))
		return;
	if (abs(step_count) + render_get_draw_cost(ctx, shift, false) >=
	    render_get_draw_cost(ctx, ctx->shadow->shift, false))
		return;

	for_each_cell(cell, ctx)
		if (render_is_cell_shifted_in(ctx, cell, step_count))
			render_update_byte(ctx, render_get_cell_address(ctx, cell, shift),
					   ctx->codes[cell->index]);
	for (i = 0; i < abs(step_count); i++)
		render_emit_op(ctx, op);
	ctx->shadow->shift = shift;
}

static void render_draw_text(struct render_context *ctx)
{
	struct textlcd_shadow *shadow = ctx->shadow;
	const struct cell_address *cell;

	if (shadow->shift && !render_can_use_hardware_shift(ctx)) {
		render_hide_cursor(ctx);
		render_emit_op(ctx, HD44780_HOME);
		textlcd_shadow_record_home(shadow);
	}

	textlcd_cgram_assign_slots(&shadow->cgram, ctx->attrs, &ctx->slice,
				   render_get_visible_slots(ctx), ctx->codes);
	if (render_is_clear_faster(ctx)) {
		render_hide_cursor(ctx);
		render_emit_op(ctx, HD44780_CLEAR);
		textlcd_shadow_record_clear(shadow);
	}
	if (shadow->cgram.reassigned_mask)
		render_hide_reassigned_slots(ctx);
	render_load_slots(ctx);

	if (render_can_use_hardware_shift(ctx))
		render_apply_hardware_shift(ctx);
	for_each_cell(cell, ctx)
		render_update_byte(ctx, render_get_cell_address(ctx, cell, shadow->shift),
				   ctx->codes[cell->index]);
}

static const struct cell_address *render_find_cell(const struct render_context *ctx, int cell_index)
{
	const struct cell_address *cell;

	for_each_cell(cell, ctx)
		if (cell->index == cell_index)
			return cell;
	return NULL;
}

/* @cursor_index is an index into the slice; an out-of-range value disables the cursor. */
static void render_draw_slice(struct render_context *ctx, int cursor_index)
{
	const struct textlcd_frame_attrs *attrs = ctx->attrs;
	u8 control = HD44780_DISPLAY_CONTROL | (attrs->panel.display_on ? HD44780_DISPLAY_ON : 0);
	const struct cell_address *cursor = NULL;

	render_map_cells(ctx);
	if (attrs->screen.cursor_on || attrs->screen.blink_on)
		cursor = render_find_cell(ctx, cursor_index);
	if (cursor && attrs->screen.cursor_on)
		control |= HD44780_CURSOR_ON;
	if (cursor && attrs->screen.blink_on)
		control |= HD44780_BLINK_ON;

	/* Clear Display Control bits before drawing, and set them after drawing. */
	render_set_display_control(ctx, ctx->shadow->display_control & control);
	render_draw_text(ctx);
	if (cursor &&
	    ctx->shadow->address != render_get_cell_address(ctx, cursor, ctx->shadow->shift))
		render_set_address(ctx, render_get_cell_address(ctx, cursor, ctx->shadow->shift));
	render_set_display_control(ctx, control);
}

/**
 * textlcd_render_frame() - generate the operations that display a frame
 * @renderer: the renderer; its shadows must match the line mode and font of @frame
 * @frame: the frame to display
 *
 * The lists in @renderer->op_lists can be sent in any order, or interleaved. If a list is not sent
 * completely, the shadows are invalid and the controllers must be reinitialized.
 *
 * Return: true if the caller must render @frame again after sending the lists. The cursor moves
 * between controllers in two passes, so that two cursors are never visible.
 */
bool textlcd_render_frame(struct textlcd_renderer *renderer, const struct textlcd_frame *frame)
{
	const struct textlcd_geometry *geometry = &renderer->geometry;
	int cell_count = geometry->row_count * geometry->column_count;
	int cells_per_controller =
		textlcd_get_rows_per_controller(geometry) * geometry->column_count;
	int cursor_index = frame->cursor_row * geometry->column_count + frame->cursor_column;
	bool cursor_changes_controller =
		geometry->controller_count > 1 &&
		(renderer->shadows[cursor_index < cells_per_controller].display_control &
		 HD44780_CURSOR_MASK);
	struct render_context ctx;
	int controller_index;

	ctx.renderer = renderer;
	ctx.attrs = &frame->attrs;
	ctx.line_length = renderer->layout.line_length;

	for (controller_index = 0; controller_index < geometry->controller_count;
	     controller_index++) {
		int first_index = controller_index * cells_per_controller;

		ctx.shadow = &renderer->shadows[controller_index];
		ctx.op_list = &renderer->op_lists[controller_index];
		ctx.op_list->op_count = 0;
		ctx.slice = (struct textlcd_frame_slice){
			.cells = frame->cells + first_index,
			.cell_count = min(cells_per_controller, cell_count - first_index),
			.column_count = geometry->column_count,
			.marquee = &frame->marquee[controller_index],
			.char_cache = renderer->char_cache,
		};
		render_draw_slice(&ctx,
				  cursor_changes_controller ? -1 : cursor_index - first_index);
	}
	renderer->previous_screen_shift = frame->attrs.screen.shift;
	return cursor_changes_controller;
}
