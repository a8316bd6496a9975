// SPDX-License-Identifier: GPL-2.0
/*
 * The sysfs ancestors of the I2C adapter of an MCP2221: usb1/1-PORT/1-PORT:1.2/HID_DEVICE.
 * They have the names and attributes that the USB and HID cores create, but no USB traffic.
 */

#include <linux/atomic.h>
#include <linux/device.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "sim.h"

/* Like the HID core's counter, this is never decremented. */
static atomic_t hid_instance_count;

static ssize_t usb_attribute_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const char *value = dev_get_drvdata(dev);

	if (!strcmp(attr->attr.name, "idVendor"))
		value = "04d8";
	else if (!strcmp(attr->attr.name, "idProduct"))
		value = "00dd";
	return sysfs_emit(buf, "%s\n", value);
}

#define USB_ATTRIBUTE(_name) { .attr = { .name = _name, .mode = 0444 }, .show = usb_attribute_show }

static struct device_attribute vendor_attr = USB_ATTRIBUTE("idVendor");
static struct device_attribute product_attr = USB_ATTRIBUTE("idProduct");
static struct device_attribute serial_attr = USB_ATTRIBUTE("serial");

static void usb_release_device(struct device *dev)
{
	kfree(dev);
}

static void usb_unregister_device(void *dev)
{
	device_unregister(dev);
}

/* Registers a child of @parent until @panel is removed. Propagates an error in @parent. */
static __printf(3, 4) struct device *usb_add_device(struct sim_panel *panel, struct device *parent,
						    const char *name_format, ...)
{
	struct device *dev;
	va_list arguments;
	char name[32];
	int ret;

	if (IS_ERR(parent))
		return parent;

	dev = kzalloc(sizeof(*dev), GFP_KERNEL);
	if (!dev)
		return ERR_PTR(-ENOMEM);

	va_start(arguments, name_format);
	vsnprintf(name, sizeof(name), name_format, arguments);
	va_end(arguments);
	dev->init_name = name;
	dev->parent = parent;
	dev->release = usb_release_device;
	ret = device_register(dev);
	if (ret) {
		put_device(dev);
		return ERR_PTR(ret);
	}

	ret = devm_add_action_or_reset(panel->dev, usb_unregister_device, dev);
	return ret ? ERR_PTR(ret) : dev;
}

static int usb_create_attributes(struct device *usb_device, const char *serial)
{
	int ret;

	dev_set_drvdata(usb_device, (void *)serial);
	ret = device_create_file(usb_device, &vendor_attr);
	if (!ret)
		ret = device_create_file(usb_device, &product_attr);
	if (!ret && serial)
		ret = device_create_file(usb_device, &serial_attr);
	return ret;
}

/**
 * sim_register_usb_bridge() - create the parent device of the panel's I2C adapter
 * @panel: the panel; its properties "usb-port" and, optionally, "usb-serial" describe the bridge
 *
 * Context: Process context, during probe.
 * Return: the HID device, @panel->dev if there is no "usb-port", or an ERR_PTR().
 */
struct device *sim_register_usb_bridge(struct sim_panel *panel)
{
	const char *serial = NULL;
	struct device *dev;
	u32 port;
	int ret;

	if (device_property_read_u32(panel->dev, "usb-port", &port))
		return panel->dev;
	device_property_read_string(panel->dev, "usb-serial", &serial);

	dev = usb_add_device(panel, panel->dev, "usb1");
	dev = usb_add_device(panel, dev, "1-%u", port);
	if (IS_ERR(dev))
		return dev;

	ret = usb_create_attributes(dev, serial);
	if (ret)
		return ERR_PTR(ret);

	dev = usb_add_device(panel, dev, "1-%u:1.2", port);
	return usb_add_device(panel, dev, "0003:04D8:00DD.%04X",
			      atomic_inc_return(&hid_instance_count));
}
