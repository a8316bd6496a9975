/* SPDX-License-Identifier: GPL-2.0 */
/* Kernel API differences that affect the simulator, from Linux 6.1 on. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/of.h>
#include <linux/version.h>

static inline int sim_apply_overlay(const void *blob, u32 size, int *id)
{
#if KERNEL_VERSION(6, 6, 0) > LINUX_VERSION_CODE
	return of_overlay_fdt_apply(blob, size, id);
#else
	return of_overlay_fdt_apply(blob, size, id, NULL);
#endif
}

/* The return type of gpio_chip.set() and gpio_chip.set_multiple(). */
#if KERNEL_VERSION(6, 17, 0) > LINUX_VERSION_CODE
#define SIM_GPIO_SET_TYPE	void
#else
#define SIM_GPIO_SET_TYPE	int
#endif

#endif
