// SPDX-License-Identifier: GPL-2.0
/* Module entry and exit: registers the bus drivers. No other file depends on this one. */

#include <linux/module.h>

#include "bus/drivers.h"
#include "device/id.h"
#include "device/interfaces.h"

#if IS_ENABLED(CONFIG_I2C)
static struct i2c_driver * const i2c_drivers[] = {
	&textlcd_pcf8574_driver,
	&textlcd_i2c_native_driver,
};

static int textlcd_add_i2c_drivers(void)
{
	int i, ret;

	for (i = 0; i < ARRAY_SIZE(i2c_drivers); i++) {
		ret = i2c_add_driver(i2c_drivers[i]);
		if (ret)
			goto del_drivers;
	}
	return 0;

del_drivers:
	for (i--; i >= 0; i--)
		i2c_del_driver(i2c_drivers[i]);
	return ret;
}

static void textlcd_del_i2c_drivers(void)
{
	int i;

	for (i = 0; i < ARRAY_SIZE(i2c_drivers); i++)
		i2c_del_driver(i2c_drivers[i]);
}
#else
static int textlcd_add_i2c_drivers(void) { return 0; }
static void textlcd_del_i2c_drivers(void) { }
#endif

static int __init textlcd_init(void)
{
	int ret;

	ret = textlcd_id_init();
	if (ret)
		return ret;

	textlcd_sysfs_init();
	textlcd_debugfs_init();
	ret = platform_driver_register(&textlcd_gpio_driver);
	if (ret)
		goto remove_debugfs;

	ret = textlcd_add_i2c_drivers();
	if (ret)
		goto unregister_gpio;
	return 0;

unregister_gpio:
	platform_driver_unregister(&textlcd_gpio_driver);
remove_debugfs:
	textlcd_debugfs_exit();
	textlcd_id_exit();
	return ret;
}
module_init(textlcd_init);

static void __exit textlcd_exit(void)
{
	textlcd_del_i2c_drivers();
	platform_driver_unregister(&textlcd_gpio_driver);
	textlcd_debugfs_exit();
	textlcd_id_exit();
}
module_exit(textlcd_exit);

MODULE_DESCRIPTION("HD44780 character LCD driver");
MODULE_LICENSE("GPL");
#ifdef TEXTLCD_VERSION
MODULE_VERSION(TEXTLCD_VERSION);
#endif
