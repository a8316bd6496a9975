/* SPDX-License-Identifier: GPL-2.0 */
/* Access to the names in the driver's settings table, which requires no panel. */
#ifndef TLCD_SETTING_NAMES_H
#define TLCD_SETTING_NAMES_H

enum tlcd_setting_access {
	TLCD_SETTING_UNKNOWN,
	TLCD_SETTING_READ_ONLY,
	TLCD_SETTING_WRITABLE,
};

enum tlcd_setting_access tlcd_get_setting_access(const char *name);

#endif
