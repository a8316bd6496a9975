/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_STACK_H
#define TEXTLCD_STACK_H

#include <linux/list.h>
#include <linux/types.h>

#include "screen/screen.h"

#define TEXTLCD_MAX_LEVEL	9
#define TEXTLCD_MAX_LAYERS	64

/**
 * struct textlcd_layer - a private screen in a stack
 * @node: entry in &textlcd_stack.layers
 * @preempted: the screen is at priority level 0 and is hidden by text on the shared screen
 * @screen: the private screen
 */
struct textlcd_layer {
	struct list_head node;
	bool preempted;
	struct textlcd_screen screen;
};

/**
 * struct textlcd_stack - all screens of one panel
 * @panel_attrs: attributes that all screens share
 * @shared_screen: the screen that sysfs and every file without a private screen edit
 * @layers: list of private screens, newest first; their owners allocate and free them
 * @layer_count: number of entries in @layers
 */
struct textlcd_stack {
	struct textlcd_panel_attrs panel_attrs;
	struct textlcd_screen shared_screen;
	struct list_head layers;
	unsigned int layer_count;
};

void textlcd_stack_init(struct textlcd_stack *stack, const struct textlcd_geometry *geometry,
			struct textlcd_charset charset, bool font_5x10);
int textlcd_stack_add_layer(struct textlcd_stack *stack, struct textlcd_layer *layer);
void textlcd_stack_set_level(struct textlcd_stack *stack, struct textlcd_layer *layer, int level);
void textlcd_stack_remove_layer(struct textlcd_stack *stack, struct textlcd_layer *layer);
void textlcd_stack_flatten_layers(struct textlcd_stack *stack,
				  const struct textlcd_screen *final_screen);

bool textlcd_stack_preempt_idle_layers(struct textlcd_stack *stack);
void textlcd_stack_restore_idle_layers(struct textlcd_stack *stack);
struct textlcd_screen *textlcd_stack_get_top_screen(struct textlcd_stack *stack);

bool textlcd_stack_has_marquee(const struct textlcd_stack *stack);
void textlcd_stack_step_marquees(struct textlcd_stack *stack, u32 step_ms, u32 pause_ms);

#endif
