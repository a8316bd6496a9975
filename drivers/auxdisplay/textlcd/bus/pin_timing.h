/* SPDX-License-Identifier: GPL-2.0 */
/* Timing of the parallel interface, shared by the GPIO and PCF8574 bus drivers. */
#ifndef TEXTLCD_PIN_TIMING_H
#define TEXTLCD_PIN_TIMING_H

#include <linux/device.h>
#include <linux/types.h>

#include "property.h"

/* Worst-case datasheet values for the HD44780U at 2.7 V and for compatible controllers. */
#define ADDRESS_SETUP_NS	60
#define ENABLE_HIGH_NS		500	/* includes data setup time and read delay */
#define ENABLE_LOW_NS		700	/* remainder of the E cycle time */
#define HOLD_TIME_NS		20

/* Additional delay of a rising edge, caused by a level shifter or a long cable. */
#define DEFAULT_EDGE_DELAY_NS	2000
#define MAX_EDGE_DELAY_NS	20000

/*
 * Returns the delay of a falling edge. An @edge_delay_ns above the default implies a filter or
 * an isolator, which delays both edges.
 */
static inline u32 textlcd_get_fall_delay_ns(u32 edge_delay_ns)
{
	return edge_delay_ns > DEFAULT_EDGE_DELAY_NS ? edge_delay_ns : 0;
}

static inline int textlcd_read_edge_delay(struct device *dev, u32 *edge_delay_ns)
{
	*edge_delay_ns = DEFAULT_EDGE_DELAY_NS;
	return textlcd_read_u32_property(dev, "hit,edge-delay-ns", 0, MAX_EDGE_DELAY_NS,
					 edge_delay_ns);
}

#endif
