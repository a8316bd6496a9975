/* SPDX-License-Identifier: GPL-2.0 */
/* Compatibility definitions for all supported kernels, which are Linux 6.1 and later. */
#ifndef TEXTLCD_COMPAT_H
#define TEXTLCD_COMPAT_H

#include <linux/kernel.h>
#include <linux/version.h>

/* hex_to_bin() has its own header from 6.4; kernel.h later stopped including it. */
#if KERNEL_VERSION(6, 4, 0) <= LINUX_VERSION_CODE
#include <linux/hex.h>
#endif

/* i2c_driver.probe has only one parameter since 6.3, commit 03c835f498b5. */
#if KERNEL_VERSION(6, 3, 0) > LINUX_VERSION_CODE
#define TEXTLCD_I2C_PROBE	probe_new
#else
#define TEXTLCD_I2C_PROBE	probe
#endif

/* hrtimer_setup() was added in 6.13, and hrtimer_init() was removed in 6.15. */
#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
#define textlcd_hrtimer_setup(timer, callback, clock, mode)	\
	do {							\
		hrtimer_init(timer, clock, mode);		\
		(timer)->function = callback;			\
	} while (0)
#else
#define textlcd_hrtimer_setup	hrtimer_setup
#endif

#endif
