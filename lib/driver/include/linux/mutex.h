/* SPDX-License-Identifier: GPL-2.0 */
/* See lib/driver/kernel.h. */
