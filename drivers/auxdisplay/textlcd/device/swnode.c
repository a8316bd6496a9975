// SPDX-License-Identifier: GPL-2.0
/*
 * Creates a software node for an I2C client that was instantiated through new_device, and
 * therefore has no firmware node. The properties are copied from the module parameters at the
 * first probe.
 */

#include <linux/device.h>
#include <linux/module.h>
#include <linux/moduleparam.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "chip/chip.h"
#include "device/probe.h"

#define MAX_FLAGS		4
#define MAX_PROPERTIES		(5 + MAX_FLAGS)

static unsigned int columns = 16;
module_param(columns, uint, 0644);
MODULE_PARM_DESC(columns, "Column count of the next new_device panel (default: 16)");

static unsigned int rows = 2;
module_param(rows, uint, 0644);
MODULE_PARM_DESC(rows, "Row count of the next new_device panel (default: 2)");

static unsigned int pins[8] = { 0, 1, 2, 4, 5, 6, 7, 3 };
static unsigned int pin_count = ARRAY_SIZE(pins);
module_param_array(pins, uint, &pin_count, 0644);
MODULE_PARM_DESC(pins,
		 "Expander bits for rs,rw,e,d4,d5,d6,d7,backlight of the next new_device backpack (default: 0,1,2,4,5,6,7,3)");

static bool read_back = true;
module_param(read_back, bool, 0644);
MODULE_PARM_DESC(read_back, "Enable read-back on the next new_device backpack (default: Y)");

static char rom[32];
module_param_string(rom, rom, sizeof(rom), 0644);
MODULE_PARM_DESC(rom, "Character ROM of the next new_device panel (default: set by controller)");

static char flags[128];
module_param_string(flags, flags, sizeof(flags), 0644);
MODULE_PARM_DESC(flags, "Boolean binding properties of the next new_device panel, separated by +");

/**
 * struct swnode_buffer - temporary storage for the properties; too large for the stack
 * @properties: the property list, terminated by an empty entry
 * @rom: a copy of the rom parameter, which strim() modifies
 * @flags: a copy of the flags parameter, which strsep() modifies
 */
struct swnode_buffer {
	struct property_entry properties[MAX_PROPERTIES + 1];
	char rom[sizeof(rom)];
	char flags[sizeof(flags)];
};

static int swnode_build_properties(struct swnode_buffer *buffer, struct device *dev,
				   bool is_backpack)
{
	struct property_entry *next = buffer->properties;
	const char *rom_name;
	char *flag, *remaining;

	strscpy(buffer->rom, rom, sizeof(buffer->rom));
	rom_name = strim(buffer->rom);
	if (!*rom_name)
		rom_name = textlcd_match_chip(dev)->rom_names[0];

	*next++ = PROPERTY_ENTRY_U32("display-width-chars", columns);
	*next++ = PROPERTY_ENTRY_U32("display-height-chars", rows);
	*next++ = PROPERTY_ENTRY_STRING("hit,character-rom", rom_name);
	if (is_backpack)
		*next++ = PROPERTY_ENTRY_U32_ARRAY_LEN("hit,expander-pins", pins, pin_count);
	if (is_backpack && read_back)
		*next++ = PROPERTY_ENTRY_BOOL("hit,read-back");

	strscpy(buffer->flags, flags, sizeof(buffer->flags));
	remaining = buffer->flags;
	while (remaining) {
		flag = strsep(&remaining, "+\n ");
		if (!*flag)
			continue;
		if (next == buffer->properties + MAX_PROPERTIES)
			return dev_err_probe(dev, -EINVAL,
					     "flags parameter has more than %d properties\n",
					     MAX_FLAGS);
		*next++ = PROPERTY_ENTRY_BOOL(flag);
	}
	return 0;
}

/*
 * The node holds a copy of @properties. It exists until the I2C core deletes the device, so a
 * later probe reuses it.
 */
static int swnode_attach_properties(struct device *dev, const struct property_entry *properties)
{
	struct fwnode_handle *node = fwnode_create_software_node(properties, NULL);
	int ret;

	if (IS_ERR(node))
		return PTR_ERR(node);

	ret = device_add_software_node(dev, to_software_node(node));
	fwnode_remove_software_node(node);
	return ret;
}

/**
 * textlcd_add_software_node() - create a device's properties from the module parameters
 * @dev: the device being probed
 * @is_backpack: the device is a PCF8574 backpack, so the pins and read_back parameters apply
 *
 * Has no effect if @dev already has a firmware node or a software node.
 *
 * Context: Process context. Takes the module's parameter lock.
 * Return: 0, or a negative errno.
 */
int textlcd_add_software_node(struct device *dev, bool is_backpack)
{
	struct swnode_buffer *buffer;
	int ret;

	if (dev_fwnode(dev))
		return 0;

	buffer = kzalloc(sizeof(*buffer), GFP_KERNEL);
	if (!buffer)
		return -ENOMEM;

	kernel_param_lock(THIS_MODULE);
	ret = swnode_build_properties(buffer, dev, is_backpack);
	if (ret)
		goto unlock;

	ret = swnode_attach_properties(dev, buffer->properties);
unlock:
	kernel_param_unlock(THIS_MODULE);
	kfree(buffer);
	return ret;
}
