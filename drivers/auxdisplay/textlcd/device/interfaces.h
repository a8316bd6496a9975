/* SPDX-License-Identifier: GPL-2.0 */
/* The user-space interfaces, which chardev.c, sysfs.c and debugfs.c implement. */
#ifndef TEXTLCD_INTERFACES_H
#define TEXTLCD_INTERFACES_H

#include <linux/fs.h>
#include <linux/sysfs.h>

struct textlcd;

extern const struct file_operations textlcd_fops;
extern const struct attribute_group *textlcd_groups[];

void textlcd_sysfs_init(void);
void textlcd_debugfs_init(void);
void textlcd_debugfs_exit(void);
void textlcd_debugfs_add_device(struct textlcd *lcd);

#endif
