# SPDX-License-Identifier: GPL-2.0
# Builds libtextlcd and the textlcd command. The top-level Makefile includes this file.

include lib/sources.mk
include python/textlcd/version.py

ifeq ($(origin CC),default)
CC := $(if $(CROSS_COMPILE),$(CROSS_COMPILE)gcc,cc)
endif
ifeq ($(origin AR),default)
AR = $(shell $(CC) -print-prog-name=ar)
endif
OBJCOPY ?= $(shell $(CC) -print-prog-name=objcopy)
CFLAGS ?= -O2 -g

SONAME := libtextlcd.so.1
OBJECT_DIR := $(BUILD_DIR)/obj
EXECUTABLE := $(BUILD_DIR)/bin/textlcd
STATIC_LIBRARY := $(BUILD_DIR)/lib/libtextlcd.a
# A static-only toolchain cannot link a shared library.
SHARED_LIBRARY := $(if $(filter -static -static-pie,$(LDFLAGS)),,$(BUILD_DIR)/lib/$(SONAME))

DRIVER_OBJECTS := $(DRIVER_SOURCES:%.c=$(OBJECT_DIR)/%.o)
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(OBJECT_DIR)/%.o) $(DRIVER_OBJECTS)
CLI_OBJECTS := $(patsubst %.c,$(OBJECT_DIR)/%.o,$(sort $(wildcard cli/*.c cli/*/*.c)))

# gnu2x is GCC 12's name for C23. Only <libtextlcd.h> declares visible symbols.
COMPILE := $(CC) -std=gnu2x -Wall -Wextra -fPIC -fvisibility=hidden -ffunction-sections \
	-fdata-sections -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 $(LIB_CPPFLAGS) \
	-DTEXTLCD_VERSION='$(TEXTLCD_VERSION)' $(CPPFLAGS) $(CFLAGS)
LINK := $(CC) $(CFLAGS) -Wl,--gc-sections -Wl,--as-needed $(LDFLAGS)
LIBS := -lm $(LDLIBS)

.PHONY: cli FORCE

cli: $(EXECUTABLE) $(STATIC_LIBRARY) $(SHARED_LIBRARY)

# record_text TEXT: a recipe that writes TEXT to its target only if the file's contents differ.
record_text = @mkdir -p $(@D); text='$(subst ','\'',$1)'; \
	test "$$text" = "$$(cat $@ 2>/dev/null)" || printf '%s\n' "$$text" >$@

# A change of compiler, of flags or of the set of source files causes a rebuild.
$(OBJECT_DIR)/compile-command: FORCE
	$(call record_text,$(COMPILE) $(DRIVER_CFLAGS))

$(OBJECT_DIR)/link-command: FORCE
	$(call record_text,$(LINK) $(CLI_OBJECTS) $(LIB_OBJECTS) $(LIBS))

$(DRIVER_OBJECTS): OBJECT_CFLAGS := $(DRIVER_CFLAGS)
$(CLI_OBJECTS): OBJECT_CFLAGS := -Icli

$(OBJECT_DIR)/%.o: %.c $(OBJECT_DIR)/compile-command
	@mkdir -p $(@D)
	$(COMPILE) $(OBJECT_CFLAGS) -MMD -MP -c -o $@ $<

# The executable is statically linked with libtextlcd, so it runs from any directory and starts
# faster. It locates the Python package in ../lib/textlcd, as in an installation.
$(EXECUTABLE): $(CLI_OBJECTS) $(LIB_OBJECTS) $(OBJECT_DIR)/link-command
	@mkdir -p $(@D) $(BUILD_DIR)/lib
	@ln -sfn '$(CURDIR)/python' $(BUILD_DIR)/lib/textlcd
	$(LINK) -o $@ $(filter %.o,$^) $(LIBS)

$(BUILD_DIR)/lib/$(SONAME): $(LIB_OBJECTS) $(OBJECT_DIR)/link-command
	@mkdir -p $(@D)
	$(LINK) -shared -Wl,-soname,$(SONAME) -o $@ $(filter %.o,$^) $(LIBS)
	@ln -sf $(SONAME) $(@D)/libtextlcd.so

# The archive has one object with local internal symbols, which cannot conflict with a program's.
$(STATIC_LIBRARY): $(LIB_OBJECTS) $(OBJECT_DIR)/link-command
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -r -nostdlib -o $(OBJECT_DIR)/libtextlcd.o $(filter %.o,$^)
	$(OBJCOPY) --localize-hidden $(OBJECT_DIR)/libtextlcd.o
	$(AR) rcs $@ $(OBJECT_DIR)/libtextlcd.o

-include $(LIB_OBJECTS:.o=.d) $(CLI_OBJECTS:.o=.d)
