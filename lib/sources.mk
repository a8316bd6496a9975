# SPDX-License-Identifier: GPL-2.0
# The source files and preprocessor flags of libtextlcd. Paths are relative to the top directory.

DRIVER_DIR := drivers/auxdisplay/textlcd
include $(DRIVER_DIR)/Makefile

LIB_SOURCES := $(filter-out lib/driver/%,$(sort $(wildcard lib/*.c lib/*/*.c)))
LIB_CPPFLAGS := -D_GNU_SOURCE -Iinclude -Ilib

# The driver's files that the library compiles for user space, and the files that call them.
DRIVER_SOURCES := $(textlcd-pure:%.o=$(DRIVER_DIR)/%.c) \
	$(addprefix $(DRIVER_DIR)/device/,settings.c writer.c) $(sort $(wildcard lib/driver/*.c))
# kernel.h replaces the kernel's headers, which are empty files in lib/driver/include. -iquote
# gives the driver's render/ precedence over the library's. The remaining flags select the
# kernel's dialect of C.
DRIVER_CFLAGS := -include lib/driver/kernel.h -Ilib/driver/include -iquote $(DRIVER_DIR) \
	-funsigned-char -fno-strict-aliasing -Wno-sign-compare -Wno-pointer-sign \
	-Wno-unused-parameter -Wno-missing-field-initializers -Wno-type-limits \
	-Wno-maybe-uninitialized -Wno-analyzer-deref-before-check -Wno-unknown-warning-option
