/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TLCD_WIDGETS_SLIDER_H
#define TLCD_WIDGETS_SLIDER_H

#include "widgets/widget.h"

#define TLCD_SLIDER_DEFAULT_MAX		100
#define TLCD_SLIDER_DEFAULT_STEP	1
#define TLCD_SLIDER_NUMBER_SIZE		32

/* Formats a slider's @value with the minimum number of decimals. */
struct tlcd_span tlcd_format_slider_value(char text[TLCD_SLIDER_NUMBER_SIZE], double value);

/* Returns 0, or -1 with EINVAL if tlcd_start_slider() would reject @value or the range. */
int tlcd_validate_slider(double value, const struct tlcd_slider_options *options);

/* Validates the arguments, and returns a widget for tlcd_start_widget(), or NULL. */
struct tlcd_widget *tlcd_create_slider(double value, const struct tlcd_slider_options *options);

#endif
