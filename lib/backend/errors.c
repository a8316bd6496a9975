// SPDX-License-Identifier: GPL-2.0
/* Maps the errno of a file operation to the library's errno and a message. */

#include "backend/errors.h"
#include "error.h"

#define CHECK_HINT	"To find out why: textlcd check"

int tlcd_set_open_error(int code, const char *path)
{
	switch (code) {
	case EACCES:
	case EPERM:
		return tlcd_set_error(EACCES, "no permission to use %s. Join the group that owns it, and log in again; textlcd check gives the command.",
				      path);
	case EROFS:
		return tlcd_set_error(EACCES, "%s is read-only. In a container, mount the panel's sysfs directory read-write.",
				      path);
	case ENOENT:
	case ENODEV:
	case ENXIO:
	case ENOTDIR:
	case EISDIR:
		return tlcd_set_error(ENODEV, "there is no panel at %s. " CHECK_HINT, path);
	/* The kernel's hd44780 driver has no window size, and allows one open file. */
	case ENOTTY:
	case EBUSY:
		return tlcd_set_error(ENOTTY,
				      "%s is not a panel of the textlcd driver. " CHECK_HINT,
				      path);
	default:
		return tlcd_set_error(code, "cannot use %s: %s.", path, strerror(code));
	}
}

int tlcd_set_write_error(int code, const char *path)
{
	switch (code) {
	case EINVAL:
	case ERANGE:
		return tlcd_set_error(EINVAL, "%s rejected the name or the value of a setting.",
				      path);
	case ENOSPC:
		return tlcd_set_error(ENOSPC, "%s has the maximum number of private screens. End a program that has one.",
				      path);
	/* The errors of an I2C transfer: see the kernel's Documentation/i2c/fault-codes.rst. */
	case EIO:
	case ENXIO:
	case EREMOTEIO:
	case ETIMEDOUT:
	case EAGAIN:
	case EBUSY:
	case EPROTO:
	case EBADMSG:
	case ESHUTDOWN:
		return tlcd_set_error(EIO, "the panel at %s does not answer (%s). Check its wiring; the driver keeps the text and retries.",
				      path, strerror(code));
	default:
		return tlcd_set_open_error(code, path);
	}
}
