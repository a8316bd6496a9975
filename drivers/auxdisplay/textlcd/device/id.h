/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_ID_H
#define TEXTLCD_ID_H

struct device;

int textlcd_id_init(void);
void textlcd_id_exit(void);
int textlcd_id_alloc(struct device *dev, unsigned int min_id);
void textlcd_id_free(unsigned int id);

#endif
