// SPDX-License-Identifier: GPL-2.0
/*
 * Bus driver for a panel on a PCF8574 backpack. The expander updates its port after every byte
 * of a message, so one message can generate a complete waveform, and the transfer time of each
 * byte counts toward the controller's execution time.
 */

#include <linux/bitops.h>
#include <linux/i2c.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "bus/drivers.h"
#include "bus/i2c_transfer.h"
#include "bus/pin_timing.h"
#include "bus_ops.h"
#include "compat.h"
#include "device/probe.h"

#define PCF8574_DEFAULT_ADDRESS		0x27
#define PCF8574A_DEFAULT_ADDRESS	0x3f

#define BYTES_PER_WRITE			4
/*
 * At 100 kHz, the wait and the following E pulse take one byte time each. On a faster bus the
 * pulse is 45 us, so the wait is extended to keep the same total. A panel that works at one bus
 * frequency then works at the other.
 */
#define STANDARD_MODE_BYTE_NS		90000
#define FAST_BUS_WAIT_NS		135000
/* A controller has 80 cells, so four rows of more than 20 columns need two controllers. */
#define MAX_FOUR_ROW_COLUMNS		20

/* Pin indices, in the order of the "hit,expander-pins" property. */
enum pcf8574_pin { PIN_RS, PIN_RW, PIN_E, PIN_D4, PIN_BACKLIGHT = PIN_D4 + 4, PIN_COUNT };

/**
 * struct pcf8574 - state of the PCF8574 bus driver
 * @bus: bus interface for the driver core
 * @i2c: I2C client and adapter limits
 * @pin_masks: port bit of each enum pcf8574_pin
 * @nibble_masks: port bits for each value of DB4-DB7
 * @enable_masks: port bit of each controller's E line
 * @backlight_active_low: a low level enables the backlight
 * @edge_delay_ns: maximum delay of a rising edge, from "hit,edge-delay-ns"
 * @rise_byte_count: number of bytes for which a high level is held, to cover the edge delay
 * @fall_byte_count: number of bytes for which a low level is held, to cover the edge delay
 * @port: port value after @message has been sent
 * @error: error from flushing a full @message, which the next pcf8574_send_queued() returns
 * @length: number of bytes in @message
 * @message: transmit buffer of successive port values
 */
struct pcf8574 {
	struct textlcd_bus bus;
	struct textlcd_i2c i2c;
	u8 pin_masks[PIN_COUNT];
	u8 nibble_masks[16];
	u8 enable_masks[TEXTLCD_MAX_CONTROLLERS];
	bool backlight_active_low;
	u32 edge_delay_ns;
	unsigned int rise_byte_count;
	unsigned int fall_byte_count;
	u8 port;
	int error;
	unsigned int length;
	u8 message[TEXTLCD_I2C_MAX_MESSAGE_LENGTH];
};

static struct pcf8574 *to_pcf8574(struct textlcd_bus *bus)
{
	return container_of(bus, struct pcf8574, bus);
}

static int pcf8574_read_port(struct i2c_client *client)
{
	u8 port;
	int ret;

	if (!i2c_check_functionality(client->adapter, I2C_FUNC_I2C))
		return i2c_smbus_read_byte(client);

	ret = i2c_master_recv(client, &port, 1);
	if (ret < 0)
		return ret;
	return ret == 1 ? port : -EIO;
}

static int pcf8574_send_queued(struct pcf8574 *pcf)
{
	unsigned int sent_count = 0;
	int ret = pcf->error;

	/* The port retains its value between messages, so the buffer can be split at any byte. */
	while (ret >= 0 && sent_count < pcf->length) {
		ret = textlcd_i2c_send_message(&pcf->i2c, pcf->message + sent_count,
					       min(pcf->length - sent_count, pcf->i2c.max_length));
		sent_count += max(ret, 0);
	}
	pcf->length = 0;
	pcf->error = 0;
	return min(ret, 0);
}

static void pcf8574_queue_port(struct pcf8574 *pcf)
{
	if (pcf->length == TEXTLCD_I2C_MAX_MESSAGE_LENGTH)
		pcf->error = pcf8574_send_queued(pcf);
	pcf->message[pcf->length] = pcf->port;
	pcf->length++;
}

static void pcf8574_set_bits(struct pcf8574 *pcf, u8 mask, bool high)
{
	pcf->port = high ? pcf->port | mask : pcf->port & ~mask;
}

static void pcf8574_set_pin(struct pcf8574 *pcf, enum pcf8574_pin pin, bool high)
{
	pcf8574_set_bits(pcf, pcf->pin_masks[pin], high);
}

static void pcf8574_set_nibble(struct pcf8574 *pcf, u8 nibble)
{
	pcf->port = (pcf->port & ~pcf->nibble_masks[0xf]) | pcf->nibble_masks[nibble];
}

static u8 pcf8574_get_nibble(const struct pcf8574 *pcf, u8 port)
{
	u8 nibble = 0;
	int bit;

	for (bit = 0; bit < 4; bit++)
		if (port & pcf->pin_masks[PIN_D4 + bit])
			nibble |= BIT(bit);
	return nibble;
}

static void pcf8574_repeat_port(struct pcf8574 *pcf, unsigned int byte_count)
{
	unsigned int i;

	for (i = 0; i < byte_count; i++)
		pcf8574_queue_port(pcf);
}

static unsigned int pcf8574_count_edge_bytes(const struct pcf8574 *pcf, u32 edge_delay_ns)
{
	return DIV_ROUND_UP(edge_delay_ns + ENABLE_HIGH_NS, pcf->i2c.byte_time_ns);
}

static void pcf8574_deassert_enable(struct pcf8574 *pcf)
{
	pcf8574_set_bits(pcf, pcf->enable_masks[0] | pcf->enable_masks[1], false);
	pcf8574_repeat_port(pcf, pcf->fall_byte_count);
}

/*
 * Queues @byte_count bytes with E low, and sets RS and R/W in the last of them. Queues more
 * bytes if the setup time of RS and R/W requires it.
 */
static void pcf8574_queue_idle_bytes(struct pcf8574 *pcf, unsigned int byte_count, bool is_data,
				     bool is_read)
{
	u8 rs_mask = pcf->pin_masks[PIN_RS], rw_mask = pcf->pin_masks[PIN_RW];
	u8 port = (pcf->port & ~(rs_mask | rw_mask)) | (is_data ? rs_mask : 0) |
		  (is_read ? rw_mask : 0);
	unsigned int setup_byte_count = port == pcf->port ? 0 : pcf->rise_byte_count;

	pcf8574_repeat_port(pcf, byte_count - min(byte_count, setup_byte_count));
	pcf->port = port;
	pcf8574_repeat_port(pcf, setup_byte_count);
}

/* Data is latched on the falling edge of E, so DB4-DB7 may change with the rising edge. */
static void pcf8574_queue_nibble(struct pcf8574 *pcf, unsigned int controller_index, u8 nibble)
{
	pcf8574_set_nibble(pcf, nibble);
	pcf8574_set_bits(pcf, pcf->enable_masks[controller_index], true);
	pcf8574_repeat_port(pcf, pcf->rise_byte_count);
	pcf8574_deassert_enable(pcf);
}

static int pcf8574_write_ops(struct textlcd_bus *bus, unsigned int controller_index, const u16 *ops,
			     unsigned int op_count, const struct textlcd_timing *timing)
{
	struct pcf8574 *pcf = to_pcf8574(bus);
	unsigned int i, idle_byte_count = 0;

	pcf->rise_byte_count = pcf8574_count_edge_bytes(pcf,
							pcf->edge_delay_ns + timing->margin_ns);
	for (i = 0; i < op_count && !pcf->error; i++) {
		pcf8574_queue_idle_bytes(pcf, idle_byte_count, ops[i] & TEXTLCD_OP_DATA, false);
		pcf8574_queue_nibble(pcf, controller_index, ops[i] >> 4 & 0xf);
		if (!(ops[i] & TEXTLCD_OP_HIGH_NIBBLE_ONLY))
			pcf8574_queue_nibble(pcf, controller_index, ops[i] & 0xf);

		/* The byte that sets E high again counts as the last byte of the wait. */
		idle_byte_count = DIV_ROUND_UP(textlcd_get_op_wait_ns(ops[i], timing),
					       pcf->i2c.byte_time_ns) - 1;
	}
	return pcf8574_send_queued(pcf);
}

static int pcf8574_read_nibble(struct pcf8574 *pcf, u32 edge_delay_ns)
{
	int port, ret;

	/* The edge delay applies twice: to E, and to the data that the controller returns. */
	pcf8574_set_pin(pcf, PIN_E, true);
	pcf8574_repeat_port(pcf, pcf8574_count_edge_bytes(pcf, 2 * edge_delay_ns));
	ret = pcf8574_send_queued(pcf);
	if (ret)
		return ret;

	port = pcf8574_read_port(pcf->i2c.client);
	if (port < 0)
		return port;

	pcf8574_deassert_enable(pcf);
	return pcf8574_get_nibble(pcf, port);
}

static int pcf8574_read_byte(struct textlcd_bus *bus, unsigned int controller_index,
			     enum textlcd_read_type read_type, u32 margin_ns)
{
	struct pcf8574 *pcf = to_pcf8574(bus);
	u32 edge_delay_ns = pcf->edge_delay_ns + margin_ns;
	int high_nibble, low_nibble = 0, ret;

	pcf->rise_byte_count = pcf8574_count_edge_bytes(pcf, edge_delay_ns);

	/* The port is quasi-bidirectional: a pin set high is a weak pull-up, and can be read. */
	pcf8574_set_nibble(pcf, 0xf);
	pcf8574_queue_idle_bytes(pcf, 0, read_type == TEXTLCD_READ_DATA, true);

	high_nibble = pcf8574_read_nibble(pcf, edge_delay_ns);
	if (high_nibble < 0)
		return high_nibble;

	if (read_type == TEXTLCD_READ_BUSY_FLAG)
		pcf8574_queue_nibble(pcf, controller_index, 0xf);
	else
		low_nibble = pcf8574_read_nibble(pcf, edge_delay_ns);
	if (low_nibble < 0)
		return low_nibble;

	ret = pcf8574_send_queued(pcf);
	if (ret)
		return ret;
	return high_nibble << 4 | low_nibble;
}

static int pcf8574_set_backlight(struct textlcd_bus *bus, bool enable)
{
	struct pcf8574 *pcf = to_pcf8574(bus);

	pcf8574_set_pin(pcf, PIN_BACKLIGHT, enable != pcf->backlight_active_low);
	pcf8574_queue_port(pcf);
	return pcf8574_send_queued(pcf);
}

/* The PCF8574 powers up with all pins high. E must fall before RS and R/W do. */
static int pcf8574_init_lines(struct textlcd_bus *bus, bool backlight_on)
{
	struct pcf8574 *pcf = to_pcf8574(bus);
	int port = pcf8574_read_port(pcf->i2c.client);

	if (port < 0)
		return port;

	if (port & (pcf->enable_masks[0] | pcf->enable_masks[1])) {
		pcf->port = port;
		if (port & pcf->pin_masks[PIN_RW])
			pcf8574_set_nibble(pcf, 0xf);
		pcf8574_set_pin(pcf, PIN_BACKLIGHT, backlight_on != pcf->backlight_active_low);
		pcf8574_deassert_enable(pcf);
	}
	pcf->port = 0;
	return pcf8574_set_backlight(bus, backlight_on);
}

/* An active-low backlight pin remains high, which on a PCF8574 is only a weak pull-up. */
static int pcf8574_park_lines(struct textlcd_bus *bus, bool powering_off)
{
	return pcf8574_init_lines(bus, false);
}

static int pcf8574_detect_expander(struct textlcd_bus *bus, bool log_failure)
{
	struct i2c_client *client = to_pcf8574(bus)->i2c.client;
	int ret = pcf8574_read_port(client);

	if (ret >= 0)
		return 0;
	if (!log_failure)
		return ret;
	return dev_err_probe(&client->dev, ret,
			     "no response at address 0x%02x; check the wiring, or try 0x%02x\n",
			     client->addr, client->addr == PCF8574_DEFAULT_ADDRESS ?
			     PCF8574A_DEFAULT_ADDRESS : PCF8574_DEFAULT_ADDRESS);
}

static const struct textlcd_bus_ops pcf8574_bus_ops = {
	.detect = pcf8574_detect_expander,
	.init_lines = pcf8574_init_lines,
	.park = pcf8574_park_lines,
	.set_backlight = pcf8574_set_backlight,
	.write = pcf8574_write_ops,
	.read = pcf8574_read_byte,
};

static int pcf8574_read_pin_map(struct device *dev, struct pcf8574 *pcf)
{
	static const char name[] = "hit,expander-pins";
	u32 bit_indices[PIN_COUNT] = { 0, 1, 2, 4, 5, 6, 7, 3 };
	unsigned int pin, value, used_mask = 0;

	if (device_property_present(dev, name) &&
	    (device_property_count_u32(dev, name) != PIN_COUNT ||
	     device_property_read_u32_array(dev, name, bit_indices, PIN_COUNT)))
		return dev_err_probe(dev, -EINVAL,
				     "%s has %d entries, expected 8: rs rw e d4 d5 d6 d7 backlight\n",
				     name, max(device_property_count_u32(dev, name), 0));

	for (pin = 0; pin < PIN_COUNT; pin++) {
		if (bit_indices[pin] >= PIN_COUNT || (used_mask & BIT(bit_indices[pin])))
			return dev_err_probe(dev, -EINVAL,
					     "%s[%u] is %u, expected a unique value from 0 to 7\n",
					     name, pin, bit_indices[pin]);
		pcf->pin_masks[pin] = BIT(bit_indices[pin]);
		used_mask |= pcf->pin_masks[pin];
	}

	for (value = 1; value < ARRAY_SIZE(pcf->nibble_masks); value++)
		pcf->nibble_masks[value] = pcf->nibble_masks[value & (value - 1)] |
					   pcf->pin_masks[PIN_D4 + __ffs(value)];
	return 0;
}

/*
 * A two-controller panel needs a second E line, and the port has no free pin. R/W is therefore
 * grounded, and its port bit drives E of the upper controller.
 */
static void pcf8574_assign_enable_pins(struct device *dev, struct pcf8574 *pcf)
{
	u32 column_count = 0, row_count = 0;

	device_property_read_u32(dev, "display-width-chars", &column_count);
	device_property_read_u32(dev, "display-height-chars", &row_count);
	if (row_count > 2 && column_count > MAX_FOUR_ROW_COLUMNS) {
		pcf->bus.controller_count = 2;
		pcf->enable_masks[0] = pcf->pin_masks[PIN_RW];
		pcf->enable_masks[1] = pcf->pin_masks[PIN_E];
		pcf->pin_masks[PIN_RW] = 0;
		pcf->bus.write_only = true;
	} else {
		pcf->bus.controller_count = 1;
		pcf->enable_masks[0] = pcf->pin_masks[PIN_E];
	}
}

static int pcf8574_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	struct pcf8574 *pcf;
	int ret;

	pcf = devm_kzalloc(dev, sizeof(*pcf), GFP_KERNEL);
	if (!pcf)
		return -ENOMEM;

	textlcd_i2c_init(&pcf->i2c, client, 1);
	if (!pcf->i2c.max_length)
		return dev_err_probe(dev, -EOPNOTSUPP,
				     "unsupported adapter: functionality 0x%08x, expected I2C or SMBus Send Byte and Receive Byte\n",
				     i2c_get_functionality(client->adapter));

	ret = textlcd_add_software_node(dev, true);
	if (ret)
		return ret;

	ret = pcf8574_read_pin_map(dev, pcf);
	if (ret)
		return ret;

	ret = textlcd_read_edge_delay(dev, &pcf->edge_delay_ns);
	if (ret)
		return ret;

	pcf->backlight_active_low = device_property_read_bool(dev, "hit,backlight-active-low");
	pcf->fall_byte_count = pcf8574_count_edge_bytes(pcf, pcf->edge_delay_ns);
	pcf->bus = (struct textlcd_bus) {
		.ops = &pcf8574_bus_ops,
		.width = 4,
		.can_read = true,
		.can_batch_writes = true,
		.serial_write_ns = BYTES_PER_WRITE * pcf->i2c.byte_time_ns,
		.min_wait_ns = pcf->i2c.byte_time_ns < STANDARD_MODE_BYTE_NS ?
			       FAST_BUS_WAIT_NS : STANDARD_MODE_BYTE_NS,
	};
	pcf8574_assign_enable_pins(dev, pcf);
	return devm_textlcd_register_device(dev, &pcf->bus);
}

struct i2c_driver textlcd_pcf8574_driver = {
	.driver = {
		.name = "textlcd",
		.of_match_table = textlcd_pcf8574_of_match,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.id_table = textlcd_pcf8574_ids,
	.TEXTLCD_I2C_PROBE = pcf8574_probe,
};
