// SPDX-License-Identifier: GPL-2.0
/* A panel's debugfs directory: state snapshots, counters and fault injection commands. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/timekeeping.h>
#include <linux/vmalloc.h>

#include "sim.h"

static const char * const counter_names[SIM_COUNTER_COUNT] = {
	[SIM_ACCESS_WHILE_BUSY] = "violation_while_busy",
	[SIM_EARLY_WRITE] = "violation_early_write",
	[SIM_CYCLE_TIME] = "violation_cycle_time",
	[SIM_PULSE_WIDTH] = "violation_pulse_width",
	[SIM_ADDRESS_SETUP] = "violation_address_setup",
	[SIM_ADDRESS_HOLD] = "violation_address_hold",
	[SIM_DATA_SETUP] = "violation_data_setup",
	[SIM_DATA_HOLD] = "violation_data_hold",
	[SIM_EARLY_READ] = "violation_early_read",
	[SIM_STALE_READ] = "violation_stale_read",
	[SIM_INVALID_ADDRESS] = "violation_invalid_address",
	[SIM_CONTENTION] = "violation_contention",
	[SIM_DRIVEN_UNPOWERED] = "violation_driven_unpowered",
	[SIM_UNSUPPORTED_READ] = "violation_unsupported_read",
	[SIM_INVALID_SETTING] = "violation_invalid_setting",
	[SIM_SLEEP_IN_INTERRUPT] = "violation_sleep_in_interrupt",
	[SIM_INSTRUCTIONS] = "instructions",
	[SIM_DATA_WRITES] = "data_writes",
	[SIM_CLEARS] = "clears",
	[SIM_SHIFTS] = "shifts",
	[SIM_STATUS_READS] = "status_reads",
	[SIM_DATA_READS] = "data_reads",
	[SIM_PULSES] = "pulses",
	[SIM_RW_RISING_EDGES] = "rw_rising_edges",
	[SIM_DIRECTION_INPUTS] = "direction_inputs",
	[SIM_BACKLIGHT_EDGES] = "backlight_edges",
	[SIM_BACKLIGHT_NS] = "backlight_ns",
	[SIM_POWER_UPS] = "power_ups",
	[SIM_BUS_OPERATIONS] = "bus_operations",
	[SIM_WIRE_NS] = "wire_ns",
	[SIM_OTHER_ADDRESS_WRITES] = "other_address_writes",
	[SIM_NONSTANDARD_MESSAGES] = "nonstandard_messages",
	[SIM_MAX_TRANSFER_NS] = "max_transfer_ns",
	[SIM_MIN_LOW_AFTER_DATA] = "min_low_after_data",
	[SIM_MIN_LOW_AFTER_INSTRUCTION] = "min_low_after_instruction",
	[SIM_MIN_LOW_BETWEEN_NIBBLES] = "min_low_between_nibbles",
	[SIM_MIN_ENABLE_HIGH] = "min_enable_high",
	[SIM_MIN_RS_BEFORE_RISE] = "min_rs_before_rise",
	[SIM_MIN_RS_AFTER_FALL] = "min_rs_after_fall",
	[SIM_MIN_DATA_BEFORE_FALL] = "min_data_before_fall",
	[SIM_MIN_DATA_AFTER_FALL] = "min_data_after_fall",
	[SIM_SAMPLED_DATA] = "sampled_data",
};

static int counters_show(struct seq_file *seq, void *unused)
{
	struct sim_panel *panel = seq->private;
	int i;

	spin_lock_irq(&panel->lock);
	sim_gpio_flush_writes(panel);
	for (i = 0; i < SIM_COUNTER_COUNT; i++)
		seq_printf(seq, "%s %llu\n", counter_names[i], panel->counters[i]);
	seq_printf(seq, "pin_levels %u\n", sim_sample_pins(panel, 0));
	seq_printf(seq, "pulse_countdown %u\n", panel->pulse_countdown);
	seq_printf(seq, "corrupt_read_countdown %u\n", panel->chips[0].corrupt_read_countdown);
	seq_printf(seq, "nack_countdown %u\n", panel->i2c.nack_countdown);
	spin_unlock_irq(&panel->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

static void control_take_snapshots(struct sim_panel *panel, struct sim_controller_state *snapshots)
{
	int i;

	spin_lock_irq(&panel->lock);
	sim_gpio_flush_writes(panel);
	for (i = 0; i < panel->chip_count; i++)
		sim_take_snapshot(&panel->chips[i], &snapshots[i]);
	spin_unlock_irq(&panel->lock);
}

static int snapshot_show(struct seq_file *seq, void *unused)
{
	struct sim_panel *panel = seq->private;
	struct sim_controller_state snapshots[2];

	control_take_snapshots(panel, snapshots);
	seq_write(seq, snapshots, panel->chip_count * sizeof(*snapshots));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(snapshot);

static ssize_t history_read(struct file *file, char __user *buffer, size_t count, loff_t *offset)
{
	struct sim_panel *panel = file->private_data;

	return simple_read_from_buffer(buffer, count, offset, panel->history,
				       READ_ONCE(panel->history_count) * sizeof(*panel->history));
}

static const struct file_operations history_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = history_read,
};

/*
 * Commands for one controller, whose index is CHIP:
 *
 * pulse CHIP			Inject a spurious pulse on E.
 * pulse-after CHIP COUNT	Inject that pulse after COUNT more pin changes; 0 cancels it.
 * execute CHIP BYTE		Execute the instruction BYTE.
 * inject-nibble CHIP NIBBLE	Latch NIBBLE as the high nibble of an incomplete byte.
 * corrupt-read CHIP COUNT	Invert bits 0 and 4 of the COUNTth next read.
 * skip-reset CHIP		Time the next two Function Sets as without a power-on reset.
 * ddram CHIP INDEX BYTE	Store BYTE in ddram[INDEX].
 * cgram CHIP INDEX BYTE	Store BYTE in cgram[INDEX].
 */
static int control_run_chip_command(struct sim_chip *chip, const char *command, int arg1, int arg2)
{
	struct sim_panel *panel = chip->panel;

	if (!strcmp(command, "pulse")) {
		sim_inject_pulse(chip);
	} else if (!strcmp(command, "pulse-after")) {
		panel->pulse_chip_index = chip->state.controller_index;
		panel->pulse_countdown = arg1;
	} else if (!strcmp(command, "execute")) {
		sim_chip_write_byte(chip, false, arg1);
	} else if (!strcmp(command, "inject-nibble")) {
		chip->low_nibble_pending = true;
		chip->high_nibble = arg1 << 4;
	} else if (!strcmp(command, "corrupt-read")) {
		chip->corrupt_read_countdown = arg1;
	} else if (!strcmp(command, "skip-reset")) {
		chip->slow_function_set_count = 2;
	} else if (!strcmp(command, "ddram")) {
		chip->state.ddram[arg1 & 127] = arg2;
	} else if (!strcmp(command, "cgram")) {
		chip->state.cgram[arg1 & 63] = arg2;
	} else {
		return -EINVAL;
	}
	return 0;
}

/*
 * Commands for the whole panel:
 *
 * reset-counters		Set every counter to 0.
 * record			Restart the history with a snapshot of each controller.
 * oscillator HZ		Set the oscillator frequency.
 * min-execution-ns NS		Override the property of the same name.
 * edge-delay-ns NS		Override the property of the same name.
 * expect-rom INDEX		Set the character ROM that valid output requires.
 * press MASK			Set the pressed buttons of the Adafruit plate.
 * nack-after COUNT		NACK the COUNTth next I2C message; 0 cancels it.
 * power 0|1			Switch the controllers' supply.
 * connected 0|1		Disconnect or reconnect the I2C module.
 * stuck-lines HIGH LOW		Set the masks of data lines that are stuck high and stuck low.
 * swap-lines MASK		Swap the two data lines in MASK.
 * ground-rw 0|1		Tie R/W to ground.
 * stuck-busy 0|1		Make the busy flag always read 1.
 * fail-peripherals 0|1		Make the devices of peripherals.c return -ETIMEDOUT.
 * direction-input MASK		Make the GPIO lines in MASK inputs, bypassing gpiolib.
 * alternate-function MASK	Switch the GPIO lines in MASK to an alternate pin function.
 * drive LEVELS MASK NS		Call sim_drive_pins(), then advance the clock by NS.
 * sample			Store the levels of DB0-DB7 in SIM_SAMPLED_DATA.
 */
static int control_run_command(struct sim_panel *panel, const char *command, const int *args)
{
	int i;

	if (!strcmp(command, "reset-counters")) {
		memset(panel->counters, 0, sizeof(panel->counters));
	} else if (!strcmp(command, "record") && panel->history) {
		panel->recording = true;
		panel->history_count = 0;
		for (i = 0; i < panel->chip_count; i++)
			sim_record_snapshot(&panel->chips[i]);
	} else if (!strcmp(command, "oscillator") && args[0] > 0) {
		panel->oscillator_hz = args[0];
	} else if (!strcmp(command, "min-execution-ns")) {
		panel->min_execution_ns = args[0];
	} else if (!strcmp(command, "edge-delay-ns")) {
		panel->edge_delay_ns = args[0];
	} else if (!strcmp(command, "expect-rom")) {
		panel->expected_rom = args[0];
	} else if (!strcmp(command, "press")) {
		panel->i2c.pressed_button_mask = args[0];
	} else if (!strcmp(command, "nack-after")) {
		panel->i2c.nack_countdown = args[0];
	} else if (!strcmp(command, "power")) {
		sim_set_power(panel, args[0]);
	} else if (!strcmp(command, "connected") && IS_ENABLED(CONFIG_I2C)) {
		sim_i2c_set_connected(panel, args[0]);
	} else if (!strcmp(command, "stuck-lines")) {
		panel->stuck_high_mask = args[0];
		panel->stuck_low_mask = args[1];
	} else if (!strcmp(command, "swap-lines")) {
		panel->swapped_mask = args[0];
	} else if (!strcmp(command, "ground-rw")) {
		panel->rw_grounded = args[0];
	} else if (!strcmp(command, "stuck-busy")) {
		panel->stuck_busy = args[0];
	} else if (!strcmp(command, "fail-peripherals")) {
		panel->fail_peripherals = args[0];
	} else if (!strcmp(command, "direction-input")) {
		/* Emulates a program that writes the GPIO direction registers directly. */
		panel->gpio_output_mask &= ~args[0];
		panel->gpio_alternate_mask &= ~args[0];
	} else if (!strcmp(command, "alternate-function")) {
		sim_gpio_set_alternate_function(panel, args[0]);
	} else if (!strcmp(command, "drive")) {
		/* The clock advances by exactly args[2] ns, so tests can check limits to 1 ns. */
		sim_drive_pins(panel, args[0], args[1]);
		sim_set_time(panel, panel->current_time + args[2]);
	} else if (!strcmp(command, "sample")) {
		panel->counters[SIM_SAMPLED_DATA] = sim_sample_pins(panel, SIM_DATA_MASK) &
						    SIM_DATA_MASK;
	} else if ((unsigned int)args[0] < panel->chip_count) {
		return control_run_chip_command(&panel->chips[args[0]], command, args[1], args[2]);
	} else {
		return -EINVAL;
	}
	return 0;
}

/* Runs each line of @buffer, a command with up to three integers, under one hold of the lock. */
static ssize_t commands_write(struct file *file, const char __user *buffer, size_t count,
			      loff_t *offset)
{
	struct sim_panel *panel = file->private_data;
	char *line, *remaining, *text = memdup_user_nul(buffer, count);
	int ret = 0;

	if (IS_ERR(text))
		return PTR_ERR(text);

	/* The history buffer is allocated on first use, because that is slow under KASAN. */
	if (!panel->history && strstr(text, "record"))
		panel->history = vmalloc(array_size(SIM_MAX_HISTORY_ENTRIES,
						    sizeof(*panel->history)));

	spin_lock_irq(&panel->lock);
	sim_gpio_flush_writes(panel);
	for (remaining = text; !ret && (line = strsep(&remaining, "\n"));) {
		int args[3] = {};
		char command[32];

		if (sscanf(line, "%31s %i %i %i", command, &args[0], &args[1], &args[2]) > 0)
			ret = control_run_command(panel, command, args);
	}
	spin_unlock_irq(&panel->lock);

	kfree(text);
	if (ret)
		return ret;
	return count;
}

static const struct file_operations commands_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = commands_write,
};

/* User space cannot read debugfs after shutdown, so the final state is dumped to the console. */
static void control_dump_snapshots(struct sim_panel *panel)
{
	struct sim_controller_state snapshots[2];

	control_take_snapshots(panel, snapshots);
	print_hex_dump(KERN_EMERG, "lcdsim snapshot ", DUMP_PREFIX_NONE, 32, 1, snapshots,
		       panel->chip_count * sizeof(*snapshots), false);
}

static int control_handle_reboot(struct notifier_block *notifier, unsigned long event, void *unused)
{
	if (event == SYS_HALT)
		control_dump_snapshots(container_of(notifier, struct sim_panel, reboot_notifier));
	return NOTIFY_DONE;
}

/* Sys-off handlers run after every driver's shutdown(), which may change the pin levels. */
static int control_handle_sys_off(struct sys_off_data *data)
{
	control_dump_snapshots(data->cb_data);
	return NOTIFY_DONE;
}

static void control_remove_directory(void *directory)
{
	debugfs_remove(directory);
}

static void control_free_history(void *panel)
{
	vfree(((struct sim_panel *)panel)->history);
}

/**
 * sim_register_control() - create a panel's debugfs files and register its shutdown handlers
 * @panel: the panel; the resources are managed by @panel->dev
 * @debugfs_root: parent of the panel's debugfs directory
 *
 * Context: Process context, during probe.
 * Return: 0 or a negative errno.
 */
int sim_register_control(struct sim_panel *panel, struct dentry *debugfs_root)
{
	struct device *dev = panel->dev;
	struct dentry *directory;
	int ret;

	ret = devm_add_action_or_reset(dev, control_free_history, panel);
	if (ret)
		return ret;

	directory = debugfs_create_dir(dev_name(dev), debugfs_root);
	debugfs_create_file("counters", 0444, directory, panel, &counters_fops);
	debugfs_create_file("snapshot", 0444, directory, panel, &snapshot_fops);
	debugfs_create_file("history", 0444, directory, panel, &history_fops);
	debugfs_create_file("commands", 0200, directory, panel, &commands_fops);

	panel->reboot_notifier.notifier_call = control_handle_reboot;
	panel->reboot_notifier.priority = INT_MIN;
	/* Each sys-off priority accepts one handler, so these dump only the first panel. */
	devm_register_sys_off_handler(dev, SYS_OFF_MODE_POWER_OFF_PREPARE, SYS_OFF_PRIO_LOW,
				      control_handle_sys_off, panel);
	devm_register_sys_off_handler(dev, SYS_OFF_MODE_RESTART_PREPARE, SYS_OFF_PRIO_LOW,
				      control_handle_sys_off, panel);

	ret = devm_add_action_or_reset(dev, control_remove_directory, directory);
	if (ret)
		return ret;

	return devm_register_reboot_notifier(dev, &panel->reboot_notifier);
}
