# SPDX-License-Identifier: GPL-2.0
# Builds the driver's directory as an external module, with textlcd.ko in this directory.
CONFIG_TEXTLCD := m
textlcd-dir := drivers/auxdisplay/textlcd

include $(src)/$(textlcd-dir)/Makefile

ccflags-y += -I$(src)/$(textlcd-dir)

# DKMS and the textlcd command compare the module version. An in-tree build has no version.
-include $(src)/python/textlcd/version.py
ccflags-y += $(if $(TEXTLCD_VERSION),-DTEXTLCD_VERSION='$(TEXTLCD_VERSION)')

ifdef TEXTLCD_EACH_FILE
textlcd-y := $(addprefix $(textlcd-dir)/,$(textlcd-y))
else
# Parsing the kernel headers dominates the compile time of a small file, and adds up to minutes
# on a Pi Zero. The files are therefore merged into four translation units, as in
# kernel/sched/build_policy.c. Fewer units would need too much memory on a Pi Zero, and would
# leave CPU cores idle on other boards.
textlcd-sources := $(textlcd-y:.o=.c)
unit_text := $(filter screen/% charset/%,$(textlcd-sources))
unit_panel := $(filter render/% chip/% panel/%,$(textlcd-sources))
unit_bus := $(filter bus/%,$(textlcd-sources))
unit_device := $(filter-out $(unit_text) $(unit_panel) $(unit_bus),$(textlcd-sources))

textlcd-y := unit_device.o unit_panel.o unit_text.o unit_bus.o
clean-files := $(textlcd-y:.o=.c)

# modpost computes srcversion from the files in an object's own directory, which for a unit is
# only its list of includes. So each unit also holds a checksum of its sources and the headers.
textlcd-headers := $(wildcard $(src)/$(textlcd-dir)/*.h $(src)/$(textlcd-dir)/*/*.h)
unit_inputs = $(addprefix $(src)/$(textlcd-dir)/,$($*)) $(sort $(textlcd-headers))
filechk_unit = printf '$(pound)include "%s"\n' $($*); \
	echo "$(pound)define TEXTLCD_UNIT_CHECKSUM $$(cat $(unit_inputs) | cksum)"
$(addprefix $(obj)/,$(clean-files)): $(obj)/%.c: FORCE
	$(call filechk,unit)
endif
