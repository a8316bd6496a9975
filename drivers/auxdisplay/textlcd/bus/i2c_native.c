// SPDX-License-Identifier: GPL-2.0
/*
 * Bus driver for controllers with a native I2C interface. As in the vendors' libraries, a
 * message is a control byte followed by either one instruction or data bytes.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/pm.h>

#include "bus/drivers.h"
#include "bus/i2c_transfer.h"
#include "bus_ops.h"
#include "chip/hd44780.h"
#include "compat.h"
#include "device/probe.h"

#define CONTROL_INSTRUCTION	0x00
#define CONTROL_DATA		0x40

/* One control byte and one payload byte. */
#define NATIVE_MIN_MESSAGE_LENGTH	2
/* Longest data payload that a known library sends. Its authors report failures at 40 bytes. */
#define NATIVE_MAX_DATA_LENGTH		20U
#define NATIVE_READ_FUNCS	(I2C_FUNC_SMBUS_READ_BYTE_DATA | I2C_FUNC_SMBUS_READ_WORD_DATA)

/**
 * struct native_bus - state of the native I2C bus driver
 * @bus: bus interface for the driver core
 * @i2c: I2C client and adapter limits
 * @message: transmit buffer: a control byte and its payload
 */
struct native_bus {
	struct textlcd_bus bus;
	struct textlcd_i2c i2c;
	u8 message[TEXTLCD_I2C_MAX_MESSAGE_LENGTH];
};

static struct native_bus *to_native_bus(struct textlcd_bus *bus)
{
	return container_of(bus, struct native_bus, bus);
}

/* Builds a message from the start of @ops. Returns the number of operations consumed. */
static unsigned int native_build_message(struct native_bus *native, const u16 *ops,
					 unsigned int op_count, const struct textlcd_timing *timing)
{
	bool is_data = ops[0] & TEXTLCD_OP_DATA;
	/* Data can be streamed if a byte's transfer time is at least its execution time. */
	bool can_stream = is_data &&
			  native->i2c.byte_time_ns >= timing->wait_ns[TEXTLCD_OP_TYPE_DATA];
	unsigned int payload_length = 0;
	unsigned int max_length = 1;

	if (can_stream)
		max_length = min3(op_count, native->i2c.max_length - 1, NATIVE_MAX_DATA_LENGTH);

	native->message[0] = is_data ? CONTROL_DATA : CONTROL_INSTRUCTION;
	do {
		native->message[1 + payload_length] = ops[payload_length];
		payload_length++;
	} while (payload_length < max_length && (ops[payload_length] & TEXTLCD_OP_DATA));
	return payload_length;
}

static int native_write_ops(struct textlcd_bus *bus, unsigned int controller_index, const u16 *ops,
			    unsigned int op_count, const struct textlcd_timing *timing)
{
	struct native_bus *native = to_native_bus(bus);
	/* The next message's address and control byte count toward the wait. */
	u32 header_ns = NATIVE_MIN_MESSAGE_LENGTH * native->i2c.byte_time_ns;

	while (op_count) {
		unsigned int payload_length = native_build_message(native, ops, op_count, timing);
		u32 wait_ns = textlcd_get_op_wait_ns(ops[0], timing);
		int ret = textlcd_i2c_send_message(&native->i2c, native->message,
						   1 + payload_length);

		if (ret < 0)
			return ret;
		/* The adapter rejected the length; retry with the reduced max_length. */
		if (!ret)
			continue;

		ops += payload_length;
		op_count -= payload_length;
		if (op_count && wait_ns > header_ns)
			fsleep(DIV_ROUND_UP(wait_ns - header_ns, NSEC_PER_USEC));
	}
	return 0;
}

static int native_read_byte(struct textlcd_bus *bus, unsigned int controller_index,
			    enum textlcd_read_type read_type, u32 margin_ns)
{
	struct i2c_client *client = to_native_bus(bus)->i2c.client;
	int word;

	if (read_type != TEXTLCD_READ_DATA)
		return i2c_smbus_read_byte_data(client, CONTROL_INSTRUCTION);

	/* The first byte read after setting the address is a dummy byte. */
	word = i2c_smbus_read_word_data(client, CONTROL_DATA);
	if (word < 0)
		return word;

	return word >> 8;
}

/* Some controllers must never be read, so probe with Function Set, the first init instruction. */
static int native_detect_controller(struct textlcd_bus *bus, bool log_failure)
{
	static const u8 message[] = {
		CONTROL_INSTRUCTION, HD44780_FUNCTION_SET | HD44780_8_BITS | HD44780_TWO_LINES,
	};
	struct textlcd_i2c *i2c = &to_native_bus(bus)->i2c;
	int ret;

	/* The controller may have just been powered on. */
	msleep(HD44780_POWER_UP_MS);
	ret = textlcd_i2c_send_message(i2c, message, sizeof(message));
	if (ret >= 0)
		return 0;
	if (!log_failure)
		return ret;
	return dev_err_probe(&i2c->client->dev, ret,
			     "no response at address 0x%02x; check the wiring\n",
			     i2c->client->addr);
}

static const struct textlcd_bus_ops native_bus_ops = {
	.detect = native_detect_controller,
	.write = native_write_ops,
	.read = native_read_byte,
};

static int native_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct native_bus *native;
	int ret;

	native = devm_kzalloc(dev, sizeof(*native), GFP_KERNEL);
	if (!native)
		return -ENOMEM;

	textlcd_i2c_init(&native->i2c, client, NATIVE_MIN_MESSAGE_LENGTH);
	if (native->i2c.max_length < NATIVE_MIN_MESSAGE_LENGTH)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "unsupported adapter: functionality 0x%08x, expected I2C or SMBus Write Byte\n",
				     i2c_get_functionality(client->adapter));

	native->bus = (struct textlcd_bus) {
		.ops = &native_bus_ops,
		.width = 8,
		.controller_count = 1,
		.can_read = true,
		.write_only = !i2c_check_functionality(client->adapter, NATIVE_READ_FUNCS),
		.needs_address_per_read = true,
		.can_batch_writes = true,
		.serial_write_ns = native->i2c.byte_time_ns,
	};
	ret = textlcd_add_software_node(dev, false);
	if (ret)
		return ret;

	return devm_textlcd_register_device(dev, &native->bus);
}

struct i2c_driver textlcd_i2c_native_driver = {
	.driver = {
		.name = "textlcd-i2c",
		.of_match_table = textlcd_i2c_native_of_match,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.id_table = textlcd_i2c_native_ids,
	.TEXTLCD_I2C_PROBE = native_probe,
};
