/* SPDX-License-Identifier: GPL-2.0 */
#ifndef STATUS_WARNINGS_H
#define STATUS_WARNINGS_H

/* Prints each distinct message once, so that a persistent error does not fill the journal. */
[[gnu::format(printf, 1, 2)]]
void status_warn_once(const char *format, ...);

#endif
