// SPDX-License-Identifier: GPL-2.0
/* Selects a panel's active screen by priority level. No I/O; the caller serializes access. */

#include <linux/errno.h>

#include "screen/stack.h"

/**
 * textlcd_stack_init() - initialize a stack with a shared screen and no layers
 * @stack: the screen stack
 * @geometry: the panel's geometry
 * @charset: the initial ROM and encoding
 * @font_5x10: whether the default font is 5x10
 */
void textlcd_stack_init(struct textlcd_stack *stack, const struct textlcd_geometry *geometry,
			struct textlcd_charset charset, bool font_5x10)
{
	textlcd_screen_init(&stack->shared_screen, &stack->panel_attrs, geometry, charset,
			    font_5x10);
	INIT_LIST_HEAD(&stack->layers);
	stack->layer_count = 0;
}

/**
 * textlcd_stack_add_layer() - add a private screen at priority level 0
 * @stack: the screen stack
 * @layer: the layer to initialize and add; allocated by the caller
 *
 * Return: 0, or -ENOSPC if @stack already has TEXTLCD_MAX_LAYERS layers.
 */
int textlcd_stack_add_layer(struct textlcd_stack *stack, struct textlcd_layer *layer)
{
	if (stack->layer_count == TEXTLCD_MAX_LAYERS)
		return -ENOSPC;

	textlcd_screen_init_private(&layer->screen, &stack->shared_screen);
	layer->preempted = false;
	list_add(&layer->node, &stack->layers);
	stack->layer_count++;
	return 0;
}

/**
 * textlcd_stack_set_level() - set the priority level of a layer and move it to the list head
 * @stack: the screen stack
 * @layer: a layer in @stack
 * @level: 0 to TEXTLCD_MAX_LEVEL
 */
void textlcd_stack_set_level(struct textlcd_stack *stack, struct textlcd_layer *layer, int level)
{
	layer->screen.level = level;
	layer->preempted &= !level;
	list_move(&layer->node, &stack->layers);
}

/**
 * textlcd_stack_remove_layer() - unlink a layer without freeing it
 * @stack: the screen stack
 * @layer: a layer in @stack
 */
void textlcd_stack_remove_layer(struct textlcd_stack *stack, struct textlcd_layer *layer)
{
	list_del(&layer->node);
	stack->layer_count--;
}

/**
 * textlcd_stack_flatten_layers() - replace all screens with a copy of one screen
 * @stack: the screen stack
 * @final_screen: the screen to copy to the shared screen, for display only
 *
 * All layers are unlinked. Their owners can free them, and must not call
 * textlcd_stack_remove_layer().
 */
void textlcd_stack_flatten_layers(struct textlcd_stack *stack,
				  const struct textlcd_screen *final_screen)
{
	if (final_screen != &stack->shared_screen) {
		stack->shared_screen = *final_screen;
		stack->shared_screen.level = TEXTLCD_LEVEL_SHARED;
		stack->shared_screen.last_base_cell = NULL;
	}
	INIT_LIST_HEAD(&stack->layers);
	stack->layer_count = 0;
}

/**
 * textlcd_stack_preempt_idle_layers() - hide the level 0 layers if the shared screen has text
 * @stack: the screen stack, after an edit
 *
 * Programs clear the screen before they redraw it, so a blank shared screen does not restore the
 * layers immediately. The caller calls textlcd_stack_restore_idle_layers() if it remains blank
 * until a timeout.
 *
 * Return: true if the shared screen is blank and at least one layer is preempted.
 */
bool textlcd_stack_preempt_idle_layers(struct textlcd_stack *stack)
{
	bool shared_has_text = stack->layer_count && textlcd_screen_has_text(&stack->shared_screen);
	struct textlcd_layer *layer;
	bool has_preempted_layer = false;

	list_for_each_entry(layer, &stack->layers, node) {
		layer->preempted |= shared_has_text && !layer->screen.level &&
				    layer->screen.text_written;
		has_preempted_layer |= layer->preempted;
	}
	return has_preempted_layer && !shared_has_text;
}

/**
 * textlcd_stack_restore_idle_layers() - clear the preempted flag of every layer
 * @stack: the screen stack
 */
void textlcd_stack_restore_idle_layers(struct textlcd_stack *stack)
{
	struct textlcd_layer *layer;

	list_for_each_entry(layer, &stack->layers, node)
		layer->preempted = false;
}

/**
 * textlcd_stack_get_top_screen() - select the screen to display
 * @stack: the screen stack
 *
 * Layers that are preempted or have never been written to are skipped.
 *
 * Return: the private screen with the highest priority level (the newest if levels are equal), or
 * the shared screen if there is none.
 */
struct textlcd_screen *textlcd_stack_get_top_screen(struct textlcd_stack *stack)
{
	struct textlcd_screen *top_screen = &stack->shared_screen;
	struct textlcd_layer *layer;

	list_for_each_entry(layer, &stack->layers, node)
		if (layer->screen.text_written && !layer->preempted &&
		    layer->screen.level > top_screen->level)
			top_screen = &layer->screen;
	return top_screen;
}

/**
 * textlcd_stack_has_marquee() - check whether a stack contains a marquee
 * @stack: the screen stack
 *
 * Return: true if any screen, visible or hidden, has a marquee.
 */
bool textlcd_stack_has_marquee(const struct textlcd_stack *stack)
{
	const struct textlcd_layer *layer;

	list_for_each_entry(layer, &stack->layers, node)
		if (textlcd_screen_has_marquee(&layer->screen))
			return true;
	return textlcd_screen_has_marquee(&stack->shared_screen);
}

/**
 * textlcd_stack_step_marquees() - advance the marquees of all screens, including hidden ones
 * @stack: the screen stack
 * @step_ms: time since the previous step
 * @pause_ms: time for which a marquee pauses at offset 0
 */
void textlcd_stack_step_marquees(struct textlcd_stack *stack, u32 step_ms, u32 pause_ms)
{
	struct textlcd_layer *layer;

	list_for_each_entry(layer, &stack->layers, node)
		textlcd_screen_step_marquees(&layer->screen, step_ms, pause_ms);
	textlcd_screen_step_marquees(&stack->shared_screen, step_ms, pause_ms);
}
