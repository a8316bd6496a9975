// SPDX-License-Identifier: GPL-2.0
/* The settings of the panel and its shared screen, as attributes in /sys/class/misc/lcd. */

#include <linux/device.h>
#include <linux/sysfs.h>

#include "device/interfaces.h"
#include "device/settings.h"
#include "device/update.h"

/* One attribute for each entry of textlcd_settings, at the same index. */
static struct device_attribute attributes[TEXTLCD_MAX_SETTINGS];
static struct attribute *attribute_list[TEXTLCD_MAX_SETTINGS];

static struct textlcd *to_textlcd(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct textlcd, misc);
}

static struct textlcd_setting_context setting_get_shared_context(struct device *dev,
								 struct device_attribute *attr)
{
	struct textlcd *lcd = to_textlcd(dev);

	return (struct textlcd_setting_context) {
		.setting = &textlcd_settings[attr - attributes],
		.lcd = lcd,
		.screen = &lcd->stack.shared_screen,
		.modes = &lcd->stack.shared_screen.modes,
	};
}

static ssize_t setting_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct textlcd_setting_context ctx = setting_get_shared_context(dev, attr);
	ssize_t ret = textlcd_lock_screen(ctx.lcd);

	if (ret)
		return ret;
	ret = ctx.setting->get(&ctx, buf);
	textlcd_unlock_screen(ctx.lcd);
	return ret;
}

static ssize_t setting_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct textlcd_setting_context ctx = setting_get_shared_context(dev, attr);
	unsigned int request_mask = 0;
	int ret;

	/* sysfs truncates a write to PAGE_SIZE, and the remainder would be a second store. */
	if (count >= PAGE_SIZE)
		return -ERANGE;

	ret = textlcd_lock_screen(ctx.lcd);
	if (ret)
		return ret;
	ctx.request_mask = &request_mask;
	ret = ctx.setting->set(&ctx, buf, count);
	if (!ret)
		textlcd_commit_edit(ctx.lcd, ctx.screen, request_mask);
	textlcd_unlock_screen(ctx.lcd);
	if (ret)
		return ret;

	ret = textlcd_update_panel(ctx.lcd);
	if (ret)
		return ret;
	return count;
}

static umode_t setting_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct textlcd_setting *setting = &textlcd_settings[index];
	struct textlcd *lcd = to_textlcd(kobj_to_dev(kobj));

	if (setting->flags & TEXTLCD_SETTING_FILE_ONLY)
		return 0;
	return textlcd_has_setting(lcd, setting) ? attr->mode : 0;
}

static const struct attribute_group textlcd_group = {
	.attrs = attribute_list,
	.is_visible = setting_is_visible,
};

const struct attribute_group *textlcd_groups[] = { &textlcd_group, NULL };

/* Screen content is readable by root only, like the device node with its default mode 0600. */
static umode_t setting_get_file_mode(const struct textlcd_setting *setting)
{
	umode_t mode = setting->set ? 0200 : 0;

	if (setting->get)
		mode |= setting->flags & TEXTLCD_SETTING_CONTENT ? 0400 : 0444;
	return mode;
}

/**
 * textlcd_sysfs_init() - build the attribute list from textlcd_settings
 *
 * Context: Module initialization, before any device is registered.
 */
void textlcd_sysfs_init(void)
{
	int i;

	for (i = 0; textlcd_settings[i].name; i++) {
		const struct textlcd_setting *setting = &textlcd_settings[i];
		struct device_attribute *attribute = &attributes[i];

		attribute->attr.name = setting->name;
		attribute->attr.mode = setting_get_file_mode(setting);
		/* chmod can override the mode, so omit the callback if there is no handler. */
		attribute->show = setting->get ? setting_show : NULL;
		attribute->store = setting->set ? setting_store : NULL;
		attribute_list[i] = &attribute->attr;
	}
}
