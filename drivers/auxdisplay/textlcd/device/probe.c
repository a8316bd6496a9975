// SPDX-License-Identifier: GPL-2.0
/* Display life cycle: probe, detection, registration, suspend and removal. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/devm-helpers.h>
#include <linux/jiffies.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/utsname.h>

#include "device/buttons.h"
#include "device/id.h"
#include "device/interfaces.h"
#include "device/probe.h"
#include "device/shutdown.h"
#include "device/update.h"
#include "screen/message.h"

#define DETECT_INTERVAL_MS	1000

/**
 * struct detection - repeats the detection of a panel that did not respond at probe
 * @work: runs every DETECT_INTERVAL_MS until the panel responds
 * @lcd: the display to register when the panel responds
 */
struct detection {
	struct delayed_work work;
	struct textlcd *lcd;
};

static void probe_put_device_action(void *lcd)
{
	textlcd_put_device(lcd);
}

static void probe_power_off_panel(struct textlcd *lcd, bool blank_display)
{
	mutex_lock(&lcd->panel_lock);
	textlcd_panel_power_off(&lcd->panel, blank_display);
	mutex_unlock(&lcd->panel_lock);
}

static void probe_power_off_action(void *data)
{
	struct textlcd *lcd = data;

	if (lcd->shutdown_action == TEXTLCD_SHUTDOWN_OFF) {
		mutex_lock(&lcd->panel_lock);
		textlcd_panel_restore_8bit_mode(&lcd->panel);
		mutex_unlock(&lcd->panel_lock);
	}
	probe_power_off_panel(lcd, false);
}

static int probe_power_on_panel(struct textlcd *lcd)
{
	int ret;

	mutex_lock(&lcd->panel_lock);
	ret = textlcd_panel_power_on(&lcd->panel);
	mutex_unlock(&lcd->panel_lock);
	return ret;
}

static void probe_init_screens(struct textlcd *lcd)
{
	const struct textlcd_config *config = &lcd->config;

	textlcd_stack_init(&lcd->stack, &config->hardware.geometry, config->charset,
			   config->font_5x10);
	lcd->stack.panel_attrs.contrast = config->contrast;
	if (config->boot_message)
		textlcd_write_message(&lcd->stack.shared_screen, config->boot_message);
	else
		textlcd_write_boot_message(&lcd->stack.shared_screen, init_utsname()->release);
}

static int probe_register_misc(struct textlcd *lcd, unsigned int min_id)
{
	int ret, id = textlcd_id_alloc(lcd->dev, min_id);

	if (id < 0)
		return id;

	lcd->panel.io.id = id;
	snprintf(lcd->name, sizeof(lcd->name), id ? "lcd%d" : "lcd", id);
	lcd->misc = (struct miscdevice) {
		.minor = id ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = lcd->name,
		.fops = &textlcd_fops,
		.groups = textlcd_groups,
		.parent = lcd->dev,
	};
	ret = misc_register(&lcd->misc);
	if (ret) {
		textlcd_id_free(id);
		return ret;
	}

	lcd->id = id;
	return 0;
}

/* Creates the device node and its attributes, and schedules the first update. */
static int probe_register_display(struct textlcd *lcd)
{
	int ret;

	/* A program can open the node as soon as it exists, so its first edit must succeed. */
	textlcd_start_updates(lcd);
	ret = probe_register_misc(lcd, 0);
	/* The charlcd driver may have registered /dev/lcd for another display. */
	if (ret == -EBUSY)
		ret = probe_register_misc(lcd, 1);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot register the device node\n");

	textlcd_debugfs_add_device(lcd);
	textlcd_schedule_update(lcd);
	return 0;
}

/*
 * Open files can outlive the binding. They do not access the hardware once lcd->unregistered is
 * set.
 */
static void probe_unregister_action(void *data)
{
	struct textlcd *lcd = data;

	textlcd_handle_unbind(lcd);
	if (lcd->id < 0)
		return;

	debugfs_remove(lcd->debugfs_dir);
	misc_deregister(&lcd->misc);
	textlcd_id_free(lcd->id);
}

static void probe_schedule_detection(struct detection *detection)
{
	queue_delayed_work(TEXTLCD_WORKQUEUE, &detection->work,
			   msecs_to_jiffies(DETECT_INTERVAL_MS));
}

static void probe_run_detect_work(struct work_struct *work)
{
	struct detection *detection = container_of(work, struct detection, work.work);
	struct textlcd *lcd = detection->lcd;
	struct textlcd_bus *bus = lcd->panel.io.bus;
	int ret;

	/* The reboot notifier has run, so the boot message would remain on the panel. */
	if (system_state > SYSTEM_RUNNING)
		return;

	mutex_lock(&lcd->panel_lock);
	ret = bus->ops->detect(bus, false);
	mutex_unlock(&lcd->panel_lock);
	if (ret) {
		probe_schedule_detection(detection);
		return;
	}

	dev_info(lcd->dev, "panel detected; registering the device node\n");
	if (probe_register_display(lcd))
		probe_schedule_detection(detection);
}

/*
 * A panel that the firmware describes may have a separate supply that is enabled late, so its
 * detection is retried. For a device created through new_device, the probe fails immediately.
 */
static int probe_detect_and_register(struct textlcd *lcd, struct textlcd_bus *bus)
{
	int ret = bus->ops->detect ? bus->ops->detect(bus, true) : 0;
	struct detection *detection;

	if (!ret)
		return probe_register_display(lcd);
	if (is_software_node(dev_fwnode(lcd->dev)))
		return ret;

	detection = devm_kzalloc(lcd->dev, sizeof(*detection), GFP_KERNEL);
	if (!detection)
		return -ENOMEM;

	/* This is the last managed resource, so unbinding cancels the work first. */
	detection->lcd = lcd;
	ret = devm_delayed_work_autocancel(lcd->dev, &detection->work, probe_run_detect_work);
	if (ret)
		return ret;

	probe_schedule_detection(detection);
	return 0;
}

/**
 * devm_textlcd_register_device() - register a display for the panel on a bus
 * @dev: the device being probed; this function sets its driver data
 * @bus: an initialized bus that remains valid until @dev is unbound
 *
 * The panel is initialized asynchronously, so that its delays do not slow the boot. If the
 * firmware describes a panel that does not respond, the probe succeeds and the display is
 * registered when the panel responds.
 *
 * Context: Process context.
 * Return: 0, or a negative errno that has been logged.
 */
int devm_textlcd_register_device(struct device *dev, struct textlcd_bus *bus)
{
	struct textlcd *lcd;
	int ret;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	kref_init(&lcd->kref);
	lcd->dev = dev;
	lcd->id = -1;
	ret = devm_add_action_or_reset(dev, probe_put_device_action, lcd);
	if (ret)
		return ret;

	ret = textlcd_read_config(dev, bus, &lcd->config);
	if (ret)
		return ret;

	ret = textlcd_panel_init(&lcd->panel, dev, bus, &lcd->config.hardware);
	if (ret)
		return ret;

	lcd->deferred_erase = kzalloc(sizeof(*lcd->deferred_erase), GFP_KERNEL);
	if (!lcd->deferred_erase)
		return -ENOMEM;

	textlcd_updates_init(lcd);
	probe_init_screens(lcd);
	lcd->shutdown_action = lcd->config.shutdown_action;
	dev_set_drvdata(dev, lcd);

	ret = probe_power_on_panel(lcd);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable vdd-supply\n");

	ret = devm_add_action_or_reset(dev, probe_power_off_action, lcd);
	if (ret)
		return ret;

	ret = devm_textlcd_add_buttons(dev);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, probe_unregister_action, lcd);
	if (ret)
		return ret;

	ret = devm_textlcd_register_shutdown_handlers(dev, lcd);
	if (ret)
		return ret;

	return probe_detect_and_register(lcd, bus);
}

static int textlcd_suspend(struct device *dev)
{
	probe_power_off_panel(dev_get_drvdata(dev), true);
	return 0;
}

static int textlcd_resume(struct device *dev)
{
	struct textlcd *lcd = dev_get_drvdata(dev);

	/* On failure, the next update retries the power-on and logs the error. */
	probe_power_on_panel(lcd);
	textlcd_schedule_redraw(lcd);
	return 0;
}

const struct dev_pm_ops textlcd_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(textlcd_suspend, textlcd_resume)
};
