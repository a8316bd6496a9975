/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated character LCD that counts protocol and timing violations. It is
 * written from the datasheets, and must share no code or constants with the driver.
 *
 * Every *_time member is a CLOCK_MONOTONIC timestamp in ns. Pin masks and pin
 * levels have one bit for each enum sim_pin.
 */
#ifndef LCDSIM_H
#define LCDSIM_H

#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/notifier.h>
#include <linux/spinlock.h>
#include <linux/types.h>

/* Pin indices, which are also the line offsets of the GPIO chip. DB0 to DB7 are 0 to 7. */
enum sim_pin {
	SIM_RS = 8,
	SIM_RW,
	SIM_E1,
	SIM_E2,
	SIM_BACKLIGHT,
	SIM_SUPPLY,
	SIM_PIN_COUNT,
};

#define SIM_DATA_MASK		0xff
#define SIM_MAX_HISTORY_ENTRIES	8192
#define SIM_MAX_POSTED_WRITES	64

enum sim_counter {
	/* Protocol and timing violations */
	SIM_ACCESS_WHILE_BUSY,
	SIM_EARLY_WRITE,
	SIM_CYCLE_TIME,
	SIM_PULSE_WIDTH,
	SIM_ADDRESS_SETUP,
	SIM_ADDRESS_HOLD,
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_EARLY_READ,
	SIM_STALE_READ,
	SIM_INVALID_ADDRESS,
	SIM_CONTENTION,
	SIM_DRIVEN_UNPOWERED,
	SIM_UNSUPPORTED_READ,
	SIM_INVALID_SETTING,
	SIM_SLEEP_IN_INTERRUPT,
	/* Activity statistics */
	SIM_INSTRUCTIONS,
	SIM_DATA_WRITES,
	SIM_CLEARS,
	SIM_SHIFTS,
	SIM_STATUS_READS,
	SIM_DATA_READS,
	SIM_PULSES,
	SIM_RW_RISING_EDGES,
	SIM_DIRECTION_INPUTS,
	SIM_BACKLIGHT_EDGES,
	SIM_BACKLIGHT_NS,
	SIM_POWER_UPS,
	SIM_BUS_OPERATIONS,
	SIM_WIRE_NS,
	SIM_OTHER_ADDRESS_WRITES,
	/* Messages to a native I2C controller in a format that no vendor library sends */
	SIM_NONSTANDARD_MESSAGES,
	SIM_MAX_TRANSFER_NS,
	/* The minimum of each interval around a write pulse, in ns; 0 until it is measured */
	SIM_MIN_LOW_AFTER_DATA,
	SIM_MIN_LOW_AFTER_INSTRUCTION,
	SIM_MIN_LOW_BETWEEN_NIBBLES,
	SIM_MIN_ENABLE_HIGH,
	SIM_MIN_RS_BEFORE_RISE,
	SIM_MIN_RS_AFTER_FALL,
	SIM_MIN_DATA_BEFORE_FALL,
	SIM_MIN_DATA_AFTER_FALL,
	/* The levels of DB0-DB7 at the last "sample" command */
	SIM_SAMPLED_DATA,
	SIM_COUNTER_COUNT,
};

/* The controller state that determines the display. vm/lcdvm/panel.py parses this layout. */
struct sim_controller_state {
	u64 busy_end_time;
	u8 controller_index;
	u8 last_rs;
	u8 last_byte;
	u8 output_valid;
	u8 backlight_on;
	u8 eight_bit_mode;
	u8 two_line_mode;
	u8 font_5x10;
	u8 display_on;
	u8 cursor_on;
	u8 blink_on;
	u8 entry_increment;
	u8 entry_shift;
	u8 address_counter;
	u8 cgram_selected;
	u8 display_shift;
	u8 four_line_mode;
	u8 rom_index;
	u8 contrast;
	u8 booster_on;
	u8 backlight_rgb[3];
	u8 padding;
	u8 ddram[128];
	u8 cgram[64];
};

struct sim_chip {
	struct sim_controller_state state;
	struct sim_panel *panel;

	/* Instruction execution */
	u64 busy_start_time;
	u64 address_update_time;
	u64 rated_end_time; /* end of execution at max(oscillator_hz, rated_hz) */
	u8 previous_address;
	u8 data_register;
	bool data_register_valid;
	u8 slow_function_set_count;
	bool function_set_locked;

	/* Registers that only the controller variants have */
	bool oled_text_mode_on;
	bool extended_set_selected;
	bool oled_set_selected;
	bool voltage_follower_on;
	bool nonstandard_font_size;
	bool regulator_on;
	bool cgram_reduced;
	bool clear_required;
	bool sequential_segments;
	u8 pending_opcode; /* a US2066 instruction whose operand is the next byte, or 0 */

	/* Parallel bus interface */
	bool low_nibble_pending;
	u8 high_nibble;
	unsigned int zero_nibble_count;
	u64 enable_rise_time;
	u64 enable_fall_time;
	bool in_bus_cycle;
	bool busy_at_rise;
	bool early_at_rise;
	bool last_cycle_was_write;
	u8 read_data;
	u32 corrupt_read_countdown;
};

enum sim_model { SIM_HD44780, SIM_WS0010, SIM_KS0073, SIM_AIP31068, SIM_ST7032, SIM_US2066 };

/* SIM_NATIVE_I2C selects the controller's built-in I2C interface instead of an expander. */
enum sim_expander { SIM_NO_EXPANDER, SIM_PCF8574, SIM_MCP23008, SIM_MCP23017, SIM_NATIVE_I2C };

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	enum sim_expander expander;
	u32 address;
	u32 bit_ns;
	u32 smbus_functions;
	u32 undeclared_max_length;
	u32 nack_errno;
	bool nacks_repeated_start;
	u32 pin_map[16]; /* the enum sim_pin of each expander bit; SIM_PIN_COUNT if unconnected */
	u8 pcf8574_latch;
	u8 mcp_registers[22];
	u8 pressed_button_mask;
	u8 mcp_register_index;
	bool disconnected;
	u32 nack_countdown;

	/* Native I2C interface */
	u8 control_byte;
	bool expects_control_byte;
	bool status_was_read;
	bool data_was_read;
	bool hung;

	/* Other I2C targets on the bus */
	u32 pca9633_address;
	u8 pca9633_registers[13];
	u8 pca9633_register_index;
	u32 other_addresses[4];

	/* A PCA9548. The module is on mux_channel, and other_addresses are on the parent bus. */
	u32 mux_address; /* 0 if there is no multiplexer */
	u32 mux_channel;
	u8 mux_channel_mask;
};

struct sim_panel {
	struct device *dev;
	spinlock_t lock; /* protects all the following members */
	struct sim_chip chips[2];
	u32 chip_count;
	u32 oscillator_hz;
	u32 rated_hz;
	u8 connected_data_mask;
	enum sim_model model;
	bool five_volts;
	bool sequential_segments;
	u32 expected_rom;
	bool clear_preserves_address;
	bool has_function_set_lock;
	bool switched_supply;
	bool backlight_active_low;
	bool powered;

	/* Timing deviations from the datasheet; see sim_read_timing_properties() */
	bool delayed_data_write;
	u32 min_execution_ns;
	u32 min_clear_ns;
	u32 busy_invalid_ns;
	u32 edge_delay_ns;
	u32 delayed_pin_mask;
	bool delay_falling_edges;

	/* Pin state at the host's end and at the panel's end of the wires */
	u16 host_levels;
	u16 host_drive_mask;
	u16 pin_levels;
	u8 backlight_rgb[3];
	u16 in_transition_mask;
	u64 transition_end_time[SIM_PIN_COUNT];
	u64 current_time;
	u64 address_change_time;
	u64 data_change_time;
	u64 backlight_accounting_time;

	/* Fault injection */
	u8 stuck_high_mask;
	u8 stuck_low_mask;
	u8 swapped_mask;
	bool rw_grounded;
	bool stuck_busy;
	bool fail_peripherals;
	bool regulator_enabled;
	u32 pulse_countdown;
	u8 pulse_chip_index;

	struct gpio_chip gpio;
	u16 gpio_levels;
	u16 gpio_output_mask;
	u16 gpio_alternate_mask; /* lines in an alternate function: neither input nor output */
	u32 pull_up_mask;
	bool has_posted_writes;
	u32 posted_writes[SIM_MAX_POSTED_WRITES]; /* gpio_output_mask << 16 | gpio_levels */
	unsigned int posted_write_count;

	struct sim_i2c i2c;

	u64 counters[SIM_COUNTER_COUNT];
	struct sim_controller_state *history;
	unsigned int history_count;
	bool recording;
	struct notifier_block reboot_notifier;
};

/* chip.c: the HD44780 instruction set */
void sim_chip_power_on(struct sim_chip *chip);
bool sim_chip_is_busy(const struct sim_chip *chip);
void sim_chip_write_byte(struct sim_chip *chip, bool rs, u8 byte);
u8 sim_chip_peek_byte(const struct sim_chip *chip, bool rs);
void sim_chip_complete_read(struct sim_chip *chip, bool rs);

/* variants.c: instruction set extensions of the compatible controllers */
bool sim_variant_handle_instruction(struct sim_chip *chip, u8 byte);
bool sim_variant_handle_data(struct sim_chip *chip, u8 byte);

/* snapshot.c: snapshots of the controller state */
bool sim_is_backlight_on(const struct sim_panel *panel);
void sim_take_snapshot(struct sim_chip *chip, struct sim_controller_state *snapshot);
void sim_record_snapshot(struct sim_chip *chip);

/* pins.c: the parallel bus interface and its timing */
void sim_set_time(struct sim_panel *panel, u64 time);
void sim_set_power(struct sim_panel *panel, bool on);
void sim_drive_pins(struct sim_panel *panel, u16 levels, u16 drive_mask);
u16 sim_sample_pins(struct sim_panel *panel, u16 read_mask);
void sim_inject_pulse(struct sim_chip *chip);

/* gpio.c */
int sim_register_gpio_chip(struct sim_panel *panel);
void sim_gpio_flush_writes(struct sim_panel *panel);
void sim_gpio_set_all_lines(struct sim_panel *panel, u16 levels, u16 output_mask);
void sim_gpio_set_alternate_function(struct sim_panel *panel, u16 mask);

/* pi_header.c */
int sim_attach_pi_header(struct sim_panel *panel);

/* i2c.c */
int sim_register_i2c_adapter(struct sim_panel *panel);
void sim_i2c_set_connected(struct sim_panel *panel, bool connected);

/* targets.c: the I2C targets */
void sim_reset_targets(struct sim_panel *panel);
bool sim_target_ack_address(struct sim_panel *panel, u16 address, bool is_read);
void sim_target_write_byte(struct sim_panel *panel, u16 address, u8 byte, bool is_first_byte);
u8 sim_target_read_byte(struct sim_panel *panel, u16 address, bool is_first_byte);

/* usb_bridge.c */
struct device *sim_register_usb_bridge(struct sim_panel *panel);

/* control.c */
int sim_register_control(struct sim_panel *panel, struct dentry *debugfs_root);

/* peripherals.c */
int sim_register_peripherals(struct sim_panel *panel);

/* overlay.c */
void sim_create_overlay_file(struct dentry *debugfs_root);

#endif
