// SPDX-License-Identifier: GPL-2.0
/* Stub regulator and backlight devices, which return -ETIMEDOUT while fail_peripherals is set. */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

#include "sim.h"

static int supply_set_enabled(struct regulator_dev *regulator, bool on)
{
	struct sim_panel *panel = rdev_get_drvdata(regulator);

	if (on && READ_ONCE(panel->fail_peripherals))
		return -ETIMEDOUT;
	panel->regulator_enabled = on;
	return 0;
}

static int supply_enable(struct regulator_dev *regulator)
{
	return supply_set_enabled(regulator, true);
}

static int supply_disable(struct regulator_dev *regulator)
{
	return supply_set_enabled(regulator, false);
}

static int supply_is_enabled(struct regulator_dev *regulator)
{
	struct sim_panel *panel = rdev_get_drvdata(regulator);

	return panel->regulator_enabled;
}

static const struct regulator_ops supply_ops = {
	.enable = supply_enable,
	.disable = supply_disable,
	.is_enabled = supply_is_enabled,
};

static const struct regulator_desc supply_desc = {
	.name = "lcdsim",
	.type = REGULATOR_VOLTAGE,
	.ops = &supply_ops,
	.owner = THIS_MODULE,
};

static int sim_backlight_update_status(struct backlight_device *backlight)
{
	struct sim_panel *panel = bl_get_data(backlight);

	return READ_ONCE(panel->fail_peripherals) ? -ETIMEDOUT : 0;
}

static const struct backlight_ops sim_backlight_ops = {
	.update_status = sim_backlight_update_status,
};

/**
 * sim_register_peripherals() - register the stub regulator and backlight devices
 * @panel: the panel; nothing is registered unless it has the property "stub-peripherals"
 *
 * Context: Process context, during probe.
 * Return: 0 or a negative errno.
 */
int sim_register_peripherals(struct sim_panel *panel)
{
	static const struct backlight_properties properties = { .type = BACKLIGHT_RAW };
	static const struct regulator_init_data init_data = {
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
	};
	struct device *dev = panel->dev;
	struct regulator_config config = {
		.dev = dev, .of_node = dev->of_node, .init_data = &init_data, .driver_data = panel,
	};
	struct regulator_dev *regulator;

	if (!device_property_read_bool(dev, "stub-peripherals"))
		return 0;

	regulator = devm_regulator_register(dev, &supply_desc, &config);
	if (IS_ERR(regulator))
		return PTR_ERR(regulator);

	return PTR_ERR_OR_ZERO(devm_backlight_device_register(dev, "lcdsim", dev, panel,
							      &sim_backlight_ops, &properties));
}
