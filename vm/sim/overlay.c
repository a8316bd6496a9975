// SPDX-License-Identifier: GPL-2.0
/* A debugfs file that applies device tree overlays. Mainline has no user-space API for that. */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "compat.h"
#include "sim.h"

static DEFINE_MUTEX(overlay_lock);
static int overlay_ids[8];
static unsigned int overlay_count;

static int overlay_push_blob(const void *blob, size_t size)
{
	int ret, id = 0;

	if (overlay_count == ARRAY_SIZE(overlay_ids))
		return -ENOSPC;

	ret = sim_apply_overlay(blob, size, &id);
	if (ret)
		of_overlay_remove(&id);
	else
		overlay_ids[overlay_count++] = id;
	return ret;
}

static int overlay_remove_last(void)
{
	return overlay_count ? of_overlay_remove(&overlay_ids[--overlay_count]) : -ENOENT;
}

/* Applies the .dtbo in @buffer. If @count is 1, removes the last applied overlay instead. */
static ssize_t overlay_write(struct file *file, const char __user *buffer, size_t count,
			     loff_t *offset)
{
	void *blob = memdup_user(buffer, count);
	int ret;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&overlay_lock);
	ret = count == 1 ? overlay_remove_last() : overlay_push_blob(blob, count);
	mutex_unlock(&overlay_lock);

	kfree(blob);
	if (ret)
		return ret;
	return count;
}

static const struct file_operations overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
};

/**
 * sim_create_overlay_file() - create the debugfs file "overlay"
 * @debugfs_root: its parent directory
 *
 * Context: Process context.
 */
void sim_create_overlay_file(struct dentry *debugfs_root)
{
	debugfs_create_file("overlay", 0200, debugfs_root, NULL, &overlay_fops);
}
