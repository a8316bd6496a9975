// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter. Each byte is delivered to its target with the timestamp that it has on the
 * bus. The caller sleeps until the stop condition, as with an interrupt-driven adapter.
 */

#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "sim.h"

static const char * const expander_names[] = {
	"none", "pcf8574", "mcp23008", "mcp23017", "native",
};

/**
 * sim_i2c_set_connected() - disconnect or reconnect the I2C module
 * @panel: the panel
 * @connected: true to connect the module, which resets it
 *
 * The backpack and the panel share one connector, so both lose power.
 *
 * Context: The caller holds @panel->lock, except during probe.
 */
void sim_i2c_set_connected(struct sim_panel *panel, bool connected)
{
	panel->i2c.disconnected = !connected;
	sim_set_power(panel, false);
	if (!connected)
		return;

	sim_reset_targets(panel);
	/* The pins rise with the supply, so their delayed edges complete before power-on. */
	sim_set_time(panel, panel->current_time + panel->edge_delay_ns);
	sim_set_power(panel, !panel->switched_supply || (panel->gpio_levels & BIT(SIM_SUPPLY)));
}

static void sim_i2c_advance_clock(struct sim_panel *panel, unsigned int bit_count)
{
	panel->counters[SIM_WIRE_NS] += bit_count * panel->i2c.bit_ns;
	sim_set_time(panel, panel->current_time + bit_count * panel->i2c.bit_ns);
}

/* Vendor libraries send one control byte, then one instruction or up to 20 data bytes. */
static bool sim_i2c_is_standard_message(const struct i2c_msg *msg)
{
	return msg->len == 2 || (msg->len > 2 && msg->len <= 21 && msg->buf[0] == 0x40);
}

static bool sim_i2c_is_native_write(const struct sim_i2c *i2c, const struct i2c_msg *msg)
{
	return i2c->expander == SIM_NATIVE_I2C && msg->addr == i2c->address &&
	       !(msg->flags & I2C_M_RD);
}

/* Matches the US2066 datasheet's read sequence: control byte, repeated start, read message. */
static bool sim_i2c_is_register_read(const struct i2c_msg *msgs, int msg_count)
{
	return msg_count == 2 && msgs[0].len == 1 && (msgs[1].flags & I2C_M_RD);
}

static int sim_i2c_transfer_message(struct sim_panel *panel, struct i2c_msg *msg,
				    bool is_repeated_start)
{
	int i;

	if (panel->i2c.undeclared_max_length && msg->len > panel->i2c.undeclared_max_length)
		return -EINVAL;

	/* Start condition, address byte and ACK bit. */
	sim_i2c_advance_clock(panel, 10);
	if (is_repeated_start && panel->i2c.nacks_repeated_start && msg->addr == panel->i2c.address)
		return -panel->i2c.nack_errno;
	if (!sim_target_ack_address(panel, msg->addr, msg->flags & I2C_M_RD))
		return -panel->i2c.nack_errno;
	if (panel->i2c.nack_countdown && !--panel->i2c.nack_countdown)
		return -panel->i2c.nack_errno;

	for (i = 0; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = sim_target_read_byte(panel, msg->addr, !i);
		sim_i2c_advance_clock(panel, 9);
		if (!(msg->flags & I2C_M_RD))
			sim_target_write_byte(panel, msg->addr, msg->buf[i], !i);
	}
	return 0;
}

static int sim_i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int msg_count)
{
	struct sim_panel *panel = i2c_get_adapdata(adapter);
	u64 *max_transfer_ns = &panel->counters[SIM_MAX_TRANSFER_NS];
	ktime_t start_time, stop_time;
	int i, ret = 0;

	spin_lock_irq(&panel->lock);
	panel->counters[SIM_BUS_OPERATIONS]++;
	sim_set_time(panel, ktime_get_ns());
	start_time = panel->current_time;
	if (sim_i2c_is_native_write(&panel->i2c, msgs) &&
	    !sim_i2c_is_register_read(msgs, msg_count))
		panel->counters[SIM_NONSTANDARD_MESSAGES] += msg_count > 1 ||
							     !sim_i2c_is_standard_message(msgs);
	for (i = 0; !ret && i < msg_count; i++)
		ret = sim_i2c_transfer_message(panel, &msgs[i], i);
	sim_i2c_advance_clock(panel, 1);
	stop_time = panel->current_time;
	*max_transfer_ns = max_t(u64, *max_transfer_ns, stop_time - start_time);
	spin_unlock_irq(&panel->lock);

	do {
		set_current_state(TASK_UNINTERRUPTIBLE);
	} while (schedule_hrtimeout(&stop_time, HRTIMER_MODE_ABS));

	if (ret)
		return ret;
	return msg_count;
}

static int sim_smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
			  char direction, u8 command, int size, union i2c_smbus_data *data)
{
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msg = { .addr = address, .len = 1, .buf = bytes };
	bool is_read = direction == I2C_SMBUS_READ;

	if (size == I2C_SMBUS_BYTE && is_read) {
		msg.flags = I2C_M_RD;
		msg.buf = &data->byte;
	} else if (size == I2C_SMBUS_BYTE_DATA && is_read &&
		   i2c_check_functionality(adapter, I2C_FUNC_SMBUS_READ_BYTE_DATA)) {
		struct i2c_msg msgs[] = { msg, { address, I2C_M_RD, 1, &data->byte } };

		return min(sim_i2c_xfer(adapter, msgs, 2), 0);
	} else if (size == I2C_SMBUS_BYTE_DATA && !is_read &&
		   i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		bytes[msg.len++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA && !is_read &&
		   i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		msg.len += data->block[0];
	} else if (size != I2C_SMBUS_BYTE) {
		return -EOPNOTSUPP;
	}
	return min(sim_i2c_xfer(adapter, &msg, 1), 0);
}

static u32 sim_i2c_get_functionality(struct i2c_adapter *adapter)
{
	struct sim_panel *panel = i2c_get_adapdata(adapter);

	return panel->i2c.smbus_functions ?: I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_xfer,
	.functionality = sim_i2c_get_functionality,
};

static const struct i2c_algorithm sim_smbus_algorithm = {
	.smbus_xfer = sim_smbus_xfer,
	.functionality = sim_i2c_get_functionality,
};

/*
 * Returns the node that the "adapter" phandle references, or the node of @dev. Removable
 * clients need the former: when a child of a GPIO chip's node is removed, gpiolib handles
 * it as a GPIO hog.
 */
static struct device_node *sim_i2c_get_adapter_node(struct device *dev)
{
	struct device_node *node = of_parse_phandle(dev->of_node, "adapter", 0);

	/* No reference is needed: @node has the same lifetime as dev->of_node. */
	of_node_put(node);
	return node ?: dev->of_node;
}

static void sim_read_array_property(struct device *dev, const char *name, u32 *values,
				    int max_count)
{
	int count = min(device_property_count_u32(dev, name), max_count);

	if (count > 0)
		device_property_read_u32_array(dev, name, values, count);
}

static void sim_i2c_remove_adapter(void *adapter)
{
	i2c_del_adapter(adapter);
}

/**
 * sim_register_i2c_adapter() - register the I2C adapter and connect its targets
 * @panel: the panel; no adapter is registered if its "expander" property is absent or "none"
 *
 * Context: Process context, during probe.
 * Return: 0 or a negative errno.
 */
int sim_register_i2c_adapter(struct sim_panel *panel)
{
	struct sim_i2c *i2c = &panel->i2c;
	struct device *dev = panel->dev;
	u32 scl_hz = 100000, max_length = 0, bus_number = -1;
	const char *expander_name = "none";
	int ret;

	device_property_read_string(dev, "expander", &expander_name);
	ret = match_string(expander_names, ARRAY_SIZE(expander_names), expander_name);
	if (ret <= SIM_NO_EXPANDER)
		return ret;
	i2c->expander = ret;

	device_property_read_u32(dev, "expander-address", &i2c->address);
	memset32(i2c->pin_map, SIM_PIN_COUNT, ARRAY_SIZE(i2c->pin_map));
	sim_read_array_property(dev, "expander-wiring", i2c->pin_map, ARRAY_SIZE(i2c->pin_map));
	device_property_read_u32(dev, "pca9633-address", &i2c->pca9633_address);
	sim_read_array_property(dev, "other-addresses", i2c->other_addresses,
				ARRAY_SIZE(i2c->other_addresses));
	device_property_read_u32(dev, "mux-address", &i2c->mux_address);
	device_property_read_u32(dev, "mux-channel", &i2c->mux_channel);
	device_property_read_u32(dev, "scl-frequency", &scl_hz);
	device_property_read_u32(dev, "smbus-functions", &i2c->smbus_functions);
	device_property_read_u32(dev, "max-write-length", &max_length);
	device_property_read_u32(dev, "undeclared-write-limit", &i2c->undeclared_max_length);
	i2c->nacks_repeated_start = device_property_read_bool(dev, "nack-repeated-start");
	i2c->nack_errno = ENXIO;
	device_property_read_u32(dev, "nack-errno", &i2c->nack_errno);

	i2c->adapter.dev.parent = sim_register_usb_bridge(panel);
	if (IS_ERR(i2c->adapter.dev.parent))
		return PTR_ERR(i2c->adapter.dev.parent);

	i2c->bit_ns = NSEC_PER_SEC / scl_hz;
	i2c->quirks.max_write_len = max_length;
	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = i2c->smbus_functions ? &sim_smbus_algorithm : &sim_i2c_algorithm;
	i2c->adapter.quirks = &i2c->quirks;
	i2c->adapter.dev.of_node = sim_i2c_get_adapter_node(dev);
	strscpy(i2c->adapter.name, "lcdsim", sizeof(i2c->adapter.name));
	i2c_set_adapdata(&i2c->adapter, panel);
	sim_i2c_set_connected(panel, true);

	/* If bus_number stays -1, the I2C core assigns the number dynamically. */
	device_property_read_u32(dev, "bus-number", &bus_number);
	i2c->adapter.nr = bus_number;
	ret = i2c_add_numbered_adapter(&i2c->adapter);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, sim_i2c_remove_adapter, &i2c->adapter);
}
