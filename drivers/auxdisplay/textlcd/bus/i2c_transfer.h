/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_I2C_TRANSFER_H
#define TEXTLCD_I2C_TRANSFER_H

#include <linux/i2c.h>
#include <linux/types.h>

/* Some adapters store the message length in 8 bits, and declare no quirk for it. */
#define TEXTLCD_I2C_MAX_MESSAGE_LENGTH	255

/**
 * struct textlcd_i2c - an I2C client and the limits of its adapter
 * @client: I2C client of the panel
 * @byte_time_ns: minimum transfer time of one byte
 * @min_length: length of the shortest valid message, in bytes
 * @max_length: maximum message length in bytes; 0 if the adapter is unsupported
 */
struct textlcd_i2c {
	struct i2c_client *client;
	u32 byte_time_ns;
	unsigned int min_length;
	unsigned int max_length;
};

void textlcd_i2c_init(struct textlcd_i2c *i2c, struct i2c_client *client, unsigned int min_length);
int textlcd_i2c_send_message(struct textlcd_i2c *i2c, const u8 *bytes, unsigned int length);

#endif
