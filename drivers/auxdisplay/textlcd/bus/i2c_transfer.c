// SPDX-License-Identifier: GPL-2.0
/* Sends messages through an I2C or SMBus adapter, and determines its speed and length limit. */

#include <linux/i2c.h>
#include <linux/property.h>

#include "bus/i2c_transfer.h"

#define BITS_PER_I2C_BYTE	9
/* Limits the time for which one message blocks other clients on the bus. */
#define MAX_MESSAGE_TIME_NS	(25 * NSEC_PER_MSEC)

/*
 * Returns the bus frequency in Hz. An underestimate would overrun the controller, so the
 * default is Fast-mode Plus if the firmware specifies no frequency.
 */
static u32 transfer_get_bus_frequency(struct i2c_client *client)
{
	struct i2c_adapter *adapter = client->adapter;
	struct i2c_timings timings = {};
	struct device *host;
	u32 half_bit_us;

	while (i2c_parent_is_i2c_adapter(adapter))
		adapter = i2c_parent_is_i2c_adapter(adapter);

	host = adapter->dev.parent ?: &adapter->dev;
	if (!device_property_read_u32(host, "i2c-gpio,delay-us", &half_bit_us) && half_bit_us)
		timings.bus_freq_hz = DIV_ROUND_UP(USEC_PER_SEC / 2, half_bit_us);
	if (!timings.bus_freq_hz)
		i2c_parse_fw_timings(&adapter->dev, &timings, false);
	if (!timings.bus_freq_hz)
		i2c_parse_fw_timings(host, &timings, false);
	return clamp_val(timings.bus_freq_hz ?: I2C_MAX_FAST_MODE_PLUS_FREQ,
			 I2C_MAX_STANDARD_MODE_FREQ / 10, I2C_MAX_ULTRA_FAST_MODE_FREQ);
}

static unsigned int transfer_get_max_length(const struct textlcd_i2c *i2c)
{
	struct i2c_adapter *adapter = i2c->client->adapter;
	unsigned int length = 1;

	if (i2c_check_functionality(adapter, I2C_FUNC_I2C))
		length = TEXTLCD_I2C_MAX_MESSAGE_LENGTH;
	else if (!i2c_check_functionality(adapter, I2C_FUNC_SMBUS_BYTE))
		return 0;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		length = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		length = 2;

	if (adapter->quirks && adapter->quirks->max_write_len)
		length = min_t(unsigned int, length, adapter->quirks->max_write_len);
	return min_t(unsigned int, length, MAX_MESSAGE_TIME_NS / i2c->byte_time_ns);
}

/**
 * textlcd_i2c_init() - determine the adapter's byte time and message length limit
 * @i2c: I2C transfer state
 * @client: I2C client of the panel
 * @min_length: length of the shortest valid message, in bytes
 */
void textlcd_i2c_init(struct textlcd_i2c *i2c, struct i2c_client *client, unsigned int min_length)
{
	i2c->client = client;
	i2c->byte_time_ns = NSEC_PER_SEC / transfer_get_bus_frequency(client) * BITS_PER_I2C_BYTE;
	i2c->min_length = min_length;
	i2c->max_length = transfer_get_max_length(i2c);
}

/* Sends the first of @bytes as the command byte if the adapter supports only SMBus. */
static int transfer_write_bytes(struct i2c_client *client, const u8 *bytes, unsigned int length)
{
	int ret;

	if (i2c_check_functionality(client->adapter, I2C_FUNC_I2C)) {
		ret = i2c_master_send(client, bytes, length);
		if (ret < 0)
			return ret;
		return ret == length ? 0 : -EIO;
	}
	if (length == 1)
		return i2c_smbus_write_byte(client, bytes[0]);
	if (i2c_check_functionality(client->adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		return i2c_smbus_write_i2c_block_data(client, bytes[0], length - 1, bytes + 1);
	return i2c_smbus_write_byte_data(client, bytes[0], bytes[1]);
}

/**
 * textlcd_i2c_send_message() - send one I2C message
 * @i2c: I2C transfer state
 * @bytes: message contents
 * @length: message length in bytes, at most @i2c->max_length
 *
 * An adapter may have a length limit that it does not declare. If it rejects the message, this
 * function reduces @i2c->max_length, and the caller must retry.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: @length on success, 0 if nothing was sent and the caller must retry, or a negative
 * errno.
 */
int textlcd_i2c_send_message(struct textlcd_i2c *i2c, const u8 *bytes, unsigned int length)
{
	int ret = transfer_write_bytes(i2c->client, bytes, length);

	if (!ret)
		return length;
	if (ret != -EINVAL && ret != -EOPNOTSUPP)
		return ret;

	if (length > i2c->min_length) {
		i2c->max_length = max(DIV_ROUND_UP(length, 2), i2c->min_length);
		return 0;
	}

	/* The minimum length failed too, so the error is unrelated to length: reset the limit. */
	i2c->max_length = transfer_get_max_length(i2c);
	return ret;
}
