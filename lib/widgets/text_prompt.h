/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TLCD_WIDGETS_TEXT_PROMPT_H
#define TLCD_WIDGETS_TEXT_PROMPT_H

#include "widgets/widget.h"

/* Returns 0, or -1 with EINVAL if tlcd_start_text_prompt() would reject the initial text. */
int tlcd_validate_text_prompt(const struct tlcd_text_prompt_options *options);

#endif
