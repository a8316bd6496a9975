// SPDX-License-Identifier: GPL-2.0
/*
 * Polled input for the five buttons of the Adafruit LCD plate, which have no interrupt.
 * gpio-keys-polled is not enabled in the Raspberry Pi kernel.
 *
 * There are two input devices. The keyboard device reports Enter and the arrow keys, and the
 * quiet device reports codes that no program treats as keyboard input. One work item polls for
 * both.
 */

#include <linux/bitops.h>
#include <linux/gpio/consumer.h>
#include <linux/input.h>
#include <linux/jiffies.h>
#include <linux/mutex.h>

#include "device/buttons.h"
#include "device/throttled_work.h"

/* Poll interval. A state must be equal in two consecutive polls, which debounces it. */
#define POLL_MS		20
/*
 * A sample with more pressed buttons is discarded: an expander that was power-cycled has its
 * pull-ups disabled.
 */
#define MAX_PRESSED	3
/* Duration of one read at 10 kHz, the minimum SMBus clock frequency. */
#define MAX_READ_MS	5
#define BUTTON_COUNT	5

enum { BUTTONS_KEYBOARD, BUTTONS_QUIET, INPUT_COUNT };

static const char * const input_names[INPUT_COUNT] = {
	[BUTTONS_KEYBOARD] = "textlcd buttons",
	[BUTTONS_QUIET] = "textlcd quiet buttons",
};

static const u16 key_codes[INPUT_COUNT][BUTTON_COUNT] = {
	[BUTTONS_KEYBOARD] = { KEY_ENTER, KEY_RIGHT, KEY_DOWN, KEY_UP, KEY_LEFT },
	[BUTTONS_QUIET] = { KEY_OK, BTN_DPAD_RIGHT, BTN_DPAD_DOWN, BTN_DPAD_UP, BTN_DPAD_LEFT },
};

/**
 * struct buttons - state of the buttons of one plate
 * @lines: one GPIO line for each button
 * @input: the input devices, indexed by BUTTONS_KEYBOARD and BUTTONS_QUIET
 * @keymap: the key code of each button, for each input device
 * @lock: protects @open_count, and serializes starting and stopping @poll
 * @open_count: number of open input devices
 * @poll: runs while @open_count is nonzero
 * @previous_mask: the buttons that were pressed at the previous poll
 * @ignored_mask: the buttons that have been pressed since before polling started
 */
struct buttons {
	struct gpio_descs *lines;
	struct input_dev *input[INPUT_COUNT];
	u16 keymap[INPUT_COUNT][BUTTON_COUNT];
	struct mutex lock; /* protects open_count */
	unsigned int open_count;
	struct textlcd_throttled_work poll;
	unsigned long previous_mask;
	unsigned long ignored_mask;
};

static void buttons_schedule_poll(struct buttons *buttons)
{
	queue_delayed_work(TEXTLCD_WORKQUEUE, &buttons->poll.work, msecs_to_jiffies(POLL_MS));
}

/* Reads all five lines in one transfer. @pressed_mask is 0 if the read fails. */
static int buttons_read_lines(struct buttons *buttons, unsigned long *pressed_mask)
{
	int ret;

	*pressed_mask = 0;
	ret = gpiod_get_array_value_cansleep(BUTTON_COUNT, buttons->lines->desc, NULL,
					     pressed_mask);
	if (ret || hweight_long(*pressed_mask) > MAX_PRESSED)
		*pressed_mask = 0;
	return ret;
}

static void buttons_report_keys(struct buttons *buttons, unsigned long pressed_mask)
{
	unsigned long stable_mask = ~(pressed_mask ^ buttons->previous_mask);
	unsigned int type, i;

	for (type = 0; type < INPUT_COUNT; type++) {
		for_each_set_bit(i, &stable_mask, BUTTON_COUNT)
			input_report_key(buttons->input[type],
					 READ_ONCE(buttons->keymap[type][i]),
					 pressed_mask & BIT(i));
		input_sync(buttons->input[type]);
	}
	buttons->previous_mask = pressed_mask;
}

static ktime_t buttons_run_poll_work(struct textlcd_throttled_work *work)
{
	struct buttons *buttons = container_of(work, struct buttons, poll);
	ktime_t duration, start = ktime_get();
	unsigned long pressed_mask;
	int ret;

	ret = buttons_read_lines(buttons, &pressed_mask);
	duration = ktime_sub(ktime_get(), start);
	buttons->ignored_mask &= pressed_mask;
	buttons_report_keys(buttons, pressed_mask & ~buttons->ignored_mask);
	buttons_schedule_poll(buttons);

	/*
	 * Time beyond MAX_READ_MS was spent waiting for another device's transfer. Throttling
	 * for it would lose key presses.
	 */
	return ret ? duration : min(duration, ms_to_ktime(MAX_READ_MS));
}

static int buttons_open_input(struct input_dev *input)
{
	struct buttons *buttons = input_get_drvdata(input);

	mutex_lock(&buttons->lock);
	buttons->open_count++;
	if (buttons->open_count == 1) {
		buttons_read_lines(buttons, &buttons->ignored_mask);
		buttons_schedule_poll(buttons);
	}
	mutex_unlock(&buttons->lock);
	return 0;
}

/* Unregistering an input device also closes it, so polling stops before either is freed. */
static void buttons_close_input(struct input_dev *input)
{
	struct buttons *buttons = input_get_drvdata(input);

	mutex_lock(&buttons->lock);
	buttons->open_count--;
	if (!buttons->open_count) {
		cancel_delayed_work_sync(&buttons->poll.work);
		/* Release all keys, so the next reader gets no stale release event. */
		buttons->previous_mask = 0;
		buttons_report_keys(buttons, 0);
	}
	mutex_unlock(&buttons->lock);
}

/*
 * The console keyboard handler permanently opens every device that is registered with keyboard
 * codes. It would receive each key press and keep the poll running. The device is therefore
 * registered with the quiet codes, and remapped afterward.
 */
static int buttons_register_input(struct buttons *buttons, int type)
{
	struct input_dev *input = buttons->input[type];
	struct input_keymap_entry entry = { .flags = INPUT_KEYMAP_BY_INDEX };
	int i, ret;

	input->name = input_names[type];
	input->id.bustype = BUS_HOST;
	input->open = buttons_open_input;
	input->close = buttons_close_input;
	input->keycode = buttons->keymap[type];
	input->keycodesize = sizeof(buttons->keymap[type][0]);
	input->keycodemax = BUTTON_COUNT;
	input_set_drvdata(input, buttons);
	for (i = 0; i < BUTTON_COUNT; i++) {
		buttons->keymap[type][i] = key_codes[BUTTONS_QUIET][i];
		input_set_capability(input, EV_KEY, key_codes[BUTTONS_QUIET][i]);
	}

	ret = input_register_device(input);
	if (ret)
		return ret;

	for (entry.index = 0; entry.index < BUTTON_COUNT; entry.index++) {
		entry.keycode = key_codes[type][entry.index];
		ret = input_set_keycode(input, &entry);
		if (ret)
			return ret;
	}
	return 0;
}

/**
 * devm_textlcd_add_buttons() - register input devices for the "button-gpios" lines
 * @dev: the device being probed
 *
 * Context: Process context.
 * Return: 0 on success or if the property is absent, or a negative errno.
 */
int devm_textlcd_add_buttons(struct device *dev)
{
	struct buttons *buttons;
	struct gpio_descs *lines;
	int i, ret;

	lines = devm_gpiod_get_array_optional(dev, "button", GPIOD_IN);
	if (!lines)
		return 0;
	if (IS_ERR(lines))
		return dev_err_probe(dev, PTR_ERR(lines), "cannot get button-gpios\n");
	if (lines->ndescs != BUTTON_COUNT)
		return dev_err_probe(dev, -EINVAL, "button-gpios has %u lines, expected %d\n",
				     lines->ndescs, BUTTON_COUNT);

	buttons = devm_kzalloc(dev, sizeof(*buttons), GFP_KERNEL);
	if (!buttons)
		return -ENOMEM;

	buttons->lines = lines;
	mutex_init(&buttons->lock);
	textlcd_throttled_work_init(&buttons->poll, buttons_run_poll_work);

	/* Allocate both devices before registering either, because the poll reports to both. */
	for (i = 0; i < INPUT_COUNT; i++) {
		buttons->input[i] = devm_input_allocate_device(dev);
		if (!buttons->input[i])
			return -ENOMEM;
	}

	ret = buttons_register_input(buttons, BUTTONS_KEYBOARD);
	if (ret)
		return ret;

	return buttons_register_input(buttons, BUTTONS_QUIET);
}
