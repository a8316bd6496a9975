/* SPDX-License-Identifier: GPL-2.0 */
/* The user's pages: executables in /etc/textlcd/pages.d, in the order of their names. */
#ifndef STATUS_SCRIPTS_H
#define STATUS_SCRIPTS_H

#include "page.h"

int status_count_scripts(void);

/*
 * Replaces @page with the output of script @script_index. If the script is missing, fails or
 * times out, @page is empty. The script's process group is killed afterwards.
 */
void status_run_script(int script_index, const struct tlcd_layout *layout,
		       struct status_page *page);

#endif
