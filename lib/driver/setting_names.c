// SPDX-License-Identifier: GPL-2.0

#include "device/settings.h"
#include "driver/setting_names.h"

enum tlcd_setting_access tlcd_get_setting_access(const char *name)
{
	for (const struct textlcd_setting *setting = textlcd_settings; setting->name; setting++)
		if (!strcmp(setting->name, name))
			return setting->set ? TLCD_SETTING_WRITABLE : TLCD_SETTING_READ_ONLY;
	return TLCD_SETTING_UNKNOWN;
}
