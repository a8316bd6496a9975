/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_BUTTONS_H
#define TEXTLCD_BUTTONS_H

struct device;

#if IS_ENABLED(CONFIG_INPUT)
int devm_textlcd_add_buttons(struct device *dev);
#else
static inline int devm_textlcd_add_buttons(struct device *dev) { return 0; }
#endif

#endif
