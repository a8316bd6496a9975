/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TLCD_WIDGETS_MENU_H
#define TLCD_WIDGETS_MENU_H

#include "widgets/widget.h"

/* Validates the arguments, and returns a widget for tlcd_start_widget(), or NULL. */
struct tlcd_widget *tlcd_create_menu(const char *const *items, size_t item_count,
				     const struct tlcd_menu_options *options);

#endif
