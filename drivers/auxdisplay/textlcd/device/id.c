// SPDX-License-Identifier: GPL-2.0
/*
 * Allocates the ID in a display's name. A device that is unbound and rebound, as when its panel
 * is released to a user-space program, gets its previous ID if that is still free.
 */

#include <linux/i2c.h>
#include <linux/idr.h>
#include <linux/platform_device.h>
#include <linux/xarray.h>

#include "device/id.h"

static DEFINE_IDA(display_ida);
/*
 * Maps each ID to the device that last had it. The pointer is never dereferenced, and the entry
 * is erased when the device is removed.
 */
static DEFINE_XARRAY(last_owners);

/* Erases the entry of @dev in last_owners. Returns its ID, or 0 if it has no entry. */
static unsigned int id_clear_last_owner(struct device *dev)
{
	struct device *owner;
	unsigned long id;

	xa_for_each(&last_owners, id, owner)
		if (xa_cmpxchg(&last_owners, id, dev, NULL, 0) == dev)
			return id;
	return 0;
}

/**
 * textlcd_id_alloc() - allocate a display ID
 * @dev: the device, which gets its previous ID if that is free and at least @min_id
 * @min_id: the lowest acceptable ID
 *
 * Context: Process context.
 * Return: the ID, or a negative errno.
 */
int textlcd_id_alloc(struct device *dev, unsigned int min_id)
{
	unsigned int previous_id = id_clear_last_owner(dev);
	int ret, id = ida_alloc_min(&display_ida, max(previous_id, min_id), GFP_KERNEL);

	if (id < 0)
		return id;

	ret = xa_err(xa_store(&last_owners, id, dev, GFP_KERNEL));
	if (ret) {
		textlcd_id_free(id);
		return ret;
	}
	return id;
}

/**
 * textlcd_id_free() - free a display ID
 * @id: an ID from textlcd_id_alloc()
 */
void textlcd_id_free(unsigned int id)
{
	ida_free(&display_ida, id);
}

static int id_handle_bus_event(struct notifier_block *block, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_REMOVED_DEVICE)
		id_clear_last_owner(dev);
	return NOTIFY_DONE;
}

static struct notifier_block platform_notifier = { .notifier_call = id_handle_bus_event };
static struct notifier_block i2c_notifier = { .notifier_call = id_handle_bus_event };

/**
 * textlcd_id_init() - register the bus notifiers that track device removal
 *
 * Context: Module initialization.
 * Return: 0, or a negative errno.
 */
int textlcd_id_init(void)
{
	int ret = bus_register_notifier(&platform_bus_type, &platform_notifier);

	if (ret || !IS_ENABLED(CONFIG_I2C))
		return ret;

	ret = bus_register_notifier(&i2c_bus_type, &i2c_notifier);
	if (ret)
		bus_unregister_notifier(&platform_bus_type, &platform_notifier);
	return ret;
}

/**
 * textlcd_id_exit() - unregister the bus notifiers and free the table of previous IDs
 *
 * Context: Module exit, or failed module initialization.
 */
void textlcd_id_exit(void)
{
	if (IS_ENABLED(CONFIG_I2C))
		bus_unregister_notifier(&i2c_bus_type, &i2c_notifier);
	bus_unregister_notifier(&platform_bus_type, &platform_notifier);
	xa_destroy(&last_owners);
}
