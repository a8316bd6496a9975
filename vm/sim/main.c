// SPDX-License-Identifier: GPL-2.0
/* The platform driver, which creates a simulated panel for each "textlcd,simulator" node. */

#include <linux/debugfs.h>
#include <linux/leds.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/timekeeping.h>

#include "sim.h"

static struct dentry *debugfs_root;
/* An LED trigger that generates no events, for tests that need an LED with a trigger. */
DEFINE_LED_TRIGGER(idle_trigger);

static const char * const model_names[] = {
	"hd44780", "ws0010", "ks0073", "aip31068", "st7032", "us2066",
};

/*
 * Reads the properties that make the timing deviate from the datasheet:
 *
 * "delayed-data-write": the controller ignores transfers for 1.5 oscillator periods after
 *	the busy flag of a data transfer clears.
 * "min-execution-ns", "min-clear-ns": minimum execution time of any instruction, and of
 *	Clear Display.
 * "busy-invalid-ns": the busy flag reads 0 for this long after execution starts.
 * "edge-delay-ns": delay of rising edges on the pins in "delayed-pin-mask". With
 *	"delay-falling-edges", it also applies to falling edges.
 */
static void sim_read_timing_properties(struct device *dev, struct sim_panel *panel)
{
	panel->delayed_data_write = device_property_read_bool(dev, "delayed-data-write");
	panel->delay_falling_edges = device_property_read_bool(dev, "delay-falling-edges");
	panel->min_clear_ns = panel->model == SIM_WS0010 ? 6200000 : 0;
	panel->delayed_pin_mask = BIT(SIM_BACKLIGHT) - 1;
	device_property_read_u32(dev, "min-execution-ns", &panel->min_execution_ns);
	device_property_read_u32(dev, "min-clear-ns", &panel->min_clear_ns);
	device_property_read_u32(dev, "busy-invalid-ns", &panel->busy_invalid_ns);
	device_property_read_u32(dev, "edge-delay-ns", &panel->edge_delay_ns);
	device_property_read_u32(dev, "delayed-pin-mask", &panel->delayed_pin_mask);
}

static int sim_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const char *model_name = model_names[0];
	struct sim_panel *panel;
	u32 i, data_line_count = 4;
	int ret;

	panel = devm_kzalloc(dev, sizeof(*panel), GFP_KERNEL);
	if (!panel)
		return -ENOMEM;

	panel->dev = dev;
	panel->chip_count = 1;
	panel->oscillator_hz = 270000;
	/* The minimum oscillator frequency in the datasheets. */
	panel->rated_hz = 190000;
	/* R/W has no pull-up: it is low until the host drives it. */
	panel->pull_up_mask = SIM_DATA_MASK | BIT(SIM_RS);
	spin_lock_init(&panel->lock);
	device_property_read_u32(dev, "controller-count", &panel->chip_count);
	device_property_read_u32(dev, "oscillator", &panel->oscillator_hz);
	device_property_read_u32(dev, "rated-oscillator", &panel->rated_hz);
	device_property_read_u32(dev, "pull-up-mask", &panel->pull_up_mask);
	device_property_read_u32(dev, "data-line-count", &data_line_count);
	if (panel->chip_count > ARRAY_SIZE(panel->chips) || !panel->oscillator_hz ||
	    !panel->rated_hz)
		return -EINVAL;

	panel->connected_data_mask = data_line_count == 8 ? 0xff : 0xf0;
	device_property_read_string(dev, "model", &model_name);
	ret = match_string(model_names, ARRAY_SIZE(model_names), model_name);
	if (ret < 0)
		return ret;
	panel->model = ret;
	panel->five_volts = device_property_read_bool(dev, "five-volts");
	panel->sequential_segments = device_property_read_bool(dev, "sequential-segments");
	device_property_read_u32(dev, "expected-rom", &panel->expected_rom);
	panel->clear_preserves_address = device_property_read_bool(dev, "clear-preserves-address");
	panel->has_function_set_lock = device_property_read_bool(dev, "function-set-lock");
	panel->switched_supply = device_property_read_bool(dev, "switched-supply");
	panel->backlight_active_low = device_property_read_bool(dev, "backlight-active-low");
	panel->has_posted_writes = device_property_read_bool(dev, "posted-writes");
	sim_read_timing_properties(dev, panel);

	sim_set_time(panel, ktime_get_ns());
	for (i = 0; i < panel->chip_count; i++) {
		panel->chips[i].panel = panel;
		sim_chip_power_on(&panel->chips[i]);
	}

	ret = sim_register_control(panel, debugfs_root);
	if (ret)
		return ret;

	ret = sim_register_gpio_chip(panel);
	if (ret)
		return ret;

	ret = sim_attach_pi_header(panel);
	if (ret)
		return ret;

	if (IS_ENABLED(CONFIG_I2C)) {
		ret = sim_register_i2c_adapter(panel);
		if (ret)
			return ret;
	}

	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		return sim_register_peripherals(panel);
	return 0;
}

static const struct of_device_id sim_of_match[] = {
	{ .compatible = "textlcd,simulator" },
	{ }
};

static struct platform_driver sim_driver = {
	.driver = {
		.name = "lcdsim",
		.of_match_table = sim_of_match,
	},
	.probe = sim_probe,
};

static int __init sim_init(void)
{
	debugfs_root = debugfs_create_dir("lcdsim", NULL);
	led_trigger_register_simple("lcdsim", &idle_trigger);
	if (IS_ENABLED(CONFIG_OF_OVERLAY))
		sim_create_overlay_file(debugfs_root);
	return platform_driver_register(&sim_driver);
}
module_init(sim_init);

MODULE_DESCRIPTION("Simulated HD44780 panel that counts protocol and timing violations");
MODULE_LICENSE("GPL");
