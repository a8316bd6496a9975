// SPDX-License-Identifier: GPL-2.0
#include <kunit/test.h>
#include <linux/ctype.h>

#include "a00.h"
#include "named_params.h"
#include "screen/stack.h"

#define LAYER_COUNT	3

/*
 * Each step in @steps is a screen and an action. The screens are the private a, b and c,
 * and the shared s. A digit sets the priority level, t writes text, f clears, x closes,
 * g writes the boot message, and w expires the timeout that restores level 0 layers.
 * @expected lists the top screen after each step.
 */
struct priority_case {
	const char *name;
	const char *steps;
	const char *expected;
};

static const struct priority_case priority_cases[] = {
	{ "layer is inactive until its first text", "st a5 af at af ax", "sssaas" },
	{ "highest level is displayed", "a5 at b4 bt c6 ct cx ax", "saaaacab" },
	{ "newest of equal levels is displayed", "a5 b5 bt at a5 b5 bx", "ssbbaba" },
	{ "level change", "a5 at b3 bt a2 a9", "saaaba" },
	{ "shared text does not preempt level 1", "a1 at st sf", "saaa" },
	{ "level 0 over a blank screen", "st sf a0 at", "sssa" },
	{ "level 0 over the boot message", "sg a0 at", "ssa" },
	{ "level 0 under text", "st a0 at sw", "ssss" },
	{ "level 0 is preempted until the timeout", "a0 at st sf at a0 sw", "sassssa" },
	{ "new level 0 ignores the timeout", "a0 at st sf b0 bt bx", "sasssbs" },
	{ "level 0 under level 1", "a0 at b1 bt bx", "saaba" },
	{ "level 0 is preempted while hidden", "a0 at b1 bt st sf bx sw", "saabbbsa" },
	{ "level raised from 0 and lowered", "st a0 at a1 a0", "sssas" },
};

DEFINE_NAMED_PARAMS(priority, priority_case);

static struct textlcd_stack *create_stack(struct kunit *test)
{
	static const struct textlcd_geometry geometry = { 16, 2, 1 };
	struct textlcd_stack *stack = kunit_kzalloc(test, sizeof(*stack), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, stack);
	textlcd_stack_init(stack, &geometry, UTF8_ON_A00, false);
	return stack;
}

static void apply_step(struct textlcd_stack *stack, struct textlcd_layer *layer, char action)
{
	struct textlcd_screen *screen = layer ? &layer->screen : &stack->shared_screen;

	if (isdigit(action)) {
		if (!layer->node.next)
			textlcd_stack_add_layer(stack, layer);
		textlcd_stack_set_level(stack, layer, action - '0');
	} else if (action == 't' || action == 'g') {
		textlcd_screen_put_cell(screen, &screen->modes, 'x');
		screen->shows_boot_message = action == 'g';
	} else if (action == 'f') {
		textlcd_screen_clear(screen, &screen->modes);
	} else if (action == 'x') {
		textlcd_stack_remove_layer(stack, layer);
	} else {
		textlcd_stack_restore_idle_layers(stack);
	}
	textlcd_stack_preempt_idle_layers(stack);
}

static void test_top_screen_selection(struct kunit *test)
{
	struct textlcd_layer *layers = kunit_kcalloc(test, LAYER_COUNT, sizeof(*layers),
						     GFP_KERNEL);
	const struct priority_case *param = test->param_value;
	struct textlcd_stack *stack = create_stack(test);
	struct textlcd_screen *top;
	char top_screens[16] = "";
	int i;

	KUNIT_ASSERT_NOT_NULL(test, layers);
	for (i = 0; 3 * i < strlen(param->steps); i++) {
		const char *step = param->steps + 3 * i;

		apply_step(stack, step[0] == 's' ? NULL : &layers[step[0] - 'a'], step[1]);
		top = textlcd_stack_get_top_screen(stack);
		top_screens[i] = top == &stack->shared_screen ? 's' :
				 'a' + (container_of(top, struct textlcd_layer, screen) - layers);
	}
	KUNIT_EXPECT_STREQ(test, top_screens, param->expected);
}

static void test_flatten_drops_layer_references(struct kunit *test)
{
	struct textlcd_layer *layer = kunit_kzalloc(test, sizeof(*layer), GFP_KERNEL);
	struct textlcd_stack *stack = create_stack(test);

	KUNIT_ASSERT_NOT_NULL(test, layer);
	apply_step(stack, layer, '5');
	apply_step(stack, layer, 't');
	textlcd_stack_flatten_layers(stack, &layer->screen);
	memset(layer, 0xff, sizeof(*layer));

	KUNIT_EXPECT_PTR_EQ(test, textlcd_stack_get_top_screen(stack), &stack->shared_screen);
	KUNIT_EXPECT_TRUE(test, textlcd_screen_has_text(&stack->shared_screen));
	KUNIT_EXPECT_FALSE(test, textlcd_stack_has_marquee(stack));
}

static struct kunit_case stack_cases[] = {
	KUNIT_CASE_PARAM(test_top_screen_selection, priority_gen_params),
	KUNIT_CASE(test_flatten_drops_layer_references),
	{ }
};

static struct kunit_suite stack_suite = {
	.name = "textlcd-stack",
	.test_cases = stack_cases,
};

kunit_test_suite(stack_suite);
