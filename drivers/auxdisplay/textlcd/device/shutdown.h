/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SHUTDOWN_H
#define TEXTLCD_SHUTDOWN_H

struct device;
struct textlcd;

int devm_textlcd_register_shutdown_handlers(struct device *dev, struct textlcd *lcd);
void textlcd_handle_unbind(struct textlcd *lcd);

#endif
