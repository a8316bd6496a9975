/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TLCD_BACKEND_ERRORS_H
#define TLCD_BACKEND_ERRORS_H

/* Each function stores the error of an operation on @path with the errno @code, and returns -1. */
int tlcd_set_open_error(int code, const char *path);
int tlcd_set_write_error(int code, const char *path);

#endif
