// SPDX-License-Identifier: GPL-2.0
/* A libFuzzer target for the terminal decoder, the evdev decoder and the key filter. */

#include <assert.h>
#include <string.h>

#include "input/evdev_decoder.h"
#include "input/key_filter.h"
#include "input/terminal_decoder.h"

/* The header of the fuzz input. Any number of struct fuzz_event records follow the header. */
struct fuzz_device {
	uint16_t relative_mask;
	uint16_t absolute_mask;
	struct input_absinfo axis;
};

struct fuzz_event {
	uint8_t delay_cs;
	uint8_t type;
	uint16_t code;
	int32_t value;
};

/* After arbitrary input, the decoder must recognize the next complete escape sequence. */
static void fuzz_terminal(const uint8_t *data, size_t size)
{
	struct tlcd_terminal_decoder decoder = { .is_text_mode = size % 2 };

	for (size_t i = 0; i < size; i++) {
		enum tlcd_key key = tlcd_terminal_decode_byte(&decoder, data[i]);

		assert(key <= TLCD_KEY_9 ||
		       (decoder.is_text_mode && tlcd_key_get_character(key) <= 0x10ffff));
	}
	tlcd_terminal_decode_byte(&decoder, '\033');
	assert(tlcd_terminal_decode_byte(&decoder, '[') == TLCD_KEY_NONE);
	assert(tlcd_terminal_decode_byte(&decoder, 'A') == TLCD_KEY_UP);
}

static void feed_event(struct tlcd_evdev_decoder *decoder, struct tlcd_key_filter *filter,
		       const struct fuzz_event *record, int64_t now_ms)
{
	struct input_event input = {
		.type = record->type % (EV_MSC + 1),
		.code = record->code % KEY_CNT,
		.value = record->value,
	};
	struct tlcd_key_event event;
	struct tlcd_key_press press;
	unsigned int count;

	if (now_ms >= tlcd_key_filter_get_deadline_ms(filter)) {
		assert(tlcd_key_get_name(tlcd_key_filter_handle_deadline(filter, now_ms).key));
		assert(tlcd_key_filter_get_deadline_ms(filter) > now_ms);
	}

	input.input_event_sec = now_ms / 1000;
	input.input_event_usec = now_ms % 1000 * 1000;
	count = tlcd_evdev_decode_event(decoder, &input, &event);
	assert(count <= TLCD_MAX_CLICK_COUNT && event.time_ms == now_ms);
	if (count && tlcd_key_filter_handle_event(filter, &event, &press))
		assert(tlcd_key_get_name(press.key) || press.key == TLCD_KEY_BACKSPACE);
}

static void fuzz_evdev(const uint8_t *data, size_t size)
{
	struct tlcd_evdev_capabilities capabilities = {};
	struct tlcd_evdev_decoder decoder;
	struct tlcd_key_filter filter = {};
	struct fuzz_device device;
	struct fuzz_event record;
	int64_t now_ms = 0;

	if (size < sizeof(device))
		return;
	memcpy(&device, data, sizeof(device));
	capabilities.relative_axes[0] = device.relative_mask;
	capabilities.absolute_axes[0] = device.absolute_mask;
	tlcd_evdev_init_decoder(&decoder, &capabilities);
	if (device.axis.resolution)
		tlcd_evdev_set_position(&decoder, &device.axis);

	for (size_t i = sizeof(device); i + sizeof(record) <= size; i += sizeof(record)) {
		memcpy(&record, data + i, sizeof(record));
		now_ms += 10 * record.delay_cs;
		feed_event(&decoder, &filter, &record, now_ms);
	}
}

int fuzz_one_input(const uint8_t *data, size_t size) asm("LLVMFuzzerTestOneInput");

int fuzz_one_input(const uint8_t *data, size_t size)
{
	fuzz_terminal(data, size);
	fuzz_evdev(data, size);
	return 0;
}
