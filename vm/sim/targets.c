// SPDX-License-Identifier: GPL-2.0
/*
 * The I2C targets: a GPIO expander or the controller's native I2C interface, a PCA9633 for
 * an RGB backlight, a PCA9548 multiplexer, and unrelated devices at other_addresses, whose
 * writes are counted.
 */

#include <linux/bitops.h>
#include <linux/string.h>

#include "sim.h"

/* MCP23008 register indices. The MCP23017 interleaves a port A and a port B copy of each. */
#define MCP_IODIR	0
#define MCP_GPPU	6
#define MCP_GPIO	9
#define MCP_OLAT	10
#define MCP_REGISTER_COUNT	11

/* MCP23017 port bits on the Adafruit plate */
#define PLATE_BUTTON_MASK	0x1f
#define PLATE_RED_BIT	6

#define PCA_MODE1	0
#define PCA_SLEEP	0x10
#define PCA_PWM0	2
#define PCA_LEDOUT	8

#define US2066_PART_ID	0x21

static unsigned int expander_get_port_count(const struct sim_i2c *i2c)
{
	return i2c->expander == SIM_MCP23017 ? 2 : 1;
}

static u16 mcp_get_register(const struct sim_i2c *i2c, unsigned int index)
{
	if (expander_get_port_count(i2c) == 1)
		return i2c->mcp_registers[index];
	return i2c->mcp_registers[2 * index] | i2c->mcp_registers[2 * index + 1] << 8;
}

static u16 expander_map_to_pins(const struct sim_i2c *i2c, u16 port)
{
	u16 pins = 0;
	int bit;

	for (bit = 0; bit < 8 * expander_get_port_count(i2c); bit++)
		if (port & BIT(bit) && i2c->pin_map[bit] < SIM_PIN_COUNT)
			pins |= BIT(i2c->pin_map[bit]);
	return pins;
}

static u16 expander_read_port(struct sim_panel *panel)
{
	struct sim_i2c *i2c = &panel->i2c;
	u16 pins = sim_sample_pins(panel, SIM_DATA_MASK), port = 0;
	int bit;

	for (bit = 0; bit < 8 * expander_get_port_count(i2c); bit++)
		if (pins & expander_map_to_pins(i2c, BIT(bit)))
			port |= BIT(bit);
	if (i2c->expander == SIM_MCP23017)
		port |= mcp_get_register(i2c, MCP_GPPU) & ~i2c->pressed_button_mask &
			PLATE_BUTTON_MASK;
	return port;
}

/* @color_index 0, 1 and 2 (red, green and blue) maps to LED2, LED1 and LED0. */
static u8 pca9633_get_brightness(const struct sim_i2c *i2c, int color_index)
{
	const u8 *registers = i2c->pca9633_registers;
	unsigned int led_index = 2 - color_index;
	unsigned int state = registers[PCA_LEDOUT] >> 2 * led_index & 3;

	if (registers[PCA_MODE1] & PCA_SLEEP)
		return 0;
	return state > 1 ? registers[PCA_PWM0 + led_index] : state * 255;
}

/* Updates backlight_rgb. Returns BIT(SIM_BACKLIGHT) if any channel is nonzero, otherwise 0. */
static u16 target_update_backlight(struct sim_panel *panel)
{
	struct sim_i2c *i2c = &panel->i2c;
	u16 driven_low_mask = ~mcp_get_register(i2c, MCP_IODIR) & ~mcp_get_register(i2c, MCP_OLAT);
	int color_index;

	for (color_index = 0; color_index < 3; color_index++) {
		if (i2c->expander == SIM_MCP23017)
			panel->backlight_rgb[color_index] =
				driven_low_mask & BIT(PLATE_RED_BIT + color_index) ? 255 : 0;
		else
			panel->backlight_rgb[color_index] =
				pca9633_get_brightness(i2c, color_index);
	}
	return memchr_inv(panel->backlight_rgb, 0, 3) ? BIT(SIM_BACKLIGHT) : 0;
}

static void target_update_pins(struct sim_panel *panel)
{
	struct sim_i2c *i2c = &panel->i2c;
	u16 output_mask, levels;

	/* A PCF8574 actively drives only low levels; a high level is a weak pull-up. */
	if (i2c->expander == SIM_PCF8574) {
		sim_drive_pins(panel, expander_map_to_pins(i2c, i2c->pcf8574_latch),
			       expander_map_to_pins(i2c, (u8)~i2c->pcf8574_latch));
		return;
	}

	output_mask = expander_map_to_pins(i2c, ~mcp_get_register(i2c, MCP_IODIR));
	levels = (expander_map_to_pins(i2c, mcp_get_register(i2c, MCP_OLAT)) & output_mask) |
		 ((SIM_DATA_MASK | BIT(SIM_RS) | panel->backlight_active_low << SIM_BACKLIGHT) &
		  ~output_mask);
	/*
	 * If an expander bit drives the backlight pin, as on clones of the plate, the RGB
	 * channels are a separate LED and do not affect that pin.
	 */
	levels |= target_update_backlight(panel) & ~expander_map_to_pins(i2c, U16_MAX);
	sim_drive_pins(panel, levels, output_mask);
}

/**
 * sim_reset_targets() - reset the expander and the PCA9633 to their power-on state
 * @panel: the panel
 *
 * Context: The caller holds @panel->lock, except during probe.
 */
void sim_reset_targets(struct sim_panel *panel)
{
	struct sim_i2c *i2c = &panel->i2c;

	i2c->pcf8574_latch = 0xff;
	i2c->mcp_register_index = 0;
	i2c->hung = false;
	memset(i2c->mcp_registers, 0, sizeof(i2c->mcp_registers));
	memset(i2c->mcp_registers, 0xff, expander_get_port_count(i2c));
	memset(i2c->pca9633_registers, 0, sizeof(i2c->pca9633_registers));
	i2c->pca9633_registers[PCA_MODE1] = PCA_SLEEP;
	target_update_pins(panel);
}

static bool target_is_other_address(const struct sim_i2c *i2c, u16 address)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(i2c->other_addresses); i++)
		if (i2c->other_addresses[i] == address)
			return true;
	return false;
}

static bool target_is_mux(const struct sim_i2c *i2c, u16 address)
{
	return i2c->mux_address && address == i2c->mux_address;
}

/**
 * sim_target_ack_address() - handle the address phase of an I2C message
 * @panel: the panel
 * @address: 7-bit target address
 * @is_read: true for a read message
 *
 * Of the native I2C controllers, only the US2066 supports reads. A read hangs an AiP31068
 * until sim_reset_targets().
 *
 * Context: The caller holds @panel->lock.
 * Return: true for ACK, false for NACK.
 */
bool sim_target_ack_address(struct sim_panel *panel, u16 address, bool is_read)
{
	struct sim_i2c *i2c = &panel->i2c;

	if (target_is_other_address(i2c, address)) {
		panel->counters[SIM_OTHER_ADDRESS_WRITES] += !is_read;
		return true;
	}
	if (target_is_mux(i2c, address))
		return true;
	if (i2c->mux_address && !(i2c->mux_channel_mask & BIT(i2c->mux_channel)))
		return false;
	if (i2c->disconnected || (address != i2c->address && address != i2c->pca9633_address))
		return false;
	if (address != i2c->address || i2c->expander != SIM_NATIVE_I2C)
		return true;

	if (is_read && panel->model != SIM_US2066) {
		panel->counters[SIM_UNSUPPORTED_READ]++;
		i2c->hung |= panel->model == SIM_AIP31068;
		return false;
	}
	return panel->powered && !i2c->hung;
}

/* Returns the current register index and increments it, as in sequential addressing mode. */
static u8 mcp_advance_register_index(struct sim_i2c *i2c)
{
	u8 index = i2c->mcp_register_index % (MCP_REGISTER_COUNT * expander_get_port_count(i2c));

	i2c->mcp_register_index = index + 1;
	return index;
}

static void expander_write_byte(struct sim_panel *panel, u8 byte, bool is_first_byte)
{
	struct sim_i2c *i2c = &panel->i2c;
	u8 index;

	if (i2c->expander == SIM_PCF8574) {
		i2c->pcf8574_latch = byte;
	} else if (is_first_byte) {
		i2c->mcp_register_index = byte;
	} else {
		index = mcp_advance_register_index(i2c);
		if (index / expander_get_port_count(i2c) == MCP_GPIO)
			index += expander_get_port_count(i2c);
		/* MCP23017 datasheet, revision D: bit 7 of each port is output-only. */
		if (i2c->expander == SIM_MCP23017 && index / 2 == MCP_IODIR &&
		    (byte & ~i2c->mcp_registers[index] & 0x80))
			panel->counters[SIM_INVALID_SETTING]++;
		i2c->mcp_registers[index] = byte;
	}
}

static void native_write_byte(struct sim_panel *panel, u8 byte, bool is_first_byte)
{
	struct sim_i2c *i2c = &panel->i2c;

	if (is_first_byte || i2c->expects_control_byte) {
		i2c->control_byte = byte;
		i2c->expects_control_byte = false;
		return;
	}

	i2c->expects_control_byte = i2c->control_byte & 0x80;
	i2c->status_was_read = false;
	i2c->data_was_read = false;
	if (sim_chip_is_busy(&panel->chips[0]))
		panel->counters[SIM_ACCESS_WHILE_BUSY]++;
	else
		sim_chip_write_byte(&panel->chips[0], i2c->control_byte & 0x40, byte);
}

/**
 * sim_target_write_byte() - deliver one byte of a write message
 * @panel: the panel
 * @address: 7-bit address of a target that has sent an ACK
 * @byte: the data byte
 * @is_first_byte: true for the first byte of the message
 *
 * Context: The caller holds @panel->lock.
 */
void sim_target_write_byte(struct sim_panel *panel, u16 address, u8 byte, bool is_first_byte)
{
	struct sim_i2c *i2c = &panel->i2c;

	if (target_is_mux(i2c, address)) {
		i2c->mux_channel_mask = byte;
	} else if (address == i2c->pca9633_address) {
		if (is_first_byte)
			i2c->pca9633_register_index = byte % ARRAY_SIZE(i2c->pca9633_registers);
		else
			i2c->pca9633_registers[i2c->pca9633_register_index] = byte;
		target_update_pins(panel);
	} else if (address == i2c->address && i2c->expander == SIM_NATIVE_I2C) {
		native_write_byte(panel, byte, is_first_byte);
	} else if (address == i2c->address) {
		expander_write_byte(panel, byte, is_first_byte);
		target_update_pins(panel);
	}
}

/*
 * A data read starts with a dummy byte, and is valid only directly after the address is set.
 * A second consecutive status read returns the part ID instead of the address counter.
 */
static u8 native_read_byte(struct sim_panel *panel, bool is_first_byte)
{
	struct sim_i2c *i2c = &panel->i2c;
	struct sim_chip *chip = &panel->chips[0];
	bool rs = i2c->control_byte & 0x40;
	u8 byte = sim_chip_peek_byte(chip, rs);

	if (rs && is_first_byte) {
		panel->counters[SIM_STALE_READ] += i2c->data_was_read;
		i2c->data_was_read = true;
		return ~byte;
	}

	if (!rs && i2c->status_was_read)
		byte = (byte & 0x80) | US2066_PART_ID;
	i2c->status_was_read = !rs;

	if (rs && sim_chip_is_busy(chip))
		panel->counters[SIM_ACCESS_WHILE_BUSY]++;
	else
		sim_chip_complete_read(chip, rs);
	return byte;
}

/**
 * sim_target_read_byte() - produce one byte of a read message
 * @panel: the panel
 * @address: 7-bit address of a target that has sent an ACK
 * @is_first_byte: true for the first byte of the message
 *
 * Context: The caller holds @panel->lock.
 * Return: the byte that the target sends.
 */
u8 sim_target_read_byte(struct sim_panel *panel, u16 address, bool is_first_byte)
{
	struct sim_i2c *i2c = &panel->i2c;
	u8 index;

	if (target_is_mux(i2c, address))
		return i2c->mux_channel_mask;
	if (address == i2c->pca9633_address)
		return i2c->pca9633_registers[i2c->pca9633_register_index];
	if (address != i2c->address)
		return 0x5a;
	if (i2c->expander == SIM_NATIVE_I2C)
		return native_read_byte(panel, is_first_byte);
	if (i2c->expander == SIM_PCF8574)
		return expander_read_port(panel);

	index = mcp_advance_register_index(i2c);
	if (index / expander_get_port_count(i2c) == MCP_GPIO)
		return expander_read_port(panel) >> 8 * (index % expander_get_port_count(i2c));
	return i2c->mcp_registers[index];
}
